/* Seeded random numbers for the tests and the benchmark: Steele, Lea and Flood's SplitMix64. */
#ifndef HELPERS_RANDOM_H
#define HELPERS_RANDOM_H

#include "common/base/types.h"

#include <math.h>

#define TAU 6.283185307179586

typedef uint64_t Random;

static inline uint64_t random_word(Random *random)
{
	uint64_t word = *random += UINT64_C(0x9e3779b97f4a7c15);
	word = (word ^ word >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
	word = (word ^ word >> 27) * UINT64_C(0x94d049bb133111eb);
	return word ^ word >> 31;
}

static inline uint32_t random_below(Random *random, size_t bound)
{
	return (uint32_t)(random_word(random) % bound);
}

static inline double random_uniform(Random *random)
{
	return (double)(random_word(random) >> 11) * 0x1p-53;
}

static inline double random_gauss(Random *random)
{
	const double radius = sqrt(-2 * log(1 - random_uniform(random)));
	return radius * cos(TAU * random_uniform(random));
}

#endif
