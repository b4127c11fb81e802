/* The rows of zzslice, in each of its formats. */
#ifndef ZZSLICE_PRINTER_H
#define ZZSLICE_PRINTER_H

#include "filters/zzslice/slicer.h"
#include "formats/mesh/surface.h"

enum format { FORMAT_TSV, FORMAT_JSONL, FORMAT_OBJ };

struct printer {
	int format;
	bool vertices_only, dates;
	struct surface surface; /* for OBJ */
	Spans vertices;		/* of the cycle, cell by cell */
	Indices order;		/* the same, sorted */
	size_t rows, written;	/* rows, and the vertices of OBJ */
};

void printer_start(const struct printer *printer);
/* `at` is the time that was asked for, or else with `by_step` the step; `step` is the step that it stands for. */
void print_row(struct printer *printer, const struct slicer *slicer, const struct decimal *at, bool by_step, Step step,
	       const Chain *cycle);
void printer_finish(struct printer *printer);

#endif
