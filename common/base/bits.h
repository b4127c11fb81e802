/* Operations on 64-bit words. Defining PORTABLE selects plain C for each. */
#ifndef BASE_BITS_H
#define BASE_BITS_H

#include "common/base/types.h"

#include <string.h>

#if defined(__GNUC__) && !defined(PORTABLE)
#define BUILTIN_BITS
#endif

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

static inline uint64_t bit(size_t place)
{
	return UINT64_C(1) << (place & 63);
}

/* The place of the lowest set bit of a word that is not zero. */
static inline unsigned lowest_bit(uint64_t word)
{
#ifdef BUILTIN_BITS
	return (unsigned)__builtin_ctzll(word);
#else
	unsigned place = 0;
	for (unsigned width = 32; width; width /= 2)
		if (!(word >> place & (bit(width) - 1)))
			place += width;
	return place;
#endif
}

static inline unsigned count_bits(uint64_t word)
{
	word -= word >> 1 & EACH_BYTE(0x55);
	word = (word & EACH_BYTE(0x33)) + (word >> 2 & EACH_BYTE(0x33));
	return (unsigned)(((word + (word >> 4)) & EACH_BYTE(0x0f)) * EACH_BYTE(1) >> 56);
}

/* The place of the highest set bit of a word that is not zero. */
static inline unsigned highest_bit(uint64_t word)
{
#ifdef BUILTIN_BITS
	return 63 - (unsigned)__builtin_clzll(word);
#else
	for (unsigned width = 1; width < 64; width *= 2)
		word |= word >> width;
	return count_bits(word) - 1;
#endif
}

/* Eight bytes as a little-endian word. */
static inline uint64_t load_word(const char *bytes)
{
	uint64_t word = 0;
#if defined(BUILTIN_BITS) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
	memcpy(&word, bytes, sizeof word);
#else
	for (unsigned i = 0; i < 8; i++)
		word |= (uint64_t)(unsigned char)bytes[i] << 8 * i;
#endif
	return word;
}

static inline void store_word(char *bytes, uint64_t word)
{
#if defined(BUILTIN_BITS) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
	memcpy(bytes, &word, sizeof word);
#else
	for (unsigned i = 0; i < 8; i++)
		bytes[i] = (char)(word >> 8 * i & 0xff);
#endif
}

static inline uint64_t reverse_bytes(uint64_t word)
{
#ifdef BUILTIN_BITS
	return __builtin_bswap64(word);
#else
	word = (word & UINT64_C(0x00ff00ff00ff00ff)) << 8 | (word >> 8 & UINT64_C(0x00ff00ff00ff00ff));
	word = (word & UINT64_C(0x0000ffff0000ffff)) << 16 | (word >> 16 & UINT64_C(0x0000ffff0000ffff));
	return word << 32 | word >> 32;
#endif
}

#define GOLDEN_MULTIPLIER UINT64_C(0x9e3779b97f4a7c15) /* 2^64 over the golden ratio */

/* A one-to-one mixing of a word. */
static inline uint64_t scramble(uint64_t word)
{
	word = (word ^ word >> 32) * GOLDEN_MULTIPLIER;
	word = (word ^ word >> 29) * GOLDEN_MULTIPLIER;
	return word ^ word >> 32;
}

/* A double as the word that encodes it, and back. */
static inline uint64_t double_bits(double value)
{
	uint64_t bits = 0;
	memcpy(&bits, &value, sizeof bits);
	return bits;
}

static inline double bits_double(uint64_t bits)
{
	double value = 0;
	memcpy(&value, &bits, sizeof value);
	return value;
}

static inline uint64_t pack(uint32_t high, uint32_t low)
{
	return (uint64_t)high << 32 | low;
}

static inline uint32_t high_half(uint64_t word)
{
	return (uint32_t)(word >> 32);
}

static inline uint32_t low_half(uint64_t word)
{
	return (uint32_t)word;
}

#endif
