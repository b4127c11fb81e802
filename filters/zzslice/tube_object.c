#include "filters/zzslice/tube_object.h"

#include "common/text/name_table.h"
#include "common/text/output.h"

struct object {
	struct object_file *file;
	const struct slicer *slicer;
	const struct tube *tube;
	struct names points; /* as written, so that those at one position are one */
	Text point;
	PlacedCorners ends[2]; /* of one cell, at its first time and at its last */
	Indices corners;       /* the same as points, without repeats */
	Indices numbers;       /* in the file, for each point; 0 until it is written */
};

static void add_corner(struct object *object, const struct placed_corner *corner)
{
	object->point.count = 0;
	put_position(&object->point, corner->position);
	const uint32_t point = names_add(&object->points, text_span(&object->point));
	if (point == object->numbers.count)
		PUSH(object->numbers, 0);
	for (size_t i = 0; i < object->corners.count; i++)
		if (object->corners.at[i] == point)
			return;
	PUSH(object->corners, point);
}

static void place_ends(struct object *object, const struct tube_cell *cell)
{
	static const struct decimal infinite = {.text = "1e400", .units = 1, .length = 5, .exponent = DECIMAL_REACH};
	struct places *places = &object->file->places;
	for (size_t end = 0; end < 2; end++) {
		const struct moment moment = tube_moment(object->tube, end ? cell->extent.to : cell->extent.from);
		const struct decimal *time = moment.step == LONG_NEVER ? &infinite : &moment.time;
		PlacedCorners *corners = &object->ends[end];
		corners->count = 0;
		place_cell(places, slicer_label(object->slicer, cell->term.index), time, corners,
			   object->slicer->source.place);
		for (size_t i = 0; end && i < corners->count; i++)
			place_beside(places, time, object->ends[0].at[i].position, corners->at[i].position);
	}
}

/* The corners go round in the order of the cell's orientation. */
static void find_corners(struct object *object, const struct tube_cell *cell)
{
	const PlacedCorners *first = &object->ends[0], *last = &object->ends[1];
	place_ends(object, cell);
	object->corners.count = 0;
	add_corner(object, &first->at[0]);
	for (size_t i = 0; i < last->count; i++)
		add_corner(object, &last->at[i]);
	add_corner(object, &first->at[first->count - 1]);
}

static void print_cell(struct object *object, size_t degree, Coef coef)
{
	uint32_t *corners = object->corners.at;
	for (size_t i = 0; i < object->corners.count; i++) {
		if (!object->numbers.at[corners[i]]) {
			put_span(&output, names_at(&object->points, corners[i]));
			object->numbers.at[corners[i]] = narrow_index(++object->file->written, "vertices");
		}
		corners[i] = object->numbers.at[corners[i]];
	}
	print_object_cell(object->file, degree, coef, corners, object->corners.count);
	output_spill();
}

void print_tube_object(struct object_file *file, const struct slicer *slicer, const struct tube *tube)
{
	struct object object = {.file = file, .slicer = slicer, .tube = tube};
	const size_t degree = slicer->source.bar.dim + 1U;
	for (size_t i = 0; i < tube->cells.count; i++) {
		find_corners(&object, &tube->cells.at[i]);
		if (object.corners.count > degree) /* or else it has no length, or no area */
			print_cell(&object, degree, tube->cells.at[i].term.coef);
	}
	names_free(&object.points);
	free(object.point.at);
	free(object.ends[0].at);
	free(object.ends[1].at);
	free(object.corners.at);
	free(object.numbers.at);
}
