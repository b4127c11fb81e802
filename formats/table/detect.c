#include "formats/table/detect.h"

#include "formats/table/edge_roles.h"
#include "formats/table/guesses.h"
#include "formats/table/named_header.h"
#include "formats/table/placed_header.h"
#include "formats/table/point_roles.h"

enum { MOST_AWAITED_ROWS = 16, SKIPPED_LIST_SIZE = 100 };

/* ---- the values ---- */

static bool needs_judging(const struct column_layout *layout)
{
	if (layout->kind == ROWS_PLAIN || layout_is_all_given(layout))
		return false;
	if (layout->kind == ROWS_OF_EDGES)
		return !layout->named && layout_role(layout, "t");
	const bool timed = layout_role(layout, "t");
	if (layout->kind == ROWS_OF_SAMPLES)
		return !layout->named;
	return !timed ||
	       (!layout_role(layout, "id") && (layout->leftovers || layout->roles.count < layout->header_width));
}

/* The columns that the first row names as the two ends, though it does not name every role. */
static void find_named_ends(struct detection *detection, size_t ends[2])
{
	struct column_layout named = {.role_sets = "u?,v?"};
	if (detection->options->header != HEADER_NO && next_row(detection, 0) < detection->count &&
	    !has_value(&detection->row))
		header_roles(&named, &detection->row, NULL);
	for (size_t i = 0; i < 2; i++)
		ends[i] = named.roles.count == 2 ? named.roles.at[i].column : NO_COLUMN;
	free(named.roles.at);
}

/* How many lines to survey next, if these leave a doubt; or 0. A live feed of edges is waited for row by row. */
static size_t more_lines(struct detection *detection, const struct survey *survey, size_t lines)
{
	const enum row_kind kind = detection->layout->kind;
	if (lines && !survey->cut)
		return 0;
	if (!detection->may_wait && kind == ROWS_OF_EDGES)
		return survey->rows < MOST_AWAITED_ROWS ? detection->sample->facts.count + 1 : 0;
	if (!detection->may_wait && kind == ROWS_OF_TRACKS)
		return lines < SURVEYED_LINES ? MAX(2 * lines, (size_t)MOST_AWAITED_ROWS) : 0;
	return lines && lines < MOST_SURVEYED_LINES ? MOST_SURVEYED_LINES : 0;
}

/* Points without a time are all one frame, so nothing is lost by waiting for them. */
static struct verdict judge(struct detection *detection, size_t first)
{
	const struct column_layout *layout = detection->layout;
	const bool edges = layout->kind == ROWS_OF_EDGES;
	const bool one_frame = layout->kind == ROWS_OF_POINTS && !layout_role(layout, "t") && !layout->stacked;
	size_t ends[2] = {NO_COLUMN, NO_COLUMN};
	if (edges)
		find_named_ends(detection, ends);
	for (size_t lines = detection->may_wait || one_frame ? SURVEYED_LINES : 0;;) {
		struct survey survey = survey_take(detection, first, lines);
		const struct verdict verdict =
			edges ? judge_edges(&survey, detection, ends) : judge_points(&survey, detection);
		lines = verdict.frail ? more_lines(detection, &survey, lines) : 0;
		survey_free(&survey);
		if (!lines)
			return verdict;
	}
}

/* Files with one header, or with none, are judged by the first, so that all are read alike. Returns whether the verdict
 * is new. */
static bool follow_values(struct detection *detection, size_t first, struct span header)
{
	struct column_layout *layout = detection->layout;
	struct table_options *options = detection->options;
	const uint64_t mark = pack(1, span_hash(header));
	const bool fresh = options->judged != mark;
	if (!needs_judging(layout))
		return false;
	if (fresh)
		options->verdict = judge(detection, first);
	options->judged = mark;
	layout->verdict = options->verdict;
	if (layout->verdict.strength == VERDICT_SETTLED)
		verdict_apply(&layout->verdict, layout);
	return fresh && verdict_is_noted(&layout->verdict);
}

/* ---- the notes ---- */

static void put_skipped(Text *text, const struct detection *detection)
{
	const Spans *fields = &detection->header.fields;
	/* Where each file is a frame, pandas's index would get a note for every one. */
	for (size_t column = detection->layout->may_be_empty && !fields->at[0].length; column < fields->count;
	     column++) {
		if (layout_role_at(detection->layout, column))
			continue;
		if (text->count >= SKIPPED_LIST_SIZE) {
			put_string(text, ", ...");
			return;
		}
		put_format(text, "%s'%s'", text->count ? ", " : ", and skipping ", SHOWN(fields->at[column]));
	}
}

/* For a program that does not know degrees. */
static void put_degrees(Text *text, const struct column_layout *layout, const Spans *names)
{
	size_t found[2] = {NO_COLUMN, NO_COLUMN};
	if (layout->kind != ROWS_OF_POINTS || layout_knows_degrees(layout))
		return;
	for (size_t i = 0; i < 2 * names->count; i++)
		if (names_role(names->at[i / 2], i % 2 ? "lon" : "lat") && layout_role_at(layout, i / 2))
			found[i % 2] = i / 2;
	if (found[0] != NO_COLUMN && found[1] != NO_COLUMN && found[0] != found[1])
		put_format(text,
			   "; the degrees in '%s' and '%s' are then plain coordinates, and zzpoints turns them into "
			   "metres",
			   SHOWN(names->at[found[0]]), SHOWN(names->at[found[1]]));
}

/* A table with columns for each point would be read as one point of many dimensions. */
static bool looks_wide(const struct column_layout *layout, const Spans *names)
{
	size_t counts[2] = {0};
	for (size_t i = 0; layout->leftovers && i < layout->roles.count; i++) {
		const struct span name = names->at[layout->roles.at[i].column];
		for (size_t axis = 0; axis < 2 && name.length && role_is_coordinate(&layout->roles.at[i]); axis++)
			counts[axis] += lower_case(name.at[name.length - 1]) == "xy"[axis];
	}
	return counts[0] >= 2 && counts[0] == counts[1];
}

/* All that was guessed is told in one note. */
static void note_roles(const struct detection *detection, size_t index, bool guessed, bool judged)
{
	const struct column_layout *layout = detection->layout;
	const Spans none = {0}, *names = layout->header_width ? &detection->header.fields : &none;
	Text skipped = {0}, remarks = {0}, roles = {0};
	if (layout_is_all_given(layout))
		return;
	if (layout->named)
		put_skipped(&skipped, detection);
	if (judged) {
		put_string(&remarks, layout->verdict.strength == VERDICT_SETTLED ? ", since " : "; but ");
		put_verdict(&remarks, layout, names);
	}
	put_degrees(&remarks, layout, names);
	if (guessed && looks_wide(layout, names))
		put_string(&remarks, "; " WIDE_ADVICE);
	if (layout->kind == ROWS_OF_TRACKS && skipped.count && !remarks.count && layout_role(layout, "t") &&
	    !layout_role(layout, "id"))
		put_string(&remarks, "; all rows are then one track, and --columns id=NAME tells several apart");
	if (guessed || skipped.count || remarks.count) {
		put_roles(&roles, layout, names);
		put_span(&roles, text_span(&skipped));
		put_span(&roles, remarks.count ? text_span(&remarks) : span_of("; --columns gives other roles"));
		report_note(place_at(detection, MIN(index, detection->count - 1)), "reading %.*s", (int)roles.count,
			    roles.at);
	}
	free(skipped.at);
	free(remarks.at);
	free(roles.at);
}

/* ---- all of it ---- */

/* An open layout is as wide as its first row that has more than a time. Later rows may fill what it leaves empty. */
static void close_layout(struct detection *detection, size_t first)
{
	struct column_layout *layout = detection->layout;
	const struct role *time = layout_role(layout, "t");
	const size_t least = layout->width + 1;
	size_t width = 0, most = 0;
	for (size_t index = first;
	     index < detection->count || (!width && sample_extend(detection->sample, detection->lines)); index++) {
		detection->count = MAX(detection->count, index + 1);
		if ((index = next_row(detection, index)) == detection->count) {
			index--;
		} else if (!time || !is_lone_value(&detection->row)) {
			const size_t filled = filled_width(&detection->row, layout->width);
			most = most ? most : filled < detection->row.fields.count ? filled : detection->row.width;
			width = filled <= most ? MAX(width, filled) : width;
		}
	}
	layout_close(layout, MAX(width ? width : layout->header_width, least));
}

size_t layout_detect(struct detection *detection)
{
	struct column_layout *layout = detection->layout;
	const struct named_header header = find_named_header(detection);
	size_t first = 0;
	if (layout->named || layout->by_header)
		first = pass_named_header(detection, &header);
	else if (layout->without_names)
		fail_usage("%s", layout->without_names);
	const bool judged =
		follow_values(detection, first, layout->named ? line_at(detection, header.index) : span_of(""));
	if (!layout->named)
		first = pass_placed_header(detection);
	if (layout->open)
		close_layout(detection, first);
	note_roles(detection, layout->named ? header.index : first, header.match.guessed && layout->named, judged);
	return first;
}
