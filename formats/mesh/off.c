#include "formats/mesh/off.h"

#include "common/text/name_table.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

/* Geomview lets lines break anywhere, and its keyword says how many numbers a vertex has. Other programs
 * go by lines, add numbers that the keyword does not announce, and leave out the count of edges. So the
 * file is read in each of these ways in turn, until one accounts for all of it. */
struct dialect {
	bool by_lines;	   /* what follows a vertex on its line is skipped */
	bool forced_edges; /* the word after the count of faces counts the edges, wherever it is */
	bool face_colours; /* what follows a face on its line is its colour */
	size_t colour_size;
};

static const struct dialect dialects[] = {
	{false, false, true, 4}, {true, false, true, 0},  {false, true, true, 4},
	{false, false, true, 3}, {false, true, false, 4},
};

enum { MOST_DIMS = 4096, MOST_COLOUR = 4 };

struct fault {
	size_t line; /* among those kept */
	char message[256];
};

struct off_parser {
	struct mesh *mesh;
	struct strings lines;
	Words numbers; /* of the lines */
	size_t next;
	struct span rest; /* of the line before `next` */
	struct fault fault;
	bool coloured, homogeneous, counted;
	size_t others; /* numbers of a vertex's normal and texture */
	struct decimal coordinates[MOST_DIMS + 1];
};

static bool PRINTF_LIKE(2, 3) give_up(struct off_parser *parser, const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	vsnprintf(parser->fault.message, sizeof parser->fault.message, format, arguments);
	va_end(arguments);
	parser->fault.line = parser->next - 1;
	return false;
}

static bool need_word(struct off_parser *parser, const char *what, struct span *word)
{
	if (!parser->rest.length && parser->next < parser->numbers.count)
		parser->rest = strings_at(&parser->lines, parser->next++);
	*word = take_field(&parser->rest);
	return word->length || give_up(parser, "the mesh is cut short: expected %s", what);
}

static bool need_count(struct off_parser *parser, uint64_t least, uint64_t most, const char *what, uint64_t *count)
{
	struct span word;
	return need_word(parser, what, &word) && ((span_to_count(word, most, count) && *count >= least) ||
						  give_up(parser, "expected %s from %u to %u, not '%s'", what,
							  (unsigned)least, (unsigned)most, SHOWN(word)));
}

static size_t prefix_length(struct span line)
{
	size_t length = 0;
	while (length < line.length && span_has(span_of("STCN4n"), line.at[length]))
		length++;
	return length;
}

bool off_keyword(struct span line)
{
	span_skip(&line, prefix_length(line));
	return line.length >= 3 && span_is((struct span){line.at, 3}, "off") &&
	       (line.length == 3 || is_digit(line.at[3]) || is_space(line.at[3]) || line.at[3] == '#');
}

static void read_keyword(struct off_parser *parser)
{
	parser->rest = strings_at(&parser->lines, 0);
	parser->next = 1;
	if (!off_keyword(parser->rest))
		return;
	const struct span prefix = {parser->rest.at, prefix_length(parser->rest)};
	parser->coloured = span_has(prefix, 'C');
	parser->homogeneous = span_has(prefix, '4');
	parser->counted = span_has(prefix, 'n');
	parser->others = (span_has(prefix, 'N') ? 3U : 0) + (span_has(prefix, 'S') ? 2U : 0);
	span_skip(&parser->rest, prefix.length + 3);
	span_accept(&parser->rest, ' ');
}

static bool divide_by_last(struct off_parser *parser)
{
	struct mesh *mesh = parser->mesh;
	const double weight = decimal_to_double(&parser->coordinates[mesh->dims]);
	for (size_t axis = 0; weight != 1 && axis < mesh->dims; axis++) {
		const double value = decimal_to_double(&parser->coordinates[axis]) / weight;
		if (!isfinite(value))
			return give_up(parser, "the vertex lies at infinity");
		parser->coordinates[axis] = decimal_from_real(&mesh->texts, value, false);
	}
	return true;
}

static bool read_vertex(struct off_parser *parser, const struct dialect *dialect)
{
	struct span word;
	for (size_t axis = 0; axis < parser->mesh->dims + parser->homogeneous; axis++) {
		if (!need_word(parser, "a coordinate", &word))
			return false;
		if (!decimal_parse(word, &parser->coordinates[axis]))
			return give_up(parser, "the coordinate '%s' is not a number", SHOWN(word));
	}
	for (size_t i = 0; !dialect->by_lines && i < parser->others + parser->coloured * dialect->colour_size; i++)
		if (!need_word(parser, "a vertex's normal, colour or texture", &word))
			return false;
	if (dialect->by_lines)
		parser->rest.length = 0;
	if (parser->homogeneous && !divide_by_last(parser))
		return false;
	mesh_add_vertex(parser->mesh, parser->coordinates,
			(struct place){parser->mesh->file, parser->numbers.at[parser->next - 1]});
	return true;
}

static bool read_face(struct off_parser *parser, const struct dialect *dialect)
{
	uint64_t corners = 0, vertex = 0;
	if (!need_count(parser, 1, STEP_LIMIT, "a count of corners", &corners))
		return false;
	for (; corners; corners--) {
		if (!need_count(parser, 0, mesh_vertex_count(parser->mesh) - 1, "a vertex", &vertex))
			return false;
		PUSH(parser->mesh->corners, (Vertex)vertex);
	}
	mesh_end_face(parser->mesh);
	for (size_t i = 0; dialect->face_colours && parser->rest.length && (dialect->by_lines || i < MOST_COLOUR); i++)
		take_field(&parser->rest);
	return true;
}

/* The count of edges is surely there if it is on the line of the other counts, or on one of its own. */
static bool counts_edges(const struct off_parser *parser)
{
	return parser->rest.length || (parser->mesh->dims > 1 && parser->next < parser->numbers.count &&
				       !span_has(strings_at(&parser->lines, parser->next), ' '));
}

static bool read_as(struct off_parser *parser, const struct dialect *dialect)
{
	struct mesh *mesh = parser->mesh;
	uint64_t dims = 3, vertices = 0, faces = 0;
	struct span edges;
	mesh->coordinates.count = mesh->further.count = mesh->corners.count = mesh->ends.count = 0;
	arena_clear(&mesh->texts);
	read_keyword(parser);
	if ((parser->counted && !need_count(parser, 1, MOST_DIMS, "a dimension", &dims)) ||
	    !need_count(parser, 1, STEP_LIMIT, "a count of vertices", &vertices) ||
	    !need_count(parser, 0, STEP_LIMIT, "a count of faces", &faces))
		return false;
	mesh->dims = (size_t)dims;
	if ((dialect->forced_edges || counts_edges(parser)) && !need_word(parser, "a count of edges", &edges))
		return false;
	for (uint64_t i = 0; i < vertices; i++)
		if (!read_vertex(parser, dialect))
			return false;
	if (parser->rest.length && dialect->face_colours && (!faces || parser->next > 1))
		return give_up(parser, "more numbers follow the last vertex on its line");
	for (uint64_t i = 0; i < faces; i++)
		if (!read_face(parser, dialect))
			return false;
	if (!parser->rest.length && parser->next == parser->numbers.count)
		return true;
	parser->next += !parser->rest.length;
	return give_up(parser, "more follows the %u vertices and %u faces that the header counts", (unsigned)vertices,
		       (unsigned)faces);
}

void off_read(struct mesh *mesh, struct lines *lines, struct span line)
{
	struct off_parser *parser = NEW(struct off_parser, 1);
	struct fault furthest = {0};
	parser->mesh = mesh;
	if (line.length >= 6 && span_is((struct span){line.at + line.length - 6, 6}, "binary"))
		fail_at(lines->place, "binary OFF is not read: save the mesh as text");
	do {
		put_span(&parser->lines.text, line);
		strings_end(&parser->lines);
		PUSH(parser->numbers, lines->place.line);
	} while (lines_next_data(lines, &line));
	for (size_t i = 0; !read_as(parser, &dialects[i]); i++) {
		if (!i || (dialects[i].by_lines && parser->fault.line >= furthest.line))
			furthest = parser->fault;
		if (i + 1 == COUNT_OF(dialects))
			fail_at((struct place){mesh->file, parser->numbers.at[furthest.line]}, "%s", furthest.message);
	}
	strings_free(&parser->lines);
	free(parser->numbers.at);
	free(parser);
}
