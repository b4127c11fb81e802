#include "filters/conejoin/piece_ends.h"

/* A term over the cells of the left end that have this dimension; or, if `left` is NULL, over any. */
static ALWAYS_INLINE Cell take_cell(const struct stream *in, struct span *rest, const struct piece_end *left, int dim,
				    struct integer *coef)
{
	const char *start = rest->at;
	uint32_t number = 0;
	if (!take_term(rest, coef, NULL, &number) || !number || (left && !has_dim(left, number - 1, dim)))
		stream_refuse_field(in, start, "a term such as 7, -7 or 2:7, of a cell that has the right dimension");
	return number - 1;
}

/* The cells from now on have at least this dimension. */
static void start_dims(struct piece_end *left, unsigned dim)
{
	for (unsigned higher = left->complex.top + 1U; higher <= dim; higher++)
		left->dim_starts[higher] = (Cell)left->complex.cells.count;
}

static void read_complex_record(struct stream *in, char tag, struct piece_end *end)
{
	if (in->tag != tag)
		stream_refuse_record(in, tag == 'a' ? "a" : "f or b");
	end->place = in->lines.place;
	end->cells = stream_take_number(in, 0, STEP_LIMIT, "a count of cells");
	const struct span fingerprint = take_field(&in->rest);
	if (!span_to_count(fingerprint, UINT64_MAX, &end->fingerprint))
		stream_refuse_field(in, fingerprint.at, "a fingerprint");
	stream_expect_no_more(in);
	stream_next(in);
	end->bars.count = end->cycles.count = 0;
	arena_clear(&end->times);
}

static void read_cell(struct stream *in, struct piece_end *left)
{
	struct cone *complex = &left->complex;
	uint64_t out = 0;
	PUSH(left->opening_steps, stream_take_number(in, 1, (uint32_t)left->cells, "IN, a step of the opening"));
	struct span rest = in->rest;
	if (take_long_digits(&rest, &out) && out > left->cells && take_field_end(&rest))
		in->rest = rest;
	else
		out = stream_take_long_step(in, left->cells + 1, true, "OUT, a step after the opening, or inf");
	PUSH(left->outs, out);
	const Dim dim =
		(Dim)stream_take_number(in, complex->top, DIM_LIMIT, "a dimension up to 63, and no less than the last");
	start_dims(left, dim);
	size_t count = 0;
	if (!take_field(&in->rest).length)
		stream_refuse_field(in, in->rest.at, "a label");
	for (rest = in->rest; rest.length; count++) {
		struct integer coef;
		const Cell face = take_cell(in, &rest, left, dim - 1, &coef);
		cone_add_face(complex, face, coef.negative, coef.size);
	}
	cone_add_cell(complex, 0, NEVER, dim, count);
}

/* Few of the times are ever needed, so they are not parsed yet. */
static void read_insertion(struct stream *in, LongStep steps, struct insertions *insertions)
{
	struct span rest = in->rest;
	uint64_t step = 0;
	if (!take_long_digits(&rest, &step) || !step || step > steps || !span_accept(&rest, '@'))
		stream_refuse_field(in, in->rest.at, "IN, a step of the piece with its time");
	insertions_add(insertions, step, rest);
}

/* It gets a copy of its time. */
static void check_moment(const struct stream *in, struct piece_end *end, LongStep steps, struct moment *moment)
{
	if (moment->step == LONG_NEVER)
		return;
	if (moment->step > steps || !moment->time.text)
		STREAM_FAIL(in, "step %llu has no time, or is past the piece's last", (unsigned long long)moment->step);
	moment->time = decimal_keep(&end->times, moment->time);
}

static void read_bar(struct stream *in, struct piece_end *end, LongStep opening, LongStep steps)
{
	const struct piece_end *left = in->tag == 'l' ? end : NULL;
	struct end_bar read = {.first_term = (uint32_t)end->cycles.count};
	struct timed_bar *bar = &read.bar;
	stream_take_bar_ends(in, bar);
	check_moment(in, end, steps, &bar->birth);
	check_moment(in, end, steps, &bar->death);
	if (left ? bar->birth.step > opening || bar->death.step <= opening : !never_dies(bar))
		STREAM_FAIL(in, "bar %llu is not alive at this end of the piece", (unsigned long long)bar->birth.step);
	for (struct span rest = in->rest; rest.length;) {
		struct integer coef;
		const Cell cell = take_cell(in, &rest, left, bar->dim, &coef);
		const Coef residue = field_residue(in->header.field, coef.negative, coef.size);
		if (residue)
			PUSH(end->cycles, (struct term){cell, residue});
	}
	read.last_term = narrow_index(end->cycles.count, "terms of cycles");
	APPEND(end->bars, read);
}

void piece_ends_read(struct stream *in, LongStep opening, LongStep steps, struct piece_end *left,
		     struct piece_end *right)
{
	read_complex_record(in, 'a', left);
	if (left->cells != opening)
		fail_at(left->place, "this complex has %llu cells, and the opening %llu steps",
			(unsigned long long)left->cells, (unsigned long long)opening);
	cone_clear(&left->complex);
	left->outs.count = left->opening_steps.count = 0;
	for (; in->tag == 'f'; stream_next(in))
		read_cell(in, left);
	start_dims(left, DIM_LIMIT + 2);
	read_complex_record(in, 'b', right);
	insertions_clear(&right->insertions);
	for (; in->tag == 'i'; stream_next(in))
		read_insertion(in, steps, &right->insertions);
	for (; in->tag == 'l' || in->tag == 'r'; stream_next(in))
		read_bar(in, in->tag == 'l' ? left : right, opening, steps);
	if (in->tag)
		stream_refuse_record(in, "l or r");
}

void index_opening(struct step_index *index, const Indices *opening_steps, const char *file)
{
	for (size_t i = 0; i < opening_steps->count; i++) {
		if (step_index_find(index, opening_steps->at[i]) != NONE)
			fail_at((struct place){file, 0}, "two f records have the step %u", opening_steps->at[i]);
		step_index_add(index, opening_steps->at[i]);
	}
}

void piece_end_free(struct piece_end *end)
{
	free(end->bars.at);
	free(end->cycles.at);
	arena_free(&end->times);
	cone_free(&end->complex);
	free(end->outs.at);
	free(end->opening_steps.at);
	insertions_free(&end->insertions);
}

void piece_ends_match(const struct piece_end *right, const struct piece_end *left, const struct decimal *time)
{
	if (right->cells != left->cells || right->fingerprint != left->fingerprint)
		fail_at(left->place,
			"the complex at time %s is not the one in %s: it has %llu cells here, and %llu%s there; give "
			"every piece the same options, and all the data that it needs",
			SHOWN(decimal_text(time)), right->place.file, (unsigned long long)left->cells,
			(unsigned long long)right->cells, right->cells == left->cells ? " others" : "");
}
