/* Simplices over named vertices, numbered as they are first met, except that the number of a removed one is used again.
 * A zeroed table is empty. */
#ifndef ZZIMPORT_SIMPLEX_TABLE_H
#define ZZIMPORT_SIMPLEX_TABLE_H

#include "common/base/report.h"
#include "common/text/name_pool.h"
#include "common/text/spellings.h"

typedef uint32_t SimplexId;

struct simplex {
	size_t size;
	Vertex vertices[DIM_LIMIT + 1]; /* in the order of their labels */
};

struct simplex_table {
	struct spellings spellings;
	struct name_pool vertices;
	Indices corners, ends; /* each simplex's vertices, up to its end */
	struct hash_table by_vertices;
	Indices unused[DIM_LIMIT + 1]; /* the numbers of removed simplices, by dimension */
};

/* Adds a vertex, by its label, to a simplex that is being read. */
void simplex_table_take_vertex(struct simplex_table *table, struct simplex *simplex, struct span label,
			       struct place place);

SimplexId simplex_table_add(struct simplex_table *table, const struct simplex *simplex);
void simplex_table_remove(struct simplex_table *table, SimplexId id);

/* NONE if it is not in the table, which must have had some simplex. */
SimplexId simplex_table_find(const struct simplex_table *table, const struct simplex *simplex);
void simplex_table_get(const struct simplex_table *table, SimplexId id, struct simplex *simplex);

void simplex_face(const struct simplex *simplex, size_t dropped, struct simplex *face);

/* For a message that ends the program, which is why it is never freed. */
const char *simplex_table_label(const struct simplex_table *table, const struct simplex *simplex);
void simplex_table_free(struct simplex_table *table);

#endif
