/* zzcube: the cone stream of a run of pictures or volumes. */
#include "common/command/file_order.h"
#include "common/frames/overview.h"
#include "filters/zzcube/cubical.h"
#include "filters/zzcube/region_complex.h"

enum connectivity { PIXEL_SIDES, PIXEL_CORNERS, VOXEL_FACES, VOXEL_CORNERS, NOT_GIVEN };

struct film {
	struct transition transition;
	int connectivity;
	unsigned wrapped; /* a bit for each axis */
	bool regions;
	struct cone_output out;
	struct region_table *table;
	struct cubical *cubical; /* one of these two is opened for the first frame */
	struct region_complex *region_complex;
};

static void parse_wrap(const struct option *option, const char *value)
{
	unsigned *wrapped = option->target;
	struct span rest = span_of(value);
	do {
		const int axis = span_among(span_cut(&rest, ','), "x y z");
		if (axis < 0 || value[strlen(value) - 1] == ',')
			option_refuse(option, value, "axes such as x, or x,y or x,y,z");
		*wrapped |= 1U << axis;
	} while (rest.length);
}

/* Why the options do not fit frames of this kind; or NULL. */
static const char *why_unsupported(const struct film *film, bool volumes)
{
	if (volumes && film->regions)
		return "--regions works on pictures, and these frames are volumes";
	if (volumes && film->connectivity <= PIXEL_CORNERS)
		return "these frames are volumes, whose --connectivity is 6 or 26";
	if (!volumes && film->connectivity >= VOXEL_FACES && film->connectivity != NOT_GIVEN)
		return "these frames are pictures, whose --connectivity is 4 or 8; --volume stacks them";
	if (!volumes && film->wrapped >> 2)
		return "these frames are pictures, which have no z for --wrap; --volume stacks them";
	return NULL;
}

static void open_complex(struct film *film, const struct frame *first)
{
	const bool dual = film->connectivity == PIXEL_SIDES || film->connectivity == VOXEL_FACES;
	const char *const reason = why_unsupported(film, first->axes == 3);
	if (reason)
		fail_usage("%s", reason);
	for (unsigned axis = 0; axis < first->axes; axis++)
		if (film->wrapped >> axis & 1 && first->sizes[axis] < 2)
			fail_at(first->place, "the frames are 1 pixel long in %c, and --wrap needs at least 2",
				"xyz"[axis]);
	if (film->regions)
		film->region_complex = region_complex_open(dual ? 4 : 8, &film->transition, &film->out, film->table);
	else
		film->cubical = cubical_open(first, dual, film->wrapped, &film->transition, &film->out);
	if (!film->regions && !film->wrapped && first->axes == 2)
		film->transition.remedy = "--regions";
}

/* Sets the time of the move to a frame, so that the chapter before it can close. A piece ends only if the frame is
 * known to come. */
static void announce_frame(struct film *film, uint64_t frame, bool comes)
{
	Text text = {0};
	put_picture_time(&text, 2 * frame - film->transition.midpoints);
	const struct decimal time = time_parse(text_span(&text), (struct place){0});
	if (comes || piece_side(&film->out.gate.span, &time) != AFTER_PIECE)
		cone_output_set_time(&film->out, &time);
	free(text.at);
}

static void add_frame(void *context, const struct frame *frame)
{
	struct film *film = context;
	if (frame->is_first)
		open_complex(film, frame);
	if (overview_only())
		return;
	if (film->regions)
		region_complex_move(film->region_complex, frame);
	else
		cubical_move(film->cubical, frame);
	cone_output_end_frame(&film->out);
	if (film->out.stream)
		announce_frame(film, frame->number + 1, false);
}

static bool wants_frame(void *context, uint64_t number)
{
	struct film *film = context;
	if (film->out.gate.span.end.text)
		announce_frame(film, number, true);
	return film->out.gate.side != AFTER_PIECE;
}

static int finish(struct film *film, unsigned threads)
{
	if (film->table)
		region_table_close(film->table);
	if (film->regions)
		region_complex_close(film->region_complex);
	else
		cubical_close(film->cubical);
	transition_free(&film->transition);
	return cone_output_finish(&film->out, threads);
}

int main(int argc, char **argv)
{
	struct film film = {.transition = DEFAULT_TRANSITION, .connectivity = NOT_GIVEN};
	struct frame_options frames = {0};
	struct chapters chapters = {0};
	const char *table_path = NULL;
	bool as_given = false;
	unsigned threads = default_threads();
	const struct option options[] = {
		foreground_options(&frames.rule),
		{"connectivity", "4|8|6|26", "the neighbours of a foreground pixel (default 8) or voxel (default 26)",
		 parse_choice, &film.connectivity},
		{"wrap", "AXES", "join opposite sides along x, or x,y or x,y,z", parse_wrap, &film.wrapped},
		{"volume", NULL, "read three axes, or a run of pictures, as one volume", parse_flag, &frames.volume},
		{"regions", NULL, "write a cell for each object and hole, in place of each pixel", parse_flag,
		 &film.regions},
		{"regions-table", "FILE", "also write each region's area, centroid and bounding box; implies --regions",
		 parse_string, &table_path},
		AS_GIVEN_OPTION(&as_given),
		first_frame_option(&frames.first_frame),
		MAX_DIM_OPTION(&film.transition.max_dim),
		transition_options(&film.transition),
		chapter_options(&chapters),
		overview_options(true),
		threads_option(&threads),
		{0},
	};
	const struct command command = {
		.name = "zzcube",
		.operands = "[FILE]...",
		.summary = "Write the cone stream of a run of pictures or volumes: PBM, PGM, PPM or .npy.\n"
			   "In an image, --threshold is by default half of white.",
		.example = "ffmpeg -i film.mp4 -fps_mode passthrough -pix_fmt gray -f image2pipe -c:v pgm - | zzcube "
			   "--threshold 128 --regions | conereduce --pairs-only | zzbars",
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands files = parse_command_line(&command, argc, argv);

	film.regions |= table_path != NULL;
	if (film.regions && film.wrapped)
		fail_usage("--regions does not go with --wrap: it has a loop for each hole, and a loop round the seam "
			   "encloses none");
	if (frames.volume && why_unsupported(&film, true))
		fail_usage("%s", why_unsupported(&film, true));
	if (table_path)
		film.table = region_table_open(table_path, files, chapters.stream);
	cone_output_start(&film.out, film.transition.max_dim, chapters);
	frames.wants_voids = film.transition.max_dim > 1;
	frames.piece = chapters.piece;
	frames_read(files_in_natural_order(files, as_given), &frames,
		    (struct frame_user){add_frame, wants_frame, &film});
	foreground_free(&frames.rule);
	return finish(&film, threads);
}
