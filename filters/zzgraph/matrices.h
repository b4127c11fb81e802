/* The zigzag of a run of square matrices, from .npy files and tables. One matrix is held at a time. */
#ifndef ZZGRAPH_MATRICES_H
#define ZZGRAPH_MATRICES_H

#include "filters/zzgraph/request.h"
#include "formats/streams/flag_zigzag.h"

/* Returns the exit status. */
int write_matrices(struct request *request, struct transition *transition, struct flag_settings settings);

#endif
