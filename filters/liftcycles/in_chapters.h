/* Lifts a reduced stream in chapters, each of which has the cells that its chains use. */
#ifndef LIFTCYCLES_IN_CHAPTERS_H
#define LIFTCYCLES_IN_CHAPTERS_H

#include "formats/streams/stream.h"

/* Writes the apex stream, all but its `#end`. A failure is held (report.h) until the bars before it are written. */
void lift_chapters(struct stream *in, struct selection *wanted, unsigned threads);

#endif
