#include "filters/zzrips/box_choice.h"

const struct box *box_of_frame(struct box_choice *choice, const struct points *points, size_t frame)
{
	const uint32_t own = points->box_of.at[frame];
	if (!choice->text)
		return own == NONE ? NULL : points->boxes.at[own].box;
	if (!choice->made && points->starts.at[frame] < points->starts.at[frame + 1]) {
		const char *fault = box_make(&choice->box, choice->numbers.at, choice->numbers.count, points->dims);
		if (fault)
			fail_usage("--box %s %s; the points have %zu coordinates", SHOWN(span_of(choice->text)), fault,
				   points->dims);
		if (own != NONE)
			report_note((struct place){0}, "measuring in the box of --box, and skipping the column box");
		choice->made = true;
	}
	return choice->box;
}

void note_large_radius(struct box_choice *choice, const struct box *box, double radius, int dim,
		       const struct decimal *time)
{
	if (choice->noted || !box || radius * (dim > 1 ? 3 : 2) < box->shortest)
		return;
	const bool half = 2 * radius >= box->shortest;
	choice->noted = true;
	report_note((struct place){0},
		    "at time %s the radius %g is too large for the box, which repeats after %g: from %s of that on, %s",
		    SHOWN(decimal_text(time)), radius, box->shortest, half ? "half" : "a third",
		    half ? "two points can be near both ways round, and get only one edge"
			 : "a triangle can wrap around the box, and fill a loop that goes round it");
}

void box_choice_free(struct box_choice *choice)
{
	free(choice->numbers.at);
	box_free(choice->box);
}
