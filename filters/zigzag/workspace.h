/* The files that zigzag writes and removes itself. */
#ifndef ZIGZAG_WORKSPACE_H
#define ZIGZAG_WORKSPACE_H

#include "filters/zigzag/plan.h"

/* Does a job that has a text. */
void write_if_changed(const struct job *job);

/* Refuses a folder in which another run is at work. It stays locked until this process ends. */
void claim_folder(const char *path);

/* Those in a folder whose names end so. */
void remove_files(const char *path, const char *ending);

#endif
