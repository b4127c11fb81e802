/* Files with no name, in TMPDIR or /tmp, for what does not fit in memory. */
#ifndef BASE_TEMPORARY_H
#define BASE_TEMPORARY_H

#include "common/base/types.h"

int temporary_open(void);
void temporary_write(int file, const void *bytes, size_t size);
void temporary_read(int file, uint64_t offset, void *bytes, size_t size);

#endif
