#include "filters/conejoin/bars.h"

#include "filters/conejoin/crossing.h"

/* All that is held of one cut. */
struct cut {
	struct piece_end left;		  /* of the piece after it */
	struct piece_end right, previous; /* that piece's other end, and the right end of the piece before */
	struct crossing_bars crossing, next;
	/* With chains, the insertions of the left end's cells in the joined history: */
	struct insertions numbered; /* by number */
	struct insertions older;    /* by place in the opening; the step of a cell with no number is 0 */
};

static void mark_chapter(MarkedChapters *chapters, struct line_mark start, LongStep death, bool alone)
{
	if (alone || !chapters->count || chapters->at[chapters->count - 1].start.line != start.line)
		APPEND(*chapters, (struct marked_chapter){start, death, death});
	chapters->at[chapters->count - 1].last_death = death;
}

static void read_bar(struct join *join, struct piece_file *file, struct stream *in, struct bar_sequence *sequence,
		     struct line_mark chapter)
{
	struct timed_bar bar;
	stream_take_bar_ends(in, &bar);
	if (!bar.birth.time.text)
		STREAM_FAIL(in, "bar %llu has no time", (unsigned long long)bar.birth.step);
	if (never_dies(&bar) || (bar.birth.step <= file->opening && bar.death.step > file->opening)) {
		mark_chapter(&file->with_end_bars, chapter, 0, false);
		return;
	}
	const bool by_rank = bars_come_longest_first(&join->pieces);
	if (by_rank) /* any death may come next */
		sequence->death = 0;
	sequence_add_bar(sequence, &bar, in->lines.place);
	if (!take_if_finished(&join->pieces, file, &bar) || !choice_wants(&join->choice, &bar))
		return;
	mark_chapter(&file->with_finished, chapter, bar.death.step, by_rank);
	choice_add_finished(&join->choice, &bar);
}

/* Takes the `n` record, and returns the piece's count of steps. */
static LongStep read_end(struct join *join, const struct piece_file *file, struct stream *in,
			 const struct bar_sequence *sequence)
{
	struct moment end;
	if (in->tag != 'n')
		stream_refuse_record(in, "c, p, e or n");
	stream_take_moment(in, MAX(sequence->latest, file->opening), false, "the last step, with no bar past it", &end);
	stream_expect_no_more(in);
	const LongStep steps = end.step;
	if (steps && !end.time.text)
		STREAM_FAIL(in, "the last step has no time");
	if (steps - file->opening > LONG_STEP_LIMIT - file->before)
		STREAM_FAIL(in, "the pieces pass the limit of 10^18 steps");
	if (steps > (file == join->pieces.files.at ? 0 : file->opening)) {
		join->end = joined_moment(&join->pieces, file, end);
		join->end.time = decimal_copy(&join->end_text, &join->end.time);
	}
	if (in->until.text)
		time_keep(&join->until, &in->until);
	join->more = in->more && file->span.end.text;
	stream_next(in);
	return steps;
}

/* Returns what piece_ends_read does. */
static size_t read_piece(struct join *join, struct piece_file *file, struct cut *cut)
{
	struct stream *in = piece_reopen(file);
	struct bar_sequence sequence = {0};
	if (in->tag != 'o')
		stream_refuse_record(in, "o");
	file->opening = stream_take_number(in, 0, file->span.start.text ? STEP_LIMIT : 0, "the steps of the opening");
	file->before = file == join->pieces.files.at ? file->opening : join->end.step;
	stream_expect_no_more(in);
	struct line_mark chapter = lines_mark(&in->lines);
	for (stream_next(in); in->tag && strchr("cpefj", in->tag); stream_next(in))
		if (in->tag == 'p')
			read_bar(join, file, in, &sequence, chapter);
		else if (in->tag == 'j')
			take_jump(in, 1);
		else if (in->tag == 'e')
			chapter = lines_mark(&in->lines);
	const LongStep steps = read_end(join, file, in, &sequence);
	const size_t wrong_sum = piece_ends_read(in, file->opening, steps, &cut->left, &cut->right);
	stream_close(in);
	return wrong_sum;
}

static _Noreturn void refuse_numbers(const struct piece_file *file)
{
	fail_at((struct place){file->head.file, 0}, "the cells at the start of this piece are not numbered as in the "
						    "piece before, so one of the two is damaged");
}

static void check_cut(const struct piece_file *file, const struct cut *cut)
{
	const struct piece_end *left = &cut->left;
	piece_ends_match(&cut->previous, left, &file->span.start);
	for (size_t i = 0; i < cut->crossing.bars.count; i++) {
		const struct crossing_bar *crossing = &cut->crossing.bars.at[i];
		for (uint32_t j = crossing->first_term; j < crossing->last_term; j++)
			if (cut->crossing.cycles.at[j].index >= left->dims[crossing->bar.dim].going.count)
				refuse_numbers(file);
	}
}

/* Moves the insertions of the cells at the start of a piece from their numbers to their places in the opening. */
static void name_older_cells(const struct piece_file *file, struct cut *cut)
{
	struct insertions *numbered = &cut->numbered, *older = &cut->older;
	size_t done = 0;
	RESIZE(older->steps, file->opening);
	memset(older->steps.at, 0, file->opening * sizeof *older->steps.at);
	SWAP(Words, older->firsts, numbered->firsts);
	SWAP(struct strings, older->times, numbered->times);
	for (unsigned dim = 0; dim <= DIM_LIMIT; dim++) {
		const struct opening_cells *cells = &cut->left.dims[dim];
		if (cells->by_number.count > numbered->steps.count - done ||
		    cells->by_number.count < cells->going.count)
			refuse_numbers(file);
		for (size_t i = 0; i < cells->by_number.count; i++)
			older->steps.at[cells->by_number.at[i]] = numbered->steps.at[done++];
	}
	if (done != numbered->steps.count)
		refuse_numbers(file);
}

/* Finds the joined history's insertions of the cells at the end of a piece. Its first steps insert older cells. */
static void name_last_cells(const struct piece_file *file, struct cut *cut, LongStep older_steps)
{
	const struct insertions *own = &cut->right.insertions, *older = &cut->older;
	struct insertions *numbered = &cut->numbered;
	bool *used = NEW(bool, older->firsts.count + 1);
	insertions_clear(numbered);
	RESIZE(numbered->steps, own->steps.count);
	for (size_t i = 0; i < own->steps.count; i++) {
		const LongStep step = own->steps.at[i];
		numbered->steps.at[i] =
			step <= older_steps ? older->steps.at[step - 1] : step - file->opening + file->before;
		if (step <= older_steps)
			used[insertions_find_time(older, numbered->steps.at[i])] = true;
	}
	for (size_t i = 0; i < older->firsts.count; i++)
		if (used[i])
			insertions_add_time(numbered, older->firsts.at[i], strings_at(&older->times, i));
	for (size_t i = 0; i < own->firsts.count; i++)
		if (own->firsts.at[i] > older_steps)
			insertions_add_time(numbered, own->firsts.at[i] - file->opening + file->before,
					    strings_at(&own->times, i));
	if (numbered->steps.count && !numbered->firsts.count)
		fail_at(cut->right.place, "the cells of this complex have no times");
	free(used);
}

static void set_last_time(struct join *join)
{
	if (join->more)
		time_keep(&join->until, &join->pieces.files.at[join->pieces.files.count - 1].span.end);
	join->until.time = time_if_later(&join->until.time, &join->end.time);
	choice_set_end(&join->choice, join->until.time.text ? &join->until.time : &join->end.time);
}

void join_bars(struct join *join)
{
	struct cut cut = {0};
	for (size_t i = 0; i < join->pieces.files.count; i++) {
		struct piece_file *file = &join->pieces.files.at[i];
		const size_t wrong_sum = read_piece(join, file, &cut);
		if (i)
			check_cut(file, &cut);
		if (i && join->pieces.chains) {
			name_older_cells(file, &cut);
			file->names_at = journal_put_names(&join->journal, &cut.older);
		}
		if (join->pieces.chains)
			name_last_cells(file, &cut, i ? file->opening : 0);
		cross_piece(join, i, &cut.left, &cut.right, &cut.crossing, &cut.next);
		if (wrong_sum) /* told last, since it says the least */
			fail_at((struct place){file->head.file, wrong_sum},
				"the records from line %zu on do not add up to this sum, so the piece is damaged",
				cut.left.place.line);
		SWAP(struct crossing_bars, cut.crossing, cut.next);
		SWAP(struct piece_end, cut.previous, cut.right);
		report_progress("pieces joined", i, join->pieces.files.count);
	}
	set_last_time(join);
	crossing_finish(join, &cut.crossing);
	choice_settle(&join->choice);
	piece_end_free(&cut.left);
	piece_end_free(&cut.right);
	piece_end_free(&cut.previous);
	crossing_free(&cut.crossing);
	crossing_free(&cut.next);
	insertions_free(&cut.numbered);
	insertions_free(&cut.older);
}
