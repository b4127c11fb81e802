#include "filters/conejoin/output.h"

#include "common/base/radix_sort.h"
#include "common/text/output.h"
#include "filters/conejoin/renaming.h"

/* A chapter of joined bars ends when it has many cells, so that the next stage need not hold them all. But it does not
 * end before a bar that needs nearly as many, since long bars share most of theirs. */
enum { CHAPTER_CELLS = 1 << 16, CELLS_A_TERM = 4 };

struct writing {
	const struct join *join;
	size_t joined, bars;	    /* that are written */
	bool open;		    /* the chapter has some record */
	bool mixed;		    /* its cells come from more than one source */
	struct step_index declared; /* its cells, if it is mixed */
	size_t cells;		    /* of joined bars, in it */
	uint64_t chapter;	    /* counted from 1 */
	uint64_t *chapters;	    /* for each cell of the joined bars, the last that has it */
	struct renaming renaming;
	ARRAY(struct waiting_bar {
		LongStep death;
		size_t start, end, line;
	}) waiting; /* finished bars, until those that die before them have been read */
	Text waiting_records;
};

static void end_chapter(struct writing *writing)
{
	put_string(&output, writing->open ? "e\n" : "");
	writing->open = writing->mixed = false;
	step_index_clear(&writing->declared);
	writing->cells = 0;
	writing->chapter++;
}

/* Only a mixed chapter can be given a cell twice. */
static bool declares_anew(struct writing *writing, LongStep name)
{
	if (!writing->mixed)
		return true;
	const bool is_new = step_index_find(&writing->declared, name) == NONE;
	if (is_new)
		step_index_add(&writing->declared, name);
	return is_new;
}

static void end_record(struct writing *writing)
{
	put_char(&output, '\n');
	output_spill();
	writing->open = true;
}

/* ---- joined bars ---- */

/* The chapter does not have it yet from a joined bar. */
static void declare_cell(struct writing *writing, Cell cell)
{
	const struct kept_cells *kept = &writing->join->cells;
	const struct kept_cell *own = &kept->cells.at[cell];
	writing->chapters[cell] = writing->chapter;
	writing->cells++;
	if (!declares_anew(writing, own->name))
		return;
	for (uint32_t i = cell ? own[-1].last_face : 0; i < own->last_face; i++)
		if (writing->chapters[kept->faces.at[i]] != writing->chapter)
			declare_cell(writing, kept->faces.at[i]);
	const size_t start = cell ? own[-1].end : 0;
	put_span(&output, (struct span){kept->records.at + start, own->end - start});
	output_spill();
}

/* NULL if the next dies after this step, or none is left. */
static const struct joined_bar *next_joined_bar(const struct writing *writing, LongStep through)
{
	const struct choice *choice = &writing->join->choice;
	const struct joined_bar *next =
		writing->joined < choice->joined.count ? choice->joined.at[writing->joined].joined : NULL;
	return next && next->bar.death.step <= through ? next : NULL;
}

static void write_joined_bars(struct writing *writing, LongStep through)
{
	const struct join *join = writing->join;
	for (const struct joined_bar *joined; (joined = next_joined_bar(writing, through)); writing->joined++) {
		const Chain *terms = &joined->terms;
		if (!writing->mixed && writing->cells >= MAX((size_t)CHAPTER_CELLS, CELLS_A_TERM * terms->count))
			end_chapter(writing);
		for (size_t i = 0; i < terms->count; i++)
			if (writing->chapters[terms->at[i].index] != writing->chapter)
				declare_cell(writing, terms->at[i].index);
		put_bar_head(&output, 'p', &joined->bar);
		for (size_t i = 0; i < terms->count; i++)
			put_term(&output, integer_of(terms->at[i].coef, join->pieces.header.field),
				 join->cells.cells.at[terms->at[i].index].name);
		end_record(writing);
		writing->bars++;
	}
}

/* ---- finished bars, whose records only get new names ---- */

static void copy_cell(struct writing *writing, struct stream *in)
{
	const size_t start = output.count;
	if (!declares_anew(writing, put_renamed_cell(&output, &writing->renaming, in, NULL)))
		output.count = start;
	output_spill();
}

/* Returns its death in the joined history, or 0 if it is no finished bar. */
static LongStep take_bar_if_chosen(struct writing *writing, struct stream *in)
{
	const struct join *join = writing->join;
	struct timed_bar bar;
	stream_take_bar_ends(in, &bar);
	if (!take_if_finished(&join->pieces, writing->renaming.file, &bar))
		return 0;
	if (!choice_has_finished(&join->choice, &bar))
		return bar.death.step;
	if (join->pieces.chains != (in->rest.length > 0))
		STREAM_FAIL(
			in,
			"only a piece that was made with --pairs-only has bars with no chain, and it has no others");
	Text *records = &writing->waiting_records;
	const size_t start = records->count;
	put_bar_head(records, 'p', &bar);
	put_renamed_terms(records, &writing->renaming, in, NULL);
	APPEND(writing->waiting, (struct waiting_bar){bar.death.step, start, records->count, in->lines.place.line});
	return bar.death.step;
}

static uint64_t by_death(const void *item)
{
	const struct waiting_bar *bar = item;
	return bar->death;
}

static void write_waiting_bars(struct writing *writing)
{
	SORT(writing->waiting, by_death);
	for (size_t i = 0; i < writing->waiting.count; i++) {
		const struct waiting_bar *bar = &writing->waiting.at[i];
		if (i && bar->death == bar[-1].death)
			fail_at((struct place){writing->renaming.file->head.file, bar->line},
				"this bar dies at the same step as the one in line %zu", bar[-1].line);
		write_joined_bars(writing, bar->death);
		put_span(&output, (struct span){writing->waiting_records.at + bar->start, bar->end - bar->start});
		end_record(writing);
		writing->bars++;
	}
	writing->waiting.count = writing->waiting_records.count = 0;
}

/* Goes on through the bar that dies at this step. */
static void copy_records(struct writing *writing, struct stream *in, LongStep last_death, bool in_order)
{
	for (LongStep death = 0; death != last_death;) {
		stream_next(in);
		if (in->tag == 'c' && writing->join->pieces.chains)
			copy_cell(writing, in);
		else if (in->tag == 'p')
			death = take_bar_if_chosen(writing, in);
		else if (in->tag != 'j')
			stream_refuse_record(in, writing->join->pieces.chains ? "c or p" : "p");
		if (in_order && writing->waiting.count)
			write_waiting_bars(writing);
	}
}

/* Copies each marked chapter as far as its last chosen bar. Under --top the chosen bars are mostly its first, so few
 * of those cells are not needed. */
static void copy_into_one_chapter(struct writing *writing, struct stream *in, const struct marked_chapter *marks,
				  size_t count)
{
	write_joined_bars(writing, count > 1 ? writing->renaming.file->before : marks->first_death);
	end_chapter(writing);
	writing->mixed = count > 1 || next_joined_bar(writing, marks->last_death);
	for (size_t i = 0; i < count; i++) {
		if (!i || marks[i].start.line != marks[i - 1].start.line)
			lines_go_to(&in->lines, marks[i].start);
		copy_records(writing, in, marks[i].last_death, count == 1);
	}
	write_waiting_bars(writing);
	end_chapter(writing);
}

static void write_finished_bars(struct writing *writing, size_t piece)
{
	const struct join *join = writing->join;
	const struct piece_file *file = &join->pieces.files.at[piece];
	MarkedChapters chosen = {0};
	for (size_t i = 0; i < file->with_finished.count; i++) {
		const struct marked_chapter *mark = &file->with_finished.at[i];
		if (choice_may_have_finished(&join->choice, mark->first_death, mark->last_death))
			APPEND(chosen, *mark);
	}
	if (!chosen.count)
		return;
	struct stream *in = piece_reopen(file);
	const size_t together = bars_come_longest_first(&join->pieces) ? chosen.count : 1;
	renaming_set(&writing->renaming, join, piece);
	for (size_t i = 0; i < chosen.count; i += together)
		copy_into_one_chapter(writing, in, chosen.at + i, together);
	stream_abandon(in);
	free(chosen.at);
}

void join_write(const struct join *join)
{
	struct writing writing = {.join = join, .chapter = 1, .chapters = NEW(uint64_t, join->cells.cells.count)};
	for (size_t piece = 0; piece < join->pieces.files.count; piece++)
		write_finished_bars(&writing, piece);
	write_joined_bars(&writing, LONG_STEP_LIMIT);
	put_end_records(&output, &join->end, &join->until.time);
	write_joined_bars(&writing, LONG_NEVER);
	end_chapter(&writing);
	report_count("bars", writing.bars);
	renaming_free(&writing.renaming);
	free(writing.chapters);
	free(writing.waiting.at);
	free(writing.waiting_records.at);
}
