#include "filters/zzgraph/edge_table.h"

#include "formats/table/reader.h"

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

void read_table(struct network *network, const char *path, const struct column_layout *layout)
{
	struct byte_reader source;
	struct table_reader table;
	bytes_open(&source, path);
	table_open(&table, &source, layout);
	const struct role *u = layout_role(&table.layout, "u"), *v = layout_role(&table.layout, "v");
	const struct role *end = layout_role(&table.layout, "end"),
			  *start = layout_role(&table.layout, end ? "start" : "t");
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
