#include "filters/zzrips/star_search.h"

#include "filters/zzrips/ball_fit.h"

#include <float.h>
#include <math.h>

#define TIE (1 + 1e-9)	    /* squared lengths within this factor may be equal */
#define LEAST_RADIUS 1e-150 /* below this squares underflow, and every clique is taken to fit */

enum { BUNDLES_A_ROUND = 256 };

typedef ARRAY(float) Floats;

/* The tetrahedra on one triangle whose last places lie in one run of lanes. */
struct bundle {
	uint32_t high, middle;
	uint8_t lanes; /* those that are cliques, and once judged, those that may block */
	uint8_t sure;  /* and those that do */
};

/* Lengths are in radii. Each row of floats has `stride` of them, a whole number of LANES. */
struct star_search {
	const struct cloud *cloud;
	const struct star *stars;
	const struct ball_rule *rule;
	size_t largest; /* that a blocker can be */
	bool has_avx2;

	const struct star *star;
	Indices *found;
	size_t width, stride, cliques;
	float doubt;	 /* more than the error of any square or product below */
	Reals offsets;	 /* by place, from the star's point */
	Floats axes;	 /* the same, with a row for each axis */
	Floats squares;	 /* of their lengths */
	Floats products; /* for each run of lanes, those of each later place with it; only for tetrahedra */
	ARRAY(struct bundle) bundles;
	Words common; /* two rows for each size of a clique */
	struct fit fit;
};

/* As with an edge, points that were typed to fit do so in spite of the rounding of their own coordinates. */
static double slack_at(const struct star_search *search, Vertex point)
{
	const struct cloud *cloud = search->cloud;
	const double radius = search->rule->radius,
		     size = cloud_magnitude(cloud, point) + (cloud->box ? cloud->box->size : 0);
	return 8 * DBL_EPSILON * ((size + 2 * radius) * sqrt((double)cloud->dims) + radius * ((double)cloud->dims + 8));
}

static ALWAYS_INLINE void list_offsets(struct star_search *search, Vertex point, size_t dims)
{
	const struct cloud *cloud = search->cloud;
	const double radius = search->rule->radius, slack = slack_at(search, point),
		     scale = radius < LEAST_RADIUS ? 0 : 1 / (radius + slack);
	const size_t degree = search->star->degree, stride = search->stride = (degree + LANES - 1) / LANES * LANES;
	search->doubt = scale > 0 ? (float)(16 * slack * scale) + 2 * FLT_EPSILON * (float)(dims + 8) : HUGE_VALF;
	RESIZE(search->offsets, degree * dims);
	search->fit.offsets = search->offsets.at;
	RESIZE(search->axes, stride * dims);
	RESIZE(search->squares, stride);
	const double *origin = cloud->positions[point];
	const struct box *box = cloud->box;
	const struct edge *edges = search->star->edges;
	float *axes = search->axes.at, *squares = search->squares.at;
	for (size_t row = 0; row <= dims; row++)
		memset((row < dims ? axes + row * stride : squares) + stride - LANES, 0, LANES * sizeof(float));
	for (size_t place = 0; place < degree; place++) {
		const double *position = cloud->positions[edges[place].v];
		double *offset = search->offsets.at + place * dims, square = 0;
		if (box && box->lattice)
			box_offset(box, origin, position, offset);
		for (size_t axis = 0; axis < dims; axis++) {
			const double along = scale * (box && box->lattice ? offset[axis]
									  : box_wrap(position[axis] - origin[axis],
										     box ? box->periods[axis] : 0));
			offset[axis] = along;
			axes[axis * stride + place] = (float)along;
			square += along * along;
		}
		squares[place] = (float)square;
	}
}

/* For the star's point and those at these places. */
static bool blocks(struct star_search *search, const uint32_t *places, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (!fit_extend(&search->fit, i, places[i]))
			return false;
	return fit_blocks(&search->fit, count);
}

static void add_blocker(struct star_search *search, const uint32_t *places, size_t count)
{
	PUSH(*search->found, (uint32_t)count);
	for (size_t i = 0; i < count; i++)
		PUSH(*search->found, places[i]);
}

/* ---- triangles ---- */

static bool are_joined(const struct star_search *search, size_t high, size_t low)
{
	const struct edge *edges = search->star->edges;
	const struct star *star = &search->stars[edges[low].v];
	return star->degree && star->edges[place_in_star(star, edges[high].v)].v == edges[high].v;
}

/* Whether the nearest images of two joined neighbours are too far apart, so that their triangle goes round the box. */
static bool wraps(const struct star_search *search, size_t high, size_t low)
{
	const size_t dims = search->cloud->dims;
	const double *a = search->offsets.at + high * dims, *b = search->offsets.at + low * dims;
	double square = 0;
	for (size_t axis = 0; search->cloud->box && axis < dims; axis++)
		square += (a[axis] - b[axis]) * (a[axis] - b[axis]);
	return square > 4 * TIE;
}

/* The lanes are the places from `first` on. Returns those of the doubted ones that make a triangle. */
static uint64_t settle_triangles(struct star_search *search, size_t high, size_t first, uint64_t doubted)
{
	uint64_t fits = 0;
	for (; doubted; doubted &= doubted - 1) {
		const size_t low = first + lowest_bit(doubted);
		if (are_joined(search, high, low) && !wraps(search, high, low) &&
		    !blocks(search, (const uint32_t[]){(uint32_t)high, (uint32_t)low}, 2))
			fits |= bit(low - first);
	}
	return fits;
}

static ALWAYS_INLINE void add_squares(const float *ends, float start, float *restrict sums)
{
	for (size_t lane = 0; lane < LANES; lane++)
		sums[lane] += (ends[lane] - start) * (ends[lane] - start);
}

static ALWAYS_INLINE void list_products(float a, const float *restrict b, const float *restrict c,
					float *restrict products)
{
	for (size_t lane = 0; lane < LANES; lane++)
		products[lane] = (a + b[lane] - c[lane]) / 2;
}

/* Those whose lower place is in one run of lanes. */
static ALWAYS_INLINE void find_triangles(struct star_search *search, size_t first, size_t dims, enum simd simd)
{
	const size_t degree = search->star->degree, stride = search->stride, width = search->width;
	const float *axes = search->axes.at, *squares = search->squares.at, doubt = search->doubt;
	float *products = search->products.at;
	uint64_t *words = search->star->rows + first / 64;
	size_t cliques = 0;
	for (size_t high = first + 1, lanes = 1; high < degree; high++, lanes = (uint8_t)(2 * lanes + 1)) {
		const float own = squares[high], *others = squares + first;
		float across[LANES] = {0}, margins[LANES];
		for (size_t axis = 0; axis < dims; axis++)
			add_squares(axes + axis * stride + first, axes[axis * stride + high], across);
		judge_triangles(own, others, across, margins);
		const struct verdicts verdicts = verdicts_of(margins, doubt, simd);
		if (products)
			list_products(own, others, across, products + first * degree + high * LANES);
		const uint64_t doubted = lanes & ~(uint64_t)(verdicts.fits | verdicts.fails),
			       fits = (lanes & verdicts.fits) |
				      (doubted ? settle_triangles(search, high, first, doubted) : 0);
		words[high * width] |= fits << first % 64;
		cliques += count_bits(fits);
	}
	search->cliques += cliques;
}

/* ---- larger simplices ---- */

/* Lists the bundles whose highest place is this one. A few are empty. */
static ALWAYS_INLINE size_t list_bundles(const uint64_t *rows, size_t width, size_t high, size_t first,
					 struct bundle *bundles)
{
	const uint64_t *words = rows + first / 64, own = words[high * width] & UINT64_C(0xff) << first % 64;
	uint64_t above = own ^ -own; /* the bits above its lowest */
	size_t count = 0;
	for (size_t word = first / 64; own && word < width; word++, above = UINT64_MAX)
		for (uint64_t row = rows[high * width + word] & above; row; row &= row - 1) {
			const size_t middle = 64 * word + lowest_bit(row);
			bundles[count++] = (struct bundle){(uint32_t)high, (uint32_t)middle,
							   (uint8_t)((own & words[middle * width]) >> first % 64), 0};
		}
	return count;
}

/* No branch waits for the arithmetic. */
static ALWAYS_INLINE void judge_bundles(struct star_search *search, size_t first, size_t count, enum simd simd)
{
	const size_t degree = search->star->degree;
	const float *squares = search->squares.at, *products = search->products.at, *run = products + first * degree,
		    doubt = search->doubt;
	struct bundle *bundles = search->bundles.at;
	size_t cliques = 0;
	for (struct bundle *bundle = bundles; bundle < bundles + count; bundle++) {
		const size_t high = bundle->high, middle = bundle->middle;
		const struct gram gram = {squares[high],
					  squares[middle],
					  products[middle / LANES * LANES * degree + high * LANES + middle % LANES],
					  squares + first,
					  run + high * LANES,
					  run + middle * LANES};
		float margins[LANES];
		judge_tetrahedra(gram, margins);
		const struct verdicts verdicts = verdicts_of(margins, doubt, simd);
		cliques += count_bits(bundle->lanes);
		bundle->lanes &= (uint8_t)~verdicts.fits;
		bundle->sure = (uint8_t)verdicts.fails;
	}
	search->cliques += cliques;
}

static void settle_bundles(struct star_search *search, size_t first, size_t count)
{
	for (const struct bundle *bundle = search->bundles.at; bundle < search->bundles.at + count; bundle++)
		for (uint64_t suspects = bundle->lanes; suspects; suspects &= suspects - 1) {
			const unsigned lane = lowest_bit(suspects);
			const uint32_t places[] = {bundle->high, bundle->middle, (uint32_t)(first + lane)};
			if (bundle->sure >> lane & 1 || blocks(search, places, 3))
				add_blocker(search, places, 3);
		}
}

/* Those whose lowest place is in one run of lanes. */
static ALWAYS_INLINE void find_tetrahedra(struct star_search *search, size_t first, size_t width, enum simd simd)
{
	const struct star *star = search->star;
	for (size_t high = first + 2; high < star->degree && search->cliques <= search->rule->max_cliques;) {
		size_t count = 0;
		for (; high < star->degree && count < BUNDLES_A_ROUND; high++)
			count += list_bundles(star->rows, width, high, first, search->bundles.at + count);
		judge_bundles(search, first, count, simd);
		settle_bundles(search, first, count);
	}
}

/* For blockers of five or more vertices: tries each of the `common` places after the `count` of the fit. A face of a
 * blocker has a circumradius of at most 1. */
static void find_beyond(struct star_search *search, size_t count, const uint64_t *common)
{
	const size_t width = search->width;
	struct fit *fit = &search->fit;
	uint64_t *kept = search->common.at + 2 * count * width, *next = kept + width;
	memset(kept, 0, width * sizeof *kept);
	for (size_t word = 0; word < width; word++)
		for (uint64_t rest = common[word]; rest && search->cliques <= search->rule->max_cliques;
		     rest &= rest - 1) {
			const uint32_t place = (uint32_t)(64 * word + lowest_bit(rest));
			search->cliques += count >= 3;
			if (!fit_extend(fit, count, place))
				continue;
			if (count >= 3 && fit_blocks(fit, count + 1))
				add_blocker(search, fit->places, count + 1);
			if (fit->squares[count] > 1 || count + 2 == search->largest)
				continue;
			kept[word] |= bit(place);
			for (size_t i = 0; i < width; i++)
				next[i] = kept[i] & search->star->rows[place * width + i];
			find_beyond(search, count + 1, next);
		}
}

/* ---- a star ---- */

static ALWAYS_INLINE void search_in(struct star_search *search, Vertex point, size_t dims, enum simd simd)
{
	list_offsets(search, point, dims);
	const size_t degree = search->star->degree;
	if (search->largest > 3) {
		RESIZE(search->products, degree * search->stride);
		RESIZE(search->bundles, BUNDLES_A_ROUND + degree);
	}
	for (size_t first = 0; first + 1 < degree; first += LANES)
		find_triangles(search, first, dims, simd);
	for (size_t first = 0; search->largest > 3 && first + 2 < degree; first += LANES)
		if (search->width == 1)
			find_tetrahedra(search, first, 1, simd);
		else
			find_tetrahedra(search, first, search->width, simd);
}

/* The plane and space get loops of constant length. */
static ALWAYS_INLINE void search_by_lanes(struct star_search *search, Vertex point, enum simd simd)
{
	if (search->cloud->dims == 2)
		search_in(search, point, 2, simd);
	else if (search->cloud->dims == 3)
		search_in(search, point, 3, simd);
	else
		search_in(search, point, search->cloud->dims, simd);
}

FOR_AVX2 static void search_with_avx2(struct star_search *search, Vertex point)
{
	search_by_lanes(search, point, SIMD_AVX2);
}

size_t search_star(struct star_search *search, Vertex point, Indices *found)
{
	const struct star *star = search->star = &search->stars[point];
	if (star->degree < 2)
		return 0;
	search->found = found;
	search->width = row_width(star->degree);
	search->cliques = 0;
	if (search->has_avx2)
		search_with_avx2(search, point);
	else
		search_by_lanes(search, point, SIMD_NONE);
	if (search->largest <= 4)
		return search->cliques;
	RESIZE(search->common, 2 * search->largest * search->width);
	for (uint32_t high = 3; high < star->degree; high++)
		if (fit_extend(&search->fit, 0, high))
			find_beyond(search, 1, star->rows + high * search->width);
	return search->cliques;
}

struct star_search *star_search_new(const struct cloud *cloud, const struct star *stars, const struct ball_rule *rule)
{
	struct star_search *search = NEW(struct star_search, 1);
	search->cloud = cloud;
	search->fit.dims = cloud->dims;
	search->fit.along = allocate(MIN(rule->largest, cloud->dims + 2), sizeof *search->fit.along);
	search->stars = stars;
	search->rule = rule;
	search->largest = MIN(rule->largest, cloud->dims + 1);
	search->has_avx2 = simd_widest() != SIMD_NONE;
	return search;
}

void star_search_free(struct star_search *search)
{
	if (!search)
		return;
	free(search->fit.along);
	free(search->offsets.at);
	free(search->axes.at);
	free(search->squares.at);
	free(search->products.at);
	free(search->bundles.at);
	free(search->common.at);
	free(search);
}
