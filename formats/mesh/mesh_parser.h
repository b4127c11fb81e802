/* The words and vertices of a mesh that is written as text. */
#ifndef MESH_MESH_PARSER_H
#define MESH_MESH_PARSER_H

#include "common/text/lines.h"
#include "formats/mesh/mesh.h"

struct mesh_parser {
	struct mesh *mesh;
	struct lines lines;
	struct span rest; /* of the current line */
	bool obj;
};

#define MESH_FAIL(parser, ...) fail_at((parser)->lines.place, __VA_ARGS__)

/* The next word of the line, or nothing. */
struct span mesh_take_word(struct mesh_parser *parser);
struct span mesh_need_word(struct mesh_parser *parser, const char *what);

/* Reads `dims` coordinates, of three; the others are 0. */
void mesh_read_vertex(struct mesh_parser *parser, size_t dims);

#endif
