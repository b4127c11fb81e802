#include "filters/zigzag/request.h"

#include "common/base/report.h"
#include "filters/zigzag/process.h"

enum {
	FLAG_FRONTS = FOR_GRAPH | FOR_RIPS,
	TABLES = FOR_GRAPH | FOR_RIPS | FOR_POINTS | OVER_POINTS,
	MAKERS = FRONT_ENDS & ~FOR_STEPS,
	FOREGROUNDS = FOR_CUBE | FOR_LEVEL | OVER_FILM,
	FUNCTIONS = FOR_LEVEL | OVER_MESH,
	TABLE_MAKERS = FOR_BARS | FOR_SLICE,
};

/* An entry without a name opens a group, and has its heading. */
static const struct route {
	const char *name, *argument;
	Takers takers;
	const char *help;
} routes[] = {
	{.help = "the scale"},
	{"radius", "R", FOR_RIPS, "join points that are at most R apart"},
	{"balls", "R", FOR_RIPS, "the union of balls of radius R"},
	{"window", "W", FOR_GRAPH | FOR_POINTS | FOR_IMPORT, "a contact lasts W; in a series, a frame has W samples"},
	{"threshold", "V", FOREGROUNDS, "the foreground is where the value is at least V"},
	{"between", "A:B", FOREGROUNDS, "it is where the value is from A to B"},
	{"knn", "K", FLAG_FRONTS, "join each vertex to its K nearest, or best"},
	{"at-most", "V", FOR_GRAPH, "keep the edges of weight at most V"},
	{"at-least", "V", FOR_GRAPH, "keep the edges of weight at least V"},
	{"oscillating", "ETA,RHO", FOR_RIPS, "the oscillating Rips zigzag of one cloud"},

	{.help = "the run"},
	{"dry-run", NULL, OWN, "print the pipeline as shell, and do not run it"},
	{"plain", NULL, OWN, "keep every cell: no collapse, and no regions"},
	{"pieces", "N", OWN, "cut the history into N pieces, which make runs"},
	{"work", "DIR", OWN, "the folder that keeps the pieces and their Makefile"},
	{"jobs", "N", OWN, "pieces or scales at a time (default: one a processor)"},
	{"levels", NULL, OWN | FOR_LEVEL, "follow the level sets of a grid or volume"},
	{"import", "times|gudhi|frames", OWN | FOR_IMPORT, "the file is in this format of zzimport"},

	{.help = "the complex"},
	{"max-dim", "K", MAKERS, "the highest dimension of homology wanted (default 1)"},
	{"field", "P", FOR_REDUCE, "work over Z/P (default 2)"},
	{"join", "union|intersection", MAKERS | OVER_FILM, "what lies between two frames"},
	{"midpoints", NULL, MAKERS, "time the join halfway between the frames"},
	{"max-cells", "N", MAKERS, "refuse a complex of more than N cells"},
	{"collapse", NULL, FLAG_FRONTS, "leave out dominated edges from the start"},
	{"method", "auto|lazy|sweep", FOR_REDUCE, "the reduction"},

	{.help = "the choice of bars"},
	{"dim", "D,...", FOR_SELECTION, "bars of these dimensions"},
	{"type", "T,...", FOR_SELECTION, "bars of these types: cc, co, oc, oo"},
	{"bar", "B,...", FOR_SELECTION, "the bars with these names"},
	{"min-length", "L", FOR_SELECTION, "bars that last at least L"},
	{"max-length", "L", FOR_SELECTION, "bars that last at most L"},
	{"until", "T|end", OWN, "measure lengths up to time T (default end)"},
	{"during", "A:B", FOR_SELECTION, "bars that are alive from A through B"},
	{"top", "K", FOR_SELECTION, "the K longest in each dimension (for cycles, 20)"},
	{"shard", "I/N", FOR_SELECTION, "the bars whose name is I modulo N"},
	{"all", NULL, FOR_REDUCE, "every bar, also of zero length; implies --plain"},

	{.help = "the result"},
	{"format", "tsv|jsonl|svg|obj|fzz|gudhi|extended", TABLE_MAKERS,
	 "obj is for cycles, and the last three for bars"},
	{"dates", NULL, TABLE_MAKERS | FOR_PLOT, "print times, which are Unix seconds, as dates"},
	{"clip", NULL, FOR_BARS, "print the time of --until in place of a later death"},
	{"betti", NULL, FOR_BARS, "print Betti curves instead of bars"},
	{"at", "T", FOR_SLICE, "the cycles at time T; may be repeated"},
	{"step", "K", FOR_SLICE, "the cycles after step K; may be repeated"},
	{"changes", NULL, FOR_SLICE, "each cycle whenever it is new (the default)"},
	{"queries", "FILE", FOR_SLICE, "answer each line: TIME, or BAR TIME"},
	{"vertices", NULL, FOR_SLICE, "list a cycle's vertices in place of its cells"},
	{"space", "[A,B]", TABLE_MAKERS, "the homology of the history from A to B; implies --all"},
	{"degree", "D,...", TABLE_MAKERS, "with --space, only the classes of these degrees"},
	{"by-step", NULL, FOR_SLICE, "with --space, write steps in place of times"},
	{"effort", "N", FOR_TIGHTEN, "search N times as long for short cycles"},
	{"title", "TEXT", FOR_PLOT, "the heading of a page or picture (default: the files and options)"},
	{"view", "TURN,TILT", FOR_PLOT, "the angles from which three dimensions are seen"},
	{"limit", "N", FOR_PLOT, "thin a page or picture to N bars, or moments"},

	{.help = "tables and files"},
	{"columns", "ROLES", TABLES, "each column's role in order, or ROLE=NAME,..."},
	{"header", "yes|no", TABLES | FOR_LEVEL, "whether the first row is a header"},
	{"date-order", "dmy|mdy|ymd", TABLES, "whether the day, the month or the year is first"},
	{"as-given", NULL, TABLES | FOREGROUNDS, "read the files in the order given"},
	{"first-frame", "N", TABLES | FOREGROUNDS, "count frames that have no times from N"},

	{.help = "networks (zzgraph)"},
	{"frames", NULL, FOR_GRAPH, "each time, or each file, lists a whole graph"},
	{"matrix", NULL, FOR_GRAPH, "read square matrices of weights"},
	{"best", "lowest|highest", FOR_GRAPH, "which weights --knn prefers"},
	{"keep-vertices", NULL, FOR_GRAPH, "keep every vertex alive throughout"},
	{"no-fill", NULL, FOR_GRAPH, "build the bare graph"},

	{.help = "points (zzpoints, zzrips)"},
	{"box", "X,Y,...", FOR_RIPS | OVER_POINTS, "measure in this periodic box"},
	{"separate", NULL, FOR_RIPS | OVER_POINTS, "the points of each frame are new ones"},
	{"only", "A,B,...", FOR_POINTS, "keep these elements, types or names"},
	{"wide", "D", FOR_POINTS, "a row is a frame, with D columns for each point"},
	{"rows", "N", FOR_POINTS, "each N rows are a frame"},
	{"min-score", "V", FOR_POINTS, "a point is absent where its score is below V"},
	{"hold", "L", FOR_POINTS, "keep a point's last position for the time L"},
	{"resample", "L", FOR_POINTS, "interpolate the tracks at the multiples of L"},
	{"max-frames", "N", FOR_POINTS, "refuse to resample into more frames"},
	{"earth", "sphere|wgs84", FOR_POINTS, "the shape that turns degrees into metres"},
	{"delay", "D,LAG", FOR_POINTS, "embed a series: a point is D samples, LAG apart"},
	{"hop", "H", FOR_POINTS, "start a window every H samples"},
	{"box-column", "yes|no", FOR_POINTS, "whether to use the file's periodic box"},
	{"renumber", NULL, FOR_POINTS, "number the frames from 0, in place of their times"},
	{"sort", NULL, FOR_POINTS | FOR_GRAPH, "read all of the input first, and order it by time"},

	{.help = "pictures and meshes (zzcube, zzlevel)"},
	{"invert", NULL, FOREGROUNDS, "swap foreground and background"},
	{"connectivity", "4|8|6|26", FOR_CUBE | OVER_FILM, "the neighbours of a foreground pixel or voxel"},
	{"wrap", "AXES", FOR_CUBE, "join opposite sides along x, or x,y or x,y,z"},
	{"volume", NULL, FOR_CUBE, "three axes, or a run of pictures, are one volume"},
	{"regions", NULL, FOR_CUBE, "follow objects and holes (the default for pictures)"},
	{"regions-table", "FILE", FOR_CUBE, "also write each region's area and place"},
	{"axis", "x|y|z", FUNCTIONS, "the function on a mesh is this coordinate (default z)"},
	{"direction", "X,Y,Z", FUNCTIONS, "it is the height along this vector"},
	{"values", "FILE", OWN | FOR_LEVEL, "it is in this file, which may hold frames"},
	{"property", "NAME", FUNCTIONS, "it is this property of a PLY file's vertices"},
	{"weld", NULL, FOR_LEVEL, "join vertices that are at the same position"},
	{"solid", NULL, FOR_LEVEL, "take faces of four vertices as tetrahedra"},

	{.help = "live feeds"},
	{"stream", NULL, FRONT_ENDS | FOR_POINTS, "the rows are in order: write bars as they come"},
	{"chapter", "N", FRONT_ENDS, "the same, with a cut after every N steps"},
	{"every", "L", FRONT_ENDS, "the same, with a cut at each multiple of L"},
	{"late", "L", FLAG_FRONTS | FOR_POINTS, "the same, for rows that are up to L late"},

	{.help = "processors"},
	{"threads", "N", THREADED, "the threads of each stage (default: one a processor)"},
};

/* The stages judge the values. These few are tried here too, since their stage may start only after long work. */
static void try_value(const struct option *option, const char *value)
{
	union {
		struct decimal time;
		uint32_t count;
		int choice;
	} parsed;
	const struct span name = span_of(option->name);
	OptionParser *const parse = span_is(name, "at")						? parse_time
				    : span_among(name, "effort limit pieces jobs threads") >= 0 ? parse_positive
				    : span_is(name, "import")					? parse_choice
												: NULL;
	if (parse)
		parse(&(struct option){.name = option->name, .argument = option->argument, .target = &parsed}, value);
}

/* Some values of --format are not for the last stage: svg, and those of zzimport that zzbars lacks. */
static const struct route *find_route(const char *name, const char *value)
{
	static const struct route svg = {"svg", NULL, OWN, NULL};
	const bool is_format = strcmp(name, "format") == 0;
	if (is_format && strcmp(value, "svg") == 0)
		return &svg;
	if (is_format && span_among(span_of(value), "times frames") >= 0)
		name = "import";
	const struct route *route = routes;
	while (!route->name || strcmp(route->name, name) != 0)
		route++;
	return route;
}

static void take_option(const struct option *option, const char *value)
{
	struct request *request = option->target;
	const struct route *route = find_route(option->name, value);
	try_value(option, value);
	APPEND(request->options, (struct given){route->name, route->argument ? value : NULL, route->takers, false});
}

/* Fills a table of groups, which has room for one more than there are routes. */
static void list_options(struct option *groups, struct request *request)
{
	struct option members[COUNT_OF(routes)];
	for (size_t first = 0, end = 1; first < COUNT_OF(routes); first = end++) {
		size_t count = 0;
		for (; end < COUNT_OF(routes) && routes[end].name; end++)
			members[count++] = (struct option){routes[end].name, routes[end].argument, routes[end].help,
							   take_option, request};
		members[count] = (struct option){0};
		*groups++ = shared_options(routes[first].help, members);
	}
}

/* It leaves out the options that only say how to run, so that those change no byte of a page. */
static const char *title_of(const struct request *request)
{
	const struct operands files = request->files;
	Text title = {0};
	put_string(&title, files.count && strcmp(files.at[0], "-") != 0 ? files.at[0] : "standard input");
	if (files.count > 1)
		put_format(&title, files.count > 2 ? " ... %s" : " %s", files.at[files.count - 1]);
	for (size_t i = 0; i < request->options.count; i++) {
		const struct given *option = &request->options.at[i];
		if (span_among(span_of(option->name), "dry-run pieces work jobs threads svg") < 0)
			put_format(&title, " --%s%s%s", option->name, option->value ? " " : "",
				   option->value ? option->value : "");
	}
	const char *const kept = keep_format("%.*s", (int)title.count, title.at);
	free(title.at);
	return kept;
}

void request_parse(struct request *request, int argc, char **argv)
{
	struct option groups[COUNT_OF(routes) + 1] = {0};
	const struct command command = {
		.name = "zigzag",
		.operands = "bars|cycles|page|scan [FILE]...",
		.summary = "From a raw file to its barcode, the cycles of its longest bars, a page to\n"
			   "explore, or the barcode at several scales, such as --radius 1,1.5,2 or 1:2.",
		.example = "zigzag bars --window 20m contacts.csv",
		.least = 1,
		.most = ANY_NUMBER,
		.options = groups,
	};
	char **words = memcpy(arena_take_items(&option_arena, (size_t)argc + 1, sizeof *argv), argv,
			      ((size_t)argc + 1) * sizeof *argv);
	list_options(groups, request);
	const struct operands operands = parse_command_line(&command, argc, argv);
	const int action = span_among(span_of(operands.at[0]), "bars cycles page scan");
	if (action < 0)
		fail_usage("'%.120s' is no command: choose bars, cycles, page or scan", operands.at[0]);
	request->action = (enum action)action;
	request->action_name = operands.at[0];
	request->files = operands_after(operands, 1);
	request->quiet = option_was_given("quiet");
	request->stats = option_was_given("stats");
	request->title = title_of(request);
	while (*words && *words != request->files.at[0] && !span_starts(span_of(*words), "--values"))
		words++;
	request->file_before_values = *words == request->files.at[0];
}

struct given *request_find(const struct request *request, const char *names)
{
	for (size_t i = request->options.count; i--;)
		if (span_among(span_of(request->options.at[i].name), names) >= 0)
			return &request->options.at[i];
	return NULL;
}

const struct given *request_use(const struct request *request, const char *names)
{
	for (size_t i = 0; i < request->options.count; i++)
		request->options.at[i].used |= span_among(span_of(request->options.at[i].name), names) >= 0;
	return request_find(request, names);
}

uint32_t request_count(const struct request *request, const char *name, uint32_t otherwise)
{
	const struct given *option = request_find(request, name);
	return option ? (uint32_t)strtoul(option->value, NULL, 10) : otherwise;
}

Takers fronts_taking(const struct given *option)
{
	const Takers fronts = (option->takers & FRONT_ENDS) | (option->takers & FOR_POINTS ? FOR_RIPS : 0);
	return fronts && !(option->takers & FOR_THREADS) ? fronts : FRONT_ENDS;
}

void request_check_used(const struct request *request)
{
	for (size_t i = 0; i < request->options.count; i++)
		if (!request->options.at[i].used)
			fail_usage("--%s does not apply to zigzag %s with these options", request->options.at[i].name,
				   request->action_name);
}
