#include "filters/zzcube/cubical.h"

static bool *pixel(const struct video *video, size_t x, size_t y)
{
	return &video->foreground[y * (video->width + 2) + x];
}

static Cell *cell_at(const struct video *video, size_t x, size_t y)
{
	return &video->cells[y * (2 * video->width + 1) + x];
}

/* Whether the cell is a face of some foreground pixel. */
static bool is_foreground_face(const struct video *video, size_t x, size_t y)
{
	const size_t left = (x + 1) / 2, right = x / 2 + 1, top = (y + 1) / 2, bottom = y / 2 + 1;
	return *pixel(video, left, top) || *pixel(video, right, top) || *pixel(video, left, bottom) ||
	       *pixel(video, right, bottom);
}

static Step next_step(struct video *video)
{
	if (video->steps == STEP_LIMIT)
		fail("the zigzag passes the limit of %u steps", STEP_LIMIT);
	return ++video->steps;
}

/* A label lists the cell's corners, each as X_Y. */
static void put_corners(Text *text, size_t x, size_t y)
{
	char *cursor = text_room(text, (size_t)8 * NUMBER_ROOM);
	for (size_t row = y / 2; row <= (y + 1) / 2; row++)
		for (size_t column = x / 2; column <= (x + 1) / 2; column++) {
			cursor = emit_number(cursor, (uint32_t)column);
			*cursor++ = '_';
			cursor = emit_number(cursor, (uint32_t)row);
			*cursor++ = ',';
		}
	text_commit(text, cursor - 1);
}

static void insert_cell(struct video *video, size_t x, size_t y)
{
	const bool wide = x % 2, tall = y % 2;
	if (wide) {
		cone_add_face(&video->cone, *cell_at(video, x + 1, y), false, 1);
		cone_add_face(&video->cone, *cell_at(video, x - 1, y), true, 1);
	}
	if (tall) {
		cone_add_face(&video->cone, *cell_at(video, x, y + 1), wide, 1);
		cone_add_face(&video->cone, *cell_at(video, x, y - 1), !wide, 1);
	}
	*cell_at(video, x, y) =
		cone_add_cell(&video->cone, next_step(video), NEVER, (Dim)(wide + tall), 2 * ((size_t)wide + tall));
	put_corners(&video->cone.labels.text, x, y);
	strings_end(&video->cone.labels);
	video->alive++;
}

/* A pixel's nine cells, faces first, as offsets from its top left corner. */
static const uint8_t offsets[9][2] = {{0, 0}, {2, 0}, {0, 2}, {2, 2}, {1, 0}, {0, 1}, {2, 1}, {1, 2}, {1, 1}};

static void insert_cells(void *context, const struct decimal *time)
{
	struct video *video = context;
	for (size_t i = 0; i < video->entered.count; i++) {
		for (size_t k = 0; k < COUNT_OF(offsets); k++) {
			const size_t x = high_half(video->entered.at[i]) + offsets[k][0],
				     y = low_half(video->entered.at[i]) + offsets[k][1];
			if (*cell_at(video, x, y) == NONE)
				insert_cell(video, x, y);
		}
		transition_check_size(&video->transition, video->alive, time);
	}
}

/* All the squares go first, then the edges, and then the vertices. */
static void remove_cells(void *context)
{
	struct video *video = context;
	static const size_t bounds[] = {9, 8, 4, 0};

	for (size_t pass = 0; pass < 3; pass++)
		for (size_t i = 0; i < video->left.count; i++)
			for (size_t k = bounds[pass + 1]; k < bounds[pass]; k++) {
				const size_t x = high_half(video->left.at[i]) + offsets[k][0],
					     y = low_half(video->left.at[i]) + offsets[k][1];
				Cell *cell = cell_at(video, x, y);
				if (*cell == NONE || is_foreground_face(video, x, y))
					continue;
				video->cone.cells.at[*cell].out = next_step(video);
				*cell = NONE;
				video->alive--;
			}
}

static void size_video(struct video *video, const struct image *image)
{
	if (video->foreground && (image->width != video->width || image->height != video->height))
		fail_at(image->place, "frame %zu is %u by %u pixels, and the first is %zu by %zu", video->frames,
			image->width, image->height, video->width, video->height);
	if (video->foreground && image->bitmap != video->bitmap)
		fail_at(image->place,
			"frame %zu is a %s, and the first is not: black is the foreground of a PBM and white of a PGM, "
			"so convert them to one kind",
			video->frames, image->bitmap ? "PBM" : "PGM");
	if (video->foreground && video->threshold.text && image->max_value != video->white && !video->rescaled) {
		video->rescaled = true;
		report_note(image->place,
			    "white is %u in frame %zu and %u in the first, but --threshold is the same for both",
			    image->max_value, video->frames, video->white);
	}
	if (video->foreground)
		return;
	video->bitmap = image->bitmap;
	video->white = video->least = image->max_value;
	video->width = image->width;
	video->height = image->height;
	const size_t places = (2 * video->width + 1) * (2 * video->height + 1);
	video->foreground = NEW(bool, (video->width + 2) * (video->height + 2));
	video->cells = memset(NEW(Cell, places), 0xff, places * sizeof(Cell));
}

/* The least sample of the foreground. */
static uint32_t least_sample(const struct video *video, const struct image *image)
{
	uint32_t low = 0, high = image->max_value + 1;
	if (image->bitmap || !video->threshold.text)
		return high / 2;
	while (low < high) {
		const struct decimal middle = decimal_of((low + high) / 2);
		if (decimal_compare(&middle, &video->threshold) < 0)
			low = (low + high) / 2 + 1;
		else
			high = (low + high) / 2;
	}
	return low;
}

static void watch_range(struct video *video, const struct image *image)
{
	uint32_t least = UINT32_MAX, most = 0;
	for (size_t i = 0; i < image->samples.count; i++) {
		least = MIN(least, (uint32_t)image->samples.at[i]);
		most = MAX(most, (uint32_t)image->samples.at[i]);
	}
	video->mixed = least < least_sample(video, image) && most >= least_sample(video, image);
	video->least = MIN(video->least, least);
	video->most = MAX(video->most, most);
}

void video_note_range(const struct video *video, const char *file)
{
	if (!video->mixed)
		report_note((struct place){file, 0},
			    "every frame is empty or full: the samples run from %u to %u, and white is %u; choose a "
			    "--threshold between them",
			    video->least, video->most, video->white);
}

static void find_changes(struct video *video, const struct image *image)
{
	const uint32_t least = least_sample(video, image);
	video->entered.count = video->left.count = 0;
	for (uint32_t y = 0; y < image->height; y++) {
		const uint16_t *samples = image->samples.at + (size_t)y * image->width;
		bool *row = pixel(video, 1, (size_t)y + 1);
		for (uint32_t x = 0; x < image->width; x++) {
			const bool foreground = (samples[x] >= least) != video->invert;
			Words *changed = foreground ? &video->entered : &video->left;
			if (foreground != row[x])
				PUSH(*changed, pack(2 * x, 2 * y));
			row[x] = foreground;
		}
	}
}

static void set_time(void *context, const struct decimal *time)
{
	struct video *video = context;
	video->time.count = 0;
	put_decimal(&video->time, time);
	clock_add(&video->cone.clock, video->steps + 1, text_span(&video->time), (struct place){0});
}

void video_add_frame(struct video *video, const struct image *image)
{

	const struct decimal time = decimal_of(narrow_index(video->frames, "frames"));
	size_video(video, image);
	if (!video->mixed)
		watch_range(video, image);
	find_changes(video, image);
	transition_check_size(&video->transition, 4 * video->entered.count * !video->alive,
			      &time); /* a first picture has four cells a pixel, or more */
	transition_move(&video->transition, &time, &(struct frame_change){set_time, insert_cells, remove_cells}, video);
	report_progress("frames", ++video->frames, 0);
}

void video_free(struct video *video)
{
	free(video->foreground);
	free(video->cells);
	free(video->entered.at);
	free(video->left.at);
	free(video->time.at);
	transition_free(&video->transition);
	cone_free(&video->cone);
}
