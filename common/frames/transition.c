#include "common/frames/transition.h"

#include "common/base/report.h"

struct option transition_options(struct transition *transition)
{
	return shared_options("frame options",
			      (const struct option[]){
				      {"join", "union|intersection", "what lies between two frames (default union)",
				       parse_choice, &transition->join},
				      {"midpoints", NULL, "time the move into the join halfway between the frames",
				       parse_flag, &transition->midpoints},
				      {"max-cells", "N", "refuse a complex of more than N cells (default 20000000)",
				       parse_positive, &transition->max_cells},
				      {0},
			      });
}

struct decimal transition_join_time(const struct transition *transition, const struct decimal *time,
				    struct arena *texts)
{
	static const struct decimal halves[] = {{.units = 5, .exponent = -1}, {.units = 5, .exponent = -1}};
	struct decimal first = *time;
	if (transition->midpoints && transition->moves &&
	    !decimal_combine(texts, 2, (const struct decimal[]){transition->last, *time}, halves, &first))
		fail("the midpoint before time %s has too many digits", SHOWN(decimal_text(time)));
	return first;
}

void transition_move(struct transition *transition, const struct decimal *time, const struct frame_change *change,
		     void *context)
{
	struct arena texts = {0};
	const struct decimal first = transition_join_time(transition, time, &texts);
	if (transition->midpoints)
		transition->last = decimal_copy(&transition->last_text, time);
	transition->moves++;
	change->set_time(context, &first);
	if (transition->join == JOIN_UNION)
		change->insert(context, &first);
	else
		change->remove(context);
	if (transition->midpoints)
		change->set_time(context, time);
	if (transition->join == JOIN_UNION)
		change->remove(context);
	else
		change->insert(context, time);
	arena_free(&texts);
}

void transition_check_size(const struct transition *transition, size_t cells, const struct decimal *time)
{
	Text when = {0};
	if (cells <= transition->max_cells)
		return;
	put_decimal(&when, time);
	fail("at time %s the complex would pass the limit of %u cells: make it smaller%s%s, or raise --max-cells%s%s",
	     SHOWN(text_span(&when)), transition->max_cells, transition->remedy ? " with " : "",
	     transition->remedy ? transition->remedy : "", transition->doubt ? "; " : "",
	     transition->doubt ? transition->doubt : "");
}

void transition_free(struct transition *transition)
{
	if (transition->moves == 1)
		note_no_effect("join midpoints", "there is only one frame");
	free(transition->last_text.at);
}
