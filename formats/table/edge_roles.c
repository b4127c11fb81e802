#include "formats/table/edge_roles.h"

/* How the names in two columns compare. The ends of edges share their names, and yet seldom have the same in one row.
 * A time and a small number of a vertex may share as many, but then meet in a row as often as chance has it. */
struct pairing {
	size_t shared;
	double of_fewer, of_more; /* those as a part of the names of one column, and of the other */
	size_t loops;
	double chance; /* the loops that two unrelated columns would have */
};

static struct pairing pair_up(const struct survey *survey, size_t first, size_t second)
{
	const struct column_values *a = &survey->columns[first], *b = &survey->columns[second];
	const size_t count = names_count(&survey->texts);
	uint32_t *in_a = NEW(uint32_t, 2 * count), *in_b = in_a + count;
	struct pairing pairing = {0};
	for (size_t row = 0; row < survey->rows; row++) {
		in_a[a->texts.at[row]]++;
		in_b[b->texts.at[row]]++;
		pairing.loops += a->texts.at[row] == b->texts.at[row];
	}
	for (size_t text = 0; text < count; text++) {
		pairing.shared += in_a[text] && in_b[text];
		pairing.chance += (double)in_a[text] * in_b[text] / (double)survey->rows;
	}
	pairing.of_fewer = (double)pairing.shared / (double)MIN(a->distinct, b->distinct);
	pairing.of_more = (double)pairing.shared / (double)MAX(a->distinct, b->distinct);
	free(in_a);
	return pairing;
}

static bool is_one_set(struct pairing pairing)
{
	return pairing.of_fewer >= 0.15 && 3 * (double)pairing.loops <= pairing.chance;
}

/* Whether this column and the next are plainly the two ends. */
static bool are_ends(const struct survey *survey, size_t column)
{
	const struct pairing pairing = pair_up(survey, column, column + 1);
	return (is_one_set(pairing) && pairing.of_more >= 0.2) ||
	       (!is_numeric(&survey->columns[column]) && !is_numeric(&survey->columns[column + 1]));
}

/* Gives the time, the ends and, if one is wanted, the first column of numbers that is left as the weight. */
static struct verdict give_roles(const struct survey *survey, const struct column_layout *layout, size_t time,
				 const size_t ends[2], bool settled)
{
	struct verdict verdict = verdict_about(survey, time, settled);
	verdict.refused = !is_numeric(survey->columns);
	verdict.columns[JUDGED_T] = time;
	verdict.columns[JUDGED_U] = ends[0];
	verdict.columns[JUDGED_V] = ends[1];
	if (!layout_role(layout, "w"))
		return verdict;
	for (size_t i = survey->width; i-- > MIN(ends[0], ends[1]);)
		if (i != time && i != ends[0] && i != ends[1] && is_numeric(&survey->columns[i]))
			verdict.columns[JUDGED_W] = i;
	return verdict.columns[JUDGED_W] == NO_COLUMN ? (struct verdict){0} : verdict;
}

/* The clock is past the third column, where the default skips it. The first may be a time too, or number the rows. */
static struct verdict judge_late_clock(const struct survey *survey, const struct column_layout *layout, size_t clock)
{
	const struct column_values *first = &survey->columns[0];
	const bool both_in_order = is_numeric(first) && !first->falls && !survey->columns[clock].falls;
	const bool default_ends = are_ends(survey, 1) || (both_in_order && is_one_set(pair_up(survey, 1, 2)));
	if (is_clock(first) && !holds_dates(&survey->columns[clock]))
		return (struct verdict){0};
	if (default_ends && (both_in_order || !are_ends(survey, 0)))
		return !is_numeric(first) || counts_rows(first)
			       ? give_roles(survey, layout, clock, (const size_t[]){1, 2}, !is_numeric(first))
			       : (struct verdict){0};
	const bool settled = !is_numeric(first) || (!default_ends && (!both_in_order || are_ends(survey, 0)));
	struct verdict verdict = give_roles(survey, layout, clock, (const size_t[]){0, 1}, settled);
	verdict.frail = !settled;
	return verdict;
}

/* The clock is in the place of an end. Unlike a date, a Unix time might be a name: of a second kind of vertex, which
 * would then come again and again. */
static struct verdict judge_early_clock(const struct survey *survey, const struct column_layout *layout, size_t clock)
{
	const struct column_values *first = &survey->columns[0], *times = &survey->columns[clock];
	const size_t ends[] = {0, 3 - clock};
	const struct pairing pairing = pair_up(survey, ends[0], ends[1]);
	const bool certain = holds_dates(times) || !is_numeric(first);
	const bool repeats = times->falls && times->distinct < survey->rows - survey->rows / 4;
	const bool dense = times->most - times->least < 4 * (double)times->distinct; /* as serial numbers are */
	const bool first_in_order = never_falls(first) && (times->falls || times->runs == 1);
	if (!certain && repeats && !(is_one_set(pairing) && (first->falls || pairing.chance >= 3)))
		return first->falls && !dense ? give_roles(survey, layout, clock, ends, false) : (struct verdict){0};
	struct verdict verdict =
		give_roles(survey, layout, clock, ends, certain || !first_in_order || is_one_set(pairing));
	verdict.frail = !certain && !first->falls && (!is_one_set(pairing) || survey->rows < 3);
	return verdict;
}

/* Most times come once, and most names again. */
static bool is_varied(const struct survey *survey, size_t column)
{
	return 10 * survey->columns[column].distinct >= 9 * survey->rows;
}

/* The rows are in the order of a later column, and not of the first. That may also be the order of their second ends.
 */
static bool is_in_order_of_time(const struct survey *survey, size_t time, struct pairing early, struct pairing late)
{
	if (is_one_set(early))
		return !is_one_set(late) || early.of_more > late.of_more;
	const bool default_ends = is_one_set(late) && (late.of_more >= 0.05 || survey->rows < 64);
	return !default_ends && (is_varied(survey, time) || !is_varied(survey, 0));
}

/* The first two columns share their names, and the second and third do not. But in a two-sided network the times may be
 * the same small numbers as one side, so it takes one more sign. */
static bool has_second_sign(const struct survey *survey, size_t time, struct pairing early, struct pairing late)
{
	const struct column_values *first = &survey->columns[0];
	const bool in_order =
		never_falls(&survey->columns[time]) && (first->falls || (early.of_more >= 0.75 && !late.shared));
	const bool third_is_no_name = (survey->columns[2].fractions && !first->fractions) ||
				      (is_varied(survey, 2) && survey->rows >= 16 && !early.loops &&
				       early.chance >= 1.5 && early.of_more >= 0.5);
	const bool too_few_loops =
		early.chance >= (first->falls ? 3 : 8) || (first->falls && !early.loops && early.shared >= 50);
	return in_order || third_is_no_name || too_few_loops;
}

/* With no clock, the values can only suggest that the ends come first. */
static bool ends_come_first(const struct survey *survey, size_t time)
{
	const struct column_values *first = &survey->columns[0], *times = &survey->columns[time];
	const struct pairing early = pair_up(survey, 0, 1), late = pair_up(survey, 1, 2);
	if (!is_numeric(first) || survey->rows < 3)
		return !is_numeric(first);
	if (first->falls && never_falls(times) && times->runs >= 3 && survey->rows >= 8)
		return is_in_order_of_time(survey, time, early, late);
	return is_one_set(early) && (!is_one_set(late) || 2 * late.of_more <= early.of_more) &&
	       has_second_sign(survey, time, early, late);
}

static bool has_time_between_ends(const struct survey *survey)
{
	const struct pairing outer = pair_up(survey, 0, 2);
	return survey->columns[0].falls && never_falls(&survey->columns[1]) && survey->columns[1].runs >= 3 &&
	       is_one_set(outer) && outer.chance >= 3 && !is_one_set(pair_up(survey, 1, 2));
}

/* The third and fourth columns bound an interval in each row. */
static bool has_intervals(const struct survey *survey)
{
	const struct column_values *starts = &survey->columns[2], *ends = &survey->columns[3];
	bool all = survey->width == 4 && survey->rows >= 8 && starts->distinct > 2 && ends->least < starts->most;
	for (size_t row = 0; all && row < survey->rows; row++)
		all = starts->values.at[row] <= ends->values.at[row];
	return all;
}

static struct verdict judge_order(const struct survey *survey, const struct detection *detection)
{
	const size_t ends[] = {0, 1};
	size_t time = NO_COLUMN;
	if (has_time_between_ends(survey))
		return give_roles(survey, detection->layout, 1, (const size_t[]){0, 2}, false);
	for (size_t i = 2; i < survey->width; i++)
		if (is_numeric(&survey->columns[i]) && (time == NO_COLUMN || !never_falls(&survey->columns[time])))
			time = i;
	if (time == NO_COLUMN || !ends_come_first(survey, time))
		return (struct verdict){0};
	struct verdict verdict = give_roles(survey, detection->layout, time, ends, false);
	if (has_intervals(survey) && !layout_role(detection->layout, "w") &&
	    detection->layout->lone_times != LONE_FRAMES) {
		verdict.columns[JUDGED_T] = NO_COLUMN;
		verdict.columns[JUDGED_START] = verdict.about = 2;
		verdict.columns[JUDGED_END] = 3;
		verdict.reason = "is never more than the last column";
		return verdict;
	}
	if (never_falls(&survey->columns[time]))
		return verdict;
	if (detection->layout->lone_times == LONE_FRAMES && detection->others_follow) { /* each file is a frame */
		verdict = give_roles(survey, &(struct column_layout){0}, time, ends, false);
		SWAP(size_t, verdict.columns[JUDGED_T], verdict.columns[JUDGED_W]);
	}
	verdict.about = 0;
	verdict.reason = is_numeric(&survey->columns[0]) ? "shares its names with the next" : "holds no times";
	return verdict;
}

struct verdict judge_edges(const struct survey *survey, const struct detection *detection, const size_t ends[2])
{
	const struct column_layout *layout = detection->layout;
	const size_t clock = only_clock(survey, NULL);
	if (survey->width < 3 || !survey->rows || clock == 0)
		return (struct verdict){0};
	if (ends[0] != NO_COLUMN) {
		const bool by_default =
			MIN(ends[0], ends[1]) == 1 && MAX(ends[0], ends[1]) == 2 && is_numeric(survey->columns);
		return by_default || clock == NO_COLUMN || clock == ends[0] || clock == ends[1]
			       ? (struct verdict){0}
			       : give_roles(survey, layout, clock, ends, true);
	}
	if (clock == NO_COLUMN)
		return judge_order(survey, detection);
	struct verdict verdict = (clock < 3 ? judge_early_clock : judge_late_clock)(survey, layout, clock);
	/* A feed comes in order of time, and its first rows are too few to show that this one does not. */
	const struct column_values *first = &survey->columns[0], *times = &survey->columns[clock];
	if (verdict.strength && !detection->may_wait && !detection->options->late.text && is_numeric(first) &&
	    !first->falls && !holds_dates(times)) {
		verdict.frail |= clock > 2 && !is_one_set(pair_up(survey, 0, 1));
		verdict.strength = times->falls ? VERDICT_SUGGESTED : verdict.strength;
	}
	return verdict;
}
