#include "formats/points/box.h"

#include "common/text/decimal.h"

#include <math.h>

#define SMALLEST 1e-100

/* The least ratio of a triclinic box's thickness to its longest edge. */
#define THINNEST 1e-6

enum { MOST_SWAPS = 10000 };

bool box_parse(struct span text, char separator, Reals *numbers)
{
	if (!text.length || text.at[text.length - 1] == separator)
		return false;
	while (text.length) {
		struct decimal number;
		if (!decimal_parse(span_trim(span_cut(&text, separator)), &number) ||
		    fabs(decimal_to_double(&number)) > COORDINATE_LIMIT)
			return false;
		PUSH(*numbers, decimal_to_double(&number));
	}
	return true;
}

static double dot(const double *a, const double *b, size_t dims)
{
	double sum = 0;
	for (size_t i = 0; i < dims; i++)
		sum += a[i] * b[i];
	return sum;
}

static void subtract(double *vector, double times, const double *other, size_t dims)
{
	for (size_t i = 0; i < dims; i++)
		vector[i] -= times * other[i];
}

/* Sets normal `i` to the part of the vector that lies across the earlier normals. */
static void set_normal(struct lattice *lattice, size_t i, const double *vector, size_t dims)
{
	double *normal = memcpy(lattice->normals[i], vector, dims * sizeof *vector);
	for (size_t j = 0; j < i; j++) {
		lattice->slopes[i][j] = dot(normal, lattice->normals[j], dims) / lattice->squares[j];
		subtract(normal, lattice->slopes[i][j], lattice->normals[j], dims);
	}
	lattice->squares[i] = dot(normal, normal, dims);
}

/* Lenstra, Lenstra and Lovasz's reduction. False if the vectors are dependent, or nearly so. */
static bool reduce(struct lattice *lattice, size_t dims, double size)
{
	for (size_t i = 0, swaps = 0; i < lattice->rank;) {
		set_normal(lattice, i, lattice->basis[i], dims);
		for (size_t j = i; j--;) {
			subtract(lattice->basis[i], rint(lattice->slopes[i][j]), lattice->basis[j], dims);
			set_normal(lattice, i, lattice->basis[i], dims);
		}
		if (sqrt(lattice->squares[i]) < THINNEST * size || swaps > MOST_SWAPS)
			return false;
		const double slope = i ? lattice->slopes[i][i - 1] : 0;
		if (!i || lattice->squares[i] >= (0.9 - slope * slope) * lattice->squares[i - 1]) {
			i++;
			continue;
		}
		for (size_t axis = 0; axis < dims; axis++)
			SWAP(double, lattice->basis[i][axis], lattice->basis[i - 1][axis]);
		i--;
		swaps++;
	}
	return true;
}

/* The directions that are not periodic. Each is made from the axis that has most left of it. */
static void complete_normals(struct lattice *lattice, size_t dims)
{
	for (size_t i = lattice->rank; i < dims; i++) {
		double units[TRICLINIC_DIMS][TRICLINIC_DIMS] = {{0}}, most = 0;
		size_t best = 0;
		for (size_t axis = 0; axis < dims; axis++) {
			units[axis][axis] = 1;
			set_normal(lattice, i, units[axis], dims);
			best = lattice->squares[i] > most ? axis : best;
			most = MAX(most, lattice->squares[i]);
		}
		set_normal(lattice, i, units[best], dims);
		for (size_t axis = 0; axis < dims; axis++)
			lattice->axes[i][axis] = lattice->normals[i][axis] / sqrt(most);
	}
}

/* A periodic axis is the normal of a pair of the cell's faces. These are not orthogonal, so they are shortened by
 * Gershgorin's bound on how much they can stretch a vector. */
static void set_axes(struct box *box)
{
	struct lattice *lattice = box->lattice;
	const size_t dims = box->dims;
	double stretch = 1;
	for (size_t i = lattice->rank; i--;) {
		for (size_t axis = 0; axis < dims; axis++)
			lattice->axes[i][axis] = lattice->normals[i][axis] / lattice->squares[i];
		for (size_t j = i + 1; j < lattice->rank; j++)
			subtract(lattice->axes[i], lattice->slopes[j][i], lattice->axes[j], dims);
		box->periods[i] = 1 / sqrt(dot(lattice->axes[i], lattice->axes[i], dims));
	}
	for (size_t i = 0; i < lattice->rank; i++) {
		double sum = 0;
		for (size_t j = 0; j < lattice->rank; j++)
			sum += fabs(dot(lattice->axes[i], lattice->axes[j], dims)) * box->periods[i] * box->periods[j];
		stretch = MAX(stretch, sum);
	}
	for (size_t i = 0; i < lattice->rank; i++) {
		box->periods[i] /= sqrt(stretch);
		for (size_t axis = 0; axis < dims; axis++)
			lattice->axes[i][axis] *= box->periods[i];
	}
	complete_normals(lattice, dims);
}

/* A search for the image of a vector that is nearest to the origin. */
struct image_search {
	const struct lattice *lattice;
	size_t dims;
	bool other_than_zero;
	double vector[TRICLINIC_DIMS];
	double heights[TRICLINIC_DIMS]; /* the vector, in normals */
	double counts[TRICLINIC_DIMS];	/* how many of each basis vector are taken off it */
	double reach;			/* squared, within the span of the basis */
	double square, *offset;		/* the best so far */
};

static void try_image(struct image_search *search, double within_span)
{
	double offset[TRICLINIC_DIMS];
	memcpy(offset, search->vector, sizeof offset);
	for (size_t i = 0; i < search->lattice->rank; i++)
		subtract(offset, search->counts[i], search->lattice->basis[i], search->dims);
	const double square = dot(offset, offset, search->dims);
	if (search->other_than_zero && within_span == 0)
		return;
	search->reach = MIN(search->reach, within_span * (1 + 1e-9)); /* near ties are all measured */
	if (square < search->square) {
		search->square = square;
		memcpy(search->offset, offset, search->dims * sizeof *offset);
	}
}

/* Schnorr and Euchner's enumeration: the counts of the basis vectors below `level`, the most promising first. */
static void enumerate(struct image_search *search, size_t level, double used)
{
	const struct lattice *lattice = search->lattice;
	if (!level--) {
		try_image(search, used);
		return;
	}
	double centre = search->heights[level];
	for (size_t i = level + 1; i < lattice->rank; i++)
		centre -= search->counts[i] * lattice->slopes[i][level];
	const double nearest = rint(centre), side = centre < nearest ? -1 : 1;
	for (int step = 0;; step = (step <= 0) - step) {
		search->counts[level] = nearest + side * step;
		const double gap = centre - search->counts[level], total = used + gap * gap * lattice->squares[level];
		if (total > search->reach)
			return;
		enumerate(search, level, total);
	}
}

/* Babai's rounding brings the vector near the origin, again if it was so far that rounding left some. */
static void approach(struct image_search *search)
{
	const struct lattice *lattice = search->lattice;
	for (double most = HUGE_VAL; most > 1e6;) {
		most = 0;
		for (size_t i = lattice->rank; i--;) {
			const double count =
				rint(dot(search->vector, lattice->normals[i], search->dims) / lattice->squares[i]);
			subtract(search->vector, count, lattice->basis[i], search->dims);
			most = MAX(most, fabs(count));
		}
		/* What lies across the basis stays, and its own rounding must not keep the loop going. */
		if (most * sqrt(lattice->squares[0]) < 1e-9 * sqrt(dot(search->vector, search->vector, search->dims)))
			break;
	}
}

static double nearest_image(const struct box *box, double *offset, bool other_than_zero)
{
	struct image_search search = {.lattice = box->lattice,
				      .dims = box->dims,
				      .other_than_zero = other_than_zero,
				      .reach = HUGE_VAL,
				      .square = HUGE_VAL,
				      .offset = offset};
	memcpy(search.vector, offset, box->dims * sizeof *offset);
	approach(&search);
	for (size_t i = 0; i < box->lattice->rank; i++) {
		const double height =
			dot(search.vector, box->lattice->normals[i], box->dims) / box->lattice->squares[i];
		search.heights[i] = fabs(height) <= 1 ? height : 0; /* more is only rounding */
	}
	enumerate(&search, box->lattice->rank, 0);
	return search.square;
}

static const char *set_lattice(struct box *box, const double *vectors)
{
	const size_t dims = box->dims;
	double zero[TRICLINIC_DIMS] = {0};
	if (dims > TRICLINIC_DIMS)
		return "is triclinic, which is possible for at most 8 coordinates";
	struct lattice *lattice = box->lattice = NEW(struct lattice, 1);
	for (size_t i = 0; i < dims; i++) {
		const double *vector = vectors + i * dims, length = sqrt(dot(vector, vector, dims));
		if (length > 0)
			memcpy(lattice->basis[lattice->rank++], vector, dims * sizeof *vector);
		box->size = MAX(box->size, length);
	}
	if (box->size < SMALLEST || !reduce(lattice, dims, box->size))
		return "is flat: its edge vectors are dependent, or nearly so";
	set_axes(box);
	box->shortest = sqrt(nearest_image(box, zero, true));
	return NULL;
}

static const char *set_lengths(struct box *box, const double *numbers, size_t stride)
{
	for (size_t axis = 0; axis < box->dims; axis++) {
		const double length = box->periods[axis] = fabs(numbers[axis * stride]);
		if (stride == 1 && numbers[axis] < 0)
			return "has a negative length";
		if (length > 0 && length < SMALLEST)
			return "has a length below the limit of 1e-100";
		box->shortest = length > 0 ? MIN(box->shortest, length) : box->shortest;
		box->size = MAX(box->size, length);
	}
	return NULL;
}

const char *box_check_count(size_t count, size_t dims)
{
	return count == dims || (count % dims == 0 && count / dims == dims)
		       ? NULL
		       : "has neither a length for each coordinate, nor an edge vector for each";
}

const char *box_make(struct box **box, const double *numbers, size_t count, size_t dims)
{
	bool slanted = false;
	*box = NULL;
	const char *const miscount = box_check_count(count, dims);
	if (miscount)
		return miscount;
	for (size_t i = 0; count != dims && i < count; i++)
		slanted |= i % (dims + 1) && numbers[i] != 0;
	struct box *made = NEW(struct box, 1);
	*made = (struct box){.dims = dims, .periods = NEW(double, dims), .shortest = HUGE_VAL};
	const char *fault =
		slanted ? set_lattice(made, numbers) : set_lengths(made, numbers, count == dims ? 1 : dims + 1);
	if (fault || made->size == 0)
		box_free(made);
	else
		*box = made;
	return fault;
}

void box_free(struct box *box)
{
	if (box) {
		free(box->periods);
		free(box->lattice);
	}
	free(box);
}

double box_shortest_within(const struct box *box, const bool *flat)
{
	const struct lattice *lattice = box->lattice;
	const size_t dims = box->dims;
	double edges[TRICLINIC_DIMS * TRICLINIC_DIMS] = {0}, shortest = HUGE_VAL;
	struct box *rest = NULL;
	for (size_t axis = 0; !lattice && axis < dims; axis++)
		shortest = flat[axis] || box->periods[axis] == 0 ? shortest : MIN(shortest, box->periods[axis]);
	if (!lattice)
		return shortest;
	for (size_t i = 0; i < lattice->rank * dims; i++)
		if (!flat[i % dims] && lattice->basis[i / dims][i % dims] != 0)
			memcpy(edges + i / dims * dims, lattice->basis[i / dims], dims * sizeof *edges);
	shortest = box_make(&rest, edges, dims * dims, dims) ? box->shortest : rest ? rest->shortest : HUGE_VAL;
	box_free(rest);
	return shortest;
}

bool box_equal(const struct box *a, const struct box *b)
{
	if (!a || !b)
		return a == b;
	bool equal = !a->lattice == !b->lattice;
	for (size_t i = 0; equal && i < a->dims; i++) {
		equal = a->periods[i] == b->periods[i];
		for (size_t axis = 0; a->lattice && b->lattice && axis < a->dims; axis++)
			equal &= a->lattice->basis[i][axis] == b->lattice->basis[i][axis];
	}
	return equal;
}

double box_offset(const struct box *box, const double *from, const double *to, double *offset)
{
	for (size_t axis = 0; axis < box->dims; axis++)
		offset[axis] = box_wrap(to[axis] - from[axis], box->lattice ? 0 : box->periods[axis]);
	return box->lattice ? nearest_image(box, offset, false) : dot(offset, offset, box->dims);
}

void box_flatten(const struct box *box, const double *position, double *flat)
{
	for (size_t axis = 0; axis < box->dims; axis++) {
		const double period = box->periods[axis];
		const double value = box_wrap(
			box->lattice ? dot(box->lattice->axes[axis], position, box->dims) : position[axis], period);
		flat[axis] = value < 0 ? value + period : value;
	}
}
