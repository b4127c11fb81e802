#include "filters/zzlevel/passage.h"

enum { KEPT_SLOTS = 1024 }; /* a larger table is made anew, since it would be slow to empty */

static void empty_table(struct hash_table *table)
{
	if (table->slots && table->mask < KEPT_SLOTS) {
		memset(table->slots, 0xff, (table->mask + 1) * sizeof *table->slots);
		table->count = 0;
		return;
	}
	free(table->slots);
	*table = hash_table_new(0);
}

void passage_open(struct passage *passage, const struct triangulation *complex, bool solid, int max_dim,
		  struct chapters chapters)
{
	*passage = (struct passage){.complex = complex, .largest = (size_t)max_dim + 2, .solid = solid};
	zigzag_start(&passage->writer, (struct vertex_names){.fixed = &passage->names}, max_dim, chapters);
}

int passage_finish(struct passage *passage)
{
	free(passage->ends.at);
	free(passage->cells.at);
	free(passage->degrees.at);
	free(passage->point_table.slots);
	free(passage->cell_table.slots);
	strings_free(&passage->names);
	return zigzag_finish(&passage->writer);
}

void passage_begin(struct passage *passage, Vertex apex)
{
	passage->ends.count = passage->cells.count = passage->names.text.count = passage->names.ends.count = 0;
	empty_table(&passage->point_table);
	empty_table(&passage->cell_table);
	passage->has_apex = apex != NONE;
	if (passage->has_apex) {
		PUSH(passage->ends, pack(apex, apex));
		put_vertex_name(&passage->names.text, passage->complex, apex);
		strings_end(&passage->names);
	}
}

Point passage_point(struct passage *passage, Vertex a, Vertex b)
{
	struct hash_table *table = &passage->point_table;
	const uint64_t ends = pack(MIN(a, b), MAX(a, b));
	const uint32_t hash = low_half(scramble(ends));
	for (size_t slot = hash_table_first(table, hash); hash_table_found(table, hash, &slot);
	     slot = hash_table_next(table, slot))
		if (passage->ends.at[table->slots[slot].index] == ends)
			return table->slots[slot].index;
	const Point point = narrow_index(passage->ends.count, "points in a level");
	hash_table_insert(table, hash, point);
	PUSH(passage->ends, ends);
	put_vertex_name(&passage->names.text, passage->complex, high_half(ends));
	put_char(&passage->names.text, '-');
	put_vertex_name(&passage->names.text, passage->complex, low_half(ends));
	strings_end(&passage->names);
	return point;
}

static bool has_points(const struct level_cell *cell, const Point *points, size_t size)
{
	bool same = cell->size == size;
	for (size_t i = 0; i < size; i++)
		same &= (cell->points[0] == points[i]) | (cell->points[1] == points[i]) |
			(cell->points[2] == points[i]);
	return same;
}

static uint32_t hash_of(const Point *points, size_t size)
{
	uint32_t hash = 0;
	for (size_t i = 0; i < size; i++)
		hash += low_half(scramble(points[i] + UINT64_C(1)));
	return hash;
}

static struct level_cell *find_cell(const struct passage *passage, uint32_t hash, const Point *points, size_t size)
{
	const struct hash_table *table = &passage->cell_table;
	for (size_t slot = hash_table_first(table, hash); hash_table_found(table, hash, &slot);
	     slot = hash_table_next(table, slot))
		if (has_points(&passage->cells.at[table->slots[slot].index], points, size))
			return &passage->cells.at[table->slots[slot].index];
	return NULL;
}

/* Gives these sides to the cell if it has been added. If not, the next cell must be this one. */
static bool add_to_known(struct passage *passage, const Point *points, size_t size, enum level_side sides)
{
	const uint32_t hash = hash_of(points, size);
	struct level_cell *known = find_cell(passage, hash, points, size);
	if (known)
		known->sides |= (uint8_t)sides;
	else
		hash_table_insert(&passage->cell_table, hash, narrow_index(passage->cells.count, "cells in a level"));
	return known;
}

void passage_add_cell(struct passage *passage, const Point *points, size_t size, enum level_side sides)
{
	if (size > passage->largest || (passage->solid && add_to_known(passage, points, size, sides)))
		return;
	APPEND(passage->cells,
	       (struct level_cell){{points[0], size > 1 ? points[1] : NONE, size > 2 ? points[2] : NONE},
				   (uint8_t)size,
				   (uint8_t)sides,
				   passage->has_apex && size < passage->largest});
}

/* A fan from the point whose edge sorts first. */
void passage_add_polygon(struct passage *passage, const Point *points, size_t count, enum level_side side)
{
	size_t first = 0;
	for (size_t i = 0; i < count; i++) {
		passage_add_cell(passage, points + i, 1, side);
		first = passage->ends.at[points[i]] < passage->ends.at[points[first]] ? i : first;
	}
	Point triangle[3] = {count ? points[first] : NONE};
	for (size_t i = 1; i < count; i++) {
		triangle[2] = triangle[1];
		triangle[1] = points[first + i - (first + i < count ? 0 : count)];
		passage_add_cell(passage, triangle, 2, side);
		if (i > 1) {
			passage_add_cell(passage, triangle + 1, 2, side);
			passage_add_cell(passage, triangle, 3, side);
		}
	}
}

void passage_add_simplex(struct passage *passage, const Vertex *corners, size_t count, unsigned above,
			 enum level_side side)
{
	Point points[4];
	size_t found = 0;
	for (size_t low = 0; low < count; low++)
		for (size_t high = 0; !(above >> low & 1) && high < count; high++)
			if (above >> high & 1)
				points[found++] = passage_point(passage, corners[low], corners[high]);
	if (found == 4) /* from rows into a ring */
		SWAP(Point, points[2], points[3]);
	passage_add_polygon(passage, points, found, side);
}

/* The point with the most cells among those that come or go; or 0, the vertex itself. */
static Point choose_tip(struct passage *passage)
{
	const struct level_cell *cells = passage->cells.at;
	Point tip = 0;
	RESIZE(passage->degrees, passage->ends.count);
	uint32_t *degrees = memset(passage->degrees.at, 0, passage->ends.count * sizeof *degrees);
	for (size_t i = 0; i < passage->cells.count; i++)
		for (size_t k = 0; k < cells[i].size; k++)
			degrees[cells[i].points[k]]++;
	for (size_t i = 0; i < passage->cells.count; i++)
		if (cells[i].size == 1 && cells[i].sides != BOTH && degrees[cells[i].points[0]] > degrees[tip])
			tip = cells[i].points[0];
	return tip;
}

/* A cell with the tip is the cone over one of its faces already. */
static void spare_cones(struct passage *passage, Point tip)
{
	for (struct level_cell *cell = passage->cells.at; cell < passage->cells.at + passage->cells.count; cell++) {
		Point others[3];
		size_t size = 0;
		for (size_t k = 0; k < cell->size; k++)
			if (cell->points[k] != tip)
				others[size++] = cell->points[k];
		if (size == cell->size)
			continue;
		cell->coned = false;
		if (size)
			find_cell(passage, hash_of(others, size), others, size)->coned = false;
	}
}

static void write_cone(struct passage *passage, char tag, Point tip, const struct level_cell *cell)
{
	if (cell->coned)
		zigzag_write_step(&passage->writer, tag,
				  (const Point[]){tip, cell->points[0], cell->points[1], cell->points[2]},
				  cell->size + 1U);
}

static void write_cell(struct passage *passage, char tag, const struct level_cell *cell)
{
	if (cell->sides == (tag == 'i' ? AFTER : BEFORE))
		zigzag_write_step(&passage->writer, tag, cell->points, cell->size);
}

/* A face of this cone may be any cell of the levels, so it lies between all that comes and all that goes. */
static void write_from_point(struct passage *passage, Point tip)
{
	const struct level_cell *cells = passage->cells.at;
	const size_t count = passage->cells.count;
	spare_cones(passage, tip);
	for (size_t i = 0; i < count; i++)
		write_cell(passage, 'i', &cells[i]);
	for (size_t i = 0; i < count; i++)
		write_cone(passage, 'i', tip, &cells[i]);
	for (size_t i = count; i--;)
		write_cone(passage, 'd', tip, &cells[i]);
	for (size_t i = count; i--;)
		write_cell(passage, 'd', &cells[i]);
}

void passage_write(struct passage *passage)
{
	const struct level_cell *cells = passage->cells.at;
	const Point tip = passage->solid && passage->has_apex ? choose_tip(passage) : 0;
	if (tip) {
		write_from_point(passage, tip);
		return;
	}
	if (passage->has_apex)
		zigzag_write_step(&passage->writer, 'i', &tip, 1);
	for (size_t i = 0; i < passage->cells.count; i++) {
		write_cell(passage, 'i', &cells[i]);
		write_cone(passage, 'i', tip, &cells[i]);
	}
	for (size_t i = passage->cells.count; i--;) {
		write_cone(passage, 'd', tip, &cells[i]);
		write_cell(passage, 'd', &cells[i]);
	}
	if (passage->has_apex)
		zigzag_write_step(&passage->writer, 'd', &tip, 1);
}
