/* --delay and --window: a series of samples as clouds of points. Each frame that comes in is one sample, which is
 * missing if the frame is empty. */
#ifndef ZZPOINTS_SERIES_H
#define ZZPOINTS_SERIES_H

#include "filters/zzpoints/stage.h"

struct embedding {
	uint32_t delays, lag; /* 0 without --delay */
	uint32_t window, hop; /* 0 without --window; each file is then a frame */
	bool several_files;
};

/* The samples from the first of a point to its last. */
static inline uint64_t embedding_span(const struct embedding *embedding)
{
	return embedding->delays ? (uint64_t)(embedding->delays - 1) * embedding->lag + 1 : 1;
}

struct stage *series_new(struct embedding embedding, struct stage *next);

#endif
