/* Simplices over named vertices, numbered as they are first met. A zeroed catalogue is empty. */
#ifndef ZZIMPORT_SIMPLEX_TABLE_H
#define ZZIMPORT_SIMPLEX_TABLE_H

#include "common/base/report.h"
#include "common/text/name_table.h"

typedef uint32_t SimplexId;

struct simplex {
	size_t size;
	Vertex vertices[DIM_LIMIT + 1]; /* in the order of their labels */
};

struct catalogue {
	struct names vertices;
	struct names simplices; /* each name is the bytes of a simplex's vertices */
};

/* Adds a vertex, by its label, to a simplex that is being read. */
void catalogue_take_vertex(struct catalogue *catalogue, struct simplex *simplex, struct span label, struct place place);

SimplexId catalogue_add(struct catalogue *catalogue, const struct simplex *simplex);

/* NONE if it has not been added. */
SimplexId catalogue_find(const struct catalogue *catalogue, const struct simplex *simplex);
void catalogue_get(const struct catalogue *catalogue, SimplexId id, struct simplex *simplex);

static inline size_t catalogue_size(const struct catalogue *catalogue, SimplexId id)
{
	return names_at(&catalogue->simplices, id).length / sizeof(Vertex);
}

void simplex_face(const struct simplex *simplex, size_t dropped, struct simplex *face);

/* For a message that ends the program, which is why it is never freed. */
const char *catalogue_label(const struct catalogue *catalogue, const struct simplex *simplex);
void catalogue_free(struct catalogue *catalogue);

#endif
