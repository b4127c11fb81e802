/* The barcode of streams in chapters, which is printed as it is read. */
#ifndef ZZBARS_IN_CHAPTERS_H
#define ZZBARS_IN_CHAPTERS_H

#include "common/command/selection.h"
#include "filters/zzbars/bar_rows.h"
#include "formats/streams/stream.h"

/* `in` is the first of the files. Betti curves wait for the end. */
void write_bars_in_chapters(struct stream *in, struct operands files, struct selection *wanted, struct bar_rows *rows,
			    bool betti);

#endif
