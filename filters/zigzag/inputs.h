/* A look at the files: how each is packed, and what the first with any data holds. No byte of a pipe is lost. */
#ifndef ZIGZAG_INPUTS_H
#define ZIGZAG_INPUTS_H

#include "filters/zigzag/request.h"
#include "formats/arrays/npy.h"
#include "formats/content/format.h"

struct input {
	const char *path; /* NULL for standard input */
	const char *name; /* for messages */
	const char *unpacker;
	enum format format;	   /* under any packing; FORMAT_OTHER for a later file that ffmpeg need not read */
	bool once;		   /* it can be read only once */
	struct byte_reader source; /* if it is a pipe: open, and holding the bytes that were looked at */
	bool is_values;		   /* for zzlevel --values */
};

/* Only what bears on the choice of a front end. */
struct content {
	const char *file;
	enum format format;
	bool is_bitmap;
	struct npy_shape shape; /* of an array */

	/* Of a table, by its header or --columns, and by its opening rows. */
	bool has_edges, has_intervals, has_points, has_degrees, has_fractions;
	const char *import; /* the format of zzimport that it is plainly in; or NULL */
};

struct inputs {
	ARRAY(struct input) files; /* under --values the mesh is first */
	struct content content;
};

/* `fronts` are those that the options allow. */
void inputs_look(struct inputs *inputs, const struct request *request, Takers fronts);

static inline bool content_is_table(const struct content *content)
{
	return format_in(content->format, TABLE_FORMATS);
}

static inline bool input_needs_ffmpeg(const struct input *input)
{
	return input->format == FORMAT_FILM || input->format == FORMAT_IMAGE;
}

/* Whether a front end cannot be given the input's own path. */
static inline bool input_is_converted(const struct input *input)
{
	return input->once || input->unpacker || input_needs_ffmpeg(input);
}

static inline bool input_is_piped(const struct input *input)
{
	return input->source.bytes.count;
}

#endif
