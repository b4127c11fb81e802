#include "formats/mesh/obj.h"

struct mesh_parser {
	struct mesh *mesh;
	struct lines *lines;
	struct span rest; /* of the current line */
};

#define MESH_FAIL(parser, ...) fail_at((parser)->lines->place, __VA_ARGS__)

/* The next word of the line, or nothing. A backslash carries the line on. */
static struct span take_word(struct mesh_parser *parser)
{
	while (span_is(parser->rest, "\\"))
		if (!lines_next(parser->lines, &parser->rest))
			MESH_FAIL(parser, "the mesh is cut short after a backslash");
	struct span word = take_field(&parser->rest);
	if (!parser->rest.length && word.length > 1 && word.at[word.length - 1] == '\\')
		parser->rest = (struct span){word.at + --word.length, 1};
	return word;
}

static void read_vertex(struct mesh_parser *parser)
{
	struct decimal coordinates[3];
	for (size_t axis = 0; axis < 3; axis++) {
		const struct span word = take_word(parser);
		if (!word.length)
			MESH_FAIL(parser, "the line ends early: expected a coordinate");
		if (!decimal_parse(word, &coordinates[axis]))
			MESH_FAIL(parser, "the coordinate '%s' is not a number", SHOWN(word));
		if (span_has(parser->rest, '\\')) /* the next line may move this one */
			coordinates[axis] = decimal_keep(&parser->mesh->texts, coordinates[axis]);
	}
	mesh_add_vertex(parser->mesh, coordinates, parser->lines->place);
}

/* A corner is V, V/T, V//N or V/T/N; a negative V counts back from the last vertex so far. */
static Vertex parse_corner(struct mesh_parser *parser, struct span word)
{
	struct span rest = word, number = span_cut(&rest, '/');
	const bool backward = span_accept(&number, '-');
	const size_t known = mesh_vertex_count(parser->mesh);
	uint64_t count = 0;
	if (!span_to_count(number, backward ? known : STEP_LIMIT, &count) || !count)
		MESH_FAIL(parser, "the corner '%s' names no vertex", SHOWN(word));
	return (Vertex)(backward ? known - count : count - 1);
}

/* A line is a run of edges, and `p` lists points. Returns one more than the greatest vertex. */
static size_t read_element(struct mesh_parser *parser, char tag)
{
	struct mesh *mesh = parser->mesh;
	size_t needed = 0, count = 0;
	for (struct span word; (word = take_word(parser)).length; count++) {
		if (tag == 'l' && count >= 2) {
			const Vertex joint = mesh->corners.at[mesh->corners.count - 1];
			mesh_end_face(mesh);
			PUSH(mesh->corners, joint);
		} else if (tag == 'p' && count) {
			mesh_end_face(mesh);
		}
		PUSH(mesh->corners, parse_corner(parser, word));
		needed = MAX(needed, (size_t)mesh->corners.at[mesh->corners.count - 1] + 1);
	}
	if (count < (tag == 'f' ? 3U : tag == 'l' ? 2U : 1U))
		MESH_FAIL(parser, "the '%c' line has too few vertices", tag);
	mesh_end_face(mesh);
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

void obj_read(struct mesh *mesh, struct lines *lines, struct span line)
{
	struct mesh_parser *parser = &(struct mesh_parser){mesh, lines, line};
	struct place furthest = lines->place;
	size_t needed = 0;
	mesh->dims = 3;
	parser->mesh->base = 1;
	do {
		const struct span tag = take_word(parser);
		if (span_is(tag, "v")) {
			read_vertex(parser);
		} else if (span_is(tag, "f") || span_is(tag, "fo") || span_is(tag, "l") || span_is(tag, "p")) {
			const size_t reach = read_element(parser, lower_case(*tag.at));
			furthest = reach > needed ? lines->place : furthest;
			needed = MAX(needed, reach);
		} else if (!leaves_shape_alone(tag)) {
			MESH_FAIL(parser, "'%s' is no part of a polygon mesh in OFF, OBJ, PLY or STL format",
				  SHOWN(tag));
		}
		while (take_word(parser).length)
			continue;
	} while (lines_next_data(lines, &parser->rest));
	if (needed > mesh_vertex_count(parser->mesh))
		fail_at(furthest, "there is no vertex %zu: the mesh has %zu", needed, mesh_vertex_count(parser->mesh));
}
