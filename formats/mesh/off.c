#include "formats/mesh/off.h"

#include "common/text/name_table.h"
#include "formats/content/recognise.h"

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
	bool own_dims;	   /* a vertex has as many coordinates as the first has numbers on its line */
	size_t colour_size;
};

static const struct dialect dialects[] = {
	{false, false, true, false, 4}, {true, false, true, true, 0},	{true, false, true, false, 0},
	{false, true, true, false, 4},	{false, false, true, false, 3}, {false, true, false, false, 4},
};

enum { MOST_COLOUR = 4 };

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
	ARRAY(struct decimal) coordinates;
	size_t skipped_line; /* the first on which numbers after a vertex were skipped; or 0 */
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

static void read_keyword(struct off_parser *parser)
{
	struct span prefix;
	parser->rest = strings_at(&parser->lines, 0);
	parser->next = 1;
	if (!take_off_keyword(&parser->rest, &prefix))
		return;
	parser->coloured = span_has(prefix, 'C');
	parser->homogeneous = span_has(prefix, '4');
	parser->counted = span_has(prefix, 'n');
	parser->others = (span_has(prefix, 'N') ? 3U : 0) + (span_has(prefix, 'S') ? 2U : 0);
	span_accept(&parser->rest, ' ');
}

static bool divide_by_last(struct off_parser *parser)
{
	struct mesh *mesh = parser->mesh;
	const double weight = decimal_to_double(&parser->coordinates.at[mesh->dims]);
	for (size_t axis = 0; weight != 1 && axis < mesh->dims; axis++) {
		const double value = decimal_to_double(&parser->coordinates.at[axis]) / weight;
		if (!isfinite(value))
			return give_up(parser, "the vertex lies at infinity");
		parser->coordinates.at[axis] = decimal_from_real(&mesh->texts, value, false);
	}
	return true;
}

static bool read_vertex(struct off_parser *parser, const struct dialect *dialect)
{
	struct span word;
	for (size_t axis = 0; axis < parser->mesh->dims + parser->homogeneous; axis++) {
		if (!need_word(parser, "a coordinate", &word))
			return false;
		if (!decimal_parse(word, &parser->coordinates.at[axis]))
			return give_up(parser, "the coordinate '%s' is not a number", SHOWN(word));
	}
	for (size_t i = 0; !dialect->by_lines && i < parser->others + parser->coloured * dialect->colour_size; i++)
		if (!need_word(parser, "a vertex's normal, colour or texture", &word))
			return false;
	if (dialect->by_lines && parser->rest.length && !parser->skipped_line)
		parser->skipped_line = (size_t)parser->numbers.at[parser->next - 1];
	if (dialect->by_lines)
		parser->rest.length = 0;
	if (parser->homogeneous && !divide_by_last(parser))
		return false;
	mesh_add_vertex(parser->mesh, parser->coordinates.at,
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

static size_t count_words(struct span line)
{
	size_t count = 0;
	while (take_field(&line).length)
		count++;
	return count;
}

static bool has_plain_keyword(const struct off_parser *parser)
{
	return !parser->coloured && !parser->homogeneous && !parser->counted && !parser->others;
}

/* Programs for clouds of points write any number of coordinates under the plain keyword. With faces, more than three
 * numbers are not coordinates. */
static bool take_own_dims(struct off_parser *parser, uint64_t vertices, uint64_t faces)
{
	if (!has_plain_keyword(parser) || parser->rest.length || vertices > parser->numbers.count - parser->next)
		return false;
	const size_t dims = parser->mesh->dims = count_words(strings_at(&parser->lines, parser->next));
	for (size_t i = 1; i < vertices; i++)
		if (count_words(strings_at(&parser->lines, parser->next + i)) != dims)
			return false;
	return dims == 2 || (!faces && dims != 3 && dims <= POINT_DIMS_LIMIT);
}

/* Whether what follows the third number of each vertex is a unit normal, a colour, or both. */
static bool has_normals_or_colours(const struct mesh *mesh)
{
	bool normals = mesh->dims == 6 || mesh->dims == 9 || mesh->dims == 10;
	bool bytes = mesh->dims == 6 || mesh->dims == 7, shares = bytes;
	for (size_t vertex = 0; (normals || bytes || shares) && vertex < mesh_vertex_count(mesh); vertex++) {
		double square = 0;
		for (size_t axis = 3; axis < mesh->dims; axis++) {
			const double value = decimal_to_double(mesh_coordinate(mesh, vertex, axis));
			square += axis < 6 ? value * value : 0;
			bytes &= value >= 0 && value <= UINT8_MAX && value == floor(value);
			shares &= value >= 0 && value <= 1;
		}
		normals &= fabs(square - 1) < 0.02;
	}
	return normals || bytes || shares;
}

static bool read_as(struct off_parser *parser, const struct dialect *dialect)
{
	struct mesh *mesh = parser->mesh;
	uint64_t dims = 3, vertices = 0, faces = 0;
	struct span edges;
	mesh->coordinates.count = mesh->further.count = mesh->corners.count = mesh->ends.count = 0;
	arena_clear(&mesh->texts);
	parser->skipped_line = 0;
	read_keyword(parser);
	if ((parser->counted && !need_count(parser, 1, POINT_DIMS_LIMIT, "a dimension", &dims)) ||
	    !need_count(parser, 1, STEP_LIMIT, "a count of vertices", &vertices) ||
	    !need_count(parser, 0, STEP_LIMIT, "a count of faces", &faces))
		return false;
	mesh->dims = (size_t)dims;
	if ((dialect->forced_edges || counts_edges(parser)) && !need_word(parser, "a count of edges", &edges))
		return false;
	if (dialect->own_dims && !take_own_dims(parser, vertices, faces))
		return false;
	RESIZE(parser->coordinates, mesh->dims + 1);
	for (uint64_t i = 0; i < vertices; i++)
		if (!read_vertex(parser, dialect))
			return false;
	if (dialect->own_dims && has_normals_or_colours(mesh))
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

static void note_cloud(const struct off_parser *parser, const struct dialect *dialect)
{
	const struct mesh *mesh = parser->mesh;
	if (dialect->own_dims && mesh->dims > 3)
		report_note(
			(struct place){mesh->file, parser->numbers.at[0]},
			"reading all %zu numbers of each vertex as coordinates; with COFF or NOFF in this line only "
			"three are",
			mesh->dims);
	if (parser->skipped_line && !mesh->ends.count && has_plain_keyword(parser))
		report_note(
			(struct place){mesh->file, parser->skipped_line},
			"skipping the numbers after each vertex's third, as a colour or a normal; for more coordinates "
			"open the file with nOFF and their count");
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
	const struct dialect *dialect = dialects;
	for (; !read_as(parser, dialect); dialect++) {
		if (dialect == dialects ||
		    (dialect->by_lines && !dialect->own_dims && parser->fault.line >= furthest.line))
			furthest = parser->fault;
		if (dialect + 1 == dialects + COUNT_OF(dialects))
			fail_at((struct place){mesh->file, parser->numbers.at[furthest.line]}, "%s", furthest.message);
	}
	note_cloud(parser, dialect);
	free(parser->coordinates.at);
	strings_free(&parser->lines);
	free(parser->numbers.at);
	free(parser);
}
