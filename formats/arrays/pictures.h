/* The pictures of a PBM, PGM, PPM or .npy file, one at a time. In an array the last two axes are the rows and
 * columns of a picture, and the axes before them count the pictures. */
#ifndef ARRAYS_PICTURES_H
#define ARRAYS_PICTURES_H

#include "formats/arrays/netpbm.h"
#include "formats/arrays/npy.h"
#include "formats/content/format.h"

enum picture_kind { PICTURE_BITMAP, PICTURE_GREY, PICTURE_ARRAY };

struct picture {
	enum picture_kind kind; /* a PPM is grey */
	uint32_t width, height;
	uint32_t white; /* an image's maximum value, though 1 is black in a bitmap; 0 for an array */
	struct place place;
	struct sample_type type;
	const void *samples; /* row by row from the top; uint16_t, unless it is an array */
};

/* It must stay where it is while it is open. */
struct picture_file {
	struct byte_reader source;
	size_t axes; /* of an array, from 2 to 4; 0 for images */
	struct npy_array array;
	struct image image;
	bool image_waits; /* it has been read, and is the next picture */
	struct picture picture;
};

/* NULL and "-" mean standard input. Refuses an array of more than `most_axes` axes. */
void pictures_open(struct picture_file *file, const char *path, size_t most_axes);

/* The same, from a source that is open but unused, which it takes over. */
void pictures_adopt(struct picture_file *file, const struct byte_reader *source, enum format format, size_t most_axes);

/* For an array of three axes or more. Returns whether it gave the note. */
bool pictures_note_colour_axis(const struct picture_file *file);

/* Valid until the next call. There is at least one, and NULL after the last. */
const struct picture *pictures_next(struct picture_file *file);

/* Whether no picture is left. */
bool pictures_ended(struct picture_file *file);

/* Before the first picture: passes over the frames that a piece can do without, and returns their count. Each has so
 * many pictures, of which images have one, and they are numbered from `first`. The last frame stays, unless others
 * follow in another file. */
uint64_t pictures_skip_frames(struct picture_file *file, size_t pictures, const struct piece_span *piece,
			      uint64_t first, bool others_follow);
void pictures_close(struct picture_file *file);

/* Writes the `width` samples of a row. Those of an array may be NaN or infinite. */
void picture_row(const struct picture *picture, uint32_t y, double *values);

#endif
