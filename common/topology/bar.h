/* A bar: alive in K(birth) to K(death - 1), and named by its birth step. */
#ifndef TOPOLOGY_BAR_H
#define TOPOLOGY_BAR_H

#include "common/time/clock.h"

enum bar_type { BAR_CC, BAR_CO, BAR_OC, BAR_OO, BAR_TYPES };

struct bar {
	Step birth, death;
	Dim dim;
	uint8_t type; /* an enum bar_type */
};

typedef ARRAY(struct bar) Bars;

/* By rising birth. */
void bars_sort(Bars *bars);

/* A bar that needs no clock. */
struct timed_bar {
	struct moment birth, death;
	Dim dim;
	uint8_t type;
};

static inline struct timed_bar bar_timed(const struct bar *bar, const struct clock *clock)
{
	return (struct timed_bar){clock_moment(clock, bar->birth), clock_moment(clock, bar->death), bar->dim,
				  bar->type};
}

/* For a bar whose steps are those of one clock. */
static inline struct bar bar_untimed(const struct timed_bar *bar)
{
	return (struct bar){(Step)bar->birth.step, (Step)bar->death.step, bar->dim, bar->type};
}

static inline bool never_dies(const struct timed_bar *bar)
{
	return bar->death.step == LONG_NEVER;
}

static inline bool bar_born_open(const struct bar *bar)
{
	return bar->type == BAR_OC || bar->type == BAR_OO;
}

static inline bool bar_dies_open(const struct bar *bar)
{
	return bar->type == BAR_CO || bar->type == BAR_OO;
}

static inline const char *bar_type_name(unsigned type)
{
	static const char names[BAR_TYPES][3] = {"cc", "co", "oc", "oo"};
	return names[type];
}

static inline enum bar_type bar_type_of(bool born_open, bool dies_open)
{
	return (enum bar_type)(2 * born_open + dies_open);
}

/* BAR_TYPES if the text names no type. */
static inline enum bar_type bar_type_parse(struct span text)
{
	if (text.length != 2)
		return BAR_TYPES;
	const char birth = lower_case(text.at[0]), death = lower_case(text.at[1]);
	return (birth == 'c' || birth == 'o') && (death == 'c' || death == 'o')
		       ? bar_type_of(birth == 'o', death == 'o')
		       : BAR_TYPES;
}

static inline bool bar_has_zero_length(const struct bar *bar, const struct clock *clock)
{
	return bar->death <= clock_settled(clock, bar->birth);
}

#endif
