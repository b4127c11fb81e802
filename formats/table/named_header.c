#include "formats/table/named_header.h"

#include "formats/table/header_names.h"

enum { MOST_UNIT_ROWS = 3 };

static _Noreturn void refuse_twice(const struct detection *detection, size_t index, size_t first, size_t second)
{
	fail_at(place_at(detection, index),
		"columns %zu and %zu, '%s' and '%s', give one role twice: choose by place with --columns", first + 1,
		second + 1, SHOWN(detection->header.fields.at[first]), SHOWN(detection->header.fields.at[second]));
}

static void skip_titles(struct detection *detection, size_t header)
{
	for (size_t index = next_row(detection, 0); index < header; index = next_row(detection, index + 1)) {
		if (layout_takes(detection->layout, &detection->row))
			fail_at(place_at(detection, index), "this row of data is above the header on line %zu",
				place_at(detection, header).line);
		report_note(place_at(detection, index), "skipping this line as a title");
	}
}

static bool is_unit_row(const struct detection *detection)
{
	const struct column_layout *layout = detection->layout;
	const Spans *fields = &detection->row.fields;
	size_t words = 0;
	for (size_t i = 0; i < layout->roles.count; i++) {
		const struct role *role = &layout->roles.at[i];
		if (role->kind == ROLE_NAME || role->column >= fields->count || !fields->at[role->column].length)
			continue;
		if (!looks_like_unit(fields->at[role->column]) && !is_role_name(fields->at[role->column]))
			return false;
		words++;
	}
	return words && !has_value(&detection->row);
}

/* Trackers repeat the names in other words, and add a row of units. Returns the index of the line after those. */
static size_t skip_unit_rows(struct detection *detection, size_t header)
{
	size_t first = header + 1, rows = 0;
	for (size_t index = 0;
	     rows < MOST_UNIT_ROWS && (index = next_row(detection, first)) < detection->count && is_unit_row(detection);
	     rows++)
		first = index + 1;
	if (rows)
		report_note(place_at(detection, next_row(detection, header + 1)),
			    "skipping %zu %s of names or units under the header", rows, rows == 1 ? "row" : "rows");
	return first;
}

/* A header of another width than its rows would shift the columns. Only names after the last role can do no harm. */
static void check_header_fits(struct detection *detection, size_t header, size_t first)
{
	const struct column_layout *layout = detection->layout;
	const struct row *names = &detection->header;
	size_t width = 0;
	for (size_t index = next_full_row(detection, first); index < detection->count;
	     index = next_full_row(detection, index + 1)) {
		size_t count = 0;
		while (count < detection->row.fields.count && !is_comment(detection->row.fields.at[count]))
			count++;
		if (count <= names->width &&
		    (count < detection->row.fields.count ? count : detection->row.width) >= names->fields.count)
			return;
		width = width ? width : count;
	}
	const bool harmless = width < names->fields.count && layout->roles.count == layout->width;
	if (width && !harmless && (layout->separator != ',' || width < names->fields.count))
		fail_at(place_at(detection, header),
			"the header has %zu names, and its rows have %zu columns: give their roles by place with "
			"--columns",
			names->fields.count, width);
}

static size_t use_named_header(struct detection *detection, size_t header)
{
	struct column_layout *layout = detection->layout;
	layout->named = true;
	layout->header_width = detection->header.fields.count;
	skip_titles(detection, header);
	const size_t first = skip_unit_rows(detection, header);
	choose_suffixes(detection, first);
	check_header_fits(detection, header, first);
	return first;
}

static void take_named_columns(struct detection *detection, size_t index)
{
	struct column_layout *layout = detection->layout;
	const Spans *fields = &detection->header.fields;
	layout->width = 0;
	for (size_t i = 0; i < layout->roles.count; i++) {
		const size_t column = layout->roles.at[i].column =
			find_field(&detection->header, layout->roles.at[i].header);
		layout->width = MAX(layout->width, column + 1);
		for (size_t other = column + 1; other < fields->count; other++)
			if (span_equal(fields->at[other], fields->at[column]))
				refuse_twice(detection, index, column, other);
	}
}

size_t detect_by_given_names(struct detection *detection)
{
	struct column_layout *layout = detection->layout;
	struct span missing = layout->roles.at[0].header;
	struct place nearest = place_at(detection, 0);
	size_t best = 0;
	for (size_t index = 0; index < detection->count; index++)
		for (size_t s = 0; s < COUNT_OF(separators); s++) {
			const size_t named = split_header(detection, index, layout->separator = separators[s])
						     ? count_named(layout, &detection->header)
						     : 0;
			if (named == layout->roles.count) {
				take_named_columns(detection, index);
				return use_named_header(detection, index);
			}
			for (size_t i = 0; named > best && i < layout->roles.count; i++)
				if (find_field(&detection->header, layout->roles.at[i].header) == SIZE_MAX) {
					missing = layout->roles.at[i].header;
					nearest = place_at(detection, index);
					best = named;
				}
		}
	fail_at(nearest, "no header names the column '%s'", SHOWN(missing));
}

static void note_roles(const struct detection *detection, size_t index, bool guessed)
{
	const struct column_layout *layout = detection->layout;
	const Spans *fields = &detection->header.fields;
	Text used = {0}, skipped = {0};
	/* Where each file is a frame, pandas's index would get a note for every one. */
	for (size_t column = layout->may_be_empty && !fields->at[0].length; column < fields->count; column++) {
		size_t i = 0;
		while (i < layout->roles.count && layout->roles.at[i].column != column)
			i++;
		Text *list = i < layout->roles.count ? &used : &skipped;
		if (list->count < 100)
			put_format(list, "%s%s%s'%s'", list->count ? ", " : "",
				   list == &used ? SHOWN(layout->roles.at[i].name) : "", list == &used ? "=" : "",
				   SHOWN(fields->at[column]));
		if (list->count >= 100 && list->at[list->count - 1] != '.')
			put_format(list, ", ...");
	}
	if (guessed || skipped.count)
		report_note(place_at(detection, index), "reading %s%s%s; --columns gives other roles", used.at,
			    skipped.count ? ", and skipping " : "", skipped.count ? skipped.at : "");
	free(used.at);
	free(skipped.at);
}

/* Whether the header has a separator other than blanks, and the next row has as many fields. */
static bool heads_next_row(struct detection *detection, size_t index)
{
	return detection->layout->separator != ' ' && next_row(detection, index + 1) < detection->count &&
	       detection->row.width == detection->header.width;
}

/* Whether the header, which is split, names the roles of the rows below it. A comment must fit them exactly. */
static bool names_roles(struct detection *detection, size_t index, struct header_match *match)
{
	const bool comment = is_comment(line_at(detection, index));
	size_t known = 0;
	for (size_t i = 0; i < detection->header.fields.count; i++)
		known += is_role_name(detection->header.fields.at[i]) || (!i && !detection->header.fields.at[i].length);
	if (!known || has_value(&detection->header))
		return false;
	const bool beats = next_row(detection, index + 1) < detection->count && is_heartbeat(detection);
	size_t below = next_full_row(detection, index + 1);
	while (below < detection->count && !has_value(&detection->row))
		below = next_full_row(detection, below + 1);
	if (below == detection->count) { /* a table of names only, of heartbeats only, of bad times, or an empty one */
		const bool any_rows = detection->layout->may_be_empty || beats;
		if (comment || !(any_rows || heads_next_row(detection, index)))
			return false;
		*match = header_roles(detection->layout, &detection->header, NULL);
		return !match->missing && !match->guessed &&
		       (any_rows || layout_role(detection->layout, "t") || layout_role(detection->layout, "start"));
	}
	const bool fits = detection->row.fields.count <= detection->header.width &&
			  detection->row.width >= detection->header.fields.count;
	*match = header_roles(detection->layout, &detection->header, &detection->row);
	if (comment || detection->layout->separator == ' ') /* or else a sentence might pass for one */
		return !match->missing &&
		       (fits || (!comment && known >= 2 && known >= detection->layout->roles.count && !match->guessed &&
				 next_full_row(detection, index + 1) == below)) &&
		       (!comment || 2 * known > detection->header.fields.count);
	return !match->missing;
}

size_t detect_by_usual_names(struct detection *detection)
{
	struct column_layout *layout = detection->layout, fallback = layout_copy(layout);
	struct header_match match = {0};
	for (int comments = 0; comments < 2; comments++)
		for (size_t index = 0; index < detection->count; index++) {
			if (is_comment(line_at(detection, index)) != comments) {
				layout->separator = ' ';
				if (comments && next_row(detection, index) == index)
					break;
				continue;
			}
			for (size_t s = 0; s < COUNT_OF(separators); s++) {
				if (!split_header(detection, index, layout->separator = separators[s]) ||
				    !names_roles(detection, index, &match))
					continue;
				if (match.twice[1])
					refuse_twice(detection, index, match.twice[0], match.twice[1]);
				const size_t first = use_named_header(detection, index);
				note_roles(detection, index, match.guessed);
				free(fallback.roles.at);
				return first;
			}
		}
	free(layout->roles.at);
	*layout = fallback;
	return SIZE_MAX;
}
