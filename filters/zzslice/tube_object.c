#include "filters/zzslice/tube_object.h"

#include "common/text/name_table.h"
#include "common/text/output.h"

#include <math.h>

struct object {
	const struct surface *surface;
	const struct slicer *slicer;
	const struct tube *tube;
	struct names points; /* as written, so that those at one position are one */
	Text point;
	Indices corners; /* of one cell, without repeats */
	Indices numbers; /* in the file, for each point; 0 until it is written */
	size_t written;
};

static void add_corner(struct object *object, struct span vertex, Step step)
{
	const struct moment moment = tube_moment(object->tube, step);
	double position[3];
	surface_locate(object->surface, vertex, moment.step == LONG_NEVER ? HUGE_VAL : decimal_to_double(&moment.time),
		       position, object->slicer->source.place);
	object->point.count = 0;
	put_format(&object->point, "v %.9g %.9g %.9g\n", position[0], position[1], position[2]);
	const uint32_t point = names_add(&object->points, text_span(&object->point));
	if (point == object->numbers.count)
		PUSH(object->numbers, 0);
	for (size_t i = 0; i < object->corners.count; i++)
		if (object->corners.at[i] == point)
			return;
	PUSH(object->corners, point);
}

/* The corners go round in the order of the cell's orientation. */
static void find_corners(struct object *object, const struct tube_cell *cell)
{
	struct span rest = slicer_label(object->slicer, cell->term.index);
	object->corners.count = 0;
	if (cell->extent.from != cell->extent.to) {
		struct span first = rest;
		add_corner(object, span_cut(&first, ','), cell->extent.from);
	}
	struct span vertex = {0};
	while (rest.length) {
		vertex = span_cut(&rest, ',');
		add_corner(object, vertex, cell->extent.to);
	}
	add_corner(object, vertex, cell->extent.from);
}

static void print_cell(struct object *object, const char *tag, bool reversed)
{
	const Indices *corners = &object->corners;
	for (size_t i = 0; i < corners->count; i++)
		if (!object->numbers.at[corners->at[i]]) {
			put_span(&output, names_at(&object->points, corners->at[i]));
			object->numbers.at[corners->at[i]] = narrow_index(++object->written, "vertices");
		}
	put_string(&output, tag);
	for (size_t i = 0; i < corners->count; i++) {
		put_char(&output, ' ');
		put_number(&output, object->numbers.at[corners->at[reversed ? corners->count - 1 - i : i]]);
	}
	put_char(&output, '\n');
	output_spill();
}

void print_tube_object(const struct surface *surface, const struct slicer *slicer, const struct tube *tube, Field field,
		       bool points_only, size_t *written)
{
	struct object object = {.surface = surface, .slicer = slicer, .tube = tube, .written = *written};
	const size_t degree = slicer->source.bar.dim + 1U;
	for (size_t i = 0; i < tube->cells.count; i++) {
		find_corners(&object, &tube->cells.at[i]);
		if (object.corners.count > degree) /* or else it has no length, or no area */
			print_cell(&object,
				   points_only	 ? "p"
				   : degree == 1 ? "l"
						 : "f",
				   tube->cells.at[i].term.coef > field / 2);
	}
	*written = object.written;
	names_free(&object.points);
	free(object.point.at);
	free(object.corners.at);
	free(object.numbers.at);
}
