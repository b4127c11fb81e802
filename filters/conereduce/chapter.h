/* One chapter as a zigzag of its own; see Chapters in zigzag-method(7). A whole history is a single chapter with
 * no opening. With C carried cells and P plugs, the steps and cells are numbered so:
 *
 *   steps  | 1 .. C          | C+1 .. C+P       | C+P+1 .. C+2P    | C+2P+1 .. steps     | steps+1 ..        |
 *          | insert the live | insert the plugs | delete the plugs | the chapter's own   | delete the cells  |
 *          | complex         | P-1, ..., 1, 0   | 0, 1, ..., P-1   | steps               | that last         |
 *   cells  | 0 .. C-1        | C .. C+P-1       |                  | C+P ..              |                   |
 *          |<-------------------- the opening -------------------->|
 *
 * The cells that last to the end of a chapter are, in the same order, the carried cells of the next. */
#ifndef CONEREDUCE_CHAPTER_H
#define CONEREDUCE_CHAPTER_H

#include "common/topology/cone.h"

/* What a live bar has moved across in earlier chapters: a multiple of one of the paths of history.h. */
struct past {
	uint64_t path; /* 0 for none */
	Coef factor;
};

/* A bar that is alive at a cut. The next chapter has a plug for it. */
struct live_bar {
	struct moment birth;
	Dim dim;
	bool born_open;
	uint32_t cycle_end; /* its cycle's terms start where those of the bar before end */
	uint32_t first_end; /* and likewise those of its first cycle */
	struct past past;
};

typedef ARRAY(struct live_bar) LiveBars;

/* All that a chapter hands on beside its cells. */
struct live_bars {
	LiveBars bars;	    /* by dimension, and then by rising key */
	Chain cycles;	    /* over the carried cells of the next chapter */
	Chain first_cycles; /* of the left bars, in a piece without chains: see first_cycle.h */
	bool mixes_left_bars;
};

enum ending {
	ENDS_AT_CUT,
	ENDS_HISTORY,
	ENDS_IN_FAILURE /* of the input: the bars that have died are whole, and the others are unknown */
};

/* A zeroed chapter is the first. */
struct chapter {
	struct cone cone;
	Cell carried;
	Words names;	      /* of the carried cells: the steps of the whole history that inserted them */
	struct clock earlier; /* the times of those steps, if the history has any */
	LiveBars plugs;	      /* the bar of each */
	Step opening;	      /* the count of opening steps */
	LongStep before;      /* the steps of all earlier chapters */
	Step written; /* if a cut after this step was undone, the bars that had died by then are not written again */
	enum ending ending;

	bool in_piece;		/* the "whole history" is only a piece of one, */
	LongStep piece_opening; /* whose opening has so many steps, all in its first chapter */
	Chain first_cycles;	/* these two are as the last chapter's live bars had them */
	bool mixes_left_bars;
};

static inline Step chapter_length(const struct chapter *chapter)
{
	return chapter->cone.clock.steps - chapter->opening;
}

/* The step of the whole history at which the chapter ends. */
static inline LongStep chapter_last_step(const struct chapter *chapter)
{
	return chapter->before + chapter_length(chapter);
}

static inline bool cell_lasts(const struct cone *cone, Cell cell)
{
	return cone->cells.at[cell].out > cone->clock.steps;
}

/* The plug that this cell is, or NONE. */
static inline uint32_t chapter_plug(const struct chapter *chapter, Cell cell)
{
	const uint32_t plugs = (uint32_t)chapter->plugs.count, place = cell - chapter->carried;
	return place < plugs ? plugs - 1 - place : NONE;
}

/* The bar that goes on from the deletion of its plug at this step, or NULL if the step deletes no plug. */
static inline const struct live_bar *chapter_unplugged(const struct chapter *chapter, Step step)
{
	const Step last_plug_in = chapter->opening - (Step)chapter->plugs.count;
	return step > last_plug_in && step <= chapter->opening ? &chapter->plugs.at[step - last_plug_in - 1] : NULL;
}

static inline bool continues_closed_birth(const struct chapter *chapter, Step step)
{
	return chapter_unplugged(chapter, step) && !chapter_unplugged(chapter, step)->born_open;
}

/* The step of chapter_moment, for one that is not `inf`. */
static inline LongStep chapter_whole_step(const struct chapter *chapter, Step step)
{
	if (step > chapter->opening)
		return chapter->before + (step - chapter->opening);
	return step <= chapter->carried ? chapter->names.at[step - 1] : chapter_unplugged(chapter, step)->birth.step;
}

/* As chapter_moment. Two moments of a bar are built in place, since copying them at once stalls the processor. */
static ALWAYS_INLINE void set_moment(struct moment *moment, const struct chapter *chapter, Step step)
{
	const bool carries = step <= chapter->carried;
	const struct clock *clock = carries ? &chapter->earlier : &chapter->cone.clock;
	if (step == NEVER) {
		*moment = (struct moment){.step = LONG_NEVER};
	} else if (!carries && step <= chapter->opening) {
		*moment = chapter_unplugged(chapter, step)->birth;
	} else {
		moment->step = chapter_whole_step(chapter, step);
		if (clock->ticks.count)
			moment->time = clock_tick(clock, step)->time;
		else
			moment->time = decimal_of((int64_t)moment->step);
	}
}

/* What a step stands for in the whole history. The insertion of a plug stands for nothing. */
static inline struct moment chapter_moment(const struct chapter *chapter, Step step)
{
	struct moment moment;
	set_moment(&moment, chapter, step);
	return moment;
}

/* The step of the whole history that inserts a cell, which is its name. The cell is no plug. */
static inline LongStep chapter_cell_name(const struct chapter *chapter, Cell cell)
{
	return cell < chapter->carried ? chapter->names.at[cell]
				       : chapter->before + (chapter->cone.cells.at[cell].in - chapter->opening);
}

/* Whether a bar of the chapter is one of the whole history, and still to be written. Those that die in the opening, or
 * are born with a plug, are none. */
static inline bool chapter_has_bar(const struct chapter *chapter, const struct bar *bar)
{
	return bar->death > MAX(chapter->opening, chapter->written) &&
	       (bar->birth <= chapter->carried || bar->birth > chapter->carried + chapter->plugs.count);
}

/* Whether such a bar is alive in the opening complex of a piece. */
static inline bool is_left_bar(const struct chapter *chapter, const struct bar *bar)
{
	return chapter_whole_step(chapter, bar->birth) <= chapter->piece_opening &&
	       (bar->death == NEVER || chapter_whole_step(chapter, bar->death) > chapter->piece_opening);
}

/* Sets `whole` to such a bar as it is in the whole history. */
static ALWAYS_INLINE void chapter_bar(struct timed_bar *whole, const struct chapter *chapter, const struct bar *bar)
{
	const struct live_bar *continued = chapter_unplugged(chapter, bar->birth);
	set_moment(&whole->birth, chapter, bar->birth);
	set_moment(&whole->death, chapter, bar->death);
	whole->dim = bar->dim;
	whole->type = (uint8_t)bar_type_of(continued ? continued->born_open : bar_born_open(bar), bar_dies_open(bar));
}

/* For each cell that lasts, sets its number in the next chapter. */
void number_lasting_cells(const struct cone *cone, Indices *numbers);

/* Gives an empty chapter a copy of some cells of another, none of them a plug, as its carried cells. `numbers` has
 * theirs in the copy, which rise from 0, and NONE for the others. */
void chapter_carry_cells(struct chapter *chapter, const struct chapter *from, const Cell *numbers);

/* Empties `next`, and carries into it the cells that last in `last`. `numbers` is scratch space. */
void chapter_open(struct chapter *next, const struct chapter *last, Indices *numbers);

/* Gives a chapter that has none yet its plugs, with a copy of their bars. */
void chapter_insert_plugs(struct chapter *chapter, const struct live_bars *live, Field field);

/* Appends the steps of the chapter that follows, as if there were no cut between the two.
 * `numbers` is scratch space. The steps must then be indexed again. */
void chapter_extend(struct chapter *chapter, const struct chapter *next, Indices *numbers);

/* Leaves it zeroed. */
void chapter_free(struct chapter *chapter);

#endif
