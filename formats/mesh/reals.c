/* A value is m / 2^s, so the value times 10^k is m * 5^k / 2^(s-k), whose numerator fits 128 bits. Rounding that gives
 * the digits, and they read back as the value if they are nearer to it than half the gap to its neighbour. */
#include "formats/mesh/reals.h"

#include <math.h>

enum { LEAST_POWER = -4 }; /* printf writes a smaller value with an exponent */

struct binary_number {
	uint64_t mantissa;
	int shift;
};

/* Sets `*units` to the number times 10^places, rounded. Returns whether that reads back as the number. */
static bool round_to_places(struct binary_number number, int places, uint64_t *units)
{
	uint64_t fives = 1;
	for (int i = 0; i < places; i++)
		fives *= 5;
	const uint64_t a = high_half(number.mantissa), b = low_half(number.mantissa), c = high_half(fives),
		       d = low_half(fives);
	const uint64_t low = number.mantissa * fives, high = a * c + ((a * d + b * c + (b * d >> 32)) >> 32);
	const size_t shift = (size_t)(number.shift - places); /* from 1 to 63 */
	const uint64_t rest = low & (bit(shift) - 1), half = bit(shift - 1);
	*units = high << ((64 - shift) & 63) | low >> (shift & 63);
	if (rest > half || (rest == half && *units & 1)) {
		++*units;
		return 2 * (bit(shift) - rest) < fives;
	}
	const bool power_of_two = !(number.mantissa & (number.mantissa - 1)); /* the gap below it is half as wide */
	return (power_of_two ? 4 : 2) * rest < fives;
}

static struct decimal write_fixed(struct arena *arena, bool negative, uint64_t units, int places)
{
	char text[LONG_NUMBER_ROOM], *const end = text + sizeof text, *cursor = end;
	for (; places && units % 10 == 0; places--)
		units /= 10;
	const int64_t signed_units = negative ? -(int64_t)units : (int64_t)units;
	for (int digits = 0; units || digits <= places; digits++, units /= 10) {
		if (digits && digits == places)
			*--cursor = '.';
		*--cursor = (char)('0' + units % 10);
	}
	if (negative)
		*--cursor = '-';
	const struct span kept = span_keep(arena, span_between(cursor, end));
	return (struct decimal){kept.at, signed_units, (uint16_t)kept.length, (int16_t)-places, false};
}

struct decimal decimal_from_sample(struct arena *arena, double value, struct sample_type type)
{
	static const double powers[] = {1e-4, 1e-3, 1e-2, 1e-1, 1e0,  1e1,  1e2,  1e3,	1e4,  1e5,
					1e6,  1e7,  1e8,  1e9,	1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
	const bool single = type.kind == 'f' && type.size < sizeof(double);
	const int least_digits = single ? 6 : 15, most_digits = single ? 9 : 17, unused_bits = single ? 29 : 0;
	const double size = fabs(value);
	if (size < 1e6 && size == (double)(uint32_t)size)
		return write_fixed(arena, value < 0, (uint32_t)size, 0);
	if (size < powers[0] || size >= powers[least_digits - LEAST_POWER])
		return decimal_from_real(arena, value, single);
	int power = LEAST_POWER;
	while (size >= powers[power + 1 - LEAST_POWER])
		power++;
	const uint64_t bits = double_bits(size);
	const struct binary_number number = {((bits & (bit(52) - 1)) | bit(52)) >> unused_bits,
					     1075 - (int)(bits >> 52) - unused_bits};
	uint64_t units = 0;
	int digits = least_digits;
	while (!round_to_places(number, digits - 1 - power, &units) && digits < most_digits)
		digits++;
	return write_fixed(arena, value < 0, units, digits - 1 - power);
}
