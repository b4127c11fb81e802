/* The options that choose bars, the same in every command. A zeroed selection takes every bar. */
#ifndef COMMAND_SELECTION_H
#define COMMAND_SELECTION_H

#include "common/command/options.h"
#include "common/topology/bar.h"

struct selection {
	uint64_t dims, types;				  /* a bit for each one named */
	Words bars;					  /* rising */
	struct decimal min_length, max_length, during[2]; /* without text if not given */
	struct decimal until;
	bool has_until, until_end; /* `until` is known; it is to be the last time of the data */
	uint32_t top, shard, shards;
	bool shows_until; /* the program has a use for it beside the selection */
	bool skip_zero_length;
	uint64_t skipped_dims;
};

struct option selection_options(struct selection *selection);

/* One of those options, named without its dashes. Returns NULL, or what the option needs. */
const char *selection_take_option(struct selection *selection, struct span name, struct span value);

/* The options that give this selection, each after a space. */
void put_selection(Text *text, const struct selection *selection);

/* clang-format off */
#define ALL_BARS_OPTION(target) \
	{"all", NULL, "keep bars of zero length and bars above max-dim", parse_flag, target}
/* clang-format on */

/* Leaves out bars of zero length, and those above `max_dim` unless that is negative. */
void selection_skip_artefacts(struct selection *selection, int max_dim);

/* Gives a note if --dim asks for more than a stream with this max-dim has. */
void selection_check_dims(const struct selection *selection, int max_dim, const char *file);

/* Tells a time that the data reach. The last one must be told before a bar that never dies is judged. */
void selection_set_end(struct selection *selection, const struct decimal *time);

static inline void selection_set_clock(struct selection *selection, const struct clock *clock)
{
	const struct decimal end = clock_end(clock);
	selection_set_end(selection, &end);
}

bool selection_takes_all(const struct selection *selection);

static inline bool selection_has_dim(const struct selection *selection, unsigned dim)
{
	return (!selection->dims || selection->dims & bit(dim)) && !(selection->skipped_dims & bit(dim));
}

/* The time up to which a bar's length is measured, or NULL if it is infinite. */
const struct decimal *selection_length_end(const struct selection *selection, const struct timed_bar *bar);
bool selection_shard_has(const struct selection *selection, LongStep name);

/* Whether a bar passes the tests that need no other bar. Without --top that is the whole answer. */
bool selection_admits(const struct selection *selection, const struct timed_bar *bar);

/* Whether a bar that is still alive at this time may yet be admitted. Its death is not looked at. */
bool selection_may_admit(const struct selection *selection, const struct timed_bar *bar, const struct decimal *now);

#endif
