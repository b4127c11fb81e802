#include "filters/zztighten/levels.h"

void levels_add(Levels *levels, const Levels *added, Coef multiple, Field field, Levels *spare)
{
	levels_clear(spare);
	for (size_t i = 1, j = 1; i < levels->count || j < added->count;) {
		const Step own = i < levels->count ? levels->at[i].from : NEVER,
			   other = j < added->count ? added->at[j].from : NEVER;
		i += own <= other;
		j += other <= own;
		levels_set(spare, MIN(own, other),
			   field_add(field, levels->at[i - 1].coef,
				     field_multiply(field, multiple, added->at[j - 1].coef)));
	}
	SWAP(Levels, *levels, *spare);
	INVARIANT(!levels_last(levels).coef);
}
