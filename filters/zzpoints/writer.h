/* The last stage: frames as rows of the table. Until the run ends well, the output ends in a row that no
 * reader takes, so that a part of the table does not pass for all of it. */
#ifndef ZZPOINTS_WRITER_H
#define ZZPOINTS_WRITER_H

#include "filters/zzpoints/stage.h"

enum box_column { BOX_ALWAYS, BOX_NEVER, BOX_IF_PERIODIC };

/* The frames of a piece may all be empty. */
struct stage *writer_new(enum box_column box_column, bool piece, bool live);

/* Writes all that it can. Unless `whole`, the end of the last row is kept back. */
void writer_flush(struct stage *stage, bool whole);

#endif
