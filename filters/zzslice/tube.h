/* The chain that a bar's cycle sweeps through a space of the history. */
#ifndef ZZSLICE_TUBE_H
#define ZZSLICE_TUBE_H

#include "common/command/space.h"
#include "filters/zzslice/slicer.h"

/* A term's cell lies at one step, if the two are equal, and otherwise through the steps between. */
struct extent {
	Step from, to;
};

struct tube_cell {
	struct term term;
	struct extent extent;
};

typedef ARRAY(struct tube_cell) TubeCells;

/* Zero it and set the first two members; it can then be cut again and again. */
struct tube {
	const struct history_space *space;
	bool by_step; /* steps that share a time stay apart */
	const struct clock *clock;
	Step start;  /* stands for the start of the space, as NEVER does for its end */
	Chain chain; /* over the slicer's places in label order; in order of time, and a cell may come several times */
	TubeCells cells;  /* the same terms, with their extents */
	TubeCells events; /* scratch space */
};

void tube_cut(struct tube *tube, struct slicer *slicer, Field field);

/* The time of one end of an extent. Its step is LONG_NEVER if that is infinite. */
struct moment tube_moment(const struct tube *tube, Step step);
void tube_free(struct tube *tube);

#endif
