/* What the options say of files of points. */
#ifndef POINTS_OPTIONS_H
#define POINTS_OPTIONS_H

#include "common/time/piece_span.h"
#include "formats/table/columns.h"

/* The readers share it with whoever takes their frames. */
struct wanted_frames {
	struct piece_span piece;
	bool renumber;
	uint64_t numbered; /* the next frame's number under --renumber; a reader adds the frames that it passes over */
	bool complete;	   /* a frame has come that the piece does not need, and none after it is needed either */
};

struct point_options {
	struct table_options table;
	bool stream, as_given, separate;
	uint64_t first_frame;
	struct wanted_frames wanted;

	/* Only zzpoints sets the rest. */
	bool as_text; /* and degrees are known */
	const char *only;
	uint32_t wide, rows;
	struct decimal min_score; /* without text if not given */
	const char *follower;	  /* the option that follows tracks, and so needs times and ids; or NULL */
	bool sort;
	bool series;	     /* a row is a sample */
	bool counts_samples; /* and its time is its number, whatever the table says */
};

/* clang-format off */
#define DEFAULT_POINT_OPTIONS {.table = DEFAULT_TABLE_OPTIONS}
/* clang-format on */

#endif
