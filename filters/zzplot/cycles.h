/* Each bar, and its cycle at its moments: as small multiples, or as one moving picture. */
#ifndef ZZPLOT_CYCLES_H
#define ZZPLOT_CYCLES_H

#include "filters/zzplot/scene.h"

void draw_cycles(const struct plot *plot, struct scene *scene, bool animate);

#endif
