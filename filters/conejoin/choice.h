/* Which bars of the joined history are written: those that pass the pieces' selection, and then the join's own. */
#ifndef CONEJOIN_CHOICE_H
#define CONEJOIN_CHOICE_H

#include "common/command/ranking.h"
#include "filters/conejoin/journal.h"

/* A bar that no piece has finished. */
struct joined_bar {
	struct timed_bar bar;
	Text birth_text, death_text;
	size_t last_piece;
	struct origin origin; /* in that piece */
	Chain at_rest;	      /* of a closed death there: a cycle in the opening that is part of its own throughout */
	Chain terms;	      /* of its record, over the cells that the chains keep */
};

enum { SELECTIONS = 2 };

/* A zeroed one needs its selections. */
struct choice {
	struct selection *selections[SELECTIONS];
	struct ranking rankings[SELECTIONS];
	ARRAY(struct chosen {
		struct joined_bar *joined;
	}) joined;	/* in the end, in the order in which to write them */
	Words finished; /* under --top, the deaths of the other chosen bars; in the end, rising */
};

/* Whether a bar may be chosen, as far as can be said now. */
bool choice_wants(struct choice *choice, const struct timed_bar *bar);

/* Each of these takes a wanted bar. */
void choice_add_finished(struct choice *choice, const struct timed_bar *bar);
void choice_add_joined(struct choice *choice, const struct timed_bar *bar, size_t last_piece, struct origin origin,
		       const Chain *at_rest);

/* Tells the last time of the data, before any bar that never dies is judged. */
void choice_set_end(struct choice *choice, const struct decimal *time);

/* After the last bar. */
void choice_settle(struct choice *choice);
bool choice_has_finished(const struct choice *choice, const struct timed_bar *bar);

/* Whether a chosen finished bar may die from the one step through the other. */
bool choice_may_have_finished(const struct choice *choice, LongStep first, LongStep last);
void choice_free(struct choice *choice);

#endif
