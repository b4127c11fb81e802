#include "formats/content/opening.h"

enum { REACH = 4 << 20 };

static bool has_next_byte(const struct opening *opening)
{
	return opening->offset < REACH &&
	       bytes_peek(opening->source, opening->waits ? opening->offset + 1 : 0).length > opening->offset;
}

bool opening_next(struct opening *opening)
{
	bool found = false;
	for (opening->length = 0; has_next_byte(opening);) {
		const char *at = bytes_held(opening->source).at + opening->offset++;
		const bool after_return = !found && opening->offset > 1 &&
					  (at[-1] == '\r' || (!at[-1] && opening->offset > 2 && at[-2] == '\r'));
		if (!*at || (*at == '\n' && after_return))
			continue;
		found = true;
		if (*at == '\n' || *at == '\r')
			break;
		if ((unsigned char)*at < 128 && opening->length < sizeof opening->text)
			opening->text[opening->length++] = *at;
	}
	return found;
}

bool opening_next_data(struct opening *opening)
{
	while (opening_next(opening)) {
		const struct span line = span_trim(opening_line(opening));
		if (line.length && *line.at != '#')
			return true;
	}
	return false;
}

struct opening_words opening_words(const struct opening *opening, const char *marks)
{
	struct opening_words words = {0};
	for (size_t i = 0; i < OPENING_WORDS; i++)
		words.at[i] = span_of("");
	for (size_t end = 0, start = 0; end <= opening->length && words.count < OPENING_WORDS; end++) {
		if (end < opening->length && !is_space(opening->text[end]) && !strchr(marks, opening->text[end]))
			continue;
		if (end > start)
			words.at[words.count++] = (struct span){opening->text + start, end - start};
		start = end + 1;
	}
	return words;
}

bool opening_find(struct opening *opening, const char *text, size_t lines)
{
	while (lines-- && opening_next(opening))
		if (span_find(opening_line(opening), text).at)
			return true;
	return false;
}
