/* An input file as bytes, read in blocks and only once, so that a pipe serves as well as a file. */
#ifndef TEXT_BYTE_READER_H
#define TEXT_BYTE_READER_H

#include "common/base/report.h"
#include "common/text/text.h"

struct byte_reader {
	struct place place;
	int descriptor;
	bool ended;
	Text bytes;
	size_t start; /* bytes before this one are used up */
};

/* NULL and "-" mean standard input. Refuses an empty input and a compressed one. */
void bytes_open(struct byte_reader *source, const char *path);
void bytes_close(struct byte_reader *source);

/* Reads one more block, which may move the unused bytes. False at the end of the input. */
bool bytes_fill(struct byte_reader *source);

static inline struct span bytes_held(const struct byte_reader *source)
{
	return (struct span){source->bytes.at + source->start, source->bytes.count - source->start};
}

/* The unused bytes: at least `size` of them, unless the input ends first. */
static inline struct span bytes_peek(struct byte_reader *source, size_t size)
{
	while (bytes_held(source).length < size && bytes_fill(source))
		continue;
	return bytes_held(source);
}

/* Uses up `size` bytes, which stay valid until the next call; fails if the input ends inside `what`. */
static inline const char *bytes_take(struct byte_reader *source, size_t size, const char *what)
{
	const struct span held = bytes_peek(source, size);
	if (held.length < size)
		fail_at(source->place, "the input is cut short: it ends inside %s", what);
	source->start += size;
	return held.at;
}

#endif
