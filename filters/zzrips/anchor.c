#include "filters/zzrips/anchor.h"

#include <float.h>
#include <math.h>

#define THINNEST_SKIN 1e-4
#define THICKEST_SKIN 1e-2 /* beyond this, to test the suspects costs more than to search */

enum {
	SURVEY_COST = 8,     /* about as much as the search of so many frames */
	RESTLESS_SHARE = 10, /* at most one point in so many may drift by half the thickest skin */
	MOST_FAILURES = 8,
};

float *anchor_drifts(const struct anchor *anchor, const struct cloud *cloud, double radius)
{
	const size_t dims = cloud->dims;
	if (cloud->count != anchor->count || dims != anchor->dims || !box_equal(cloud->box, anchor->box))
		return NULL;
	float *drifts = NEW(float, cloud->count);
	double *offset = NEW(double, dims);
	for (size_t point = 0; point < cloud->count; point++) {
		const double *ends[] = {anchor->coordinates.at + point * dims, cloud->positions[point]};
		bool moved = false;
		for (size_t axis = 0; axis < dims; axis++)
			moved |= ends[0][axis] != ends[1][axis];
		if (!moved)
			continue;
		const struct cloud pair = {dims, 2, ends, cloud->box};
		const double drift =
			(sqrt(cloud_square(&pair, 0, 1, offset)) + cloud_slack(&pair) * sqrt((double)dims)) / radius;
		drifts[point] = (float)MIN(drift, 1.0) + FLT_MIN;
	}
	free(offset);
	return drifts;
}

/* Four times the farthest drift of a calm point, within the bounds, or 0 if too many are not calm. */
static float fitting_skin(const struct anchor *anchor, const struct cloud *cloud, double radius)
{
	float *drifts = anchor_drifts(anchor, cloud, radius);
	double skin = THINNEST_SKIN;
	size_t restless = 0;
	if (!drifts)
		return 0;
	for (size_t point = 0; point < cloud->count; point++)
		if (drifts[point] > THICKEST_SKIN / 2)
			restless++;
		else
			skin = MAX(skin, 4.0 * drifts[point]);
	free(drifts);
	return restless * RESTLESS_SHARE <= cloud->count ? (float)MIN(skin, THICKEST_SKIN) : 0;
}

static void *copy_of(const void *items, size_t size)
{
	return items ? memcpy(NEW(char, size), items, size) : NULL;
}

static void release(struct anchor *anchor)
{
	if (anchor->box) {
		free(anchor->box->periods);
		free(anchor->box->lattice);
	}
	free(anchor->box);
	survey_clear(&anchor->survey);
}

static void move_to(struct anchor *anchor, const struct cloud *cloud)
{
	release(anchor);
	anchor->age = 0;
	anchor->count = cloud->count;
	anchor->dims = cloud->dims;
	RESIZE(anchor->coordinates, cloud->count * cloud->dims);
	for (size_t point = 0; point < cloud->count; point++)
		memcpy(anchor->coordinates.at + point * cloud->dims, cloud->positions[point],
		       cloud->dims * sizeof(double));
	anchor->box = copy_of(cloud->box, sizeof *cloud->box);
	if (cloud->box) {
		anchor->box->periods = copy_of(cloud->box->periods, cloud->dims * sizeof(double));
		anchor->box->lattice = copy_of(cloud->box->lattice, sizeof(struct lattice));
	}
}

/* A survey is made once the searches that it would have spared have cost as much as it does. */
static void consider_survey(struct anchor *anchor, const struct cloud *cloud, const struct ball_rule *rule,
			    size_t effort, unsigned threads)
{
	const float skin = fitting_skin(anchor, cloud, rule->radius);
	if (skin > 0 && anchor->age < (size_t)SURVEY_COST << anchor->failures)
		return;
	move_to(anchor, cloud);
	if (skin > 0) {
		anchor->plain_effort = effort;
		anchor->failures += anchor->failures < MOST_FAILURES;
		survey_make(&anchor->survey, cloud, rule, skin, MIN(rule->max_cliques, SURVEY_COST * effort), threads);
	}
}

/* A survey is kept while it spares a tenth of the effort. */
void anchor_review(struct anchor *anchor, const struct cloud *cloud, const struct ball_rule *rule, size_t frames,
		   size_t effort, unsigned threads)
{
	if (rule->largest < 3 || cloud->count < 3 || rule->radius < 1e-100)
		return;
	if (anchor->survey.tasks) {
		if (anchor->age > 4 * (size_t)SURVEY_COST)
			anchor->failures = 0;
		if (effort >= anchor->plain_effort - anchor->plain_effort / 10)
			move_to(anchor, cloud);
	} else {
		consider_survey(anchor, cloud, rule, effort, threads);
	}
	anchor->age += frames;
}

void anchor_free(struct anchor *anchor)
{
	release(anchor);
	free(anchor->coordinates.at);
}
