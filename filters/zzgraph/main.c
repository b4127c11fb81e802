/* zzgraph: the zigzag of a network's flag complex, from contacts, intervals, snapshots or matrices. */
#include "common/command/file_order.h"
#include "common/frames/overview.h"
#include "filters/zzgraph/edge_table.h"
#include "filters/zzgraph/feeds.h"
#include "filters/zzgraph/matrices.h"
#include "formats/table/order.h"

static void parse_window(const struct option *option, const char *value)
{
	struct request *request = option->target;
	request->window = table_duration(&request->options, option, value);
}

int main(int argc, char **argv)
{
	struct transition transition = DEFAULT_TRANSITION;
	struct request request = {.options = DEFAULT_TABLE_OPTIONS, .choice = DEFAULT_EDGE_CHOICE};
	struct flag_settings settings = {0};
	bool sort = false;
	const struct option options[] = {
		{"window", "W", "a contact at t keeps its edge on [t, t+W); W may be 20m, 2h, ...", parse_window,
		 &request},
		{"frames", NULL, "each t, or else each file, lists a whole graph, and the last one stays", parse_flag,
		 &request.frames},
		{"matrix", NULL, "read square matrices of weights: .npy files, or a table for each frame", parse_flag,
		 &request.matrix},
		edge_choice_options(&request.choice),
		late_option(&request.options),
		sort_option(&sort),
		AS_GIVEN_OPTION(&request.as_given),
		first_frame_option(&request.first_frame),
		{"keep-vertices", NULL, "keep every vertex alive, with or without an edge", parse_flag,
		 &request.keep_vertices},
		{"no-fill", NULL, "build the bare graph, with no triangles", parse_flag, &settings.no_fill},
		collapse_options(&settings),
		MAX_DIM_OPTION(&transition.max_dim),
		transition_options(&transition),
		table_options(&request.options, COLUMNS_HELP "t,u,v (default) or u,v,start,end or u,v, and a weight w"),
		chapter_options(&settings.chapters),
		overview_options(true),
		{0},
	};
	const struct command command = {
		.name = "zzgraph",
		.operands = "[FILE]...",
		.summary = "Write the zigzag of a changing network, from contacts, intervals, snapshots or matrices.",
		.example = "zzgraph --columns t,u,v --window 20m contacts.csv | zz2cone | conereduce --pairs-only | "
			   "zzbars",
		.most = ANY_NUMBER,
		.options = options,
	};
	request.files = parse_command_line(&command, argc, argv);
	settings.chapters.stream |= request.options.late.text != NULL;
	request.streaming = settings.chapters.stream && !sort;
	settings.scattered = !request.matrix;
	request.piece = settings.chapters.piece;
	check_sort_option(sort, &request.options, settings.chapters.stream);
	if (request.matrix && settings.chapters.stream)
		note_no_effect("sort", "matrices have no times");
	if (overview_suggests())
		request_any_scale(&request);
	request_prepare(&request);
	if (sort && settings.chapters.stream)
		request.streaming = edge_files_are_in_order(&request);

	const int status = request.matrix      ? write_matrices(&request, &transition, settings)
			   : overview_only()   ? feed_overview(&request)
			   : request.streaming ? feed_live(&request, &transition, settings)
					       : feed_sorted(&request, &transition, settings);
	free(request.layout.roles.at);
	table_options_free(&request.options);
	return status;
}
