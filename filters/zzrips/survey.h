/* A survey lists the suspects of a cloud: every simplex that the search could find as a blocker while no point drifts
 * farther than the skin. So it is to blockers what Verlet's lists are to neighbours. */
#ifndef ZZRIPS_SURVEY_H
#define ZZRIPS_SURVEY_H

#include "filters/zzrips/ball_search.h"

enum { POINTS_A_TASK = 512 };

struct suspect {
	struct edge edge; /* that it would be found from */
	float margin;	  /* the verdict holds while none of its points drifts farther; at most the skin */
	bool blocks;
};

/* Of the edges that start at one task's points, in the order of the search. */
struct suspects {
	ARRAY(struct suspect) verdicts;
	SimplexList simplices;
};

/* A zeroed one is empty. */
struct survey {
	struct suspects *tasks;
	size_t task_count;
	float skin;	/* in radii, as are margins and drifts */
	size_t cliques; /* no fewer than the search meets, within the skin */
};

static inline size_t tasks_of(const struct cloud *cloud)
{
	return (cloud->count + POINTS_A_TASK - 1) / POINTS_A_TASK;
}

/* Fills an empty survey. It stays empty if the box is too small, rounding is too coarse, or there are more than `most`
 * edges or cliques. */
void survey_make(struct survey *survey, const struct cloud *cloud, const struct ball_rule *rule, float skin,
		 size_t most, unsigned threads);
void survey_clear(struct survey *survey);

#endif
