/* The rows of zzslice, in each of its formats. */
#ifndef ZZSLICE_PRINTER_H
#define ZZSLICE_PRINTER_H

#include "filters/zzslice/cycle_object.h"
#include "filters/zzslice/cycle_vertices.h"
#include "filters/zzslice/tube.h"

enum output_format { AS_TSV, AS_JSONL, AS_OBJ };

struct printer {
	int format;
	bool vertices_only, dates;
	bool noted_solids;
	bool degrees; /* the rows are the classes of a space */
	struct object_file object;
	struct cycle_vertices vertices;
	size_t rows;
};

struct printed_row {
	const struct slicer *slicer;
	const struct decimal *at; /* the time that was asked for, or else with `by_step` the step */
	bool by_step;
	Step step; /* that `at` stands for */
	const Chain *cycle;
	const struct tube *tube; /* if the cycle is a tube's chain, and otherwise NULL */
};

void printer_start(struct printer *printer, Field field);
void print_row(struct printer *printer, const struct printed_row *row);
void printer_finish(struct printer *printer);

#endif
