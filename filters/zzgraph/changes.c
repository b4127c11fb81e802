#include "filters/zzgraph/changes.h"

void announce_move(struct next_cut *cut, struct flag_zigzag *flag, const struct decimal *time)
{
	static const struct decimal halves[] = {{.units = 5, .exponent = -1}, {.units = 5, .exponent = -1}};
	const struct transition *transition = flag->transition;
	if (!cut->every.text || (cut->time.text && decimal_compare(time, &cut->time) < 0))
		return;
	struct arena texts = {0};
	struct decimal earliest = *time;
	if (transition->midpoints && transition->started &&
	    !decimal_combine(&texts, 2, (const struct decimal[]){transition->last, *time}, halves, &earliest))
		earliest = transition->last;
	if (!cut->time.text || decimal_compare(&earliest, &cut->time) >= 0) {
		const struct decimal passed = decimal_floor(&texts, &earliest, &cut->every);
		const struct decimal next = decimal_add(&texts, &passed, 1, &cut->every);
		if (cut->time.text)
			zigzag_announce_time(&flag->writer, &earliest);
		cut->time = decimal_copy(&cut->text, &next);
	}
	arena_free(&texts);
}
