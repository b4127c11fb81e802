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
		struct place place;
	}) rows;
	ARRAY(struct row_info) lone_times; /* rows with nothing but a time, which stand for empty frames */
	struct names ids;
	bool streaming; /* a point that is known by its row gets no name */
	Text text;
};

/* Sorts the rows into the points' frames, and forgets them. */
void rows_gather(struct point_rows *pending);
void rows_free(struct point_rows *pending);

#endif
