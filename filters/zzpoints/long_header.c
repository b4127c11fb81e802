#include "filters/zzpoints/long_header.h"

#include "formats/table/header_names.h"

const char *const degree_words[2] = {"lat latitude decimallatitude", "lon long lng longitude decimallongitude"};

static bool is_letter(char c)
{
	return lower_case(c) >= 'a' && lower_case(c) <= 'z';
}

/* 2 if the name is one of the words, 1 if it holds one, as gps_lat and startLat do, and else 0. */
static int claim_of(struct span name, const char *words)
{
	if (span_among(name, words) >= 0)
		return 2;
	for (size_t start = 0, end = 0; start < name.length; start = end + (end == start)) {
		for (end = start; end < name.length && is_letter(name.at[end]) &&
				  !(end > start && name.at[end] < 'a' && name.at[end - 1] >= 'a');)
			end++;
		if (end > start && span_among((struct span){name.at + start, end - start}, words) >= 0)
			return 1;
	}
	return 0;
}

struct found {
	size_t column, duplicate; /* SIZE_MAX for none */
};

static struct found find_column(const struct row *header, const char *words, int least)
{
	struct found found = {SIZE_MAX, SIZE_MAX};
	for (size_t i = 0; i < header->fields.count; i++) {
		const int claim = claim_of(header->fields.at[i], words);
		if (claim == least && found.column != SIZE_MAX)
			found.duplicate = i;
		else if (claim >= least)
			found = (struct found){i, SIZE_MAX};
		least = MAX(least, claim);
	}
	return found;
}

static void add_role(struct column_layout *layout, const char *name, enum role_kind kind, size_t column)
{
	APPEND(layout->roles, (struct role){.name = span_of(name), .kind = kind, .column = column});
	layout->width = MAX(layout->width, column + 1);
}

static void note_roles(const struct column_layout *layout, const struct row *header, struct place place)
{
	Text used = {0};
	if (header->fields.count == layout->roles.count)
		return;
	for (size_t i = 0; i < layout->roles.count; i++)
		put_format(&used, "%s=\'%s\', ", SHOWN(layout->roles.at[i].name), SHOWN(layout->roles.at[i].header));
	report_note(place, "reading %sand no other column; --columns gives other roles", used.at);
	free(used.at);
}

/* If the header, which is split, names a latitude and a longitude, the layout asks for its columns by name. */
static bool take_degrees(struct detection *detection, size_t index, struct arena *names)
{
	struct column_layout *layout = detection->layout;
	const struct row *header = &detection->header;
	const struct found latitude = find_column(header, degree_words[DEGREES_LATITUDE], 1),
			   longitude = find_column(header, degree_words[DEGREES_LONGITUDE], 1);
	if (latitude.column == SIZE_MAX || longitude.column == SIZE_MAX || latitude.column == longitude.column ||
	    has_value(header))
		return false;
	const size_t below = next_row(detection, index + 1);
	if (layout->separator == ' ' ||
	    is_comment(line_at(detection, index))) /* or else a sentence might pass for one */
		if (below == detection->count || detection->row.fields.count != header->fields.count ||
		    !has_value(&detection->row))
			return false;
	layout->role_sets = "t?,id?";
	const struct header_match match =
		header_roles(layout, header, below < detection->count ? &detection->row : NULL);
	const struct found twice = latitude.duplicate != SIZE_MAX ? latitude
				   : longitude.duplicate != SIZE_MAX
					   ? longitude
					   : (struct found){match.twice[0], match.twice[1] ? match.twice[1] : SIZE_MAX};
	if (twice.duplicate != SIZE_MAX)
		fail_at(place_at(detection, index),
			"the columns '%s' and '%s' give one role twice: choose with --columns",
			SHOWN(header->fields.at[twice.column]), SHOWN(header->fields.at[twice.duplicate]));
	add_role(layout, "lat", ROLE_NUMBER, latitude.column);
	add_role(layout, "lon", ROLE_NUMBER, longitude.column);
	for (size_t i = 0; i < layout->roles.count; i++)
		layout->roles.at[i].header = span_keep(names, span_trim(header->fields.at[layout->roles.at[i].column]));
	layout->by_header = true;
	note_roles(layout, header, place_at(detection, index));
	return true;
}

static void find_degrees(struct detection *detection, struct arena *names)
{
	for (size_t index = 0; index < detection->count; index++)
		for (size_t s = 0; s < SEPARATOR_COUNT; s++)
			if (split_header(detection, index, detection->layout->separator = separators[s]) &&
			    take_degrees(detection, index, names))
				return;
}

/* In the header, which is above the line `first`. */
static void find_type(struct detection *detection, size_t first, struct arena *names)
{
	for (size_t index = 0; index < first; index++) {
		if (!split_header(detection, index, detection->layout->separator))
			continue;
		const struct found type = find_column(&detection->header, "type element species", 2);
		if (type.column != SIZE_MAX && detection->header.fields.count == detection->layout->header_width) {
			struct column_layout *layout = detection->layout;
			const struct span name = detection->header.fields.at[type.column];
			add_role(layout, "type", ROLE_NAME, type.column);
			layout->roles.at[layout->roles.count - 1].header = span_keep(names, span_trim(name));
			report_note(place_at(detection, index), "--only looks at the ids and at the column '%s'",
				    SHOWN(name));
			return;
		}
	}
}

void long_header_read(struct table_reader *table, const struct input_options *options, struct arena *names)
{
	struct column_layout *layout = &table->layout;
	struct detection detection = rows_detection(table);
	free(layout->roles.at);
	*layout = layout_parse(options->table.columns, "...", "id,t,type,x,y,z,lat,lon,alt,box");
	for (size_t i = 0; i < layout->roles.count; i++)
		if (span_among(layout->roles.at[i].name, "type box") >= 0)
			layout->roles.at[i].kind = ROLE_NAME;
	if (!layout->given && options->table.header != HEADER_NO)
		find_degrees(&detection, names);
	layout->role_sets = "t?,id?,x,box?";
	table->replayed =
		layout_detect(layout, &table->sample, (enum header_choice)options->table.header, table->place.file);
	if (options->only && !layout->given && layout->named)
		find_type(&detection, table->replayed, names);
	row_free(&detection.row);
	row_free(&detection.header);
}
