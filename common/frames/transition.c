#include "common/frames/transition.h"

#include "common/base/report.h"

struct decimal joins_enter(struct joins *joins, const struct decimal *time)
{
	static const struct decimal halves[] = {{.units = 5, .exponent = -1}, {.units = 5, .exponent = -1}};
	struct decimal first = *time;
	if (joins->midpoints && joins->started &&
	    !decimal_combine(&joins->texts, 2, (const struct decimal[]){joins->last, *time}, halves, &first))
		fail("the midpoint before time %.*s has too many digits", SHOWN(decimal_text(time)));
	joins->started = true;
	joins->last = *time;
	return first;
}

void joins_check_size(const struct joins *joins, size_t cells, const struct decimal *time)
{
	Text when = {0};
	if (cells <= joins->max_cells)
		return;
	put_decimal(&when, time);
	fail("at time %.*s the complex would pass the limit of %u cells: make it smaller, or raise --max-cells",
	     SHOWN(text_span(&when)), joins->max_cells);
}
