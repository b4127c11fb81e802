#include "filters/zzpoints/resample.h"

#include "filters/zzpoints/tracks.h"

/* A time of the grid, whose frame is still being filled. */
struct slot {
	struct kept_time time;
	double elapsed;
	struct strings ids, positions;
};

struct resampler {
	struct stage stage;
	struct resampling options;
	struct tracks tracks;
	struct kept_time first, now, next; /* `next` is the first time of the grid after `now` */
	double elapsed;			   /* from `first` to `now` */
	ARRAY(struct slot) slots;	   /* of the grid's times up to `now`; the first `passed` are done */
	size_t passed;
	bool on_grid;  /* the last slot is that of `now`, and more samples may come for it */
	uint64_t base; /* the number of the first slot's frame */
	struct arena texts;
	struct point_frame frame; /* it borrows the points of a slot */
	Reals from, to;
};

static double elapsed_at(struct resampler *resampler, const struct decimal *time)
{
	const struct decimal gap = decimal_add(&resampler->texts, time, -1, &resampler->first.time);
	return decimal_to_double(&gap);
}

static uint64_t frames_made(const struct resampler *resampler)
{
	return resampler->base + resampler->slots.count;
}

/* The first frame that some track may yet reach with its next sample. */
static uint64_t first_open_frame(const struct resampler *resampler)
{
	const struct tracks *tracks = &resampler->tracks;
	return tracks->count ? tracks->all.at[tracks->oldest].next_frame : frames_made(resampler);
}

/* Exchanges the points of the frame and the slot. */
static void exchange(struct resampler *resampler, struct slot *slot)
{
	SWAP(struct strings, resampler->frame.ids, slot->ids);
	SWAP(struct strings, resampler->frame.positions, slot->positions);
}

static void place_point(struct resampler *resampler, struct slot *slot, uint32_t track, struct span position)
{
	exchange(resampler, slot);
	frame_put_typed(&resampler->frame, position);
	frame_end_point(&resampler->frame, pool_at(&resampler->tracks.ids, track));
	exchange(resampler, slot);
}

/* Passes on the frames before this one. */
static void pass_frames(struct resampler *resampler, uint64_t end)
{
	for (; resampler->base + resampler->passed < end; resampler->passed++) {
		struct slot *slot = &resampler->slots.at[resampler->passed];
		exchange(resampler, slot);
		resampler->frame.time = slot->time.time;
		stage_pass(&resampler->stage, &resampler->frame);
		exchange(resampler, slot);
		strings_free(&slot->ids);
		strings_free(&slot->positions);
		free(slot->time.text.at);
	}
	if (resampler->passed && 2 * resampler->passed >= resampler->slots.count) {
		resampler->slots.count -= resampler->passed;
		memmove(resampler->slots.at, resampler->slots.at + resampler->passed,
			resampler->slots.count * sizeof *resampler->slots.at);
		resampler->base += resampler->passed;
		resampler->passed = 0;
	}
}

/* The oldest track has ended. Under --hold its last position stays for a while. */
static void end_oldest(struct resampler *resampler)
{
	const uint32_t number = resampler->tracks.oldest;
	const struct track *track = &resampler->tracks.all.at[number];
	for (uint64_t k = track->next_frame; resampler->options.hold.text && k < frames_made(resampler); k++) {
		struct slot *slot = &resampler->slots.at[k - resampler->base];
		if (track_compare_age(track, &slot->time.time, &resampler->options.hold) >= 0)
			break;
		place_point(resampler, slot, number, text_span(&track->position));
	}
	tracks_drop_oldest(&resampler->tracks);
}

/* Every sample before this time is known, and the slots of the earlier times are made. */
static void settle(struct resampler *resampler, const struct decimal *time)
{
	const struct tracks *tracks = &resampler->tracks;
	while (resampler->options.hold.text && tracks->count &&
	       track_compare_age(&tracks->all.at[tracks->oldest], time, &resampler->options.hold) > 0)
		end_oldest(resampler);
	pass_frames(resampler, first_open_frame(resampler));
}

static void add_slot(struct resampler *resampler)
{
	struct slot slot = {0};
	arena_clear(&resampler->texts);
	time_keep(&slot.time, &resampler->next.time);
	slot.elapsed = elapsed_at(resampler, &slot.time.time);
	APPEND(resampler->slots, slot);
	const struct decimal next = decimal_add(&resampler->texts, &slot.time.time, 1, &resampler->options.step);
	time_keep(&resampler->next, &next);
}

static void start_grid(struct resampler *resampler, const struct point_frame *frame)
{
	struct decimal start = decimal_floor(&resampler->texts, &frame->time, &resampler->options.step);
	if (decimal_compare(&start, &frame->time) < 0)
		start = decimal_add(&resampler->texts, &start, 1, &resampler->options.step);
	time_keep(&resampler->first, &frame->time);
	time_keep(&resampler->next, &start);
}

static void advance(struct resampler *resampler, const struct point_frame *frame)
{
	arena_clear(&resampler->texts);
	resampler->elapsed = elapsed_at(resampler, &frame->time);
	if (!(resampler->elapsed / decimal_to_double(&resampler->options.step) < resampler->options.max_frames))
		fail_at(frame->place,
			"--resample would make more than %u frames up to this time; give it a longer step, or raise "
			"--max-frames",
			resampler->options.max_frames);
	while (decimal_compare(&resampler->next.time, &frame->time) < 0) {
		settle(resampler, &resampler->next.time);
		add_slot(resampler);
	}
	settle(resampler, &frame->time);
	resampler->on_grid = !decimal_compare(&resampler->next.time, &frame->time);
	if (resampler->on_grid)
		add_slot(resampler);
	time_keep(&resampler->now, &frame->time);
}

static void interpolate(struct resampler *resampler, struct slot *slot, uint32_t number, struct span position)
{
	const struct track *track = &resampler->tracks.all.at[number];
	const double gap = resampler->elapsed - track->elapsed,
		     part = gap > 0 ? (slot->elapsed - track->elapsed) / gap : 0;
	position_values(text_span(&track->position), resampler->frame.place, &resampler->from);
	position_values(position, resampler->frame.place, &resampler->to);
	exchange(resampler, slot);
	for (size_t axis = 0; axis < resampler->from.count; axis++)
		frame_put_computed(&resampler->frame, resampler->from.at[axis] + part * (resampler->to.at[axis] -
											 resampler->from.at[axis]));
	frame_end_point(&resampler->frame, pool_at(&resampler->tracks.ids, number));
	exchange(resampler, slot);
}

static void add_sample(struct resampler *resampler, struct span id, struct span position)
{
	const uint32_t number = tracks_touch(&resampler->tracks, id);
	struct track *track = &resampler->tracks.all.at[number];
	const size_t end = resampler->slots.count - resampler->on_grid;
	if (resampler->on_grid)
		place_point(resampler, &resampler->slots.at[end], number, position);
	for (uint64_t k = track->next_frame; track->seen.set && k < resampler->base + end; k++)
		interpolate(resampler, &resampler->slots.at[k - resampler->base], number, position);
	track_record(track, &resampler->now.time, position);
	track->elapsed = resampler->elapsed;
	track->next_frame = frames_made(resampler);
}

static void take(struct stage *stage, const struct point_frame *frame)
{
	struct resampler *resampler = (struct resampler *)stage;
	if (frame->box.length && !resampler->options.ignore_box)
		fail_at(frame->place, "--resample cannot follow a point through the wall of a periodic box; for "
				      "unwrapped coordinates, --box-column no ignores the box");
	resampler->frame.kind = frame->kind;
	resampler->frame.place = frame->place;
	if (!resampler->now.set)
		start_grid(resampler, frame);
	if (!resampler->now.set || decimal_compare(&frame->time, &resampler->now.time))
		advance(resampler, frame);
	for (size_t i = 0; i < frame_count(frame); i++)
		add_sample(resampler, strings_at(&frame->ids, i), strings_at(&frame->positions, i));
	pass_frames(resampler, MIN(first_open_frame(resampler), frames_made(resampler) - resampler->on_grid));
}

static void finish(struct stage *stage)
{
	struct resampler *resampler = (struct resampler *)stage;
	if (!frames_made(resampler))
		fail_at((struct place){resampler->frame.place.file, 0},
			"no multiple of the step of --resample lies between the first time and the last");
	while (resampler->tracks.count)
		end_oldest(resampler);
	pass_frames(resampler, frames_made(resampler));
	tracks_free(&resampler->tracks);
	free(resampler->first.text.at);
	free(resampler->now.text.at);
	free(resampler->next.text.at);
	free(resampler->slots.at);
	arena_free(&resampler->texts);
	free(resampler->from.at);
	free(resampler->to.at);
}

struct stage *resample_new(struct resampling options, struct stage *next)
{
	struct resampler *resampler = stage_new(sizeof *resampler, (struct stage){take, finish, next});
	resampler->options = options;
	resampler->frame.distinct = true;
	return &resampler->stage;
}
