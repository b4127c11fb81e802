/* The number of bars alive, as it changes with time. */
#ifndef ZZBARS_BETTI_CURVES_H
#define ZZBARS_BETTI_CURVES_H

#include "filters/zzbars/barcode.h"

void write_betti_curves(const struct barcode *barcode);

#endif
