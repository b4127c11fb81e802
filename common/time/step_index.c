#include "common/time/step_index.h"

enum { PAGE_STEPS = 16 };

static uint32_t page_hash(LongStep step)
{
	return low_half(scramble(step / PAGE_STEPS));
}

/* NONE if no step of the page has been added. */
static inline uint32_t find_page(const struct step_index *index, LongStep step)
{
	const struct hash_table *table = &index->table;
	const uint32_t hash = page_hash(step);
	for (size_t slot = hash_table_first(table, hash); table->slots && hash_table_found(table, hash, &slot);
	     slot = hash_table_next(table, slot))
		if (index->pages.at[table->slots[slot].index] == step - step % PAGE_STEPS)
			return table->slots[slot].index;
	return NONE;
}

static uint32_t add_page(struct step_index *index, LongStep step)
{
	const uint32_t page = (uint32_t)index->pages.count;
	if (!index->table.slots)
		index->table = hash_table_new(0);
	PUSH(index->pages, step - step % PAGE_STEPS);
	RESIZE(index->numbers, index->pages.count * PAGE_STEPS);
	memset(&index->numbers.at[(size_t)page * PAGE_STEPS], 0xff, PAGE_STEPS * sizeof *index->numbers.at);
	hash_table_insert(&index->table, page_hash(step), page);
	return page;
}

uint32_t step_index_find(const struct step_index *index, LongStep step)
{
	const uint32_t page = find_page(index, step);
	return page == NONE ? NONE : index->numbers.at[(size_t)page * PAGE_STEPS + step % PAGE_STEPS];
}

uint32_t step_index_add(struct step_index *index, LongStep step)
{
	const uint32_t number = narrow_index(index->count++, "steps in one chapter"), found = find_page(index, step);
	const size_t page = found == NONE ? add_page(index, step) : found;
	index->numbers.at[page * PAGE_STEPS + step % PAGE_STEPS] = number;
	return number;
}

void step_index_clear(struct step_index *index)
{
	free(index->table.slots);
	free(index->pages.at);
	free(index->numbers.at);
	*index = (struct step_index){0};
}
