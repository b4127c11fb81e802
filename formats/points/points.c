#include "formats/points/points.h"

void points_free(struct points *points)
{
	free(points->coordinates.at);
	timeline_free(&points->frames);
	free(points->starts.at);
	free(points->members.at);
	names_free(&points->names);
	for (size_t i = 0; i < points->boxes.count; i++)
		box_free(points->boxes.at[i].box);
	free(points->boxes.at);
	free(points->box_of.at);
}

size_t points_frame_at(const struct points *points, const struct decimal *time)
{
	size_t low = 0, high = points->frames.times.count - 1;
	while (low < high) {
		const size_t middle = (low + high + 1) / 2;
		if (decimal_compare(&points->frames.times.at[middle], time) <= 0)
			low = middle;
		else
			high = middle - 1;
	}
	return low;
}

static const struct member *find_member(const struct points *points, size_t frame, Vertex vertex)
{
	if (frame >= points->frames.times.count)
		return NULL;
	for (size_t low = points->starts.at[frame], high = points->starts.at[frame + 1]; low < high;) {
		const size_t middle = (low + high) / 2;
		if (points->members.at[middle].vertex == vertex)
			return &points->members.at[middle];
		if (points->members.at[middle].vertex < vertex)
			low = middle + 1;
		else
			high = middle;
	}
	return NULL;
}

const struct member *points_locate(const struct points *points, struct span name, const struct decimal *time,
				   struct place place)
{
	const Vertex vertex = names_find(&points->names, name);
	const size_t frame = points_frame_at(points, time), tries[] = {frame, frame + 1, frame - 1};
	for (size_t i = 0; i < COUNT_OF(tries); i++) {
		const struct member *member = find_member(points, tries[i], vertex);
		if (member)
			return member;
	}
	fail_at(place,
		"the points have no '%s' at this time: give the --points, --columns and --separate that zzrips had",
		SHOWN(name));
}
