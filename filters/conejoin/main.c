/* conejoin: joins the pieces of one history into its reduced stream. */
#include "common/base/platform.h"
#include "filters/conejoin/bars.h"
#include "filters/conejoin/chains.h"
#include "filters/conejoin/output.h"

/* Nothing in the stream tells a span from a whole history, and a pattern of names may well miss a first or last file.
 */
static void note_part(const struct join *join)
{
	const struct piece_file *first = join->pieces.files.at, *last = first + join->pieces.files.count - 1;
	const struct piece_span span = {true, first->span.start, last->span.end};
	const bool earlier = first->opening && decimal_compare(&span.start, &(struct decimal){0}) > 0;
	if (earlier || join->more)
		report_note((struct place){0}, "these pieces cover only %s, and the history %s; is a piece missing?",
			    SHOWN_SPAN(&span),
			    !join->more ? "has begun by then"
			    : earlier	? "goes on at both ends"
					: "goes on after that");
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	unsigned threads = 1;
	const struct option options[] = {
		selection_options(&wanted),
		threads_option(&threads), /* accepted, though the join takes one thread */
		{0},
	};
	const struct command command = {
		.name = "conejoin",
		.operands = "[FILE]...",
		.summary = "Join the pieces of one history, given in any order, into a reduced stream.",
		.example = "conejoin *.piece | liftcycles | zzslice",
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands files = parse_command_line(&command, argc, argv);
	struct join join = {.choice.selections = {&join.pieces.selection, &wanted}};

	platform_keep_freed_memory(ALL_LARGE_PAGES);
	pieces_open(&join.pieces, files);
	struct header header = header_after(&join.pieces.header, STREAM_REDUCED, join.pieces.header.field, &wanted);
	header.chapters = (struct chapters){.stream = true};
	selection_check_dims(&wanted, header.max_dim, join.pieces.files.at[0].head.file);
	join_bars(&join);
	if (join.pieces.chains)
		join_chains(&join);
	note_part(&join);
	stream_write_head(&header, NULL);
	join_write(&join);
	report_count("pieces", join.pieces.files.count);
	report_count("steps", (size_t)join.end.step);

	pieces_free(&join.pieces);
	choice_free(&join.choice);
	temporary_close(&join.journal);
	kept_cells_free(&join.cells);
	free(join.end_text.at);
	free(join.until.text.at);
	return stream_finish();
}
