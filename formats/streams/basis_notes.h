/* The notes that tell when the classes of a stream's bars may not be a basis of the space that was asked for. */
#ifndef STREAMS_BASIS_NOTES_H
#define STREAMS_BASIS_NOTES_H

#include "common/command/space.h"
#include "formats/streams/stream.h"

/* After the last bar. `ends` counts the ends of all the stream's bars, selected or not. Every step ends exactly one
 * bar, so none is missing just if those are as many as the steps. */
void note_basis_faults(const struct history_space *space, const struct header *header, LongStep steps, LongStep ends,
		       const char *file);

#endif
