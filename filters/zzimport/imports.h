/* The three formats of zzimport. Each writes a whole stream, and returns the exit status. */
#ifndef ZZIMPORT_IMPORTS_H
#define ZZIMPORT_IMPORTS_H

#include "common/frames/transition.h"

/* A negative `max_dim` means that the complex is whole. */
int import_times(const char *path, int max_dim);
int import_gudhi(const char *path, int max_dim);
int import_frames(const char *path, struct transition *transition);

#endif
