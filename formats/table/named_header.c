#include "formats/table/named_header.h"

#include "formats/table/guesses.h"

enum { MOST_UNIT_ROWS = 3, MOST_TITLES = 3 };

static _Noreturn void refuse_twice(const struct detection *detection, size_t index, size_t first, size_t second)
{
	const struct span name = detection->header.fields.at[first], other = detection->header.fields.at[second];
	const bool alike = span_equal(name, other);
	fail_at(place_at(detection, index),
		"columns %zu and %zu, '%s' and '%s', give one role twice: choose by place with --columns%s", first + 1,
		second + 1, SHOWN(name), SHOWN(other),
		!alike				 ? ", or by name, as in --columns ROLE=NAME"
		: span_among(name, "x y z") >= 0 ? "; " WIDE_ADVICE
						 : "");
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
		const size_t count = filled_width(&detection->row, 0);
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

/* Whether the header has a separator other than blanks, and the next row has as many fields. */
static bool heads_next_row(struct detection *detection, size_t index)
{
	return detection->layout->separator != ' ' && next_row(detection, index + 1) < detection->count &&
	       detection->row.width == detection->header.width;
}

static size_t count_known_names(const struct detection *detection)
{
	const Spans *fields = &detection->header.fields;
	const bool degrees = layout_knows_degrees(detection->layout);
	size_t known = 0;
	for (size_t i = 0; i < fields->count; i++)
		known += is_role_name(fields->at[i]) || (!i && !fields->at[i].length) ||
			 (degrees && (names_role(fields->at[i], "lat") || names_role(fields->at[i], "lon")));
	return MAX(known, detection->layout->fixed);
}

/* Whether the header, which is split, names the roles of the rows below it. A comment must fit them exactly. */
static bool names_roles(struct detection *detection, size_t index, struct header_match *match)
{
	struct column_layout *layout = detection->layout;
	const bool comment = is_comment(line_at(detection, index));
	const size_t known = has_value(&detection->header) ? 0 : count_known_names(detection);
	if (!known)
		return false;
	const bool beats = next_row(detection, index + 1) < detection->count && is_heartbeat(detection);
	size_t below = next_full_row(detection, index + 1);
	while (below < detection->count && !has_value(&detection->row))
		below = next_full_row(detection, below + 1);
	if (below == detection->count) { /* a table of names only, of heartbeats only, of bad times, or an empty one */
		const bool any_rows = layout->may_be_empty || beats;
		if (comment || !(any_rows || heads_next_row(detection, index)))
			return false;
		*match = header_roles(layout, &detection->header, NULL);
		return !match->missing && !match->guessed &&
		       (any_rows || layout_role(layout, "t") || layout_role(layout, "start") ||
			layout_role(layout, "lat"));
	}
	const bool fits = detection->row.fields.count <= detection->header.width &&
			  detection->row.width >= detection->header.fields.count;
	*match = header_roles(layout, &detection->header, &detection->row);
	if (comment || layout->separator == ' ') /* or else a sentence might pass for one */
		return !match->missing &&
		       (fits || (!comment && known >= 2 && known >= layout->roles.count && !match->guessed &&
				 next_full_row(detection, index + 1) == below)) &&
		       (!comment || 2 * known > detection->header.fields.count || layout->fixed ||
			layout_role(layout, "lat"));
	return !match->missing;
}

/* The roles that the user has given by name are the layout's first. */
static size_t count_given(const struct column_layout *layout)
{
	return layout->fixed ? layout->fixed : layout->by_header ? layout->roles.count : 0;
}

/* Finds their columns in the header, which is split, and returns how many it has. */
static size_t find_given_names(struct detection *detection)
{
	struct column_layout *layout = detection->layout;
	size_t found = 0;
	layout->width = 0;
	for (size_t i = 0; i < count_given(layout); i++) {
		const size_t column = layout->roles.at[i].column =
			find_field(&detection->header, layout->roles.at[i].header);
		found += column != NO_COLUMN;
		layout->width = column == NO_COLUMN ? layout->width : MAX(layout->width, column + 1);
	}
	return found;
}

static bool is_named_header(struct detection *detection, size_t index, struct header_match *match)
{
	const struct column_layout *layout = detection->layout;
	if (!split_header(detection, index) || find_given_names(detection) < count_given(layout))
		return false;
	return (layout->by_header && !layout->fixed) || names_roles(detection, index, match);
}

/* Usual names count in a comment only if it is above the rows, and no row has them; degrees count below a title too.
 * Returns the line's place in that order, from 0 to twice the count, which stands for none. */
static size_t seek_header(struct detection *detection, struct header_match *match)
{
	const struct column_layout *layout = detection->layout;
	const size_t count = detection->count;
	if (!layout->role_sets || (!layout->by_header && (layout->given || detection->options->header == HEADER_NO)))
		return 2 * count;
	for (size_t index = 0; index < count; index++)
		if ((layout->by_header || !is_comment(line_at(detection, index))) &&
		    is_named_header(detection, index, match))
			return index;
	for (size_t index = 0, titles = 0; !layout->by_header && index < count; index++) {
		const struct span line = line_at(detection, index);
		titles += !is_comment(line) && span_trim(line).length;
		if (titles > (layout_knows_degrees(layout) ? MOST_TITLES : 0))
			break;
		if (is_comment(line) && is_named_header(detection, index, match) &&
		    (!titles || layout_role(layout, "lat")))
			return count + index;
	}
	return 2 * count;
}

/* Leaves the roles that the header gives in `found`, and the detection's layout as it was. */
static size_t try_header(struct detection *detection, struct column_layout *found, struct header_match *match)
{
	struct column_layout *const layout = detection->layout;
	*found = layout_copy(layout);
	found->suffixes = SUFFIXES_ALL;
	detection->layout = found;
	const size_t place = seek_header(detection, match);
	detection->layout = layout;
	return place;
}

/* The line with most of the given names, which is left split; and their count. */
static size_t find_nearest(struct detection *detection, size_t *most)
{
	size_t nearest = 0;
	*most = 0;
	for (size_t index = 0; index < detection->count; index++) {
		const size_t named =
			split_header(detection, index) ? count_named(detection->layout, &detection->header) : 0;
		nearest = named > *most ? index : nearest;
		*most = MAX(*most, named);
	}
	split_header(detection, nearest);
	return nearest;
}

size_t header_merit(struct detection *detection)
{
	const struct column_layout *layout = detection->layout;
	struct column_layout found;
	struct header_match match = {0};
	size_t named = 0;
	const size_t merit = 2 * detection->count - try_header(detection, &found, &match);
	free(found.roles.at);
	if (merit)
		return layout->roles.count + merit;
	if (layout->by_header && layout->role_sets) /* so that the refusal names a column that is truly missing */
		find_nearest(detection, &named);
	return named;
}

static _Noreturn void refuse_given_names(struct detection *detection)
{
	const struct column_layout *layout = detection->layout;
	size_t named = 0;
	const struct place place = place_at(detection, find_nearest(detection, &named));
	for (size_t i = 0; i < layout->roles.count; i++)
		if (!named || find_field(&detection->header, layout->roles.at[i].header) == NO_COLUMN)
			fail_at(place, "no header names the column '%s'", SHOWN(layout->roles.at[i].header));
	fail_usage("--columns %s, and the header of %s does not name the rest",
		   layout->kind == ROWS_OF_EDGES ? "needs the roles t,u,v or u,v,start,end, and w for weights"
						 : "names no coordinate, such as x",
		   place.file);
}

static void refuse_repeated_names(const struct detection *detection, size_t header)
{
	const Spans *fields = &detection->header.fields;
	for (size_t i = 0; i < count_given(detection->layout); i++)
		for (size_t column = detection->layout->roles.at[i].column, other = column + 1; other < fields->count;
		     other++)
			if (span_equal(fields->at[other], fields->at[column]))
				refuse_twice(detection, header, column, other);
}

struct named_header find_named_header(struct detection *detection)
{
	struct column_layout *layout = detection->layout, found;
	struct header_match match = {0};
	const size_t place = try_header(detection, &found, &match);
	const bool named = place < 2 * detection->count;
	if (named)
		SWAP(struct column_layout, *layout, found);
	free(found.roles.at);
	layout->named = named;
	layout->header_width = named ? detection->header.fields.count : 0;
	return (struct named_header){place >= detection->count ? place - detection->count : place, match};
}

size_t pass_named_header(struct detection *detection, const struct named_header *header)
{
	if (!detection->layout->named)
		refuse_given_names(detection);
	refuse_repeated_names(detection, header->index);
	if (header->match.twice[1])
		refuse_twice(detection, header->index, header->match.twice[0], header->match.twice[1]);
	skip_titles(detection, header->index);
	const size_t first = skip_unit_rows(detection, header->index);
	choose_suffixes(detection, first);
	check_header_fits(detection, header->index, first);
	return first;
}
