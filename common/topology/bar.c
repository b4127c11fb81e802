#include "common/topology/bar.h"

#include "common/base/sort.h"

void bars_sort(Bars *bars)
{
	size_t sorted = 1;
	while (sorted < bars->count && bars->at[sorted - 1].birth < bars->at[sorted].birth)
		sorted++;
	if (sorted >= bars->count)
		return;
	struct keyed *order = NEW(struct keyed, bars->count);
	for (size_t i = 0; i < bars->count; i++) {
		const struct bar *bar = &bars->at[i];
		order[i] = (struct keyed){bar->birth, bar->death, (uint32_t)bar->dim * BAR_TYPES + bar->type};
	}
	sort_keyed(order, bars->count);
	for (size_t i = 0; i < bars->count; i++)
		bars->at[i] = (struct bar){(Step)order[i].key, order[i].index, (Dim)(order[i].value / BAR_TYPES),
					   (uint8_t)(order[i].value % BAR_TYPES)};
	free(order);
}
