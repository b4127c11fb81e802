/* One bar, made ready to give its cycle at any step of a window. */
#ifndef ZZSLICE_SLICER_H
#define ZZSLICE_SLICER_H

#include "filters/zzslice/interval_tree.h"
#include "formats/streams/apex.h"

/* A zeroed slicer is ready to be read into and prepared, again and again. */
struct slicer {
	struct apex_bar source;
	struct interval_tree tree; /* of the `h` records that meet the window */
	Indices ranks;		   /* for each of their terms, its label's place in label order */
	Indices labels;		   /* for each place, a term with that label */
	bool has_formulas;	   /* some label is written otherwise in a table */
};

/* Scratch space, and the result of a slice: terms over places in label order, rising. */
struct slice {
	Chain cycle;
	Indices records;
};

void slicer_prepare(struct slicer *slicer, Step first, Step last);

/* Ranks the labels of the window's `v` records too, and makes ready for no slice. */
void slicer_prepare_tube(struct slicer *slicer, Step first, Step last);
void slicer_slice(const struct slicer *slicer, Field field, Step step, struct slice *slice);

static inline struct span slicer_label(const struct slicer *slicer, uint32_t rank)
{
	return apex_label(&slicer->source, slicer->labels.at[rank]);
}

void slicer_free(struct slicer *slicer);
void slice_free(struct slice *slice);

#endif
