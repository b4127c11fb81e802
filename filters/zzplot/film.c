#include "filters/zzplot/film.h"

#include "common/base/sort.h"
#include "filters/zzplot/png.h"

#include <math.h>

enum {
	FEW_FRAMES = 32,
	SIDE_OF_FEW = 1280, /* pixels on the longer side of a kept picture */
	SIDE_OF_MANY = 640,
	PICTURE_BYTES = 24 << 20,
	OUTLINE_BYTES = 24 << 20
};

struct option film_options(struct film *film)
{
	film->connectivity = film->join = -1;
	return option_group((const struct option[]){
		foreground_options(&film->rule),
		{"connectivity", "8|4", "the connectivity that zzcube had (default 8)", parse_choice,
		 &film->connectivity},
		{"join", "union|intersection", "the join that zzcube had (default union)", parse_choice, &film->join},
		{0},
	});
}

bool film_options_given(const struct film *film)
{
	return film->rule.option || film->rule.invert || film->connectivity >= 0 || film->join >= 0;
}

static int connectivity_of(const struct film *film)
{
	return film->connectivity == 1 ? 4 : 8;
}

/* ---- what is wanted ---- */

static uint32_t need_frame(struct film *film, double time, struct place place)
{
	if (time < film->start || time >= STEP_LIMIT)
		fail_at(place, "%g is not the time of a frame: --frames needs a table that came from zzcube", time);
	if (time >= film->latest) {
		film->latest = (uint32_t)time;
		film->latest_place = place;
	}
	return (uint32_t)time;
}

uint32_t film_need_frame(struct film *film, const struct results *results, const struct result *row)
{
	const struct place place = {results->file, row->line};
	if (row->at < row->birth || row->at > row->death)
		fail_at(place, "the bar is not alive at %s: --frames needs times, not the steps of zzslice --step",
			SHOWN(result_time(results, row->at)));
	return need_frame(film, decimal_to_double(&results->timeline.times.at[row->at]), place);
}

/* A cell that ties a region to the next picture, REGION_in_TIME, is drawn as that region. */
static struct span region_part(struct span label)
{
	for (size_t i = 0; i + 4 <= label.length; i++)
		if (memcmp(label.at + i, "_in_", 4) == 0)
			return (struct span){label.at, i};
	return label;
}

void film_want_vertex(struct film *film, struct span label, struct place place)
{
	struct film_vertex vertex = {.place = place};
	struct point point = {0};
	if (names_add(&film->names, region_part(label)) < film->vertices.count)
		return;
	if ((vertex.is_region = region_label_parse(region_part(label), &vertex.region, &vertex.picture))) {
		need_frame(film, ceil((double)vertex.picture / 2), place);
		point = (struct point){vertex.region.x, vertex.region.y};
	} else if (!parse_pixel_corner(label, &point)) {
		fail_at(place,
			"'%s' is no pixel corner X_Y or region of a flat frame: --frames needs a table that came from "
			"zzcube",
			SHOWN(label));
	} else if (connectivity_of(film) == 4) { /* the vertices are the pixels themselves */
		point = (struct point){point.x + 0.5, point.y + 0.5};
	}
	vertex.outline.low = vertex.outline.high = point;
	APPEND(film->vertices, vertex);
}

/* ---- pictures ---- */

/* The samples that stand for black and white. An array has them from its own range. */
static void find_range(const struct picture *picture, double *row, double *black, double *white)
{
	*black = picture->kind == PICTURE_ARRAY ? HUGE_VAL : picture->kind == PICTURE_BITMAP;
	*white = picture->kind == PICTURE_ARRAY ? -HUGE_VAL : picture->kind == PICTURE_BITMAP ? 0 : picture->white;
	for (uint32_t y = 0; picture->kind == PICTURE_ARRAY && y < picture->height; y++) {
		picture_row(picture, y, row);
		for (uint32_t x = 0; x < picture->width; x++)
			if (isfinite(row[x])) {
				*black = MIN(*black, row[x]);
				*white = MAX(*white, row[x]);
			}
	}
}

/* Each pixel is the mean of a square of the frame's. */
static void put_shrunk(Text *text, const struct picture *picture, uint32_t side)
{
	const uint32_t factor = (MAX(picture->width, picture->height) + side - 1) / side;
	const uint32_t width = (picture->width + factor - 1) / factor, height = (picture->height + factor - 1) / factor;
	double *row = NEW(double, picture->width), *sums = NEW(double, width), black = 0, white = 0;
	uint8_t *levels = NEW(uint8_t, (size_t)width * height);
	find_range(picture, row, &black, &white);
	for (uint32_t y = 0; y < height; y++) {
		const uint32_t rows = MIN(factor, picture->height - y * factor);
		memset(sums, 0, width * sizeof *sums);
		for (uint32_t k = 0; k < rows; k++) {
			picture_row(picture, y * factor + k, row);
			for (uint32_t x = 0; x < picture->width; x++)
				sums[x / factor] += row[x];
		}
		for (uint32_t x = 0; x < width; x++) {
			const double mean = sums[x] / rows / MIN(factor, picture->width - x * factor);
			const double share = white != black ? (mean - black) / (white - black) : 0;
			levels[(size_t)y * width + x] =
				(uint8_t)(share > 0 ? MIN(share, 1.0) * (GREY_LEVELS - 1) + 0.5 : 0);
		}
	}
	put_png_base64(text, levels, width, height);
	free(levels);
	free(sums);
	free(row);
}

/* The state of the pass. */
struct film_reader {
	struct film *film;
	uint32_t frame;
	size_t picture_bytes, outline_bytes;
	Words regions; /* each wanted one's picture and vertex, rising */
	size_t done;
	uint8_t *mask;
	struct regions now, before, join;
};

static void halve_stills(struct film_reader *reader)
{
	struct film *film = reader->film;
	for (size_t i = 0; i < film->stills.count; i++)
		if (i % 2) {
			reader->picture_bytes -= film->stills.at[i].png.count;
			free(film->stills.at[i].png.at);
		} else {
			film->stills.at[i / 2] = film->stills.at[i];
		}
	film->stills.count = (film->stills.count + 1) / 2;
	film->stride *= 2;
}

static void keep_still(struct film_reader *reader, const struct picture *picture)
{
	struct film *film = reader->film;
	struct still still = {.frame = reader->frame};
	const size_t named = film->wanted.count;
	if (named ? film->stills.count == named || film->wanted.at[film->stills.count] != still.frame
		  : still.frame < film->first || still.frame > film->last || (still.frame - film->first) % film->stride)
		return;
	put_shrunk(&still.png, picture,
		   (named ? named : film->last - film->first) <= FEW_FRAMES ? SIDE_OF_FEW : SIDE_OF_MANY);
	APPEND(film->stills, still);
	if ((reader->picture_bytes += still.png.count) > PICTURE_BYTES && !named)
		halve_stills(reader);
}

/* ---- regions ---- */

static bool next_region_within(const struct film_reader *reader, uint64_t picture)
{
	return reader->done < reader->regions.count && high_half(reader->regions.at[reader->done]) <= picture;
}

/* Regions are numbered in the order of their first pixels. */
static uint64_t by_top_row(const void *item)
{
	const struct region *region = item;
	return region->y;
}

static size_t find_region(const struct film *film, const struct regions *regions, size_t vertex)
{
	const struct region *wanted = &film->vertices.at[vertex].region;
	for (size_t i = MAX(RANK(regions->list, by_top_row, wanted->y), 1);
	     i < regions->list.count && regions->list.at[i].y == wanted->y; i++)
		if (regions->list.at[i].x == wanted->x && regions->list.at[i].hole == wanted->hole)
			return i;
	fail_at(film->vertices.at[vertex].place,
		"the frames have no '%s': give the --frames, --threshold or --between, --invert, --connectivity and "
		"--join that zzcube had",
		SHOWN(names_at(&film->names, vertex)));
}

static void outline_regions(struct film_reader *reader, const struct regions *regions, uint64_t picture)
{
	struct film *film = reader->film;
	struct outline **outlines = NEW(struct outline *, regions->list.count);
	const size_t first = reader->done;
	for (; next_region_within(reader, picture); reader->done++) {
		const size_t vertex = low_half(reader->regions.at[reader->done]);
		outlines[find_region(film, regions, vertex)] = &film->vertices.at[vertex].outline;
	}
	if (reader->done > first)
		trace_outlines(regions, film->width, film->height, outlines);
	for (size_t i = first; i < reader->done; i++) {
		struct outline *outline = &film->vertices.at[low_half(reader->regions.at[i])].outline;
		if ((reader->outline_bytes += outline->path.count) <= OUTLINE_BYTES)
			continue;
		free(outline->path.at);
		outline->path = (Text){0};
		put_format(&outline->path, "M%.0f %.0fH%.0fV%.0fH%.0fz", outline->low.x, outline->low.y,
			   outline->high.x, outline->high.y, outline->low.x);
		film->boxed++;
	}
	free(outlines);
}

/* A frame's regions are needed for itself, and for the joins on both sides. */
static void keep_regions(struct film_reader *reader, const struct picture *picture)
{
	struct film *film = reader->film;
	const uint64_t own = 2 * (uint64_t)reader->frame;
	if (!next_region_within(reader, own + 1))
		return;
	if (!reader->mask)
		reader->mask = NEW(uint8_t, (size_t)film->width * film->height + TEXT_SLACK);
	SWAP(struct regions, reader->now, reader->before);
	foreground_mask(&film->rule, picture, reader->mask);
	regions_of_mask(&reader->now, reader->mask, film->width, film->height, connectivity_of(film));
	if (reader->frame > film->start && next_region_within(reader, own - 1)) {
		regions_of_join(&reader->join, &reader->before, &reader->now, film->join == 1, connectivity_of(film));
		outline_regions(reader, &reader->join, own - 1);
	}
	outline_regions(reader, &reader->now, own);
}

/* ---- the pass ---- */

static void take_frame(struct film_reader *reader, const struct picture *picture)
{
	struct film *film = reader->film;
	if (reader->frame > film->start && (picture->width != film->width || picture->height != film->height))
		fail_at(picture->place, "frame %u is %u by %u pixels, and the first is %u by %u", reader->frame,
			picture->width, picture->height, film->width, film->height);
	film->width = picture->width;
	film->height = picture->height;
	for (size_t i = 0; reader->frame == film->start && i < film->vertices.count; i++)
		if (floor(film->vertices.at[i].outline.high.x) > film->width ||
		    floor(film->vertices.at[i].outline.high.y) > film->height)
			fail_at(film->vertices.at[i].place, "'%s' lies outside the frames, which are %u by %u pixels",
				SHOWN(names_at(&film->names, i)), film->width, film->height);
	keep_still(reader, picture);
	keep_regions(reader, picture);
	report_progress("frames", ++reader->frame, 0);
}

void film_read(struct film *film)
{
	struct film_reader reader = {.film = film, .frame = film->start};
	film->stride = 1;
	SORT(film->wanted, word_key);
	UNIQUE(film->wanted, word_key);
	for (uint32_t i = 0; i < film->vertices.count; i++)
		if (film->vertices.at[i].is_region)
			PUSH(reader.regions, pack((uint32_t)film->vertices.at[i].picture, i));
	SORT(reader.regions, word_key);
	for (size_t i = 0; i < film->files.count; i++) {
		struct picture_file file;
		pictures_open(&file, film->files.at[i], 3);
		for (const struct picture *picture = NULL; (picture = pictures_next(&file));)
			take_frame(&reader, picture);
		pictures_close(&file);
	}
	if (film->latest >= reader.frame)
		fail_at(film->latest_place, "this row needs frame %u, and the last of --frames is %u", film->latest,
			reader.frame - 1);
	regions_free(&reader.now);
	regions_free(&reader.before);
	regions_free(&reader.join);
	free(reader.regions.at);
	free(reader.mask);
}

const struct film_vertex *film_vertex(const struct film *film, struct span label)
{
	return &film->vertices.at[names_find(&film->names, region_part(label))];
}

struct still *film_still(const struct film *film, uint32_t frame)
{
	return &film->stills.at[RANK(film->wanted, word_key, frame)];
}

void film_free(struct film *film)
{
	for (size_t i = 0; i < film->vertices.count; i++)
		free(film->vertices.at[i].outline.path.at);
	for (size_t i = 0; i < film->stills.count; i++)
		free(film->stills.at[i].png.at);
	free(film->vertices.at);
	free(film->stills.at);
	free(film->wanted.at);
	names_free(&film->names);
	foreground_free(&film->rule);
}
