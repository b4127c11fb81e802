#include "filters/zzplot/deflate.h"

enum { END_OF_BLOCK = 256, SYMBOLS = 286, LONGEST_CODE = 15, SHORTEST_RUN = 6, LONGEST_RUN = 257, ADLER_PRIME = 65521 };

struct bit_writer {
	Text *text;
	uint32_t bits;
	unsigned count;
};

/* The lowest bit first. */
static void put_bits(struct bit_writer *writer, uint32_t bits, unsigned count)
{
	writer->bits |= bits << writer->count;
	for (writer->count += count; writer->count >= 8; writer->count -= 8, writer->bits >>= 8)
		put_char(writer->text, (char)(writer->bits & 0xff));
}

/* Huffman codes go with their highest bit first. */
static uint32_t reversed(uint32_t code, unsigned length)
{
	uint32_t result = 0;
	for (unsigned i = 0; i < length; i++)
		result = result << 1 | (code >> i & 1);
	return result;
}

/* A byte, or a run that repeats the byte before it. */
struct token {
	uint16_t symbol;
	uint8_t extra, extra_bits;
};

typedef ARRAY(struct token) Tokens;

static Tokens list_tokens(const uint8_t *bytes, size_t count)
{
	Tokens tokens = {0};
	for (size_t i = 0; i < count;) {
		unsigned run = 0;
		while (i && i + run < count && run < LONGEST_RUN && bytes[i + run] == bytes[i - 1])
			run++;
		if (run < SHORTEST_RUN) {
			APPEND(tokens, (struct token){.symbol = bytes[i]});
			i++;
			continue;
		}
		const unsigned rest = run - 3, bits = rest < 8 ? 0 : highest_bit(rest) - 2;
		APPEND(tokens, (struct token){(uint16_t)(END_OF_BLOCK + 1 + 4 * bits + (rest >> bits)),
					      (uint8_t)(rest & (bit(bits) - 1)), (uint8_t)bits});
		i += run;
	}
	APPEND(tokens, (struct token){.symbol = END_OF_BLOCK});
	return tokens;
}

/* Huffman's method, with no used symbol counted as rarer than `least`. Returns the longest length. */
static unsigned find_lengths(const size_t *counts, size_t least, unsigned *lengths)
{
	size_t weights[SYMBOLS], trees[SYMBOLS];
	unsigned longest = 0;
	for (size_t i = 0; i < SYMBOLS; i++) {
		weights[i] = counts[i] ? MAX(counts[i], least) : SIZE_MAX;
		trees[i] = i;
		lengths[i] = 0;
	}
	for (;;) {
		size_t first = 0, second = 1;
		for (size_t i = 1; i < SYMBOLS; i++)
			if (weights[i] < weights[first]) {
				second = first;
				first = i;
			} else if (weights[i] < weights[second]) {
				second = i;
			}
		if (weights[second] == SIZE_MAX)
			return longest;
		weights[first] += weights[second];
		weights[second] = SIZE_MAX;
		for (size_t i = 0; i < SYMBOLS; i++)
			if (trees[i] == first || trees[i] == second) {
				trees[i] = first;
				longest = MAX(longest, ++lengths[i]);
			}
	}
}

static void find_codes(const Tokens *tokens, unsigned *lengths, uint32_t *codes)
{
	size_t counts[SYMBOLS] = {0};
	for (size_t i = 0; i < tokens->count; i++)
		counts[tokens->at[i].symbol]++;
	for (size_t least = 1; find_lengths(counts, least, lengths) > LONGEST_CODE;)
		least *= 4;
	uint32_t code = 0;
	for (unsigned length = 1; length <= LONGEST_CODE; length++, code *= 2)
		for (size_t i = 0; i < SYMBOLS; i++)
			if (lengths[i] == length)
				codes[i] = reversed(code++, length);
}

/* Each code length is written in four bits. There are two distances, of one bit each. */
static void put_block_header(struct bit_writer *writer, const unsigned *lengths)
{
	put_bits(writer, 5, 3); /* the last block, with codes of its own */
	put_bits(writer, SYMBOLS - 257, 5);
	put_bits(writer, 2 - 1, 5);
	put_bits(writer, 19 - 4, 4);
	for (unsigned i = 0; i < 19; i++)
		put_bits(writer, i < 3 ? 0 : 4, 3);
	for (size_t i = 0; i < SYMBOLS + 2; i++)
		put_bits(writer, reversed(i < SYMBOLS ? lengths[i] : 1, 4), 4);
}

void put_big_endian(Text *text, uint32_t number)
{
	for (int shift = 24; shift >= 0; shift -= 8)
		put_char(text, (char)(number >> shift & 0xff));
}

void put_deflated(Text *text, const uint8_t *bytes, size_t count)
{
	const Tokens tokens = list_tokens(bytes, count);
	struct bit_writer writer = {.text = text};
	unsigned lengths[SYMBOLS];
	uint32_t codes[SYMBOLS] = {0}, sum = 1, sum_of_sums = 0;
	find_codes(&tokens, lengths, codes);
	put_string(text, "\x78\x01");
	put_block_header(&writer, lengths);
	for (size_t i = 0; i < tokens.count; i++) {
		const struct token token = tokens.at[i];
		put_bits(&writer, codes[token.symbol], lengths[token.symbol]);
		if (token.symbol > END_OF_BLOCK)
			put_bits(&writer, token.extra, token.extra_bits + 1U); /* and a zero bit: the distance 1 */
	}
	put_bits(&writer, 0, 7);
	for (size_t i = 0; i < count; i++) {
		sum = (sum + bytes[i]) % ADLER_PRIME;
		sum_of_sums = (sum_of_sums + sum) % ADLER_PRIME;
	}
	put_big_endian(text, sum_of_sums << 16 | sum);
	free(tokens.at);
}
