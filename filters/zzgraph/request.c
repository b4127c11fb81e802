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
	note_no_effect("frames keep-vertices", "each matrix is a frame with every vertex");
}

static void check_roles(const struct request *request, const struct column_layout *layout)
{
	const bool one_time = request->window.text || request->frames, weighted = layout_role(layout, "w");
	const bool timed = layout_role(layout, "t"),
		   intervals = layout_role(layout, "start") && layout_role(layout, "end");
	if (!layout_role(layout, "u") || !layout_role(layout, "v") ||
	    layout->roles.count != 2U + weighted + (timed ? 1U : 2U * intervals))
		fail_usage("--columns needs the roles t,u,v or u,v,start,end or u,v, and may add w");
	if (!timed && !intervals && (!request->frames || request->window.text))
		fail_usage("--columns needs the roles t,u,v or u,v,start,end; with --frames and only u,v each file is "
			   "a frame");
	if (request->window.text && request->frames)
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

/* The default roles and those that a header may name: without weights, and with them. */
static const struct defaults {
	const char *roles[2], *role_sets[2];
} timed_rows = {{"t,u,v", "t,u,v,w"}, {"t,u,v start,u,v", "t,u,v,w start,u,v,w"}},
  interval_rows = {{"u,v,start,end", "u,v,start,end,w"}, {"u,v,start,end", "u,v,start,end,w"}},
  untimed_rows = {{"u,v", "u,v,w"}, {"u,v,w?", "u,v,w"}};

static struct column_layout layout_of(const struct request *request, const char *columns,
				      const struct defaults *defaults)
{
	const bool weighted = edge_choice_given(&request->choice), untimed = defaults == &untimed_rows;
	struct column_layout layout = layout_parse(columns, defaults->roles[weighted], KNOWN_ROLES);
	layout.kind = ROWS_OF_EDGES;
	layout.role_sets = defaults->role_sets[weighted];
	layout.may_be_empty = untimed;
	layout.lone_times = untimed ? LONE_REFUSED : request->frames ? LONE_FRAMES : LONE_HEARTBEATS;
	return layout;
}

static bool files_are_frames(struct request *request)
{
	struct column_layout timed = layout_of(request, request->options.columns, &timed_rows),
			     untimed = layout_of(request, NULL, &untimed_rows);
	const bool frames = timed.given
				    ? !layout_role(&timed, "t") && layout_role(&timed, "u") && layout_role(&timed, "v")
				    : files_lack_times(request->files, &request->options, &untimed, &timed);
	free(timed.roles.at);
	free(untimed.roles.at);
	return frames;
}

/* Names for only some of the roles leave the others to the header. Those are added here, for the checks alone. */
static struct column_layout with_other_roles(struct column_layout *layout, const char *roles)
{
	struct column_layout whole = layout_copy(layout);
	for (struct span rest = span_of(layout->by_header ? roles : ""); rest.length;) {
		const struct span role = span_cut(&rest, ',');
		if (!layout_role(&whole, SHOWN(role)))
			layout_add_role(&whole, role, 0);
	}
	layout->fixed = whole.roles.count > layout->roles.count ? layout->roles.count : 0;
	return whole;
}

static void prepare_edge_lists(struct request *request)
{
	const char *const columns = request->options.columns;
	const bool one_time = request->window.text || request->frames;
	request->files_are_frames = request->frames && !request->window.text && files_are_frames(request);
	const struct defaults *defaults = request->files_are_frames ? &untimed_rows
					  : one_time		    ? &timed_rows
								    : &interval_rows;
	request->layout = layout_of(request, columns, defaults);
	request->layout.without_names = one_time || columns ? NULL : NEEDS_MODE;
	if (!one_time && layout_role(&request->layout, "t"))
		fail_usage(NEEDS_MODE);
	struct column_layout whole =
		with_other_roles(&request->layout, defaults->roles[edge_choice_given(&request->choice)]);
	check_roles(request, &whole);
	free(whole.roles.at);
}

void request_any_scale(struct request *request)
{
	if (request->matrix)
		request->choice.has_least |= !edge_choice_given(&request->choice);
	else if (!request->frames && !request->window.text)
		decimal_parse(span_of("1"), &request->window);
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
	if (request->files_are_frames)
		note_no_effect("date-order", "the frames have no times");
	edge_choice_prepare(&request->choice);
	if (request->files_are_frames)
		request->files = files_in_natural_order(request->files, request->as_given);
}
