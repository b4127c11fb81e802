/* The three formats of zzimport. Each writes a whole stream, and returns the exit status. */
#ifndef ZZIMPORT_IMPORTS_H
#define ZZIMPORT_IMPORTS_H

#include "common/command/chapters.h"
#include "common/frames/transition.h"

struct import_options {
	struct transition transition; /* a negative max_dim means that the complex is whole */
	struct decimal window;	      /* without text if not given */
	struct chapters chapters;
};

int import_times(const char *path, const struct import_options *options);
int import_gudhi(const char *path, const struct import_options *options);
int import_frames(const char *path, const struct import_options *options);

#endif
