#include "filters/zzimport/simplex_table.h"

#include "common/text/label.h"

void simplex_table_take_vertex(struct simplex_table *table, struct simplex *simplex, struct span label,
			       struct place place)
{
	vertex_check_length(label, place);
	if (simplex->size > DIM_LIMIT)
		fail_at(place, "the simplex passes the limit of dimension %d", DIM_LIMIT);
	const Vertex vertex = names_add(&table->vertices, label);
	size_t i = simplex->size++;
	for (; i && vertex_compare(label, names_at(&table->vertices, simplex->vertices[i - 1])) < 0; i--)
		simplex->vertices[i] = simplex->vertices[i - 1];
	if (i && simplex->vertices[i - 1] == vertex)
		fail_at(place, "the vertex %s is repeated in the simplex", SHOWN(label));
	simplex->vertices[i] = vertex;
}

static struct span bytes_of(const struct simplex *simplex)
{
	return (struct span){(const char *)simplex->vertices, simplex->size * sizeof(Vertex)};
}

SimplexId simplex_table_add(struct simplex_table *table, const struct simplex *simplex)
{
	return names_add(&table->simplices, bytes_of(simplex));
}

SimplexId simplex_table_find(const struct simplex_table *table, const struct simplex *simplex)
{
	return names_find(&table->simplices, bytes_of(simplex));
}

void simplex_table_get(const struct simplex_table *table, SimplexId id, struct simplex *simplex)
{
	const struct span bytes = names_at(&table->simplices, id);
	simplex->size = bytes.length / sizeof(Vertex);
	memcpy(simplex->vertices, bytes.at, bytes.length);
}

void simplex_face(const struct simplex *simplex, size_t dropped, struct simplex *face)
{
	face->size = simplex->size - 1;
	for (size_t i = 0; i < face->size; i++)
		face->vertices[i] = simplex->vertices[i + (i >= dropped)];
}

const char *simplex_table_label(const struct simplex_table *table, const struct simplex *simplex)
{
	Text text = {0};
	for (size_t i = 0; i < simplex->size; i++) {
		put_span(&text, names_at(&table->vertices, simplex->vertices[i]));
		put_char(&text, i + 1 < simplex->size ? ',' : '\0');
	}
	return text.at;
}

void simplex_table_free(struct simplex_table *table)
{
	names_free(&table->vertices);
	names_free(&table->simplices);
}
