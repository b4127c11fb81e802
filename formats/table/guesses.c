#include "formats/table/guesses.h"

#include "formats/table/looks.h"

enum { MOST_LISTED = 8 };

static const char *const judged_roles[JUDGED_ROLES] = {"t", "id", "u", "v", "w", "start", "end"};

static bool judges_column(const struct verdict *verdict, size_t column)
{
	for (size_t role = 0; role < JUDGED_ROLES; role++)
		if (verdict->columns[role] == column)
			return true;
	return false;
}

void verdict_apply(const struct verdict *verdict, struct column_layout *layout)
{
	size_t kept = 0;
	if (layout->open || (layout->exact && !layout->named))
		layout_close(layout, verdict->width);
	for (size_t i = 0; layout->kind != ROWS_OF_EDGES && i < layout->roles.count; i++)
		if (!judges_column(verdict, layout->roles.at[i].column))
			layout->roles.at[kept++] = layout->roles.at[i];
	layout->roles.count = kept;
	layout->width = kept ? layout->width : 0;
	for (size_t role = 0; role < JUDGED_ROLES; role++)
		if (verdict->columns[role] != NO_COLUMN)
			layout_add_role(layout, span_of(judged_roles[role]), verdict->columns[role]);
}

static bool is_plain_coordinate(const struct role *role)
{
	return role && span_among(role->name, "x y z") >= 0;
}

/* Such as `--columns t,_,u,v`, which gives the layout's roles. */
static void put_columns_option(Text *text, const struct column_layout *layout)
{
	size_t dims = 0, width = 0, axis = 0;
	for (size_t i = 0; i < layout->roles.count; i++) {
		dims += is_plain_coordinate(&layout->roles.at[i]);
		width = MAX(width, layout->roles.at[i].column + 1);
	}
	size_t listed = width;
	while (dims > 3 && width >= layout->header_width && listed &&
	       is_plain_coordinate(layout_role_at(layout, listed - 1)))
		listed--;
	put_string(text, "--columns ");
	for (size_t column = 0; column < listed; column++) {
		const struct role *role = layout_role_at(layout, column);
		put_string(text, column ? "," : "");
		if (!is_plain_coordinate(role))
			put_span(text, role ? role->name : span_of("_"));
		else if (dims <= 3)
			put_char(text, "xyz"[axis++]);
		else
			put_format(text, "x%zu", ++axis);
	}
	put_string(text, listed == width ? "" : listed ? ",..." : "...");
}

void put_roles(Text *text, const struct column_layout *layout, const Spans *names)
{
	size_t listed = 0, coordinates = 0;
	for (size_t column = 0; column < layout->width && listed <= MOST_LISTED; column++) {
		const struct role *role = layout_role_at(layout, column);
		if (!role)
			continue;
		if (!layout->named && is_plain_coordinate(role))
			coordinates++;
		else if (listed++ == MOST_LISTED)
			put_string(text, ", ...");
		else if (layout->named)
			put_format(text, "%s%s='%s'", listed > 1 ? ", " : "", SHOWN(role->name),
				   SHOWN(names->at[column]));
		else
			put_format(text, "%s%zu as %s", listed > 1 ? ", " : "column ", column + 1, SHOWN(role->name));
	}
	if (coordinates)
		put_string(text, listed ? ", and the others as coordinates" : "every column as a coordinate");
}

/* Whether a name may stand in --columns without quotes, and means one column. */
static bool is_plain_name(const Spans *names, size_t column)
{
	const struct span name = names->at[column];
	for (size_t i = 0; i < name.length; i++)
		if (!is_digit(name.at[i]) && !is_letter(name.at[i]) && !span_has(span_of("_.-"), name.at[i]))
			return false;
	for (size_t i = 0; i < names->count; i++)
		if (i != column && span_equal(names->at[i], name))
			return false;
	return name.length;
}

/* By name, if the header can give the other roles. */
static void put_suggestion(Text *text, const struct column_layout *layout, const Spans *names)
{
	const struct verdict *verdict = &layout->verdict;
	struct column_layout meant = layout_copy(layout);
	bool by_name = layout->named && !layout->fixed;
	size_t count = 0;
	for (size_t role = 0; role < JUDGED_ROLES; role++)
		by_name &= verdict->columns[role] == NO_COLUMN ||
			   (by_name && is_plain_name(names, verdict->columns[role]));
	verdict_apply(verdict, &meant);
	if (verdict->rows)
		put_format(text, "zzpoints --rows %zu", verdict->rows);
	put_string(text, verdict->tracks ? "zzpoints --hold L" : "");
	for (size_t role = 0; role < JUDGED_ROLES; role++) {
		if (verdict->columns[role] == NO_COLUMN)
			continue;
		put_string(text, !count && (verdict->rows || verdict->tracks) ? " " : "");
		if (by_name)
			put_format(text, "%s%s=%s", count ? "," : "--columns ", judged_roles[role],
				   SHOWN(names->at[verdict->columns[role]]));
		else if (!count)
			put_columns_option(text, &meant);
		count++;
	}
	free(meant.roles.at);
}

static void put_column(Text *text, const Spans *names, size_t column)
{
	if (column < names->count && names->at[column].length && !holds_value(names->at[column]))
		put_format(text, "'%s'", SHOWN(names->at[column]));
	else
		put_format(text, "column %zu", column + 1);
}

void put_verdict(Text *text, const struct column_layout *layout, const Spans *names)
{
	const struct verdict *verdict = &layout->verdict;
	if (verdict->reason) {
		put_column(text, names, verdict->about);
		put_format(text, " %s", verdict->reason);
	} else {
		put_format(text, "an empty line follows each %zu rows", verdict->rows);
	}
	const bool settled = verdict->strength == VERDICT_SETTLED;
	put_string(text, settled	   ? "; "
			 : verdict->tracks ? ", so if each file is a track, give "
			 : verdict->rows   ? ", so if these are frames, give "
					   : ", so perhaps give ");
	put_suggestion(text, layout, names);
	put_string(text, verdict->columns[JUDGED_START] == NO_COLUMN ? "" : " and no --window");
	put_string(text, settled ? " says so" : "");
}

void put_guessed_id(Text *text, const struct column_layout *layout, const Spans *names)
{
	struct column_layout without = layout_copy(layout);
	const size_t index = (size_t)(layout_role(layout, "id") - layout->roles.at);
	put_column(text, names, layout->roles.at[index].column);
	without.roles.at[index] = without.roles.at[--without.roles.count];
	put_string(text, " was taken as the id, and ");
	put_columns_option(text, &without);
	put_string(text, " skips it");
	free(without.roles.at);
	const struct role *time = layout_role(layout, "t");
	if (time && layout->named && layout->roles.count < names->count) {
		put_string(text, "; ");
		put_column(text, names, time->column);
		put_string(text, " was taken as the whole time, so join it to any column that has the rest");
	}
	if (layout->verdict.strength != VERDICT_SUGGESTED)
		return;
	put_string(text, "; ");
	put_verdict(text, layout, names);
}

void put_guesses(Text *text, const struct column_layout *layout, const Spans *names)
{
	if (layout_is_all_given(layout) || layout->kind == ROWS_PLAIN || layout->kind >= ROWS_OF_FRAMES)
		return;
	put_string(text, "; this was reading ");
	put_roles(text, layout, names);
	if (layout->verdict.strength != VERDICT_SUGGESTED) {
		put_string(text, ", and --columns gives other roles");
		return;
	}
	put_string(text, "; ");
	put_verdict(text, layout, names);
}
