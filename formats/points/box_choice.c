#include "formats/points/box_choice.h"

#include "common/base/report.h"

static void parse_box(const struct option *option, const char *value)
{
	struct box_choice *choice = option->target;
	choice->text = value;
	choice->numbers.count = 0;
	if (!box_parse(span_of(value), ',', &choice->numbers))
		option_refuse(option, value, "a length for each coordinate, such as 5,5,0");
}

struct option box_option(struct box_choice *choice)
{
	return (struct option){"box", "X,Y,...",
			       "the points are in a periodic box with these lengths; 0 for an open axis", parse_box,
			       choice};
}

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

/* A simulation in the plane has a thin box, which does no harm. */
static double shortest_way_round(const struct box *box, const struct points *points, size_t frame)
{
	const size_t first = points->starts.at[frame], end = points->starts.at[frame + 1];
	bool *flat = NEW(bool, points->dims);
	for (size_t axis = 0; end > first + 1 && axis < points->dims; axis++) {
		flat[axis] = true;
		for (size_t i = first + 1; flat[axis] && i < end; i++)
			flat[axis] = member_position(points, &points->members.at[i])[axis] ==
				     member_position(points, &points->members.at[first])[axis];
	}
	const double shortest = box_shortest_within(box, flat);
	free(flat);
	return shortest;
}

void note_large_radius(struct box_choice *choice, const struct points *points, size_t frame, double radius, int dim,
		       bool balls)
{
	const struct box *box = box_of_frame(choice, points, frame);
	const double reach = radius * (dim > 1 && !balls ? 3 : 2);
	if (choice->noted || !box || reach < box->shortest)
		return;
	const double shortest = shortest_way_round(box, points, frame);
	const bool half = 2 * radius >= shortest;
	if (reach < shortest)
		return;
	choice->noted = true;
	report_note((struct place){0},
		    "at time %s the radius %g is too large for the box, which repeats after %g: from %s of that on, %s",
		    SHOWN(decimal_text(&points->frames.times.at[frame])), balls ? radius / 2 : radius, shortest,
		    balls  ? "a quarter"
		    : half ? "half"
			   : "a third",
		    half ? "two points can be near both ways round, and get only one edge"
			 : "a triangle can wrap around the box, and fill a loop that goes round it");
}

void box_choice_free(struct box_choice *choice)
{
	free(choice->numbers.at);
	box_free(choice->box);
}
