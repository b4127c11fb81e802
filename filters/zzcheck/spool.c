#include "filters/zzcheck/spool.h"

#include "common/base/temporary.h"

#include <unistd.h>

static void copy_all(void *context)
{
	struct spool *spool = context;
	do {
		const struct span held = bytes_held(&spool->source);
		temporary_write(spool->file, held.at, held.length);
		spool->source.start += held.length;
	} while (bytes_fill(&spool->source));
}

void spool_start(struct spool *spool, const char *path)
{
	*spool = (struct spool){.file = -1};
	bytes_open(&spool->source, path);
	if (bytes_file_size(&spool->source) >= 0)
		return;
	spool->file = temporary_open();
	background_start(&spool->background, 2, copy_all, spool);
}

struct stream *spool_finish(struct spool *spool)
{
	if (spool->file >= 0) {
		background_wait(&spool->background);
		background_close(&spool->background);
		bytes_close(&spool->source);
		lseek(spool->file, 0, SEEK_SET);
		spool->source = (struct byte_reader){.place = spool->source.place, .descriptor = spool->file};
	}
	return stream_adopt(&spool->source, STREAM_ZIGZAG | STREAM_CONE);
}
