/* The bars of a page, with each cycle as its difference from the one before, thinned until they fit. */
#ifndef ZZPLOT_PAGE_BARS_H
#define ZZPLOT_PAGE_BARS_H

#include "filters/zzplot/scene.h"

struct page_bars {
	ARRAY(struct page_bar {
		const struct result *rows;
		size_t count;
	}) bars;	     /* all of the table's, longest first */
	size_t kept;	     /* of those */
	size_t most_moments; /* of a bar; SIZE_MAX if none is thinned */

	Indices changes; /* cells */
	ARRAY(struct page_moment {
		const struct result *row;
		size_t end; /* of its changes */
	}) moments;	    /* bar after bar */
	struct names cells; /* each is an array of struct page_corner */
	struct names vertices;
	Indices first_moments; /* for each vertex, the first that has it */
};

struct page_corner {
	uint64_t vertex;
	double time; /* 0 except in a space */
};

/* Fills zeroed bars. */
void page_bars_gather(struct page_bars *page, const struct plot *plot, const struct scene *scene);
void page_bars_free(struct page_bars *page);

#endif
