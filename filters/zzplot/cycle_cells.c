#include "filters/zzplot/cycle_cells.h"

#include "common/time/dates.h"

#include <math.h>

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
	while (label.length) {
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
	uint64_t x = 0, y = 0;
	const bool found = span_to_count(span_cut(&vertex, '_'), 1 << 20, &x) && span_to_count(vertex, 1 << 20, &y);
	*point = (struct point){(double)x, (double)y};
	return found;
}

bool has_pixel_cells(const struct result *row)
{
	struct point first = {0}, point = {0};
	for (struct span cycle = row->cycle; cycle.length;) {
		struct span cell = take_cell(row, &cycle);
		if (!parse_pixel_corner(span_cut(&cell, ','), &first))
			return false;
		while (cell.length)
			if (!parse_pixel_corner(span_cut(&cell, ','), &point) || fabs(point.x - first.x) > 1 ||
			    fabs(point.y - first.y) > 1)
				return false;
	}
	return true;
}
