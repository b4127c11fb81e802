#include "formats/table/wide_table.h"

#include "formats/table/header_names.h"
#include "formats/table/survey.h"
#include "formats/table/wide_header.h"

struct wide_search {
	struct wide_layout *wide;
	struct detection detection; /* its `row` is the first row of data */
	struct wide_header header;
	Words free_columns; /* those that may be coordinates */
	Words score_columns;
};

static size_t common_width(const struct wide_search *search)
{
	const struct row *header = &search->detection.header, *data = &search->detection.row;
	return MAX(header->fields.count, filled_width(data, 1));
}

static size_t given_column(const struct wide_search *search, const struct column_layout *layout, const char *name)
{
	const struct role *role = layout_role(layout, name);
	if (!role)
		return NO_COLUMN;
	const size_t column = layout->by_header ? find_field(&search->detection.header, role->header) : role->column;
	if (column == NO_COLUMN)
		fail_at(place_at(&search->detection, 0), "no header names the column '%s'", SHOWN(role->header));
	return column;
}

/* --columns gives the roles of the columns before the first point, or names. Returns their count, if it lists them. */
static size_t take_given_columns(struct wide_search *search, const char *columns)
{
	struct column_layout layout = layout_parse(columns, "", "t,id,x");
	size_t leading = 0;
	if (layout.roles.count > (size_t)(layout_role(&layout, "t") != NULL) + (layout_role(&layout, "id") != NULL))
		fail_usage("with --wide, --columns has only the columns before the points, such as _,t,id; or "
			   "t=NAME,id=NAME");
	for (struct span rest = span_of(columns); !layout.by_header && rest.length;)
		leading += !span_is(span_trim(span_cut(&rest, ',')), "...");
	search->wide->time = given_column(search, &layout, "t");
	search->wide->animal = given_column(search, &layout, "id");
	free(layout.roles.at);
	return layout.by_header ? SIZE_MAX : leading;
}

static size_t find_named(const struct row *header, const char *role)
{
	struct column_layout layout = {.role_sets = role};
	header_roles(&layout, header, NULL);
	const size_t column = layout.roles.count ? layout.roles.at[0].column : NO_COLUMN;
	free(layout.roles.at);
	return column;
}

/* Whether the column tells of the frame, and not of a point. */
static bool is_about_frame(const struct wide_search *search, size_t column)
{
	const struct span name = field_or_empty(&search->detection.header, column);
	if (!name.length)
		return !column;
	return names_role(name, "t") || span_among(name, "period half quarter id index coords") >= 0 ||
	       span_is(name, "unnamed: 0");
}

/* Rows are animals if they share their times, and a column of names that come again tells them apart. A column of
 * tracks says so by itself if it has several, or stands beside SLEAP's frame_idx. */
static size_t find_animal(struct wide_search *search)
{
	struct detection *detection = &search->detection;
	const size_t time = search->wide->time;
	size_t animal = find_named(&detection->header, "id?");
	struct survey survey = survey_take(detection, search->header.first, detection->may_wait ? SURVEYED_LINES : 0);
	for (size_t i = 0; animal == NO_COLUMN && i < survey.width; i++)
		if (survey.columns[i].filled == survey.rows && !survey.columns[i].numbers)
			animal = i;
	bool found = MAX(animal, time) < survey.width;
	if (found && names_track(field_or_empty(&detection->header, animal)))
		found = survey.columns[animal].distinct > 1 ||
			span_is(field_or_empty(&detection->header, time), "frame_idx");
	else if (found)
		found = survey.columns[animal].distinct > 1 && column_repeats(&survey.columns[time]) &&
			(survey.columns[time].distinct == 1 || survey.columns[animal].distinct < survey.rows);
	survey_free(&survey);
	next_row(detection, search->header.first);
	return found ? animal : NO_COLUMN;
}

static void find_time(struct wide_search *search)
{
	const struct row *header = &search->detection.header;
	search->wide->time = find_named(header, "t?");
	if (search->wide->time == NO_COLUMN && is_about_frame(search, 0) &&
	    span_among(field_or_empty(header, 0), "period half quarter id") < 0 &&
	    holds_value(field_or_empty(&search->detection.row, 0)))
		search->wide->time = 0;
}

static void find_free_columns(struct wide_search *search)
{
	struct wide_layout *wide = search->wide;
	const char *columns = search->detection.options->columns;
	const struct row *data = &search->detection.row;
	const bool headed = search->header.found;
	size_t leading = columns ? take_given_columns(search, columns) : SIZE_MAX;
	wide->width = common_width(search);
	if (headed && leading == SIZE_MAX) {
		if (wide->time == NO_COLUMN)
			find_time(search);
		if (wide->time != NO_COLUMN && wide->animal == NO_COLUMN)
			wide->animal = find_animal(search);
	} else if (!columns) {
		wide->width = data->fields.count == data->width ? wide->width : data->width;
		leading = wide->dims > 1 && wide->width % wide->dims == 1;
		if (leading) {
			wide->time = 0;
			report_note(place_at(&search->detection, next_row(&search->detection, 0)),
				    "reading the first column as the time; --columns _ skips it");
		}
	}
	for (size_t i = 0; i < wide->width; i++)
		if (i != wide->time && i != wide->animal &&
		    (leading == SIZE_MAX ? !is_about_frame(search, i) : i >= leading))
			PUSH(search->free_columns, i);
}

/* For each column whether a point has it; for the caller to free. */
static bool *mark_coordinates(const struct wide_layout *wide)
{
	bool *used = NEW(bool, wide->width);
	for (size_t i = 0; i < wide->columns.count; i++)
		used[wide->columns.at[i]] = true;
	return used;
}

/* A point may be named like a score, as a player may be, so these are sought among the columns that make no point. By
 * place, only the plain word is one. */
static void set_scores_aside(struct wide_search *search, bool grouped)
{
	Words *columns = &search->free_columns;
	bool *used = mark_coordinates(search->wide);
	size_t kept = 0;
	for (size_t i = 0; i < columns->count; i++) {
		const struct span name = field_or_empty(&search->detection.header, (size_t)columns->at[i]);
		if (!used[columns->at[i]] &&
		    (grouped ? names_role(name, "score") || point_of_score(search->wide, name) != NONE
			     : search->wide->dims > 1 && span_among(name, score_names) >= 0))
			PUSH(search->score_columns, columns->at[i]);
		else
			columns->at[kept++] = columns->at[i];
	}
	columns->count = kept;
	free(used);
}

static void note_skipped(const struct wide_search *search, bool scored)
{
	const struct wide_layout *wide = search->wide;
	bool *used = mark_coordinates(wide);
	Text skipped = {0};
	for (size_t i = 0; scored && i < wide->scores.count; i++)
		if (wide->scores.at[i] != NO_COLUMN)
			used[wide->scores.at[i]] = true;
	for (size_t i = 0; i < MIN(wide->width, search->header.names.ends.count); i++)
		if (!used[i] && i != wide->time && i != wide->animal && skipped.count < 100)
			put_format(&skipped, "%s'%s'", skipped.count ? ", " : "",
				   SHOWN(strings_at(&search->header.names, i)));
	const struct row *header = &search->detection.header;
	const struct span time = field_or_empty(header, wide->time);
	const bool guessed = wide->animal != NO_COLUMN && !search->detection.options->columns &&
			     !names_role(field_or_empty(header, wide->animal), "id");
	if (skipped.count || guessed)
		report_note(place_at(&search->detection, search->header.index),
			    "reading %zu points%s%s, timed by %s%s%s%s; --columns gives other roles",
			    names_count(&wide->ids), wide->animal == NO_COLUMN ? "" : " for each ",
			    SHOWN(field_or_empty(header, wide->animal)),
			    wide->time == NO_COLUMN ? "their rows"
			    : time.length	    ? SHOWN(time)
						    : "the column with no name",
			    skipped.count ? ", and skipping " : "", text_span(&skipped).at,
			    skipped.count >= 100 ? ", ..." : "");
	free(skipped.at);
	free(used);
}

/* Each run of `dims` columns without text is a point. The last may reach into columns that are empty so far. */
static void group_by_place(struct wide_search *search, struct place place)
{
	struct wide_layout *wide = search->wide;
	Words *columns = &search->free_columns;
	const size_t widest =
		!search->header.found ? 0 : MIN(search->detection.header.width, search->detection.row.width);
	size_t kept = 0;
	for (size_t i = 0; i < columns->count; i++) {
		const struct span value = field_or_empty(&search->detection.row, (size_t)columns->at[i]);
		if (!search->header.found || !looks_like_word(value) || looks_missing(value))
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
	name_runs(wide, &search->header.names);
}

static void set_roles(struct column_layout *layout, const struct wide_layout *wide, bool headed)
{
	for (size_t i = 0; i < wide->columns.count; i++)
		layout_add_role(layout, span_of("x"), (size_t)wide->columns.at[i]);
	if (wide->time != NO_COLUMN)
		layout_add_role(layout, span_of("t"), wide->time);
	if (wide->animal != NO_COLUMN)
		layout_add_role(layout, span_of("id"), wide->animal);
	layout->width = wide->width;
	layout->header_width = headed ? wide->width : 0;
	layout->exact = true;
}

void wide_table_open(struct table_reader *table, const struct byte_reader *source, struct wide_layout *wide,
		     bool scored)
{
	struct wide_search search = {.wide = wide, .detection = table_open_sample(table, source)};
	struct detection *detection = &search.detection;
	search.header = wide_header_read(detection);
	const size_t first = next_row(detection, search.header.first);
	if (first == detection->count)
		fail_at(place_at(detection, first - 1), "no input: the table has no row of data");
	wide->time = wide->animal = NO_COLUMN;
	find_free_columns(&search);
	const bool grouped = group_by_names(wide, &search.header.names, &search.free_columns);
	set_scores_aside(&search, grouped);
	if (!grouped)
		group_by_place(&search, place_at(detection, first));
	match_scores(wide, &search.header.names, &search.score_columns);
	if ((wide->time != NO_COLUMN && wide->time >= wide->width) ||
	    (wide->animal != NO_COLUMN && wide->animal >= wide->width))
		fail_at(place_at(detection, first), "the row ends before the column of the time or the id");
	if (search.header.found && (!table->options->columns || search.score_columns.count ||
				    (grouped && search.free_columns.count > wide->columns.count)))
		note_skipped(&search, scored);
	set_roles(&table->layout, wide, search.header.found);
	table_start_rows(table, detection, search.header.first);
	strings_free(&search.header.names);
	free(search.free_columns.at);
	free(search.score_columns.at);
}
