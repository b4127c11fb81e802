#include "formats/arrays/netpbm.h"

enum { END = -1 };

#define FFMPEG_LINE "ffmpeg -i FILE -fps_mode passthrough -pix_fmt gray -f image2pipe -c:v pgm -"

static inline int peek_byte(struct byte_reader *source)
{
	const struct span held = bytes_peek(source, 1);
	return held.length ? (unsigned char)*held.at : END;
}

static inline void skip_byte(struct byte_reader *source)
{
	source->place.line += source->bytes.at[source->start++] == '\n';
}

/* Stops at the comment's line end. */
static void skip_comment(struct byte_reader *source)
{
	for (int c = peek_byte(source); c != END && c != '\n' && c != '\r'; c = peek_byte(source))
		skip_byte(source);
}

static inline int skip_spaces(struct byte_reader *source)
{
	for (;;) {
		const int c = peek_byte(source);
		if (c == '#')
			skip_comment(source);
		else if (is_space(c))
			skip_byte(source);
		else
			return c;
	}
}

/* A plain bitmap's samples are single digits, and need no space between them. */
static inline uint32_t read_number(struct byte_reader *source, uint32_t least, uint32_t most, bool one_digit,
				   const char *what)
{
	int c = skip_spaces(source);
	uint32_t number = 0;
	bool found = false;
	if (c == END)
		fail_at(source->place, "the image is cut short: expected %s", what);
	for (; c >= '0' && c <= '9' && number <= most && !(one_digit && found); c = peek_byte(source)) {
		number = number * 10 + (uint32_t)(c - '0');
		found = true;
		skip_byte(source);
	}
	if (!found || number < least || number > most || (!one_digit && c != END && c != '#' && !is_space(c)))
		fail_at(source->place, "expected %s, a whole number from %u up to the limit of %u", what, least, most);
	return number;
}

static void read_raw_row(struct byte_reader *source, const struct image *image, uint16_t *row)
{
	const size_t width = image->width, size = image->bitmap		   ? (width + 7) / 8
						  : image->max_value > 255 ? 2 * width
									   : width;
	const unsigned char *bytes = (const unsigned char *)bytes_take(source, size, "an image");
	uint16_t highest = 0;
	if (image->bitmap)
		for (size_t x = 0; x < width; x++)
			row[x] = bytes[x / 8] >> (7 - x % 8) & 1;
	else if (size == width)
		for (size_t x = 0; x < width; x++)
			row[x] = bytes[x];
	else
		for (size_t x = 0; x < width; x++)
			row[x] = (uint16_t)(bytes[2 * x] << 8 | bytes[2 * x + 1]);
	for (size_t x = 0; x < width; x++)
		highest = (uint16_t)MAX(highest, row[x]);
	if (highest > image->max_value)
		fail_at(image->place, "a sample is %d, above the image's maximum of %u", highest, image->max_value);
}

static char read_magic(struct byte_reader *source)
{
	const struct span head = bytes_peek(source, 4);
	const char kind = (char)(head.length >= 2 && *head.at == 'P' ? head.at[1] : 0);
	if (span_starts(head, "II*") || span_starts(head, "MM"))
		fail_at(source->place,
			"this is a TIFF file: convert it, as with ImageMagick's convert FILE -depth 8 pgm:-");
	if (span_starts(head, "GIF8") || kind == '3' || kind == '6' || kind == '7' || span_starts(head, "\x89PNG") ||
	    span_starts(head, "\xff\xd8"))
		fail_at(source->place, "this image is not a PBM or a PGM: convert it, as with " FFMPEG_LINE);
	if (!span_has(span_of("1245"), kind))
		fail_at(source->place, "expected a PBM or PGM image, which opens with P1, P2, P4 or P5; convert a film "
				       "with " FFMPEG_LINE);
	source->start += 2;
	return kind;
}

bool netpbm_next(struct byte_reader *source, struct image *image)
{
	const bool first = !source->place.line;
	source->place.line += first;
	if (first && bytes_start(source, "\xef\xbb\xbf"))
		source->start += 3;
	if (skip_spaces(source) == END && !first)
		return false;
	image->place = source->place;
	const char kind = read_magic(source);
	const bool raw = kind >= '4';
	image->bitmap = kind == '1' || kind == '4';
	image->width = read_number(source, 1, IMAGE_SIDE_LIMIT, false, "the width");
	image->height = read_number(source, 1, IMAGE_SIDE_LIMIT, false, "the height");
	if ((uint64_t)image->width * image->height > IMAGE_PIXEL_LIMIT)
		fail_at(image->place, "the image passes the limit of %d pixels", IMAGE_PIXEL_LIMIT);
	image->max_value = image->bitmap ? 1 : read_number(source, 1, UINT16_MAX, false, "the maximum value");
	if (raw && peek_byte(source) == '#')
		skip_comment(source);
	if (raw && peek_byte(source) != END)
		skip_byte(source); /* just one space ends the header */
	image->samples.count = 0;
	for (uint32_t y = 0; y < image->height; y++) { /* room is made as the rows arrive */
		RESERVE(image->samples, image->width);
		uint16_t *row = image->samples.at + image->samples.count;
		if (raw)
			read_raw_row(source, image, row);
		for (uint32_t x = 0; !raw && x < image->width; x++)
			row[x] = (uint16_t)read_number(source, 0, image->max_value, image->bitmap, "a sample");
		image->samples.count += image->width;
	}
	return true;
}
