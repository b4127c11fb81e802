#include "filters/zzlevel/stars.h"

#include "common/base/radix_sort.h"

static uint64_t by_turn(const void *item)
{
	const struct incidence *incidence = item;
	return incidence->turn;
}

Incidences list_incidences(const struct triangulation *complex, const uint32_t *turns, size_t first)
{
	Incidences list = {0};
	for (uint8_t size = 2; size <= 4; size++)
		for (uint32_t i = 0; i < count_cells(complex, size); i++) {
			Vertex corners[4];
			list_corners_of(complex, size, i, corners);
			for (uint8_t k = 0; k < size; k++) {
				const struct incidence incidence = {turns ? turns[corners[k]] : corners[k], i, size, k};
				if (incidence.turn >= first)
					APPEND(list, incidence);
			}
		}
	SORT(list, by_turn);
	return list;
}

void list_corners_of(const struct triangulation *complex, size_t size, size_t index, Vertex *corners)
{
	if (size == 2) {
		corners[0] = complex->edges.at[index].u;
		corners[1] = complex->edges.at[index].v;
	} else if (size == 3) {
		memcpy(corners, complex->triangles.at[index].corners, 3 * sizeof *corners);
	} else {
		memcpy(corners, complex->tetrahedra.at + 4 * index, 4 * sizeof *corners);
	}
}

size_t count_cells(const struct triangulation *complex, size_t size)
{
	return size == 2 ? complex->edges.count : size == 3 ? complex->triangles.count : complex->tetrahedra.count / 4;
}
