#include "formats/streams/time_records.h"

bool running_time_read(struct running_time *time, struct stream *stream, LongStep steps)
{
	if (steps && !time->timed)
		STREAM_FAIL(stream, "the first time comes after step %llu: a zigzag with times opens with one",
			    (unsigned long long)steps);
	const struct span text = take_field(&stream->rest);
	stream_expect_no_more(stream);
	const struct decimal next = time_parse(text, stream->lines.place);
	const int order = time->timed ? decimal_compare(&next, &time->now) : 1;
	if (order < 0)
		STREAM_FAIL(stream, "time runs back, from %s to %s", SHOWN(decimal_text(&time->now)), SHOWN(text));
	time->now = decimal_copy(&time->text, &next);
	time->timed = true;
	return order > 0;
}
