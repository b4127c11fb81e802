#include "formats/arrays/samples.h"

#include "common/base/bits.h"

#include <math.h>

bool machine_is_big_endian(void)
{
	const uint16_t one = 1;
	return !*(const unsigned char *)&one;
}

static ALWAYS_INLINE uint64_t load_bytes(const char *bytes, size_t size, bool big_endian)
{
	char padded[8] = {0};
	memcpy(padded, bytes, size);
	return big_endian ? reverse_bytes(load_word(padded)) >> (64 - 8 * size) : load_word(padded);
}

static double half_to_double(uint64_t bits)
{
	const uint64_t exponent = bits >> 10 & 31, fraction = bits & 1023;
	const double size = exponent ? bits_double((exponent == 31 ? 2047 : exponent + 1008) << 52 | fraction << 42)
				     : (double)fraction * 0x1p-24;
	return bits >> 15 ? -size : size;
}

static double single_to_double(uint32_t bits)
{
	float value = 0;
	memcpy(&value, &bits, sizeof value);
	return (double)value;
}

static ALWAYS_INLINE double decode(uint64_t bits, char kind, size_t size)
{
	const uint64_t sign = bit(8 * size - 1);
	if (kind == 'f')
		return size == 8   ? bits_double(bits)
		       : size == 4 ? single_to_double(low_half(bits))
				   : half_to_double(bits);
	if (kind == 'i')
		return (double)(bits & sign ? -(int64_t)(~bits & (sign - 1)) - 1 : (int64_t)bits);
	return kind == 'b' ? (double)(bits != 0) : (double)bits;
}

/* The size is a constant in each call, which gives each size a loop of its own. */
static ALWAYS_INLINE void decode_all(struct sample_type type, size_t size, const char *bytes, size_t count,
				     double *values)
{
	for (size_t i = 0; i < count; i++)
		values[i] = decode(load_bytes(bytes + i * size, size, type.big_endian), type.kind, size);
}

void samples_decode(struct sample_type type, const char *bytes, size_t count, double *values)
{
	if (type.size == 1)
		decode_all(type, 1, bytes, count, values);
	else if (type.size == 2)
		decode_all(type, 2, bytes, count, values);
	else if (type.size == 4)
		decode_all(type, 4, bytes, count, values);
	else
		decode_all(type, 8, bytes, count, values);
}

double sample_nearest(struct sample_type type, double value)
{
	if (type.kind != 'f' || type.size == 8 || !isfinite(value))
		return value;
	const int digits = type.size == 4 ? 24 : 11, least = type.size == 4 ? -149 : -24;
	int exponent = 0;
	frexp(value, &exponent);
	const int last_digit = MAX(exponent - digits, least);
	const double nearest = ldexp(nearbyint(ldexp(value, -last_digit)), last_digit);
	return fabs(nearest) < (type.size == 4 ? 0x1p128 : 0x1p16) ? nearest : copysign(HUGE_VAL, value);
}
