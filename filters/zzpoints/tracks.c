#include "filters/zzpoints/tracks.h"

static void unlink_track(struct tracks *tracks, uint32_t number)
{
	const struct track *track = &tracks->all.at[number];
	*(track->older == NONE ? &tracks->oldest : &tracks->all.at[track->older].newer) = track->newer;
	*(track->newer == NONE ? &tracks->newest : &tracks->all.at[track->newer].older) = track->older;
	tracks->count--;
}

uint32_t tracks_touch(struct tracks *tracks, struct span id)
{
	const uint32_t number = pool_add(&tracks->ids, id);
	while (number >= tracks->all.count)
		APPEND(tracks->all, (struct track){0});
	struct track *track = &tracks->all.at[number];
	if (track->seen.set)
		unlink_track(tracks, number);
	track->older = tracks->count ? tracks->newest : NONE;
	track->newer = NONE;
	*(tracks->count ? &tracks->all.at[tracks->newest].newer : &tracks->oldest) = number;
	tracks->newest = number;
	tracks->count++;
	return number;
}

void track_record(struct track *track, const struct decimal *time, struct span position)
{
	time_keep(&track->seen, time);
	track->position.count = 0;
	put_span(&track->position, position);
}

void tracks_drop_oldest(struct tracks *tracks)
{
	const uint32_t number = tracks->oldest;
	unlink_track(tracks, number);
	tracks->all.at[number].seen.set = false;
	pool_remove(&tracks->ids, number);
}

void tracks_free(struct tracks *tracks)
{
	for (size_t i = 0; i < tracks->all.count; i++) {
		free(tracks->all.at[i].seen.text.at);
		free(tracks->all.at[i].position.at);
	}
	free(tracks->all.at);
	pool_free(&tracks->ids);
}
