#include "formats/mesh/stl.h"

#include "common/text/name_table.h"
#include "formats/content/signatures.h"
#include "formats/mesh/reals.h"

#include <math.h>

enum { VECTOR_SIZE = 12 };

/* The hash table finds vertices that are written alike, and so only the first of them is converted. */
static bool is_new_corner(struct mesh *mesh, struct names *written, struct span vertex)
{
	const Vertex number = names_add(written, vertex);
	PUSH(mesh->corners, number);
	return number == mesh_vertex_count(mesh);
}

static void add_binary_corner(struct mesh *mesh, struct names *written, const char *bytes)
{
	const struct sample_type type = {'f', false, 4};
	struct decimal coordinates[3];
	double values[3];
	if (!is_new_corner(mesh, written, (struct span){bytes, VECTOR_SIZE}))
		return;
	samples_decode(type, bytes, 3, values);
	for (size_t axis = 0; axis < 3; axis++) {
		if (!isfinite(values[axis]))
			fail_at((struct place){mesh->file, 0}, "triangle %zu has a coordinate that is NaN or infinite",
				mesh->ends.count);
		coordinates[axis] = decimal_from_sample(&mesh->texts, values[axis], type);
	}
	mesh_add_kept_vertex(mesh, coordinates, (struct place){mesh->file, 0});
}

/* Joins the vertices that are equal but written differently, such as 0 and -0, or 1 and 1.0. */
static void weld(struct mesh *mesh)
{
	Vertex *numbers = mesh_first_at_position(mesh), kept = 0;
	for (size_t vertex = 0; vertex < mesh_vertex_count(mesh); vertex++) {
		if (numbers[vertex] != vertex) {
			numbers[vertex] = numbers[numbers[vertex]];
			continue;
		}
		for (size_t axis = 0; axis < 3; axis++)
			mesh->coordinates.at[3 * (size_t)kept + axis] = mesh->coordinates.at[3 * vertex + axis];
		numbers[vertex] = kept++;
	}
	mesh->coordinates.count = 3 * (size_t)kept;
	for (size_t i = 0; i < mesh->corners.count; i++)
		mesh->corners.at[i] = numbers[mesh->corners.at[i]];
	free(numbers);
}

void stl_read_binary(struct mesh *mesh, struct byte_reader *source)
{
	const struct place place = {mesh->file, 0};
	const uint32_t count = stl_triangle_count(bytes_take(source, STL_HEAD_SIZE, "the header"));
	struct names written = {0};
	mesh->dims = 3;
	for (uint32_t i = 0; i < count; i++) {
		const struct span held = bytes_peek(source, STL_TRIANGLE_SIZE);
		if (held.length < STL_TRIANGLE_SIZE)
			fail_at(place,
				"this binary data is cut short, or is not STL: it counts %u triangles, and only %u are "
				"there",
				count, i);
		for (size_t corner = 1; corner <= 3; corner++) /* the normal comes first */
			add_binary_corner(mesh, &written, held.at + corner * VECTOR_SIZE);
		mesh_end_face(mesh);
		source->start += STL_TRIANGLE_SIZE;
	}
	if (!mesh_source_ends(source))
		fail_at(place,
			"this binary data is damaged, or is not STL: more follows the %u triangles that it counts",
			count);
	names_free(&written);
	weld(mesh);
}

struct text_reader {
	struct mesh *mesh;
	struct lines *lines;
	struct span rest; /* of the current line */
	struct names written;
	Text vertex;
};

static struct span take_word(struct text_reader *reader, const char *wanted)
{
	if (!reader->rest.length && !lines_next_data(reader->lines, &reader->rest))
		fail_at(reader->lines->place, "the mesh is cut short: expected %s", wanted);
	return take_field(&reader->rest);
}

static bool is_keyword(struct span word, const char *keyword)
{
	return span_equal(word, span_of(keyword)) || span_is(word, keyword);
}

static void check_word(const struct text_reader *reader, struct span word, const char *keyword)
{
	if (!is_keyword(word, keyword))
		fail_at(reader->lines->place, "expected %s, not '%s'", keyword, SHOWN(word));
}

/* Some programs write `end loop` for `endloop`, and so on. */
static bool is_end(struct text_reader *reader, struct span word, const char *keyword)
{
	if (!is_keyword(word, "end"))
		return is_keyword(word, keyword);
	check_word(reader, take_word(reader, keyword), keyword + strlen("end"));
	return true;
}

static void add_text_corner(struct text_reader *reader)
{
	struct decimal coordinates[3];
	reader->vertex.count = 0;
	for (size_t axis = 0; axis < 3; axis++) {
		put_span(&reader->vertex, take_word(reader, "a coordinate"));
		put_char(&reader->vertex, ' ');
	}
	struct span rest = text_span(&reader->vertex);
	if (!is_new_corner(reader->mesh, &reader->written, rest))
		return;
	for (size_t axis = 0; axis < 3; axis++) {
		const struct span word = take_field(&rest);
		if (!decimal_parse(word, &coordinates[axis]))
			fail_at(reader->lines->place, "the coordinate '%s' is not a number", SHOWN(word));
	}
	mesh_add_vertex(reader->mesh, coordinates, reader->lines->place);
}

/* The normal is not used, so it may be NaN or missing. */
static void read_facet(struct text_reader *reader)
{
	struct span word = take_word(reader, "outer loop");
	size_t corners = 0;
	for (size_t i = 0; i < 4 && !is_keyword(word, "outer"); i++)
		word = take_word(reader, "outer loop");
	check_word(reader, word, "outer");
	check_word(reader, take_word(reader, "loop"), "loop");
	for (; is_keyword(word = take_word(reader, "endloop"), "vertex"); corners++)
		add_text_corner(reader);
	if (!is_end(reader, word, "endloop"))
		fail_at(reader->lines->place, "expected vertex or endloop, not '%s'", SHOWN(word));
	if (corners < 3)
		fail_at(reader->lines->place, "the facet has %zu vertices, and needs three", corners);
	word = take_word(reader, "endfacet");
	if (!is_end(reader, word, "endfacet"))
		check_word(reader, word, "endfacet");
	mesh_end_face(reader->mesh);
}

void stl_read_text(struct mesh *mesh, struct lines *lines)
{
	struct text_reader reader = {.mesh = mesh, .lines = lines};
	mesh->dims = 3;
	for (;;) {
		const struct span word = take_word(&reader, "endsolid");
		if (is_keyword(word, "facet")) {
			read_facet(&reader);
			continue;
		}
		if (!is_end(&reader, word, "endsolid"))
			fail_at(lines->place, "expected facet or endsolid, not '%s'", SHOWN(word));
		if (!lines_next_data(lines, &reader.rest))
			break;
		check_word(&reader, take_field(&reader.rest), "solid");
		reader.rest.length = 0;
	}
	names_free(&reader.written);
	free(reader.vertex.at);
	weld(mesh);
}
