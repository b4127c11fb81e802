/* A smallest simplex that fits in no ball of radius R has its circumcentre inside it, a circumradius above R, and faces
 * whose circumradii are at most R. By Jung's theorem, with k+1 vertices its longest edge has a square above
 * 2(k+1)/k R^2. So the search starts from each long edge, and adds nearer points while the circumradius stays within R.
 *
 * Any set of blockers gives a valid complex, so rounding cannot spoil that. Nor can it block points that fit: for any
 * weights that are positive and sum to 1, the weighted variance of the points is at most the square of the radius of
 * their smallest ball, and it is that variance which is compared. */
#include "filters/zzrips/ball_search.h"

#include <float.h>
#include <math.h>

#define TIE (1 + 1e-9) /* squared lengths within this factor may be equal */
#define FLAT 1e-14     /* a squared height of this share of R^2 is rounding */

/* A point that may extend the simplex so far. Squared lengths are in units of R^2, so their products stay in range.
 * Each vertex after the first adds an axis, by Gram and Schmidt's process; the axes are not scaled to length 1. */
struct candidate {
	uint32_t place; /* among the first vertex's links */
	double height;	/* its squared distance from the simplex's span */
	double pull;	/* with it, the circumcentre moves by pull / height times its new axis */
};

/* What is known at each size of the simplex. */
struct level {
	ARRAY(struct candidate) candidates; /* whose circumradius with the simplex is within R */
	Reals products;			    /* by place: of each point and the simplex's last axis */
	struct candidate last;		    /* the simplex's last vertex, as it was chosen */
};

struct ball_finder {
	const struct linked_cloud *linked;
	const struct ball_rule *rule;
	size_t largest; /* that a blocker can be */
	bool may_wrap;	/* a triangle can go round the box */
	SimplexList *found, trial;
	size_t cliques;
	Vertex first;
	const struct link *links; /* of that vertex */
	struct neighbour {
		double square;	/* of its distance from that vertex; infinite unless they are linked */
		uint32_t place; /* among those links */
	} * neighbours;		/* for each point */
	Reals offsets;		/* by place, from the first vertex, in units of R; for tetrahedra and small boxes */
	Indices long_edges;	/* their places */
	Indices near;		/* see list_near */
	double long_square;	/* an edge at the first vertex is long above this */
	double unit, longest;	/* 1 / R^2, and the long edge's square in that unit, each with its slack */
	struct level levels[DIM_LIMIT];
};

static ALWAYS_INLINE double offset_product(const struct ball_finder *finder, size_t a, size_t b)
{
	const size_t dims = finder->linked->cloud->dims;
	const double *left = finder->offsets.at + a * dims, *right = finder->offsets.at + b * dims;
	double sum = 0;
	if (dims == 3)
		return left[0] * right[0] + left[1] * right[1] + left[2] * right[2];
	for (size_t axis = 0; axis < dims; axis++)
		sum += left[axis] * right[axis];
	return sum;
}

static double square_at(const struct ball_finder *finder, size_t place)
{
	return finder->links[place].square * finder->unit;
}

/* Blocks the simplex of the first vertex, the last ones of so many levels, and one more. */
static ALWAYS_INLINE void block(struct ball_finder *finder, size_t levels, uint32_t place)
{
	SimplexList *found = finder->found;
	RESERVE(*found, levels + 3);
	uint32_t *record = found->at + found->count;
	Vertex vertices[DIM_LIMIT + 1];
	for (size_t i = 0; i < levels; i++)
		vertices[i] = finder->links[finder->levels[i].last.place].point;
	vertices[levels] = finder->links[place].point;
	vertices[levels + 1] = finder->first;
	record[0] = (uint32_t)levels + 2;
	for (size_t i = 0; i < levels + 2; i++) {
		size_t rank = 1;
		for (size_t j = 0; j < levels + 2; j++)
			rank += vertices[j] < vertices[i];
		record[rank] = vertices[i];
	}
	found->count += levels + 3;
}

/* The variance of that simplex under its circumcentre's barycentric weights, or 0 if the centre lies outside. */
static ALWAYS_INLINE double variance(struct ball_finder *finder, size_t levels, const struct candidate *last)
{
	double weights[DIM_LIMIT], total = 0, sum = 0, least = 1;
	uint32_t places[DIM_LIMIT];
	for (size_t i = levels + 1; i--;) {
		const struct candidate *vertex = i < levels ? &finder->levels[i].last : last;
		const double inverse = 1 / vertex->height;
		double rest = vertex->pull;
		for (size_t j = i + 1; j <= levels; j++)
			rest -= weights[j] * finder->levels[i].products.at[places[j]];
		places[i] = vertex->place;
		total += weights[i] = rest * inverse;
		least = MIN(weights[i], least);
		sum += weights[i] * square_at(finder, vertex->place) - vertex->pull * vertex->pull * inverse;
	}
	return least > 0 && total < 1 ? sum : 0;
}

static void extend(struct ball_finder *finder, size_t level, double room);

/* The candidate `end` of the level before is the new last vertex, and those before it are tried as one more. `room` is
 * 1 less the squared circumradius. */
static ALWAYS_INLINE void try_simplices(struct ball_finder *finder, size_t level, size_t end, double room)
{
	const struct candidate *from = finder->levels[level - 1].candidates.at, last = from[end];
	struct level *own = &finder->levels[level];
	const double inverse = 1 / last.height, reach = finder->longest - square_at(finder, last.place);
	double slopes[DIM_LIMIT];
	struct candidate *kept = own->candidates.at, *doubted = kept + end; /* they fill it from both ends */
	own->last = last;
	room -= last.pull * last.pull * inverse;
	for (size_t k = 0; k < level; k++)
		slopes[k] = finder->levels[k].products.at[last.place] / finder->levels[k].last.height;
	for (size_t i = 0; i < end; i++) {
		const uint32_t place = from[i].place;
		double product = offset_product(finder, last.place, place);
		const bool near = square_at(finder, place) - 2 * product <= reach;
		for (size_t k = 0; k < level; k++)
			product -= slopes[k] * finder->levels[k].products.at[place];
		const double slope = product * inverse, height = from[i].height - slope * product,
			     pull = from[i].pull - slope * last.pull;
		const bool solid = near & (height > FLAT), within = pull * pull <= room * height;
		own->products.at[place] = product;
		*kept = *doubted = (struct candidate){place, height, pull};
		kept += solid & within;
		doubted -= solid & !within & (pull > 0) & (last.pull * height > pull * product);
	}
	own->candidates.count = (size_t)(kept - own->candidates.at);
	finder->cliques += own->candidates.count;
	while (doubted++ < own->candidates.at + end)
		if (variance(finder, level + 1, doubted) > 1) {
			block(finder, level + 1, doubted->place);
			finder->cliques++;
		}
	if (level + 3 < finder->largest)
		extend(finder, level + 1, room);
}

/* Tetrahedra get a loop of their own, since their level is then a constant. */
static void extend(struct ball_finder *finder, size_t level, double room)
{
	for (size_t end = 1;
	     end < finder->levels[level - 1].candidates.count && finder->cliques <= finder->rule->max_cliques; end++)
		if (level == 1)
			try_simplices(finder, 1, end, room);
		else
			try_simplices(finder, level, end, room);
}

/* Lists the second vertex's links to the points that are within the long edge's length of both its ends. Where there
 * are only triangles to block, those in the ball that has the edge as its diameter are left out. */
static size_t list_near(struct ball_finder *finder, const struct link *edge, const struct link *links, uint32_t degree)
{
	const struct neighbour *neighbours = finder->neighbours;
	const double longest = edge->square * TIE,
		     least_sum = finder->largest == 3 && !finder->may_wrap ? edge->square : 0;
	uint32_t *near = finder->near.at;
	size_t count = 0;
	for (uint32_t i = 0; i < degree; i++) {
		const double a = neighbours[links[i].point].square, b = links[i].square;
		near[count] = i;
		count += (MAX(a, b) <= longest) & (a + b >= least_sum);
	}
	return count;
}

/* The first level, given the second vertex's links. A triangle's centre is inside it if it is acute. One that goes
 * round the box never fits. */
static void try_triangles(struct ball_finder *finder, uint32_t second, const struct link *links, uint32_t degree)
{
	const size_t count = list_near(finder, finder->links + second, links, degree);
	const double side = square_at(finder, second), inverse = 1 / side, room = 1 - side / 4;
	const double unit = finder->unit;
	struct level *own = finder->levels;
	struct candidate *kept = own->candidates.at;
	size_t blocked = 0;
	own->last = (struct candidate){second, side, side / 2};
	finder->longest = side * TIE;
	for (size_t i = 0; i < count; i++) {
		const struct link *link = links + finder->near.at[i];
		const uint32_t place = finder->neighbours[link->point].place;
		const double a = finder->neighbours[link->point].square * unit, b = link->square * unit;
		const double product = (a + side - b) / 2, height = a - product * product * inverse,
			     pull = (a + b - side) / 4;
		const bool wraps =
			finder->may_wrap && a + side - 2 * offset_product(finder, second, place) > MAX(b, 4.0) * TIE;
		const bool solid = height > FLAT, within = pull * pull <= room * height;
		own->products.at[place] = product;
		*kept = (struct candidate){place, height, pull};
		kept += solid & within & !wraps;
		finder->near.at[blocked] = place;
		blocked += wraps | (solid & !within & (pull > 0) & (fabs(a - b) < side));
	}
	own->candidates.count = (size_t)(kept - own->candidates.at);
	finder->cliques += count;
	for (size_t i = 0; i < blocked; i++)
		block(finder, 1, finder->near.at[i]);
	if (finder->largest > 3)
		extend(finder, 1, room);
}

/* As with an edge, points that were typed to fit do so in spite of the rounding of their own coordinates. */
static double radius_with_slack(const struct ball_finder *finder, Vertex point)
{
	const struct cloud *cloud = finder->linked->cloud;
	const double radius = finder->rule->radius,
		     size = cloud_magnitude(cloud, point) + (cloud->box ? cloud->box->size : 0);
	return radius +
	       8 * DBL_EPSILON * ((size + 2 * radius) * sqrt((double)cloud->dims) + radius * ((double)cloud->dims + 8));
}

static void enter_point(struct ball_finder *finder, Vertex point, const struct link *links, uint32_t degree,
			double radius)
{
	const double axes = (double)finder->largest - 1;
	finder->first = point;
	finder->links = links;
	finder->cliques = 0;
	finder->unit = 1 / (radius * radius);
	finder->long_square = finder->may_wrap ? FLAT * radius * radius : 2 * (axes + 1) / axes * radius * radius / TIE;
	RESERVE(finder->near, degree);
	for (size_t level = 0; level + 2 < finder->largest; level++) {
		RESIZE(finder->levels[level].candidates, degree);
		RESERVE(finder->levels[level].products, degree);
	}
	for (uint32_t place = 0; place < degree; place++)
		finder->neighbours[links[place].point] = (struct neighbour){links[place].square, place};
}

static void leave_point(struct ball_finder *finder, uint32_t degree)
{
	for (uint32_t place = 0; place < degree; place++)
		finder->neighbours[finder->links[place].point].square = HUGE_VAL;
}

size_t search_from(struct ball_finder *finder, Vertex point, SimplexList *found)
{
	const struct linked_cloud *linked = finder->linked;
	const struct link *links = links_of(linked, point);
	const uint32_t degree = link_count(linked, point);
	const double radius = radius_with_slack(finder, point);
	finder->found = found;
	enter_point(finder, point, links, degree, radius);
	RESERVE(finder->long_edges, degree);
	size_t count = 0;
	for (uint32_t place = 0; place < degree; place++) {
		finder->long_edges.at[count] = place;
		count += (links[place].point > point) & (links[place].square > finder->long_square);
	}
	if (count && (finder->largest > 3 || finder->may_wrap))
		list_offsets(linked, point, 1 / radius, &finder->offsets);
	for (size_t i = 0; i < count && finder->cliques <= finder->rule->max_cliques; i++) {
		const uint32_t second = finder->long_edges.at[i];
		try_triangles(finder, second, links_of(linked, links[second].point),
			      link_count(linked, links[second].point));
	}
	leave_point(finder, degree);
	return finder->cliques;
}

struct ball_finder *ball_finder_new(const struct linked_cloud *linked, const struct ball_rule *rule)
{
	const struct cloud *cloud = linked->cloud;
	struct ball_finder *finder = NEW(struct ball_finder, 1);
	finder->linked = linked;
	finder->rule = rule;
	finder->largest = largest_blocker(cloud, rule);
	finder->may_wrap = cloud->box && 6 * rule->radius * TIE >= cloud->box->shortest;
	finder->neighbours = NEW(struct neighbour, cloud->count);
	for (size_t point = 0; point < cloud->count; point++)
		finder->neighbours[point].square = HUGE_VAL;
	return finder;
}

void ball_finder_free(struct ball_finder *finder)
{
	if (!finder)
		return;
	for (size_t level = 0; level + 2 < finder->largest; level++) {
		free(finder->levels[level].candidates.at);
		free(finder->levels[level].products.at);
	}
	free(finder->neighbours);
	free(finder->offsets.at);
	free(finder->long_edges.at);
	free(finder->near.at);
	free(finder->trial.at);
	free(finder);
}

/* As an edge of the graph would be measured. False if it is none. */
static bool measure_link(const struct ball_finder *finder, Vertex from, Vertex to, struct link *link, double *offset)
{
	const double reach = 2 * finder->rule->radius;
	*link = (struct link){.square = cloud_square(finder->linked->cloud, from, to, offset), .point = to};
	return link->square <= reach * reach || cloud_within(finder->linked->cloud, from, to, reach, offset);
}

/* The arithmetic for a simplex involves its own vertices alone, so the search runs as if there were no others. */
bool search_finds(struct ball_finder *finder, struct edge edge, const Vertex *vertices, size_t count)
{
	const size_t dims = finder->linked->cloud->dims;
	const double radius = radius_with_slack(finder, edge.u), scale = 1 / radius;
	struct link of_first[DIM_LIMIT + 1], of_second[DIM_LIMIT + 1];
	uint32_t degree = 0, shared = 0, second = 0;
	RESIZE(finder->offsets, count * dims);
	for (const Vertex *point = vertices; point < vertices + count; point++) {
		double *offset = finder->offsets.at + degree * dims;
		if (*point == edge.u)
			continue;
		if (*point == edge.v)
			second = degree;
		else if (!measure_link(finder, edge.v, *point, &of_second[shared++], offset))
			return false;
		if (!measure_link(finder, edge.u, *point, &of_first[degree++], offset))
			return false;
		for (size_t axis = 0; axis < dims; axis++)
			offset[axis] *= *point < edge.u ? -scale : scale;
	}
	finder->trial.count = 0;
	finder->found = &finder->trial;
	enter_point(finder, edge.u, of_first, degree, radius);
	if (shared && of_first[second].square > finder->long_square)
		try_triangles(finder, second, of_second, shared);
	leave_point(finder, degree);
	for (size_t i = 0; i < finder->trial.count; i += 1 + finder->trial.at[i])
		if (finder->trial.at[i] == count)
			return true;
	return false;
}
