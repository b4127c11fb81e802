#include "filters/zzrips/links.h"

struct linked_cloud link_cloud(const struct cloud *cloud, const Edges *graph)
{
	const size_t stride = cloud->box ? cloud->dims : 0;
	size_t *starts = NEW(size_t, cloud->count + 2);
	struct link *links = NEW(struct link, 2 * graph->count);
	double *offsets = NEW(double, stride * graph->count + cloud->dims);
	for (size_t i = 0; i < graph->count; i++) {
		starts[graph->at[i].u + 2]++;
		starts[graph->at[i].v + 2]++;
	}
	for (size_t point = 0; point < cloud->count; point++)
		starts[point + 2] += starts[point + 1];
	for (uint32_t i = 0; i < graph->count; i++) {
		const struct edge edge = graph->at[i];
		const double square = cloud_square(cloud, edge.u, edge.v, offsets + i * stride);
		links[starts[edge.u + 1]++] = (struct link){square, edge.v, i};
		links[starts[edge.v + 1]++] = (struct link){square, edge.u, i};
	}
	return (struct linked_cloud){cloud, starts, links, offsets};
}

void linked_cloud_free(struct linked_cloud *linked)
{
	free(linked->starts);
	free(linked->links);
	free(linked->offsets);
}

void list_offsets(const struct linked_cloud *linked, uint32_t point, double scale, Reals *offsets)
{
	const struct cloud *cloud = linked->cloud;
	const double *origin = cloud->positions[point];
	RESIZE(*offsets, link_count(linked, point) * cloud->dims);
	double *next = offsets->at;
	for (const struct link *link = links_of(linked, point); link < links_of(linked, point + 1); link++) {
		const double factor = link->point < point ? -scale : scale;
		for (size_t axis = 0; axis < cloud->dims; axis++)
			*next++ = cloud->box ? factor * linked->offsets[link->edge * cloud->dims + axis]
					     : scale * (cloud->positions[link->point][axis] - origin[axis]);
	}
}
