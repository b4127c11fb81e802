#include "filters/zzslice/cycle_object.h"

#include "common/text/output.h"
#include "filters/zzslice/cycle_vertices.h"

#include <math.h>

struct cycle_object {
	struct cycle_vertices vertices;
	PlacedCorners corners; /* cell by cell */
	Indices starts;	       /* of each cell's; one more ends the last */
	struct corner_facts {
		uint32_t cell, vertex; /* the second is the first place in the sorted order that has its label */
	} * facts;
	uint32_t *sorted; /* the corner at each place in that order */
};

static void relate_corners(struct cycle_object *object)
{
	const size_t count = object->corners.count;
	uint32_t *corner_of = NEW(uint32_t, count);
	object->facts = NEW(struct corner_facts, count);
	object->sorted = NEW(uint32_t, count);
	for (uint32_t cell = 0; cell + 1 < object->starts.count; cell++)
		for (uint32_t i = object->starts.at[cell]; i < object->starts.at[cell + 1]; i++) {
			corner_of[object->starts.at[cell] + object->corners.at[i].listed] = i;
			object->facts[i].cell = cell;
		}
	for (uint32_t place = 0, vertex = 0; place < count; place++) {
		vertex = is_repeat(&object->vertices, place) ? vertex : place;
		object->sorted[place] = corner_of[object->vertices.order.at[place]];
		object->facts[object->sorted[place]].vertex = vertex;
	}
	free(corner_of);
}

/* Moves the cell of one corner, so that it comes to lie on another. */
static void move_cell(struct cycle_object *object, uint32_t corner, uint32_t target)
{
	const struct placed_corner from = object->corners.at[corner], to = object->corners.at[target];
	const uint32_t *start = &object->starts.at[object->facts[corner].cell];
	for (uint32_t i = start[0]; i < start[1]; i++)
		for (size_t axis = 0; axis < 3; axis++)
			object->corners.at[i].position[axis] += to.position[axis] - from.position[axis];
}

/* Breadth first, each cell is put beside the first that reaches it. */
static void join_cells(struct cycle_object *object)
{
	const size_t cells = object->starts.count - 1, count = object->corners.count;
	bool *reached = NEW(bool, cells), *passed = NEW(bool, count);
	uint32_t *queue = NEW(uint32_t, cells);
	for (uint32_t next = 0, end = 0, start = 0; next < cells; next++) {
		for (; next == end; start++)
			if (!reached[start])
				reached[queue[end++] = start] = true;
		for (uint32_t i = object->starts.at[queue[next]]; i < object->starts.at[queue[next] + 1]; i++) {
			const uint32_t vertex = object->facts[i].vertex;
			for (size_t place = vertex;
			     !passed[vertex] && place < count && object->facts[object->sorted[place]].vertex == vertex;
			     place++) {
				const uint32_t cell = object->facts[object->sorted[place]].cell;
				if (reached[cell])
					continue;
				move_cell(object, object->sorted[place], i);
				reached[queue[end++] = cell] = true;
			}
			passed[vertex] = true;
		}
	}
	free(reached);
	free(passed);
	free(queue);
}

/* Two images of a point are far apart beside the rounding of any. */
static double find_tolerance(const PlacedCorners *corners)
{
	double size = 0;
	for (size_t i = 0; i < 3 * corners->count; i++)
		size = MAX(size, fabs(corners->at[i / 3].position[i % 3]));
	return 1e-10 * size;
}

static bool are_near(const double *a, const double *b, double tolerance)
{
	return fabs(a[0] - b[0]) <= tolerance && fabs(a[1] - b[1]) <= tolerance && fabs(a[2] - b[2]) <= tolerance;
}

/* A vertex has several only where the cycle goes round the box. Returns each corner's, for the caller to free. */
static uint32_t *print_points(struct object_file *file, const struct cycle_object *object)
{
	const struct placed_corner *corners = object->corners.at;
	const double tolerance = find_tolerance(&object->corners);
	uint32_t *numbers = NEW(uint32_t, object->corners.count);
	Indices images = {0};
	for (size_t place = 0; place < object->corners.count; place++) {
		const uint32_t corner = object->sorted[place];
		if (object->facts[corner].vertex == place)
			images.count = 0;
		for (size_t i = 0; i < images.count; i++)
			if (are_near(corners[images.at[i]].position, corners[corner].position, tolerance))
				numbers[corner] = numbers[images.at[i]];
		if (numbers[corner])
			continue;
		put_position(&output, corners[corner].position);
		numbers[corner] = narrow_index(++file->written, "vertices");
		PUSH(images, corner);
	}
	free(images.at);
	return numbers;
}

void print_object_cell(const struct object_file *file, size_t degree, Coef coef, const uint32_t *numbers, size_t count)
{
	const bool reversed = coef > file->field / 2;
	put_string(&output, !degree || file->points_only ? "p" : degree == 1 ? "l" : "f");
	for (size_t i = 0; i < count; i++) {
		put_char(&output, ' ');
		put_number(&output, numbers[reversed ? count - 1 - i : i]);
	}
	put_char(&output, '\n');
}

void print_cycle_object(struct object_file *file, const struct slicer *slicer, const Chain *cycle,
			const struct decimal *time)
{
	struct cycle_object object = {0};
	bool crosses = false;
	list_vertices(&object.vertices, slicer, cycle);
	PUSH(object.starts, 0);
	for (size_t i = 0; i < cycle->count; i++) {
		crosses |= place_cell(&file->places, slicer_label(slicer, cycle->at[i].index), time, &object.corners,
				      slicer->source.place);
		PUSH(object.starts, (uint32_t)object.corners.count);
	}
	relate_corners(&object);
	if (crosses)
		join_cells(&object);
	uint32_t *numbers = print_points(file, &object);
	for (size_t i = 0; i < cycle->count; i++)
		print_object_cell(file, slicer->source.bar.dim, cycle->at[i].coef, numbers + object.starts.at[i],
				  object.starts.at[i + 1] - object.starts.at[i]);
	cycle_vertices_free(&object.vertices);
	free(object.corners.at);
	free(object.starts.at);
	free(object.facts);
	free(object.sorted);
	free(numbers);
}
