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
