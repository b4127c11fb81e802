/* A look at the opening lines of a file, which stay unread. Only ASCII is kept, which is all that tells a format, so
 * UTF-16 and a byte-order mark need no decoding. */
#ifndef CONTENT_OPENING_H
#define CONTENT_OPENING_H

#include "common/text/byte_reader.h"

enum { OPENING_LINE_SIZE = 256, OPENING_WORDS = 6 };

/* Set the first two members of a zeroed one. It owns nothing, and a copy goes on from the same line. */
struct opening {
	struct byte_reader *source;
	bool waits; /* for bytes that a pipe has not brought yet */
	size_t offset, length;
	char text[OPENING_LINE_SIZE]; /* the start of the line */
};

/* Moves to the next line. False, with an empty line, if there is none within reach. */
bool opening_next(struct opening *opening);

/* The same past empty lines and comments. */
bool opening_next_data(struct opening *opening);

static inline struct span opening_line(const struct opening *opening)
{
	return (struct span){opening->text, opening->length};
}

/* Those past the count are empty. */
struct opening_words {
	struct span at[OPENING_WORDS];
	size_t count;
};

/* The first words of the line, between blanks and any of these marks. */
struct opening_words opening_words(const struct opening *opening, const char *marks);

/* Moves to the next line that holds this text, among so many. */
bool opening_find(struct opening *opening, const char *text, size_t lines);

#endif
