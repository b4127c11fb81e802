/* Lifts a reduced stream in chapters, each of which has the cells that its chains use. */
#ifndef LIFTCYCLES_IN_CHAPTERS_H
#define LIFTCYCLES_IN_CHAPTERS_H

#include "formats/streams/stream.h"

/* Writes the whole apex stream, and returns the exit status. */
int lift_chapters(struct stream *in, struct selection *wanted);

#endif
