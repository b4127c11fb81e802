#include "formats/table/point_roles.h"

#include "formats/table/point_patterns.h"

/* ---- the id for a time, and the time for an id ---- */

/* Programs write a number for an id at the start, at the end, or beside the time. */
static bool may_be_id(const struct point_judge *judge, size_t column, size_t time)
{
	const struct column_values *values = &judge->columns[column];
	if (!judge->free[column] || column == time || values->distinct < 2 || is_clock(values) ||
	    (is_numeric(values) && values->fractions))
		return false;
	if (!judge->coordinate[column])
		return values->filled == judge->survey->rows;
	const struct others others = look_at_others(judge, column, time);
	return others.count >= 2 &&
	       (column < 2 || (others.fractions && (column + 1 == time || column + 1 == judge->survey->width)));
}

/* Where few rows have one time, any column would do. A true id brings together rows that are near each other, or
 * comes in runs that each start the time again. */
static bool tells_tracks(const struct point_judge *judge, size_t id, size_t time)
{
	const struct column_values *ids = &judge->columns[id];
	if (column_fills(&judge->columns[time]) ||
	    (column_repeats(&judge->columns[time]) &&
	     ids->distinct * judge->columns[time].distinct <= 2 * judge->survey->rows))
		return true;
	return ids->runs == ids->distinct ? judge->columns[time].falls && rises_within(judge, time, id)
					  : 2 * mean_step(judge, id, time) < mean_step(judge, NO_COLUMN, time);
}

static size_t find_id(const struct point_judge *judge, size_t time)
{
	for (int numeric = 0; numeric < 2; numeric++)
		for (size_t i = 0; i < judge->survey->width; i++)
			if (is_numeric(&judge->columns[i]) == numeric && may_be_id(judge, i, time) &&
			    (column_repeats(&judge->columns[i]) || (!numeric && judge->coordinate[i])) &&
			    are_keys(judge, i, time) && tells_tracks(judge, i, time))
				return i;
	return NO_COLUMN;
}

/* A coordinate may also rise along each track, but has more values. */
static size_t find_time(const struct point_judge *judge, size_t id)
{
	size_t best = NO_COLUMN;
	for (size_t i = 0; i < judge->survey->width; i++)
		if (judge->free[i] && i != id && look_at_others(judge, i, id).count &&
		    (column_repeats(&judge->columns[i]) ||
		     (never_falls(&judge->columns[i]) && !counts_rows(&judge->columns[i]))) &&
		    rises_within(judge, i, id) && are_keys(judge, i, id) &&
		    (best == NO_COLUMN || judge->columns[i].distinct < judge->columns[best].distinct))
			best = i;
	return best;
}

/* Among the coordinates of a table without a header, a column of text can be nothing but the id. Returns the first
 * from a column on. */
static size_t find_text(const struct point_judge *judge, size_t from)
{
	for (size_t i = from; !judge->detection->layout->named && i < judge->survey->width; i++)
		if (judge->columns[i].filled && !is_numeric(&judge->columns[i]))
			return i;
	return NO_COLUMN;
}

static struct verdict give_roles(const struct point_judge *judge, size_t time, size_t id, bool settled)
{
	struct verdict verdict = verdict_about(judge->survey, time == NO_COLUMN ? id : time, settled);
	verdict.refused =
		find_text(judge, 0) != NO_COLUMN || (!judge->detection->others_follow && judge->time == NO_COLUMN &&
						     judge->detection->layout->kind == ROWS_OF_TRACKS);
	verdict.columns[JUDGED_T] = time;
	verdict.columns[JUDGED_ID] = id == judge->id ? NO_COLUMN : id;
	if (time == NO_COLUMN)
		verdict.reason = "looks like an id";
	return verdict;
}

/* ---- the cases ---- */

static struct verdict judge_clock(const struct point_judge *judge, size_t clock, size_t id)
{
	const struct column_values *times = &judge->columns[clock];
	const struct others others = look_at_others(judge, clock, id);
	const bool needed = judge->detection->layout->kind == ROWS_OF_TRACKS;
	if (!others.count || (judge->coordinate[clock] && !holds_dates(times) && others.magnitude >= 1e7))
		return (struct verdict){0};
	id = id == NO_COLUMN ? find_id(judge, clock) : id;
	const bool moves =
		id != NO_COLUMN && judge->columns[id].distinct < judge->survey->rows && are_keys(judge, id, clock);
	if (judge->coordinate[clock]) /* as a coordinate it would be refused, or outweigh all others */
		return give_roles(judge, clock, id, holds_dates(times) || moves || needed || !times->falls);
	return give_roles(judge, clock, id,
			  needed || moves ||
				  (id == NO_COLUMN && column_fills(&judge->columns[clock]) && times->distinct > 1));
}

static bool may_be_frames(const struct point_judge *judge, size_t column)
{
	const struct column_values *values = &judge->columns[column];
	const struct others others = look_at_others(judge, column, NO_COLUMN);
	if (!judge->coordinate[column])
		return true;
	if (others.count < 2 || is_grid(judge, column))
		return false;
	return !column || (!values->fractions && others.fractions && values->runs >= 3 && has_equal_runs(values));
}

/* A column in runs holds times if the rows are in order of time, and ids if they are in order of tracks. */
static struct verdict judge_runs(const struct point_judge *judge, size_t outer)
{
	const bool one_run = judge->columns[outer].runs == 1;
	size_t inner = one_run ? !outer : find_id(judge, outer);
	if (one_run && (outer > 1 || judge->survey->rows < 16 || !judge->free[inner] ||
			!rises_evenly(&judge->columns[inner]) || look_at_others(judge, 0, 1).count < 2))
		return (struct verdict){0};
	if (inner == NO_COLUMN && outer < 2 && !judge->columns[outer].fractions && find_time(judge, outer) == !outer &&
	    look_at_others(judge, 0, 1).count >= 2)
		inner = !outer;
	if (inner == NO_COLUMN)
		return may_be_frames(judge, outer) ? give_roles(judge, outer, NO_COLUMN, false) : (struct verdict){0};
	const bool tracks = is_numeric(&judge->columns[inner]) && !judge->columns[outer].fractions &&
			    (judge->columns[inner].fractions ||
			     (one_run ? is_smooth(judge, outer, inner)
				      : rises_within(judge, inner, outer) &&
						2 * mean_step(judge, outer, inner) < mean_step(judge, inner, outer)));
	return tracks ? give_roles(judge, inner, outer, false) : give_roles(judge, outer, inner, false);
}

/* Frames that follow each other with no time show in their ids, or in the empty lines between them. */
static struct verdict judge_stack(const struct point_judge *judge, size_t id)
{
	const size_t period = id == NO_COLUMN ? 0 : period_of(&judge->columns[id]);
	const bool stacked = judge->detection->layout->stacked;
	struct verdict verdict = give_roles(judge, NO_COLUMN, period ? id : 0, false);
	verdict.rows = period ? period : judge->survey->block;
	verdict.reason = period ? "repeats its values in order" : NULL;
	verdict.columns[JUDGED_ID] = period ? verdict.columns[JUDGED_ID] : NO_COLUMN;
	if (verdict.rows < 3 || (stacked && verdict.columns[JUDGED_ID] == NO_COLUMN))
		return (struct verdict){0};
	verdict.rows = stacked ? 0 : verdict.rows;
	return verdict;
}

/* A first column that rises from row to row may be the time of one track or series, or may number the rows. */
static struct verdict judge_first_column(const struct point_judge *judge)
{
	const enum row_kind kind = judge->detection->layout->kind;
	const struct column_values *first = judge->columns;
	const struct others others = look_at_others(judge, 0, NO_COLUMN);
	const bool several = judge->detection->others_follow, plain = judge->survey->rows >= 8 && others.fractions;
	if (!judge->free[0] || !never_falls(first) || first->distinct < judge->survey->rows || !others.count)
		return (struct verdict){0};
	if (kind == ROWS_OF_SAMPLES)
		return rises_evenly(first) && plain ? give_roles(judge, 0, NO_COLUMN, false) : (struct verdict){0};
	if (kind == ROWS_OF_TRACKS && (rises_evenly(first) || !several || !judge->coordinate[0]))
		return give_roles(judge, 0, NO_COLUMN, false);
	if (!rises_evenly(first) || !plain || others.count < 2 || !judge->coordinate[0])
		return (struct verdict){0};
	if (!is_smooth(judge, 0, NO_COLUMN))
		return counts_rows(first) ? give_roles(judge, NO_COLUMN, 0, false) : (struct verdict){0};
	struct verdict verdict = give_roles(judge, 0, NO_COLUMN, false);
	verdict.tracks = true;
	return several ? verdict : (struct verdict){0};
}

/* The first two columns may be a time and an id though neither comes in runs: where each sample has a time of its own,
 * or the rows are shuffled. Then the rows of one id are near each other. */
static struct verdict judge_first_pair(const struct point_judge *judge)
{
	const struct others others = look_at_others(judge, 0, 1);
	if (!judge->free[0] || !judge->free[1] || others.count < 2 || !others.fractions || judge->survey->rows < 16)
		return (struct verdict){0};
	for (size_t id = 0, time = 1; id < 2; id++, time--) {
		const bool in_order = never_falls(&judge->columns[time]);
		if (!may_be_id(judge, id, time) || !column_fills(&judge->columns[id]) ||
		    !is_numeric(&judge->columns[time]) || !(in_order || column_fills(&judge->columns[time])) ||
		    !are_keys(judge, id, time))
			continue;
		if (4 * mean_step(judge, id, time) <
		    (in_order ? mean_step(judge, NO_COLUMN, time) : mean_step(judge, time, id)))
			return give_roles(judge, time, id, false);
	}
	return (struct verdict){0};
}

static struct verdict judge_untimed(const struct point_judge *judge)
{
	const size_t clock = only_clock(judge->survey, judge->free);
	const size_t id = judge->id == NO_COLUMN ? find_text(judge, 0) : judge->id;
	struct verdict verdict = {0};
	bool in_runs = false;
	if (clock != NO_COLUMN)
		return judge_clock(judge, clock, id);
	if (judge->detection->layout->kind == ROWS_OF_SAMPLES)
		return judge_first_column(judge);
	if (id != NO_COLUMN && find_text(judge, id + 1) != NO_COLUMN)
		return verdict;
	if (id != NO_COLUMN) {
		const size_t time = column_repeats(&judge->columns[id]) ? find_time(judge, id) : NO_COLUMN;
		if (time != NO_COLUMN)
			return give_roles(judge, time, id, id == judge->id);
		verdict = judge_stack(judge, id);
		return verdict.strength || id == judge->id ? verdict : give_roles(judge, NO_COLUMN, id, false);
	}
	for (size_t i = 0; !verdict.strength && i < judge->survey->width; i++) {
		const struct column_values *column = &judge->columns[i];
		if (!is_numeric(column) || column->falls || 2 * column->runs > judge->survey->rows)
			continue;
		in_runs |= column->runs > 1;
		verdict = judge->free[i] ? judge_runs(judge, i) : verdict;
	}
	if (!verdict.strength && !in_runs)
		verdict = judge_first_pair(judge);
	if (!verdict.strength)
		verdict = judge_first_column(judge);
	return verdict.strength || in_runs ? verdict
					   : judge_stack(judge, may_be_id(judge, 0, NO_COLUMN) ? 0 : NO_COLUMN);
}

/* Whether the rows may all be of the first frame: a column that could be a time has not changed, or no id has come
 * again. */
static bool may_be_one_frame(const struct point_judge *judge, const struct verdict *verdict)
{
	const size_t time = judge->time == NO_COLUMN ? verdict->columns[JUDGED_T] : judge->time;
	if (judge->time != NO_COLUMN || (verdict->strength && time != NO_COLUMN))
		return judge->columns[time].runs < 3;
	for (size_t i = 0; i < judge->survey->width; i++)
		if (judge->free[i] && judge->columns[i].runs == 1 && (i < 2 || !judge->coordinate[i]))
			return true;
	return (verdict->strength && !verdict->rows) || judge->id != NO_COLUMN;
}

/* Whether a column of names or whole numbers may yet turn out to tell tracks apart. */
static bool may_show_id(const struct point_judge *judge, const struct verdict *verdict)
{
	const size_t time = judge->time == NO_COLUMN && verdict->strength ? verdict->columns[JUDGED_T] : judge->time;
	if (judge->id != NO_COLUMN || (verdict->strength && verdict->columns[JUDGED_ID] != NO_COLUMN))
		return false;
	for (size_t i = 0; i < judge->survey->width; i++)
		if (judge->free[i] && i != time && !judge->columns[i].fractions && !is_clock(&judge->columns[i]) &&
		    (!judge->coordinate[i] || look_at_others(judge, i, time).count >= 2))
			return true;
	return false;
}

static size_t surveyed_column(const struct survey *survey, const struct role *role, bool *beyond)
{
	*beyond |= role && role->column >= survey->width;
	return role ? role->column : NO_COLUMN;
}

struct verdict judge_points(const struct survey *survey, const struct detection *detection)
{
	const struct column_layout *layout = detection->layout;
	bool beyond = false;
	struct point_judge judge = {survey,
				    detection,
				    survey->columns,
				    surveyed_column(survey, layout_role(layout, "t"), &beyond),
				    surveyed_column(survey, layout_role(layout, "id"), &beyond),
				    NULL,
				    NULL};
	struct verdict verdict = {0};
	if (beyond || !survey->rows || survey->width < 2)
		return verdict;
	judge.free = NEW(bool, 2 * survey->width);
	judge.coordinate = judge.free + survey->width;
	for (size_t i = 0; i < survey->width; i++) {
		const struct role *role = layout_role_at(layout, i);
		judge.coordinate[i] = !layout->named || (role && role_is_coordinate(role));
		judge.free[i] = !role || (judge.coordinate[i] && layout->leftovers);
	}
	if (judge.time == NO_COLUMN) {
		verdict = judge_untimed(&judge);
	} else {
		const size_t id = find_id(&judge, judge.time);
		if (id != NO_COLUMN)
			verdict = give_roles(&judge, NO_COLUMN, id,
					     layout->kind == ROWS_OF_TRACKS && !judge.coordinate[id]);
	}
	const bool live_tracks = layout->kind == ROWS_OF_TRACKS && !detection->may_wait;
	verdict.frail = live_tracks ? may_show_id(&judge, &verdict) : may_be_one_frame(&judge, &verdict);
	free(judge.free);
	return verdict;
}
