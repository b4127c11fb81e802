/* zzgraph: the zigzag of a network's flag complex, from contacts, intervals or snapshots. */
#include "filters/zzgraph/edge_table.h"
#include "filters/zzgraph/moves.h"

static void check_mode(const struct column_layout *layout, const struct decimal *window, bool frames)
{
	const bool timed = layout_role(layout, "t"),
		   intervals = layout_role(layout, "start") && layout_role(layout, "end");
	if (!layout_role(layout, "u") || !layout_role(layout, "v") || timed == intervals ||
	    layout->roles.count != 3U + intervals)
		fail_usage("--columns needs the roles t,u,v or u,v,start,end");
	if (timed && (window->text != NULL) == frames)
		fail_usage("rows with one time need either --window or --frames");
	if (intervals && (window->text || frames))
		fail_usage("rows with a start and an end take neither --window nor --frames");
	if (window->text && !decimal_compare(window, &(struct decimal){0}))
		fail_usage("--window must be longer than 0");
}

int main(int argc, char **argv)
{
	struct transition transition = DEFAULT_TRANSITION;
	struct decimal window = {0};
	const char *columns = NULL;
	bool frames = false, keep_vertices = false, no_fill = false;
	const struct option options[] = {
		{"columns", "ROLES", "t,u,v (default) or u,v,start,end; " COLUMNS_HELP, parse_string, &columns},
		{"window", "W", "a contact at t keeps its edge on [t, t+W); W may be 20m, 2h, ...", parse_duration,
		 &window},
		{"frames", NULL, "each t lists a whole graph, and the last one stays", parse_flag, &frames},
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
	const struct column_layout layout = layout_parse(columns, "t,u,v", "t,u,v,start,end");
	struct network network = {0};
	struct flag_zigzag flag;

	check_mode(&layout, &window, frames);
	for (size_t i = 0; i == 0 || i < files.count; i++)
		read_table(&network, files.at[i], &layout);
	if (network.loops.count)
		report_note(network.loops.first, "skipping a loop, a row that joins a vertex to itself (%zu in all)",
			    network.loops.count);
	if (network.instants.count)
		report_note(network.instants.first, "skipping a row that ends when it starts (%zu in all)",
			    network.instants.count);
	network_sort_times(&network);
	if (window.text)
		network_end_after_window(&network, &window);
	if (frames)
		network_end_at_next_frame(&network);
	flag_start(&flag, &network.names.strings, &transition, !no_fill);
	write_moves(&flag, &network, keep_vertices);

	free(layout.roles.at);
	names_free(&network.names);
	timeline_free(&network.timeline);
	return flag_finish(&flag);
}
