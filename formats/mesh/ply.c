#include "formats/mesh/ply.h"

#include "formats/mesh/ply_header.h"
#include "formats/mesh/reals.h"

#include <inttypes.h>
#include <math.h>

enum { HEADER_LIMIT = 1 << 20, BATCH = 64 };

struct ply_reader {
	struct mesh *mesh;
	struct ply_header header;
	struct byte_reader *source; /* of a binary file */
	struct lines *lines;	    /* of a text file */
	struct span rest;	    /* of its current line */
	const struct ply_element *element;
	uint64_t record;	  /* of that element, from 0 */
	Indices corners, missing; /* the second are the vertices whose value is NaN */
};

static struct place place_of(const struct ply_reader *reader)
{
	return reader->lines ? reader->lines->place : (struct place){reader->mesh->file, 0};
}

static _Noreturn void refuse_cut(const struct ply_reader *reader)
{
	fail_at(place_of(reader),
		"the mesh is cut short: the header counts %" PRIu64 " of the element %s, and only %" PRIu64
		" are there",
		reader->element->count, reader->element->name.text, reader->record);
}

static struct span take_text(struct ply_reader *reader)
{
	if (!reader->rest.length && !lines_next_data(reader->lines, &reader->rest))
		refuse_cut(reader);
	return take_field(&reader->rest);
}

static const char *take_bytes(struct ply_reader *reader, size_t size)
{
	const struct span held = bytes_peek(reader->source, size);
	if (held.length < size)
		refuse_cut(reader);
	reader->source->start += size;
	return held.at;
}

/* Takes up to BATCH numbers. */
static void take_numbers(struct ply_reader *reader, struct sample_type type, size_t count, double *numbers)
{
	if (reader->source) {
		samples_decode(type, take_bytes(reader, count * type.size), count, numbers);
		return;
	}
	for (size_t i = 0; i < count; i++) {
		const struct span word = take_text(reader);
		struct span rest = word;
		struct decimal number;
		uint32_t whole = 0;
		if (take_digits(&rest, &whole) && !rest.length)
			numbers[i] = whole;
		else if (decimal_parse(word, &number))
			numbers[i] = decimal_to_double(&number);
		else
			fail_at(place_of(reader), "expected a whole number in %s %" PRIu64 ", not '%s'",
				reader->element->name.text, reader->record, SHOWN(word));
	}
}

static bool is_index(double number, size_t bound)
{
	return number >= 0 && number < (double)bound && number == (double)(uint32_t)number;
}

static size_t take_length(struct ply_reader *reader, struct sample_type type)
{
	double length = 0;
	take_numbers(reader, type, 1, &length);
	if (!is_index(length, STEP_LIMIT))
		fail_at(place_of(reader), "%s %" PRIu64 " has a list of length %.15g", reader->element->name.text,
			reader->record, length);
	return (size_t)length;
}

static void skip_values(struct ply_reader *reader, struct sample_type type, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (reader->source)
			take_bytes(reader, type.size);
		else
			take_text(reader);
}

/* Among strips, -1 ends one; it becomes NONE. */
static void take_corners(struct ply_reader *reader, struct sample_type type, size_t count)
{
	double numbers[BATCH];
	for (size_t done = 0; done < count; done += BATCH) {
		const size_t batch = MIN(count - done, (size_t)BATCH);
		take_numbers(reader, type, batch, numbers);
		for (size_t i = 0; i < batch; i++)
			if (is_index(numbers[i], reader->header.vertices))
				PUSH(reader->corners, (Vertex)numbers[i]);
			else if (numbers[i] == -1 && reader->element->kind == PLY_STRIPS)
				PUSH(reader->corners, NONE);
			else
				fail_at(place_of(reader),
					"%s %" PRIu64 " names vertex %.15g, but the vertices are 0 to %zu",
					reader->element->name.text, reader->record, numbers[i],
					reader->header.vertices - 1);
	}
}

/* As C libraries print it. */
static bool is_nan(struct span word)
{
	if (!span_accept(&word, '-'))
		span_accept(&word, '+');
	return span_same_letters(span_cut(&word, '('), span_of("nan"));
}

/* Only a value that is no coordinate may be NaN. */
static struct decimal take_real(struct ply_reader *reader, const struct ply_property *property)
{
	const bool coordinate = property->role <= PLY_Z;
	struct decimal number;
	double value = 0;
	if (reader->lines) {
		const struct span word = take_text(reader);
		if (decimal_parse(word, &number))
			return decimal_keep(&reader->mesh->texts, number);
		if (coordinate || !is_nan(word))
			fail_at(place_of(reader), "the %s '%s' is not a number", coordinate ? "coordinate" : "value",
				SHOWN(word));
	} else {
		take_numbers(reader, property->type, 1, &value);
		if (isfinite(value))
			return decimal_from_sample(&reader->mesh->texts, value, property->type);
		if (coordinate || !isnan(value))
			fail_at(place_of(reader), "vertex %" PRIu64 " has a %s", reader->record,
				coordinate ? "coordinate that is NaN or infinite"
					   : "value that is infinite; NaN would leave it out");
	}
	PUSH(reader->missing, (Vertex)reader->record);
	return (struct decimal)MESH_ZERO;
}

/* A triangle with a repeated corner only carries a strip on to another place, and is no part of the surface. */
static void add_strips(struct mesh *mesh, const Indices *corners)
{
	for (size_t i = 2; i < corners->count; i++) {
		const Vertex *three = corners->at + i - 2;
		if (three[0] != NONE && three[1] != NONE && three[2] != NONE && three[0] != three[1] &&
		    three[1] != three[2] && three[0] != three[2])
			mesh_add_face(mesh, three, 3);
	}
}

static void read_record(struct ply_reader *reader)
{
	const struct ply_element *element = reader->element;
	struct decimal coordinates[3] = {[2] = MESH_ZERO};
	reader->corners.count = 0;
	for (size_t i = 0; i < element->properties.count; i++) {
		const struct ply_property *property = &element->properties.at[i];
		const size_t count = property->count_type.size ? take_length(reader, property->count_type) : 1;
		if (property->role <= PLY_Z || property->is_value) {
			const struct decimal number = take_real(reader, property);
			if (property->role <= PLY_Z)
				coordinates[property->role] = number;
			if (property->is_value)
				APPEND(reader->mesh->values, number);
		} else if (property->role == PLY_UNUSED) {
			skip_values(reader, property->type, count);
		} else {
			take_corners(reader, property->type, count);
		}
	}
	if (element->kind == PLY_VERTEX)
		mesh_add_kept_vertex(reader->mesh, coordinates, place_of(reader));
	else if (element->kind == PLY_STRIPS)
		add_strips(reader->mesh, &reader->corners);
	else if (reader->corners.count)
		mesh_add_face(reader->mesh, reader->corners.at, reader->corners.count);
}

static void read_elements(struct ply_reader *reader)
{
	reader->mesh->dims = reader->header.dims;
	for (size_t i = 0; i < reader->header.elements.count; i++) {
		const struct ply_element *element = reader->element = &reader->header.elements.at[i];
		for (reader->record = 0; element->properties.count && reader->record < element->count; reader->record++)
			read_record(reader);
	}
	if (reader->source ? !mesh_source_ends(reader->source)
			   : reader->rest.length || lines_next_data(reader->lines, &reader->rest))
		fail_at(place_of(reader), "more follows the elements that the header counts");
	for (size_t i = 0; i < reader->missing.count; i++)
		mesh_mark_missing(reader->mesh, reader->missing.at[i], mesh_vertex_count(reader->mesh));
	ply_header_free(&reader->header);
	free(reader->missing.at);
	free(reader->corners.at);
}

void ply_read_text(struct mesh *mesh, struct lines *lines)
{
	struct ply_reader reader = {.mesh = mesh, .header.wanted = mesh->property, .lines = lines};
	struct span line;
	do
		if (!lines_next(lines, &line))
			fail_at(lines->place, "the mesh is cut short: expected end_header");
	while (ply_header_add_line(&reader.header, line, lines->place));
	if (reader.header.format != PLY_TEXT)
		fail_at(lines->place, "a binary PLY file must open with the bytes 'ply'; was this one saved as text?");
	read_elements(&reader);
}

/* The line of the header that starts `*offset` bytes on, which then moves past its end. The data may open with a
 * newline, so a carriage return and a newline are one line end only if they are on the first line. */
static bool peek_line(struct byte_reader *source, size_t *offset, struct span *line)
{
	const char line_end = bytes_start(source, "ply\r") && !bytes_start(source, "ply\r\n") ? '\r' : '\n';
	for (size_t end = *offset; end < HEADER_LIMIT; end++) {
		const struct span held = bytes_peek(source, end + 1);
		if (held.length <= end)
			break;
		if (held.at[end] == line_end) {
			*line = (struct span){held.at + *offset, end - *offset};
			*offset = end + 1;
			return true;
		}
	}
	return false;
}

bool ply_is_binary(struct byte_reader *source)
{
	size_t offset = 0;
	struct span line;
	if (!(bytes_start(source, "ply") || bytes_start(source, "PLY")) || !peek_line(source, &offset, &line) ||
	    !span_is(span_trim(line), "ply"))
		return false;
	while (peek_line(source, &offset, &line)) {
		const struct span keyword = ply_take_word(&line);
		if (span_is(keyword, "format"))
			return !span_is(ply_take_word(&line), "ascii");
		if (span_among(keyword, "element end_header") >= 0)
			break;
	}
	return false;
}

void ply_read_binary(struct mesh *mesh, struct byte_reader *source)
{
	struct ply_reader reader = {.mesh = mesh, .header.wanted = mesh->property, .source = source};
	struct place place = {mesh->file, 1};
	size_t offset = 0;
	struct span line;
	peek_line(source, &offset, &line);
	do {
		place.line++;
		if (!peek_line(source, &offset, &line))
			fail_at(place,
				"the mesh is cut short, or its header passes the limit of 1 MiB: expected end_header");
	} while (ply_header_add_line(&reader.header, line, place));
	source->start += offset;
	read_elements(&reader);
}
