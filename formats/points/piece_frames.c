#include "formats/points/piece_frames.h"

void piece_frames_pass_opening(struct piece_frames *piece)
{
	if (!piece->opening.frames.times.count)
		return;
	piece->listener->begin(piece->listener->context, piece->opening.frames.times.at);
	piece->listener->take(piece->listener->context, &piece->opening);
	piece->opening = (struct points){0};
}

void piece_frames_begin(struct piece_frames *piece, const struct decimal *time)
{
	if (piece_side(&piece->span, time) == BEFORE_PIECE)
		return;
	piece_frames_pass_opening(piece);
	piece->listener->begin(piece->listener->context, time);
	piece->over = piece->has_all;
}

void piece_frames_take(struct piece_frames *piece, struct points *frame)
{
	piece->has_all = piece_ends_by(&piece->span, frame->frames.times.at);
	if (piece_side(&piece->span, frame->frames.times.at) != BEFORE_PIECE) {
		piece->listener->take(piece->listener->context, frame);
		return;
	}
	points_free(&piece->opening);
	piece->opening = *frame;
}
