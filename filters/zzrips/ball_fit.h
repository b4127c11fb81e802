/* Whether a simplex is a blocker. A smallest simplex that fits in no ball has its circumcentre inside it, and a
 * circumradius above the ball's. Lengths are in radii, and the first vertex is at the origin.
 *
 * fit_blocks is the definition. The others judge several simplices at once in single precision, in loops that a
 * compiler turns into vector instructions, and leave to it each one that rounding could sway. */
#ifndef ZZRIPS_BALL_FIT_H
#define ZZRIPS_BALL_FIT_H

#include "common/base/simd.h"

#ifdef SIMD_X86
#include <immintrin.h>
#endif

enum { LANES = 8 };

/* A simplex that is built vertex by vertex. Each adds an axis by Gram and Schmidt's process, not scaled to length 1. */
struct fit {
	const double *offsets; /* by place */
	size_t dims;
	uint32_t places[DIM_LIMIT + 1]; /* of the vertices after the first */
	double (*along)[DIM_LIMIT + 1]; /* [i][j]: the product of vertex i and axis j */
	double inverses[DIM_LIMIT + 1]; /* of the axes' squares */
	double pulls[DIM_LIMIT + 1];	/* the product of the circumcentre and each axis */
	double squares[DIM_LIMIT + 1];	/* of the circumradius, up to each vertex */
};

/* Puts a vertex after so many others. False if it lies in their span: then no blocker has them all. */
bool fit_extend(struct fit *fit, size_t count, uint32_t place);

/* For the first vertex and so many more. */
bool fit_blocks(const struct fit *fit, size_t count);

/* ---- eight at once. Each margin is positive if its simplex fails, and off by no more than the squares are. ---- */

/* From the squares of the sides, a and b at the origin and c across. A
 * triangle blocks if it is acute and abc is over 16 times its squared area, and by Jung's theorem a square is then
 * over 3. Each of the three is divided by the most that it can magnify an error. It also fails if c is no edge. */
static ALWAYS_INLINE void judge_triangles(float a, const float *b, const float *c, float *margins)
{
	for (size_t lane = 0; lane < LANES; lane++) {
		const float longest = MAX(MAX(b[lane], c[lane]), a), product = a + b[lane] - c[lane];
		const float acute = a + b[lane] + c[lane] - 2 * longest,
			    excess = a * b[lane] * (c[lane] - 4) + product * product;
		margins[lane] = MAX(MIN(MIN(acute / 4, excess / 32), longest - 3), c[lane] - 4);
	}
}

/* The products of three offsets with each other, of which the last is another in each lane. */
struct gram {
	float aa, bb, ab;
	const float *cc, *ac, *bc;
};

/* The circumcentre's barycentric weights are found times twice the determinant, from the cofactors, and the excess of
 * its squared radius over 1 times four. A blocker has an edge with a square over 2 at each vertex. As above, each is
 * divided by the most that it can magnify an error. */
static ALWAYS_INLINE void judge_tetrahedra(struct gram gram, float *margins)
{
	const float aa = gram.aa, bb = gram.bb, ab = gram.ab, of_cc = aa * bb - ab * ab;
	for (size_t lane = 0; lane < LANES; lane++) {
		const float cc = gram.cc[lane], ac = gram.ac[lane], bc = gram.bc[lane];
		const float of_aa = bb * cc - bc * bc, of_bb = aa * cc - ac * ac, of_ab = ac * bc - ab * cc,
			    of_ac = ab * bc - bb * ac, of_bc = ab * ac - aa * bc;
		const float twice = 2 * (ac * of_ac + bc * of_bc + cc * of_cc);
		const float a = of_aa * aa + of_ab * bb + of_ac * cc, b = of_ab * aa + of_bb * bb + of_bc * cc,
			    c = of_ac * aa + of_bc * bb + of_cc * cc;
		const float inside = MIN(MIN(a, b), MIN(c, twice - a - b - c)),
			    excess = a * aa + b * bb + c * cc - 2 * twice;
		margins[lane] = MIN(MIN(inside / 2048, excess / 8192), aa + bb + cc - 2);
	}
}

/* Bit k of each is for lane k. A lane that has neither is in doubt. */
struct verdicts {
	uint32_t fits, fails;
};

#ifdef SIMD_X86
FOR_AVX2 static inline struct verdicts verdicts_by_avx2(const float *margins, float doubt)
{
	const __m256 lanes = _mm256_loadu_ps(margins);
	return (struct verdicts){(uint32_t)_mm256_movemask_ps(_mm256_cmp_ps(lanes, _mm256_set1_ps(-doubt), _CMP_LT_OQ)),
				 (uint32_t)_mm256_movemask_ps(_mm256_cmp_ps(lanes, _mm256_set1_ps(doubt), _CMP_GT_OQ))};
}
#endif

/* No margin is off by more than `doubt`. */
static ALWAYS_INLINE struct verdicts verdicts_of(const float *margins, float doubt, enum simd simd)
{
	uint32_t bits = 0;
#ifdef SIMD_X86
	if (simd != SIMD_NONE)
		return verdicts_by_avx2(margins, doubt);
#endif
	(void)simd;
	for (uint32_t lane = 0; lane < LANES; lane++)
		bits |= (-(uint32_t)(margins[lane] < -doubt) & UINT32_C(1) << lane) |
			(-(uint32_t)(margins[lane] > doubt) & UINT32_C(1) << LANES << lane);
	return (struct verdicts){(uint8_t)bits, bits >> LANES};
}

#endif
