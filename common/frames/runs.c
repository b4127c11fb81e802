#include "common/frames/runs.h"

#include "common/base/bits.h"

static void start_picture(struct runs *runs, uint32_t width, uint32_t height)
{
	runs->width = width;
	runs->height = height;
	runs->rows.count = runs->ends.count = 0;
	PUSH(runs->rows, 0);
}

/* Follows the columns at which the colour changes. */
static void end_row(struct runs *runs)
{
	if ((runs->ends.count - runs->rows.at[runs->rows.count - 1]) % 2)
		PUSH(runs->ends, runs->width);
	PUSH(runs->ends, runs->width);
	PUSH(runs->rows, narrow_index(runs->ends.count, "runs of pixels"));
}

void runs_from_mask(struct runs *runs, const uint8_t *mask, uint32_t width, uint32_t height)
{
	start_picture(runs, width, height);
	for (uint32_t y = 0; y < height; y++, mask += width) {
		uint32_t x = 1;
		if (*mask)
			PUSH(runs->ends, 0);
		for (const char *row = (const char *)mask; x + 8 <= width; x += 8)
			for (uint64_t changes = load_word(row + x) ^ load_word(row + x - 1); changes;
			     changes &= changes - 1)
				PUSH(runs->ends, x + lowest_bit(changes) / 8);
		for (; x < width; x++)
			if (mask[x] != mask[x - 1])
				PUSH(runs->ends, x);
		end_row(runs);
	}
}

static const uint32_t *row_ends(const struct runs *runs, uint32_t y)
{
	return runs->ends.at + runs->rows.at[y];
}

/* Appends the columns at which the colour of two combined rows changes. */
static void combine_rows(Indices *changes, const uint32_t *a, const uint32_t *b, uint32_t width, bool intersect)
{
	bool in_a = false, in_b = false, inside = false;
	for (uint32_t x = MIN(*a, *b); x < width; x = MIN(*a, *b)) {
		if (*a == x) {
			in_a = !in_a;
			a++;
		}
		if (*b == x) {
			in_b = !in_b;
			b++;
		}
		if (inside != (intersect ? in_a && in_b : in_a || in_b)) {
			inside = !inside;
			PUSH(*changes, x);
		}
	}
}

void runs_combine(struct runs *runs, const struct runs *a, const struct runs *b, bool intersect)
{
	start_picture(runs, a->width, a->height);
	for (uint32_t y = 0; y < a->height; y++) {
		combine_rows(&runs->ends, row_ends(a, y), row_ends(b, y), a->width, intersect);
		end_row(runs);
	}
}

void runs_refine(struct runs *runs, const struct runs *pixels)
{
	start_picture(runs, 2 * pixels->width + 1, 2 * pixels->height + 1);
	for (uint32_t y = 0; y < runs->height; y++) {
		const uint32_t above = y ? (y - 1) / 2 : 0, below = MIN(y / 2, pixels->height - 1);
		const size_t first = runs->ends.count;
		combine_rows(&runs->ends, row_ends(pixels, above), row_ends(pixels, below), pixels->width, false);
		for (size_t i = first; i < runs->ends.count; i++)
			runs->ends.at[i] = 2 * runs->ends.at[i] + (uint32_t)((i - first) % 2);
		end_row(runs);
	}
}

uint32_t runs_find(const struct runs *runs, uint32_t x, uint32_t y)
{
	uint32_t low = runs->rows.at[y], high = runs->rows.at[y + 1] - 1;
	while (low < high) {
		const uint32_t middle = low + (high - low) / 2;
		if (runs->ends.at[middle] <= x)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

void runs_free(struct runs *runs)
{
	free(runs->rows.at);
	free(runs->ends.at);
}
