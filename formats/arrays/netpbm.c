#include "formats/arrays/netpbm.h"

#include "formats/content/expect.h"

enum { END = -1 };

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

static size_t raw_row_size(const struct image *image, size_t samples)
{
	return image->bitmap ? (samples + 7) / 8 : image->max_value > 255 ? 2 * samples : samples;
}

static void read_raw_samples(struct byte_reader *source, const struct image *image, uint16_t *restrict row,
			     size_t count)
{
	const size_t size = raw_row_size(image, count);
	const unsigned char *restrict bytes = (const unsigned char *)bytes_take(source, size, "an image");
	uint16_t highest = 0;
	if (image->bitmap)
		for (size_t x = 0; x < count; x++)
			row[x] = bytes[x / 8] >> (7 - x % 8) & 1;
	else if (size == count)
		for (size_t x = 0; x < count; x++)
			row[x] = bytes[x];
	else
		for (size_t x = 0; x < count; x++)
			row[x] = (uint16_t)(bytes[2 * x] << 8 | bytes[2 * x + 1]);
	if (image->bitmap || image->max_value == UINT8_MAX || image->max_value == UINT16_MAX)
		return;
	for (size_t x = 0; x < count; x++)
		highest = (uint16_t)MAX(highest, row[x]);
	if (highest > image->max_value)
		fail_at(image->place, "a sample is %d, above the image's maximum of %u", highest, image->max_value);
}

/* In place, with the weights of ITU-R BT.601. */
static void colours_to_luminance(uint16_t *row, size_t width)
{
	for (size_t x = 0; x < width; x++)
		row[x] = (uint16_t)((299U * row[3 * x] + 587U * row[3 * x + 1] + 114U * row[3 * x + 2] + 500) / 1000);
}

static char read_magic(struct byte_reader *source)
{
	const struct span head = bytes_peek(source, 2);
	const char kind = (char)(head.length >= 2 && *head.at == 'P' ? head.at[1] : 0);
	if (kind < '1' || kind > '6')
		fail_at(source->place, "expected a PBM, PGM or PPM image, which opens with P1 to P6, or a .npy array; "
				       "convert a film or another image with " FFMPEG_LINE);
	source->start += 2;
	return kind;
}

bool netpbm_ended(struct byte_reader *source)
{
	return source->place.line && skip_spaces(source) == END;
}

/* Returns the digit of its magic number. */
static char read_header(struct byte_reader *source, struct image *image)
{
	const bool first = !source->place.line;
	source->place.line += first;
	if (first && bytes_start(source, "\xef\xbb\xbf"))
		source->start += 3;
	skip_spaces(source);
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
	return kind;
}

static size_t row_samples(const struct image *image, char kind)
{
	return (size_t)image->width * (kind == '3' || kind == '6' ? 3 : 1);
}

static void read_samples(struct byte_reader *source, struct image *image, char kind)
{
	const size_t count = row_samples(image, kind);
	const bool raw = kind >= '4', colour = count > image->width;
	for (uint32_t y = 0; y < image->height; y++) { /* room is made as the rows arrive */
		RESERVE(image->samples, count);
		uint16_t *row = image->samples.at + image->samples.count;
		if (raw)
			read_raw_samples(source, image, row, count);
		for (size_t x = 0; !raw && x < count; x++)
			row[x] = (uint16_t)read_number(source, 0, image->max_value, image->bitmap, "a sample");
		if (colour)
			colours_to_luminance(row, image->width);
		image->samples.count += image->width;
	}
}

void netpbm_next(struct byte_reader *source, struct image *image)
{
	read_samples(source, image, read_header(source, image));
}

bool netpbm_pass(struct byte_reader *source, struct image *image, bool others_follow)
{
	enum { LEAST_IMAGE = 8 };
	if (netpbm_ended(source))
		return false;
	const char kind = read_header(source, image);
	const uint64_t size = (uint64_t)raw_row_size(image, row_samples(image, kind)) * image->height;
	if (kind >= '4' && (others_follow || bytes_has(source, 2 * size + LEAST_IMAGE))) {
		bytes_skip(source, size, "an image");
		return true;
	}
	read_samples(source, image, kind);
	if (others_follow || !netpbm_ended(source))
		image->samples.count = 0;
	return true;
}
