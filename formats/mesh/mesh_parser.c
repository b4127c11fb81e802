#include "formats/mesh/mesh_parser.h"

/* In an OBJ file a backslash carries the line on. */
struct span mesh_take_word(struct mesh_parser *parser)
{
	while (parser->obj && span_is(parser->rest, "\\"))
		if (!lines_next(&parser->lines, &parser->rest))
			MESH_FAIL(parser, "the mesh is cut short after a backslash");
	struct span word = take_field(&parser->rest);
	if (parser->obj && !parser->rest.length && word.length > 1 && word.at[word.length - 1] == '\\')
		parser->rest = (struct span){word.at + --word.length, 1};
	return word;
}

/* In an OFF file a line may end anywhere. */
struct span mesh_need_word(struct mesh_parser *parser, const char *what)
{
	if (!parser->obj && !parser->rest.length && !lines_next_data(&parser->lines, &parser->rest))
		MESH_FAIL(parser, "the mesh is cut short: expected %s", what);
	const struct span word = mesh_take_word(parser);
	if (!word.length)
		MESH_FAIL(parser, "the line ends early: expected %s", what);
	return word;
}

static struct decimal need_coordinate(struct mesh_parser *parser)
{
	const struct span word = mesh_need_word(parser, "a coordinate");
	struct decimal number;
	if (!decimal_parse(word, &number))
		MESH_FAIL(parser, "the coordinate '%s' is not a number", SHOWN(word));
	return number;
}

void mesh_read_vertex(struct mesh_parser *parser, size_t dims)
{
	static const struct decimal zero = {.text = "0", .length = 1};
	if (mesh_vertex_count(parser->mesh) >= STEP_LIMIT)
		MESH_FAIL(parser, "the mesh passes the limit of %u vertices", STEP_LIMIT);
	for (size_t i = 0; i < 3; i++) {
		const struct decimal coordinate =
			i < dims ? decimal_keep(&parser->mesh->texts, need_coordinate(parser)) : zero;
		APPEND(parser->mesh->coordinates, coordinate);
	}
}
