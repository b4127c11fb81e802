#include "filters/conejoin/bars.h"

#include "filters/conejoin/crossing.h"

/* All that is held of one cut. */
struct cut {
	struct piece_end left;		  /* of the piece after it */
	struct piece_end right, previous; /* that piece's other end, and the right end of the piece before */
	struct crossing_bars crossing, next;
	struct insertions insertions; /* with chains: those of the left end's cells, in the joined history */
};

static void mark_chapter(MarkedChapters *chapters, size_t line, LongStep death)
{
	if (!chapters->count || chapters->at[chapters->count - 1].line != line)
		APPEND(*chapters, (struct marked_chapter){line, death, death});
	chapters->at[chapters->count - 1].last_death = death;
}

/* Its chapter starts at this line. */
static void read_bar(struct join *join, struct piece_file *file, struct stream *in, struct bar_sequence *sequence,
		     size_t line)
{
	struct timed_bar bar;
	stream_take_bar_ends(in, &bar);
	if (!bar.birth.time.text)
		STREAM_FAIL(in, "bar %llu has no time", (unsigned long long)bar.birth.step);
	if (never_dies(&bar) || (bar.birth.step <= file->opening && bar.death.step > file->opening)) {
		mark_chapter(&file->with_end_bars, line, 0);
		return;
	}
	sequence_add_bar(sequence, &bar, in->lines.place);
	if (!take_if_finished(&join->pieces, file, &bar) || !choice_wants(&join->choice, &bar))
		return;
	mark_chapter(&file->with_finished, line, bar.death.step);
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

static void read_piece(struct join *join, struct piece_file *file, struct cut *cut)
{
	struct stream *in = piece_reopen(file);
	struct bar_sequence sequence = {0};
	if (in->tag != 'o')
		stream_refuse_record(in, "o");
	file->opening = stream_take_number(in, 0, file->span.start.text ? STEP_LIMIT : 0, "the steps of the opening");
	file->before = file == join->pieces.files.at ? file->opening : join->end.step;
	stream_expect_no_more(in);
	size_t line = in->lines.place.line + 1;
	for (stream_next(in); in->tag == 'c' || in->tag == 'p' || in->tag == 'e'; stream_next(in))
		if (in->tag == 'p')
			read_bar(join, file, in, &sequence, line);
		else if (in->tag == 'e')
			line = in->lines.place.line + 1;
	const LongStep steps = read_end(join, file, in, &sequence);
	file->cells_line = in->lines.place.line + 1;
	piece_ends_read(in, file->opening, steps, &cut->left, &cut->right);
	stream_close(in);
}

static _Noreturn void refuse_numbers(const struct piece_file *file)
{
	fail_at((struct place){file->head.file, 0}, "the cells at the start of this piece are not numbered as in the "
						    "piece before, so one of the two is damaged");
}

/* A test for damage: whether all the terms together are a cycle of the left end. They must be its cells. */
static bool add_up_to_cycle(const struct piece_end *left, const Chain *terms, Field field)
{
	struct sum sum = sum_new(field, left->outs.count);
	Chain total = {0};
	for (size_t i = 0; i < terms->count; i++)
		sum_add(&sum, terms->at[i].index, terms->at[i].coef);
	sum_drain(&sum, &total);
	for (size_t i = 0; i < total.count; i++)
		cone_add_boundary(&left->complex, &sum, total.at[i].index, total.at[i].coef);
	const bool is_cycle = sum_clear(&sum) == NONE;
	sum_free(&sum);
	free(total.at);
	return is_cycle;
}

static void check_cut(const struct join *join, const struct piece_file *file, const struct cut *cut)
{
	const struct piece_end *left = &cut->left;
	piece_ends_match(&cut->previous, left, &file->span.start);
	if (join->pieces.chains && cut->insertions.steps.count != left->outs.count)
		refuse_numbers(file);
	for (size_t i = 0; i < cut->crossing.bars.count; i++) {
		const struct crossing_bar *crossing = &cut->crossing.bars.at[i];
		for (uint32_t j = crossing->first_term; j < crossing->last_term; j++)
			if (!has_dim(left, cut->crossing.cycles.at[j].index, crossing->bar.dim))
				refuse_numbers(file);
	}
	if (!add_up_to_cycle(left, &cut->crossing.cycles, join->pieces.header.field))
		fail_at((struct place){file[-1].head.file, 0}, "an r record is no cycle of the complex in %s",
			file->head.file);
	if (!add_up_to_cycle(left, &left->cycles, join->pieces.header.field))
		fail_at((struct place){file->head.file, 0}, "an l record is no cycle");
}

/* Notes the insertions of the cells at the start of a piece, and replaces them by those of the cells at its end. */
static void name_cells(struct join *join, struct piece_file *file, struct cut *cut)
{
	const struct insertions *own = &cut->right.insertions;
	const bool first = file == join->pieces.files.at;
	struct insertions later = {0};
	struct step_index older = {0};
	if (!first) {
		file->names_at = journal_put_names(&join->journal, &cut->insertions, &cut->left.opening_steps);
		index_opening(&older, &cut->left.opening_steps, file->head.file);
	}
	for (size_t i = 0; i < own->steps.count; i++) {
		if (first || own->steps.at[i] > file->opening) {
			insertions_add(&later, own->steps.at[i] - file->opening + file->before,
				       strings_at(&own->times, i));
			continue;
		}
		const uint32_t cell = step_index_find(&older, own->steps.at[i]);
		if (cell == NONE)
			refuse_numbers(file);
		insertions_add(&later, cut->insertions.steps.at[cell], strings_at(&cut->insertions.times, cell));
	}
	step_index_clear(&older);
	insertions_free(&cut->insertions);
	cut->insertions = later;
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
		read_piece(join, file, &cut);
		if (i)
			check_cut(join, file, &cut);
		if (join->pieces.chains)
			name_cells(join, file, &cut);
		cross_piece(join, i, &cut.left, &cut.right, &cut.crossing, &cut.next);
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
	insertions_free(&cut.insertions);
}
