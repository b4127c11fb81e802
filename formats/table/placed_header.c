#include "formats/table/placed_header.h"

#include "formats/table/header_names.h"

/* Whether one of the row's names comes again, as a name, in a later line. */
static bool names_recur(const struct detection *detection, size_t index)
{
	const struct column_layout *layout = detection->layout;
	struct row later = {0};
	bool recur = false;
	while (!recur && ++index < detection->count) {
		row_split(&later, line_at(detection, index), layout->separator);
		for (size_t i = 0; i < layout->roles.count && layout_takes(layout, &later); i++)
			for (size_t j = 0; j < layout->roles.count; j++) {
				const struct role *here = &layout->roles.at[i], *there = &layout->roles.at[j];
				recur |= here->kind == ROLE_NAME && there->kind == ROLE_NAME &&
					 here->column < detection->row.fields.count &&
					 span_equal(detection->row.fields.at[here->column],
						    later.fields.at[there->column]);
			}
	}
	row_free(&later);
	return recur;
}

/* A row that is not good data may be a title or a header, or else bad data, which must not be skipped. */
static bool is_meant_as_data(const struct detection *detection, size_t index, size_t width_above)
{
	const struct column_layout *layout = detection->layout;
	const Spans *fields = &detection->row.fields;
	const bool wide = fields->count >= layout->width;
	for (size_t i = 0; i < layout->roles.count; i++) {
		const struct role *role = &layout->roles.at[i];
		const struct span field = role->column < fields->count ? fields->at[role->column] : span_of("title");
		if (role->kind != ROLE_NAME &&
		    (holds_value(field) || looks_missing(field) || (wide && looks_numeric(field))))
			return true;
	}
	for (size_t i = 0; wide && fields->count == width_above && i < fields->count; i++)
		if (holds_value(fields->at[i])) /* under a header of its own width */
			return true;
	size_t values = 0;
	for (size_t i = layout->width; layout->open && i < fields->count; i++)
		values += holds_value(fields->at[i]) || looks_missing(fields->at[i]);
	return (values && 2 * values >= fields->count - layout->width) ||
	       (count_named(layout, &detection->row) < layout->roles.count && wide && names_recur(detection, index));
}

/* The roles stay in their places, so names that say otherwise must not pass in silence. */
static void note_header(struct detection *detection, size_t index)
{
	const struct column_layout *layout = detection->layout;
	const Spans *fields = &detection->header.fields;
	bool words = true;
	for (size_t i = 0; i < layout->roles.count; i++) {
		const struct role *role = &layout->roles.at[i];
		const size_t named = role->kind == ROLE_TIME ? find_field(&detection->header, role->name) : SIZE_MAX;
		if (layout->given && count_named(layout, &detection->header) == layout->roles.count &&
		    named != SIZE_MAX && named != role->column)
			report_note(place_at(detection, index),
				    "--columns takes %s from column %zu, but the header has it in column %zu",
				    SHOWN(role->name), role->column + 1, named + 1);
		words &= role->kind == ROLE_NAME || looks_like_word(fields->at[role->column]);
	}
	for (size_t i = layout->width; layout->open && i < fields->count; i++)
		words &= looks_like_word(fields->at[i]);
	if (!words || (!layout->given && !layout->open && !verdict_is_noted(&layout->verdict)))
		report_note(place_at(detection, index),
			    "taking this row as a header, and the columns by their places; --header no reads it as "
			    "data, and --columns gives their roles");
}

/* A header that names only some roles must agree with the default. */
static void check_partial_names(struct detection *detection, size_t index)
{
	struct column_layout named = layout_copy(detection->layout);
	header_roles(&named, &detection->header, NULL);
	for (size_t i = 0; i < named.roles.count; i++) {
		const struct role *role = &named.roles.at[i];
		if (role->column >= detection->layout->roles.count ||
		    detection->layout->roles.at[role->column].kind != role->kind)
			fail_at(place_at(detection, index),
				"column %zu is named '%s', but the header does not name every role: give them with "
				"--columns",
				role->column + 1, SHOWN(detection->header.fields.at[role->column]));
	}
	free(named.roles.at);
}

/* pandas numbers the columns of a table that has no names. */
static void note_numbered_columns(struct detection *detection, size_t index)
{
	const Spans *fields = &detection->row.fields;
	bool fractions = false;
	uint64_t number = 0;
	next_row(detection, index);
	for (size_t i = 0; i < fields->count; i++)
		if (!span_to_count(fields->at[i], i, &number) || number != i || fields->count < 2)
			return;
	if (next_row(detection, index + 1) == detection->count)
		return;
	for (size_t i = 0; i < fields->count; i++)
		fractions |= span_has(fields->at[i], '.');
	if (detection->layout->separator != ' ' || (fractions && detection->layout->open && !detection->layout->given))
		report_note(place_at(detection, index), "reading this row as data, though pandas writes such a header; "
							"--header yes skips it, and --header no keeps it");
}

/* Where every role is a name, any header would pass for data. It shows by the usual names of the roles, or by having no
 * number above rows that all have one. */
static bool heads_names(struct detection *detection, size_t index)
{
	const struct column_layout *layout = detection->layout;
	for (size_t i = 0; i < layout->roles.count; i++)
		if (layout->roles.at[i].kind != ROLE_NAME)
			return false;
	if (!layout->role_sets || layout->open || has_value(&detection->row) || names_recur(detection, index))
		return false;
	struct column_layout named = layout_copy(layout);
	const bool usual = !header_roles(&named, &detection->row, NULL).missing;
	bool short_names = false, numbers = next_row(detection, index + 1) < detection->count;
	for (size_t row = index; (row = next_row(detection, row + 1)) < detection->count;)
		numbers &= has_value(&detection->row);
	free(named.roles.at);
	next_row(detection, index);
	for (size_t i = 0; i < layout->roles.count; i++)
		short_names |= detection->row.fields.at[layout->roles.at[i].column].length == 1;
	if (usual ? short_names : numbers)
		report_note(place_at(detection, index), "taking this row as a header; --header no reads it as data");
	return usual || numbers;
}

size_t pass_placed_header(struct detection *detection)
{
	const int choice = detection->options->header;
	struct column_layout *layout = detection->layout;
	size_t index = 0, header = SIZE_MAX, width_above = 0, title = 0, titles = 0;
	bool names_headed = false;
	choose_suffixes(detection, 0);
	if (choice != HEADER_DETECTED)
		return choice == HEADER_NO ? 0 : MIN(next_row(detection, 0) + 1, detection->count);
	for (; index < detection->count; index++) {
		const struct span line = line_at(detection, index);
		if (row_split(&detection->row, line, layout->separator) == SPLIT_DONE && !detection->row.fields.count)
			continue;
		if (is_comment(line) && (!layout_takes(layout, &detection->row) || span_starts(line, "# ")))
			continue;
		if (header != SIZE_MAX && is_heartbeat(detection)) /* in the first row, a number may be a title */
			break;
		if (layout_takes(layout, &detection->row) ? names_headed || !heads_names(detection, index)
							  : is_meant_as_data(detection, index, width_above))
			break;
		names_headed = layout_takes(layout, &detection->row);
		title = titles ? title : header;
		titles += header != SIZE_MAX;
		header = index;
		width_above = detection->row.fields.count;
	}
	if (titles == 1)
		report_note(place_at(detection, title), "skipping this line as a title");
	else if (titles)
		report_note(place_at(detection, title), "skipping %zu lines from here on as a title", titles);
	if (header == SIZE_MAX) {
		if (index < detection->count)
			note_numbered_columns(detection, index);
		return index;
	}
	const bool other_width = layout->open && !layout->given && index < detection->count &&
				 width_above != detection->row.fields.count;
	split_header(detection, header);
	if (width_above < layout->width + layout->open ||
	    (other_width && (layout->separator != ',' || width_above > detection->row.fields.count))) {
		report_note(place_at(detection, header), "skipping this line as a title");
		return index;
	}
	layout->header_width = width_above;
	if (layout->kind == ROWS_OF_EDGES && !layout->given && layout->verdict.strength != VERDICT_SETTLED)
		check_partial_names(detection, header);
	if ((is_heartbeat(detection) ? next_full_row(detection, index) : index) < detection->count &&
	    layout_takes(layout, &detection->row))
		note_header(detection, header);
	return index;
}
