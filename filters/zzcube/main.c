/* zzcube: the cone stream of a run of images. Each pixel that is in is a closed square.
 *
 * Cells lie on a grid of twice the image's size: pixel (x, y) is at (2x+1, 2y+1), and a cell extends
 * along each axis on which its coordinate is odd. */
#include "common/frames/transition.h"
#include "formats/arrays/netpbm.h"
#include "formats/streams/cone_records.h"

struct film {
	struct joins joins;
	struct decimal threshold;
	bool invert;
	size_t width, height, frames, alive;
	bool *in;	  /* for each pixel, with a border of pixels that are out */
	Cell *cells;	  /* for each place of the grid its live cell, or NONE */
	Words came, left; /* the pixels of this frame that have changed, as places of the grid */
	struct cone cone;
	Step steps;
	Text time;
};

static bool *pixel(const struct film *film, size_t x, size_t y)
{
	return &film->in[y * (film->width + 2) + x];
}

static Cell *cell_at(const struct film *film, size_t x, size_t y)
{
	return &film->cells[y * (2 * film->width + 1) + x];
}

/* Whether the cell is a face of some pixel that is in. */
static bool is_held(const struct film *film, size_t x, size_t y)
{
	const size_t left = (x + 1) / 2, right = x / 2 + 1, top = (y + 1) / 2, bottom = y / 2 + 1;
	return *pixel(film, left, top) || *pixel(film, right, top) || *pixel(film, left, bottom) ||
	       *pixel(film, right, bottom);
}

static Step next_step(struct film *film)
{
	if (film->steps == STEP_LIMIT)
		fail("the zigzag passes the limit of %u steps", STEP_LIMIT);
	return ++film->steps;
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

static void insert_cell(struct film *film, size_t x, size_t y)
{
	const bool wide = x % 2, tall = y % 2;
	if (wide) {
		cone_add_face(&film->cone, *cell_at(film, x + 1, y), false, 1);
		cone_add_face(&film->cone, *cell_at(film, x - 1, y), true, 1);
	}
	if (tall) {
		cone_add_face(&film->cone, *cell_at(film, x, y + 1), wide, 1);
		cone_add_face(&film->cone, *cell_at(film, x, y - 1), !wide, 1);
	}
	*cell_at(film, x, y) =
		cone_add_cell(&film->cone, next_step(film), NEVER, (Dim)(wide + tall), 2 * ((size_t)wide + tall));
	put_corners(&film->cone.labels.text, x, y);
	strings_end(&film->cone.labels);
	film->alive++;
}

/* A pixel's nine cells, faces first, as offsets from its top left corner. */
static const uint8_t offsets[9][2] = {{0, 0}, {2, 0}, {0, 2}, {2, 2}, {1, 0}, {0, 1}, {2, 1}, {1, 2}, {1, 1}};

static void grow(struct film *film, const struct decimal *time)
{
	for (size_t i = 0; i < film->came.count; i++) {
		for (size_t k = 0; k < COUNT_OF(offsets); k++) {
			const size_t x = high_half(film->came.at[i]) + offsets[k][0],
				     y = low_half(film->came.at[i]) + offsets[k][1];
			if (*cell_at(film, x, y) == NONE)
				insert_cell(film, x, y);
		}
		joins_check_size(&film->joins, film->alive, time);
	}
}

/* All the squares go first, then the edges, and then the vertices. */
static void shrink(struct film *film, const struct decimal *time)
{
	static const size_t bounds[] = {9, 8, 4, 0};
	(void)time;
	for (size_t pass = 0; pass < 3; pass++)
		for (size_t i = 0; i < film->left.count; i++)
			for (size_t k = bounds[pass + 1]; k < bounds[pass]; k++) {
				const size_t x = high_half(film->left.at[i]) + offsets[k][0],
					     y = low_half(film->left.at[i]) + offsets[k][1];
				Cell *cell = cell_at(film, x, y);
				if (*cell == NONE || is_held(film, x, y))
					continue;
				film->cone.cells.at[*cell].out = next_step(film);
				*cell = NONE;
				film->alive--;
			}
}

static void size_film(struct film *film, const struct image *image)
{
	if (film->in && (image->width != film->width || image->height != film->height))
		fail_at(image->place, "frame %zu is %u by %u pixels, and the first is %zu by %zu", film->frames,
			image->width, image->height, film->width, film->height);
	if (film->in)
		return;
	film->width = image->width;
	film->height = image->height;
	const size_t places = (2 * film->width + 1) * (2 * film->height + 1);
	film->in = NEW(bool, (film->width + 2) * (film->height + 2));
	film->cells = memset(NEW(Cell, places), 0xff, places * sizeof(Cell));
}

/* The least sample that is in. */
static uint32_t least_sample(const struct film *film, const struct image *image)
{
	uint32_t low = 0, high = image->max_value + 1;
	if (image->bitmap || !film->threshold.text)
		return high / 2;
	while (low < high) {
		const struct decimal middle = decimal_of((low + high) / 2);
		if (decimal_compare(&middle, &film->threshold) < 0)
			low = (low + high) / 2 + 1;
		else
			high = (low + high) / 2;
	}
	return low;
}

static void find_changes(struct film *film, const struct image *image)
{
	const uint32_t least = least_sample(film, image);
	film->came.count = film->left.count = 0;
	for (uint32_t y = 0; y < image->height; y++) {
		const uint16_t *samples = image->samples.at + (size_t)y * image->width;
		bool *row = pixel(film, 1, (size_t)y + 1);
		for (uint32_t x = 0; x < image->width; x++) {
			const bool in = (samples[x] >= least) != film->invert;
			Words *changed = in ? &film->came : &film->left;
			if (in != row[x])
				PUSH(*changed, pack(2 * x, 2 * y));
			row[x] = in;
		}
	}
}

static void set_time(struct film *film, const struct decimal *time)
{
	film->time.count = 0;
	put_decimal(&film->time, time);
	clock_add(&film->cone.clock, film->steps + 1, text_span(&film->time), (struct place){0});
}

static void add_frame(struct film *film, const struct image *image)
{
	const bool unite = film->joins.join == JOIN_UNION;
	const struct decimal time = decimal_of(narrow_index(film->frames, "frames")),
			     first = joins_enter(&film->joins, &time);
	size_film(film, image);
	find_changes(film, image);
	joins_check_size(&film->joins, 4 * film->came.count * !film->alive,
			 &time); /* a first picture has four cells a pixel, or more */
	set_time(film, &first);
	(unite ? grow : shrink)(film, &first);
	set_time(film, &time);
	(unite ? shrink : grow)(film, &time);
	report_progress("frames", ++film->frames, 0);
}

int main(int argc, char **argv)
{
	struct film film = {.joins = DEFAULT_JOINS};
	unsigned threads = default_threads();
	const struct option options[] = {
		{"threshold", "V", "a grey pixel is in if it is at least V (default: half of white)", parse_decimal,
		 &film.threshold},
		{"invert", NULL, "take the other pixels: dark ones in a PGM, white ones in a PBM", parse_flag,
		 &film.invert},
		MAX_DIM_OPTION(&film.joins.max_dim),
		JOIN_OPTIONS(&film.joins),
		THREADS_OPTION(&threads),
		{0},
	};
	const struct command command = {
		.name = "zzcube",
		.operands = "[FILE]...",
		.summary = "Write the cone stream of a run of PBM or PGM frames.",
		.example = "ffmpeg -i film.mp4 -f image2pipe -c:v pgm - | zzcube --threshold 128 | conereduce | zzbars",
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands files = parse_command_line(&command, argc, argv);
	struct image image = {0};

	for (size_t i = 0; i == 0 || i < files.count; i++) {
		struct source source;
		source_open(&source, files.at[i]);
		while (netpbm_next(&source, &image))
			add_frame(&film, &image);
		source_close(&source);
	}
	clock_close(&film.cone.clock, film.steps);
	film.cone.max_dim = film.joins.max_dim;
	report_count("frames", film.frames);
	cone_write(&film.cone, threads);

	free(image.samples.at);
	free(film.in);
	free(film.cells);
	free(film.came.at);
	free(film.left.at);
	free(film.time.at);
	arena_free(&film.joins.texts);
	cone_free(&film.cone);
	return stream_finish();
}
