#include "filters/conereduce/bar_path.h"

/* The base of the boundary of the column, as far as it lives to the birth. */
static void set_open_open(struct bar_path *path, const struct cone *cone, const struct bar *bar, const Chain *column,
			  struct sum *sum)
{
	for (const struct term *term = column->at; term < column->at + column->count; term++)
		if (is_cone(term->index))
			sum_add(sum, column_cell(term->index), term->coef);
		else if (cone->cells.at[column_cell(term->index)].out >= bar->birth)
			cone_add_boundary(cone, sum, column_cell(term->index), term->coef);
	sum_drain(sum, &path->across);
}

void bar_path_set(struct bar_path *path, const struct cone *cone, const struct bar *bar, const Chain *column,
		  struct sum *sum)
{
	const Field field = sum->field;
	path->across.count = path->last.count = 0;
	if (bar->type == BAR_OO) {
		set_open_open(path, cone, bar, column, sum);
		return;
	}
	/* Invariant: the sum is the last cycle of a cc or oc bar, as far as the terms so far go. */
	for (const struct term *term = column->at; term < column->at + column->count; term++) {
		const Cell cell = column_cell(term->index);
		const Step in = cone->cells.at[cell].in;
		if (cone->cells.at[cell].dim == bar->dim) {
			sum_add(sum, cell, field_negate(field, term->coef));
			continue;
		}
		if (bar->type == BAR_OC ? !is_cone(term->index) : in < bar->birth)
			continue;
		if (in <= bar->death)
			PUSH(path->across, (struct term){cell, term->coef});
		if (bar->type == BAR_OC ? in <= bar->death : in > bar->death)
			cone_add_boundary(cone, sum, cell,
					  bar->type == BAR_OC ? term->coef : field_negate(field, term->coef));
	}
	sum_drain(sum, &path->last);
}
