/* A page to explore bars and cycles in. Its source is in page/, and this fills in its data, which is one JSON object:
 *
 *   times, texts  the times that are used, rising: as numbers less the origin, and as they are shown
 *   origin, dates the origin's text or null; whether times are Unix seconds
 *   names         of the vertices
 *   cells         each one's vertices, in order round it
 *   cellTimes     for zzslice --space, the time of each of those vertices
 *   bars          longest first: name, dim, type, degree if any, birth, death or -1, and for each moment its time `at`
 *                 and the cells that come or go in `changes`; times are places in `times`
 *   edges         if there is a zigzag; see page_edges.h
 *   scene         see page_scene.h
 *   notes         sentences on what was thinned
 */
#ifndef ZZPLOT_EXPLORE_H
#define ZZPLOT_EXPLORE_H

#include "filters/zzplot/scene.h"

void write_page(const struct plot *plot, struct scene *scene);

#endif
