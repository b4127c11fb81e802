#include "filters/zztighten/local_rules.h"

struct check {
	const struct reference *reference;
	const struct cone *cone;
	const struct apex_bar *bar;
	struct sum *sum;
	struct prism *prism;
};

static _Noreturn void broken(const struct check *check, size_t line, Step step, int rule, const char *before,
			     struct span label, const char *after)
{
	fail_at((struct place){check->bar->place.file, line}, "bar %u: step %u: rule %d: %s%s%s", check->bar->bar.birth,
		step, rule, before, SHOWN(label), after);
}

static void check_type(const struct check *check)
{
	const struct bar *bar = &check->bar->bar;
	const bool birth_inserts = cone_inserts(check->cone, bar->birth);
	const bool death_inserts = bar->death != NEVER && cone_inserts(check->cone, bar->death);
	const bool birth_wrong = bar_born_open(bar) == birth_inserts;
	if (birth_wrong || bar_dies_open(bar) != death_inserts)
		fail_at(check->bar->place, "bar %u: step %u: wrong type %s: the step %s a cell", bar->birth,
			birth_wrong ? bar->birth : bar->death, bar_type_name(bar->type),
			(birth_wrong ? birth_inserts : death_inserts) ? "inserts" : "deletes");
}

/* Rule 1, for each cell. A vertical cell may be the one that its step deletes. */
static void resolve(const struct check *check, const ApexRecords *records, bool vertical, Pieces *pieces)
{
	const struct cone *cone = check->cone;
	pieces->count = 0;
	for (size_t r = 0; r < records->count; r++) {
		const struct apex_record *record = &records->at[r];
		for (uint32_t i = record->first; i < record->end; i++) {
			const struct span label = apex_label(check->bar, i);
			const Cell cell = reference_find(check->reference, label, record->from);
			const Step out = cell == NONE ? 0 : cone_shown_step(cone, cone->cells.at[cell].out);
			if (out < record->to)
				broken(check, record->line, MAX(out, record->from), 1, "the cell ", label,
				       " is not in the complex");
			if (cone->cells.at[cell].dim != check->bar->bar.dim + vertical)
				broken(check, record->line, record->from, 1, "the cell ", label,
				       " has the wrong dimension");
			APPEND(*pieces, (struct piece){record->from, record->to, cell, check->bar->terms.at[i].coef});
		}
	}
}

/* Rule 1, for the first cycle. Rule 2 then makes all the later ones cycles. */
static void check_first_cycle(const struct check *check)
{
	const Pieces *pieces = &check->prism->horizontal;
	const Step birth = check->bar->bar.birth;
	for (size_t i = 0; i < pieces->count; i++)
		if (pieces->at[i].from == birth)
			cone_add_boundary(check->cone, check->sum, pieces->at[i].cell, pieces->at[i].coef);
	const Cell face = sum_clear(check->sum);
	if (face != NONE)
		broken(check, check->bar->place.line, birth, 1, "z is not a cycle: its boundary holds ",
		       cone_label(check->cone, face), "");
}

/* Rule 2: at each step, what enters z, less what leaves it, less the boundary of v, is nothing. */
static void check_changes(const struct check *check)
{
	struct prism *prism = check->prism;
	const struct bar *bar = &check->bar->bar;
	const Field field = check->sum->field;
	Pieces *events = &prism->scratch;
	events->count = 0;
	for (size_t i = 0; i < prism->horizontal.count; i++) {
		const struct piece *piece = &prism->horizontal.at[i];
		if (piece->from != bar->birth || bar_born_open(bar))
			APPEND(*events, (struct piece){piece->from, 0, piece->cell, piece->coef});
		if (piece->to != bar->death || bar_dies_open(bar))
			APPEND(*events, (struct piece){piece->to, 0, piece->cell, field_negate(field, piece->coef)});
	}
	for (size_t i = 0; i < prism->vertical.count; i++) {
		const struct piece *piece = &prism->vertical.at[i];
		if ((piece->from != bar->birth || bar_born_open(bar)) &&
		    (piece->from != bar->death || bar_dies_open(bar)))
			APPEND(*events, (struct piece){piece->from, 0, piece->cell, field_negate(field, piece->coef)});
	}
	SORT(*events, piece_by_step);
	for (size_t i = 0; i < events->count; i++) {
		const struct piece *event = &events->at[i];
		if (check->cone->cells.at[event->cell].dim == bar->dim)
			sum_add(check->sum, event->cell, event->coef);
		else
			cone_add_boundary(check->cone, check->sum, event->cell, event->coef);
		const Cell wrong = i + 1 < events->count && event[1].from == event->from ? NONE : sum_clear(check->sum);
		if (wrong != NONE)
			broken(check, check->bar->place.line, event->from, 2,
			       "the change of z is not the boundary of v: they differ in ",
			       cone_label(check->cone, wrong), "");
	}
}

/* Rule 3. A horizontal piece of the step's cell counts if it starts or stops at the step. */
static void check_end(const struct check *check, Step step, bool open)
{
	const Pieces *pieces = open ? &check->prism->vertical : &check->prism->horizontal;
	const Cell cell = check->cone->cell_at.at[step];
	Coef coef = 0;
	for (size_t i = 0; i < pieces->count; i++)
		if (pieces->at[i].cell == cell && (pieces->at[i].from == step || pieces->at[i].to == step))
			coef = field_add(check->sum->field, coef, pieces->at[i].coef);
	if (!coef)
		broken(check, check->bar->place.line, step, 3,
		       open ? "v lacks the step's cell " : "z lacks the step's cell ", cone_label(check->cone, cell),
		       "");
}

void rules_check(const struct reference *reference, const struct apex_bar *bar, struct sum *sum, struct prism *prism)
{
	const struct check check = {reference, &reference->cone, bar, sum, prism};
	prism->bar = bar->bar;
	check_type(&check);
	resolve(&check, &bar->horizontal, false, &prism->horizontal);
	resolve(&check, &bar->vertical, true, &prism->vertical);
	check_first_cycle(&check);
	check_changes(&check);
	check_end(&check, bar->bar.birth, bar_born_open(&bar->bar));
	if (bar->bar.death != NEVER)
		check_end(&check, bar->bar.death, bar_dies_open(&bar->bar));
}
