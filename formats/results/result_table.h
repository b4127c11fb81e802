/* The tables of zzbars and zzslice, read back by the names of their columns, also after pandas or R has saved them. */
#ifndef RESULTS_RESULT_TABLE_H
#define RESULTS_RESULT_TABLE_H

#include "common/time/timeline.h"
#include "common/topology/bar.h"

enum result_kind { RESULT_BARS, RESULT_CYCLES, RESULT_BETTI };

/* Times are indices of the timeline, and so sort as times do. A row of Betti numbers has only its
 * dimension, `at` and `count`. */
struct result {
	LongStep name;
	uint32_t birth, death, at; /* the death is NEVER for `inf` */
	uint32_t count;
	uint32_t scale;	 /* its place among the scales */
	Dim dim, degree; /* the degree is one more for a tube of zzslice --space */
	uint8_t type;
	struct span cycle;
	size_t line;
};

struct results {
	const char *file;
	enum result_kind kind;
	ARRAY(struct result) rows; /* by dimension, scale, bar and `at` */
	struct timeline timeline;
	Spans scales; /* of a scan, as typed and by rising value */
	bool dates;   /* the times were written as dates */
	bool space;   /* the rows are the classes of a space, with their degrees */
};

/* Reads into results that are zeroed, but for any times and valid scales that they must have. A scan needs the column
 * `scale`, and any other table gets a note if it has several. In a scan the deaths that zzbars --clip gave to bars that
 * never die are only times of the timeline. */
void results_read(struct results *results, const char *path, bool scan);
void results_free(struct results *results);

static inline bool result_is_tube(const struct result *row)
{
	return row->degree > row->dim;
}

static inline struct span result_time(const struct results *results, uint32_t time)
{
	return time == NEVER ? span_of("inf") : decimal_text(&results->timeline.times.at[time]);
}

#endif
