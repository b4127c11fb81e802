/* Grey pictures as PNG in base 64, to be put inside an SVG picture or a page. */
#ifndef ZZPLOT_PNG_H
#define ZZPLOT_PNG_H

#include "common/text/text.h"

/* The darkest is a middle grey, so that a cycle of any colour shows on it. */
enum { GREY_LEVELS = 64 };

/* `levels` has a byte below GREY_LEVELS for each pixel, row by row. */
void put_png_base64(Text *text, const uint8_t *levels, uint32_t width, uint32_t height);

#endif
