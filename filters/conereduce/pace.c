#include "filters/conereduce/pace.h"

#include "filters/conereduce/chapter_reader.h"

enum {
	STEP_WORK = 64,	      /* about what reading and reducing one step costs at the least */
	GROWTH = 4,	      /* of a chapter from one dropped cut to the next, after it has first been doubled */
	FEW_PLUGS = 64,	      /* whose chains take one pass through a log */
	FORCED_SHARE = 16,    /* forced cuts get a note when they cost this many times the steps, */
	FORCED_WORK = 1 << 28 /* and some tenths of a second more */
};

bool pace_is_due(const struct pace *pace, const struct chapter *chapter)
{
	return chapter->ending != ENDS_AT_CUT || chapter_length(chapter) >= MIN(pace->least_length, (size_t)MOST_STEPS);
}

bool pace_keeps(const struct pace *pace, const struct chapter *chapter, const struct live_bars *live)
{
	return !pace->forced && live->bars.count > FEW_PLUGS && chapter_length(chapter) < MOST_STEPS / 2;
}

/* A large chapter that is cut early, for the sake of memory, may spend as much as if it had its usual length. */
static Work paying_length(const struct chapter *chapter)
{
	const Work length = chapter_length(chapter);
	return length < LARGE_CHAPTER ? length : MAX(length, (Work)OPENINGS_A_CHAPTER * chapter->carried);
}

Work pace_budget(const struct pace *pace, const struct chapter *chapter, Step kept)
{
	if (pace->noted || chapter_length(chapter) >= MOST_STEPS)
		return NO_LIMIT;
	if (chapter->ending != ENDS_AT_CUT)
		return kept ? STEP_WORK * (kept + paying_length(chapter)) : NO_LIMIT;
	if (!pace->forced)
		return STEP_WORK * paying_length(chapter);
	return FORCED_WORK + (Work)FORCED_SHARE * STEP_WORK * MIN(chapter_last_step(chapter), (LongStep)1 << 48);
}

void pace_overrun(struct pace *pace, const struct chapter *chapter)
{
	if (!pace->forced) {
		pace->least_length = (size_t)(pace->dropped ? GROWTH : 2) * chapter_length(chapter);
		pace->dropped = true;
		report_count("cuts dropped", 1);
		return;
	}
	pace->noted = true;
	report_note((struct place){pace->file, 0},
		    "by step %llu, the cuts of --chapter or --every are very expensive beside the steps between them; "
		    "choose longer chapters, or --stream alone, which cuts only where that is cheap",
		    (unsigned long long)chapter_last_step(chapter));
}

void pace_cut(struct pace *pace, const struct chapter *chapter, Work work)
{
	if (!pace->forced) {
		if (work <= pace_budget(pace, chapter, 0) / GROWTH)
			pace->least_length /= 2;
		pace->dropped = false;
		return;
	}
	pace->spent = MIN(pace->spent + work + (Work)STEP_WORK * chapter->opening, NO_LIMIT);
	if (pace->spent > pace_budget(pace, chapter, 0))
		pace_overrun(pace, chapter);
}
