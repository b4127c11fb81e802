#include "filters/conejoin/pieces.h"

#include "common/base/sort.h"

#include <errno.h>
#include <unistd.h>

/* ---- one file ---- */

static struct stream *open_stream(const struct piece_file *file)
{
	if (!file->copy.size)
		return stream_open(file->path, STREAM_PIECE);
	const struct byte_reader source = {.place.file = file->head.file, .descriptor = dup(file->copy.descriptor)};
	if (source.descriptor < 0 || lseek(source.descriptor, 0, SEEK_SET) != 0)
		fail_at(source.place, "cannot read it again: %s", strerror(errno));
	return stream_adopt(&source, STREAM_PIECE);
}

struct stream *piece_reopen(const struct piece_file *file)
{
	struct stream *in = open_stream(file);
	stream_next(in);
	return in;
}

static void copy_if_pipe(struct piece_file *file)
{
	struct byte_reader source;
	if (file_kind_of(file->path) != FILE_PIPE)
		return;
	bytes_open(&source, file->path);
	file->head = source.place;
	bytes_copy_rest(&source, &file->copy);
	bytes_close(&source);
}

static void read_options(struct pieces *pieces, const struct stream *in)
{
	bool all = false;
	pieces->chains = true;
	for (struct span rest = in->rest; rest.length;) {
		struct span name = take_field(&rest);
		if (span_is(name, "--all")) {
			all = true;
		} else if (span_is(name, "--pairs-only")) {
			pieces->chains = false;
		} else {
			if (!span_starts(name, "--"))
				stream_refuse_field(in, name.at, "an option of conereduce");
			span_skip(&name, 2);
			const char *wanted = selection_take_option(&pieces->selection, name, take_field(&rest));
			if (wanted)
				STREAM_FAIL(in, "--%s needs %s", SHOWN(name), wanted);
		}
	}
	if (!all)
		selection_skip_artefacts(&pieces->selection, in->header.max_dim);
}

static struct shown max_dim_shown(int max_dim)
{
	struct shown shown = {"none"};
	if (max_dim >= 0)
		*emit_number(shown.text, (uint32_t)max_dim) = '\0';
	return shown;
}

static void check_like_first(const struct pieces *pieces, const struct stream *in, struct span options)
{
	const struct header *first = &pieces->header, *own = &in->header;
	const char *other = pieces->files.at[0].head.file;
	if (own->field != first->field)
		fail_at(in->head, "this piece is over Z/%u, and %s is over Z/%u", own->field, other, first->field);
	if (own->max_dim != first->max_dim)
		fail_at(in->head, "this piece has the max-dim %s, and %s has %s", max_dim_shown(own->max_dim).text,
			other, max_dim_shown(first->max_dim).text);
	if (!span_equal(in->rest, options))
		STREAM_FAIL(in, "this piece has another selection than %s: conereduce had '%s' here, and '%s' there",
			    other, SHOWN(in->rest), SHOWN(options));
	if (own->step_clock != first->step_clock)
		fail_at(in->head, "only one of this piece and %s is of a history with times", other);
}

/* ---- their order ---- */

/* A start that is left out is the earliest, and an end the latest. */
static int compare_ends(const struct decimal *a, const struct decimal *b, int if_left_out)
{
	return a->text && b->text ? decimal_compare(a, b) : if_left_out * ORDER(!a->text, !b->text);
}

static int by_span(const void *context, uint32_t a, uint32_t b)
{
	const struct piece_file *files = context;
	const int order = compare_ends(&files[a].span.start, &files[b].span.start, -1);
	return order ? order : compare_ends(&files[a].span.end, &files[b].span.end, 1);
}

static void check_follows(const struct piece_file *file, const struct piece_file *last)
{
	const struct decimal *start = &file->span.start, *end = &last->span.end;
	const int order = start->text && end->text ? decimal_compare(start, end) : -1;
	if (order > 0)
		fail_at(file->head, "there is a gap after %s: the piece %s is missing", last->head.file,
			SHOWN_SPAN((&(struct piece_span){true, *end, *start})));
	if (order < 0)
		fail_at(file->head, "this piece, %s, overlaps %s, which is %s", SHOWN_SPAN(&file->span),
			last->head.file, SHOWN_SPAN(&last->span));
}

static void sort_files(struct pieces *pieces)
{
	const size_t count = pieces->files.count;
	struct piece_file *given = memcpy(NEW(struct piece_file, count), pieces->files.at, count * sizeof *given);
	uint32_t *order = sorted_order(count, by_span, given);
	for (size_t i = 0; i < count; i++)
		pieces->files.at[i] = given[order[i]];
	free(order);
	free(given);
	for (size_t i = 1; i < count; i++)
		check_follows(&pieces->files.at[i], &pieces->files.at[i - 1]);
}

void pieces_open(struct pieces *pieces, struct operands paths)
{
	struct span options = {0};
	for (size_t i = 0; i == 0 || i < paths.count; i++) {
		APPEND(pieces->files, (struct piece_file){.path = paths.at[i]});
		struct piece_file *file = &pieces->files.at[i];
		copy_if_pipe(file);
		struct stream *in = open_stream(file);
		if (in->tag != 's')
			stream_refuse_record(in, "s");
		file->head = in->head;
		file->span = in->header.chapters.piece;
		if (!i) {
			pieces->header = in->header;
			options = span_keep(&option_arena, in->rest);
			read_options(pieces, in);
		}
		check_like_first(pieces, in, options);
		stream_abandon(in);
	}
	sort_files(pieces);
	const struct decimal first_step = decimal_of(1);
	pieces->untimed =
		pieces->header.step_clock && piece_side(&pieces->files.at[0].span, &first_step) != BEFORE_PIECE;
}

void pieces_free(struct pieces *pieces)
{
	for (size_t i = 0; i < pieces->files.count; i++) {
		temporary_close(&pieces->files.at[i].copy);
		free(pieces->files.at[i].with_finished.at);
		free(pieces->files.at[i].with_end_bars.at);
	}
	free(pieces->files.at);
}

/* ---- their steps ---- */

struct moment joined_moment(const struct pieces *pieces, const struct piece_file *file, struct moment own)
{
	if (own.step == LONG_NEVER)
		return own;
	own.step += file->before - file->opening;
	if (pieces->untimed)
		own.time = decimal_of((int64_t)own.step);
	return own;
}

bool take_if_finished(const struct pieces *pieces, const struct piece_file *file, struct timed_bar *bar)
{
	const bool in_opening = bar->death.step <= file->opening;
	if (never_dies(bar) || (in_opening ? file != pieces->files.at : bar->birth.step <= file->opening))
		return false;
	bar->birth = joined_moment(pieces, file, bar->birth);
	bar->death = joined_moment(pieces, file, bar->death);
	return true;
}
