#include "formats/mesh/mesh.h"

#include "common/text/lines.h"
#include "formats/streams/stream.h"

struct parser {
	struct mesh *mesh;
	struct lines lines;
	struct span rest; /* of the current line */
	bool obj;
};

#define PARSER_FAIL(parser, ...) fail_at((parser)->lines.place, __VA_ARGS__)

/* The next word of the line, or nothing. In an OBJ file a backslash carries the line on. */
static struct span take_word(struct parser *parser)
{
	while (parser->obj && span_is(parser->rest, "\\"))
		if (!lines_next(&parser->lines, &parser->rest))
			PARSER_FAIL(parser, "the mesh is cut short after a backslash");
	struct span word = take_field(&parser->rest);
	if (parser->obj && !parser->rest.length && word.length > 1 && word.at[word.length - 1] == '\\')
		parser->rest = (struct span){word.at + --word.length, 1};
	return word;
}

/* In an OFF file a line may end anywhere. */
static struct span need_word(struct parser *parser, const char *what)
{
	if (!parser->obj && !parser->rest.length && !lines_next_data(&parser->lines, &parser->rest))
		PARSER_FAIL(parser, "the mesh is cut short: expected %s", what);
	const struct span word = take_word(parser);
	if (!word.length)
		PARSER_FAIL(parser, "the line ends early: expected %s", what);
	return word;
}

static struct decimal need_coordinate(struct parser *parser)
{
	const struct span word = need_word(parser, "a coordinate");
	struct decimal number;
	if (!decimal_parse(word, &number))
		PARSER_FAIL(parser, "the coordinate '%.*s' is not a number", SHOWN(word));
	return number;
}

static void read_vertex(struct parser *parser, size_t dims)
{
	static const struct decimal zero = {.text = "0", .length = 1};
	if (mesh_vertex_count(parser->mesh) >= STEP_LIMIT)
		PARSER_FAIL(parser, "the mesh passes the limit of %u vertices", STEP_LIMIT);
	for (size_t i = 0; i < 3; i++)
		PUSH(parser->mesh->coordinates,
		     i < dims ? decimal_keep(&parser->mesh->texts, need_coordinate(parser)) : zero);
}

static void end_face(struct mesh *mesh)
{
	PUSH(mesh->ends, narrow_index(mesh->corners.count, "corners"));
}

/* ---- OFF ---- */

static size_t need_count(struct parser *parser, uint64_t least, uint64_t most, const char *what)
{
	const struct span word = need_word(parser, what);
	uint64_t count = 0;
	if (!span_to_count(word, most, &count) || count < least)
		PARSER_FAIL(parser, "expected %s from %u to %u, not '%.*s'", what, (unsigned)least, (unsigned)most,
			    SHOWN(word));
	return (size_t)count;
}

/* The keyword is [ST][C][N][4][n]OFF. It may be absent, or run into the first count. Returns the dimension. */
static size_t read_off_keyword(struct parser *parser)
{
	bool counted = false;
	if (is_digit(*parser->rest.at) && !span_starts(parser->rest, "4O") && !span_starts(parser->rest, "4n"))
		return 3;
	for (; !span_is((struct span){parser->rest.at, 3}, "off"); span_skip(&parser->rest, 1)) {
		if (*parser->rest.at == '4')
			PARSER_FAIL(parser, "homogeneous coordinates (4OFF) are not read: save the mesh as plain OFF");
		counted |= *parser->rest.at == 'n';
	}
	span_skip(&parser->rest, 3);
	span_accept(&parser->rest, ' ');
	if (span_starts(parser->rest, "BINARY"))
		PARSER_FAIL(parser, "binary OFF is not read: save the mesh as text");
	return counted ? need_count(parser, 1, 3, "a dimension") : 3;
}

/* Normals and colours follow on a vertex's or a face's line, and are passed over. */
static void read_off(struct parser *parser)
{
	const size_t dims = read_off_keyword(parser);
	const size_t vertices = need_count(parser, 1, STEP_LIMIT, "a count of vertices");
	const size_t faces = need_count(parser, 0, STEP_LIMIT, "a count of faces");
	take_word(parser); /* the count of edges, which is often wrong or absent */
	for (size_t i = 0; i < vertices; i++, parser->rest.length = 0)
		read_vertex(parser, dims);
	for (size_t i = 0; i < faces; i++, parser->rest.length = 0) {
		for (size_t left = need_count(parser, 1, STEP_LIMIT, "a count of corners"); left; left--)
			PUSH(parser->mesh->corners, (Vertex)need_count(parser, 0, vertices - 1, "a vertex"));
		end_face(parser->mesh);
	}
	if (lines_next_data(&parser->lines, &parser->rest))
		PARSER_FAIL(parser, "more follows the %zu vertices and %zu faces that the header counts", vertices,
			    faces);
}

static bool opens_off(struct span line)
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

/* ---- OBJ ---- */

/* A corner is V, V/T, V//N or V/T/N; a negative V counts back from the last vertex so far. */
static Vertex parse_corner(struct parser *parser, struct span word)
{
	struct span rest = word, number = span_cut(&rest, '/');
	const bool backward = span_accept(&number, '-');
	const size_t known = mesh_vertex_count(parser->mesh);
	uint64_t count = 0;
	if (!span_to_count(number, backward ? known : STEP_LIMIT, &count) || !count)
		PARSER_FAIL(parser, "the corner '%.*s' names no vertex", SHOWN(word));
	return (Vertex)(backward ? known - count : count - 1);
}

/* A line is a run of edges, and `p` lists points. Returns one more than the greatest vertex. */
static size_t read_element(struct parser *parser, char tag)
{
	struct mesh *mesh = parser->mesh;
	size_t needed = 0, count = 0;
	for (struct span word; (word = take_word(parser)).length; count++) {
		if (tag == 'l' && count >= 2) {
			const Vertex joint = LAST(mesh->corners);
			end_face(mesh);
			PUSH(mesh->corners, joint);
		} else if (tag == 'p' && count) {
			end_face(mesh);
		}
		PUSH(mesh->corners, parse_corner(parser, word));
		needed = MAX(needed, (size_t)LAST(mesh->corners) + 1);
	}
	if (count < (tag == 'f' ? 3U : tag == 'l' ? 2U : 1U))
		PARSER_FAIL(parser, "the '%c' line has too few vertices", tag);
	end_face(mesh);
	return needed;
}

static bool leaves_shape_alone(struct span tag)
{
	static const char *const tags[] = {"vt",    "vn",	"vp",	    "g",	  "o",	      "s",
					   "mg",    "usemtl",	"mtllib",   "usemap",	  "maplib",   "lod",
					   "bevel", "c_interp", "d_interp", "shadow_obj", "trace_obj"};
	for (size_t i = 0; i < COUNT_OF(tags); i++)
		if (span_is(tag, tags[i]))
			return true;
	return false;
}

static void read_obj(struct parser *parser)
{
	struct place furthest = parser->lines.place;
	size_t needed = 0;
	parser->obj = true;
	parser->mesh->base = 1;
	do {
		const struct span tag = take_word(parser);
		if (span_is(tag, "v")) {
			read_vertex(parser, 3);
		} else if (span_is(tag, "f") || span_is(tag, "fo") || span_is(tag, "l") || span_is(tag, "p")) {
			const size_t reach = read_element(parser, lower_case(*tag.at));
			furthest = reach > needed ? parser->lines.place : furthest;
			needed = MAX(needed, reach);
		} else if (!leaves_shape_alone(tag)) {
			PARSER_FAIL(parser, "'%.*s' is no part of a polygon mesh in OFF or OBJ format", SHOWN(tag));
		}
		while (take_word(parser).length)
			continue;
	} while (lines_next_data(&parser->lines, &parser->rest));
	if (needed > mesh_vertex_count(parser->mesh))
		fail_at(furthest, "there is no vertex %zu: the mesh has %zu", needed, mesh_vertex_count(parser->mesh));
}

void mesh_read(struct mesh *mesh, const char *path)
{
	struct parser parser = {.mesh = mesh};
	bool found = false;
	lines_open(&parser.lines, path, LINES_TIDY, ROW_LIMIT);
	mesh->file = parser.lines.place.file;
	while (!found && lines_next(&parser.lines, &parser.rest)) {
		stream_refuse_header(parser.rest, parser.lines.place, "a mesh");
		found = parser.rest.length && *parser.rest.at != '#';
	}
	if (found)
		(opens_off(parser.rest) ? read_off : read_obj)(&parser);
	if (!mesh->coordinates.count)
		PARSER_FAIL(&parser, "no input: the mesh has no vertices");
	lines_close(&parser.lines);
}

void mesh_free(struct mesh *mesh)
{
	free(mesh->coordinates.at);
	free(mesh->corners.at);
	free(mesh->ends.at);
	arena_free(&mesh->texts);
}
