/* The rows of points that have been read and not yet put into frames. */
#ifndef POINTS_POINT_ROWS_H
#define POINTS_POINT_ROWS_H

#include "common/base/report.h"
#include "formats/points/points.h"

struct point_rows {
	struct points *points; /* it has the rows' coordinates, times and boxes */
	ARRAY(struct row_info {
		uint32_t time, id; /* the id is NONE if the row's place names it */
		uint32_t box;	   /* NONE without one */
		uint32_t row;	   /* without an id; NONE to count the points of its frame */
		struct place place;
	}) rows;
	ARRAY(struct row_info) lone_times; /* rows with nothing but a time, which may have been cut short */
	struct names ids;
	bool streaming;	    /* a point that is known by its row gets no name */
	const char *advice; /* see struct frame_kind */
	Text text;
};

/* Sorts the rows into the points' frames, and forgets them. */
void rows_gather(struct point_rows *pending);
void rows_free(struct point_rows *pending);

#endif
