/* Finds the format of each file from its content, and calls its reader. */
#ifndef ZZPOINTS_FILES_H
#define ZZPOINTS_FILES_H

#include "filters/zzpoints/input.h"

void files_read(struct input *input, struct operands files);

#endif
