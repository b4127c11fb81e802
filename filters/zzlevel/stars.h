/* The star of each vertex of a triangulation: its edges, triangles and tetrahedra. */
#ifndef ZZLEVEL_STARS_H
#define ZZLEVEL_STARS_H

#include "filters/zzlevel/triangles.h"

/* A cell at one of its vertices. */
struct incidence {
	uint32_t turn;	/* of that vertex */
	uint32_t index; /* among the cells of its size */
	uint8_t size, corner;
};

typedef ARRAY(struct incidence) Incidences;

/* By turn from the first on, and then by size and index. With no turns, each vertex's is its number. */
Incidences list_incidences(const struct triangulation *complex, const uint32_t *turns, size_t first);

/* Writes the cell's corners, rising. */
void list_corners_of(const struct triangulation *complex, size_t size, size_t index, Vertex *corners);

size_t count_cells(const struct triangulation *complex, size_t size);

#endif
