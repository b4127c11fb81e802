#include "filters/zzlevel/description.h"

#include "common/frames/overview.h"

#include <math.h>

enum { SAMPLES_FOR_SPANS = 1 << 16 };

void describe_mesh(const struct mesh *mesh, const struct decimal *values)
{
	const size_t count = mesh_vertex_count(mesh);
	for (size_t i = 0; overview_wanted() && i < count; i++)
		if (!mesh_is_missing(mesh, i))
			overview_add_time(&values[i], 1);
	if (mesh->grid_width)
		overview_describe("values", "a grid of %zu by %zu samples", mesh->grid_width, count / mesh->grid_width);
	else
		overview_describe("values", "a mesh of %s and %s", COUNTED(count, "vertex", "vertices"),
				  COUNTED(mesh->ends.count, "face", "faces"));
}

/* Only the extremes and some other samples are turned into decimals, which is slow. */
void describe_volume(const struct volume *volume)
{
	const size_t stride = volume->values.count / SAMPLES_FOR_SPANS + 1;
	struct arena texts = {0};
	double least = HUGE_VAL, most = -HUGE_VAL;
	for (size_t i = 0; overview_wanted() && i < volume->values.count; i++) {
		const double value = volume->values.at[i];
		const bool sampled = overview_only() && scramble(i) % stride == 0;
		if (!isfinite(value) || (!sampled && value >= least && value <= most))
			continue;
		least = MIN(least, value);
		most = MAX(most, value);
		arena_clear(&texts);
		const struct decimal time =
			decimal_from_real(&texts, value, volume->type.kind == 'f' && volume->type.size < 8);
		overview_add_time(&time, sampled);
	}
	arena_free(&texts);
	overview_describe("values", "a volume of %u by %u by %u samples", volume->sizes[0], volume->sizes[1],
			  volume->sizes[2]);
}
