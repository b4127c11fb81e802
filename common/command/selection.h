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

struct option selection_options(struct selection *selection);

/* clang-format off */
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

#endif
