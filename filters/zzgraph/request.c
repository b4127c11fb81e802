#include "filters/zzgraph/request.h"

#include "common/command/file_order.h"
#include "formats/table/first_header.h"

#define KNOWN_ROLES "t,u,v,start,end,w"

static void prepare_matrix(const struct request *request)
{
	if (request->window.text || request->options.columns || request->options.date_order != DATES_ISO)
		fail_usage("--matrix takes none of --window, --columns and --date-order");
	if (!edge_choice_given(&request->choice))
		fail_usage("--matrix needs --at-most, --at-least or --knn; for an adjacency matrix give --at-least 1");
}

static void check_roles(const struct request *request)
{
	const struct column_layout *layout = &request->layout;
	const bool one_time = request->window.text || request->frames, weighted = layout_role(layout, "w");
	const bool timed = layout_role(layout, "t"),
		   intervals = layout_role(layout, "start") && layout_role(layout, "end");
	if (!layout_role(layout, "u") || !layout_role(layout, "v") ||
	    layout->roles.count != 2U + weighted + (timed ? 1U : 2U * intervals))
		fail_usage("--columns needs the roles t,u,v or u,v,start,end or u,v, and may add w");
	if (!timed && !intervals && (!request->frames || request->window.text))
		fail_usage("--columns needs the roles t,u,v or u,v,start,end; with --frames and only u,v each file is "
			   "a frame");
	if (timed && (request->window.text != NULL) == request->frames && (one_time || layout->given))
		fail_usage(NEEDS_MODE);
	if (intervals && one_time)
		fail_usage("rows with a start and an end take neither --window nor --frames");
	if (request->window.text && !decimal_compare(&request->window, &(struct decimal){0}))
		fail_usage("--window must be longer than 0");
	if (edge_choice_given(&request->choice) && !weighted)
		fail_usage("--at-most, --at-least and --knn need the role w in --columns");
	if (request->choice.knn && !one_time)
		fail_usage("--knn chooses among the rows of one time, so it needs --frames or --window");
}

static void prepare_edge_lists(struct request *request)
{
	/* The default roles and those that a header may name: without weights, and with them. */
	static const struct defaults {
		const char *roles[2], *role_sets[2];
	} timed = {{"t,u,v", "t,u,v,w"}, {"t,u,v start,u,v", "t,u,v,w start,u,v,w"}},
	  intervals = {{"t,u,v", "t,u,v,w"}, {"u,v,start,end", "u,v,start,end,w"}},
	  untimed = {{"u,v", "u,v,w"}, {"u,v,w?", "u,v,w"}};
	struct column_layout *layout = &request->layout;
	const struct table_options *options = &request->options;
	const bool one_time = request->window.text || request->frames, weighted = edge_choice_given(&request->choice);
	const bool named_untimed = request->frames && !options->columns && options->header != HEADER_NO &&
				   first_header_names_only(request->files, "u,v,w?");
	*layout = layout_parse(options->columns, (named_untimed ? untimed : timed).roles[weighted], KNOWN_ROLES);
	check_roles(request);
	request->files_are_frames = request->frames && !layout_role(layout, "t");
	layout->role_sets = (request->files_are_frames ? untimed : one_time ? timed : intervals).role_sets[weighted];
	layout->without_names = one_time || layout->given ? NULL : NEEDS_MODE;
	layout->empty_weights = true;
	layout->may_be_empty = request->files_are_frames;
	layout->lone_times = request->files_are_frames ? LONE_REFUSED : request->frames ? LONE_FRAMES : LONE_HEARTBEATS;
}

void request_prepare(struct request *request)
{
	request->files_are_frames = request->matrix;
	if (request->matrix)
		prepare_matrix(request);
	else
		prepare_edge_lists(request);
	if (request->as_given && !request->files_are_frames)
		fail_usage("--as-given applies only where each file is a frame");
	if (request->first_frame && !request->files_are_frames)
		fail_usage("--first-frame applies only where each file or matrix is a frame");
	if (request->options.late.text && request->files_are_frames)
		fail_usage("--late applies only to rows with times, and not where a file or a matrix is a frame");
	edge_choice_prepare(&request->choice);
	if (request->files_are_frames && !request->as_given)
		request->files = files_in_natural_order(request->files);
}
