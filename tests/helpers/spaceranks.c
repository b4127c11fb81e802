/* spaceranks REF FIELD [ROWS]: tests by linear algebra that rows of `zzslice --space --by-step` are a basis.
 * ROWS has for each space a line such as `(1,2.5]`, and then its table. The prism over the space is built cell by
 * cell from REF alone, with no knowledge of bars. Prints how many spaces, cycles and tubes it has seen. */
#include "common/text/output.h"
#include "common/topology/chain_sum.h"
#include "formats/content/expect.h"
#include "formats/streams/reference.h"
#include "tests/helpers/words.h"

/* Place k is the moment of step k, and K(k) lasts from place k to place k + 1. */
struct history {
	struct reference reference;
	Field field;
	struct place place;
	Step start, end; /* places */
	bool relative_start, relative_end;
	Chain *pivots; /* an echelon basis, by last index */
	size_t size;
	size_t missing; /* classes that no row has given yet */
	size_t spaces, cycles, tubes;
};

/* A cell of the prism: one of the complex at a place, or from there to the next. */
struct prism_cell {
	Cell cell;
	Step place;
	bool lasts;
};

static uint32_t index_of(const struct history *history, struct prism_cell part)
{
	return (uint32_t)(2 * (part.place * history->reference.cone.cells.count + part.cell) + part.lasts);
}

static struct prism_cell cell_of(const struct history *history, uint32_t index)
{
	const uint32_t count = (uint32_t)history->reference.cone.cells.count;
	/* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): there is an index, so there are cells */
	return (struct prism_cell){index / 2 % count, index / 2 / count, index % 2};
}

static bool is_alive(const struct history *history, Cell cell, Step step)
{
	const struct cone *cone = &history->reference.cone;
	return step >= history->start && step < history->end && cone->cells.at[cell].in <= step &&
	       step < cone->cells.at[cell].out;
}

/* Cells of an end that the space is relative to count as absent. */
static bool is_present(const struct history *history, struct prism_cell part)
{
	if (part.lasts)
		return is_alive(history, part.cell, part.place);
	if ((history->relative_start && part.place == history->start) ||
	    (history->relative_end && part.place == history->end))
		return false;
	return is_alive(history, part.cell, part.place) || is_alive(history, part.cell, part.place - 1);
}

static void add_face(const struct history *history, Chain *chain, struct prism_cell part, Coef coef)
{
	if (is_present(history, part))
		PUSH(*chain, (struct term){index_of(history, part), coef});
}

static void add_boundary(const struct history *history, Chain *chain, struct term term)
{
	const struct cone *cone = &history->reference.cone;
	const struct prism_cell part = cell_of(history, term.index);
	const Coef negated = field_negate(history->field, term.coef);
	FOR_FACES (entry, cone, part.cell)
		add_face(history, chain, (struct prism_cell){cone_face(cone, entry), part.place, part.lasts},
			 field_multiply(history->field, part.lasts ? negated : term.coef,
					cone_face_coef(cone, entry, history->field)));
	if (part.lasts) {
		add_face(history, chain, (struct prism_cell){part.cell, part.place + 1, false}, term.coef);
		add_face(history, chain, (struct prism_cell){part.cell, part.place, false}, negated);
	}
}

/* Takes the chain into the span. Returns whether that grew. */
static bool extend(struct history *history, Chain chain)
{
	const Field field = history->field;
	for (chain_normalize(&chain, field); chain.count; chain_normalize(&chain, field)) {
		const struct term last = chain.at[chain.count - 1];
		Chain *pivot = &history->pivots[last.index];
		if (!pivot->count) {
			*pivot = chain;
			return true;
		}
		const Coef factor = field_multiply(field, field_negate(field, last.coef),
						   field_invert(field, pivot->at[pivot->count - 1].coef));
		for (size_t i = 0; i < pivot->count; i++)
			PUSH(chain,
			     (struct term){pivot->at[i].index, field_multiply(field, factor, pivot->at[i].coef)});
	}
	free(chain.at);
	return false;
}

static Step step_at(const struct history *history, struct span text)
{
	const struct clock *clock = &history->reference.cone.clock;
	if (span_is(text, "inf") || span_is(text, "-inf"))
		return *text.at == '-' ? 0 : clock->steps;
	const struct decimal time = time_parse(text, history->place);
	return clock_step_at(clock, &time);
}

static void close_space(struct history *history)
{
	if (history->missing)
		fail_at(history->place, "the space before this line lacks %zu classes", history->missing);
	for (size_t i = 0; i < history->size; i++) {
		free(history->pivots[i].at);
		history->pivots[i] = (Chain){0};
	}
}

static void open_space(struct history *history, struct span line)
{
	struct span rest = {line.at + 1, line.length - 2};
	size_t cells = 0, rank = 0;
	close_space(history);
	history->relative_start = line.at[0] == '(';
	history->relative_end = line.at[line.length - 1] == ')';
	history->start = step_at(history, span_cut(&rest, ','));
	history->end = step_at(history, rest) + 1;
	for (uint32_t index = 0; index < history->size; index++)
		if (is_present(history, cell_of(history, index))) {
			Chain boundary = {0};
			add_boundary(history, &boundary, (struct term){index, 1});
			rank += extend(history, boundary);
			cells++;
		}
	history->missing = cells - 2 * rank;
	history->spaces++;
}

static uint32_t number_of(const struct history *history, struct span text)
{
	uint64_t number = 0;
	if (!span_to_count(text, UINT32_MAX, &number))
		fail_at(history->place, "'%s' is no number", SHOWN(text));
	return (uint32_t)number;
}

static Step place_of(const struct history *history, struct span text)
{
	return span_is(text, "start") ? history->start : span_is(text, "end") ? history->end : number_of(history, text);
}

/* A term without `@` lies at the place `plain`. */
static void add_term(const struct history *history, Chain *chain, struct span term, Step plain, unsigned degree)
{
	const Coef coef = number_of(history, span_cut(&term, ':'));
	const struct span label = span_cut(&term, '@');
	const bool lasts = span_accept(&term, '[');
	const Step from = term.length ? place_of(history, span_cut(&term, ',')) : plain;
	const Step to = lasts ? place_of(history, span_cut(&term, ']')) : from + 1;
	for (Step place = from; place < to; place++) {
		const struct prism_cell part = {reference_find(&history->reference, label, place), place, lasts};
		if (part.cell == NONE || !is_present(history, part) ||
		    history->reference.cone.cells.at[part.cell].dim + (lasts ? 1U : 0U) != degree)
			fail_at(history->place, "%s is absent at %u, or of another degree", SHOWN(label), place);
		PUSH(*chain, (struct term){index_of(history, part), coef});
	}
}

static void check_row(struct history *history, struct span line)
{
	enum { BAR, DIM, TYPE, BIRTH, DEATH, AT, FIRST_TERM };
	Spans fields = {0};
	Chain chain = {0}, boundary = {0};
	while (line.length)
		spans_add(&fields, take_field(&line));
	if (fields.count < FIRST_TERM + 2)
		fail_at(history->place, "the row has no chain");
	const unsigned degree = number_of(history, fields.at[fields.count - 1]);
	const Step plain = span_equal(fields.at[BIRTH], fields.at[DEATH]) ? number_of(history, fields.at[BAR])
									  : step_at(history, fields.at[AT]);
	for (size_t i = FIRST_TERM; i + 1 < fields.count; i++)
		add_term(history, &chain, fields.at[i], plain, degree);
	for (size_t i = 0; i < chain.count; i++)
		add_boundary(history, &boundary, chain.at[i]);
	chain_normalize(&boundary, history->field);
	if (boundary.count)
		fail_at(history->place, "the chain is no cycle of the space");
	if (!extend(history, chain))
		fail_at(history->place, "the class depends on those before it");
	history->missing--;
	++*(degree == number_of(history, fields.at[DIM]) ? &history->cycles : &history->tubes);
	free(boundary.at);
	free(fields.at);
}

int main(int argc, char **argv)
{
	const struct operands words = helper_operands("spaceranks", "REF FIELD [ROWS]", 2, 3, argc, argv);
	struct history history = {.field = helper_number(words.at[1])};
	struct lines lines;
	struct span line;
	reference_read(&history.reference, words.at[0], 1);
	reference_index(&history.reference);
	history.size = index_of(&history, (struct prism_cell){0, history.reference.cone.clock.steps + 2, false});
	history.pivots = NEW(Chain, history.size);
	lines_open_expecting(&lines, words.at[2], "a table of zzslice", FORMAT(RESULTS), LINES_TIDY, ROW_LIMIT);
	while (lines_next_data(&lines, &line)) {
		history.place = lines.place;
		if (*line.at == '[' || *line.at == '(')
			open_space(&history, line);
		else if (is_digit(*line.at))
			check_row(&history, line);
	}
	close_space(&history);
	put_format(&output, "%zu %zu %zu\n", history.spaces, history.cycles, history.tubes);
	lines_close(&lines);
	free(history.pivots);
	reference_free(&history.reference);
	return output_finish();
}
