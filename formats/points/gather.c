#include "formats/points/gather.h"

#include "common/command/file_order.h"
#include "common/frames/overview.h"
#include "formats/points/files.h"
#include "formats/points/point_rows.h"

#include <math.h>

/* The pieces of a frame that waits under --late. */
enum { PIECE_FACTS, PIECE_BOX, PIECE_COORDINATES, PIECE_IDS, PIECE_ID_ENDS, PIECE_ROWS, PIECES };

struct held_facts {
	struct place place;
	bool may_be_cut;
};

struct gatherer {
	struct input input;
	struct points *points;
	struct piece_frames piece; /* its listener is NULL to keep all the frames */
	struct point_rows pending;
	struct names box_texts; /* of the points' boxes */
	const char *first_file;
	bool boxed, named;	/* as that is */
	size_t frames, members; /* that have been gathered */
	size_t fewest, most;	/* members in one of them */
	bool periodic;
	size_t cloud;	     /* the points of the last counted frame, until it is known to be whole */
	struct place square; /* the file whose last frame so far is a symmetric matrix; or none */
	bool doubted;	     /* the user has been told of one */
	struct point_frame due;
	Reals numbers;
	Text text;
};

struct option point_options(struct point_options *options)
{
	return option_group((const struct option[]){
		table_options(&options->table, COLUMNS_HELP "id, t, coordinates and box (default: by the header)"),
		{"separate", NULL, "the points of each frame are new ones", parse_flag, &options->separate},
		AS_GIVEN_OPTION(&options->as_given),
		first_frame_option(&options->first_frame),
		{0},
	});
}

/* ---- distances that are given as points ---- */

static bool ends_in_symmetric_matrix(const struct points *points, size_t count)
{
	if (count != points->dims || count < 3)
		return false;
	const double *rows = points->coordinates.at + points->coordinates.count - count * count;
	for (size_t i = 0; i < count; i++)
		for (size_t j = 0; j < i; j++)
			if (fabs(rows[i * count + j] - rows[j * count + i]) > 1e-6 * fabs(rows[i * count + j]))
				return false;
	return true;
}

static void end_cloud(struct gatherer *gatherer)
{
	if (!gatherer->cloud)
		return;
	const struct place last = gatherer->pending.rows.at[gatherer->pending.rows.count - 1].place;
	gatherer->square.file = ends_in_symmetric_matrix(gatherer->points, gatherer->cloud) ? last.file : NULL;
	gatherer->cloud = 0;
}

static void note_square(struct gatherer *gatherer)
{
	const size_t dims = gatherer->points->dims;
	if (!gatherer->square.file || gatherer->doubted)
		return;
	gatherer->doubted = true;
	report_note(gatherer->square,
		    "reading a symmetric matrix as %zu points in %zu dimensions; zzgraph --matrix reads distances",
		    dims, dims);
}

/* ---- frames ---- */

/* Makes frames of the rows so far. A listener takes them away. */
static void gather(struct gatherer *gatherer)
{
	struct points *points = gatherer->points;
	end_cloud(gatherer);
	if (gatherer->piece.listener && !points->frames.times.count)
		return;
	rows_gather(&gatherer->pending);
	names_free(&gatherer->box_texts);
	gatherer->periodic |= points->boxes.count > 0;
	for (size_t i = 0; i < points->frames.times.count; i++) {
		const size_t count = points->starts.at[i + 1] - points->starts.at[i];
		gatherer->fewest = gatherer->frames++ ? MIN(gatherer->fewest, count) : count;
		gatherer->most = MAX(gatherer->most, count);
		overview_add_time(&points->frames.times.at[i], count + 1);
	}
	gatherer->members += points->members.count;
	if (gatherer->piece.listener) {
		const struct points next = {.dims = points->dims, .separate = points->separate};
		piece_frames_take(&gatherer->piece, points);
		*points = next;
	}
}

/* In a stream, a later time ends the frame. */
static uint32_t enter_time(struct gatherer *gatherer, struct decimal time)
{
	struct timeline *frames = &gatherer->points->frames;
	if (!time.text) {
		gatherer->text.count = 0;
		put_decimal(&gatherer->text, &time);
		decimal_parse(text_span(&gatherer->text), &time);
	}
	if (gatherer->piece.listener && frames->times.count && decimal_compare(&time, frames->times.at) > 0)
		gather(gatherer);
	if (gatherer->piece.listener && !frames->times.count)
		piece_frames_begin(&gatherer->piece, &time);
	gatherer->input.options->wanted.complete = gatherer->piece.over;
	return timeline_add(frames, time);
}

/* Finds or makes the frame's box; NONE if it has none. */
static uint32_t find_box(struct gatherer *gatherer, const struct point_frame *frame)
{
	struct points *points = gatherer->points;
	struct box *box = NULL;
	if (!frame->box.length || !frame_count(frame))
		return NONE;
	const uint32_t index = names_add(&gatherer->box_texts, frame->box);
	if (index < points->boxes.count)
		return index;
	gatherer->numbers.count = 0;
	box_parse(frame->box, ':', &gatherer->numbers);
	const char *const fault = box_make(&box, gatherer->numbers.at, gatherer->numbers.count, points->dims);
	if (fault)
		fail_at(frame->place, "the box '%s' %s", SHOWN(frame->box), fault);
	APPEND(points->boxes, (struct given_box){box});
	return index;
}

/* A large frame is not copied. */
static void take_coordinates(Reals *all, Reals *more)
{
	if (!all->count && more->count >= all->capacity) {
		SWAP(Reals, *all, *more);
		return;
	}
	RESIZE(*all, all->count + more->count);
	if (more->count)
		memcpy(all->at + all->count - more->count, more->at, more->count * sizeof *more->at);
}

static void add_frame(struct gatherer *gatherer, struct point_frame *frame)
{
	struct point_rows *pending = &gatherer->pending;
	const size_t count = frame_count(frame);
	struct row_info info = {enter_time(gatherer, frame->time), NONE, NONE, NONE, frame->place};
	if (gatherer->piece.over)
		return;
	info.box = find_box(gatherer, frame);
	if (frame->may_be_cut)
		APPEND(pending->lone_times, info);
	for (size_t i = 0; i < count; i++) {
		if (!frame->rows.count)
			info.id = names_add(&pending->ids, strings_at(&frame->ids, i));
		else if (!frame->kind.anonymous)
			info.row = frame->rows.at[i];
		APPEND(pending->rows, info);
	}
	take_coordinates(&gatherer->points->coordinates, &frame->coordinates);
	gatherer->points->one_cloud = gatherer->input.one_cloud;
	if (!gatherer->input.timed && format_in(gatherer->input.format, TABLE_FORMATS | FORMAT(NPY)))
		gatherer->cloud += count;
	if (frame->distinct)
		(gatherer->piece.listener ? gather : end_cloud)(gatherer);
}

/* ---- frames that may come late ---- */

#define BYTES_OF(array) \
	((struct span){(array).count ? (const char *)(array).at : "", (array).count * sizeof *(array).at})
#define RESTORE(array, bytes) \
	(RESIZE(array, (bytes).length / sizeof *(array).at), memcpy((array).at, (bytes).at, (bytes).length))

static void hold_frame(struct gatherer *gatherer, const struct point_frame *frame)
{
	struct held_facts facts;
	memset(&facts, 0, sizeof facts);
	facts.place = frame->place;
	facts.may_be_cut = frame->may_be_cut;
	const struct span pieces[PIECES] = {{(const char *)&facts, sizeof facts},
					    frame->box,
					    BYTES_OF(frame->coordinates),
					    BYTES_OF(frame->ids.text),
					    BYTES_OF(frame->ids.ends),
					    BYTES_OF(frame->rows)};
	late_hold(&gatherer->input.late, &frame->time, pieces, PIECES);
}

static void add_due_frames(struct gatherer *gatherer, bool ended)
{
	struct late_rows *late = &gatherer->input.late;
	struct point_frame *due = &gatherer->due;
	struct span pieces[PIECES];
	struct held_facts facts;
	while (!gatherer->piece.over && late_take(late, ended, &due->time, pieces, PIECES)) {
		memcpy(&facts, pieces[PIECE_FACTS].at, sizeof facts);
		frame_clear(due);
		due->kind = gatherer->input.kind;
		due->place = facts.place;
		due->may_be_cut = facts.may_be_cut;
		due->box = pieces[PIECE_BOX];
		put_span(&due->ids.text, pieces[PIECE_IDS]);
		RESTORE(due->ids.ends, pieces[PIECE_ID_ENDS]);
		RESTORE(due->coordinates, pieces[PIECE_COORDINATES]);
		RESTORE(due->rows, pieces[PIECE_ROWS]);
		add_frame(gatherer, due);
	}
	const struct timeline *frames = &gatherer->points->frames;
	if (!gatherer->piece.over && frames->times.count && late_is_past(late, frames->times.at))
		gather(gatherer);
}

/* ---- what the reader calls ---- */

static void check_like_first(bool has, bool first_has, const char *what, const char *file)
{
	if (has != first_has)
		fail_at((struct place){file, 0}, "this file %s %s, unlike the first", has ? "has" : "lacks", what);
}

static bool start_file(void *context, bool ordered)
{
	struct gatherer *gatherer = context;
	const struct input *input = &gatherer->input;
	(void)ordered;
	end_cloud(gatherer);
	note_square(gatherer);
	if (gatherer->first_file) {
		check_like_first(input->named, gatherer->named, "ids", input->frame.place.file);
		check_like_first(input->boxed, gatherer->boxed, "a box", input->frame.place.file);
	} else {
		gatherer->first_file = input->frame.place.file;
		gatherer->named = input->named;
		gatherer->boxed = input->boxed;
		gatherer->points->separate = input->options->separate || input->frame.kind.anonymous;
	}
	return gatherer->piece.listener;
}

static void expect(void *context, const struct decimal *time)
{
	struct gatherer *gatherer = context;
	if (!gatherer->piece.listener || gatherer->piece.over)
		return;
	gather(gatherer);
	if (gatherer->piece.has_all)
		enter_time(gatherer, *time);
}

static void take(void *context, struct point_frame *frame)
{
	struct gatherer *gatherer = context;
	struct late_rows *late = &gatherer->input.late;
	gatherer->points->dims = frame->kind.dims;
	gatherer->pending.advice = frame->kind.advice;
	if (gatherer->piece.listener && frame->simulated && !late_admit(late, &frame->time))
		fail_at(frame->place,
			"the time runs back from %s to %s; zzpoints --sort orders the frames, and zzpoints --renumber "
			"keeps them in this order",
			SHOWN(decimal_text(&late->latest.time)), SHOWN(decimal_text(&frame->time)));
	if (gatherer->piece.over)
		return;
	if (!late->allowed.text) {
		add_frame(gatherer, frame);
		return;
	}
	hold_frame(gatherer, frame);
	add_due_frames(gatherer, false);
}

static void describe(const struct gatherer *gatherer)
{
	const struct input *input = &gatherer->input;
	if (input->options->table.saw_date)
		overview_set_dates();
	overview_describe(
		input->timed ? "times" : NULL, "%s of %s%s in %s%s", COUNTED(gatherer->frames, "frame", "frames"),
		gatherer->fewest < gatherer->most ? COUNTED(gatherer->fewest, "to ", "to ") : "",
		COUNTED(gatherer->most, "point", "points"), COUNTED(gatherer->points->dims, "dimension", "dimensions"),
		gatherer->periodic ? " with a periodic box" : "");
}

static void read_files(struct gatherer *gatherer, struct operands files)
{
	struct input *input = &gatherer->input;
	input->user = (struct point_user){start_file, expect, take, gatherer};
	input_start(input);
	files_read(input, files);
	if (input->late.allowed.text)
		add_due_frames(gatherer, true);
	if (!gatherer->piece.over)
		gather(gatherer);
	note_square(gatherer);
	piece_frames_pass_opening(&gatherer->piece);
	if (gatherer->frames > 1 && gatherer->members == gatherer->frames && !input->noted_tracks)
		report_note((struct place){gatherer->first_file, 0},
			    "each frame holds one point; zzpoints --hold or --resample aligns tracks that have times "
			    "of their own, and --wide reads a row for each frame");
	report_count("frames", gatherer->frames);
	input_finish(input);
	describe(gatherer);
	input_free(input);
	rows_free(&gatherer->pending);
	names_free(&gatherer->box_texts);
	frame_free(&gatherer->due);
	free(gatherer->numbers.at);
	free(gatherer->text.at);
}

void points_read(struct points *points, struct operands files, struct point_options *options)
{
	read_files(&(struct gatherer){.input.options = options, .points = points, .pending.points = points}, files);
}

void points_stream(struct operands files, struct point_options *options, const struct piece_span *piece,
		   const struct frame_listener *listener)
{
	struct points points = {0};
	options->stream = true;
	options->wanted.piece = *piece;
	read_files(&(struct gatherer){.input.options = options,
				      .points = &points,
				      .pending = {.points = &points, .streaming = true},
				      .piece = {.listener = listener, .span = *piece}},
		   files);
	points_free(&points);
}
