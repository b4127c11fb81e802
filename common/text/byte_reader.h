/* An input file as bytes, read in blocks and only once, so that a pipe serves as well as a file. */
#ifndef TEXT_BYTE_READER_H
#define TEXT_BYTE_READER_H

#include "common/base/report.h"
#include "common/base/temporary.h"
#include "common/text/text.h"

struct byte_reader {
	struct place place;
	int descriptor;
	bool ended;
	unsigned shrunk; /* after a leap, reads are smaller by this many bits, since another leap may follow soon */
	Text bytes;
	size_t start; /* bytes before this one are used up */
};

/* NULL and "-" mean standard input. Refuses an empty input. */
void bytes_open(struct byte_reader *source, const char *path);

/* The same in two steps, for a reader to which an empty input means something. False if it is empty. */
bool bytes_open_maybe_empty(struct byte_reader *source, const char *path);
void bytes_refuse_empty(const struct byte_reader *source);
void bytes_close(struct byte_reader *source);

/* The size of a regular file, or -1 for anything else, such as a pipe. Only a regular file can be read twice. */
int64_t bytes_file_size(const struct byte_reader *source);

/* What a path names, for a program that wants to read it twice. NULL and "-" count as a pipe, since standard input
 * cannot be opened again. So does all else but a regular file. */
enum file_kind { FILE_MISSING, FILE_PIPE, FILE_EMPTY, FILE_FILLED };
enum file_kind file_kind_of(const char *path);

static inline bool bytes_from_file(const struct byte_reader *source)
{
	return bytes_file_size(source) >= 0;
}

/* The bytes of a regular file that are unused or still to come; or -1. */
int64_t bytes_left(const struct byte_reader *source);

/* Reads one more block, which may move the unused bytes. False at the end of the input. */
bool bytes_fill(struct byte_reader *source);

static inline struct span bytes_held(const struct byte_reader *source)
{
	return (struct span){text_span(&source->bytes).at + source->start, source->bytes.count - source->start};
}

/* The unused bytes: at least `size` of them, unless the input ends first. */
static inline struct span bytes_peek(struct byte_reader *source, size_t size)
{
	while (bytes_held(source).length < size && bytes_fill(source))
		continue;
	return bytes_held(source);
}

/* Whether the unused bytes open with this prefix. It reads no further than the first byte that differs. */
bool bytes_start(struct byte_reader *source, const char *prefix);

/* Whether at least so many bytes are unused or still to come. */
bool bytes_has(struct byte_reader *source, uint64_t size);

/* Uses up `size` bytes without reading them, if the file allows that; fails if the input ends inside `what`. */
void bytes_skip(struct byte_reader *source, uint64_t size, const char *what);

/* Drops the bytes that are held, and goes on at this offset of a regular file. */
void bytes_seek(struct byte_reader *source, int64_t offset);

/* Uses up all the bytes, so that what a pipe brings can be read later, or twice. */
void bytes_copy_rest(struct byte_reader *source, struct temporary *copy);

/* From now on, any reader on this thread calls this before it waits for input that is not there yet. NULL takes that
 * back. */
void bytes_before_waiting(void (*prepare)(void *context), void *context);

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
