/* The cone of a zigzag in chapters, which is written as the zigzag is read. */
#ifndef ZZ2CONE_STREAMED_H
#define ZZ2CONE_STREAMED_H

#include "formats/streams/stream.h"

/* Writes the whole stream, and returns the exit status. */
int stream_cone(struct stream *in, struct chapters chapters);

#endif
