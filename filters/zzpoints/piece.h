/* The stage before the writer: --renumber, and then --piece. */
#ifndef ZZPOINTS_PIECE_H
#define ZZPOINTS_PIECE_H

#include "filters/zzpoints/stage.h"
#include "formats/points/options.h"

struct stage *piece_new(struct wanted_frames *wanted, struct stage *next);

#endif
