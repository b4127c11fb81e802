/* What the bars say of each step. Every local rule concerns one step, so the claims are sorted by
 * step, and then checked in one pass over the zigzag. */
#ifndef ZZCHECK_CLAIMS_H
#define ZZCHECK_CLAIMS_H

#include "filters/zzcheck/external_sort.h"
#include "formats/streams/apex.h"

enum claim_kind {
	CLAIM_END,   /* the bar is born or dies */
	CLAIM_ENTER, /* terms enter z, until the step `other` */
	CLAIM_LEAVE, /* terms leave z */
	CLAIM_MOVE,  /* terms of v */
	CLAIM_TIME   /* the step has this time */
};

struct claim {
	LongStep birth, death, other;
	struct place place;
	size_t bar_line;
	uint8_t kind, type;
	Dim dim;
};

/* A zeroed set is empty. The claims of one bar and step come together. */
struct claims {
	struct sorter sorter;
	Text record;
	/* The next one, unless the step is LONG_NEVER. */
	LongStep step;
	struct claim next;
	struct span text; /* its terms, or its time */
};

void claims_add_bar(struct claims *claims, const struct apex_bar *bar);
void claims_advance(struct claims *claims);

/* Takes a term from a claim's text. */
struct span claim_take_term(struct span *text, Coef *coef);
void claims_free(struct claims *claims);

#endif
