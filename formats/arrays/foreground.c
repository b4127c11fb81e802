#include "formats/arrays/foreground.h"

#include <math.h>

/* Every integer up to this size is a double. */
#define EXACT_LIMIT (INT64_C(1) << 53)

struct option foreground_options(struct foreground *rule)
{
	return option_group((const struct option[]){
		{"threshold", "V", "the foreground is the pixels of at least V (default: half of white)", parse_decimal,
		 &rule->threshold},
		{"invert", NULL, "swap foreground and background: take dark pixels of a PGM, white ones of a PBM",
		 parse_flag, &rule->invert},
		{0},
	});
}

/* The least integer from `low` to `high` that reaches the threshold, or `high` if none does. */
static int64_t least_integer(const struct decimal *threshold, int64_t low, int64_t high)
{
	while (low < high) {
		const int64_t middle = low + (high - low) / 2;
		const struct decimal number = decimal_of(middle);
		if (decimal_compare(&number, threshold) < 0)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static void mask_image(const struct foreground *rule, const struct picture *picture, uint8_t *restrict mask)
{
	const uint16_t *restrict samples = picture->samples;
	const size_t count = (size_t)picture->width * picture->height;
	const int64_t least = picture->kind == PICTURE_BITMAP || !rule->threshold.text
				      ? (picture->white + 1) / 2
				      : least_integer(&rule->threshold, 0, (int64_t)picture->white + 1);
	/* A comparison of 16 bits is the fastest, and "at least 65536" is "not at least 0". */
	const uint16_t bound = (uint16_t)least;
	const uint8_t flip = rule->invert != (least > UINT16_MAX);
	for (size_t i = 0; i < count; i++)
		mask[i] = (uint8_t)((samples[i] >= bound) ^ flip);
}

/* The threshold as a double that decides the same for every value of the array's type. */
static double array_threshold(const struct decimal *threshold, const struct picture *picture)
{
	if (picture->type.kind == 'f')
		return sample_nearest(picture->type, decimal_to_double(threshold));
	const int64_t least = least_integer(threshold, -EXACT_LIMIT, EXACT_LIMIT);
	if (picture->type.size == 8 && (least == -EXACT_LIMIT || least == EXACT_LIMIT))
		fail_at(picture->place, "for 64-bit integers the size of --threshold must be below the limit of 2^53");
	return (double)least;
}

static void meet_mask_value(struct foreground *rule, double value, struct place place)
{
	if (rule->mask_value != 0)
		fail_at(place,
			"the array is not a mask of 0 and one other value, since it holds %.9g and %.9g: give a "
			"--threshold",
			rule->mask_value, value);
	rule->mask_value = value;
}

static void mask_array(struct foreground *rule, const struct picture *picture, uint8_t *restrict mask)
{
	const size_t width = picture->width;
	const bool given = rule->threshold.text, invert = rule->invert;
	const double least = given ? array_threshold(&rule->threshold, picture) : 0;
	bool missing = false;
	RESIZE(rule->row, width);
	for (uint32_t y = 0; y < picture->height; y++, mask += width) {
		const double *row = rule->row.at;
		picture_row(picture, y, rule->row.at);
		for (size_t x = 0; given && x < width; x++)
			mask[x] = (row[x] >= least) != invert;
		for (size_t x = 0; !given && x < width; x++) {
			mask[x] = (row[x] != 0) != invert;
			if (row[x] != 0 && row[x] != rule->mask_value && !isnan(row[x]))
				meet_mask_value(rule, row[x], picture->place);
		}
		for (size_t x = 0; picture->type.kind == 'f' && x < width; x++)
			if (isnan(row[x])) {
				mask[x] = 0;
				missing = true;
			}
	}
	if (missing && !rule->missing)
		report_note(picture->place, "the array holds NaN, which is taken as background");
	rule->missing |= missing;
}

void foreground_mask(struct foreground *rule, const struct picture *picture, uint8_t *mask)
{
	if (picture->kind == PICTURE_ARRAY)
		mask_array(rule, picture, mask);
	else
		mask_image(rule, picture, mask);
}

void foreground_free(struct foreground *rule)
{
	free(rule->row.at);
}
