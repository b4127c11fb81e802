/* The anchor is a past frame near which the points have stayed. Once they have for long enough, it is surveyed. Points
 * are matched by their numbers, and all that follows is geometry, so no choice made here changes a result. */
#ifndef ZZRIPS_ANCHOR_H
#define ZZRIPS_ANCHOR_H

#include "filters/zzrips/survey.h"

/* A zeroed one is ready. */
struct anchor {
	size_t count, dims;
	Reals coordinates;
	struct box *box; /* a copy */
	struct survey survey;
	size_t age;	     /* in frames */
	size_t plain_effort; /* for a frame without a survey */
	unsigned failures;   /* surveys in a row that did not repay their cost; each doubles the wait */
};

/* Before so many frames, of which the cloud is the first. `effort` is the mean of those since the last call. */
void anchor_review(struct anchor *anchor, const struct cloud *cloud, const struct ball_rule *rule, size_t frames,
		   size_t effort, unsigned threads);

/* How far each point has drifted, in radii, and 0 only if not at all. NULL if the points or the box are not the
 * anchor's. The caller frees it. */
float *anchor_drifts(const struct anchor *anchor, const struct cloud *cloud, double radius);
void anchor_free(struct anchor *anchor);

#endif
