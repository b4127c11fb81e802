#include "common/text/label.h"

#include "common/text/decimal.h"
#include "common/text/unicode.h"

int label_compare(struct span a, struct span b)
{
	while (a.length && b.length) {
		const int order = vertex_compare(span_cut(&a, ','), span_cut(&b, ','));
		if (order)
			return order;
	}
	return ORDER(a.length, b.length);
}

void vertex_check_length(struct span vertex, struct place place)
{
	if (vertex.length > NAME_LIMIT)
		fail_at(place, "the label '%.20s...' is longer than the limit of %u bytes", vertex.at, NAME_LIMIT);
}

static bool opens_with_escape(struct span text)
{
	return text.length >= 3 && text.at[0] == '%' && hex_value(text.at[1]) >= 0 && hex_value(text.at[2]) >= 0;
}

static const char hex_digits[] = "0123456789ABCDEF";

static void put_escape(Text *text, char c)
{
	put_char(text, '%');
	put_char(text, hex_digits[(unsigned char)c / 16]);
	put_char(text, hex_digits[(unsigned char)c % 16]);
}

void put_encoded(Text *text, struct span name)
{
	char *cursor = text_room(text, name.length);
	for (; name.length && *name.at > ',' && *name.at < 0x7f; span_skip(&name, 1))
		*cursor++ = *name.at;
	text_commit(text, cursor);
	while (name.length) {
		const char c = *name.at;
		uint32_t code = (unsigned char)c;
		const size_t length = code < 0x80 ? 1 : utf8_character(name, &code);
		if (!length || code <= ' ' || c == 0x7f || c == ',' || c == '#' || opens_with_escape(name))
			put_escape(text, c);
		else
			for (size_t i = 0; i < length; i++)
				put_char(text, name.at[i]);
		span_skip(&name, MAX(length, 1));
	}
}

static char take_byte(struct span *vertex)
{
	const char *at = vertex->at;
	const bool escaped = opens_with_escape(*vertex);
	span_skip(vertex, escaped ? 3 : 1);
	return (char)(escaped ? 16 * hex_value(at[1]) + hex_value(at[2]) : *at);
}

/* Takes one decoded character. A byte that opens none is put as an escape, and NONE returned. */
static uint32_t take_character(Text *text, struct span *vertex)
{
	char bytes[4];
	struct span rest = *vertex;
	for (size_t count = 0; count < sizeof bytes && rest.length;) {
		uint32_t code = 0;
		bytes[count++] = take_byte(&rest);
		if (utf8_character((struct span){bytes, count}, &code)) {
			*vertex = rest;
			return code;
		}
	}
	put_escape(text, take_byte(vertex));
	return NONE;
}

void put_decoded(Text *text, struct span vertex)
{
	while (vertex.length) {
		const uint32_t code = take_character(text, &vertex);
		if (code != NONE)
			put_code_point(text, code);
	}
}

static inline bool opens_formula(char c)
{
	return c == '=' || c == '+' || c == '-' || c == '@' || c == '"';
}

/* Also after blanks, which an import may trim. */
static bool is_formula(char first, struct span rest)
{
	rest = span_trim(rest);
	return opens_formula(first) || (is_space(first) && rest.length && opens_formula(*rest.at));
}

/* The percent signs before the escape of such a byte, with its own; or 0. No name is encoded like that. */
static size_t count_escape_signs(struct span text)
{
	size_t signs = 0;
	while (span_starts(text, "%%")) {
		span_skip(&text, 1);
		signs++;
	}
	if (!opens_with_escape(text) || text.at[2] != hex_digits[hex_value(text.at[2])])
		return 0;
	const char first = take_byte(&text);
	return is_formula(first, text) ? signs + 1 : 0;
}

bool changes_for_spreadsheet(struct span name)
{
	struct decimal number;
	return name.length && (*name.at == '%' ? count_escape_signs(name) > 0
					       : is_formula(*name.at, name) && !decimal_parse(name, &number));
}

/* Whether a number before this name, and a blank, would make a formula of both. */
static bool opens_with_operator(struct span name)
{
	return name.length && !changes_for_spreadsheet(name) && !opens_with_escape(name) &&
	       span_has(span_of("+-*/^&<>%"), *name.at);
}

void put_spreadsheet_safe(Text *text, struct span name, struct span next)
{
	const bool changes = changes_for_spreadsheet(name) || (opens_with_operator(next) && opens_formula(*name.at));
	if (changes && *name.at == '%') {
		put_char(text, '%');
	} else if (changes) {
		put_escape(text, *name.at);
		span_skip(&name, 1);
	}
	put_span(text, name);
}

bool label_changes_for_spreadsheet(struct span label)
{
	while (label.length)
		if (changes_for_spreadsheet(span_cut(&label, ',')))
			return true;
	return false;
}

void put_spreadsheet_original(Text *text, struct span safe)
{
	const size_t signs = count_escape_signs(safe);
	if (signs == 1)
		put_char(text, take_byte(&safe));
	else if (signs)
		span_skip(&safe, 1);
	put_span(text, safe);
}

void put_json_vertex(Text *text, struct span vertex)
{
	put_char(text, '"');
	while (vertex.length) {
		const uint32_t code = take_character(text, &vertex);
		if (code == '"' || code == '\\')
			put_char(text, '\\');
		if (code < ' ' || code == 0x85 || code == 0x2028 ||
		    code == 0x2029) /* some readers end a line at these */
			put_format(text, "\\u%04x", code);
		else if (code != NONE)
			put_code_point(text, code);
	}
	put_char(text, '"');
}

void put_xml_text(Text *text, struct span name)
{
	for (uint32_t code = 0; name.length;) {
		const size_t length = utf8_character(name, &code);
		const struct span bytes = {name.at, MAX(length, 1)};
		if (!length || code < ' ' || code == 0xfffe || code == 0xffff) /* XML cannot hold these in any form */
			for (size_t i = 0; i < bytes.length; i++)
				put_escape(text, bytes.at[i]);
		else if (code == '<' || code == '>' || code == '&')
			put_string(text, code == '<' ? "&lt;" : code == '>' ? "&gt;" : "&amp;");
		else
			put_span(text, bytes);
		span_skip(&name, bytes.length);
	}
}
