/* What the live bars of one dimension have moved across in earlier chapters. In a bar's path a plug
 * stands for its own bar's path in the chapter before, so a whole chain is found by going backward. */
#ifndef CONEREDUCE_HISTORY_H
#define CONEREDUCE_HISTORY_H

#include "filters/conereduce/chapter.h"

/* The paths of the bars that were alive at the end of one chapter. */
struct passage {
	struct chapter cells; /* only those that the paths use, with their faces */
	LongStep last_step;
	uint32_t first_bar; /* the live bar that has the first path */
	Indices ends;	    /* of each path's terms */
	Chain terms;	    /* over cells, and past their count over the live bars of the chapter before */
};

/* A zeroed history is empty. */
struct history {
	ARRAY(struct passage) passages; /* the oldest first */
};

/* A cell of some chapter, with a coefficient. */
typedef ARRAY(struct whole_term {
	LongStep name;
	const struct chapter *chapter;
	Cell cell;
	Coef coef;
}) WholeChain;

/* Starts a passage, whose terms are over the chapter's own cells until it is closed. */
struct passage *history_open(struct history *history, const struct chapter *chapter, uint32_t first_bar);
void passage_add(struct passage *passage, const Chain *across);
void passage_close(struct passage *passage, const struct chapter *chapter);

/* Drops the chapters that ended before this step. */
void history_forget(struct history *history, LongStep step);

/* Replaces `whole` by all that a bar moves across, by rising name, given its path in this chapter. */
void history_expand(const struct history *history, const struct chapter *chapter, const struct timed_bar *bar,
		    const Chain *across, Field field, WholeChain *whole);

#endif
