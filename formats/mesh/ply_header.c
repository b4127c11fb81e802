#include "formats/mesh/ply_header.h"

enum { ELEMENT_LIMIT = 1024, PROPERTY_LIMIT = 4096 };

struct span ply_take_word(struct span *rest)
{
	*rest = span_trim(*rest);
	struct span word = {rest->at, 0};
	while (word.length < rest->length && !is_space(rest->at[word.length]))
		word.length++;
	span_skip(rest, word.length);
	return word;
}

static void read_format(struct ply_header *header, struct span *rest, struct place place)
{
	const struct span name = ply_take_word(rest), version = ply_take_word(rest);
	const int format = span_among(name, "ascii binary_little_endian binary_big_endian");
	if (header->has_format)
		fail_at(place, "the header has a second format line");
	if (format < 0)
		fail_at(place, "expected the format ascii, binary_little_endian or binary_big_endian, not '%s'",
			SHOWN(name));
	if (span_among(version, "1.0 1") < 0)
		fail_at(place, "expected PLY's version 1.0, not '%s'", SHOWN(version));
	header->has_format = true;
	header->format = (enum ply_format)format;
}

static void read_element(struct ply_header *header, struct span *rest, struct place place)
{
	const struct span name = ply_take_word(rest), count = ply_take_word(rest);
	const int kind = span_among(name, "vertex face edge tristrips");
	struct ply_element element = {
		.kind = kind < 0 ? PLY_OTHER : (enum ply_kind)kind, .name = span_shown(name), .place = place};
	if (!header->has_format)
		fail_at(place, "expected the format line before the first element");
	if (!span_to_count(count, STEP_LIMIT, &element.count))
		fail_at(place, "expected an element's name and a count of at most %u, not '%s'", STEP_LIMIT,
			SHOWN(count));
	if (header->elements.count == ELEMENT_LIMIT)
		fail_at(place, "the header passes the limit of %d elements", ELEMENT_LIMIT);
	APPEND(header->elements, element);
}

/* The 64-bit integers are not in the specification, but some programs write them. */
static struct sample_type parse_type(const struct ply_header *header, struct span name, struct place place)
{
	static const struct {
		const char *names;
		char kind;
		size_t size;
	} types[] = {
		{"char int8", 'i', 1},	    {"uchar uint8", 'u', 1}, {"short int16", 'i', 2},
		{"ushort uint16", 'u', 2},  {"int int32", 'i', 4},   {"uint uint32", 'u', 4},
		{"int64", 'i', 8},	    {"uint64", 'u', 8},	     {"float float32", 'f', 4},
		{"double float64", 'f', 8},
	};
	for (size_t i = 0; i < COUNT_OF(types); i++)
		if (span_among(name, types[i].names) >= 0)
			return (struct sample_type){types[i].kind, header->format == PLY_BIG_ENDIAN, types[i].size};
	fail_at(place, "'%s' is not a type of PLY, such as uchar, int, float or double", SHOWN(name));
}

static enum ply_role role_of(enum ply_kind kind, struct span name, bool list)
{
	const int axis = span_among(name, "x y z"), end = span_among(name, "vertex1 vertex2");
	if (kind == PLY_VERTEX)
		return list || axis < 0 ? PLY_UNUSED : (enum ply_role)axis;
	if (kind != PLY_OTHER && list && span_among(name, "vertex_indices vertex_index") >= 0)
		return PLY_CORNERS;
	if (kind == PLY_EDGE && !list && end >= 0)
		return end ? PLY_SECOND_END : PLY_FIRST_END;
	return PLY_UNUSED;
}

static void read_property(struct ply_header *header, struct span *rest, struct place place)
{
	if (!header->elements.count)
		fail_at(place, "the property comes before any element");
	struct ply_element *element = &header->elements.at[header->elements.count - 1];
	struct ply_property property = {0};
	const struct span first = ply_take_word(rest);
	const bool list = span_is(first, "list");
	if (list)
		property.count_type = parse_type(header, ply_take_word(rest), place);
	property.type = parse_type(header, list ? ply_take_word(rest) : first, place);
	const struct span name = span_trim(*rest);
	if (!name.length)
		fail_at(place, "the property has no name");
	property.role = role_of(element->kind, name, list);
	if (header->wanted && element->kind == PLY_VERTEX && !list) {
		property.is_value = span_equal(name, span_of(header->wanted));
		put_string(&header->offered, header->offered.count ? ", " : "");
		put_span(&header->offered, name);
	}
	if ((property.role != PLY_UNUSED && element->roles & bit(property.role)) ||
	    (property.is_value && header->has_wanted))
		fail_at(place, "the element has the property %s twice", SHOWN(name));
	if (element->properties.count == PROPERTY_LIMIT)
		fail_at(place, "the element passes the limit of %d properties", PROPERTY_LIMIT);
	header->has_wanted |= property.is_value;
	element->roles |= bit(property.role);
	APPEND(element->properties, property);
}

static void check_element(struct ply_header *header, const struct ply_element *element)
{
	const uint64_t plane = bit(PLY_X) | bit(PLY_Y), ends = bit(PLY_FIRST_END) | bit(PLY_SECOND_END);
	const uint64_t roles = element->roles & ~bit(PLY_UNUSED);
	if (element->kind == PLY_VERTEX) {
		if (header->vertices)
			fail_at(element->place, "the header has a second element of vertices");
		if ((roles & plane) != plane)
			fail_at(element->place, "the vertices need the properties x and y");
		header->vertices = (size_t)element->count;
		header->dims = roles & bit(PLY_Z) ? 3 : 2;
	} else if (element->kind != PLY_OTHER && roles != bit(PLY_CORNERS) && roles != ends) {
		fail_at(element->place, "the element %s needs %sa list named vertex_indices", element->name.text,
			element->kind == PLY_EDGE ? "either the properties vertex1 and vertex2, or " : "");
	}
}

/* Some programs sign the header without the word `comment`. A line of numbers is data, before which the header has
 * failed to end. */
static void skip_plain_text(struct ply_header *header, struct span word, struct place place)
{
	if (span_has(span_of("+-.0123456789"), *word.at) || (unsigned char)*word.at < ' ')
		fail_at(place, "expected format, element, property, comment or end_header, not '%s'", SHOWN(word));
	header->plain_text = header->plain_text.line ? header->plain_text : place;
}

bool ply_header_add_line(struct ply_header *header, struct span line, struct place place)
{
	const struct span keyword = ply_take_word(&line);
	if (span_is(keyword, "end_header")) {
		for (size_t i = 0; i < header->elements.count; i++)
			if (header->elements.at[i].count)
				check_element(header, &header->elements.at[i]);
		if (!header->vertices)
			fail_at(place, "no input: the mesh has no vertices");
		if (header->wanted && !header->has_wanted)
			fail_at(place, "the vertices have no number named '%s', but only %s",
				SHOWN(span_of(header->wanted)), SHOWN(text_span(&header->offered)));
		if (header->plain_text.line)
			report_note(
				header->plain_text,
				"skipping this line of the header, and any other that opens with no keyword of PLY");
		return false;
	}
	if (span_is(keyword, "format"))
		read_format(header, &line, place);
	else if (span_is(keyword, "element"))
		read_element(header, &line, place);
	else if (span_is(keyword, "property"))
		read_property(header, &line, place);
	else if (keyword.length && *keyword.at != '#' && span_among(keyword, "comment obj_info") < 0)
		skip_plain_text(header, keyword, place);
	return true;
}

void ply_header_free(struct ply_header *header)
{
	for (size_t i = 0; i < header->elements.count; i++)
		free(header->elements.at[i].properties.at);
	free(header->elements.at);
	free(header->offered.at);
}
