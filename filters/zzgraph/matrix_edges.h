/* The edges that a square matrix of weights gives. */
#ifndef ZZGRAPH_MATRIX_EDGES_H
#define ZZGRAPH_MATRIX_EDGES_H

#include "filters/zzgraph/edge_choice.h"

struct weight_matrix {
	size_t size;
	const double *weights;	/* row by row */
	const Vertex *vertices; /* that of each row and column */
};

/* Replaces the list by the chosen edges, sorted. Either of its two entries can choose an edge. */
void matrix_edges(const struct weight_matrix *matrix, const struct edge_choice *choice, Edges *edges);

/* Finds two mirrored entries that differ by more than rounding, or that the bounds tell apart. Returns false if there
 * are none, and else the row and the column of one of them. */
bool matrix_find_asymmetry(const struct weight_matrix *matrix, const struct edge_choice *choice, struct edge *entry);

#endif
