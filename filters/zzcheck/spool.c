#include "filters/zzcheck/spool.h"

#include <unistd.h>

static void copy_all(void *context)
{
	struct spool *spool = context;
	bytes_copy_rest(&spool->source, &spool->copy);
}

void spool_start(struct spool *spool, const char *path)
{
	*spool = (struct spool){0};
	bytes_open(&spool->source, path);
	spool->copies = !bytes_from_file(&spool->source);
	if (spool->copies)
		background_start(&spool->background, 2, copy_all, spool);
}

struct stream *spool_finish(struct spool *spool)
{
	if (spool->copies) {
		background_wait(&spool->background);
		background_close(&spool->background);
		bytes_close(&spool->source);
		lseek(spool->copy.descriptor, 0, SEEK_SET);
		spool->source =
			(struct byte_reader){.place = spool->source.place, .descriptor = spool->copy.descriptor};
	}
	return stream_adopt(&spool->source, STREAM_ZIGZAG | STREAM_CONE);
}
