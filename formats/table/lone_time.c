#include "formats/table/lone_time.h"

#include "formats/table/looks.h"

/* Whether the row has all its separators, so that it cannot have been cut short. */
static bool is_whole(const struct row_in_table *at)
{
	return at->layout->separator != ' ' && at->row->width >= at->layout->width;
}

static bool is_filled(const struct row *row, const struct role *role)
{
	return field_or_empty(row, role->column).length;
}

static const struct role *role_of_time(const struct column_layout *layout)
{
	const struct role *time = layout_role(layout, "t");
	return time ? time : layout_role(layout, "start");
}

static bool find_empty_frame(struct lone_time *lone, const struct row_in_table *at)
{
	const struct role *time = role_of_time(at->layout);
	if (!time || !is_filled(at->row, time) || (!is_whole(at) && time->column + 1 != at->row->fields.count))
		return false;
	lone->may_be_cut = !is_whole(at) || at->unended;
	if (at->unended && at->layout->lone_times == LONE_SURE_FRAMES)
		return is_whole(at);
	if (at->unended)
		report_note(at->place, "reading this time as an empty frame, though the file may be cut short: its "
				       "last line has no end");
	return true;
}

/* Whether the row's only field could also be what the first column holds, and not a time. */
static bool fits_first_column(const struct row_in_table *at)
{
	const struct column_layout *layout = at->layout;
	struct decimal number;
	if (!decimal_parse(at->row->fields.at[0], &number))
		return false;
	for (size_t i = 0; i < layout->roles.count; i++)
		if (!layout->roles.at[i].column && layout->roles.at[i].kind == ROLE_NAME)
			return at->numeric_names;
	return true;
}

static void check_short_heartbeat(struct lone_time *lone, const struct row_in_table *at, const struct role *time)
{
	if (at->unended)
		fail_at(at->place, "the input may be cut short: its last line has a time alone, and no end");
	if (lone->doubted || at->row->width > time->column || !fits_first_column(at))
		return;
	lone->doubted = true;
	report_note(
		at->place,
		"reading '%s' as a time alone, here and in any later case, though it could be column 1 of a row that "
		"is cut short",
		SHOWN(at->row->fields.at[0]));
}

static bool find_heartbeat(struct lone_time *lone, const struct row_in_table *at)
{
	const struct role *time = role_of_time(at->layout);
	Spans *fields = &at->row->fields;
	const bool whole = is_whole(at);
	if (whole ? !is_filled(at->row, time) || !holds_value(fields->at[time->column])
		  : !is_lone_value(at->row) || at->row->width != fields->count ||
			    (fields->count != 1 && fields->count != time->column + 1))
		return false;
	lone->is_short = !whole;
	if (!whole)
		check_short_heartbeat(lone, at, time);
	const size_t column = whole ? time->column : fields->count - 1;
	while (fields->count < at->layout->width)
		spans_add(fields, span_of(""));
	SWAP(struct span, fields->at[column], fields->at[time->column]);
	return true;
}

/* Most rows are told from a time alone by their first two roles. */
static bool fills_two_roles(const struct row_in_table *at)
{
	size_t filled = 0;
	for (size_t i = 0; filled < 2 && i < at->layout->roles.count; i++)
		filled += is_filled(at->row, &at->layout->roles.at[i]);
	return filled == 2;
}

void lone_time_find(struct lone_time *lone, const struct row_in_table *at)
{
	const enum lone_times meaning = at->layout->lone_times;
	lone->is_short = false;
	lone->found = meaning != LONE_REFUSED && !fills_two_roles(at) &&
		      (meaning == LONE_HEARTBEATS ? find_heartbeat(lone, at) : find_empty_frame(lone, at));
}
