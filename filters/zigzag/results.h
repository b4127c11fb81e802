/* The stages after the front end: those that reduce a history, and those that make each result of it. */
#ifndef ZIGZAG_RESULTS_H
#define ZIGZAG_RESULTS_H

#include "filters/zigzag/sources.h"

/* Whether the result needs cycles, and so a reference for them; whether that is the input itself; and whether they are
 * placed over the data. */
bool wants_cycles(const struct request *request);
bool is_own_reference(const struct front *front);
bool wants_scene(const struct front *front);

/* Goes on from the front end to conereduce. What the front end writes is kept in `copy`, if that has a text. */
void add_reduction(struct plan *plan, const struct front *front, struct word copy);

/* These go on from a job that writes the reduced stream, or from a new one if `reduced` has a text and is that stream.
 */
void add_bars(struct plan *plan, const struct request *request, struct word reduced);
void add_cycles(struct plan *plan, const struct sources *sources, struct word reduced, struct word reference);

/* Goes on from a table to zzplot. */
void add_picture(struct plan *plan, const struct front *front, const char *picture);

#endif
