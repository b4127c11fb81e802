#include "common/base/temporary.h"

#include "common/base/memory.h"
#include "common/base/report.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static _Noreturn void fail_to(const char *what)
{
	fail("cannot %s a temporary file: %s; TMPDIR chooses its folder", what, strerror(errno));
}

static char *new_template(void)
{
	const char *const chosen = getenv("TMPDIR"), *const folder = chosen && *chosen ? chosen : "/tmp";
	const size_t size = strlen(folder) + sizeof ".//zigzag.XXXXXX";
	char *path = NEW(char, size);
	snprintf(path, size, "%s%s/zigzag.XXXXXX", *folder == '/' ? "" : "./", folder);
	return path;
}

int temporary_open(void)
{
	char *path = new_template();
	const int file = mkstemp(path);
	if (file < 0)
		fail_to("make");
	unlink(path);
	free(path);
	return file;
}

char *temporary_folder(void)
{
	char *path = new_template();
	if (!mkdtemp(path))
		fail_to("make");
	return path;
}

void temporary_append(struct temporary *file, const void *bytes, size_t size)
{
	if (size && !file->size)
		file->descriptor = temporary_open();
	file->size += size;
	for (size_t done = 0; done < size;) {
		const ssize_t written = write(file->descriptor, (const char *)bytes + done, size - done);
		if (written < 0 && errno != EINTR)
			fail_to("write");
		done += written < 0 ? 0 : (size_t)written;
	}
}

void temporary_read(const struct temporary *file, uint64_t offset, void *bytes, size_t size)
{
	for (size_t done = 0; done < size;) {
		const ssize_t got = pread(file->descriptor, (char *)bytes + done, size - done, (off_t)(offset + done));
		if (!got || (got < 0 && errno != EINTR))
			fail_to("read");
		done += got < 0 ? 0 : (size_t)got;
	}
}

void temporary_close(struct temporary *file)
{
	if (file->size)
		close(file->descriptor);
	file->size = 0;
}
