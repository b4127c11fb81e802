#include "filters/zzlevel/sweep.h"

/* The first vertex above the start of a piece. */
static uint32_t first_turn(const struct swept_space *space, const struct piece_span *piece)
{
	size_t low = 0;
	for (size_t high = space->turns; low < high;) {
		const size_t middle = (low + high) / 2;
		const struct decimal value = space->value(space->context, middle);
		if (piece_side(piece, &value) == BEFORE_PIECE)
			low = middle + 1;
		else
			high = middle;
	}
	return (uint32_t)low;
}

int write_sweep(const struct swept_space *space, int max_dim, struct chapters chapters)
{
	const uint32_t first = first_turn(space, &chapters.piece);
	struct kept_time now = {0};
	struct passage passage;
	passage_open(&passage, space->complex, space->solid, max_dim, chapters);
	passage_begin(&passage, NONE);
	space->add_level(space->context, &passage, first);
	passage_write(&passage);
	for (uint32_t turn = first; turn < space->turns && !zigzag_is_over(&passage.writer); turn++) {
		const struct decimal value = space->value(space->context, turn);
		if (time_order(&value, &now)) {
			time_keep(&now, &value);
			zigzag_set_time(&passage.writer, &value);
		}
		if (space->add_star(space->context, &passage, turn))
			passage_write(&passage);
	}
	free(now.text.at);
	return passage_finish(&passage);
}
