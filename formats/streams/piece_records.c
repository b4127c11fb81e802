#include "formats/streams/piece_records.h"

#include <unistd.h>

enum { LEAST_JUMP = 2048 }; /* bytes */

void insert_jump(Text *text, size_t start, char tag, LongStep step)
{
	const size_t size = text->count - start;
	Text jump = {0};
	if (size < LEAST_JUMP)
		return;
	put_format(&jump, "j %zu %zu %c %llu\n", size, count_newlines(text->at + start, size), tag,
		   (unsigned long long)step);
	text_commit(text, text_room(text, jump.count) + jump.count);
	memmove(text->at + start + jump.count, text->at + start, size);
	memcpy(text->at + start, jump.at, jump.count);
	free(jump.at);
}

/* Whether a line starts at this offset, and opens with just these fields. */
static bool file_has(int descriptor, int64_t offset, struct span fields)
{
	char found[2 * LONG_NUMBER_ROOM];
	const size_t size = fields.length + 2;
	return size <= sizeof found && pread(descriptor, found, size, (off_t)offset - 1) == (ssize_t)size &&
	       found[0] == '\n' && memcmp(found + 1, fields.at, fields.length) == 0 && !is_digit(found[size - 1]);
}

void take_jump(struct stream *in, LongStep least)
{
	const LongStep bytes = stream_take_long_step(in, 1, false, "a count of bytes");
	const LongStep lines = stream_take_long_step(in, 1, false, "a count of lines");
	const struct span target = in->rest;
	take_field(&in->rest);
	const LongStep step = stream_take_long_step(in, 1, false, "the tag and the step of a later record");
	stream_expect_no_more(in);
	if (step < least)
		return;
	const struct line_mark here = lines_mark(&in->lines),
			       there = {here.line + (size_t)lines, here.offset + (int64_t)bytes};
	if (here.offset >= 0 && file_has(in->lines.source.descriptor, there.offset, target))
		lines_go_to(&in->lines, there);
}

uint64_t byte_sum(struct span bytes)
{
	enum { RUN = 256 }; /* so that a sum fits 16 bits, and the loop becomes vector instructions */
	uint64_t sum = 0;
	for (size_t start = 0; start < bytes.length; start += RUN) {
		const size_t end = MIN(start + RUN, bytes.length);
		uint16_t run = 0;
		for (size_t i = start; i < end; i++)
			run = (uint16_t)(run + (unsigned char)bytes.at[i]);
		sum += run;
	}
	return sum;
}
