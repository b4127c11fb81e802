#include "formats/arrays/foreground.h"

#include <math.h>

/* Every integer up to this size is a double. */
#define EXACT_LIMIT (INT64_C(1) << 53)

static void choose_option(struct foreground *rule, const char *option)
{
	if (rule->option && strcmp(rule->option, option) != 0)
		fail_usage("choose one of --threshold and --between");
	rule->option = option;
}

static void parse_threshold(const struct option *option, const char *value)
{
	struct foreground *rule = option->target;
	choose_option(rule, "--threshold");
	parse_decimal(&(struct option){.name = option->name, .target = &rule->least}, value);
}

static void parse_between(const struct option *option, const char *value)
{
	struct foreground *rule = option->target;
	struct span rest = span_of(value);
	const struct span first = span_cut(&rest, ':');
	choose_option(rule, "--between");
	if (!decimal_parse(first, &rule->least) || !decimal_parse(rest, &rule->most) ||
	    decimal_compare(&rule->least, &rule->most) > 0)
		option_refuse(option, value, "two numbers A:B with A at most B, such as 3:3 for the label 3");
}

struct option foreground_options(struct foreground *rule)
{
	return option_group((const struct option[]){
		{"threshold", "V", "the foreground is where the value is at least V", parse_threshold, rule},
		{"between", "A:B", "it is where the value is from A to B, both included", parse_between, rule},
		{"invert", NULL, "swap foreground and background", parse_flag, &rule->invert},
		{0},
	});
}

/* The least integer from `low` to `high` that reaches the bound, or that passes it; `high` if none does. */
static int64_t least_integer(const struct decimal *bound, bool passes, int64_t low, int64_t high)
{
	while (low < high) {
		const int64_t middle = low + (high - low) / 2;
		const struct decimal number = decimal_of(middle);
		if (decimal_compare(&number, bound) < (int)passes)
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
	const bool given = rule->option && picture->kind != PICTURE_BITMAP;
	const int64_t top = (int64_t)picture->white + 1;
	const int64_t least = given ? least_integer(&rule->least, false, 0, top) : top / 2,
		      end = given && rule->most.text ? least_integer(&rule->most, true, 0, top) : top;
	/* One comparison of 16 bits is the fastest. A sample that is too small wraps round, and "none" is "not all". */
	const uint16_t start = (uint16_t)least, width = end > least ? (uint16_t)(end - least - 1) : UINT16_MAX;
	const uint8_t flip = rule->invert != (end <= least);
	for (size_t i = 0; i < count; i++)
		mask[i] = (uint8_t)(((uint16_t)(samples[i] - start) <= width) ^ flip);
}

/* One end of the foreground, as a double that decides the same for every value of the array's type. */
static double array_bound(const struct foreground *rule, bool upper, const struct picture *picture)
{
	const struct decimal *bound = upper ? &rule->most : &rule->least;
	if (!bound->text)
		return HUGE_VAL;
	if (picture->type.kind == 'f')
		return sample_nearest(picture->type, decimal_to_double(bound));
	const int64_t next = least_integer(bound, upper, -EXACT_LIMIT, EXACT_LIMIT + upper) - upper;
	if (picture->type.size == 8 && (next <= -EXACT_LIMIT || next >= EXACT_LIMIT))
		fail_at(picture->place, "for 64-bit integers the size of %s must be below the limit of 2^53",
			rule->option);
	return (double)next;
}

static void meet_mask_value(struct foreground *rule, double value, struct place place)
{
	if (rule->mask_value != 0)
		fail_at(place,
			MASK_RULE ", since it holds %.9g and %.9g: give a "
				  "--threshold, or --between for some labels",
			rule->mask_value, value);
	rule->mask_value = value;
}

static void mask_array(struct foreground *rule, const struct picture *picture, uint8_t *restrict mask)
{
	const size_t width = picture->width;
	const bool given = rule->option, invert = rule->invert;
	const double least = array_bound(rule, false, picture), most = array_bound(rule, true, picture);
	bool missing = false;
	RESIZE(rule->row, width);
	for (uint32_t y = 0; y < picture->height; y++, mask += width) {
		const double *row = rule->row.at;
		picture_row(picture, y, rule->row.at);
		for (size_t x = 0; given && x < width; x++)
			mask[x] = ((row[x] >= least) & (row[x] <= most)) != invert;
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
	if (missing)
		foreground_note_missing(rule, picture->place);
}

void foreground_mask(struct foreground *rule, const struct picture *picture, uint8_t *mask)
{
	if (picture->kind == PICTURE_ARRAY)
		mask_array(rule, picture, mask);
	else
		mask_image(rule, picture, mask);
}

bool foreground_takes(const struct foreground *rule, const struct decimal *value)
{
	return (decimal_compare(value, &rule->least) >= 0 &&
		(!rule->most.text || decimal_compare(value, &rule->most) <= 0)) != rule->invert;
}

void foreground_note_missing(struct foreground *rule, struct place place)
{
	if (!rule->missing)
		report_note(place, "the values hold NaN, which is taken as background");
	rule->missing = true;
}

void foreground_free(struct foreground *rule)
{
	free(rule->row.at);
}
