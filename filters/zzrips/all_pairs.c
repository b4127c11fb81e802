#include "filters/zzrips/all_pairs.h"

#include "common/base/threads.h"
#include "filters/zzrips/cosines.h"

#include <float.h>
#include <math.h>

enum precision { BY_COSINE, BY_QUICK_SUM, EXACT };

/* Another point, and what is known of the squared distance to it. */
struct estimate {
	double square;
	uint32_t point;
	enum precision precision;
};

struct job {
	const struct cloud *cloud;
	struct cosines cosines;
	size_t wanted, blocks;
	double radius;
	bool whole;		  /* every squared distance is a whole number that no order of summing rounds */
	double *reach;		  /* for each point, a squared distance beyond which nothing matters */
	struct estimate *nearest; /* for each point a heap of `wanted`, the farthest first */
	pthread_mutex_t *locks;	  /* for each block of points, over the two above */
	struct edge_sink *sink;
	struct scratch {
		float *block;
		double *offset;
	} scratch[THREAD_LIMIT];
};

/* The point whose distances are being compared. */
struct origin {
	const struct job *job;
	uint32_t point;
	double *offset;
};

static double error_of(const struct origin *origin, const struct estimate *estimate)
{
	const struct cosines *cosines = &origin->job->cosines;
	if (estimate->precision == EXACT)
		return 0;
	if (estimate->precision == BY_QUICK_SUM)
		return 2 * (double)cosines->cloud->dims * DBL_EPSILON * estimate->square;
	const double a = cosines->lengths[origin->point], b = cosines->lengths[estimate->point];
	return cosines->error * (a * a + b * b) + TINY_SQUARE;
}

static void refine(const struct origin *origin, struct estimate *estimate)
{
	const struct cloud *cloud = origin->job->cloud;
	if (origin->job->whole && error_of(origin, estimate) < 0.25) {
		estimate->square = rint(estimate->square);
		estimate->precision = EXACT;
	} else if (estimate->precision == BY_COSINE) {
		estimate->square =
			quick_square(cloud->positions[origin->point], cloud->positions[estimate->point], cloud->dims);
		estimate->precision = estimate->square > 0 && !origin->job->whole ? BY_QUICK_SUM : EXACT;
	} else {
		estimate->square = cloud_square(cloud, origin->point, estimate->point, origin->offset);
		estimate->precision = EXACT;
	}
}

/* By the exact distances, and then by the points. It refines the estimates as far as it must. */
static bool is_farther(const struct origin *origin, struct estimate *a, struct estimate *b)
{
	while (a->precision != EXACT || b->precision != EXACT) {
		struct estimate *rougher = a->precision < b->precision ? a : b, *finer = rougher == a ? b : a;
		if (finer->precision == EXACT && finer->square == 0 && finer->point < rougher->point)
			return rougher == a;
		if (fabs(a->square - b->square) > error_of(origin, a) + error_of(origin, b))
			break;
		refine(origin, rougher);
	}
	return a->square != b->square ? a->square > b->square : a->point > b->point;
}

/* The comparison changes the items, so heap.h cannot serve. */
static void offer(const struct origin *origin, struct estimate candidate)
{
	const struct job *job = origin->job;
	struct estimate *heap = job->nearest + origin->point * job->wanted;
	if (is_farther(origin, heap, &candidate)) {
		*heap = candidate;
		for (size_t place = 0, child = 1; child < job->wanted; place = child, child = 2 * child + 1) {
			child += child + 1 < job->wanted && is_farther(origin, &heap[child + 1], &heap[child]);
			if (!is_farther(origin, &heap[child], &heap[place]))
				break;
			SWAP(struct estimate, heap[child], heap[place]);
		}
	}
	job->reach[origin->point] = heap->square + error_of(origin, heap);
}

static bool is_within(const struct origin *origin, struct estimate estimate)
{
	const struct job *job = origin->job;
	for (;; refine(origin, &estimate)) {
		const double error = error_of(origin, &estimate);
		if (estimate.square + error <= job->radius * job->radius)
			return true;
		if (estimate.square - error > job->reach[origin->point])
			return false;
		if (estimate.precision != BY_COSINE)
			return cloud_within(job->cloud, origin->point, estimate.point, job->radius, origin->offset);
	}
}

/* Passes the pairs of a block that may matter to their smaller points, or to their greater ones. */
static ALWAYS_INLINE void sift(const struct job *job, const struct scratch *scratch, size_t row, size_t column,
			       bool to_smaller, struct edge_buffer *found)
{
	const double *lengths = job->cosines.lengths, *reach = job->reach, error = job->cosines.error;
	const size_t end = MIN(column + BLOCK, job->cloud->count);
	for (size_t i = row; i < MIN(row + BLOCK, end); i++) {
		const float *cosines = scratch->block + (i - row) * BLOCK;
		const double length = lengths[i];
		for (size_t j = MAX(column, i + 1); j < end; j++) {
			const double sum = length * length + lengths[j] * lengths[j];
			const double square = sum - 2 * length * lengths[j] * (double)cosines[j - column];
			if (square - error * sum > reach[to_smaller ? i : j] + TINY_SQUARE)
				continue;
			const struct origin origin = {job, (uint32_t)(to_smaller ? i : j), scratch->offset};
			const struct estimate estimate = {square, (uint32_t)(to_smaller ? j : i), BY_COSINE};
			if (!found)
				offer(&origin, estimate);
			else if (is_within(&origin, estimate))
				buffer_add(found, origin.point, estimate.point);
		}
	}
}

/* A task is a pair of blocks of points. */
static void compare_blocks(void *context, size_t task, unsigned worker)
{
	struct job *job = context;
	struct scratch *scratch = &job->scratch[worker];
	const size_t row = task / job->blocks, column = task % job->blocks;
	if (row > column || job->sink->overflowed)
		return;
	if (!scratch->block)
		*scratch = (struct scratch){NEW(float, (size_t)BLOCK *BLOCK), NEW(double, job->cloud->dims)};
	cosines_block(&job->cosines, row * BLOCK, column * BLOCK, scratch->block);
	if (!job->wanted) {
		struct edge_buffer found = {.sink = job->sink};
		sift(job, scratch, row * BLOCK, column * BLOCK, true, &found);
		buffer_flush(&found);
		return;
	}
	pthread_mutex_lock(&job->locks[column]);
	sift(job, scratch, row * BLOCK, column * BLOCK, false, NULL);
	pthread_mutex_unlock(&job->locks[column]);
	pthread_mutex_lock(&job->locks[row]);
	sift(job, scratch, row * BLOCK, column * BLOCK, true, NULL);
	pthread_mutex_unlock(&job->locks[row]);
}

/* Counts and indicators tie often, and so must be cheap to settle. */
static bool has_whole_squares(const struct cloud *cloud)
{
	const double largest = sqrt(0x1p50 / (double)cloud->dims);
	for (size_t point = 0; point < cloud->count; point++)
		for (size_t axis = 0; axis < cloud->dims; axis++) {
			const double value = cloud->positions[point][axis];
			if (fabs(value) > largest || value != (double)(int32_t)value)
				return false;
		}
	return true;
}

void all_pairs(const struct cloud *cloud, size_t wanted, double radius, unsigned threads, struct edge_sink *sink)
{
	const size_t blocks = (cloud->count + BLOCK - 1) / BLOCK;
	struct edge_buffer found = {.sink = sink};
	struct job job = {
		.cloud = cloud,
		.cosines = cosines_new(cloud, threads),
		.wanted = wanted,
		.blocks = blocks,
		.radius = radius,
		.whole = has_whole_squares(cloud),
		.reach = NEW(double, cloud->count),
		.nearest = NEW(struct estimate, cloud->count * wanted),
		.locks = NEW(pthread_mutex_t, blocks),
		.sink = sink,
	};
	for (uint32_t point = 0; point < cloud->count; point++)
		job.reach[point] = wanted ? HUGE_VAL : outer_reach(cloud, cloud_magnitude(cloud, point), radius);
	for (size_t i = 0; i < cloud->count * wanted; i++)
		job.nearest[i] = (struct estimate){HUGE_VAL, NONE, EXACT};
	for (size_t i = 0; i < blocks; i++)
		pthread_mutex_init(&job.locks[i], NULL);
	parallel_for(threads, blocks * blocks, compare_blocks, &job);
	for (uint32_t point = 0; point < cloud->count; point++)
		for (size_t i = 0; i < wanted; i++)
			buffer_add(&found, point, job.nearest[point * wanted + i].point);
	buffer_flush(&found);

	for (size_t i = 0; i < blocks; i++)
		pthread_mutex_destroy(&job.locks[i]);
	for (size_t i = 0; i < threads; i++) {
		free(job.scratch[i].block);
		free(job.scratch[i].offset);
	}
	cosines_free(&job.cosines);
	free(job.reach);
	free(job.nearest);
	free(job.locks);
}
