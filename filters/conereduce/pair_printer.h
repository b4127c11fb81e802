/* Writes a chapter's bars without chains on a thread of its own, so that the next chapter's reduction need not wait for
 * that, nor for the next program to read them. */
#ifndef CONEREDUCE_PAIR_PRINTER_H
#define CONEREDUCE_PAIR_PRINTER_H

#include "common/base/threads.h"
#include "filters/conereduce/chapter.h"
#include "formats/streams/chapter_writer.h"

/* A zeroed one is idle. */
struct pair_printer {
	struct background background;
	struct chapter_writer *writer;
	struct chapter moments;
	Bars bars;
};

/* Takes over the bars, which all die, and copies what it needs of the chapter. The writer holds no bars for --top.
 * Nothing else may use it, or the output, until the background has been waited for. */
void printer_start(struct pair_printer *printer, struct chapter_writer *writer, const struct chapter *chapter,
		   Bars *bars, unsigned threads);

#endif
