/* The choice of a front end, from the files and the options, and of the shortcuts that it takes. */
#ifndef ZIGZAG_FRONT_H
#define ZIGZAG_FRONT_H

#include "filters/zigzag/inputs.h"

struct front {
	const struct request *request;
	struct inputs inputs;
	Takers program, others; /* one front end, and the others that the file and the options allow */
	const char *import;	/* zzimport's format */
	bool has_zzpoints;
	bool sorts_rows;     /* they may be out of order */
	bool reads_openings; /* it gets only the bytes of a pipe that were looked at, and leaves the pipe as it is */
};

/* Fills a zeroed one. Refuses options that fit no front end for the files. */
void front_choose(struct front *front, const struct request *request);

bool front_lacks_scale(const struct front *front);

/* Only the front end can tell whether an array is a mask, or whether --values holds one frame. */
bool front_may_lack_threshold(const struct front *front);

/* zzimport sorts only if it does not. */
bool front_streams(const struct front *front);

bool front_reads_once(const struct front *front);
bool front_has_pipe(const struct front *front); /* standard input may be a file, and yet is read once */
bool front_writes_cone(const struct front *front);
bool front_may_collapse(const struct front *front);
bool front_reads_volumes(const struct front *front);
bool front_uses_regions(const struct front *front);

#endif
