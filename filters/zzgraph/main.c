/* zzgraph: the zigzag of a network's flag complex, from contacts, intervals or snapshots. */
#include "filters/zzgraph/edge_table.h"
#include "filters/zzgraph/moves.h"

static void parse_window(const struct option *option, const char *value)
{
	struct edge_rows *rows = option->target;
	struct decimal number;
	parse_duration(&(struct option){.name = option->name, .target = &rows->window}, value);
	rows->options.has_units = !decimal_parse(span_of(value), &number);
}

int main(int argc, char **argv)
{
	struct transition transition = DEFAULT_TRANSITION;
	struct edge_rows rows = {.options = DEFAULT_TABLE_OPTIONS};
	bool keep_vertices = false, no_fill = false;
	const struct option options[] = {
		table_options(&rows.options, "t,u,v (default) or u,v,start,end; " COLUMNS_HELP),
		{"window", "W", "a contact at t keeps its edge on [t, t+W); W may be 20m, 2h, ...", parse_window,
		 &rows},
		{"frames", NULL, "each t lists a whole graph, and the last one stays", parse_flag, &rows.frames},
		{"keep-vertices", NULL, "keep every vertex alive, with or without an edge", parse_flag, &keep_vertices},
		{"no-fill", NULL, "build the bare graph, with no triangles", parse_flag, &no_fill},
		MAX_DIM_OPTION(&transition.max_dim),
		transition_options(&transition),
		{0},
	};
	const struct command command = {
		.name = "zzgraph",
		.operands = "[FILE]...",
		.summary = "Write the zigzag of a changing network, from contacts, intervals or snapshots.",
		.example = "zzgraph --columns t,u,v --window 20m contacts.csv | zz2cone | conereduce | zzbars",
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands files = parse_command_line(&command, argc, argv);

	struct network network = {0};
	struct flag_zigzag flag;

	edge_rows_prepare(&rows);
	read_tables(&network, files, &rows);
	network_sort_times(&network);
	if (rows.window.text)
		network_end_after_window(&network, &rows.window);
	if (rows.frames)
		network_end_at_next_frame(&network);
	flag_start(&flag, &network.names.strings, &transition, !no_fill);
	write_moves(&flag, &network, keep_vertices);

	free(rows.layout.roles.at);
	names_free(&network.names);
	timeline_free(&network.timeline);
	return flag_finish(&flag);
}
