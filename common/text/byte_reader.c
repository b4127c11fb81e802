#include "common/text/byte_reader.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

/* The fuzz targets read in small blocks. */
#ifndef SOURCE_BLOCK
#define SOURCE_BLOCK (32 << 10)
#endif

enum { SHRUNK_BY_LEAP = 8, REGROWTH = 2 };

static _Thread_local struct {
	void (*prepare)(void *context);
	void *context;
} before_waiting;

void bytes_before_waiting(void (*prepare)(void *context), void *context)
{
	before_waiting.prepare = prepare;
	before_waiting.context = context;
}

bool bytes_start(struct byte_reader *source, const char *prefix)
{
	for (size_t i = 0; prefix[i]; i++) {
		const struct span held = bytes_peek(source, i + 1);
		if (held.length <= i || held.at[i] != prefix[i])
			return false;
	}
	return true;
}

static bool is_standard_input(const char *path)
{
	return !path || strcmp(path, "-") == 0;
}

static int64_t size_if_regular(const struct stat *status)
{
	return S_ISREG(status->st_mode) ? status->st_size : -1;
}

int64_t bytes_file_size(const struct byte_reader *source)
{
	struct stat status;
	return fstat(source->descriptor, &status) == 0 ? size_if_regular(&status) : -1;
}

int64_t bytes_left(const struct byte_reader *source)
{
	const int64_t size = bytes_file_size(source), offset = size < 0 ? 0 : lseek(source->descriptor, 0, SEEK_CUR);
	return offset < 0 || size < offset ? -1 : size - offset + (int64_t)bytes_held(source).length;
}

enum file_kind file_kind_of(const char *path)
{
	struct stat status;
	if (is_standard_input(path))
		return FILE_PIPE;
	if (stat(path, &status) != 0)
		return FILE_MISSING;
	const int64_t size = size_if_regular(&status);
	return size < 0 ? FILE_PIPE : size ? FILE_FILLED : FILE_EMPTY;
}

bool bytes_open_maybe_empty(struct byte_reader *source, const char *path)
{
	const bool standard = is_standard_input(path);
	*source = (struct byte_reader){.place.file = standard ? "stdin" : path};
	source->descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY);
	if (source->descriptor < 0)
		fail_at(source->place, "cannot open: %s", strerror(errno));
	return bytes_peek(source, 1).length;
}

void bytes_refuse_empty(const struct byte_reader *source)
{
	if (!source->bytes.count)
		fail_at((struct place){source->place.file, 1}, "no input: %s",
			source->descriptor == STDIN_FILENO ? "it is empty, so the stage before has failed"
							   : "the file is empty");
}

void bytes_open(struct byte_reader *source, const char *path)
{
	bytes_open_maybe_empty(source, path);
	bytes_refuse_empty(source);
}

void bytes_close(struct byte_reader *source)
{
	if (source->descriptor != STDIN_FILENO)
		close(source->descriptor);
	free(source->bytes.at);
}

/* A debug build moves the bytes at each read, so that AddressSanitizer reports any pointer that was held across it. */
static void move_if_checking(Text *bytes)
{
#ifdef CHECK_INVARIANTS
	enum { MOST_MOVED = 1 << 20 }; /* or a large array would take quadratic time */
	if (bytes->count > MOST_MOVED)
		return;
	Text moved = {0};
	text_room(&moved, bytes->count + SOURCE_BLOCK + TEXT_SLACK);
	put_span(&moved, text_span(bytes));
	free(bytes->at);
	*bytes = moved;
#else
	(void)bytes;
#endif
}

bool bytes_fill(struct byte_reader *source)
{
	if (source->ended)
		return false;
	if (source->start) {
		source->bytes.count -= source->start;
		memmove(source->bytes.at, source->bytes.at + source->start, source->bytes.count);
		source->start = 0;
	}
	if (before_waiting.prepare && poll(&(struct pollfd){.fd = source->descriptor, .events = POLLIN}, 1, 0) == 0)
		before_waiting.prepare(before_waiting.context);
	move_if_checking(&source->bytes);
	char *room = text_room(&source->bytes, SOURCE_BLOCK + TEXT_SLACK);
	ssize_t got = 0;
	while ((got = read(source->descriptor, room, MAX((size_t)SOURCE_BLOCK >> source->shrunk, 1U))) < 0)
		if (errno != EINTR)
			fail_at(source->place, "cannot read: %s", strerror(errno));
	memset(room + got, 0, TEXT_SLACK);
	source->bytes.count += (size_t)got;
	source->ended = got == 0;
	source->shrunk -= source->shrunk ? REGROWTH : 0;
	return got > 0;
}

bool bytes_has(struct byte_reader *source, uint64_t size)
{
	const int64_t left = bytes_held(source).length < size ? bytes_left(source) : -1;
	return left >= 0 ? (uint64_t)left >= size : size < SIZE_MAX && bytes_peek(source, (size_t)size).length >= size;
}

void bytes_skip(struct byte_reader *source, uint64_t size, const char *what)
{
	while (size > bytes_held(source).length) {
		size -= bytes_held(source).length;
		source->start = source->bytes.count;
		if (bytes_left(source) >= (int64_t)size && lseek(source->descriptor, (off_t)size, SEEK_CUR) >= 0) {
			source->shrunk = SHRUNK_BY_LEAP;
			return;
		}
		bytes_take(source, 1, what);
		size--;
	}
	source->start += (size_t)size;
}

void bytes_seek(struct byte_reader *source, int64_t offset)
{
	if (lseek(source->descriptor, (off_t)offset, SEEK_SET) < 0)
		fail_at(source->place, "cannot seek: %s", strerror(errno));
	source->bytes.count = source->start = 0;
	source->ended = false;
	source->shrunk = SHRUNK_BY_LEAP;
}

void bytes_copy_rest(struct byte_reader *source, struct temporary *copy)
{
	do {
		const struct span held = bytes_held(source);
		temporary_append(copy, held.at, held.length);
		source->start += held.length;
	} while (bytes_fill(source));
}
