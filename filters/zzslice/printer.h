/* The rows of zzslice, in each of its formats. */
#ifndef ZZSLICE_PRINTER_H
#define ZZSLICE_PRINTER_H

#include "filters/zzslice/slicer.h"

enum format { FORMAT_TSV, FORMAT_JSONL };

struct printer {
	int format;
	bool vertices_only;
	const struct clock *clock;
	Spans vertices;
	Indices order;
	size_t rows;
};

void printer_start(struct printer *printer, const struct clock *clock);
void print_row(struct printer *printer, const struct slicer *slicer, const struct decimal *at, const Chain *cycle);
void printer_finish(struct printer *printer);

#endif
