/* UTF-8, the encoding of all text inside the suite. */
#ifndef TEXT_UNICODE_H
#define TEXT_UNICODE_H

#include "common/text/text.h"

void put_code_point(Text *text, uint32_t code);

/* The length of the well-formed character that opens the span, or 0. */
size_t utf8_character(struct span span, uint32_t *code);
bool utf8_valid(struct span span);

static inline bool is_surrogate(uint32_t unit)
{
	return unit >= 0xd800 && unit < 0xe000;
}

/* The character of a UTF-16 surrogate pair, or NONE if the two units are no pair. */
uint32_t join_surrogates(uint32_t first, uint32_t second);

/* The value of a hexadecimal digit, or -1. */
int hex_value(char c);

#endif
