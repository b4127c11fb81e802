#include "filters/zzpoints/wide_header.h"

#include "formats/table/header_names.h"

struct survey {
	struct wide_layout *wide;
	struct table_reader *table;
	struct detection detection; /* its `row` is the first row of data */
	size_t header;		    /* the index of its last line, or SIZE_MAX */
	struct strings names;	    /* of the columns */
	Words free_columns;	    /* those that may be coordinates */
};

/* Whether the line has a digit, and is no comment. */
static bool may_hold_data(struct span line)
{
	for (size_t i = 0; i < line.length; i++)
		if (is_digit(line.at[i]))
			return !is_comment(line);
	return false;
}

static size_t splits_last_row(void *context, char separator)
{
	struct detection *detection = context;
	size_t last = detection->count - 1;
	while (last && !may_hold_data(line_at(detection, last)))
		last--;
	return split_line(detection, last, separator) && detection->row.width > 1;
}

enum row_looks {
	LOOKS_DATA,
	LOOKS_NAMES,
	LOOKS_UNITS,
	LOOKS_UNCLEAR /* such as shirt numbers above the names of players */
};

static enum row_looks look_at(const struct row *row)
{
	size_t values = 0, words = 0, units = 0;
	for (size_t i = 0; i < row->fields.count; i++) {
		const bool value = holds_value(row->fields.at[i]), missing = is_missing(row->fields.at[i]);
		values += value;
		words += !value && !missing;
		units += looks_like_unit(row->fields.at[i]);
	}
	if (!values)
		return !words ? LOOKS_UNCLEAR : units == words ? LOOKS_UNITS : LOOKS_NAMES;
	if (holds_value(row->fields.at[0]) || 2 * values > row->fields.count + 1)
		return LOOKS_DATA;
	return words > values ? LOOKS_NAMES : LOOKS_UNCLEAR;
}

/* The header is the last row of names above the first row that is surely data. */
static void find_header(struct survey *survey)
{
	struct detection *detection = &survey->detection;
	const int choice = survey->table->options->header;
	survey->header = SIZE_MAX;
	for (size_t index = 0; choice != HEADER_NO; index++) {
		if (index == detection->count && (index >= 16 || !table_extend_sample(survey->table)))
			break;
		detection->count = survey->table->sample.facts.count;
		if (next_row(detection, index) != index)
			continue;
		const enum row_looks looks = look_at(&detection->row);
		const bool headless = survey->header == SIZE_MAX;
		if (looks == LOOKS_NAMES || (headless && (choice == HEADER_YES || looks == LOOKS_UNITS)))
			survey->header = index;
		else if (looks == LOOKS_UNITS)
			report_note(place_at(detection, index), "skipping this row of units");
		else if (looks == LOOKS_DATA)
			break;
		else
			continue;
		survey->table->replayed = index + 1;
	}
}

static size_t common_width(const struct survey *survey)
{
	const struct row *header = &survey->detection.header, *data = &survey->detection.row;
	return MAX(header->fields.count, filled_width(data));
}

/* Whether the names of a row differ from its second column on. DeepLabCut's row of scorers does not. */
static bool tells_apart(const struct row *row)
{
	for (size_t i = 2; i < row->fields.count; i++)
		if (row->fields.at[i].length && !span_equal(row->fields.at[i], row->fields.at[1]))
			return true;
	return false;
}

/* Where the last row of the header repeats x and y, the rows above it name the points. */
static void read_names(struct survey *survey)
{
	struct detection *detection = &survey->detection;
	size_t bare = 0;
	split_header(detection, survey->header, detection->layout->separator);
	for (size_t i = 0; i < detection->header.fields.count; i++)
		bare += span_is(detection->header.fields.at[i], "x");
	const size_t width = MAX(detection->header.width, detection->header.fields.count);
	Text *prefixes = NEW(Text, width + 1);
	for (size_t index = next_row(detection, 0); index < survey->header; index = next_row(detection, index + 1)) {
		if (detection->row.width < detection->header.fields.count)
			report_note(place_at(detection, index), "skipping this line as a title");
		else if (bare > 1 && tells_apart(&detection->row))
			for (size_t i = 1, named = 1; i < width; i++) {
				named = field_or_empty(&detection->row, i).length ? i : named;
				if (field_or_empty(&detection->row, named).length) {
					put_span(&prefixes[i], field_or_empty(&detection->row, named));
					put_char(&prefixes[i], '_');
				}
			}
	}
	for (size_t i = 0; i < width; i++) {
		put_span(&survey->names.text, text_span(&prefixes[i]));
		put_span(&survey->names.text, field_or_empty(&detection->header, i));
		strings_end(&survey->names);
		free(prefixes[i].at);
	}
	free(prefixes);
}

/* --columns gives the roles of the columns before the first point, or the name of the time. Returns their count. */
static size_t take_given_columns(struct survey *survey, const char *columns)
{
	struct column_layout layout = layout_parse(columns, "", "t,x");
	const struct role *time = layout_role(&layout, "t");
	size_t leading = 0;
	if (layout.roles.count > (time != NULL))
		fail_usage("with --wide, --columns has only the columns before the points, such as _,t; or t=NAME");
	for (struct span rest = span_of(columns); !layout.by_header && rest.length;)
		leading += !span_is(span_trim(span_cut(&rest, ',')), "...");
	if (time)
		survey->wide->time =
			layout.by_header ? find_field(&survey->detection.header, time->header) : time->column;
	if (time && survey->wide->time == SIZE_MAX)
		fail_at(place_at(&survey->detection, 0), "no header names the column '%s'", SHOWN(time->header));
	free(layout.roles.at);
	return layout.by_header ? SIZE_MAX : leading;
}

static size_t find_named(const struct row *header, const char *role)
{
	struct column_layout layout = {.role_sets = role};
	header_roles(&layout, header, NULL);
	const size_t column = layout.roles.count ? layout.roles.at[0].column : SIZE_MAX;
	free(layout.roles.at);
	return column;
}

/* Whether the column tells of the frame, and not of a point. */
static bool is_about_frame(const struct survey *survey, size_t column)
{
	struct span name = field_or_empty(&survey->detection.header, column);

	const struct row alone = {.fields = {&name, 1, 1}};
	if (!name.length)
		return !column;
	return find_named(&alone, "t?") != SIZE_MAX || span_among(name, "period half quarter id index coords") >= 0 ||
	       span_is(name, "unnamed: 0");
}

static void find_free_columns(struct survey *survey)
{
	struct wide_layout *wide = survey->wide;
	const char *columns = survey->table->options->columns;
	const struct row *header = &survey->detection.header, *data = &survey->detection.row;
	size_t leading = columns ? take_given_columns(survey, columns) : SIZE_MAX;
	wide->width = common_width(survey);
	if (!columns && survey->header != SIZE_MAX) {
		wide->time = find_named(header, "t?");
		if (wide->time == SIZE_MAX && is_about_frame(survey, 0) &&
		    span_among(field_or_empty(header, 0), "period half quarter id") < 0 &&
		    holds_value(field_or_empty(data, 0)))
			wide->time = 0;
	} else if (!columns) {
		wide->width = data->fields.count == data->width ? wide->width : data->width;
		leading = wide->dims > 1 && wide->width % wide->dims == 1;
		if (leading) {
			wide->time = 0;
			report_note(place_at(&survey->detection, next_row(&survey->detection, 0)),
				    "reading the first column as the time; --columns _ skips it");
		}
	}
	for (size_t i = 0; i < wide->width; i++)
		if (i != wide->time && (leading == SIZE_MAX ? !is_about_frame(survey, i) : i >= leading))
			PUSH(survey->free_columns, i);
}

static void note_skipped(const struct survey *survey)
{
	const struct wide_layout *wide = survey->wide;
	bool *used = NEW(bool, wide->width);
	Text skipped = {0};
	for (size_t i = 0; i < wide->columns.count; i++)
		used[wide->columns.at[i]] = true;
	for (size_t i = 0; i < MIN(wide->width, survey->names.ends.count); i++)
		if (!used[i] && i != wide->time && skipped.count < 100)
			put_format(&skipped, "%s'%s'", skipped.count ? ", " : "", SHOWN(strings_at(&survey->names, i)));
	if (skipped.count)
		report_note(place_at(&survey->detection, survey->header),
			    "reading %zu points, timed by %s, and skipping %s%s; --columns gives other roles",
			    names_count(&wide->ids),
			    wide->time == SIZE_MAX ? "their rows"
						   : SHOWN(field_or_empty(&survey->detection.header, wide->time)),
			    skipped.at, skipped.count >= 100 ? ", ..." : "");
	free(skipped.at);
	free(used);
}

/* Each run of `dims` columns without text is a point. The last may reach into columns that are empty so far. */
static void group_by_place(struct survey *survey, struct place place)
{
	struct wide_layout *wide = survey->wide;
	Words *columns = &survey->free_columns;
	const size_t widest =
		survey->header == SIZE_MAX ? 0 : MIN(survey->detection.header.width, survey->detection.row.width);
	size_t kept = 0;
	for (size_t i = 0; i < columns->count; i++) {
		const struct span value = field_or_empty(&survey->detection.row, (size_t)columns->at[i]);
		if (survey->header == SIZE_MAX || !looks_like_word(value) || looks_missing(value))
			columns->at[kept++] = columns->at[i];
	}
	columns->count = kept;
	while (columns->count % wide->dims && wide->width < widest && columns->count > wide->dims)
		PUSH(*columns, wide->width++);
	if (!columns->count || columns->count % wide->dims)
		fail_at(place,
			"%zu columns are left for the points, which does not fit --wide %zu; --columns gives the "
			"columns before them, such as _,t",
			columns->count, wide->dims);
	SWAP(Words, wide->columns, *columns);
	name_runs(wide, &survey->names);
}

void wide_header_read(struct wide_layout *wide, struct table_reader *table)
{
	struct survey survey = {.wide = wide, .table = table, .detection = rows_detection(table)};
	struct detection *detection = &survey.detection;
	table->layout.suffixes = SUFFIXES_CERTAIN;
	table->layout.separator = choose_separator(splits_last_row, detection, 1, ' ');
	find_header(&survey);
	if (survey.header != SIZE_MAX)
		read_names(&survey);
	const size_t first = next_row(detection, table->replayed);
	if (first == detection->count)
		fail_at(place_at(detection, first - 1), "no input: the table has no row of data");
	wide->time = SIZE_MAX;
	find_free_columns(&survey);
	if (!group_by_names(wide, &survey.names, &survey.free_columns))
		group_by_place(&survey, place_at(detection, first));
	if (wide->time != SIZE_MAX && wide->time >= wide->width)
		fail_at(place_at(detection, first), "the row ends before the column of the time");
	if (survey.header != SIZE_MAX && (!table->options->columns || survey.free_columns.count > wide->columns.count))
		note_skipped(&survey);
	row_free(&detection->row);
	row_free(&detection->header);
	strings_free(&survey.names);
	free(survey.free_columns.at);
}
