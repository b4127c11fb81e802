/* zzplot: draws the tables of zzbars and zzslice as SVG, or as a page to explore. */
#include "common/command/file_order.h"
#include "common/time/units.h"
#include "filters/zzplot/charts.h"
#include "filters/zzplot/cycles.h"
#include "filters/zzplot/explore.h"
#include "filters/zzplot/scan.h"
#include "filters/zzplot/select_rows.h"
#include "formats/results/bar_columns.h"
#include "formats/table/columns.h"

enum drawing { DRAW_BARCODE, DRAW_DIAGRAM, DRAW_BETTI, DRAW_SCAN, DRAW_CYCLES, DRAW_EXPLORE };

static enum drawing choose_picture(const char *word)
{
	static const char *const names[] = {"barcode", "diagram", "betti", "scan", "cycles", "explore"};
	for (size_t i = 0; i < COUNT_OF(names); i++)
		if (strcmp(word, names[i]) == 0)
			return (enum drawing)i;
	fail_usage("'%.120s' is no picture: choose barcode, diagram, betti, scan, cycles or explore", word);
}

static void check_table(enum drawing picture, const struct results *results)
{
	static const char *const makers[] = {"zzbars", "zzslice", "zzbars --betti"},
				 *const pictures[] = {"barcode, diagram or betti", "cycles", "betti"};
	const enum result_kind wanted = picture >= DRAW_CYCLES ? RESULT_CYCLES : RESULT_BARS;
	if (results->kind != wanted && (picture != DRAW_BETTI || results->kind != RESULT_BETTI))
		fail_at((struct place){results->file, 1}, "this is a table of %s, not of %s: give it to zzplot %s",
			makers[results->kind], makers[wanted], pictures[results->kind]);
}

static bool has_unix_times(const struct timeline *timeline)
{
	const size_t count = timeline->times.count;
	return count && are_unix_seconds(&timeline->times.at[0], &timeline->times.at[count - 1]);
}

static void parse_view(const struct option *option, const char *value)
{
	struct span rest = span_of(value);
	double *view = option->target;
	for (size_t i = 0; i < 2; i++) {
		struct decimal angle;
		if (!decimal_parse(i ? rest : span_cut(&rest, ','), &angle) ||
		    (view[i] = decimal_to_double(&angle)) > 360 || view[i] < -360)
			option_refuse(option, value, "two angles in degrees");
	}
}

static void parse_scales(const struct option *option, const char *value)
{
	struct span rest = span_of(value);
	for (bool more = true; more;) {
		struct scale scale;
		more = span_has(rest, ',');
		if (!scale_parse(&option_arena, span_cut(&rest, ','), &scale))
			option_refuse(option, value, "a list such as 1,1.5,2 or 20m,1h");
		spans_add(option->target, scale.typed);
	}
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	struct plot plot = {0};
	struct scene scene = {.results = &plot.results, .view = {30, 25}};
	struct mesh_function function = NO_MESH_FUNCTION;
	struct operands points = {0};
	struct point_options input = DEFAULT_POINT_OPTIONS;
	const char *mesh = NULL;
	bool animate = false, guess_dates = false;
	const struct option options[] = {
		{"points", "FILE", "draw cycles over the points that zzrips read; may be repeated", parse_paths,
		 &points},
		point_options(&input),
		box_option(&scene.box),
		MESH_OPTION(&mesh),
		mesh_function_options(&function),
		{"frames", "FILE", "draw cycles over the frames that zzcube read; may be repeated", parse_paths,
		 &scene.film.files},
		film_options(&scene.film),
		{"edges", "FILE", "on the page, show the other edges of this zigzag around the cycles", parse_string,
		 &scene.edges},
		{"title", "TEXT", "the heading of the picture or page", parse_string, &plot.title},
		{"view", "TURN,TILT", "look at three dimensions from these angles, in degrees (default 30,25)",
		 parse_view, scene.view},
		{"animate", NULL, "draw each bar's cycles as one moving picture", parse_flag, &animate},
		{"limit", "N", "thin to N bars or points a panel, N moments a bar, or N scales", parse_positive,
		 &plot.limit},
		{"lengths", NULL, "in a diagram, plot each bar's length in place of its death", parse_flag,
		 &plot.lengths},
		{"scales", "S,...", "in a scan, give these a row even if they have no bars", parse_scales,
		 &plot.results.scales},
		DATES_OPTION(&plot.dates),
		{"guess-dates", NULL, "do that if they look like those of recent decades", parse_flag, &guess_dates},
		selection_options(&wanted),
		{0},
	};
	const struct command command = {
		.name = "zzplot",
		.operands = "barcode|diagram|betti|scan|cycles|explore [FILE]",
		.summary = "Draw a table of zzbars, or the cycles of a table of zzslice, as SVG or as a web page.",
		.example = "zz2cone walk.zz | conereduce --pairs-only | zzbars | zzplot barcode >walk.svg",
		.least = 1,
		.most = 2,
		.options = options,
	};
	for (int i = 1; i < argc; i++) /* the selection is checked before the picture is known */
		wanted.shows_until |= strcmp(argv[i], "scan") == 0;
	const struct operands operands = parse_command_line(&command, argc, argv);
	const enum drawing picture = choose_picture(operands.at[0]);

	if (picture < DRAW_CYCLES && (points.count || mesh || animate))
		fail_usage("--points, --mesh and --animate go with zzplot cycles");
	if (picture == DRAW_EXPLORE && (animate || plot.lengths))
		fail_usage("--animate and --lengths do not go with zzplot explore");
	if (scene.film.files.count ? picture < DRAW_CYCLES || points.count || mesh : film_options_given(&scene.film))
		fail_usage("--frames, with --threshold, --between, --invert, --connectivity and --join, goes with "
			   "zzplot cycles or explore, in place of --points or --mesh");
	if ((points.count && mesh) || (!points.count && (input.table.columns || input.separate)) ||
	    (!mesh && mesh_function_given(&function)))
		fail_usage("give either --points, with --columns and --separate, or --mesh, with its function");
	if (scene.edges && (picture != DRAW_EXPLORE || scene.film.files.count))
		fail_usage("--edges goes with zzplot explore, and not with --frames");
	if (plot.results.scales.count && picture != DRAW_SCAN)
		fail_usage("--scales goes with zzplot scan");
	if (picture != DRAW_DIAGRAM)
		note_no_effect("lengths", "it is for zzplot diagram");
	if (picture == DRAW_BETTI)
		note_no_effect("limit", "a Betti curve is drawn whole");
	if (!points.count || picture != DRAW_EXPLORE)
		note_no_effect("box", "it is for zzplot explore with --points");
	if (!points.count)
		note_no_effect(scene.film.files.count ? "header date-order" : "first-frame header date-order as-given",
			       "no --points are read");
	scene.kind = points.count ? SCENE_POINTS : mesh ? SCENE_MESH : scene.film.files.count ? SCENE_FILM : SCENE_RING;
	if (scene.film.files.count)
		scene.film.files = files_in_natural_order(scene.film.files, input.as_given);
	scene.film.start = (uint32_t)MIN(input.first_frame, STEP_LIMIT);
	scene.files = points.count ? points : scene.film.files;
	scene.upright = function.axis < 0 ? 2 : function.axis;
	if (points.count)
		points_read(&scene.points, points, &input);
	if (mesh)
		surface_read(&scene.surface, mesh, &function);
	if (picture == DRAW_SCAN)
		scan_read(&plot.results, operands.at[1], &wanted);
	else
		results_read(&plot.results, operands.at[1], false);
	select_rows(&plot.results, &wanted);
	check_table(picture, &plot.results);
	if (animate && plot.results.space)
		fail_usage("--animate does not go with the classes of a space, which have no moments");
	plot.dates |= plot.results.dates || (guess_dates && has_unix_times(&plot.results.timeline));
	plot_find_times(&plot);
	if (picture == DRAW_EXPLORE)
		write_page(&plot, &scene);
	else if (picture == DRAW_SCAN)
		draw_scan(&plot, &wanted.until);
	else if (picture == DRAW_CYCLES)
		draw_cycles(&plot, &scene, animate);
	else
		(picture == DRAW_BARCODE ? draw_barcode : picture == DRAW_DIAGRAM ? draw_diagram : draw_betti)(&plot);
	if (!mesh && scene.points.dims < 3 && scene.kind != SCENE_VOXELS)
		note_no_effect("view", "nothing is drawn in three dimensions");

	scene_free(&scene);
	results_free(&plot.results);
	free(plot.times);
	return output_finish();
}
