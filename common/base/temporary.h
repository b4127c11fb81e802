/* Files with no name, in TMPDIR or /tmp, for what does not fit in memory. */
#ifndef BASE_TEMPORARY_H
#define BASE_TEMPORARY_H

#include "common/base/types.h"

/* A zeroed one is empty. Its file is made at the first write. */
struct temporary {
	int descriptor;
	uint64_t size;
};

/* A descriptor of such a file, for other processes to write. */
int temporary_open(void);

/* Makes a new folder there, and returns its name, for the caller to free. */
char *temporary_folder(void);

void temporary_append(struct temporary *file, const void *bytes, size_t size);
void temporary_read(const struct temporary *file, uint64_t offset, void *bytes, size_t size);
void temporary_close(struct temporary *file);

#endif
