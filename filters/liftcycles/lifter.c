#include "filters/liftcycles/lifter.h"

#include "common/topology/lift_cycle.h"

struct lifter *lifter_new(const struct cone *cone, Field field)
{
	struct lifter *lifter = NEW(struct lifter, 1);
	*lifter = (struct lifter){.cone = cone, .sum = sum_new(field, 2 * cone->cells.count)};
	return lifter;
}

void lifter_free(struct lifter *lifter)
{
	if (!lifter)
		return;
	sum_free(&lifter->sum);
	free(lifter->column.at);
	free(lifter->boundary.at);
	free(lifter->z.at);
	free(lifter->w.at);
	prism_free(&lifter->prism);
	free(lifter->moments.at);
	free(lifter->steps.at);
	free(lifter);
}

/* ---- a column of V ---- */

/* Adds the boundary of the terms of V that are, or are not, deleted before the bar's birth. */
static void add_boundary_of_part(struct lifter *lifter, bool dead)
{
	for (size_t i = 0; i < lifter->column.count; i++) {
		const struct term term = lifter->column.at[i];
		if ((lifter->cone->cells.at[column_cell(term.index)].out < lifter->prism.bar.birth) == dead)
			cone_add_column_boundary(lifter->cone, &lifter->sum, term.index, term.coef);
	}
}

/* Leaves V in `column`, and the boundary of G + B in `boundary`. */
static struct lift_result check_column(struct lifter *lifter, struct pair pair, const Chain *terms)
{
	const struct cone *cone = lifter->cone;
	for (size_t i = 0; i < terms->count; i++)
		sum_add(&lifter->sum, terms->at[i].index, terms->at[i].coef);
	sum_drain(&lifter->sum, &lifter->column);
	const Column last = chain_last_column(cone, lifter->column.at, lifter->column.count);
	if (last != pair.column)
		return (struct lift_result){LIFT_WRONG_COLUMN, last};
	for (size_t i = 0; i < lifter->column.count; i++)
		if (column_dim(cone, lifter->column.at[i].index) != column_dim(cone, last))
			return (struct lift_result){LIFT_WRONG_DIMENSION, lifter->column.at[i].index};

	add_boundary_of_part(lifter, false);
	sum_drain(&lifter->sum, &lifter->boundary);
	const Chain *whole = &lifter->boundary;
	add_boundary_of_part(lifter, true);
	if (lifter->sum.listed.count) {
		for (size_t i = 0; i < whole->count; i++)
			sum_add(&lifter->sum, whole->at[i].index, whole->at[i].coef);
		sum_drain(&lifter->sum, &lifter->z);
		whole = &lifter->z;
	}
	const Column low = chain_last_column(cone, whole->at, whole->count);
	return (struct lift_result){low == pair.low ? LIFT_DONE : LIFT_WRONG_LOW, low};
}

/* Appends the cells of a chain's base or cone part that live to the birth, times a sign. */
static void take_cells(const struct lifter *lifter, const Chain *chain, bool cones, Coef sign, Chain *cells)
{
	for (size_t i = 0; i < chain->count; i++) {
		const Cell cell = column_cell(chain->at[i].index);
		if (is_cone(chain->at[i].index) == cones && lifter->cone->cells.at[cell].out >= lifter->prism.bar.birth)
			PUSH(*cells, (struct term){cell, field_multiply(lifter->sum.field, sign, chain->at[i].coef)});
	}
}

static void choose_z_and_w(struct lifter *lifter)
{
	const struct bar *bar = &lifter->prism.bar;
	lifter->z.count = lifter->w.count = 0;
	if (bar->type == BAR_OC) { /* the base of the boundary of G is the cells that G cones over */
		take_cells(lifter, &lifter->column, true, 1, &lifter->z);
	} else if (bar->type == BAR_OO) {
		take_cells(lifter, &lifter->boundary, false, 1, &lifter->z);
	} else { /* a co bar has no G */
		take_cells(lifter, &lifter->column, false, 1, &lifter->z);
		take_cells(lifter, &lifter->boundary, false, lifter->sum.field - 1, &lifter->w);
	}
}

struct lift_result lift_pair(struct lifter *lifter, struct pair pair, const Chain *terms)
{
	struct prism *prism = &lifter->prism;
	prism->bar = pair_bar(lifter->cone, pair);
	const struct lift_result result = check_column(lifter, pair, terms);
	if (result.fault)
		return result;
	choose_z_and_w(lifter);
	prism->vertical.count = 0;
	for (size_t i = 0; i < lifter->z.count; i++) {
		const struct term term = lifter->z.at[i];
		const Step in = lifter->cone->cells.at[term.index].in, step = MAX(in, prism->bar.birth);
		if (in <= prism->bar.death)
			APPEND(prism->vertical, (struct piece){step, step, term.index, term.coef});
	}
	lift_cycle(prism, lifter->cone, lifter->sum.field, &lifter->w);
	return result;
}

/* ---- a path ---- */

/* A closed birth's cycle is the last one, less the boundary of all that it moves across. */
static struct lift_result find_first_cycle(struct lifter *lifter, LongStep birth, const struct moment *insertions)
{
	const struct cone *cone = lifter->cone;
	const Field field = lifter->sum.field;
	Cell last = NONE;
	for (size_t i = 0; i < lifter->z.count; i++) {
		const Coef coef = field_negate(field, lifter->z.at[i].coef);
		FOR_FACES (entry, cone, lifter->z.at[i].index)
			PUSH(lifter->w, (struct term){cone_face(cone, entry),
						      field_multiply(field, coef, cone_face_coef(cone, entry, field))});
	}
	chain_normalize(&lifter->w, field);
	for (size_t i = 0; i < lifter->w.count; i++)
		if (last == NONE || insertions[lifter->w.at[i].index].step > insertions[last].step)
			last = lifter->w.at[i].index;
	if (last == NONE)
		return (struct lift_result){LIFT_WRONG_BIRTH, NONE};
	return (struct lift_result){insertions[last].step == birth ? LIFT_DONE : LIFT_WRONG_BIRTH, base_column(last)};
}

static void list_moments(struct lifter *lifter, const struct timed_bar *bar, const struct moment *insertions)
{
	lifter->moments.count = 0;
	APPEND(lifter->moments, bar->birth);
	if (!never_dies(bar))
		APPEND(lifter->moments, bar->death);
	for (size_t i = 0; i < lifter->z.count; i++)
		if (insertions[lifter->z.at[i].index].step > bar->birth.step)
			APPEND(lifter->moments, insertions[lifter->z.at[i].index]);
	moments_compress(&lifter->moments, &lifter->steps, NULL);
}

/* z is the cells that the cycle moves across, and w starts as its last cycle. */
struct lift_result lift_path(struct lifter *lifter, const struct timed_bar *bar, const Chain *terms,
			     const struct moment *insertions)
{
	struct prism *prism = &lifter->prism;
	lifter->z.count = lifter->w.count = prism->vertical.count = 0;
	for (size_t i = 0; i < terms->count; i++)
		PUSH(*(lifter->cone->cells.at[terms->at[i].index].dim > bar->dim ? &lifter->z : &lifter->w),
		     terms->at[i]);
	chain_normalize(&lifter->z, lifter->sum.field);
	list_moments(lifter, bar, insertions);
	prism->bar = (struct bar){1, short_step(&lifter->steps, bar->death.step), bar->dim, bar->type};
	const struct lift_result result = bar_born_open(&prism->bar)
						  ? (struct lift_result){LIFT_DONE, NONE}
						  : find_first_cycle(lifter, bar->birth.step, insertions);
	if (result.fault)
		return result;
	for (size_t i = 0; i < lifter->z.count; i++) {
		const struct term term = lifter->z.at[i];
		const Step step = MAX(short_step(&lifter->steps, insertions[term.index].step), 1U);
		APPEND(prism->vertical, (struct piece){step, step, term.index, term.coef});
	}
	lift_cycle(prism, lifter->cone, lifter->sum.field, &lifter->w);
	return result;
}
