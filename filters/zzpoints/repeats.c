#include "filters/zzpoints/repeats.h"

struct repeats {
	struct stage stage;
	bool lenient, noted;
	struct kept_time now;
	struct point_frame seen; /* the points at this time */
	struct hash_table table; /* of their ids */
	struct point_frame fresh;
	Reals values[2];
};

static void start_time(struct repeats *repeats, const struct point_frame *frame)
{
	const size_t count = frame_count(&repeats->seen);
	time_keep(&repeats->now, &frame->time);
	if (count && repeats->table.mask < 8 * count + 64) {
		memset(repeats->table.slots, 0xff, (repeats->table.mask + 1) * sizeof *repeats->table.slots);
		repeats->table.count = 0;
	} else if (count) {
		free(repeats->table.slots);
		repeats->table = hash_table_new(count);
	}
	frame_clear(&repeats->seen);
}

static void judge_repeat(struct repeats *repeats, const struct point_frame *frame, size_t point, bool earlier_part,
			 struct span first)
{
	position_values(first, frame->place, &repeats->values[0]);
	position_values(strings_at(&frame->positions, point), frame->place, &repeats->values[1]);
	bool same = true;
	for (size_t axis = 0; axis < frame->kind.dims; axis++)
		same &= repeats->values[0].at[axis] == repeats->values[1].at[axis];
	if (same)
		return;
	const struct span id = strings_at(&frame->ids, point);
	if ((!repeats->lenient || frame->kind.counted) && !(frame->simulated && earlier_part))
		fail_at(frame->place, "point %s is in two places at one time%s", SHOWN(id),
			frame->kind.advice && !frame->simulated ? frame->kind.advice : "");
	if (!repeats->noted)
		report_note(frame->place,
			    "point %s is in two places at one time; keeping the first, here and in any later case",
			    SHOWN(id));
	repeats->noted = true;
}

static void take(struct stage *stage, const struct point_frame *frame)
{
	struct repeats *repeats = (struct repeats *)stage;
	if (time_order(&frame->time, &repeats->now))
		start_time(repeats, frame);
	if (frame->distinct || frame->kind.anonymous) {
		stage_pass(stage, frame);
		return;
	}
	const size_t before = frame_count(&repeats->seen);
	for (size_t i = 0; i < frame_count(frame); i++) {
		const struct span id = strings_at(&frame->ids, i);
		const uint32_t hash = span_hash(id),
			       found = strings_find(&repeats->seen.ids, &repeats->table, id, hash);
		if (found != NONE) {
			judge_repeat(repeats, frame, i, found < before, strings_at(&repeats->seen.positions, found));
			continue;
		}
		hash_table_insert(&repeats->table, hash,
				  narrow_index(frame_count(&repeats->seen), "points in a frame"));
		frame_put_typed(&repeats->seen, strings_at(&frame->positions, i));
		frame_end_point(&repeats->seen, id);
	}
	if (frame_count(&repeats->seen) == before + frame_count(frame)) {
		stage_pass(stage, frame);
		return;
	}
	frame_start_like(&repeats->fresh, frame);
	for (size_t i = before; i < frame_count(&repeats->seen); i++) {
		frame_put_typed(&repeats->fresh, strings_at(&repeats->seen.positions, i));
		frame_end_point(&repeats->fresh, strings_at(&repeats->seen.ids, i));
	}
	if (frame_count(&repeats->fresh))
		stage_pass(stage, &repeats->fresh);
}

static void finish(struct stage *stage)
{
	struct repeats *repeats = (struct repeats *)stage;
	free(repeats->now.text.at);
	frame_free(&repeats->seen);
	free(repeats->table.slots);
	frame_free(&repeats->fresh);
	free(repeats->values[0].at);
	free(repeats->values[1].at);
}

struct stage *repeats_new(bool lenient, struct stage *next)
{
	struct repeats *repeats = stage_new(sizeof *repeats, (struct stage){take, finish, next});
	repeats->lenient = lenient;
	repeats->table = hash_table_new(1);
	return &repeats->stage;
}
