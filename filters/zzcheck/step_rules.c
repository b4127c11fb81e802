#include "filters/zzcheck/step_rules.h"

#include "common/topology/chain_sum.h"

static _Noreturn void broken(struct place place, LongStep bar, LongStep step, int rule, const char *before,
			     struct span label, const char *after)
{
	fail_at(place, "bar %llu: step %llu: rule %d: %s%s%s", (unsigned long long)bar, (unsigned long long)step, rule,
		before, SHOWN(label), after);
}

void check_cell_is_free(const struct replay *replay)
{
	const struct live_cell *cell = &replay->complex.cells.at[replay->cell];
	if (!replay->inserts && cell->needed_until > replay->step)
		broken(cell->needed_at, cell->needed_by, replay->step, 1, "the cell ",
		       complex_label(&replay->complex, replay->cell), " is not in the complex");
}

/* Rule 1 for each cell, as far as this step shows it. */
static void add_terms(struct replay *replay, const struct claim *claim, struct span text, struct step_sums *sums)
{
	struct live_complex *complex = &replay->complex;
	while (text.length) {
		Coef coef = 0;
		const struct span label = claim_take_term(&text, &coef);
		const Cell index = complex_find(complex, label);
		if (index == NONE)
			broken(claim->place, claim->birth, replay->step, 1, "the cell ", label,
			       " is not in the complex");
		struct live_cell *cell = &complex->cells.at[index];
		if (cell->dim != claim->dim + (claim->kind == CLAIM_MOVE))
			broken(claim->place, claim->birth, replay->step, 1, "the cell ", label,
			       " has the wrong dimension");
		if (claim->kind == CLAIM_ENTER && claim->other > cell->needed_until) {
			cell->needed_until = claim->other;
			cell->needed_by = claim->birth;
			cell->needed_at = claim->place;
		}
		PUSH(*(claim->kind == CLAIM_MOVE ? &sums->move : &sums->change),
		     (struct term){index, claim->kind == CLAIM_LEAVE ? field_negate(complex->field, coef) : coef});
	}
}

static bool holds(const Chain *chain, Cell cell)
{
	for (size_t i = 0; i < chain->count; i++)
		if (chain->at[i].index == cell)
			return true;
	return false;
}

/* Fails unless `rest`, less the boundary of `chain`, is zero. */
static void check_boundary(const struct replay *replay, const struct claim *bar, const Chain *chain, Chain *rest,
			   int rule, const char *fault)
{
	const struct live_complex *complex = &replay->complex;
	for (size_t i = 0; i < chain->count; i++)
		complex_add_boundary(complex, chain->at[i].index, field_negate(complex->field, chain->at[i].coef),
				     rest);
	chain_normalize(rest, complex->field);
	if (rest->count)
		broken(bar->place, bar->birth, replay->step, rule, fault, complex_label(complex, rest->at[0].index),
		       "");
}

bool check_bar_at_step(struct replay *replay, struct claims *claims, struct step_sums *sums)
{
	struct claim bar = claims->next;
	const LongStep step = replay->step;
	const bool born = step == bar.birth, ends = born || step == bar.death;
	const bool open = ends && bar_type_name(bar.type)[!born] == 'o';
	bar.place.line = bar.bar_line;
	if (ends && open != (born != replay->inserts))
		fail_at(bar.place, "bar %llu: step %llu: wrong type %s: the step %s a cell",
			(unsigned long long)bar.birth, (unsigned long long)step, bar_type_name(bar.type),
			replay->inserts ? "inserts" : "deletes");
	sums->change.count = sums->move.count = 0;
	for (; claims->step == step && claims->next.birth == bar.birth && claims->next.bar_line == bar.bar_line &&
	       claims->next.place.file == bar.place.file && claims->next.kind != CLAIM_TIME;
	     claims_advance(claims))
		add_terms(replay, &claims->next, claims->text, sums);
	check_cell_is_free(replay);
	chain_normalize(&sums->change, replay->complex.field);
	chain_normalize(&sums->move, replay->complex.field);
	const bool has_cell = holds(open ? &sums->move : &sums->change, replay->cell);
	if (!ends || open) {
		check_boundary(replay, &bar, &sums->move, &sums->change, 2,
			       "the change of z is not the boundary of v: they differ in ");
	} else if (born) {
		sums->move.count = 0;
		check_boundary(replay, &bar, &sums->change, &sums->move, 1, "z is not a cycle: its boundary holds ");
	}
	if (ends && !has_cell)
		broken(bar.place, bar.birth, step, 3, open ? "v lacks the step's cell " : "z lacks the step's cell ",
		       complex_label(&replay->complex, replay->cell), "");
	return ends;
}
