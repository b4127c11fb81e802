/* The bars that zzbars has read, and the form in which they are printed. */
#ifndef ZZBARS_BARCODE_H
#define ZZBARS_BARCODE_H

#include "common/topology/bar.h"

enum format { FORMAT_TSV, FORMAT_JSONL, FORMAT_FZZ, FORMAT_GUDHI };

struct barcode {
	int format;
	struct clock clock;
	Bars bars;
};

#endif
