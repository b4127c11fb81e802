#include "filters/zzplot/png.h"

#include "filters/zzplot/deflate.h"

enum { DARKEST = 63, FILTER_PAETH = 4 };

static uint32_t crc32_of(struct span bytes)
{
	uint32_t crc = UINT32_MAX;
	for (size_t i = 0; i < bytes.length; i++) {
		crc ^= (uint8_t)bytes.at[i];
		for (int k = 0; k < 8; k++)
			crc = crc >> 1 ^ (crc & 1) * 0xedb88320;
	}
	return ~crc;
}

/* Empties the content. */
static void put_chunk(Text *png, const char *name, Text *content)
{
	put_big_endian(png, (uint32_t)content->count);
	const size_t start = png->count;
	put_string(png, name);
	put_span(png, text_span(content));
	put_big_endian(png, crc32_of((struct span){png->at + start, png->count - start}));
	content->count = 0;
}

static int paeth_guess(int left, int above, int diagonal)
{
	const int from_left = abs(above - diagonal), from_above = abs(left - diagonal),
		  from_diagonal = abs(left + above - 2 * diagonal);
	return from_left <= from_above && from_left <= from_diagonal ? left
	       : from_above <= from_diagonal			     ? above
								     : diagonal;
}

static void put_pixels(Text *content, const uint8_t *levels, size_t width, size_t height)
{
	uint8_t *filtered = NEW(uint8_t, (width + 1) * height), *cursor = filtered;
	for (size_t y = 0, i = 0; y < height; y++) {
		*cursor++ = FILTER_PAETH;
		for (size_t x = 0; x < width; x++, i++)
			*cursor++ = (uint8_t)(levels[i] - paeth_guess(x ? levels[i - 1] : 0, y ? levels[i - width] : 0,
								      x && y ? levels[i - width - 1] : 0));
	}
	put_deflated(content, filtered, (width + 1) * height);
	free(filtered);
}

static void put_base64(Text *text, struct span bytes)
{
	static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
	for (size_t i = 0; i < bytes.length; i += 3) {
		uint32_t group = 0;
		for (size_t k = 0; k < 3; k++)
			group = group << 8 | (i + k < bytes.length ? (uint8_t)bytes.at[i + k] : 0U);
		for (size_t k = 0; k < 4; k++)
			put_char(text, (char)(i + k <= bytes.length ? digits[group >> (18 - 6 * k) & 63] : '='));
	}
}

void put_png_base64(Text *text, const uint8_t *levels, uint32_t width, uint32_t height)
{
	Text png = {0}, content = {0};
	put_string(&png, "\x89PNG\r\n\x1a\n");
	put_big_endian(&content, width);
	put_big_endian(&content, height);
	put_span(&content, (struct span){"\x08\x03\0\0\0", 5}); /* eight bits into a palette, not interlaced */
	put_chunk(&png, "IHDR", &content);
	for (unsigned i = 0; i < 3 * GREY_LEVELS; i++)
		put_char(&content, (char)(DARKEST + i / 3 * 3));
	put_chunk(&png, "PLTE", &content);
	put_pixels(&content, levels, width, height);
	put_chunk(&png, "IDAT", &content);
	put_chunk(&png, "IEND", &content);
	put_base64(text, text_span(&png));
	free(png.at);
	free(content.at);
}
