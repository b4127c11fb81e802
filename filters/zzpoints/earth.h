/* Latitude and longitude as metres. Frames of other coordinates pass unchanged. */
#ifndef ZZPOINTS_EARTH_H
#define ZZPOINTS_EARTH_H

#include "filters/zzpoints/stage.h"

enum earth_shape { EARTH_SPHERE, EARTH_WGS84, EARTH_DEFAULT };

/* Makes each position a direction in space and an altitude, which can be interpolated across the date line and
 * the poles. */
struct stage *directions_new(struct stage *next);

/* Takes degrees or directions. The axes point east, north and up from the first point. They are rigid, so distances are
 * right everywhere. */
struct stage *metres_new(enum earth_shape shape, struct stage *next);

#endif
