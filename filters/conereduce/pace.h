/* What a cut may cost, and what follows when it would cost more; see "What a cut may cost" in zigzag-method(7).
 * Under --stream the cut is dropped, and the chapter goes on. One that the user forced is made, with a note. */
#ifndef CONEREDUCE_PACE_H
#define CONEREDUCE_PACE_H

#include "filters/conereduce/problem.h"

/* Its first two members are set, and the others zeroed. */
struct pace {
	const char *file;
	bool forced;
	bool noted, dropped; /* the second says that the chapter has had a cut dropped */
	Work spent;	     /* on forced cuts */
	size_t least_length; /* of a chapter whose cut is worth trying */
};

/* Whether to reduce the chapter as it is, rather than read on. */
bool pace_is_due(const struct pace *pace, const struct chapter *chapter);

/* Whether to keep a chapter that has been cut, so that the cut can be undone if its plugs prove expensive. */
bool pace_keeps(const struct pace *pace, const struct chapter *chapter, const struct live_bars *live);

/* For each part of the chapter's cut work. `kept` is the length of the chapter before it if that is kept, or 0. */
Work pace_budget(const struct pace *pace, const struct chapter *chapter, Step kept);

/* After an attempt that went over the budget, and after undoing the cut before it if that can be done. The chapter is
 * then either not due, or has no limit. */
void pace_overrun(struct pace *pace, const struct chapter *chapter);

/* After a cut whose most expensive part took this work. */
void pace_cut(struct pace *pace, const struct chapter *chapter, Work work);

#endif
