/* The workloads that are flag complexes of a changing graph. They enumerate cliques by themselves, so
 * that a change to the product's builder cannot change the benchmark. */
#include "common/base/sort.h"
#include "tests/bench/workload/workload.h"

enum { MOST_SIZE = 5, LAYER_DIMS = 8, LAYER_NEIGHBOURS = 5, TORUS_DIMS = 4 };

struct complex {
	size_t size, words, top;
	uint64_t *links; /* a row of bits for each vertex */
	Indices common;
};

static bool linked(const struct complex *complex, Vertex a, Vertex b)
{
	return complex->links[a * complex->words + b / 64] & bit(b);
}

/* Writes each clique of `wanted` vertices that extends this one by common neighbours from `next` on. */
static void write_cliques(const struct complex *complex, char tag, Vertex *clique, size_t size, size_t wanted,
			  size_t next)
{
	if (size == wanted) {
		Vertex sorted[MOST_SIZE];
		sort_numbers(memcpy(sorted, clique, size * sizeof *clique), size);
		write_simplex(tag, sorted, size);
	}
	for (; size < MIN(wanted, MOST_SIZE) && next < complex->common.count; next++) {
		bool fits = true;
		clique[size] = complex->common.at[next];
		for (size_t i = 2; i < size; i++)
			fits &= linked(complex, clique[size], clique[i]);
		if (fits)
			write_cliques(complex, tag, clique, size + 1, wanted, next + 1);
	}
}

static void toggle(struct complex *complex, Vertex a, Vertex b)
{
	const bool present = linked(complex, a, b);
	uint64_t *row_a = complex->links + a * complex->words, *row_b = complex->links + b * complex->words;
	Vertex clique[MOST_SIZE] = {a, b};
	complex->common.count = 0;
	for (uint32_t word = 0; complex->top > 1 && word < complex->words; word++)
		for (uint64_t bits = row_a[word] & row_b[word]; bits; bits &= bits - 1)
			PUSH(complex->common, 64 * word + lowest_bit(bits));
	for (size_t dim = 1; dim <= complex->top; dim++)
		write_cliques(complex, present ? 'd' : 'i', clique, 2, present ? complex->top + 2 - dim : dim + 1, 0);
	row_a[b / 64] ^= bit(b);
	row_b[a / 64] ^= bit(a);
}

static struct complex open_complex(const struct workload *work, size_t top, bool with_vertices)
{
	const size_t words = (work->size + 63) / 64;
	write_tick(work, 0);
	for (Vertex vertex = 0; with_vertices && vertex < work->size; vertex++)
		write_simplex('i', &vertex, 1);
	return (struct complex){
		.size = work->size, .words = words, .top = top, .links = NEW(uint64_t, work->size * words)};
}

static void close_complex(struct complex *complex)
{
	free(complex->links);
	free(complex->common.at);
}

/* Moves to the wanted graph in two halves: deletions first, or insertions first. */
static void move_to(const struct workload *work, struct complex *complex, const bool *wanted, long frame,
		    bool delete_first)
{
	for (int half = 0; half < 2; half++) {
		const bool deleting = delete_first != half;
		write_tick(work, 2 * frame - 1 + half);
		for (Vertex a = 0; a < complex->size; a++)
			for (Vertex b = 0; b < a; b++)
				if (wanted[a * complex->size + b] != deleting && linked(complex, a, b) == deleting)
					toggle(complex, a, b);
	}
}

static double square(const double *places, size_t dims, size_t a, size_t b)
{
	double sum = 0;
	for (size_t i = 0; i < dims; i++)
		sum += (places[a * dims + i] - places[b * dims + i]) * (places[a * dims + i] - places[b * dims + i]);
	return sum;
}

void make_graph(struct workload *work)
{
	struct complex complex = open_complex(work, 1, true);
	Words alive = {0};
	for (long time = 1; time <= work->length; time++) {
		Vertex a = 0, b = 0;
		while (a == b || linked(&complex, a, b)) {
			a = random_below(&work->random, work->size);
			b = random_below(&work->random, work->size);
		}
		write_tick(work, time);
		toggle(&complex, a, b);
		PUSH(alive, pack(a, b));
		if (alive.count > 2 * (size_t)work->size) {
			uint64_t *chosen = &alive.at[random_below(&work->random, alive.count)];
			toggle(&complex, high_half(*chosen), low_half(*chosen));
			*chosen = alive.at[--alive.count];
		}
	}
	free(alive.at);
	close_complex(&complex);
}

void make_swarm(struct workload *work)
{
	struct swarm swarm = swarm_new(work);
	struct complex complex = open_complex(work, 2, true);
	bool *wanted = NEW(bool, complex.size *complex.size);
	for (long frame = 1; frame <= work->length; frame++) {
		swarm_move(work, &swarm);
		for (size_t a = 0; a < complex.size; a++)
			for (size_t b = 0; b < a; b++)
				wanted[a * complex.size + b] =
					square(swarm.places, 2, a, b) < swarm.reach * swarm.reach;
		move_to(work, &complex, wanted, frame, false);
	}
	free(wanted);
	swarm_free(&swarm);
	close_complex(&complex);
}

static void want_nearest(const double *places, size_t size, size_t point, double *squares, bool *wanted)
{
	for (size_t other = 0; other < size; other++)
		squares[other] = other == point ? HUGE_VAL : square(places, LAYER_DIMS, point, other);
	for (int k = 0; k < LAYER_NEIGHBOURS; k++) {
		size_t best = 0;
		for (size_t other = 1; other < size; other++)
			best = squares[other] < squares[best] ? other : best;
		squares[best] = HUGE_VAL;
		wanted[point * size + best] = wanted[best * size + point] = true;
	}
}

void make_layers(struct workload *work)
{
	const size_t size = work->size;
	double *places = NEW(double, LAYER_DIMS *size), *squares = NEW(double, size);
	bool *wanted = NEW(bool, size *size);
	for (size_t i = 0; i < LAYER_DIMS * size; i++)
		places[i] = random_gauss(&work->random);
	struct complex complex = open_complex(work, 4, true);
	for (long layer = 1; layer <= work->length; layer++) {
		for (size_t i = 0; i < LAYER_DIMS * size; i++)
			places[i] = 0.98 * places[i] + 0.2 * random_gauss(&work->random);
		memset(wanted, 0, size * size);
		for (size_t point = 0; point < size; point++)
			want_nearest(places, size, point, squares, wanted);
		move_to(work, &complex, wanted, layer, true);
	}
	free(places);
	free(squares);
	free(wanted);
	close_complex(&complex);
}

/* Links the chosen points within a squared length, or unlinks those beyond it. */
static void swell_or_shrink(struct complex *complex, const double *places, const bool *chosen, double limit,
			    bool swelling)
{
	for (Vertex a = 0; a < complex->size; a++)
		for (Vertex b = 0; chosen[a] && b < a; b++)
			if (chosen[b] && linked(complex, a, b) != swelling &&
			    (square(places, TORUS_DIMS, a, b) <= limit) == swelling)
				toggle(complex, a, b);
}

void make_oscrips(struct workload *work)
{
	double *places = NEW(double, TORUS_DIMS *(size_t)work->size), *gaps = NEW(double, work->size);
	bool *chosen = NEW(bool, work->size);
	for (size_t i = 0; i < 2 * (size_t)work->size; i++) {
		const double angle = TAU * random_uniform(&work->random);
		places[2 * i] = cos(angle);
		places[2 * i + 1] = sin(angle);
		gaps[i / 2] = 1e9;
	}
	struct complex complex = open_complex(work, 3, false);
	for (Vertex count = 1, farthest = 0; count <= work->size; count++) {
		write_tick(work, count);
		write_simplex('i', &farthest, 1);
		chosen[farthest] = true;
		swell_or_shrink(&complex, places, chosen, 10.24 * gaps[farthest], true);
		for (Vertex point = 0; point < work->size; point++)
			gaps[point] = fmin(gaps[point], square(places, TORUS_DIMS, point, farthest));
		for (Vertex point = 0; point < work->size; point++)
			farthest = gaps[point] > gaps[farthest] ? point : farthest;
		swell_or_shrink(&complex, places, chosen, 9 * gaps[farthest], false);
	}
	free(places);
	free(gaps);
	free(chosen);
	close_complex(&complex);
}

void make_updown(struct workload *work)
{
	struct complex complex = open_complex(work, 2, true);
	Words edges = {0};
	long time = 0;
	for (Vertex a = 0; a < work->size; a++)
		for (Vertex b = 0; b < a; b++)
			PUSH(edges, pack(a, b));
	for (uint32_t pass = 0; pass < 2 * work->length; pass++)
		for (size_t left = edges.count; left; left--) {
			const size_t chosen = random_below(&work->random, left);
			SWAP(uint64_t, edges.at[chosen], edges.at[left - 1]);
			write_tick(work, ++time);
			toggle(&complex, high_half(edges.at[left - 1]), low_half(edges.at[left - 1]));
		}
	free(edges.at);
	close_complex(&complex);
}
