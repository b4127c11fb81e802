/* Whether a simplex is a blocker. A smallest simplex that fits in no ball has its circumcentre inside it, and a
 * circumradius above the ball's. Lengths are in radii, and the first vertex is at the origin.
 *
 * fit_blocks is the definition. The others judge several simplices at once in single precision, in loops that a
 * compiler turns into vector instructions, and leave to it each one that rounding could sway. */
#ifndef ZZRIPS_BALL_FIT_H
#define ZZRIPS_BALL_FIT_H

#include "common/base/types.h"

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

/* Each margin below is positive if the simplex is not in the complex, and off by no more than the squares are. */

/* From the squares of the sides, a and b at the origin and c across, none of which is off by more than `doubt`. A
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
 * its squared radius over 1 times four. A blocker has a square over 2 at each vertex. As above, each is divided by the
 * most that it can magnify an error. */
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
		margins[lane] = MIN(MIN(inside / 2048, excess / 8192), (aa + bb + cc - 2));
	}
}

#endif
