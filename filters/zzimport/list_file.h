/* Reads Dionysus's lists, in whichever form the content shows. */
#ifndef ZZIMPORT_LIST_FILE_H
#define ZZIMPORT_LIST_FILE_H

#include "filters/zzimport/lists.h"

/* Reads lines such as `0 1 : 0.8 0.95`, or JSON, into zeroed lists. */
void lists_read(struct lists *lists, const char *path);

#endif
