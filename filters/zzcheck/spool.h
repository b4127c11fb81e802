/* The reference, which is read last. If it is a pipe, it is copied to a temporary file meanwhile, since
 * the stages that make the apex stream may be waiting for the same writer. */
#ifndef ZZCHECK_SPOOL_H
#define ZZCHECK_SPOOL_H

#include "common/base/temporary.h"
#include "common/base/threads.h"
#include "formats/streams/stream.h"

struct spool {
	struct byte_reader source;
	struct background background;
	bool copies;
	struct temporary copy;
};

void spool_start(struct spool *spool, const char *path);
struct stream *spool_finish(struct spool *spool);

#endif
