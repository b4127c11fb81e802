/* zzpoints: what simulators, trackers and sensors write, as one table of points. */
#include "common/command/chapters.h"
#include "common/command/file_order.h"
#include "common/text/output.h"
#include "filters/zzpoints/earth.h"
#include "filters/zzpoints/hold.h"
#include "filters/zzpoints/piece.h"
#include "filters/zzpoints/repeats.h"
#include "filters/zzpoints/resample.h"
#include "filters/zzpoints/series.h"
#include "filters/zzpoints/sorter.h"
#include "filters/zzpoints/writer.h"
#include "formats/points/files.h"
#include "formats/table/order.h"

#include <poll.h>

enum { DEFAULT_MAX_FRAMES = 100000000, PAUSE_MILLISECONDS = 20 };

struct settings {
	struct point_options input;
	struct resampling tracks;
	struct embedding embedding;
	int earth, box_column;
};

/* A length of time, and the table whose times its unit tells of. */
struct timed_option {
	struct decimal *length;
	struct table_options *table;
};

static void parse_length(const struct option *option, const char *value)
{
	const struct timed_option *timed = option->target;
	*timed->length = table_duration(timed->table, option, value);
	if (!decimal_compare(timed->length, &(struct decimal){0}))
		option_refuse(option, value, "a length of time above 0");
}

static void parse_delay(const struct option *option, const char *value)
{
	struct embedding *embedding = option->target;
	struct span rest = span_of(value);
	uint64_t delays = 0, lag = 0;
	if (!span_to_count(span_cut(&rest, ','), POINT_DIMS_LIMIT, &delays) || !span_to_count(rest, STEP_LIMIT, &lag) ||
	    !delays || !lag)
		option_refuse(option, value, "a dimension and a lag in samples, such as 3,10");
	embedding->delays = (uint32_t)delays;
	embedding->lag = (uint32_t)lag;
}

static void settle_options(struct settings *settings, size_t files)
{
	struct embedding *embedding = &settings->embedding;
	const bool late = settings->input.table.late.text;
	settings->input.stream |= late;
	if (settings->input.stream && settings->input.sort)
		fail_usage("--sort reads all rows first, so it does not go with %s", late ? "--late" : "--stream");
	if (embedding->hop && !embedding->window)
		fail_usage("--hop needs --window");
	if (settings->tracks.max_frames && !settings->tracks.step.text)
		fail_usage("--max-frames needs --resample");
	if (embedding->window && embedding->window < embedding_span(embedding))
		fail_usage("a point of --delay spans %llu samples, which is more than --window has",
			   (unsigned long long)embedding_span(embedding));
	embedding->hop = embedding->hop ? embedding->hop : embedding->window;
	embedding->several_files = files > 1;
	settings->input.series = embedding->delays || embedding->window;
	settings->input.counts_samples = embedding->delays && !embedding->window && files > 1;
	if (settings->input.counts_samples && (settings->tracks.step.text || settings->tracks.hold.text))
		fail_usage("with --delay, --hold and --resample take one file");
	if (settings->input.rows && settings->input.series)
		fail_usage("each row of a series is a sample, so --rows does not go with --delay or --window");
	settings->input.follower = settings->tracks.hold.text	? "--hold"
				   : settings->tracks.step.text ? "--resample"
								: NULL;
	settings->tracks.max_frames = settings->tracks.max_frames ? settings->tracks.max_frames : DEFAULT_MAX_FRAMES;
	settings->tracks.ignore_box = settings->box_column == BOX_NEVER;
}

/* From the last to the first. */
static struct stage *build_stages(const struct settings *settings, struct late_rows *late, struct stage *writer)
{
	const struct resampling *tracks = &settings->tracks;
	struct stage *stage = settings->input.series ? series_new(settings->embedding, writer) : writer;
	if (tracks->step.text)
		stage = directions_new(resample_new(*tracks, metres_new((enum earth_shape)settings->earth, stage)));
	else
		stage = metres_new((enum earth_shape)settings->earth,
				   tracks->hold.text ? hold_new(tracks->hold, stage) : stage);
	return sorter_new(late, repeats_new(tracks->step.text || tracks->hold.text, stage));
}

/* ---- between the reader and the stages ---- */

struct run {
	struct input input;
	struct stage *sorter, *writer;
};

static bool start_file(void *context, bool ordered)
{
	const struct run *run = context;
	const struct point_options *options = run->input.options;
	if (ordered || (!options->sort && (options->stream || options->series)))
		sorter_release(run->sorter);
	return !options->series && !options->follower && !sorter_holds(run->sorter);
}

static void take_frame(void *context, struct point_frame *frame)
{
	const struct run *run = context;
	run->sorter->take(run->sorter, frame);
}

static void before_waiting(void *context)
{
	const struct run *run = context;
	if (!run->input.kind.dims || sorter_holds(run->sorter))
		return;
	writer_flush(run->writer, false);
	if (poll(&(struct pollfd){.fd = run->input.descriptor, .events = POLLIN}, 1, PAUSE_MILLISECONDS) == 0)
		writer_flush(run->writer, true);
}

static void convert(struct settings *settings, struct operands files)
{
	struct point_options *options = &settings->input;
	struct run run = {.input = {.options = options, .user = {start_file, NULL, take_frame, &run}}};
	run.writer = writer_new((enum box_column)settings->box_column, options->wanted.piece.given, options->stream);
	run.sorter = build_stages(settings, &run.input.late, piece_new(&options->wanted, run.writer));
	input_start(&run.input);
	bytes_before_waiting(before_waiting, &run);
	files_read(&run.input, files);
	bytes_before_waiting(NULL, NULL);
	input_finish(&run.input);
	stages_finish(run.sorter);
	input_free(&run.input);
}

int main(int argc, char **argv)
{
	struct settings settings = {.input = {DEFAULT_TABLE_OPTIONS, .as_text = true},
				    .earth = EARTH_DEFAULT,
				    .box_column = BOX_IF_PERIODIC};
	struct timed_option hold = {&settings.tracks.hold, &settings.input.table},
			    step = {&settings.tracks.step, &settings.input.table};
	const struct option options[] = {
		{"only", "A,B,...", "keep these elements, types or names", parse_string, &settings.input.only},
		{"wide", "D", "a row is a frame, with D columns for each point", parse_positive, &settings.input.wide},
		{"rows", "N", "each N rows are a frame, and row r is one point throughout", parse_positive,
		 &settings.input.rows},
		{"min-score", "V", "a point is absent where its likelihood or score is below V", parse_decimal,
		 &settings.input.min_score},
		{"hold", "L", "keep a point's last position for the time L", parse_length, &hold},
		{"resample", "L", "interpolate the tracks at the multiples of the time L", parse_length, &step},
		{"max-frames", "N", "refuse to resample into more frames (default 100000000)", parse_positive,
		 &settings.tracks.max_frames},
		{"earth", "sphere|wgs84", "the shape that turns latitude and longitude into metres (default sphere)",
		 parse_choice, &settings.earth},
		{"delay", "D,LAG", "embed a series: a point is D samples, LAG apart", parse_delay, &settings.embedding},
		{"window", "W", "make a frame of each W samples of a series", parse_positive,
		 &settings.embedding.window},
		{"hop", "H", "start a window every H samples (default W)", parse_positive, &settings.embedding.hop},
		{"box-column", "yes|no", "whether to write the periodic box (default: if the first frame has one)",
		 parse_choice, &settings.box_column},
		{"renumber", NULL, "number the frames from 0, in place of their times", parse_flag,
		 &settings.input.wanted.renumber},
		first_frame_option(&settings.input.first_frame),
		{"piece", "A:B", "write only the frames that zzrips --piece A:B needs", parse_piece_span,
		 &settings.input.wanted.piece},
		{"stream", NULL, "the rows are in order of time: write them as they come", parse_flag,
		 &settings.input.stream},
		late_option(&settings.input.table),
		{"sort", NULL, "read all of the input first, and order it by time", parse_flag, &settings.input.sort},
		AS_GIVEN_OPTION(&settings.input.as_given),
		table_options(&settings.input.table, COLUMNS_HELP
			      "id, t, type, score, and coordinates or lat, lon and alt (default: by the header)"),
		{0},
	};
	const struct command command = {
		.name = "zzpoints",
		.operands = "[FILE]...",
		.summary = "Write molecules, tracks or a time series as one table of points.",
		.example = "zzpoints --only O water.xyz | zzrips --radius 3.5 | zz2cone | conereduce --pairs-only | "
			   "zzbars",
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands files = parse_command_line(&command, argc, argv);
	settle_options(&settings, files.count);
	convert(&settings, files);
	return output_finish();
}
