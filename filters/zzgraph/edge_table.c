#include "filters/zzgraph/edge_table.h"

#include "formats/table/values.h"

#include <unistd.h>

#define NEEDS_MODE "rows with one time need either --window or --frames"

void edge_rows_prepare(struct edge_rows *rows)
{
	struct column_layout *layout = &rows->layout;
	const bool one_time = rows->window.text || rows->frames;
	*layout = layout_parse(rows->options.columns, "t,u,v", "t,u,v,start,end");
	layout->role_sets = one_time ? "t,u,v start,u,v" : "u,v,start,end";
	layout->without_names = one_time || layout->given ? NULL : NEEDS_MODE;
	const bool timed = layout_role(layout, "t"),
		   intervals = layout_role(layout, "start") && layout_role(layout, "end");
	if (!layout_role(layout, "u") || !layout_role(layout, "v") || timed == intervals ||
	    layout->roles.count != 3U + intervals)
		fail_usage("--columns needs the roles t,u,v or u,v,start,end");
	if (timed && (rows->window.text != NULL) == rows->frames && (one_time || layout->given))
		fail_usage(NEEDS_MODE);
	if (intervals && one_time)
		fail_usage("rows with a start and an end take neither --window nor --frames");
	if (rows->window.text && !decimal_compare(&rows->window, &(struct decimal){0}))
		fail_usage("--window must be longer than 0");
}

/* With no option to say what the rows are, only a header that names a start and an end will do. */
static void open_table(struct table_reader *table, const char *path, const struct edge_rows *rows)
{
	const bool needs_header = rows->layout.without_names;
	struct byte_reader source;
	if (needs_header && !path && isatty(STDIN_FILENO))
		fail_usage(NEEDS_MODE);
	if (!bytes_open_maybe_empty(&source, path) && needs_header)
		fail_usage(NEEDS_MODE);
	bytes_refuse_empty(&source);

	table_open(table, &source);
	table_survey_numbers(table);
}

static void skip_row(struct skipped *skipped, struct place place)
{
	if (!skipped->count++)
		skipped->first = place;
}

static uint32_t read_end(struct network *network, struct table_reader *table, const struct role *role, uint32_t start)
{
	if (span_is(table_field(table, role), "inf"))
		return NEVER;
	const struct decimal end = table_number(table, role);
	const int order = decimal_compare(&end, &network->timeline.times.at[start]);
	if (order < 0)
		table_refuse(table, role, "is an end before its start");
	return order ? timeline_add(&network->timeline, end) : start;
}

static void read_table(struct network *network, const char *path, struct operands later, struct edge_rows *rows)
{
	struct table_reader table = {.options = &rows->options, .asked = &rows->layout, .later = later};
	open_table(&table, path, rows);
	const struct role *u = layout_role(&table.layout, "u"), *v = layout_role(&table.layout, "v");
	const struct role *end = layout_role(&table.layout, "end"),
			  *start = layout_role(&table.layout, layout_role(&table.layout, "t") ? "t" : "start");
	while (table_next(&table)) {
		const uint32_t from = timeline_add(&network->timeline, table_number(&table, start));
		const uint32_t to = end ? read_end(network, &table, end, from) : NEVER;
		const Vertex a = names_add(&network->names, table_name(&table, u)),
			     b = names_add(&network->names, table_name(&table, v));
		if (a == b || from == to)
			skip_row(a == b ? &network->loops : &network->instants, table.place);
		else
			APPEND(network->intervals, (struct edge_interval){edge_between(a, b), from, to});
	}
	table_close(&table);
}

void read_tables(struct network *network, struct operands files, struct edge_rows *rows)
{
	for (size_t i = 0; i == 0 || i < files.count; i++)
		read_table(network, files.at[i], operands_after(files, MIN(i + 1, files.count)), rows);
	if (network->loops.count)
		report_note(network->loops.first, "skipping a loop, a row that joins a vertex to itself (%zu in all)",
			    network->loops.count);
	if (network->instants.count)
		report_note(network->instants.first, "skipping a row that ends when it starts (%zu in all)",
			    network->instants.count);
}
