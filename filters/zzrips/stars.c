#include "filters/zzrips/stars.h"

#include "common/base/threads.h"
#include "filters/zzrips/star_search.h"

#include <stdatomic.h>

enum { POINTS_A_TASK = 512, PAIRS_A_CLIQUE = 16 }; /* so many pairs of neighbours count as a clique that is met */

struct star_job {
	const struct cloud *cloud;
	const struct ball_rule *rule;
	struct known_stars known;
	struct stars *stars;
	struct star_search **searches; /* for each worker */
	atomic_size_t cliques;
};

static size_t task_count(const struct stars *stars)
{
	return (stars->count + POINTS_A_TASK - 1) / POINTS_A_TASK;
}

static bool is_known(const struct star_job *job, size_t point)
{
	if (!job->known.stayed || !job->known.stayed[point])
		return false;
	const struct star *star = &job->stars->at[point], *known = &job->known.stars->at[point];
	bool same = star->degree == known->degree;
	for (size_t place = 0; same && place < star->degree; place++)
		same = star->edges[place].v == known->edges[place].v && job->known.stayed[star->edges[place].v];
	return same;
}

/* As search_star. */
static size_t copy_star(const struct star *known, const struct star *star, Indices *found)
{
	memcpy(star->rows, known->rows, star->degree * row_width(star->degree) * sizeof *star->rows);
	for (size_t i = 0; i < known->blockers_length; i++)
		PUSH(*found, known->blockers[i]);
	return known->cliques;
}

static void search_task(void *context, size_t task, unsigned worker)
{
	struct star_job *job = context;
	struct star *stars = job->stars->at;
	const size_t first = task * POINTS_A_TASK, end = MIN(first + POINTS_A_TASK, job->stars->count);
	Indices found = {0};
	size_t cliques = 0;
	if (!job->searches[worker])
		job->searches[worker] = star_search_new(job->cloud, stars, job->rule);
	RESERVE(found, 1);
	for (size_t point = first; point < end && job->cliques + cliques <= job->rule->max_cliques; point++) {
		const size_t before = found.count;
		const size_t met = is_known(job, point) ? copy_star(&job->known.stars->at[point], &stars[point], &found)
							: search_star(job->searches[worker], (Vertex)point, &found);
		cliques += met;
		stars[point].cliques = (uint32_t)MIN(met, (size_t)UINT32_MAX);
		stars[point].blockers_length = narrow_index(found.count - before, "blockers");
	}
	for (size_t point = first, start = 0; point < end; start += stars[point++].blockers_length)
		stars[point].blockers = found.at + start;
	job->stars->blockers[task] = found;
	job->cliques += cliques;
}

/* Gives each star its edges and room for its rows. False if they have too many pairs of neighbours. */
static bool lay_out(struct stars *stars, const Edges *graph, const struct ball_rule *rule)
{
	uint64_t all_pairs = 0;
	size_t words = 0;
	for (size_t i = graph->count; i--;) {
		stars->at[graph->at[i].u].edges = graph->at + i;
		stars->at[graph->at[i].u].degree++;
	}
	for (const struct star *star = stars->at; star < stars->at + stars->count; star++) {
		const uint64_t pairs = (uint64_t)star->degree * star->degree / 2;
		all_pairs += pairs;
		if (pairs > rule->max_cliques || all_pairs / PAIRS_A_CLIQUE > rule->max_cliques)
			return false;
		words += star->degree * row_width(star->degree);
	}
	uint64_t *rows = stars->rows = NEW(uint64_t, words);
	for (struct star *star = stars->at; star < stars->at + stars->count; star++) {
		star->rows = rows;
		rows += star->degree * row_width(star->degree);
	}
	return true;
}

bool stars_find(struct stars *stars, const struct cloud *cloud, const Edges *graph, const struct ball_rule *rule,
		struct known_stars known, unsigned threads)
{
	stars->count = cloud->count;
	stars->at = NEW(struct star, stars->count);
	stars->blockers = NEW(Indices, task_count(stars));
	if (!lay_out(stars, graph, rule))
		return false;
	struct star_job job = {cloud, rule, known, stars, NEW(struct star_search *, threads), 0};
	parallel_for(threads, task_count(stars), search_task, &job);
	for (size_t worker = 0; worker < threads; worker++)
		star_search_free(job.searches[worker]);
	free(job.searches);
	return job.cliques <= rule->max_cliques;
}

/* Both lists fall. */
static bool holds(const uint32_t *places, size_t count, const uint32_t *blocker)
{
	size_t shared = 0;
	for (size_t i = 0; i < count && shared < blocker[0]; i++)
		shared += places[i] == blocker[1 + shared];
	return shared == blocker[0];
}

bool stars_have_clique(const struct stars *stars, const Vertex *points, size_t count)
{
	for (size_t later = 2; later < count; later++) {
		const struct star *star = &stars->at[points[later]];
		uint32_t places[DIM_LIMIT + 1];
		for (size_t i = 0; i < later; i++) {
			places[i] = place_in_star(star, points[i]);
			for (size_t j = 0; j < i; j++)
				if (!star_has_triangle(star, places[j], places[i]))
					return false;
		}
		for (size_t i = 0; later >= 3 && i < star->blockers_length; i += 1 + star->blockers[i])
			if (star->blockers[i + 1] >= places[later - 3] && star->blockers[i + 1] <= places[0] &&
			    holds(places, later, star->blockers + i))
				return false;
	}
	return true;
}

void stars_clear(struct stars *stars)
{
	for (size_t task = 0; task < task_count(stars); task++)
		free(stars->blockers[task].at);
	free(stars->blockers);
	free(stars->rows);
	free(stars->at);
	*stars = (struct stars){0};
}
