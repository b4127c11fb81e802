#include "filters/zzcube/cubical.h"

#include "common/frames/mask.h"

enum { MOST_NEARBY = 27 };

/* A place of the grid. */
struct point {
	uint32_t at[AXIS_LIMIT];
	size_t index;
};

/* One of the cells that touch a pixel. */
struct nearby {
	struct point offset; /* from the pixel's lowest corner */
	unsigned extends;    /* a bit for each axis */
	Dim dim;
};

struct cubical {
	struct transition *transition;
	struct cone_output *out;
	bool dual;
	unsigned axes, wrapped; /* the second has a bit for each axis */
	uint32_t sizes[AXIS_LIMIT];
	size_t strides[AXIS_LIMIT];
	struct nearby nearby[MOST_NEARBY]; /* by dimension */
	size_t first_of_dim[AXIS_LIMIT + 2];
	unsigned top; /* the highest dimension of a cell */

	struct mask mask;
	uint32_t *cells; /* for each place of the grid, its live cell plus one, or 0 */
};

static void list_nearby(struct cubical *cubical)
{
	size_t count = 0;
	for (unsigned dim = 0; dim <= cubical->top; dim++) {
		for (unsigned code = 0; code < (cubical->axes == 2 ? 9 : MOST_NEARBY); code++) {
			struct nearby cell = {.dim = (Dim)dim};
			for (unsigned axis = 0, rest = code; axis < cubical->axes; axis++, rest /= 3) {
				cell.offset.at[axis] = rest % 3;
				cell.offset.index += rest % 3 * cubical->strides[axis];
				cell.extends |= (unsigned)((rest % 3 == 1) != cubical->dual) << axis;
			}
			if (count_bits(cell.extends) == dim)
				cubical->nearby[count++] = cell;
		}
		cubical->first_of_dim[dim + 1] = count;
	}
}

struct cubical *cubical_open(const struct frame *first, bool dual, unsigned wrapped, struct transition *transition,
			     struct cone_output *out)
{
	struct cubical *cubical = NEW(struct cubical, 1);
	uint64_t places = 1;
	*cubical = (struct cubical){
		.transition = transition, .out = out, .dual = dual, .axes = first->axes, .wrapped = wrapped};
	cubical->top = first->axes == 3 && transition->max_dim >= 2 ? 3 : 2;
	for (unsigned axis = 0; axis < AXIS_LIMIT; axis++) {
		cubical->sizes[axis] = first->sizes[axis];
		cubical->strides[axis] = (size_t)places;
		places *= axis < first->axes ? 2 * first->sizes[axis] + 1 : 1;
	}
	list_nearby(cubical);
	cubical->mask = mask_new(first->sizes[0] * first->sizes[1] * first->sizes[2]);
	/* Unlike NEW, this takes no memory for the pages that the foreground never reaches. */
	cubical->cells = places < SIZE_MAX ? calloc((size_t)places, sizeof *cubical->cells) : NULL;
	if (!cubical->cells)
		fail_at(first->place, "out of memory: no room for the cells of a frame of this size");
	return cubical;
}

static struct point lowest_corner(const struct cubical *cubical, uint32_t pixel)
{
	const uint32_t row = pixel / cubical->sizes[0];
	struct point corner = {
		{2 * (pixel % cubical->sizes[0]), 2 * (row % cubical->sizes[1]), 2 * (row / cubical->sizes[1])}, 0};
	for (unsigned axis = 0; axis < AXIS_LIMIT; axis++)
		corner.index += corner.at[axis] * cubical->strides[axis];
	return corner;
}

static bool wraps(const struct cubical *cubical, unsigned axis)
{
	return cubical->wrapped >> axis & 1;
}

static ALWAYS_INLINE struct point moved(const struct cubical *cubical, const struct point *from,
					const struct point *offset)
{
	struct point point = {{from->at[0] + offset->at[0], from->at[1] + offset->at[1], from->at[2] + offset->at[2]},
			      from->index + offset->index};
	for (unsigned axis = 0; cubical->wrapped && axis < AXIS_LIMIT; axis++)
		if (wraps(cubical, axis) && point.at[axis] == 2 * cubical->sizes[axis]) {
			point.index -= point.at[axis] * cubical->strides[axis];
			point.at[axis] = 0;
		}
	return point;
}

/* The live cell, plus one, that lies next to a point along an axis, or 0. */
static ALWAYS_INLINE uint32_t cell_beside(const struct cubical *cubical, const struct point *point, unsigned axis,
					  bool above)
{
	const size_t stride = cubical->strides[axis], last = 2 * (size_t)cubical->sizes[axis] - wraps(cubical, axis);
	if (point->at[axis] != (above ? last : 0))
		return cubical->cells[above ? point->index + stride : point->index - stride];
	return wraps(cubical, axis)
		       ? cubical->cells[above ? point->index - last * stride : point->index + last * stride]
		       : 0;
}

/* The pixel before a place along an axis, or its own. */
static uint32_t lower_pixel(const struct cubical *cubical, const struct point *point, unsigned axis)
{
	return point->at[axis] ? (point->at[axis] - 1) / 2 : wraps(cubical, axis) ? cubical->sizes[axis] - 1 : 0;
}

static bool touches_foreground(const struct cubical *cubical, const struct point *point)
{
	size_t sides[AXIS_LIMIT][2];
	for (unsigned axis = 0; axis < AXIS_LIMIT; axis++) {
		sides[axis][0] = lower_pixel(cubical, point, axis);
		sides[axis][1] = MIN(point->at[axis] / 2, cubical->sizes[axis] - 1);
	}
	for (size_t z = sides[2][0] == sides[2][1]; z < 2; z++)
		for (size_t y = sides[1][0] == sides[1][1]; y < 2; y++) {
			const uint8_t *row =
				cubical->mask.now + (sides[2][z] * cubical->sizes[1] + sides[1][y]) * cubical->sizes[0];
			if (row[sides[0][0]] | row[sides[0][1]])
				return true;
		}
	return false;
}

static bool has_all_faces(const struct cubical *cubical, const struct point *point, unsigned extends)
{
	for (; extends; extends &= extends - 1)
		if (!cell_beside(cubical, point, lowest_bit(extends), false) ||
		    !cell_beside(cubical, point, lowest_bit(extends), true))
			return false;
	return true;
}

/* A label lists the cell's corners, each as X_Y or X_Y_Z. In the dual complex those are pixels. */
static void put_corners(Text *text, const struct cubical *cubical, const struct point *point, unsigned extends)
{
	char *cursor = text_room(text, (size_t)8 * AXIS_LIMIT * NUMBER_ROOM);
	uint32_t ends[AXIS_LIMIT][2] = {{0}};
	for (unsigned axis = 0; axis < cubical->axes; axis++) {
		const uint32_t low = cubical->dual ? lower_pixel(cubical, point, axis) : point->at[axis] / 2;
		ends[axis][0] = low;
		ends[axis][1] = wraps(cubical, axis) && low + 1 == cubical->sizes[axis] ? 0 : low + 1;
	}
	unsigned corner = 0; /* each subset of the axes in `extends`, rising */
	do {
		for (unsigned axis = 0; axis < cubical->axes; axis++) {
			cursor = emit_number(cursor, ends[axis][corner >> axis & 1]);
			*cursor++ = '_';
		}
		cursor[-1] = ',';
		corner = (corner - extends) & extends;
	} while (corner);
	text_commit(text, cursor - 1);
}

static void insert_cell(struct cubical *cubical, const struct point *point, const struct nearby *shape)
{
	bool negative = false;
	put_corners(cone_output_begin_cell(cubical->out, shape->dim), cubical, point, shape->extends);
	for (unsigned extends = shape->extends; extends; extends &= extends - 1, negative = !negative) {
		cone_output_add_face(cubical->out, cell_beside(cubical, point, lowest_bit(extends), true) - 1,
				     negative);
		cone_output_add_face(cubical->out, cell_beside(cubical, point, lowest_bit(extends), false) - 1,
				     !negative);
	}
	cubical->cells[point->index] = cone_output_end_cell(cubical->out) + 1;
}

static void insert_cells(void *context, const struct decimal *time)
{
	struct cubical *cubical = context;
	const struct nearby *const end = cubical->nearby + cubical->first_of_dim[cubical->top + 1];
	for (size_t i = 0; i < cubical->mask.entered.count; i++) {
		const struct point corner = lowest_corner(cubical, cubical->mask.entered.at[i]);
		for (const struct nearby *shape = cubical->nearby; shape < end; shape++) {
			if (cubical->cells[corner.index + shape->offset.index])
				continue;
			const struct point point = moved(cubical, &corner, &shape->offset);
			if (!cubical->cells[point.index] &&
			    (!cubical->dual || has_all_faces(cubical, &point, shape->extends)))
				insert_cell(cubical, &point, shape);
		}
		transition_check_size(cubical->transition, cubical->out->alive, time);
	}
}

static void remove_cells_of_dim(struct cubical *cubical, unsigned dim)
{
	for (size_t i = 0; i < cubical->mask.left.count; i++) {
		const struct point corner = lowest_corner(cubical, cubical->mask.left.at[i]);
		for (size_t k = cubical->first_of_dim[dim]; k < cubical->first_of_dim[dim + 1]; k++) {
			const struct point point = moved(cubical, &corner, &cubical->nearby[k].offset);
			uint32_t *cell = &cubical->cells[point.index];
			if (!*cell || (!cubical->dual && touches_foreground(cubical, &point)))
				continue;
			cone_output_delete(cubical->out, *cell - 1);
			*cell = 0;
		}
	}
}

static void remove_cells(void *context)
{
	struct cubical *cubical = context;
	for (unsigned dim = cubical->top + 1; dim--;)
		remove_cells_of_dim(cubical, dim);
}

static void set_time(void *context, const struct decimal *time)
{
	const struct cubical *cubical = context;
	cone_output_set_time(cubical->out, time);
}

void cubical_move(struct cubical *cubical, const struct frame *frame)
{
	const struct decimal time = decimal_of((int64_t)frame->number);
	mask_move(&cubical->mask, frame->mask);
	/* A closed square brings at least four cells of its own, so too large a first frame is refused at once. */
	if (!cubical->out->alive)
		transition_check_size(cubical->transition, (cubical->dual ? 1 : 4) * cubical->mask.entered.count,
				      &time);
	transition_move(cubical->transition, &time, &(struct frame_change){set_time, insert_cells, remove_cells},
			cubical);
}

void cubical_close(struct cubical *cubical)
{
	mask_free(&cubical->mask);
	free(cubical->cells);
	free(cubical);
}
