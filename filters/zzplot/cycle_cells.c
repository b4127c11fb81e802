#include "filters/zzplot/cycle_cells.h"

#include "common/time/dates.h"

/* In a tube, a term is COEF:LABEL@TIMES. A label may itself hold an '@'. */
static struct span take_term(const struct result *row, struct span *cycle, struct span *times)
{
	const struct span term = span_cut(cycle, ' ');
	struct span label = term;
	uint64_t coef = 0;
	times->length = 0;
	if (!span_to_count(span_cut(&label, ':'), INT32_MAX, &coef) || !label.length)
		return term;
	for (size_t i = label.length - 1; result_is_tube(row) && i > 0; i--)
		if (label.at[i] == '@') {
			*times = span_between(label.at + i + 1, label.at + label.length);
			return (struct span){label.at, i};
		}
	return label;
}

struct span take_cell(const struct result *row, struct span *cycle)
{
	struct span times = span_of("");
	return take_term(row, cycle, &times);
}

static struct decimal parse_tube_time(struct cell_walk *walk, struct span text)
{
	struct decimal time = {0};
	if (!time_or_date_parse(&walk->texts, span_is(text, "inf") ? span_of("1e300") : text, &time))
		fail_at((struct place){walk->results->file, walk->row->line},
			"expected a time after a tube's '@', not '%s'", SHOWN(text));
	return time;
}

/* A cell on the seam of a periodic grid is drawn at the far side, under the names that its corners would have there. */
static struct span name_at_far_side(struct cell_walk *walk, struct span label)
{
	struct grid_cell cell;
	if (!walk->squares || !grid_cell_parse(label, &cell) || !cell.on_seam)
		return label;
	char *const start = arena_take(&walk->texts, (size_t)MOST_GRID_CORNERS * 3 * NUMBER_ROOM), *cursor = start;
	for (unsigned i = 0; i < cell.count; i++)
		for (unsigned axis = 0; axis < cell.axes; axis++) {
			cursor = emit_number(cursor, cell.corners[i][axis]);
			*cursor++ = axis + 1 < cell.axes ? '_' : ',';
		}
	return span_between(start, cursor - 1);
}

bool cell_walk_next(struct cell_walk *walk)
{
	if (!walk->rest.length) {
		free(walk->corners.at);
		arena_free(&walk->texts);
		return false;
	}
	struct span times = span_of(""), label = take_term(walk->row, &walk->rest, &times);
	const bool interval = times.length > 2 && times.at[times.length - 1] == ']' && span_accept(&times, '[');
	times.length -= interval;
	const struct decimal from = times.length ? parse_tube_time(walk, interval ? span_cut(&times, ',') : times)
						 : walk->results->timeline.times.at[walk->row->at];
	const struct decimal to = interval ? parse_tube_time(walk, times) : from;
	walk->corners.count = 0;
	for (label = name_at_far_side(walk, label); label.length;) {
		const struct corner corner = {span_cut(&label, ','), from};
		APPEND(walk->corners, corner);
	}
	if (walk->squares && walk->corners.count == 4)
		SWAP(struct corner, walk->corners.at[2], walk->corners.at[3]);
	for (size_t i = interval && walk->moving ? walk->corners.count : 0; i > 0; i--)
		APPEND(walk->corners, (struct corner){walk->corners.at[i - 1].vertex, to});
	return true;
}

bool parse_pixel_corner(struct span vertex, struct point *point)
{
	struct grid_cell cell;
	const bool found = grid_cell_parse(vertex, &cell) && cell.axes == 2 && cell.count == 1;
	*point = (struct point){cell.corners[0][0], cell.corners[0][1]};
	return found;
}

bool has_grid_cells(const struct result *row, unsigned axes)
{
	struct grid_cell cell;
	for (struct span cycle = row->cycle; cycle.length;)
		if (!grid_cell_parse(take_cell(row, &cycle), &cell) || cell.axes != axes)
			return false;
	return true;
}
