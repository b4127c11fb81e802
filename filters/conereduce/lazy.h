/* The paper's lazy reduction, with Chen and Kerber's clearing, as three problems: the cells by
 * rising IN, the cones by falling OUT, and the matching of what is left of the two. */
#ifndef CONEREDUCE_LAZY_H
#define CONEREDUCE_LAZY_H

#include "filters/conereduce/addition_log.h"
#include "filters/conereduce/problem.h"

struct lazy;

/* With `bars` NULL, solves the whole problem. Otherwise the pairs are known, and it reduces only
 * what the chains of the co and oc bars among these need. */
struct lazy *lazy_new(const struct problem *problem, const Bars *bars);

/* Goes on until it is done, which it returns, or until its work in all passes the limit. */
bool lazy_advance(struct lazy *lazy, size_t work_limit);

/* Without chains, the plan for a live bar has only the cones of its column. */
struct chain_plan lazy_plan(const struct lazy *lazy, struct pair pair);
void lazy_free(struct lazy *lazy);

#endif
