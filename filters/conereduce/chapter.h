/* One chapter as a zigzag of its own; see Chapters in zigzag-method(7). Its opening steps insert the
 * live complex, insert a plug for each live bar, and delete the plugs, least key first. */
#ifndef CONEREDUCE_CHAPTER_H
#define CONEREDUCE_CHAPTER_H

#include "common/time/moments.h"
#include "common/topology/cone.h"

/* A bar that is alive at a cut, with its cycle over the cells of the chapter before it. */
struct live_bar {
	struct timed_bar whole; /* as in the whole history, with its death still unknown */
	struct bar own;		/* in that chapter */
	size_t first, end;	/* of its cycle's terms */
};

struct live_bars {
	ARRAY(struct live_bar) bars; /* by dimension, and then by rising key */
	Chain cycles;
};

/* A zeroed chapter is the first. */
struct chapter {
	struct cone cone;
	Cell carried, plugs;	  /* the counts of the opening cells; plug i belongs to live bar plugs-1-i */
	Step opening;		  /* the count of opening steps */
	LongStep before;	  /* the steps of all earlier chapters */
	Moments origins;	  /* for each carried cell its insertion, and then for each live bar its birth */
	ARRAY(uint8_t) born_open; /* for each live bar */
	Indices renumbered; /* for each cell of the chapter before, plugs apart, its number here if it was carried */
};

/* Makes the chapter that has been read the current one, with its plugs put in and its steps indexed. If there is
 * `more` to read, `read` becomes the opening of the next: the cells that are still alive. */
void chapter_turn(struct chapter *current, struct chapter *read, const struct live_bars *live, Field field, bool more);
void chapter_free(struct chapter *chapter);

/* For a step that inserts a cell or ends a bar. */
static inline struct moment chapter_moment(const struct chapter *chapter, Step step)
{
	if (step == NEVER)
		return (struct moment){.step = LONG_NEVER};
	if (step <= chapter->opening)
		return chapter->origins.at[step - 1 - (step > chapter->carried ? chapter->plugs : 0)];
	const LongStep whole = chapter->before + (step - chapter->opening);
	return (struct moment){whole, chapter->cone.clock.ticks.count ? clock_tick(&chapter->cone.clock, step)->time
								      : decimal_of((int64_t)whole)};
}

/* Whether a bar of the chapter is one of the whole history: the plugs kill some that are not. */
static inline bool chapter_has_bar(const struct chapter *chapter, const struct bar *bar)
{
	return bar->death > chapter->opening &&
	       (bar->birth <= chapter->carried || bar->birth > chapter->carried + chapter->plugs);
}

/* The bar as it is in the whole history. */
static inline struct timed_bar chapter_bar(const struct chapter *chapter, const struct bar *bar)
{
	const Step last_plug = chapter->carried + chapter->plugs;
	const bool plugged = bar->birth > last_plug && bar->birth <= chapter->opening;
	const bool born_open = plugged ? chapter->born_open.at[bar->birth - last_plug - 1] : bar_born_open(bar);
	return (struct timed_bar){chapter_moment(chapter, bar->birth), chapter_moment(chapter, bar->death), bar->dim,
				  (uint8_t)bar_type_of(born_open, bar_dies_open(bar))};
}

/* The live bar of which this cell is the plug, or NONE. */
static inline uint32_t chapter_plug(const struct chapter *chapter, Cell cell)
{
	return cell - chapter->carried < chapter->plugs ? chapter->carried + chapter->plugs - 1 - cell : NONE;
}

/* Appends a copy of another chapter's cell, whose faces have the numbers in `renumbered`, as a carried one. */
Cell chapter_carry_cell(struct chapter *chapter, const struct chapter *from, Cell cell, const Cell *renumbered);

#endif
