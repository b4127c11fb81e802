/* What lies under a page's cycles, as a JSON object. Its other members depend on its `kind`:
 *
 *   network  none
 *   points   dims, view; for each frame its time in `times`, its vertices in `members`, their `positions`, and
 *            the vectors of its box in `periods`; only every `stride`-th frame is whole
 *   mesh     view; three `positions` for each point, three points for each of the `triangles` and two for each of the
 *            `wires`; for each vertex in `edges`, the two ends of its edge and then the function's values there
 *   pixels   each vertex's x and y in `places`; with frames, their `size`, `times` and `pictures`, and each vertex's
 *            path in `outlines`
 *   voxels   view; each vertex's x, y and z in `places`
 *
 * Positions are whole numbers, at a scale of their own, with the upright axis last. */
#ifndef ZZPLOT_PAGE_SCENE_H
#define ZZPLOT_PAGE_SCENE_H

#include "filters/zzplot/page_bars.h"

/* May add vertices that are in no cycle. Adds a line to `notes` for each thing that it thins. */
void put_page_scene(Text *json, Text *notes, struct page_bars *page, const struct plot *plot, struct scene *scene);

/* Ends a list whose items are each followed by a comma, and puts a comma after it. */
static inline void end_list(Text *json)
{
	json->count -= json->at[json->count - 1] == ',';
	put_string(json, "],");
}

static inline void put_item(Text *json, uint32_t number)
{
	put_number(json, number);
	put_char(json, ',');
}

#endif
