/* Which shards a stream holds: the header's key `shard`, such as 3/16 or 0+2/3. */
#ifndef STREAMS_SHARDS_H
#define STREAMS_SHARDS_H

#include "common/base/report.h"
#include "common/text/text.h"

/* The bars whose names are among `held` modulo `count`. A zeroed one is no shard, but the whole.
 * Its memory lasts as long as the program. */
struct shards {
	uint32_t count;
	const uint32_t *held; /* rising */
	size_t held_count;
};

bool shards_parse(struct span text, struct shards *shards);
void put_shards(Text *text, const struct shards *shards);

/* What is left after --shard I/N, unless N is 0. */
struct shards shards_select(struct shards shards, uint32_t shard, uint32_t count);

/* The shards of two streams together. A stream that is no shard has other bars, and changes nothing. */
struct shards shards_merge(struct shards a, struct shards b);
void shards_note_missing(const struct shards *shards, struct place place);

#endif
