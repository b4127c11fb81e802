#include "filters/zzplot/cycle_cells.h"

struct span take_cell(struct span *cycle)
{
	const struct span term = span_cut(cycle, ' ');
	struct span label = term;
	uint64_t coef = 0;
	return span_to_count(span_cut(&label, ':'), INT32_MAX, &coef) && label.length ? label : term;
}
