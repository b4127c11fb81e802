/* The edges of a zigzag, for a page to show around its cycles: a JSON object with the rising `times` at which some edge
 * comes or goes, and the `list` of edges. Each has its two vertices, and then the places in `times` of its changes. */
#ifndef ZZPLOT_PAGE_EDGES_H
#define ZZPLOT_PAGE_EDGES_H

#include "filters/zzplot/page_bars.h"

/* Reads the zigzag, and adds to the page the vertices that are in no cycle. Adds a line to `notes` if it thins. */
void put_page_edges(Text *json, Text *notes, struct page_bars *page, const struct plot *plot,
		    const struct scene *scene);

#endif
