#include "common/base/sort.h"

#include "common/topology/field.h"

enum { FEW = 40, SMALL_DIGIT = 8, LARGE_DIGIT = 11, MANY = 4096 };

static void insertion_sort(struct keyed *items, size_t count)
{
	for (size_t i = 1; i < count; i++) {
		const struct keyed item = items[i];
		size_t place = i;
		for (; place && items[place - 1].key > item.key; place--)
			items[place] = items[place - 1];
		items[place] = item;
	}
}

static void radix_pass(const struct keyed *from, struct keyed *to, size_t count, unsigned shift, unsigned width)
{
	size_t starts[1 << LARGE_DIGIT];
	const size_t mask = ((size_t)1 << width) - 1;
	memset(starts, 0, (mask + 1) * sizeof *starts);
	for (size_t i = 0; i < count; i++)
		starts[from[i].key >> shift & mask]++;
	for (size_t digit = 0, total = 0; digit <= mask; digit++) {
		total += starts[digit];
		starts[digit] = total - starts[digit];
	}
	for (size_t i = 0; i < count; i++)
		to[starts[from[i].key >> shift & mask]++] = from[i];
}

void sort_keyed(struct keyed *items, size_t count)
{
	if (count <= FEW) {
		insertion_sort(items, count);
		return;
	}
	uint64_t varying = 0;
	bool rising = true;
	for (size_t i = 1; i < count; i++) {
		varying |= items[i].key ^ items[0].key;
		rising &= items[i - 1].key <= items[i].key;
	}
	if (rising)
		return;
	const unsigned width = count < MANY ? SMALL_DIGIT : LARGE_DIGIT;
	KeyedList spare = {0};
	RESERVE(spare, count);
	struct keyed *from = items, *to = spare.at;
	while (varying) {
		const unsigned shift = lowest_bit(varying);
		radix_pass(from, to, count, shift, width);
		SWAP(struct keyed *, from, to);
		varying &= ~((bit(width) - 1) << shift);
	}
	if (from != items)
		memcpy(items, from, count * sizeof *items);
	free(spare.at);
}

size_t merge_keyed(struct keyed *items, size_t count, Field field)
{
	size_t kept = 0;
	for (size_t i = 0; i < count;) {
		struct keyed sum = items[i++];
		for (; i < count && items[i].key == sum.key; i++)
			sum.value = field_add(field, sum.value, items[i].value);
		items[kept] = sum;
		kept += sum.value != 0;
	}
	return kept;
}

size_t keyed_below(const struct keyed *items, size_t count, uint64_t key)
{
	size_t low = 0;
	for (size_t half = count / 2; count; count = half, half /= 2)
		low += items[low + half].key < key ? count - half : 0;
	return low;
}

size_t unique_keyed(struct keyed *items, size_t count)
{
	size_t kept = 0;
	for (size_t i = 0; i < count; i++)
		if (!kept || items[i].key != items[kept - 1].key)
			items[kept++] = items[i];
	return kept;
}

/* Merges the sorted runs before and from `middle`, with the second one moved into `spare`. */
static void merge(uint32_t *indices, size_t middle, size_t count, uint32_t *spare, Comparison *compare,
		  const void *context)
{
	size_t left = middle, right = count - middle;
	if (compare(context, indices[middle - 1], indices[middle]) <= 0)
		return;
	memcpy(spare, indices + middle, right * sizeof *spare);
	while (right) {
		const size_t place = left + right - 1;
		if (left && compare(context, indices[left - 1], spare[right - 1]) > 0)
			indices[place] = indices[--left];
		else
			indices[place] = spare[--right];
	}
}

void sort_indices(uint32_t *indices, size_t count, Comparison *compare, const void *context)
{
	uint32_t few[FEW];
	uint32_t *spare = count / 2 <= FEW ? few : NEW(uint32_t, count / 2);
	for (size_t run = 1; run < count; run *= 2)
		for (size_t start = 0; start + run < count; start += 2 * run)
			merge(indices + start, run, MIN(2 * run, count - start), spare, compare, context);
	if (spare != few)
		free(spare);
}

static int by_value(const void *context, uint32_t a, uint32_t b)
{
	(void)context;
	return ORDER(a, b);
}

void sort_numbers(uint32_t *numbers, size_t count)
{
	sort_indices(numbers, count, by_value, NULL);
}

uint32_t *sorted_order(size_t count, Comparison *compare, const void *context)
{
	uint32_t *order = NEW(uint32_t, narrow_index(count, "items to sort"));
	for (uint32_t i = 0; i < count; i++)
		order[i] = i;
	sort_indices(order, count, compare, context);
	return order;
}
