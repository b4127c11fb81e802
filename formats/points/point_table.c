#include "formats/points/point_table.h"

#include "formats/table/guesses.h"
#include "formats/table/values.h"

static size_t count_coordinates(const struct column_layout *layout)
{
	size_t count = layout->open;
	for (size_t i = 0; i < layout->roles.count; i++)
		count += role_is_coordinate(&layout->roles.at[i]);
	return count;
}

/* The sets of roles are written into `sets`. */
static struct column_layout long_layout(const struct point_options *options, Text *sets)
{
	struct column_layout layout =
		layout_parse(options->table.columns, "...",
			     options->as_text ? "id,t,type,score,x,y,z,lat,lon,alt,box" : "id,t,x,y,z,box");
	const char *const type = options->only ? "type?," : "", *const score = options->min_score.text ? "score?," : "";
	const bool lat = layout_role(&layout, "lat"), lon = layout_role(&layout, "lon");
	if (layout.by_header && (lat != lon || count_coordinates(&layout) == (layout_role(&layout, "alt") != NULL)))
		layout.fixed = layout.roles.count;
	else if (!count_coordinates(&layout))
		fail_usage("--columns names no coordinate, such as x");
	if (options->as_text)
		put_format(sets, "t?,id?,%s%slat,lon ", type, score);
	put_format(sets, "t?,id?,%s%sx,box?", type, score);
	layout.role_sets = sets->at;
	layout.stacked = options->rows;
	layout.kind = options->series			    ? ROWS_OF_SAMPLES
		      : options->follower && !options->rows ? ROWS_OF_TRACKS
							    : ROWS_OF_POINTS;
	layout.lone_times = options->as_text ? LONE_SURE_FRAMES : LONE_FRAMES;
	return layout;
}

bool point_table_check_columns(const struct point_options *options)
{
	Text sets = {0};
	const struct column_layout layout = options->wide ? (struct column_layout){0} : long_layout(options, &sets);
	const bool timed = layout_role(&layout, "t");
	free(layout.roles.at);
	free(sets.at);
	return timed;
}

/* Returns whether they are degrees. */
static bool find_long_axes(struct point_table *points)
{
	static const char *const degrees[] = {"lat", "lon", "alt"};
	const struct column_layout *layout = &points->table.layout;
	size_t geographic = 0;
	for (size_t i = 0; i < layout->roles.count; i++)
		if (role_is_coordinate(&layout->roles.at[i]))
			APPEND(points->axes, layout->roles.at[i]);
	for (size_t i = 0; i < COUNT_OF(degrees); i++)
		if (layout_role(layout, degrees[i]) && geographic < points->axes.count)
			points->axes.at[geographic++] = *layout_role(layout, degrees[i]);
	if (geographic && (!layout_role(layout, "lat") || !layout_role(layout, "lon") ||
			   geographic < points->axes.count || points->box))
		fail_usage("in --columns, lat and lon go together, and with no other coordinate than alt");
	points->points = 1;
	points->dims = points->axes.count;
	return geographic;
}

static bool find_wide_axes(struct point_table *points)
{
	for (size_t i = 0; i < points->wide.columns.count; i++)
		APPEND(points->axes, points->table.layout.roles.at[i]);
	points->points = names_count(&points->wide.ids);
	points->dims = points->wide.dims;
	return points->wide.geographic;
}

static void find_scores(struct point_table *points, struct input *input)
{
	const struct role *score = layout_role(&points->table.layout, "score");
	for (size_t i = 0; i < points->points; i++) {
		const size_t column = points->wide.dims ? (size_t)points->wide.scores.at[i]
				      : score		? score->column
							: NO_COLUMN;
		APPEND(points->scores, (struct role){.kind = ROLE_NUMBER, .column = column});
		input->scored |= column != NO_COLUMN;
	}
}

/* --columns could leave out a box by mistake. */
static void note_unused_box(const struct table_reader *table)
{
	const Spans *names = &table->names;
	if (table->layout.given && names->count > table->layout.width && span_is(names->at[names->count - 1], "box"))
		report_note((struct place){table->place.file, table->sample.facts.at[table->replayed - 1].number},
			    "skipping the column box, which --columns does not name, so nothing is periodic");
}

/* A point in two places shows long after the header was read, so the words for it are kept. */
static const char *advice_on_repeats(const struct point_table *points)
{
	const struct table_reader *table = &points->table;
	Text text = {0};
	if (points->wide.dims)
		put_string(&text, "; if each animal has a row, name their column with --columns id=NAME, or count them "
				  "with --rows");
	if (!points->wide.dims && points->id && !layout_is_all_given(&table->layout)) {
		put_string(&text, "; ");
		put_guessed_id(&text, &table->layout, &table->names);
	}
	put_char(&text, 0);
	const char *const advice = span_keep(&option_arena, text_span(&text)).at;
	free(text.at);
	return advice;
}

static void refuse_missing_roles(const struct point_table *points, const struct input *input)
{
	const struct point_options *options = input->options;
	const bool rows_count = options->series || options->wide || options->rows;
	if (options->follower && !points->time && (options->table.has_units || (!rows_count && input->files == 1)))
		table_fail(&points->table,
			   "%s needs times, and no column is known to have them: name one with --columns t=NAME",
			   options->follower);
	if (options->only && !options->wide && !options->rows && !points->id && !points->type &&
	    !(options->follower && points->time))
		fail_at(points->table.place, "--only needs a column of ids or types: name one with --columns");
}

/* A row of empty fields is a lost sample or point where rows are counted. In the one cloud that zzrips may be given,
 * nothing depends on the count. */
static size_t least_empty_row(const struct point_table *points, const struct input *input)
{
	const struct point_options *options = input->options;
	if (points->time || (points->id && (!options->series || !points->id->column)))
		return 0;
	return options->series || options->wide	      ? 1
	       : options->as_text || input->files > 1 ? points->table.layout.width
						      : 0;
}

void point_table_open(struct point_table *points, struct input *input, const struct byte_reader *source)
{
	struct point_options *options = input->options;
	struct table_reader *table = &points->table;
	struct frame_kind *kind = &input->frame.kind;
	*points = (struct point_table){.wide.dims = options->wide};
	points->asked = options->wide ? (struct column_layout){.kind = ROWS_OF_FRAMES}
				      : long_layout(options, &points->role_sets);
	*table = (struct table_reader){.options = &options->table,
				       .asked = &points->asked,
				       .later = input->later,
				       .streaming = options->stream};
	if (options->wide)
		wide_table_open(table, source, &points->wide, options->min_score.text);
	else
		table_open(table, source);
	table_survey_numbers(table);
	points->time = layout_role(&table->layout, "t");
	points->id = layout_role(&table->layout, "id");
	points->type = layout_role(&table->layout, "type");
	points->box = layout_role(&table->layout, "box");
	points->own = table->replayed && span_starts(strings_at(&table->sample.lines, table->replayed - 1), "t\tid\tx");
	kind->geographic = options->wide ? find_wide_axes(points) : find_long_axes(points);
	kind->dims = points->dims;
	kind->anonymous = points->time && !points->id && !options->wide && !options->rows && !options->series &&
			  !options->follower;
	kind->advice = kind->advice ? kind->advice : advice_on_repeats(points);
	if (options->min_score.text)
		find_scores(points, input);
	if (!points->box && !options->as_text)
		note_unused_box(table);
	refuse_missing_roles(points, input);
	table->least_empty_row = least_empty_row(points, input);
}

void point_table_close(struct point_table *points)
{
	table_close(&points->table);
	wide_layout_free(&points->wide);
	free(points->asked.roles.at);
	free(points->role_sets.at);
	free(points->axes.at);
	free(points->scores.at);
}
