/* The vertices of a cycle's cells, and their order by label. */
#ifndef ZZSLICE_CYCLE_VERTICES_H
#define ZZSLICE_CYCLE_VERTICES_H

#include "filters/zzslice/slicer.h"

/* A zeroed one can be listed again and again. */
struct cycle_vertices {
	Spans listed;  /* cell by cell */
	Indices order; /* the same, sorted */
};

void list_vertices(struct cycle_vertices *vertices, const struct slicer *slicer, const Chain *cycle);

static inline struct span sorted_vertex(const struct cycle_vertices *vertices, size_t place)
{
	return vertices->listed.at[vertices->order.at[place]];
}

static inline bool is_repeat(const struct cycle_vertices *vertices, size_t place)
{
	return place && span_equal(sorted_vertex(vertices, place), sorted_vertex(vertices, place - 1));
}

void cycle_vertices_free(struct cycle_vertices *vertices);

#endif
