/* conereduce: reduces the cone's boundary matrix, and writes the chosen bars' columns of V. */
#include "common/base/threads.h"
#include "filters/conereduce/engine.h"

static Field choose_field(const struct stream *in, Field asked)
{
	if (in->header.kind == STREAM_CONE)
		return asked ? asked : 2;
	if (asked && asked != in->header.field)
		fail_at((struct place){in->lines.place.file, 1}, "these pairs are over Z/%u, not Z/%u",
			in->header.field, asked);
	return in->header.field;
}

/* The names of a piece's bars are known only in the join, so all that depends on them is left to it. */
static void prepare_piece(struct request *request, bool all)
{
	struct selection *wanted = request->wanted;
	put_selection(&request->options, wanted);
	put_string(&request->options, all ? " --all" : "");
	put_string(&request->options, request->chains ? "" : " --pairs-only");
	if (wanted->bars.count) {
		report_note((struct place){0},
			    "bars get their names in the join, so with --bar a piece keeps them all; "
			    "add --dim, --min-length or --during to keep fewer");
		wanted->top = 0;
	}
	wanted->bars.count = wanted->shards = 0;
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	Field field = 0;
	unsigned threads = default_threads();
	bool pairs_only = false, all = false;
	int method = METHOD_AUTO;
	const struct option options[] = {
		FIELD_OPTION(&field),
		{"pairs-only", NULL, "write no chains: enough for zzbars, and faster", parse_flag, &pairs_only},
		ALL_BARS_OPTION(&all),
		{"method", "auto|lazy|sweep", "the reduction (default auto); all give the same bars", parse_choice,
		 &method},
		selection_options(&wanted),
		threads_option(&threads),
		{0},
	};
	const struct command command = {
		.name = "conereduce",
		.operands = "[FILE]",
		.summary = "Reduce a cone stream, or add chains to a pairs-only reduced stream.",
		.example = "zz2cone walk.zz | conereduce --dim 1 --top 5 | liftcycles | zzslice --changes",
		.most = 1,
		.options = options,
	};
	struct stream *in = stream_open(parse_command_line(&command, argc, argv).at[0], STREAM_CONE | STREAM_REDUCED);
	const bool piece = in->header.chapters.piece.given;
	const struct header header =
		header_after(&in->header, piece ? STREAM_PIECE : STREAM_REDUCED, choose_field(in, field), &wanted);
	struct request request = {&wanted, (enum method)method, threads, .chains = !pairs_only};

	selection_check_dims(&wanted, header.max_dim, in->lines.place.file);
	if (!all)
		selection_skip_artefacts(&wanted, header.max_dim);
	if (piece)
		prepare_piece(&request, all);
	reduce_stream(in, &header, &request);
	free(request.options.at);
	return stream_finish();
}
