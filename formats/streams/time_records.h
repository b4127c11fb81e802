/* Reads the `t TIME` records of a zigzag, and of a cone in chapters. */
#ifndef STREAMS_TIME_RECORDS_H
#define STREAMS_TIME_RECORDS_H

#include "formats/streams/stream.h"

/* A zeroed one has met no time yet. Free its text when done. */
struct running_time {
	bool timed;
	struct decimal now;
	Text text;
};

/* Reads the current record, which follows this many steps. Returns whether time has moved on. */
bool running_time_read(struct running_time *time, struct stream *stream, LongStep steps);

#endif
