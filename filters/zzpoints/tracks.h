/* The last sample of each track, in order of time. A zeroed set is empty. */
#ifndef ZZPOINTS_TRACKS_H
#define ZZPOINTS_TRACKS_H

#include "common/text/name_pool.h"
#include "filters/zzpoints/stage.h"

struct track {
	struct kept_time seen;
	Text position;
	double elapsed; /* these two are for the owner's use */
	uint64_t next_frame;
	uint32_t older, newer;
};

struct tracks {
	struct name_pool ids;
	ARRAY(struct track) all; /* by the number of the id */
	uint32_t oldest, newest; /* if there are any */
	size_t count;
};

/* Makes this track the newest, and returns its number. If the id is new, `seen` is not set. */
uint32_t tracks_touch(struct tracks *tracks, struct span id);
void track_record(struct track *track, const struct decimal *time, struct span position);
void tracks_drop_oldest(struct tracks *tracks);
void tracks_free(struct tracks *tracks);

/* The sign of the track's age at this time, less the length. */
static inline int track_compare_age(const struct track *track, const struct decimal *now, const struct decimal *length)
{
	return decimal_compare_gaps(now, &track->seen.time, length, &(struct decimal){0});
}

#endif
