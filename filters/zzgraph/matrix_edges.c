#include "filters/zzgraph/matrix_edges.h"

#include "common/base/heap.h"

enum { TILE = 32 }; /* a square of entries and its mirror image fit in the cache */

#define ROUNDING 1e-6 /* relative; a little more than that of a float */

typedef ARRAY(struct partner {
	double cost;
	Vertex vertex;
}) Partners;

static bool is_worse(const void *a, const void *b)
{
	const struct partner *left = a, *right = b;
	return left->cost != right->cost ? left->cost > right->cost : left->vertex > right->vertex;
}

/* `best` is a heap, with the worst of them first. */
static void find_best(const struct weight_matrix *matrix, const struct edge_choice *choice, size_t row, Partners *best)
{
	const double *weights = matrix->weights + row * matrix->size;
	double worst = HUGE_VAL;
	best->count = 0;
	for (size_t column = 0; column < matrix->size; column++) {
		const struct partner partner = {cost_of(choice, weights[column]), matrix->vertices[column]};
		if (partner.cost > worst || partner.cost == HUGE_VAL || column == row ||
		    !within_bounds(choice, weights[column]))
			continue;
		if (best->count < choice->knn)
			HEAP_PUSH(*best, is_worse, partner);
		else if (best->count && is_worse(best->at, &partner))
			heap_replace(best->at, best->count, &partner, sizeof partner, is_worse);
		if (best->count && best->count == choice->knn)
			worst = best->at[0].cost;
	}
}

static void add_edge(Edges *edges, Vertex a, Vertex b)
{
	const struct edge edge = edge_between(a, b);
	APPEND(*edges, edge);
}

void matrix_edges(const struct weight_matrix *matrix, const struct edge_choice *choice, Edges *edges)
{
	const struct edge_choice bounds = *choice;
	const size_t size = matrix->size;
	Partners best = {0};
	edges->count = 0;
	for (size_t row = 0; row < size; row++) {
		const double *weights = matrix->weights + row * size;
		if (bounds.knn) {
			find_best(matrix, &bounds, row, &best);
			for (size_t i = 0; i < best.count; i++)
				add_edge(edges, matrix->vertices[row], best.at[i].vertex);
			continue;
		}
		for (size_t column = 0; column < size; column++) {
			const unsigned passed =
				(unsigned)(weights[column] >= bounds.least) + (weights[column] <= bounds.most);
			if (passed == 2 && column != row) /* one branch, which is rarely taken */
				add_edge(edges, matrix->vertices[row], matrix->vertices[column]);
		}
	}
	free(best.at);
	edges_sort(edges);
}

static bool differ(const struct edge_choice *choice, double a, double b)
{
	if (isnan(a) || isnan(b))
		return !isnan(a) || !isnan(b);
	return within_bounds(choice, a) != within_bounds(choice, b) || fabs(a - b) > ROUNDING * MIN(fabs(a), fabs(b));
}

bool matrix_find_asymmetry(const struct weight_matrix *matrix, const struct edge_choice *choice, struct edge *entry)
{
	const size_t size = matrix->size;
	for (size_t top = 0; top < size; top += TILE)
		for (size_t left = top; left < size; left += TILE)
			for (size_t row = top; row < MIN(top + TILE, size); row++)
				for (size_t column = MAX(left, row + 1); column < MIN(left + TILE, size); column++) {
					const double a = matrix->weights[row * size + column],
						     b = matrix->weights[column * size + row];
					if (a != b && differ(choice, a, b)) {
						*entry = (struct edge){(Vertex)row, (Vertex)column};
						return true;
					}
				}
	return false;
}
