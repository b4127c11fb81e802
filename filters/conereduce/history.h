/* What live bars have moved across in earlier chapters. A bar's path in one chapter holds cells and plugs, and each
 * plug stands for the past of its own bar. So a whole chain is found by going backward. */
#ifndef CONEREDUCE_HISTORY_H
#define CONEREDUCE_HISTORY_H

#include "filters/conereduce/chapter.h"

/* The paths that were kept from one chapter. */
struct passage {
	struct chapter cells; /* only those that the paths use, with their faces */
	LongStep last_step;
	uint64_t first_path;  /* paths are numbered from 1, through all passages */
	Indices ends;	      /* of each path's terms */
	Chain terms;	      /* twice a cell, or twice a place in `earlier` plus one */
	Words earlier;	      /* paths of earlier passages */
	LongStep wanted_from; /* see history_forget */
};

/* A zeroed history is empty. */
struct history {
	ARRAY(struct passage) passages; /* the oldest first */
	uint64_t paths;
	size_t links, credit; /* what a search for passages to forget costs, and may cost by now */
};

/* A cell of some chapter, with a coefficient. */
typedef ARRAY(struct whole_term {
	LongStep name;
	const struct chapter *chapter;
	Cell cell;
	Coef coef;
}) WholeChain;

/* An empty passage for a chapter. Its terms are over the chapter's own cells until it is added to the history. */
struct passage passage_new(const struct history *history, const struct chapter *chapter);

/* The past of a bar that is alive at the chapter's end, and moves across these terms in it. Only a path that says more
 * than a single plug does is kept, so a cycle that stays where it is costs nothing. */
struct past passage_add(struct passage *passage, const struct chapter *chapter, const Chain *across, Field field);
void passage_free(struct passage *passage);

/* Takes the passage over, with copies of the chapter's cells that it uses. */
void history_add(struct history *history, struct passage *passage, const struct chapter *chapter);

/* Drops passages that no chain can reach from this chapter or a later one. For each of its plugs, `wanted_from` has
 * the earliest birth of a bar that may yet be chosen and take in its past. */
void history_forget(struct history *history, const struct chapter *chapter, const LongStep *wanted_from);

/* Replaces `whole` by all that a bar moves across, by rising name, given its path in this chapter. Returns the
 * number of terms that it has looked at. */
size_t history_expand(const struct history *history, const struct chapter *chapter, const struct timed_bar *bar,
		      const Chain *across, Field field, WholeChain *whole);
void history_free(struct history *history);

#endif
