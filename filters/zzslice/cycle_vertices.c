#include "filters/zzslice/cycle_vertices.h"

#include "common/base/sort.h"
#include "common/text/label.h"

static int by_vertex(const void *vertices, uint32_t a, uint32_t b)
{
	return vertex_compare(((const struct span *)vertices)[a], ((const struct span *)vertices)[b]);
}

void list_vertices(struct cycle_vertices *vertices, const struct slicer *slicer, const Chain *cycle)
{
	vertices->listed.count = vertices->order.count = 0;
	for (size_t i = 0; i < cycle->count; i++)
		for (struct span rest = slicer_label(slicer, cycle->at[i].index); rest.length;) {
			PUSH(vertices->order, narrow_index(vertices->listed.count, "vertices in one cycle"));
			spans_add(&vertices->listed, span_cut(&rest, ','));
		}
	sort_indices(vertices->order.at, vertices->order.count, by_vertex, vertices->listed.at);
}

void cycle_vertices_free(struct cycle_vertices *vertices)
{
	free(vertices->listed.at);
	free(vertices->order.at);
}
