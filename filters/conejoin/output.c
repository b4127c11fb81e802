#include "filters/conejoin/output.h"

#include "common/text/output.h"
#include "filters/conejoin/renaming.h"

/* A chapter of joined bars ends when it has so many cells, so that the next stage need not hold them all. */
enum { CHAPTER_CELLS = 1 << 16 };

struct writing {
	const struct join *join;
	size_t joined, bars;	    /* that are written */
	bool open;		    /* the chapter has some record */
	bool mixed;		    /* it is a piece's, and gets joined bars too */
	struct step_index declared; /* its cells, if it is mixed */
	size_t cells;		    /* of joined bars, in it */
	uint64_t chapter;	    /* counted from 1 */
	uint64_t *chapters;	    /* for each cell of the joined bars, the last that has it */
	struct renaming renaming;
};

static void end_chapter(struct writing *writing)
{
	put_string(&output, writing->open ? "e\n" : "");
	writing->open = writing->mixed = false;
	step_index_clear(&writing->declared);
	writing->cells = 0;
	writing->chapter++;
}

/* Only a mixed chapter can have a cell from both sides. */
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
		for (size_t i = 0; i < terms->count; i++)
			if (writing->chapters[terms->at[i].index] != writing->chapter)
				declare_cell(writing, terms->at[i].index);
		put_bar_head(&output, 'p', &joined->bar);
		for (size_t i = 0; i < terms->count; i++)
			put_term(&output, integer_of(terms->at[i].coef, join->pieces.header.field),
				 join->cells.cells.at[terms->at[i].index].name);
		end_record(writing);
		writing->bars++;
		if (!writing->mixed && writing->cells >= CHAPTER_CELLS)
			end_chapter(writing);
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
static LongStep copy_bar_if_chosen(struct writing *writing, struct stream *in)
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
	write_joined_bars(writing, bar.death.step);
	put_bar_head(&output, 'p', &bar);
	put_renamed_terms(&output, &writing->renaming, in, NULL);
	end_record(writing);
	writing->bars++;
	return bar.death.step;
}

/* A chapter has few cells that its chosen bars do not need, since under --top each bar has one of its own. */
static void copy_chapter(struct writing *writing, struct stream *in, const struct marked_chapter *chapter)
{
	write_joined_bars(writing, chapter->first_death);
	end_chapter(writing);
	writing->mixed = next_joined_bar(writing, chapter->last_death);
	lines_go_to(&in->lines, chapter->start);
	for (LongStep death = 0; death < chapter->last_death;) {
		stream_next(in);
		if (in->tag == 'c' && writing->join->pieces.chains)
			copy_cell(writing, in);
		else if (in->tag == 'p')
			death = copy_bar_if_chosen(writing, in);
		else if (in->tag != 'j')
			stream_refuse_record(in, writing->join->pieces.chains ? "c or p" : "p");
	}
	end_chapter(writing);
}

static void write_finished_bars(struct writing *writing, size_t piece)
{
	const struct piece_file *file = &writing->join->pieces.files.at[piece];
	struct stream *in = NULL;
	for (size_t i = 0; i < file->with_finished.count; i++) {
		const struct marked_chapter *chapter = &file->with_finished.at[i];
		if (!choice_may_have_finished(&writing->join->choice, chapter->first_death, chapter->last_death))
			continue;
		if (!in) {
			in = piece_reopen(file);
			renaming_set(&writing->renaming, writing->join, piece);
		}
		copy_chapter(writing, in, chapter);
	}
	if (in)
		stream_abandon(in);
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
}
