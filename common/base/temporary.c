#include "common/base/temporary.h"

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

int temporary_open(void)
{
	const char *folder = getenv("TMPDIR");
	char path[4096];
	snprintf(path, sizeof path, "%s/zigzag.XXXXXX", folder && *folder ? folder : "/tmp");
	const int file = mkstemp(path);
	if (file < 0)
		fail_to("make");
	unlink(path);
	return file;
}

void temporary_write(int file, const void *bytes, size_t size)
{
	for (size_t done = 0; done < size;) {
		const ssize_t written = write(file, (const char *)bytes + done, size - done);
		if (written < 0 && errno != EINTR)
			fail_to("write");
		done += written < 0 ? 0 : (size_t)written;
	}
}

void temporary_read(int file, uint64_t offset, void *bytes, size_t size)
{
	for (size_t done = 0; done < size;) {
		const ssize_t got = pread(file, (char *)bytes + done, size - done, (off_t)(offset + done));
		if (!got || (got < 0 && errno != EINTR))
			fail_to("read");
		done += got < 0 ? 0 : (size_t)got;
	}
}
