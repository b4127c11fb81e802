/* The zlib format (RFC 1950 and 1951), with Huffman codes and runs of one byte as its only means. */
#ifndef ZZPLOT_DEFLATE_H
#define ZZPLOT_DEFLATE_H

#include "common/text/text.h"

void put_deflated(Text *text, const uint8_t *bytes, size_t count);

/* Four bytes, the highest first. */
void put_big_endian(Text *text, uint32_t number);

#endif
