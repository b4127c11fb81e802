/* A blocker's points are all linked to the one that it is found from. So unless that point or a neighbour has drifted
 * beyond the skin, its blockers are among the survey's suspects, and only those that have used up their margins need
 * a test. From any other point they are searched for. */
#include "filters/zzrips/balls.h"

#include "common/base/threads.h"

#include <stdatomic.h>

enum { LINK_EFFORT = 3, TEST_EFFORT = 8 }; /* to link an edge and to test a suspect, in cliques */
enum { SAMPLED_SHARE = 32 };

struct ball_job {
	const struct ball_rule *rule;
	const struct survey *survey;
	float *drifts;	/* NULL if there is no survey to go by */
	bool *searched; /* with drifts: from which points */
	struct linked_cloud linked;
	SimplexList *found;	      /* for each task */
	struct ball_finder **finders; /* for each worker */
	atomic_size_t cliques, tests;
};

static bool is_searched(const struct ball_job *job, size_t point)
{
	return !job->drifts || job->searched[point];
}

static bool needs_test(const float *drifts, const struct suspect *suspect, const uint32_t *simplex)
{
	bool beyond = false;
	for (size_t i = 1; i <= simplex[0]; i++)
		beyond |= drifts[simplex[i]] > suspect->margin;
	return beyond;
}

/* Returns whether it took a test. */
static bool try_suspect(const struct ball_job *job, struct ball_finder *finder, const struct suspect *suspect,
			const uint32_t *simplex, SimplexList *found)
{
	const bool tested = needs_test(job->drifts, suspect, simplex);
	if (tested ? search_finds(finder, suspect->edge, simplex + 1, simplex[0]) : suspect->blocks)
		simplex_list_add(found, simplex + 1, simplex[0]);
	return tested;
}

/* From the first suspects of each task. Points that tremble around a tie, as in a crystal, need very many. */
static size_t likely_tests(const struct survey *survey, const float *drifts)
{
	size_t tests = 0;
	for (const struct suspects *task = survey->tasks; task < survey->tasks + survey->task_count; task++) {
		const uint32_t *simplex = task->simplices.at;
		for (size_t i = 0; i < task->verdicts.count / SAMPLED_SHARE; i++, simplex += 1 + *simplex)
			tests += needs_test(drifts, &task->verdicts.at[i], simplex);
	}
	return tests * SAMPLED_SHARE;
}

static void find_task(void *context, size_t task, unsigned worker)
{
	struct ball_job *job = context;
	const struct suspects suspects = job->drifts ? job->survey->tasks[task] : (struct suspects){0};
	const size_t end = MIN((task + 1) * POINTS_A_TASK, job->linked.cloud->count), most = job->rule->max_cliques;
	const uint32_t *simplex = suspects.simplices.at;
	SimplexList found = {0};
	size_t cliques = 0, tests = 0, next = 0;
	if (!job->finders[worker])
		job->finders[worker] = ball_finder_new(&job->linked, job->rule);
	for (size_t point = task * POINTS_A_TASK; point < end && job->cliques + cliques <= most; point++) {
		const bool searched = is_searched(job, point);
		if (searched)
			cliques += search_from(job->finders[worker], (Vertex)point, &found);
		for (; next < suspects.verdicts.count && suspects.verdicts.at[next].edge.u == point;
		     next++, simplex += 1 + *simplex)
			if (!searched)
				tests += try_suspect(job, job->finders[worker], &suspects.verdicts.at[next], simplex,
						     &found);
	}
	job->found[task] = found;
	job->cliques += cliques;
	job->tests += tests;
}

/* A new set, of these points and their neighbours. */
static bool *widened(const bool *set, size_t count, const Edges *graph)
{
	bool *wider = memcpy(NEW(bool, count), set, count * sizeof *set);
	for (size_t i = 0; i < graph->count; i++) {
		const struct edge edge = graph->at[i];
		if (set[edge.u] | set[edge.v])
			wider[edge.u] = wider[edge.v] = true;
	}
	return wider;
}

/* Chooses the points to search from, and returns the edges that this needs. */
static Edges plan_search(struct ball_job *job, size_t count, const Edges *graph)
{
	bool *strayed = NEW(bool, count), any = false;
	Edges edges = {0};
	for (size_t point = 0; point < count; point++)
		any |= strayed[point] = job->drifts[point] > job->survey->skin;
	job->searched = strayed;
	if (!any)
		return edges;
	job->searched = widened(strayed, count, graph);
	bool *needed = widened(job->searched, count, graph);
	RESERVE(edges, graph->count);
	for (size_t i = 0; i < graph->count; i++) {
		edges.at[edges.count] = graph->at[i];
		edges.count += needed[graph->at[i].u] | needed[graph->at[i].v];
	}
	free(needed);
	free(strayed);
	return edges;
}

static void run_job(struct ball_job *job, unsigned threads, SimplexList *blockers)
{
	const size_t tasks = tasks_of(job->linked.cloud);
	job->found = NEW(SimplexList, tasks);
	job->finders = NEW(struct ball_finder *, threads);
	parallel_for(threads, tasks, find_task, job);
	for (const SimplexList *found = job->found; found < job->found + tasks; found++) {
		RESERVE(*blockers, found->count);
		if (found->count)
			memcpy(blockers->at + blockers->count, found->at, found->count * sizeof *found->at);
		blockers->count += found->count;
		free(found->at);
	}
	for (size_t i = 0; i < threads; i++)
		ball_finder_free(job->finders[i]);
	free(job->finders);
	free(job->found);
}

/* A survey only bounds the count of cliques, so near the limit the search decides. */
bool find_blockers(const struct cloud *cloud, const Edges *graph, const struct ball_rule *rule,
		   const struct anchor *anchor, unsigned threads, SimplexList *blockers, size_t *effort)
{
	struct ball_job job = {.rule = rule};
	Edges needed = {0};
	blockers->count = 0;
	if (rule->largest < 3 || graph->count < 3 || rule->radius < 1e-150)
		return true;
	if (anchor && anchor->survey.tasks) {
		job.survey = &anchor->survey;
		job.drifts = anchor_drifts(anchor, cloud, rule->radius);
		if (job.drifts && TEST_EFFORT * likely_tests(job.survey, job.drifts) > anchor->plain_effort) {
			free(job.drifts);
			job.drifts = NULL;
		}
	}
	if (job.drifts)
		needed = plan_search(&job, cloud->count, graph);
	job.linked = link_cloud(cloud, job.drifts ? &needed : graph);
	run_job(&job, threads, blockers);
	*effort += job.cliques + TEST_EFFORT * job.tests + LINK_EFFORT * (job.drifts ? needed.count : graph->count);
	const bool unsure = job.drifts && job.cliques + job.survey->cliques > rule->max_cliques;
	linked_cloud_free(&job.linked);
	free(needed.at);
	free(job.searched);
	free(job.drifts);
	return unsure ? find_blockers(cloud, graph, rule, NULL, threads, blockers, effort)
		      : job.cliques <= rule->max_cliques;
}
