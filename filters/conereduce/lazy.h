/* The paper's lazy reduction, with Chen and Kerber's clearing, as three problems: the cells by
 * rising IN, the cones by falling OUT, and the matching of what is left of the two. */
#ifndef CONEREDUCE_LAZY_H
#define CONEREDUCE_LAZY_H

#include "common/topology/addition_log.h"
#include "filters/conereduce/problem.h"

struct lazy;

/* With `bars` NULL, solves the whole problem. Otherwise the pairs are known, and it reduces only
 * what the chains of these bars need, which must be co or oc in the whole history.
 *
 * A co bar that goes on from a plug is oo in its chapter. It may be among them if the problem has `chosen_cuts`: the
 * plug of each closed birth then has one more face, in a row that is older than any cell and stands for that birth.
 * The bar's column is the one that has this row as its low, as in the whole run. */
struct lazy *lazy_new(const struct problem *problem, const Bars *bars);

/* Goes on until it is done, or over the problem's budget, or its work in all passes the limit. */
enum progress lazy_advance(struct lazy *lazy, Work limit);
Work lazy_cut_work(const struct lazy *lazy);

/* The classes of the union of all the complexes that it has found so far. Each must be matched. */
size_t lazy_classes(const struct lazy *lazy);

/* For one of its bars. Without chains, the plan for a live bar has only the cones of its column. */
struct chain_plan lazy_plan(const struct lazy *lazy, const struct bar *bar);
void lazy_free(struct lazy *lazy);

#endif
