/* An input file as bytes, read in blocks and only once, so that a pipe serves as well as a file. */
#ifndef TEXT_BYTE_READER_H
#define TEXT_BYTE_READER_H

#include "common/base/report.h"
#include "common/text/text.h"

struct source {
	struct place place;
	int descriptor;
	bool ended;
	Text bytes;
	size_t start; /* bytes before this one are used up */
};

/* NULL and "-" mean standard input. Refuses an empty input and a compressed one. */
void source_open(struct source *source, const char *path);
void source_close(struct source *source);

/* Reads one more block, which may move the unused bytes. False at the end of the input. */
bool source_fill(struct source *source);

static inline struct span source_held(const struct source *source)
{
	return (struct span){source->bytes.at + source->start, source->bytes.count - source->start};
}

/* The unused bytes: at least `size` of them, unless the input ends first. */
static inline struct span source_peek(struct source *source, size_t size)
{
	while (source_held(source).length < size && source_fill(source))
		continue;
	return source_held(source);
}

/* Uses up `size` bytes, which stay valid until the next call; fails if the input ends inside `what`. */
static inline const char *source_take(struct source *source, size_t size, const char *what)
{
	const struct span held = source_peek(source, size);
	if (held.length < size)
		fail_at(source->place, "the input is cut short: it ends inside %s", what);
	source->start += size;
	return held.at;
}

#endif
