#include "filters/zzpoints/hold.h"

#include "filters/zzpoints/tracks.h"

struct hold {
	struct stage stage;
	struct decimal length;
	struct tracks tracks;
	struct kept_time now;
	Text box;
	struct arena texts;
	struct point_frame frame;
};

/* The age of the oldest track against the length; negative if there is none. */
static int compare_oldest(const struct hold *hold, const struct decimal *time)
{
	return hold->tracks.count ? track_compare_age(&hold->tracks.all.at[hold->tracks.oldest], time, &hold->length)
				  : -1;
}

static void pass_frame(struct hold *hold, const struct decimal *time)
{
	struct tracks *tracks = &hold->tracks;
	while (compare_oldest(hold, time) >= 0)
		tracks_drop_oldest(tracks);
	frame_clear(&hold->frame);
	hold->frame.time = *time;
	hold->frame.box = text_span(&hold->box);
	hold->frame.distinct = true;
	for (uint32_t i = tracks->count ? tracks->oldest : NONE; i != NONE; i = tracks->all.at[i].newer) {
		frame_put_typed(&hold->frame, text_span(&tracks->all.at[i].position));
		frame_end_point(&hold->frame, pool_at(&tracks->ids, i));
	}
	stage_pass(&hold->stage, &hold->frame);
}

/* Passes on the current frame, and one for each moment before `time` at which a point leaves. */
static void advance(struct hold *hold, const struct decimal *time)
{
	pass_frame(hold, &hold->now.time);
	while (compare_oldest(hold, time) > 0) {
		arena_clear(&hold->texts);
		const struct decimal end = decimal_add(
			&hold->texts, &hold->tracks.all.at[hold->tracks.oldest].seen.time, 1, &hold->length);
		pass_frame(hold, &end);
	}
}

static void take(struct stage *stage, const struct point_frame *frame)
{
	struct hold *hold = (struct hold *)stage;
	if (time_order(&frame->time, &hold->now)) {
		if (hold->now.set)
			advance(hold, &frame->time);
		time_keep(&hold->now, &frame->time);
		frame_start_like(&hold->frame, frame);
	}
	if (frame_count(frame) || frame->box.length)
		hold->box.count = 0;
	if (frame->box.length)
		put_span(&hold->box, frame->box);
	for (size_t i = 0; i < frame_count(frame); i++) {
		const uint32_t number = tracks_touch(&hold->tracks, strings_at(&frame->ids, i));
		track_record(&hold->tracks.all.at[number], &frame->time, strings_at(&frame->positions, i));
	}
}

static void finish(struct stage *stage)
{
	struct hold *hold = (struct hold *)stage;
	if (hold->now.set)
		pass_frame(hold, &hold->now.time);
	tracks_free(&hold->tracks);
	free(hold->now.text.at);
	free(hold->box.at);
	arena_free(&hold->texts);
	frame_free(&hold->frame);
}

struct stage *hold_new(struct decimal length, struct stage *next)
{
	struct hold *hold = stage_new(sizeof *hold, (struct stage){take, finish, next});
	hold->length = length;
	return &hold->stage;
}
