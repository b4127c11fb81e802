#include "common/time/step_index.h"

uint32_t step_index_find(const struct step_index *index, LongStep step)
{
	const struct hash_table *table = &index->table;
	const uint32_t hash = low_half(scramble(step));
	for (size_t slot = hash_table_first(table, hash); table->slots && hash_table_found(table, hash, &slot);
	     slot = hash_table_next(table, slot))
		if (index->steps.at[table->slots[slot].index] == step)
			return table->slots[slot].index;
	return NONE;
}

uint32_t step_index_add(struct step_index *index, LongStep step)
{
	const uint32_t number = narrow_index(index->steps.count, "steps in one chapter");
	if (!index->table.slots)
		index->table = hash_table_new(0);
	PUSH(index->steps, step);
	hash_table_insert(&index->table, low_half(scramble(step)), number);
	return number;
}

void step_index_clear(struct step_index *index)
{
	free(index->steps.at);
	free(index->table.slots);
	*index = (struct step_index){0};
}
