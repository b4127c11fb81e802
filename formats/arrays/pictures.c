#include "formats/arrays/pictures.h"

#include "formats/content/expect.h"

enum { LEAST_SIDE = 8 }; /* a smaller shape says nothing of colours */

static void open_array(struct picture_file *file, size_t most_axes)
{
	const struct place place = file->source.place;
	npy_open(&file->array, &file->source);
	file->axes = file->array.shape.rank;
	if (file->axes < 2)
		fail_at(place, "the array has one axis, and a picture needs two");
	if (file->axes > most_axes)
		fail_at(place, "the array has %zu axes, and at most %zu can be used here", file->axes, most_axes);
	if (!file->array.total)
		fail_at(place, "no input: the array is empty");
	const size_t height = file->array.shape.sizes[file->axes - 2], width = file->array.shape.sizes[file->axes - 1];
	if (MAX(width, height) > IMAGE_SIDE_LIMIT || (uint64_t)width * height > IMAGE_PIXEL_LIMIT)
		fail_at(place, "a picture of %zu by %zu passes the limit of %d on a side, or of %d pixels", width,
			height, IMAGE_SIDE_LIMIT, IMAGE_PIXEL_LIMIT);
	file->picture =
		(struct picture){PICTURE_ARRAY, (uint32_t)width, (uint32_t)height, 0, place, file->array.type, NULL};
}

void pictures_adopt(struct picture_file *file, const struct byte_reader *source, enum format format, size_t most_axes)
{
	*file = (struct picture_file){.source = *source};
	if (format == FORMAT_NPY)
		open_array(file, most_axes);
}

void pictures_open(struct picture_file *file, const char *path, size_t most_axes)
{
	struct byte_reader source;
	const enum format format =
		open_expecting(&source, path, &(struct expectation){"a picture", .formats = PICTURE_FORMATS});
	pictures_adopt(file, &source, format, most_axes);
}

/* Imaging libraries keep the colours on a last axis of 1 to 4. */
bool pictures_note_colour_axis(const struct picture_file *file)
{
	const size_t *sizes = file->array.shape.sizes, last = sizes[file->axes - 1];
	const bool colours =
		last <= 4 && MIN(sizes[file->axes - 2], sizes[file->axes - 3]) >= (last == 1 ? 3 : LEAST_SIDE);
	if (colours)
		report_note(
			file->source.place,
			"the last axis, of %zu, is read as x; if it holds colours, save array.mean(axis=-1) instead",
			last);
	return colours;
}

bool pictures_ended(struct picture_file *file)
{
	return file->axes ? file->array.taken == file->array.total : !file->image_waits && netpbm_ended(&file->source);
}

uint64_t pictures_skip_frames(struct picture_file *file, size_t pictures, const struct piece_span *piece,
			      uint64_t first, bool others_follow)
{
	uint64_t skipped = 0;
	if (file->axes)
		return npy_skip_frames(&file->array,
				       file->array.total / file->picture.width / file->picture.height / pictures, piece,
				       first, others_follow);
	while (!file->image_waits && piece_skips_frame(piece, first + skipped) &&
	       netpbm_pass(&file->source, &file->image, others_follow)) {
		file->image_waits = file->image.samples.count;
		skipped += !file->image_waits;
	}
	return skipped;
}

const struct picture *pictures_next(struct picture_file *file)
{
	const struct image *image = &file->image;
	if (pictures_ended(file))
		return NULL;
	if (!file->axes && !file->image_waits)
		netpbm_next(&file->source, &file->image);
	file->image_waits = false;
	if (file->axes)
		file->picture.samples = npy_take(&file->array, (size_t)file->picture.width * file->picture.height);
	else
		file->picture = (struct picture){
			.kind = image->bitmap ? PICTURE_BITMAP : PICTURE_GREY,
			.width = image->width,
			.height = image->height,
			.white = image->max_value,
			.place = image->place,
			.type = {'u', machine_is_big_endian(), sizeof *image->samples.at},
			.samples = image->samples.at,
		};
	return &file->picture;
}

void pictures_close(struct picture_file *file)
{
	if (file->axes)
		npy_close(&file->array);
	free(file->image.samples.at);
	bytes_close(&file->source);
}

void picture_row(const struct picture *picture, uint32_t y, double *values)
{
	samples_decode(picture->type, (const char *)picture->samples + (size_t)y * picture->width * picture->type.size,
		       picture->width, values);
}
