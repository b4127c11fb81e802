#include "filters/zzcube/frames.h"

#include "common/frames/overview.h"

#include <math.h>

/* How pictures are grouped into frames. */
enum grouping { EACH_PICTURE, EACH_VOLUME, ALL_PICTURES };

enum { LEAST_CUBE = 16 }; /* a smaller shape says nothing */

struct frame_reader {
	struct frame_options *options;
	struct frame_user user;
	bool opened, stopped;

	enum grouping grouping;
	struct picture first; /* without its samples */
	uint64_t pictures;
	struct frame frame;
	uint32_t slices; /* the pictures in `mask` */
	ARRAY(uint8_t) mask;

	bool mixed;	    /* some frame has both foreground and background */
	bool rescaled;	    /* a note has said that white differs between frames */
	double least, most; /* of all samples, until a frame is mixed */
	Reals row;
	struct value_sample samples; /* for --suggest */
};

static void check_like_first(struct frame_reader *reader, const struct picture *picture)
{
	static const char *const kinds[] = {"PBM", "PGM", ".npy array"};
	const struct picture *first = &reader->first;
	const char *const noun = reader->grouping == EACH_PICTURE ? "frame" : "slice";
	const unsigned long long number = reader->grouping == EACH_PICTURE ? reader->frame.number : reader->pictures;
	if (picture->width != first->width || picture->height != first->height)
		fail_at(picture->place, "%s %llu is %u by %u pixels, and the first is %u by %u", noun, number,
			picture->width, picture->height, first->width, first->height);
	if ((picture->kind == PICTURE_BITMAP) != (first->kind == PICTURE_BITMAP))
		fail_at(picture->place,
			"%s %llu is a %s, and the first is not: black is the foreground of a PBM and white of a PGM, "
			"so convert them to one kind",
			noun, number, kinds[picture->kind]);
	if (reader->options->rule.option && picture->white && first->white && picture->white != first->white &&
	    !reader->rescaled) {
		reader->rescaled = true;
		report_note(picture->place, "white is %u in %s %llu and %u in the first, but %s is the same for both",
			    picture->white, noun, number, first->white, reader->options->rule.option);
	}
}

static void watch_range(struct frame_reader *reader, const struct picture *picture)
{
	double least = reader->least, most = reader->most;
	RESIZE(reader->row, picture->width);
	for (uint32_t y = 0; y < picture->height; y++) {
		picture_row(picture, y, reader->row.at);
		for (uint32_t x = 0; x < picture->width; x++) { /* in this order they pass over NaN */
			least = MIN(reader->row.at[x], least);
			most = MAX(reader->row.at[x], most);
		}
	}
	reader->least = least;
	reader->most = most;
}

/* Takes the place of a picture's mask, since there may be no threshold. */
static void sample_picture(struct frame_reader *reader, const struct picture *picture)
{
	RESIZE(reader->row, picture->width);
	for (uint32_t y = 0; overview_suggests() && y < picture->height; y++) {
		picture_row(picture, y, reader->row.at);
		for (uint32_t x = 0; x < picture->width; x++)
			sample_add(&reader->samples, reader->row.at[x]);
	}
	reader->mixed = true;
}

static void describe(const struct frame_reader *reader, uint64_t frames)
{
	const uint32_t *sizes = reader->frame.sizes;
	if (reader->frame.axes == 2)
		overview_describe(NULL, "%s of %u by %u pixels", COUNTED(frames, "frame", "frames"), sizes[0],
				  sizes[1]);
	else
		overview_describe(NULL, "%s of %u by %u by %u voxels", COUNTED(frames, "volume", "volumes"), sizes[0],
				  sizes[1], sizes[2]);
}

static void note_range(const struct frame_reader *reader)
{
	const struct place place = {reader->frame.place.file, 0};
	const char *const advice = reader->options->rule.most.text ? "give --between a part of that range"
								   : "choose a --threshold between them";
	if (reader->first.white)
		report_note(place,
			    "every frame is empty or full: the samples run from %.0f to %.0f, and white is %u; %s",
			    reader->least, reader->most, reader->first.white, advice);
	else if (reader->least <= reader->most)
		report_note(place, "every frame is empty or full: the values run from %.9g to %.9g; %s", reader->least,
			    reader->most, advice);
}

static void add_picture(struct frame_reader *reader, const struct picture *picture)
{
	const size_t start = reader->mask.count, size = (size_t)picture->width * picture->height;
	if (!reader->pictures) {
		reader->first = *picture;
		if (picture->kind == PICTURE_BITMAP && reader->options->rule.option)
			report_note(picture->place, "%s has no effect on a PBM, whose foreground is black",
				    reader->options->rule.option);
	}
	check_like_first(reader, picture);
	if (start + size > IMAGE_PIXEL_LIMIT)
		fail_at(picture->place, "the volume passes the limit of %d voxels", IMAGE_PIXEL_LIMIT);
	RESIZE(reader->mask, start + size);
	uint8_t *const added = reader->mask.at + start;
	if (overview_only())
		sample_picture(reader, picture);
	else
		foreground_mask(&reader->options->rule, picture, added);
	if (!reader->mixed)
		reader->mixed = memchr(added, !*reader->mask.at, size);
	if (!reader->mixed)
		watch_range(reader, picture);
	reader->frame.place = picture->place;
	reader->pictures++;
	reader->slices++;
}

static void end_frame(struct frame_reader *reader)
{
	struct frame *frame = &reader->frame;
	if (!frame->is_first && reader->slices != frame->sizes[2])
		fail_at(frame->place, "volume %llu has %u slices, and the first has %u",
			(unsigned long long)frame->number, reader->slices, frame->sizes[2]);
	frame->axes = reader->grouping == EACH_PICTURE ? 2 : 3;
	frame->sizes[0] = reader->first.width;
	frame->sizes[1] = reader->first.height;
	frame->sizes[2] = reader->slices;
	frame->mask = reader->mask.at;
	overview_add_frame(frame->number);
	reader->user.use(reader->user.context, frame);
	frame->is_first = false;
	reader->mask.count = reader->slices = 0;
	report_progress("frames", (size_t)++frame->number, 0);
}

/* Three axes are a film, unless --volume is given. But a film has no voids, and is seldom as long as it is wide and
 * high. */
static void note_shape(const struct frame_options *options, const struct picture_file *file)
{
	const size_t *sizes = file->array.shape.sizes;
	const bool cube = file->axes == 3 && sizes[0] == sizes[1] && sizes[1] == sizes[2] && sizes[0] >= LEAST_CUBE;
	if (file->axes >= 3 && pictures_note_colour_axis(file))
		return;
	if (file->axes == 4)
		note_no_effect("volume", "an array of four axes is volumes in time");
	else if (!options->volume && (options->wants_voids || cube))
		report_note((struct place){file->source.place.file, 0},
			    "reading %s as frames in time%s; --volume reads them as one volume",
			    file->axes == 3 ? "the pictures along the first axis" : "the pictures",
			    options->wants_voids ? ", which have no voids for --max-dim to find" : "");
}

/* Call when a picture is known to come. */
static bool goes_on(struct frame_reader *reader)
{
	if (!reader->frame.is_first && !reader->slices && !reader->stopped)
		reader->stopped = !reader->user.wants(reader->user.context, reader->frame.number);
	return !reader->stopped;
}

/* Returns the number of its pictures. */
static uint64_t read_file(struct frame_reader *reader, const char *path, bool others_follow)
{
	const bool volume = reader->options->volume;
	const uint64_t before = reader->pictures;
	struct picture_file file;
	pictures_open(&file, path, NPY_AXIS_LIMIT);
	const enum grouping grouping = file.axes == 4 || (file.axes == 3 && volume) ? EACH_VOLUME
				       : volume					    ? ALL_PICTURES
										    : EACH_PICTURE;
	const size_t slices =
		grouping == EACH_VOLUME ? file.array.shape.sizes[file.axes - 3] : grouping == EACH_PICTURE;
	if (reader->opened && grouping != reader->grouping)
		fail_at(file.source.place, "this file holds %s, and the first does not",
			grouping == EACH_VOLUME ? "volumes" : "pictures");
	if (!reader->opened)
		note_shape(reader->options, &file);
	reader->grouping = grouping;
	reader->opened = true;
	if (slices)
		reader->frame.number += pictures_skip_frames(&file, slices, &reader->options->piece,
							     reader->frame.number, others_follow);
	while (!pictures_ended(&file) && goes_on(reader)) {
		add_picture(reader, pictures_next(&file));
		if (reader->slices == slices)
			end_frame(reader);
	}
	pictures_close(&file);
	return reader->pictures - before;
}

void frames_read(struct operands files, struct frame_options *options, struct frame_user user)
{
	struct frame_reader reader = {options, user, .frame = {.number = options->first_frame, .is_first = true},
				      .least = HUGE_VAL, .most = -HUGE_VAL};
	size_t stacks = 0;
	for (size_t i = 0; (i == 0 || i < files.count) && goes_on(&reader); i++)
		stacks += read_file(&reader, files.at[i], i + 1 < files.count) > 1;
	if (reader.grouping == ALL_PICTURES) {
		if (stacks > 1)
			report_note((struct place){0}, "the pictures of all the files make one volume; for volumes in "
						       "time, give each as a .npy array");
		end_frame(&reader);
	}
	if (!reader.mixed)
		note_range(&reader);
	const uint64_t frames = reader.pictures / MAX(reader.frame.sizes[2], 1U);
	report_count("frames", (size_t)frames);
	overview_suggest_bound("--threshold", &reader.samples);
	describe(&reader, frames);
	free(reader.mask.at);
	free(reader.row.at);
}
