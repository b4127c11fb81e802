/* The local rules of zigzag-apex(5), for one bar at one step. */
#ifndef ZZCHECK_STEP_RULES_H
#define ZZCHECK_STEP_RULES_H

#include "filters/zzcheck/claims.h"
#include "filters/zzcheck/replay.h"

/* Scratch space. A zeroed one is ready. */
struct step_sums {
	Chain change; /* z(k) - z(k-1) */
	Chain move;   /* v(k) */
};

/* Takes the claims of the next bar at the replay's step, and fails on the first rule that is broken.
 * Returns whether the step is an end of that bar. */
bool check_bar_at_step(struct replay *replay, struct claims *claims, struct step_sums *sums);

/* Rule 1, for the cell that the step deletes. */
void check_cell_is_free(const struct replay *replay);

#endif
