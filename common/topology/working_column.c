#include "common/topology/working_column.h"

#include "common/base/simd.h"

#ifdef SIMD_X86
#include <immintrin.h>
#endif

struct working_column working_new(Field field, size_t size, bool with_values)
{
	const size_t mid_count = (size >> 12) + 1, top_count = (size >> 18) + 1;
	return (struct working_column){
		.words = NEW(uint64_t, 64 * mid_count),
		.mids = NEW(uint64_t, mid_count + GROUP_WORDS), /* padded to keep other threads' lines apart */
		.tops = NEW(uint64_t, top_count + GROUP_WORDS),
		.values = with_values || field != 2 ? NEW(uint64_t, size) : NULL,
		.top_count = top_count,
		.field = field,
		.excess = (bit(63) / field) * field,
	};
}

void working_free(struct working_column *working)
{
	free(working->words);
	free(working->mids);
	free(working->tops);
	free(working->values);
	*working = (struct working_column){0};
}

static void copy_word(const struct working_column *working, size_t word, Indices *list)
{
	RESERVE(*list, 128);
	uint32_t *end = list->at + list->count;
	for (uint64_t bits = working->words[word]; bits; bits &= bits - 1) {
		*end = (uint32_t)(64 * word + lowest_bit(bits));
		if (working->field == 2) {
			end++;
		} else {
			end[1] = (Coef)(working->values[*end] % working->field);
			end += end[1] ? 2 : 0;
		}
	}
	list->count = (size_t)(end - list->at);
}

void working_copy(const struct working_column *working, uint32_t from, Indices *list)
{
	for (size_t top = from >> 18; top < working->top_count; top++)
		for (uint64_t mids = working->tops[top]; mids; mids &= mids - 1) {
			const size_t mid = 64 * top + lowest_bit(mids);
			for (uint64_t words = working->mids[mid]; words; words &= words - 1)
				copy_word(working, 64 * mid + lowest_bit(words), list);
		}
}

void working_clear(const struct working_column *working)
{
	for (size_t top = 0; top < working->top_count; working->tops[top++] = 0)
		for (uint64_t mids = working->tops[top]; mids; mids &= mids - 1) {
			const size_t mid = 64 * top + lowest_bit(mids);
			for (uint64_t words = working->mids[mid]; words; words &= words - 1) {
				const size_t word = 64 * mid + lowest_bit(words);
				for (uint64_t bits = working->values ? working->words[word] : 0; bits; bits &= bits - 1)
					working->values[64 * word + lowest_bit(bits)] = 0;
				working->words[word] = 0;
			}
			working->mids[mid] = 0;
		}
}

size_t working_count_words(const struct working_column *working, size_t *last)
{
	size_t count = 0;
	for (size_t top = 0; top < working->top_count; top++)
		for (uint64_t mids = working->tops[top]; mids; mids &= mids - 1) {
			const size_t mid = 64 * top + lowest_bit(mids);
			const uint64_t words = working->mids[mid];
			count += count_bits(words);
			*last = words ? 64 * mid + highest_bit(words) : *last;
		}
	return count;
}

/* Each adder below flips a group's words, and passes on a bit for each one that is then not zero. */
static ALWAYS_INLINE void note_group(const struct working_column *working, size_t group, uint64_t present)
{
	const unsigned shift = group % 8 * GROUP_WORDS;
	working->mids[group / 8] = (working->mids[group / 8] & ~(UINT64_C(0xff) << shift)) | present << shift;
	working->tops[group / 8 >> 6] |= bit(group / 8);
}

static void add_dense(const struct working_column *working, size_t first_group, const uint64_t *words, size_t groups)
{
	for (size_t group = first_group; group < first_group + groups; group++, words += GROUP_WORDS) {
		uint64_t *restrict target = working->words + GROUP_WORDS * group;
		uint64_t present = 0;
		for (unsigned i = 0; i < GROUP_WORDS; i++) {
			target[i] ^= words[i];
			present |= (uint64_t)(target[i] != 0) << i;
		}
		note_group(working, group, present);
	}
}

#ifdef SIMD_X86
FOR_AVX2 static void add_dense_avx2(const struct working_column *working, size_t first_group, const uint64_t *words,
				    size_t groups)
{
	const struct working_column local = *working;
	for (size_t group = first_group; group < first_group + groups; group++, words += GROUP_WORDS) {
		unsigned absent = 0;
		for (unsigned half = 0; half < GROUP_WORDS; half += 4) {
			void *target = local.words + GROUP_WORDS * group + half;
			const __m256i sum = _mm256_xor_si256(_mm256_loadu_si256(target),
							     _mm256_loadu_si256((const void *)(words + half)));
			_mm256_storeu_si256(target, sum);
			absent |= (unsigned)_mm256_movemask_pd(
					  _mm256_castsi256_pd(_mm256_cmpeq_epi64(sum, _mm256_setzero_si256())))
				  << half;
		}
		note_group(&local, group, absent ^ 0xff);
	}
}

FOR_AVX512 static void add_dense_avx512(const struct working_column *working, size_t first_group, const uint64_t *words,
					size_t groups)
{
	const struct working_column local = *working;
	for (size_t group = first_group; group < first_group + groups; group++, words += GROUP_WORDS) {
		void *target = local.words + GROUP_WORDS * group;
		const __m512i sum = _mm512_xor_si512(_mm512_loadu_si512(target), _mm512_loadu_si512(words));
		_mm512_storeu_si512(target, sum);
		note_group(&local, group, _mm512_test_epi64_mask(sum, sum));
	}
}
#endif

DenseAdder *choose_dense_adder(void)
{
#ifdef SIMD_X86
	const enum simd simd = simd_widest();
	if (simd != SIMD_NONE)
		return simd == SIMD_AVX512 ? add_dense_avx512 : add_dense_avx2;
#endif
	return add_dense;
}
