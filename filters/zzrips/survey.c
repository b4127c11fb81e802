/* This walks the cliques as the search does, but gives each of the search's conditions a signed margin: the condition
 * holds under any drift below a positive margin, and fails under any drift below minus a negative one. Zero says
 * nothing. So the margin of several conditions together is the least of theirs. Lengths are in radii. */
#include "filters/zzrips/survey.h"

#include "common/base/sort.h"
#include "common/base/threads.h"
#include "filters/zzrips/neighbours.h"
#include "filters/zzrips/sphere.h"

#include <math.h>
#include <stdatomic.h>

#define ROUNDING 1e-6 /* a drift that outweighs all rounding, and the search's slack */

struct survey_job {
	const struct ball_rule *rule;
	struct linked_cloud linked; /* with the edges that may come */
	struct survey *survey;
	struct ball_finder **finders; /* for each worker */
	size_t most;
	atomic_size_t cliques;
};

/* A point that the search may keep to extend the simplex so far. */
struct candidate {
	uint32_t place; /* among the first vertex's links */
	double margin;	/* of being kept */
	double cover;	/* the radius of some ball that holds it and the simplex */
};

struct level {
	ARRAY(struct candidate) candidates;
	Reals centres; /* of each one's ball */
};

struct surveyor {
	const struct survey_job *job;
	struct ball_finder *finder;
	struct suspects *found;
	size_t dims, largest, cliques;
	double reach; /* a condition with a margin below minus this is never met */
	Vertex first;
	const struct link *links;	/* of that vertex */
	Reals offsets;			/* by place, from that vertex */
	uint32_t places[DIM_LIMIT];	/* of the other vertices */
	double side;			/* the length of the long edge */
	struct level levels[DIM_LIMIT]; /* the first has the long edge alone */
};

static const double *offset_at(const struct surveyor *own, uint32_t place)
{
	return own->offsets.at + place * own->dims;
}

static double distance(const struct surveyor *own, const double *a, const double *b)
{
	double sum = 0;
	for (size_t axis = 0; axis < own->dims; axis++)
		sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
	return sqrt(sum);
}

/* The simplex of the first vertex and so many places. The search itself settles a tie. */
static void add_suspect(struct surveyor *own, size_t count, double margin)
{
	Vertex vertices[DIM_LIMIT + 1];
	vertices[count] = own->first;
	for (size_t i = 0; i < count; i++)
		vertices[i] = own->links[own->places[i]].point;
	const struct edge edge = {own->first, vertices[0]};
	sort_numbers(vertices, count + 1);
	const bool clear = fabs(margin) > ROUNDING;
	const struct suspect suspect = {edge,
					clear ? (float)MIN(fabs(margin) - ROUNDING, (double)own->job->survey->skin) : 0,
					clear ? margin > 0 : search_finds(own->finder, edge, vertices, count + 1)};
	APPEND(own->found->verdicts, suspect);
	simplex_list_add(&own->found->simplices, vertices, count + 1);
}

/* Tries the simplex of the places up to this level. `tried` is the margin with which the search tries it, and `cover`
 * and `centre` give a ball that holds it. */
static void try_simplex(struct surveyor *own, size_t level, double tried, double cover, const double *centre)
{
	const bool last = level + 2 == own->largest;
	const double *offsets[DIM_LIMIT];
	struct level *next = &own->levels[level];
	own->cliques++;
	if (last && cover < 1 - own->reach)
		return;
	for (size_t i = 0; i <= level; i++)
		offsets[i] = offset_at(own, own->places[i]);
	RESIZE(next->centres, (next->candidates.count + 1) * own->dims);
	double *own_centre = next->centres.at + next->candidates.count * own->dims;
	const struct sphere sphere = sphere_through(offsets, level + 1, own->dims, own_centre);
	const double blocks = MIN(MIN(tried, sphere.inside), MIN(-sphere.within, cover < 1 ? cover - 1 : own->reach));
	if (blocks >= -own->reach)
		add_suspect(own, level + 1, blocks);
	if (last || sphere.within < -own->reach)
		return;
	const struct candidate kept = {own->places[level], MIN(tried, sphere.within),
				       sphere.inside > 0 ? sphere.radius : cover};
	if (sphere.inside <= 0)
		memcpy(own_centre, centre, own->dims * sizeof *centre);
	APPEND(next->candidates, kept);
}

/* The margin with which an edge is no longer than the long one. */
static double shorter(const struct surveyor *own, double length)
{
	return (own->side - length) / 4;
}

static void reverse(struct level *level, size_t dims)
{
	for (size_t i = 0, j = level->candidates.count; i + 1 < j--; i++) {
		SWAP(struct candidate, level->candidates.at[i], level->candidates.at[j]);
		for (size_t axis = 0; axis < dims; axis++)
			SWAP(double, level->centres.at[i * dims + axis], level->centres.at[j * dims + axis]);
	}
}

/* Pairs the candidates of the level before. The search lists the blockers of each by falling point. */
static void extend(struct surveyor *own, size_t level)
{
	const struct level *from = &own->levels[level - 1];
	for (size_t end = 1; end < from->candidates.count && own->cliques <= own->job->most; end++) {
		const struct candidate *a = &from->candidates.at[end];
		const double *at_a = offset_at(own, a->place), *centre_a = from->centres.at + end * own->dims;
		own->places[level - 1] = a->place;
		own->levels[level].candidates.count = 0;
		for (size_t i = end; i--;) {
			const struct candidate *b = &from->candidates.at[i];
			const double *at_b = offset_at(own, b->place), *centre_b = from->centres.at + i * own->dims;
			const double near = shorter(own, distance(own, at_a, at_b));
			if (near < -own->reach)
				continue;
			const double to_b = distance(own, centre_a, at_b), by_a = MAX(a->cover, to_b),
				     to_a = distance(own, centre_b, at_a), by_b = MAX(b->cover, to_a);
			own->places[level] = b->place;
			try_simplex(own, level, MIN(near, MIN(a->margin, b->margin)), MIN(by_a, by_b),
				    by_a < by_b ? centre_a : centre_b);
		}
		reverse(&own->levels[level], own->dims);
		if (own->levels[level].candidates.count > 1)
			extend(own, level + 1);
	}
}

static double length_at(const struct surveyor *own, uint32_t place)
{
	return sqrt(own->links[place].square) / own->job->rule->radius;
}

static void survey_edge(struct surveyor *own, uint32_t second)
{
	const double axes = (double)own->largest - 1, side = own->side = length_at(own, second);
	const double is_long = MIN(2 - side, side - sqrt(2 * (axes + 1) / axes)) / 2;
	const double *end = offset_at(own, second);
	Reals *middle = &own->levels[0].centres;
	if (is_long < -own->reach)
		return;
	RESIZE(*middle, own->dims);
	for (size_t axis = 0; axis < own->dims; axis++)
		middle->at[axis] = end[axis] / 2;
	own->places[0] = second;
	own->levels[1].candidates.count = 0;
	for (uint32_t place = 0; place < link_count(&own->job->linked, own->first); place++) {
		const double to_second = distance(own, end, offset_at(own, place));
		if (place == second || shorter(own, to_second) < -own->reach)
			continue;
		const double to_first = length_at(own, place), near = shorter(own, MAX(to_first, to_second)),
			     to_middle = distance(own, middle->at, offset_at(own, place));
		own->places[1] = place;
		if (near >= -own->reach)
			try_simplex(own, 1, MIN(is_long, near), MAX(side / 2, to_middle), middle->at);
	}
	extend(own, 2);
}

static void survey_task(void *context, size_t task, unsigned worker)
{
	struct survey_job *job = context;
	const struct cloud *cloud = job->linked.cloud;
	if (!job->finders[worker])
		job->finders[worker] = ball_finder_new(&job->linked, job->rule);
	struct surveyor own = {.job = job,
			       .finder = job->finders[worker],
			       .found = &job->survey->tasks[task],
			       .dims = cloud->dims,
			       .reach = job->survey->skin + ROUNDING,
			       .largest = largest_blocker(cloud, job->rule)};
	const size_t end = MIN((task + 1) * POINTS_A_TASK, cloud->count);
	for (own.first = (Vertex)(task * POINTS_A_TASK); own.first < end && job->cliques <= job->most; own.first++) {
		own.links = links_of(&job->linked, own.first);
		own.cliques = 0;
		list_offsets(&job->linked, own.first, 1 / job->rule->radius, &own.offsets);
		for (uint32_t place = 0; place < link_count(&job->linked, own.first); place++)
			if (own.links[place].point > own.first)
				survey_edge(&own, place);
		job->cliques += own.cliques;
	}
	for (size_t level = 0; level < own.largest - 1; level++) {
		free(own.levels[level].candidates.at);
		free(own.levels[level].centres.at);
	}
	free(own.offsets.at);
}

void survey_make(struct survey *survey, const struct cloud *cloud, const struct ball_rule *rule, float skin,
		 size_t most, unsigned threads)
{
	const struct edge_rule wider = {.radius = 2 * rule->radius * (1 + skin + ROUNDING), .max_edges = most};
	Edges graph = {0};
	if ((!cloud->box || 3 * wider.radius < cloud->box->shortest) &&
	    4 * cloud_slack(cloud) * sqrt((double)cloud->dims) < ROUNDING * rule->radius &&
	    find_edges(cloud, &wider, threads, &graph)) {
		struct survey_job job = {.rule = rule,
					 .linked = link_cloud(cloud, &graph),
					 .survey = survey,
					 .finders = NEW(struct ball_finder *, threads),
					 .most = most};
		survey->skin = skin;
		survey->tasks = NEW(struct suspects, survey->task_count = tasks_of(cloud));
		parallel_for(threads, survey->task_count, survey_task, &job);
		survey->cliques = job.cliques;
		if (survey->cliques > most)
			survey_clear(survey);
		for (size_t i = 0; i < threads; i++)
			ball_finder_free(job.finders[i]);
		free(job.finders);
		linked_cloud_free(&job.linked);
	}
	free(graph.at);
}

void survey_clear(struct survey *survey)
{
	for (size_t task = 0; task < survey->task_count; task++) {
		free(survey->tasks[task].verdicts.at);
		free(survey->tasks[task].simplices.at);
	}
	free(survey->tasks);
	*survey = (struct survey){0};
}
