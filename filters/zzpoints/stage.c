#include "filters/zzpoints/stage.h"

#include <math.h>

void *stage_new(size_t size, struct stage members)
{
	struct stage *stage = allocate(1, size);
	*stage = members;
	return stage;
}

void stages_finish(struct stage *first)
{
	while (first) {
		struct stage *const next = first->next;
		first->finish(first);
		free(first);
		first = next;
	}
}

void position_values(struct span position, struct place place, Reals *values)
{
	for (values->count = 0; position.length;) {
		const struct span text = span_cut(&position, '\t');
		struct decimal number;
		const double value = decimal_parse(text, &number) ? decimal_to_double(&number) : HUGE_VAL;
		if (fabs(value) > COORDINATE_LIMIT)
			fail_at(place, "the coordinate %s is larger than the limit of 1e150", SHOWN(text));
		PUSH(*values, value);
	}
}
