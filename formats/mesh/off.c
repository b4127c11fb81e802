#include "formats/mesh/off.h"

static size_t need_count(struct mesh_parser *parser, uint64_t least, uint64_t most, const char *what)
{
	const struct span word = mesh_need_word(parser, what);
	uint64_t count = 0;
	if (!span_to_count(word, most, &count) || count < least)
		MESH_FAIL(parser, "expected %s from %u to %u, not '%s'", what, (unsigned)least, (unsigned)most,
			  SHOWN(word));
	return (size_t)count;
}

/* The keyword is [ST][C][N][4][n]OFF. It may be absent, or run into the first count. Returns the dimension. */
static size_t read_off_keyword(struct mesh_parser *parser)
{
	bool counted = false;
	if (is_digit(*parser->rest.at) && !span_starts(parser->rest, "4O") && !span_starts(parser->rest, "4n"))
		return 3;
	for (; !span_is((struct span){parser->rest.at, 3}, "off"); span_skip(&parser->rest, 1)) {
		if (*parser->rest.at == '4')
			MESH_FAIL(parser, "homogeneous coordinates (4OFF) are not read: save the mesh as plain OFF");
		counted |= *parser->rest.at == 'n';
	}
	span_skip(&parser->rest, 3);
	span_accept(&parser->rest, ' ');
	if (span_starts(parser->rest, "BINARY"))
		MESH_FAIL(parser, "binary OFF is not read: save the mesh as text");
	return counted ? need_count(parser, 1, 3, "a dimension") : 3;
}

/* Normals and colours follow on a vertex's or a face's line, and are passed over. */
void off_read(struct mesh_parser *parser)
{
	const size_t dims = read_off_keyword(parser);
	const size_t vertices = need_count(parser, 1, STEP_LIMIT, "a count of vertices");
	const size_t faces = need_count(parser, 0, STEP_LIMIT, "a count of faces");
	mesh_take_word(parser); /* the count of edges, which is often wrong or absent */
	for (size_t i = 0; i < vertices; i++, parser->rest.length = 0)
		mesh_read_vertex(parser, dims);
	for (size_t i = 0; i < faces; i++, parser->rest.length = 0) {
		for (size_t left = need_count(parser, 1, STEP_LIMIT, "a count of corners"); left; left--)
			PUSH(parser->mesh->corners, (Vertex)need_count(parser, 0, vertices - 1, "a vertex"));
		mesh_end_face(parser->mesh);
	}
	if (lines_next_data(&parser->lines, &parser->rest))
		MESH_FAIL(parser, "more follows the %zu vertices and %zu faces that the header counts", vertices,
			  faces);
}

bool off_detect(struct span line)
{
	const struct span word = take_field(&line);
	size_t i = 0;
	uint64_t count = 0;
	while (i < word.length && span_has(span_of("STCN4n"), word.at[i]))
		i++;
	return (i + 3 <= word.length && span_is((struct span){word.at + i, 3}, "off") &&
		(!is_digit(*word.at) || word.at[1] == 'O' || word.at[1] == 'n')) ||
	       span_to_count(word, UINT64_MAX, &count);
}
