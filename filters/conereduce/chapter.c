#include "filters/conereduce/chapter.h"

#include "formats/streams/boundary_terms.h"



static void add_origin(struct chapter *chapter, struct moment origin)
{
origin.time = decimal_keep(&chapter->cone.clock.texts, origin.time);
APPEND(chapter->origins, origin);
}

Cell chapter_carry_cell(struct chapter *chapter, const struct chapter *from, Cell cell, const Cell *renumbered)
{
const struct cone *old = &from->cone;
const struct cell *copied = &old->cells.at[cell];
struct cone *cone = &chapter->cone;
FOR_FACES (entry, old, cell)
cone_add_face(cone, renumbered[cone_face(old, entry)], old->faces.at[entry] & 1, cone_face_size(old, entry));
if (old->labels.ends.count) {
put_span(&cone->labels.text, cone_label(old, cell));
strings_end(&cone->labels);
}
add_origin(chapter, chapter_moment(from, copied->in));
chapter->opening = ++chapter->carried;
return cone_add_cell(cone, chapter->carried, NEVER, copied->dim, copied[1].faces - copied->faces);
}

/* Each plug goes in before those that come out before it, so that no plug's column disturbs another's. */
static void add_plugs(struct chapter *next, const struct live_bars *live, Field field)
{
struct cone *cone = &next->cone;
next->plugs = (Cell)live->bars.count;
next->opening = next->carried + 2 * next->plugs;
for (Cell i = next->plugs; i--;) {
const struct live_bar *bar = &live->bars.at[i];
for (const struct term *term = live->cycles.at + bar->first; term < live->cycles.at + bar->end; term++) {
const struct integer coef = integer_of(term->coef, field);
cone_add_face(cone, next->renumbered.at[term->index], coef.negative, coef.size);
}
if (cone->labels.ends.count)
strings_end(&cone->labels);
cone_add_cell(cone, next->carried + next->plugs - i, next->carried + next->plugs + 1 + i, (Dim)(bar->whole.dim + 1), bar->end - bar->first);
}
RESIZE(next->born_open, next->plugs);
for (Cell i = 0; i < next->plugs; i++) {
add_origin(next, live->bars.at[i].whole.birth);
next->born_open.at[i] = live->bars.at[i].whole.type == BAR_OC;
}
}

void chapter_open(struct chapter *next, const struct chapter *last, const struct live_bars *live, Field field)
{
const struct cone *old = &last->cone;
cone_clear(&next->cone);
next->carried = next->opening = 0;
next->origins.count = 0;
next->before = last->before + (old->clock.steps - last->opening);
RESIZE(next->renumbered, old->cells.count);
for (Cell cell = 0; cell < old->cells.count; cell++)
if (old->cells.at[cell].out > old->clock.steps)
next->renumbered.at[cell] = chapter_carry_cell(next, last, cell, next->renumbered.at);
add_plugs(next, live, field);
}

void chapter_free(struct chapter *chapter)
{
cone_free(&chapter->cone);
free(chapter->origins.at);
free(chapter->born_open.at);
free(chapter->renumbered.at);
}
