/* A smallest simplex that fits in no ball of radius R has its circumcentre inside it, a circumradius above R, and faces
 * whose circumradii are at most R. By Jung's theorem, with k+1 vertices its longest edge has a square above
 * 2(k+1)/k R^2. So the search starts from each long edge, and adds nearer points while the circumradius stays within R.
 *
 * Any set of blockers gives a valid complex, so rounding cannot spoil that. Nor can it block points that fit: for any
 * weights that are positive and sum to 1, the weighted variance of the points is at most the square of the radius of
 * their smallest ball, and it is that variance which is compared. */
#include "filters/zzrips/balls.h"

#include "common/base/sort.h"
#include "common/base/threads.h"

#include <float.h>
#include <math.h>
#include <stdatomic.h>

enum { POINTS_A_TASK = 512 };

#define TIE (1 + 1e-9) /* squared lengths within this factor may be equal */
#define FLAT 1e-14     /* a squared height of this share of R^2 is rounding */

struct link {
	double square;
	uint32_t point, edge;
};

struct ball_job {
	const struct cloud *cloud;
	const struct ball_rule *rule;
	size_t largest; /* that a blocker can be */
	bool may_wrap;	/* a triangle can go round the box */
	size_t *starts; /* of each point's links; one more ends the last */
	struct link *links;
	double *offsets;	/* in a box, along each edge */
	SimplexList *found;	/* for each task */
	struct finder *finders; /* for each worker */
	atomic_size_t cliques;
};

/* A point that is near both ends of the long edge. */
struct candidate {
	const struct link *link; /* from the first end */
	double to_second;	 /* squared */
};

/* The simplex so far has its first vertex at the origin, and each later one adds an axis, as in Gram and Schmidt's
 * process. Vertex i+1 is at rows[i], and the circumcentre at `centre`. */
struct finder {
	const struct ball_job *job;
	SimplexList *found;
	uint32_t *place_of; /* for each point, 1 plus its place among the first vertex's links, or 0 */
	ARRAY(struct candidate) candidates;
	double limit, longest; /* the squares of R with its slack, and of the long edge with its own */
	size_t cliques;
	Vertex vertices[DIM_LIMIT + 1];
	const struct link *links[DIM_LIMIT];
	double (*rows)[DIM_LIMIT], centre[DIM_LIMIT];
};

static void link_points(struct ball_job *job, const Edges *graph)
{
	const struct cloud *cloud = job->cloud;
	size_t *starts = job->starts = NEW(size_t, cloud->count + 2);
	job->links = NEW(struct link, 2 * graph->count);
	job->offsets = NEW(double, cloud->dims *(cloud->box ? graph->count : 1));
	for (size_t i = 0; i < graph->count; i++) {
		starts[graph->at[i].u + 2]++;
		starts[graph->at[i].v + 2]++;
	}
	for (size_t point = 0; point < cloud->count; point++)
		starts[point + 2] += starts[point + 1];
	for (uint32_t i = 0; i < graph->count; i++) {
		const struct edge edge = graph->at[i];
		const double square =
			cloud_square(cloud, edge.u, edge.v, job->offsets + (cloud->box ? i * cloud->dims : 0));
		job->links[starts[edge.u + 1]++] = (struct link){square, edge.v, i};
		job->links[starts[edge.v + 1]++] = (struct link){square, edge.u, i};
	}
}

/* The squared distance of two neighbours of the first vertex, at their images that are nearest to it. */
static double square_between(const struct finder *finder, const struct link *a, const struct link *b)
{
	const struct cloud *cloud = finder->job->cloud;
	const double *from = cloud->box ? finder->job->offsets + a->edge * cloud->dims : cloud->positions[a->point];
	const double *to = cloud->box ? finder->job->offsets + b->edge * cloud->dims : cloud->positions[b->point];
	const double sign = cloud->box && (a->point < finder->vertices[0]) != (b->point < finder->vertices[0]) ? -1 : 1;
	double sum = 0;
	for (size_t axis = 0; axis < cloud->dims; axis++)
		sum += (to[axis] - sign * from[axis]) * (to[axis] - sign * from[axis]);
	return sum;
}

static void block(struct finder *finder, size_t size)
{
	simplex_list_add(finder->found, finder->vertices, size);
	sort_numbers(finder->found->at + finder->found->count - size, size);
}

/* The variance of the vertices under the circumcentre's barycentric weights, or 0 if it lies outside. */
static double variance(const struct finder *finder, size_t axes)
{
	double weights[DIM_LIMIT], total = 0, sum = 0;
	for (size_t i = axes; i--;) {
		double rest = finder->centre[i];
		for (size_t j = i + 1; j < axes; j++)
			rest -= weights[j] * finder->rows[j][i];
		weights[i] = rest / finder->rows[i][i];
		total += weights[i];
		if (!(weights[i] > 0 && total < 1))
			return 0;
		sum += weights[i] * finder->links[i]->square - finder->centre[i] * finder->centre[i];
	}
	return sum;
}

/* Makes a candidate the vertex after so many axes. False if it is too far from some vertex, or adds no axis. */
static bool add_axis(struct finder *finder, size_t axes, const struct candidate *candidate)
{
	const double square = candidate->link->square;
	double *row = finder->rows[axes], height = square, rest = square / 2;
	for (size_t i = 0; i < axes; i++) {
		const double apart =
			i ? square_between(finder, finder->links[i], candidate->link) : candidate->to_second;
		if (apart > finder->longest)
			return false;
		double product = (finder->links[i]->square + square - apart) / 2;
		for (size_t j = 0; j < i; j++)
			product -= finder->rows[i][j] * row[j];
		row[i] = product / finder->rows[i][i];
		height -= row[i] * row[i];
		rest -= row[i] * finder->centre[i];
	}
	if (!(height > FLAT * finder->limit))
		return false;
	row[axes] = sqrt(height);
	finder->centre[axes] = rest / row[axes];
	finder->links[axes] = candidate->link;
	finder->vertices[axes + 1] = candidate->link->point;
	return true;
}

/* The simplex has so many axes, and this squared circumradius. Tries the candidates below `end` as one more vertex. */
static void extend(struct finder *finder, size_t axes, double square, size_t end)
{
	for (size_t i = axes == 1; i < end && finder->cliques <= finder->job->rule->max_cliques; i++) {
		if (!add_axis(finder, axes, &finder->candidates.at[i]))
			continue;
		const double larger = square + finder->centre[axes] * finder->centre[axes];
		finder->cliques += axes > 1;
		if (larger <= finder->limit) {
			if (axes + 2 < finder->job->largest)
				extend(finder, axes + 1, larger, i);
		} else if (variance(finder, axes + 1) > finder->limit) {
			block(finder, axes + 2);
		}
	}
}

/* The points that are within the long edge's length of both its ends. This is the inner loop. */
static void list_candidates(struct finder *finder, const struct link *edge)
{
	const struct ball_job *job = finder->job;
	const struct link *own = job->links + job->starts[finder->vertices[0]] - 1,
			  *end = job->links + job->starts[edge->point + 1];
	const double longest = finder->longest;
	struct candidate *next = finder->candidates.at;
	for (const struct link *link = job->links + job->starts[edge->point]; link < end; link++) {
		const uint32_t place = finder->place_of[link->point];
		*next = (struct candidate){place ? own + place : edge, link->square};
		next += (place > 0) & (MAX(link->square, next->link->square) <= longest);
	}
	finder->candidates.count = (size_t)(next - finder->candidates.at);
}

/* Blocks the triangles on the long edge that do not fit, and keeps the candidates whose circumradius is within R. The
 * squared sides are in units of R^2, so that their products stay in range. */
static void try_triangles(struct finder *finder, const struct link *edge)
{
	const double unit = 1 / finder->limit, c = edge->square * unit;
	size_t kept = 0;
	for (size_t i = 0; i < finder->candidates.count; i++) {
		const struct candidate candidate = finder->candidates.at[i];
		const double a = candidate.link->square * unit, b = candidate.to_second * unit, excess = a + b - c;
		const bool within = a * b * c <= 4 * a * b - excess * excess;
		const bool wraps = finder->job->may_wrap && square_between(finder, edge, candidate.link) >
								    MAX(candidate.to_second, 4 * finder->limit) * TIE;
		finder->candidates.at[kept] = candidate;
		kept += within & !wraps;
		if (wraps | (!within & (excess > 0) & (fabs(a - b) < c))) {
			finder->vertices[2] = candidate.link->point;
			block(finder, 3);
		}
	}
	finder->cliques += finder->candidates.count;
	finder->candidates.count = kept;
}

/* As with an edge, points that were typed to fit do so in spite of the rounding of their own coordinates. */
static double radius_with_slack(const struct ball_job *job, Vertex point)
{
	const struct cloud *cloud = job->cloud;
	const double radius = job->rule->radius,
		     size = cloud_magnitude(cloud, point) + (cloud->box ? cloud->box->size : 0);
	return radius +
	       8 * DBL_EPSILON * ((size + 2 * radius) * sqrt((double)cloud->dims) + radius * ((double)cloud->dims + 8));
}

static void search_from(struct finder *finder, Vertex point)
{
	const struct ball_job *job = finder->job;
	const struct link *first = job->links + job->starts[point], *end = job->links + job->starts[point + 1];
	const double radius = radius_with_slack(job, point), axes = (double)job->largest - 1;
	const double long_square = job->may_wrap ? 0 : 2 * (axes + 1) / axes * radius * radius / TIE;
	finder->limit = radius * radius;
	finder->vertices[0] = point;
	RESIZE(finder->candidates, (size_t)(end - first));
	for (const struct link *link = first; link < end; link++)
		finder->place_of[link->point] = (uint32_t)(link - first) + 1;
	for (const struct link *edge = first; edge < end && finder->cliques <= job->rule->max_cliques; edge++) {
		if ((edge->point < point) | (edge->square <= long_square))
			continue;
		finder->longest = edge->square * TIE;
		finder->vertices[1] = edge->point;
		list_candidates(finder, edge);
		try_triangles(finder, edge);
		if (job->largest == 3 || finder->candidates.count < 2)
			continue;
		finder->links[0] = edge;
		finder->rows[0][0] = sqrt(edge->square);
		finder->centre[0] = finder->rows[0][0] / 2;
		extend(finder, 1, edge->square / 4, finder->candidates.count);
	}
	for (const struct link *link = first; link < end; link++)
		finder->place_of[link->point] = 0;
}

static void search_task(void *context, size_t task, unsigned worker)
{
	struct ball_job *job = context;
	struct finder *finder = &job->finders[worker];
	const size_t end = MIN((task + 1) * POINTS_A_TASK, job->cloud->count);
	if (!finder->job) {
		finder->place_of = NEW(uint32_t, job->cloud->count);
		finder->rows = allocate(job->largest, sizeof *finder->rows);
	}
	finder->job = job;
	finder->found = &job->found[task];
	finder->cliques = 0;
	for (size_t point = task * POINTS_A_TASK; point < end && job->cliques <= job->rule->max_cliques; point++)
		search_from(finder, (Vertex)point);
	job->cliques += finder->cliques;
}

bool find_blockers(const struct cloud *cloud, const Edges *graph, const struct ball_rule *rule, unsigned threads,
		   SimplexList *blockers)
{
	const size_t tasks = (cloud->count + POINTS_A_TASK - 1) / POINTS_A_TASK;
	blockers->count = 0;
	if (rule->largest < 3 || graph->count < 3 || rule->radius < 1e-150)
		return true;
	struct ball_job job = {.cloud = cloud,
			       .rule = rule,
			       .largest = MIN(rule->largest, MAX(cloud->dims + 1, (size_t)3)),
			       .may_wrap = cloud->box && 6 * rule->radius * TIE >= cloud->box->shortest,
			       .found = NEW(SimplexList, tasks),
			       .finders = NEW(struct finder, threads)};
	link_points(&job, graph);
	parallel_for(threads, tasks, search_task, &job);
	for (size_t task = 0; task < tasks; task++) {
		for (size_t i = 0; i < job.found[task].count; i++)
			PUSH(*blockers, job.found[task].at[i]);
		free(job.found[task].at);
	}
	for (size_t i = 0; i < threads; i++) {
		free(job.finders[i].place_of);
		free(job.finders[i].rows);
		free(job.finders[i].candidates.at);
	}
	free(job.finders);
	free(job.found);
	free(job.starts);
	free(job.links);
	free(job.offsets);
	return job.cliques <= rule->max_cliques;
}
