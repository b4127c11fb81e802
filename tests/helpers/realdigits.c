/* realdigits COUNT: checks decimal_from_sample against the C library's digits, on floats and doubles of every size,
 * on short decimals, and around the powers of two and ten. */
#include "common/base/report.h"
#include "formats/mesh/reals.h"

#include <math.h>

static void check_as(struct arena *arena, double value, bool single)
{
	arena_clear(arena);
	const struct decimal fast = decimal_from_sample(arena, value, (struct sample_type){'f', false, single ? 4 : 8}),
			     slow = decimal_from_real(arena, value, single);
	if (!span_equal(decimal_text(&fast), decimal_text(&slow)) || decimal_compare(&fast, &slow))
		fail("%a became %s, not %s", value, SHOWN(decimal_text(&fast)), SHOWN(decimal_text(&slow)));
}

static void check_around(struct arena *arena, double value)
{
	const float single = (float)value;
	check_as(arena, value, false);
	check_as(arena, nextafter(value, 0), false);
	check_as(arena, -nextafter(value, HUGE_VAL), false);
	check_as(arena, (double)single, true);
	check_as(arena, (double)nextafterf(single, 0), true);
	check_as(arena, (double)-nextafterf(single, HUGE_VALF), true);
}

int main(int argc, char **argv)
{
	struct arena arena = {0};
	uint64_t count = 0;
	report_start("realdigits", false, false);
	if (argc != 2 || !span_to_count(span_of(argv[1]), UINT32_MAX, &count))
		fail("usage: realdigits COUNT");
	for (int power = -30; power < 60; power++) {
		check_around(&arena, ldexp(1, power));
		check_around(&arena, pow(10, power % 20));
	}
	for (uint64_t i = 0; i < count; i++) {
		const uint64_t random = scramble(i + 1);
		check_around(&arena, ldexp((double)(random >> 11), (int)(random % 75) - 70));
		check_around(&arena, (double)(random >> 44) / pow(10, (double)(random % 11)));
	}
	arena_free(&arena);
	return 0;
}
