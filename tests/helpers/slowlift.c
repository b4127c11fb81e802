/* slowlift [REDUCED]: the slow twin of liftcycles, after the algorithm in the paper's appendix. It walks
 * through time with the whole cycle in hand, and writes all of it for every step. */
#include "common/text/output.h"
#include "formats/streams/apex_writer.h"
#include "formats/streams/pair_records.h"
#include "tests/helpers/words.h"

struct twin {
	struct cone cone;
	struct sum columns, z, w; /* the first is over columns, the others over cells */
	Chain v, boundary;
	struct prism prism;
};

/* Adds the base part of the boundary of G, of B, or of both, times a sign. */
static void add_boundary(struct twin *twin, bool of_g, bool of_b, Coef sign, struct sum *target)
{
	for (size_t i = 0; i < twin->v.count; i++) {
		const struct term term = twin->v.at[i];
		if (is_cone(term.index)
			    ? of_g
			    : of_b && twin->cone.cells.at[column_cell(term.index)].out >= twin->prism.bar.birth)
			cone_add_column_boundary(&twin->cone, &twin->columns, term.index,
						 field_multiply(target->field, sign, term.coef));
	}
	sum_drain(&twin->columns, &twin->boundary);
	for (size_t i = 0; i < twin->boundary.count; i++)
		if (!is_cone(twin->boundary.at[i].index))
			sum_add(target, column_cell(twin->boundary.at[i].index), twin->boundary.at[i].coef);
}

static void choose_z_and_w(struct twin *twin)
{
	const struct bar *bar = &twin->prism.bar;
	if (bar_born_open(bar)) {
		add_boundary(twin, true, bar->type == BAR_OO, 1, &twin->z);
		return;
	}
	add_boundary(twin, bar->type == BAR_CC, true, twin->w.field - 1, &twin->w);
	for (size_t i = 0; i < twin->v.count; i++)
		if (!is_cone(twin->v.at[i].index) &&
		    twin->cone.cells.at[column_cell(twin->v.at[i].index)].out >= bar->birth)
			sum_add(&twin->z, column_cell(twin->v.at[i].index), twin->v.at[i].coef);
}

static void walk(struct twin *twin)
{
	struct prism *prism = &twin->prism;
	prism->horizontal.count = prism->vertical.count = 0;
	for (Step step = prism->bar.birth; step <= MIN(prism->bar.death, twin->cone.clock.steps); step++) {
		for (Cell cell = 0; cell < twin->cone.cells.count; cell++)
			if (sum_coef(&twin->z, cell) && MAX(twin->cone.cells.at[cell].in, prism->bar.birth) == step) {
				APPEND(prism->vertical, (struct piece){step, step, cell, sum_coef(&twin->z, cell)});
				cone_add_boundary(&twin->cone, &twin->w, cell, sum_coef(&twin->z, cell));
			}
		for (Cell cell = 0; step < prism->bar.death && cell < twin->cone.cells.count; cell++)
			if (sum_coef(&twin->w, cell))
				APPEND(prism->horizontal, (struct piece){step, cone_shown_step(&twin->cone, step + 1),
									 cell, sum_coef(&twin->w, cell)});
	}
	sum_clear(&twin->z);
	sum_clear(&twin->w);
}

int main(int argc, char **argv)
{
	static struct twin twin;
	struct stream *in =
		stream_open(helper_operands("slowlift", "[REDUCED]", 0, 1, argc, argv).at[0], STREAM_REDUCED);
	const Field field = in->header.field;
	struct pair_reader reader = {.stream = in, .cone = &twin.cone};
	struct pair pair;
	cells_read(in, &twin.cone, (struct cell_reading){.labels = true});
	twin.columns = sum_new(field, 2 * twin.cone.cells.count);
	twin.z = sum_new(field, twin.cone.cells.count);
	twin.w = sum_new(field, twin.cone.cells.count);
	stream_write_head(
		&(struct header){
			.kind = STREAM_APEX, .steps = in->header.steps, .field = field, .max_dim = in->header.max_dim},
		&twin.cone.clock);
	while (pairs_next(&reader, &pair, &twin.prism.bar)) {
		twin.v.count = 0;
		pairs_take_terms(&reader, &twin.v);
		choose_z_and_w(&twin);
		walk(&twin);
		put_prism(&output, &twin.cone, &twin.prism, &(Words){0});
	}
	stream_close(in);
	return stream_finish();
}
