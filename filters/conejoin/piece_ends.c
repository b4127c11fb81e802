#include "filters/conejoin/piece_ends.h"

struct reading {
	struct stream *in;
	LongStep opening, steps;
	uint64_t sum; /* of the bytes of the records so far */
};

static void next_record(struct reading *reading)
{
	struct stream *in = reading->in;
	reading->sum += byte_sum(in->line) + (uint64_t)(in->tag - *in->line.at + '\n');
	stream_next(in);
}

static ALWAYS_INLINE LongStep take_item(const struct stream *in, struct span *rest, LongStep least, LongStep most,
					const char *wanted)
{
	const char *start = rest->at;
	LongStep item = 0;
	if (!take_long_digits(rest, &item) || !take_field_end(rest) || item < least || item > most)
		stream_refuse_field(in, start, wanted);
	return item;
}

/* Takes the rest of the record, as terms over so many cells. Returns the count of terms that the chain then has. */
static uint32_t take_terms(const struct stream *in, size_t cells, Chain *chain)
{
	const Field field = in->header.field;
	RESERVE(*chain, in->rest.length / 2 + 1);
	struct term *term = chain->at + chain->count;
	for (struct span rest = in->rest; rest.length; term += term->coef != 0) {
		const char *start = rest.at;
		struct integer coef;
		uint32_t number = 0;
		if (!take_term(&rest, &coef, NULL, &number) || !number || number > cells)
			stream_refuse_field(in, start, "a term such as 7, -7 or 2:7, of a cell of this dimension");
		*term = (struct term){number - 1, field_residue(field, coef.negative, coef.size)};
	}
	chain->count = (size_t)(term - chain->at);
	return narrow_index(chain->count, "terms at a cut");
}

static void read_complex_record(struct reading *reading, char tag, struct piece_end *end)
{
	struct stream *in = reading->in;
	if (in->tag != tag)
		stream_refuse_record(in, tag == 'a' ? "a" : "m, d or b");
	end->place = in->lines.place;
	end->cells = stream_take_number(in, 0, STEP_LIMIT, "a count of cells");
	const struct span fingerprint = take_field(&in->rest);
	if (!span_to_count(fingerprint, UINT64_MAX, &end->fingerprint))
		stream_refuse_field(in, fingerprint.at, "a fingerprint");
	stream_expect_no_more(in);
	next_record(reading);
	end->bars.count = end->cycles.count = 0;
	arena_clear(&end->times);
}

/* ---- the start ---- */

static void read_numbers(struct stream *in, struct piece_end *left)
{
	Indices *by_number = &left->dims[stream_take_dim(in)].by_number;
	for (struct span rest = in->rest; rest.length;)
		PUSH(*by_number, (Cell)take_item(in, &rest, 1, left->cells, "IN, a step of the opening") - 1);
}

static struct opening_cells *read_going(struct stream *in, struct piece_end *left)
{
	struct opening_cells *cells = &left->dims[stream_take_dim(in)];
	const LongStep out =
		stream_take_long_step(in, cells->outs.count ? cells->outs.at[cells->outs.count - 1] : left->cells + 1,
				      true, "OUT, a later step than those before, or inf");
	for (struct span rest = in->rest; rest.length;) {
		PUSH(cells->going, (uint32_t)take_item(in, &rest, 1, left->cells, "the number of a cell") - 1);
		PUSH(cells->outs, out - (rest.length > 0));
	}
	return cells;
}

static void read_opening(struct reading *reading, struct piece_end *left)
{
	struct stream *in = reading->in;
	for (struct opening_cells *cells = left->dims; cells != left->dims + COUNT_OF(left->dims); cells++)
		cells->by_number.count = cells->going.count = cells->outs.count = cells->boundaries.count =
			cells->faces.count = 0;
	for (; in->tag == 'm'; next_record(reading))
		read_numbers(in, left);
	while (in->tag == 'd') {
		struct opening_cells *cells = read_going(in, left);
		for (next_record(reading); in->tag == 'k'; next_record(reading)) {
			const Cell cell = stream_take_number(in, 1, (uint32_t)left->cells, "IN, a step of the opening");
			APPEND(cells->boundaries,
			       (struct boundary){cell - 1, take_terms(in, cells->going.count, &cells->faces)});
		}
	}
}

/* ---- the end ---- */

static void read_insertions(struct reading *reading, struct insertions *insertions)
{
	struct stream *in = reading->in;
	insertions_clear(insertions);
	for (LongStep first = 0; in->tag == 't'; next_record(reading)) {
		first = take_item(in, &in->rest, first + 1, reading->steps, "a later step of the piece");
		time_parse(in->rest, in->lines.place);
		insertions_add_time(insertions, first, in->rest);
	}
	for (; in->tag == 'i'; next_record(reading)) {
		stream_take_dim(in);
		for (struct span rest = in->rest; rest.length;)
			PUSH(insertions->steps, take_item(in, &rest, 1, reading->steps, "IN, a step of the piece"));
	}
}

/* ---- bars ---- */

/* It gets a copy of its time. */
static void check_moment(const struct stream *in, struct piece_end *end, LongStep steps, struct moment *moment)
{
	if (moment->step == LONG_NEVER)
		return;
	if (moment->step > steps || !moment->time.text)
		STREAM_FAIL(in, "step %llu has no time, or is past the piece's last", (unsigned long long)moment->step);
	moment->time = decimal_keep(&end->times, moment->time);
}

static void read_bar(const struct reading *reading, struct piece_end *end)
{
	struct stream *in = reading->in;
	const bool left = in->tag == 'l';
	struct end_bar read = {.first_term = (uint32_t)end->cycles.count};
	struct timed_bar *bar = &read.bar;
	stream_take_bar_ends(in, bar);
	check_moment(in, end, reading->steps, &bar->birth);
	check_moment(in, end, reading->steps, &bar->death);
	if (left ? bar->birth.step > reading->opening || bar->death.step <= reading->opening : !never_dies(bar))
		STREAM_FAIL(in, "bar %llu is not alive at this end of the piece", (unsigned long long)bar->birth.step);
	read.last_term = take_terms(in, left ? end->dims[bar->dim].going.count : end->cells, &end->cycles);
	APPEND(end->bars, read);
}

size_t piece_ends_read(struct stream *in, LongStep opening, LongStep steps, struct piece_end *left,
		       struct piece_end *right)
{
	struct reading reading = {in, opening, steps, 0};
	read_complex_record(&reading, 'a', left);
	if (left->cells != opening)
		fail_at(left->place, "this complex has %llu cells, and the opening %llu steps",
			(unsigned long long)left->cells, (unsigned long long)opening);
	read_opening(&reading, left);
	read_complex_record(&reading, 'b', right);
	read_insertions(&reading, &right->insertions);
	for (; in->tag == 'l' || in->tag == 'r'; next_record(&reading))
		read_bar(&reading, in->tag == 'l' ? left : right);
	if (in->tag != 'x')
		stream_refuse_record(in, "l, r or x");
	const size_t line = in->lines.place.line;
	const uint64_t sum = stream_take_long_step(in, 0, false, "a sum of bytes");
	stream_expect_no_more(in);
	stream_next(in);
	if (in->tag)
		stream_refuse_record(in, "#end");
	return sum == reading.sum ? 0 : line;
}

void piece_end_free(struct piece_end *end)
{
	free(end->bars.at);
	free(end->cycles.at);
	arena_free(&end->times);
	for (struct opening_cells *cells = end->dims; cells != end->dims + COUNT_OF(end->dims); cells++) {
		free(cells->by_number.at);
		free(cells->going.at);
		free(cells->outs.at);
		free(cells->boundaries.at);
		free(cells->faces.at);
	}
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
