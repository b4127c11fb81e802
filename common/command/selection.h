/* The options that choose bars, the same in every command. A zeroed selection takes every bar. */
#ifndef COMMAND_SELECTION_H
#define COMMAND_SELECTION_H

#include "common/command/options.h"
#include "common/topology/bar.h"

struct selection {
	uint64_t dims, types; /* a bit for each one named */
	uint32_t *bars;	      /* rising */
	size_t bar_count;
	struct decimal min_length, during[2]; /* without text if not given */
	uint32_t top, shard, shards;
	bool skip_zero_length;
	uint64_t skipped_dims;
};

OptionParser parse_dims, parse_types, parse_bars, parse_during, parse_shard;

/* clang-format off */
#define SELECTION_OPTIONS(s) \
	{"dim", "D,...", "only bars of these dimensions", parse_dims, s}, \
	{"type", "T,...", "only bars of these types: cc, co, oc, oo", parse_types, s}, \
	{"bar", "B,...", "only the bars born at these steps", parse_bars, s}, \
	{"min-length", "L", "only bars that last at least L", parse_duration, &(s)->min_length}, \
	{"during", "A:B", "only bars alive from time A through time B", parse_during, s}, \
	{"top", "K", "only the K longest bars of each dimension", parse_positive, &(s)->top}, \
	{"shard", "I/N", "of what is left, only bars with BAR mod N = I", parse_shard, s}

#define ALL_BARS_OPTION(target) \
	{"all", NULL, "keep bars of zero length and bars above max-dim", parse_flag, target}
/* clang-format on */

/* Leaves out bars of zero length, and those above `max_dim` unless that is negative. */
void selection_skip_artefacts(struct selection *selection, int max_dim);

bool selection_takes_all(const struct selection *selection);

static inline bool selection_has_dim(const struct selection *selection, unsigned dim)
{
	return (!selection->dims || selection->dims & bit(dim)) && !(selection->skipped_dims & bit(dim));
}

/* The two tests that go by a bar's name: --bar, and --shard. */
bool selection_names(const struct selection *selection, Step name);
bool selection_shard_has(const struct selection *selection, Step name);

/* Whether a bar passes the tests that need no other bar. Without --top that is the whole answer. */
bool selection_admits(const struct selection *selection, const struct clock *clock, const struct bar *bar);

/* Applies --top, and --shard after it, to admitted bars as they come. */
struct ranking {
	const struct selection *selection;
	const struct clock *clock;
	ARRAY(struct ranked {
		struct bar bar;
		void *cargo;
	}) heaps[DIM_LIMIT + 1]; /* the weakest bar of each dimension is first */
};

typedef ARRAY(struct ranked) RankedBars;

/* Whether the bar is among the longest so far. */
bool ranking_wants(const struct ranking *ranking, const struct bar *bar);

/* Adds a wanted bar; returns the cargo of the bar that it pushes out, or NULL. */
void *ranking_add(struct ranking *ranking, const struct bar *bar, void *cargo);

/* Empties the ranking into a list by birth. The cargo of other shards' bars goes to `discard`. */
RankedBars ranking_finish(struct ranking *ranking, void (*discard)(void *cargo));

/* Keeps the selected bars of a list that is sorted by birth. */
void selection_apply(const struct selection *selection, const struct clock *clock, Bars *bars);

#endif
