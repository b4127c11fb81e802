#include "filters/zzrips/grid.h"

#include "common/base/threads.h"

#include <math.h>

enum {
	AXES = 3,
	FULLEST = 64,		    /* points in a bin; where there are more, a tree is faster */
	MOST_NEARBY = 14 * FULLEST, /* in a bin and half of the 26 around it */
	BINS_A_TASK = 256,
};

/* A distance that is within this share of the radius is left to cloud_within. No rounding comes near it. */
#define DOUBT 0x1p-10

struct grid {
	const struct cloud *cloud;
	double radius;
	double certain, reach; /* squared: up to the first, points are joined, and beyond the second they are not */
	struct axis {
		double low, length;
		double period; /* or 0 */
		size_t bins;
		double scale; /* bins in a unit of length */
	} axes[AXES];
	size_t bins;
	uint32_t *starts; /* of each bin's sites; one more ends the last. The first axis runs fastest. */
	struct site {
		double at[AXES];
		uint32_t point;
		uint32_t place; /* its bin, and then its place among the sites */
	} * sites;
	struct edge_sink *sink;
};

/* Lists the sites in the order of the points, and finds the extent of each axis. */
static void place_sites(struct grid *grid)
{
	const struct cloud *cloud = grid->cloud;
	for (uint32_t point = 0; point < cloud->count; point++) {
		struct site *site = &grid->sites[point];
		site->point = point;
		if (cloud->box)
			box_flatten(cloud->box, cloud->positions[point], site->at);
		else
			memcpy(site->at, cloud->positions[point], cloud->dims * sizeof *site->at);
	}
	for (size_t axis = 0; axis < cloud->dims; axis++) {
		const double period = cloud->box ? cloud->box->periods[axis] : 0;
		double low = period > 0 ? 0 : HUGE_VAL, high = period > 0 ? period : -HUGE_VAL;
		for (size_t i = 0; period == 0 && i < cloud->count; i++) {
			low = MIN(low, grid->sites[i].at[axis]);
			high = MAX(high, grid->sites[i].at[axis]);
		}
		grid->axes[axis] = (struct axis){.low = low, .length = high - low, .period = period};
	}
}

/* A periodic axis needs three bins, or else a bin would be beside another on both sides. */
static double bins_along(const struct axis *axis, double width)
{
	return MAX(floor(axis->length / width), axis->period > 0 ? 3 : 1);
}

/* The bins are wider if they would outnumber the points. */
static void cut_axes(struct grid *grid, double least_width)
{
	struct axis *axes = grid->axes;
	double width = least_width;
	while (bins_along(&axes[0], width) * bins_along(&axes[1], width) * bins_along(&axes[2], width) >
	       (double)MAX(grid->cloud->count, 27))
		width *= 1.25;
	grid->bins = 1;
	for (struct axis *axis = axes; axis < axes + AXES; axis++) {
		axis->bins = (size_t)bins_along(axis, width);
		axis->scale = (double)axis->bins / MAX(axis->length, least_width);
		grid->bins *= axis->bins;
	}
}

/* Sorts the sites by bin, in place. False if a bin is too full. */
static bool fill_bins(struct grid *grid)
{
	struct site *sites = grid->sites;
	const size_t count = grid->cloud->count;
	grid->starts = NEW(uint32_t, grid->bins + 1);
	for (struct site *site = sites; site < sites + count; site++) {
		for (size_t i = AXES; i--;) {
			const struct axis *axis = &grid->axes[i];
			const uint32_t place = (uint32_t)((site->at[i] - axis->low) * axis->scale);
			site->place = (uint32_t)(site->place * axis->bins + MIN(place, axis->bins - 1));
		}
		if (++grid->starts[site->place] > FULLEST)
			return false;
	}
	for (size_t bin = 0; bin < grid->bins; bin++)
		grid->starts[bin + 1] += grid->starts[bin];
	for (size_t i = 0; i < count; i++)
		sites[i].place = --grid->starts[sites[i].place];
	for (size_t i = 0; i < count; i++)
		for (size_t place = sites[i].place; place != i; place = sites[i].place)
			SWAP(struct site, sites[i], sites[place]);
	return true;
}

/* The sites of a bin, followed by the nearest images of those that it is measured against. */
struct nearby {
	size_t count;
	double at[AXES][MOST_NEARBY];
	uint32_t points[MOST_NEARBY];
};

static void gather_bins(const struct grid *grid, size_t first, size_t last, const double *shift, struct nearby *nearby)
{
	for (size_t i = grid->starts[first]; i < grid->starts[last + 1]; i++) {
		for (size_t axis = 0; axis < AXES; axis++)
			nearby->at[axis][nearby->count] = grid->sites[i].at[axis] + shift[axis];
		nearby->points[nearby->count++] = grid->sites[i].point;
	}
}

/* Moves by -1, 0 or 1 bins. `shift` leads to the image of the bin if that is round the box. False if there is none. */
static bool step_along(const struct axis *axis, int step, size_t *place, double *shift)
{
	*place += (size_t)step;
	const bool inside = *place < axis->bins;
	*shift = inside ? 0 : step * axis->period;
	if (!inside)
		*place = step < 0 ? axis->bins - 1 : 0;
	return inside || axis->period > 0;
}

/* Of two bins that touch, only one looks at the other: on along its own row, or into four of the eight rows around. */
static void gather_around(const struct grid *grid, size_t bin, struct nearby *nearby)
{
	static const int rows[][2] = {{0, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}};
	const struct axis *axes = grid->axes;
	const size_t x = bin % axes[0].bins, own_row = bin / axes[0].bins;
	nearby->count = 0;
	for (size_t i = 0; i < COUNT_OF(rows); i++) {
		size_t y = own_row % axes[1].bins, z = own_row / axes[1].bins;
		double shift[AXES] = {0};
		if (!step_along(&axes[1], rows[i][0], &y, &shift[1]) ||
		    !step_along(&axes[2], rows[i][1], &z, &shift[2]))
			continue;
		const size_t row = (z * axes[1].bins + y) * axes[0].bins;
		gather_bins(grid, row + x - (i && x), row + MIN(x + 1, axes[0].bins - 1), shift, nearby);
		for (int step = i ? -1 : 1; step <= 1; step += 2) {
			size_t beyond = x;
			if (step_along(&axes[0], step, &beyond, &shift[0]) && shift[0] != 0)
				gather_bins(grid, row + beyond, row + beyond, shift, nearby);
		}
	}
}

/* Joins a site to those after it. The first loop is vectorised, and the second does not branch on a distance. */
static void join_site(const struct grid *grid, const struct nearby *nearby, size_t own, struct edge_buffer *found)
{
	double squares[MOST_NEARBY], offset[AXES];
	uint32_t near[MOST_NEARBY];
	size_t count = 0;
	for (size_t i = own + 1; i < nearby->count; i++) {
		const double x = nearby->at[0][i] - nearby->at[0][own], y = nearby->at[1][i] - nearby->at[1][own],
			     z = nearby->at[2][i] - nearby->at[2][own];
		squares[i] = x * x + y * y + z * z;
	}
	for (size_t i = own + 1; i < nearby->count; i++) {
		near[count] = (uint32_t)i;
		count += squares[i] <= grid->reach;
	}
	for (size_t i = 0; i < count; i++) {
		/* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.ArraySubscript): each that is counted was set */
		const uint32_t a = nearby->points[own], b = nearby->points[near[i]];
		if (squares[near[i]] <= grid->certain || cloud_within(grid->cloud, a, b, grid->radius, offset))
			buffer_add(found, a, b);
	}
}

static void join_bins(void *context, size_t task, unsigned worker)
{
	const struct grid *grid = context;
	const size_t end = MIN((task + 1) * BINS_A_TASK, grid->bins);
	struct edge_buffer found = {.sink = grid->sink};
	struct nearby nearby;
	(void)worker;
	for (size_t bin = task * BINS_A_TASK; bin < end && !grid->sink->overflowed; bin++) {
		const size_t size = grid->starts[bin + 1] - grid->starts[bin];
		if (size)
			gather_around(grid, bin, &nearby);
		for (size_t own = 0; own < size; own++)
			join_site(grid, &nearby, own, &found);
	}
	buffer_flush(&found);
}

bool grid_join(const struct cloud *cloud, double radius, unsigned threads, struct edge_sink *sink)
{
	const double least = radius * (1 - DOUBT), most = radius * (1 + DOUBT);
	bool suits = cloud->dims <= AXES && radius > 1e-100 && 8 * cloud_slack(cloud) < radius * DOUBT;
	for (size_t axis = 0; suits && cloud->box && axis < cloud->dims; axis++)
		suits = cloud->box->periods[axis] == 0 || cloud->box->periods[axis] >= 3 * most;
	if (!suits)
		return false;
	struct grid grid = {
		.cloud = cloud,
		.radius = radius,
		.certain = cloud->box && cloud->box->lattice ? -1 : least * least, /* flattening shortens distances */
		.reach = most * most,
		.sites = NEW(struct site, cloud->count),
		.sink = sink,
	};
	place_sites(&grid);
	cut_axes(&grid, most);
	suits = fill_bins(&grid);
	if (suits)
		parallel_for(threads, (grid.bins + BINS_A_TASK - 1) / BINS_A_TASK, join_bins, &grid);
	free(grid.starts);
	free(grid.sites);
	return suits;
}
