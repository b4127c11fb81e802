/* Simplices over named vertices, numbered as they are first met. A zeroed table is empty. */
#ifndef ZZIMPORT_SIMPLEX_TABLE_H
#define ZZIMPORT_SIMPLEX_TABLE_H

#include "common/base/report.h"
#include "common/text/name_table.h"

typedef uint32_t SimplexId;

struct simplex {
	size_t size;
	Vertex vertices[DIM_LIMIT + 1]; /* in the order of their labels */
};

struct simplex_table {
	struct names vertices;
	struct names simplices; /* each name is the bytes of a simplex's vertices */
};

/* Adds a vertex, by its label, to a simplex that is being read. */
void simplex_table_take_vertex(struct simplex_table *table, struct simplex *simplex, struct span label,
			       struct place place);

SimplexId simplex_table_add(struct simplex_table *table, const struct simplex *simplex);

/* NONE if it has not been added. */
SimplexId simplex_table_find(const struct simplex_table *table, const struct simplex *simplex);
void simplex_table_get(const struct simplex_table *table, SimplexId id, struct simplex *simplex);

void simplex_face(const struct simplex *simplex, size_t dropped, struct simplex *face);

/* For a message that ends the program, which is why it is never freed. */
const char *simplex_table_label(const struct simplex_table *table, const struct simplex *simplex);
void simplex_table_free(struct simplex_table *table);

#endif
