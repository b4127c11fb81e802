#include "common/text/name_table.h"

#include "common/base/sort.h"
#include "common/text/label.h"

void strings_free(struct strings *strings)
{
	free(strings->text.at);
	free(strings->ends.at);
}

uint32_t span_hash(struct span span)
{
	uint64_t hash = span.length;
	if (span.length < 8) {
		for (size_t i = 0; i < span.length; i++)
			hash = hash << 8 | (unsigned char)span.at[i];
		return low_half(scramble(hash));
	}
	for (size_t i = 0; i + 8 < span.length; i += 8)
		hash = scramble(hash + load_word(span.at + i));
	return low_half(scramble(hash + load_word(span.at + span.length - 8)));
}

uint32_t strings_find(const struct strings *strings, const struct hash_table *table, struct span text, uint32_t hash)
{
	for (size_t slot = hash_table_first(table, hash); hash_table_found(table, hash, &slot);
	     slot = hash_table_next(table, slot))
		if (span_equal(strings_at(strings, table->slots[slot].index), text))
			return table->slots[slot].index;
	return NONE;
}

uint32_t names_add(struct names *names, struct span name)
{
	if (!names->table.slots)
		names->table = hash_table_new(0);
	const uint32_t hash = span_hash(name);
	uint32_t index = strings_find(&names->strings, &names->table, name, hash);
	if (index == NONE) {
		index = narrow_index(names_count(names), "names");
		put_span(&names->strings.text, name);
		strings_end(&names->strings);
		hash_table_insert(&names->table, hash, index);
	}
	return index;
}

uint32_t names_find(const struct names *names, struct span name)
{
	return names_count(names) ? strings_find(&names->strings, &names->table, name, span_hash(name)) : NONE;
}

void names_free(struct names *names)
{
	strings_free(&names->strings);
	free(names->table.slots);
	*names = (struct names){0};
}

static int by_label(const void *names, uint32_t a, uint32_t b)
{
	return label_compare(names_at(names, a), names_at(names, b));
}

/* The length and the first bytes of the first vertex: a word that may make ties, but never swaps two labels. */
static uint64_t rough_key(const void *names, uint32_t index)
{
	struct span label = names_at(names, index);
	const struct span vertex = span_cut(&label, ',');
	uint64_t key = vertex.length;
	if (vertex.length >= UINT8_MAX)
		return UINT64_MAX;
	for (size_t i = 0; i < 7; i++)
		key = key << 8 | (i < vertex.length ? (unsigned char)vertex.at[i] : 0U);
	return key;
}

uint32_t *names_sort(struct names *names)
{
	const size_t count = names_count(names);
	uint32_t *order = sorted_order_by_keys(count, rough_key, by_label, names), *numbers = NEW(uint32_t, count);
	struct names sorted = {0};
	for (size_t i = 0; i < count; i++)
		numbers[order[i]] = names_add(&sorted, names_at(names, order[i]));
	free(order);
	names_free(names);
	*names = sorted;
	return numbers;
}
