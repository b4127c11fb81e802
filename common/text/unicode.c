#include "common/text/unicode.h"

void put_code_point(Text *text, uint32_t code)
{
	static const uint32_t leads[] = {0, 0xc0, 0xe0, 0xf0};
	unsigned more = (unsigned)((code >= 0x80) + (code >= 0x800) + (code >= 0x10000));
	put_char(text, (char)(leads[more] | code >> 6 * more));
	while (more--)
		put_char(text, (char)(0x80 | (code >> 6 * more & 0x3f)));
}

size_t utf8_character(struct span span, uint32_t *code)
{
	static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
	const uint32_t lead = (unsigned char)*span.at;
	const unsigned more = (unsigned)((lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0));
	*code = more ? lead & 0x3fU >> more : lead;
	if (lead >= 0xf8 || (lead >= 0x80 && !more) || more >= span.length)
		return 0;
	for (unsigned i = 1; i <= more; i++) {
		const uint32_t next = (unsigned char)span.at[i];
		if ((next & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (next & 0x3f);
	}
	return *code < least[more] || *code > 0x10ffff || is_surrogate(*code) ? 0 : more + 1;
}

bool utf8_valid(struct span span)
{
	while (span.length) {
		uint32_t code = 0;
		const size_t length = utf8_character(span, &code);
		if (!length)
			return false;
		span_skip(&span, length);
	}
	return true;
}

uint32_t join_surrogates(uint32_t first, uint32_t second)
{
	if (first >> 10 != 0xd800 >> 10 || second >> 10 != 0xdc00 >> 10)
		return NONE;
	return 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
}

int hex_value(char c)
{
	const char lower = lower_case(c);
	if (is_digit(c))
		return c - '0';
	return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}
