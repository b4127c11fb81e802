#include "filters/zzpoints/piece.h"

struct piece_stage {
	struct stage stage;
	struct wanted_frames *wanted;
	struct kept_time now; /* as it came */
	struct kept_time shown;
	struct point_frame opening; /* the latest frame that is not after the piece's start, if `holds` */
	Text box;
	bool holds;
};

static void hold_points(struct piece_stage *piece, const struct point_frame *frame)
{
	if (!piece->holds || !frame_count(&piece->opening)) {
		frame_start_like(&piece->opening, frame);
		piece->box.count = 0;
		if (frame->box.length)
			put_span(&piece->box, frame->box);
	}
	piece->holds = true;
	for (size_t i = 0; i < frame_count(frame); i++) {
		frame_put_typed(&piece->opening, strings_at(&frame->positions, i));
		frame_end_point(&piece->opening, strings_at(&frame->ids, i));
	}
}

static void pass_opening(struct piece_stage *piece)
{
	if (!piece->holds)
		return;
	piece->opening.time = piece->shown.time;
	piece->opening.box = text_span(&piece->box);
	piece->holds = false;
	stage_pass(&piece->stage, &piece->opening);
}

static void start_time(struct piece_stage *piece, const struct decimal *time)
{
	struct wanted_frames *wanted = piece->wanted;
	const struct decimal shown = wanted->renumber ? decimal_of((int64_t)wanted->numbered++) : *time;
	if (piece_side(&wanted->piece, &shown) != BEFORE_PIECE)
		pass_opening(piece);
	piece->holds = false;
	wanted->complete = piece->shown.set && piece_ends_by(&wanted->piece, &piece->shown.time);
	time_keep(&piece->now, time);
	time_keep(&piece->shown, &shown);
}

static void take(struct stage *stage, const struct point_frame *frame)
{
	struct piece_stage *piece = (struct piece_stage *)stage;
	struct point_frame shown = *frame;
	if (time_order(&frame->time, &piece->now))
		start_time(piece, &frame->time);
	shown.time = piece->shown.time;
	if (piece->wanted->complete)
		return;
	if (piece_side(&piece->wanted->piece, &shown.time) == BEFORE_PIECE)
		hold_points(piece, frame);
	else
		stage_pass(stage, &shown);
}

static void finish(struct stage *stage)
{
	struct piece_stage *piece = (struct piece_stage *)stage;
	pass_opening(piece);
	free(piece->now.text.at);
	free(piece->shown.text.at);
	frame_free(&piece->opening);
	free(piece->box.at);
}

struct stage *piece_new(struct wanted_frames *wanted, struct stage *next)
{
	if (!wanted->piece.given && !wanted->renumber)
		return next;
	struct piece_stage *piece = stage_new(sizeof *piece, (struct stage){take, finish, next});
	piece->wanted = wanted;
	return &piece->stage;
}
