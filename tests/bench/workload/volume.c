/* A level passing through a sum of waves on a grid of tetrahedra. A simplex is alive while some
 * tetrahedron on it meets the level. */
#include "common/base/sort.h"
#include "common/text/name_table.h"
#include "tests/bench/workload/workload.h"

struct volume {
	double *values;
	struct names simplices; /* each name is the bytes of a simplex's vertices */
	ARRAY(int32_t) levels;	/* for each simplex, where it enters and where it leaves */
};

static void add_tetrahedron(struct volume *volume, const Vertex *corners)
{
	double low = HUGE_VAL, high = -HUGE_VAL;
	for (size_t i = 0; i < 4; i++) {
		low = fmin(low, volume->values[corners[i]]);
		high = fmax(high, volume->values[corners[i]]);
	}
	for (unsigned subset = 1; subset < 16; subset++) {
		Vertex face[4];
		size_t size = 0;
		for (unsigned i = 0; i < 4; i++)
			if (subset >> i & 1)
				face[size++] = corners[i];
		const size_t entry = 2 * (size_t)names_add(&volume->simplices,
							   (struct span){(const char *)face, size * sizeof *face});
		if (entry == volume->levels.count) {
			APPEND(volume->levels, (int32_t){INT32_MAX});
			APPEND(volume->levels, (int32_t){INT32_MIN});
		}
		volume->levels.at[entry] = MIN(volume->levels.at[entry], (int32_t)(1e6 * low));
		volume->levels.at[entry + 1] = MAX(volume->levels.at[entry + 1], (int32_t)(1e6 * high));
	}
}

static size_t event_simplex(const struct volume *volume, uint32_t event, Vertex *vertices)
{
	const struct span bytes = names_at(&volume->simplices, event / 2);
	memcpy(vertices, bytes.at, bytes.length);
	return bytes.length / sizeof *vertices;
}

/* At one level, entries by rising size, and then exits by falling size. */
static int by_event(const void *context, uint32_t a, uint32_t b)
{
	const struct volume *volume = context;
	Vertex left[4] = {0}, right[4] = {0};
	int order = ORDER(volume->levels.at[a], volume->levels.at[b]);
	if (order)
		return order;
	const size_t left_size = event_simplex(volume, a, left), right_size = event_simplex(volume, b, right);
	order = ORDER(a % 2 ? 9 - left_size : left_size, b % 2 ? 9 - right_size : right_size);
	for (size_t i = 0; !order && i < 4; i++)
		order = ORDER(left[i], right[i]);
	return order;
}

static void add_wave(struct workload *work, double *values)
{
	const size_t side = work->size;
	double slopes[3];
	for (size_t i = 0; i < 3; i++)
		slopes[i] = 0.3 * random_gauss(&work->random);
	const double phase = TAU * random_uniform(&work->random);
	for (size_t z = 0; z < side; z++)
		for (size_t y = 0; y < side; y++)
			for (size_t x = 0; x < side; x++)
				*values++ += sin(slopes[0] * (double)x + slopes[1] * (double)y + slopes[2] * (double)z +
						 phase);
}

void make_volume(struct workload *work)
{
	const Vertex side = work->size, strides[] = {1, side, side * side};
	struct volume volume = {.values = NEW(double, (size_t)side *side *side)};
	for (uint32_t wave = 0; wave < work->length; wave++)
		add_wave(work, volume.values);
	for (Vertex corner = 0; corner < side * side * (side - 1); corner++)
		for (size_t first = 0; first < 3 && corner % side < side - 1 && corner / side % side < side - 1;
		     first++)
			for (size_t turn = 1; turn < 3; turn++)
				add_tetrahedron(&volume,
						(const Vertex[]){corner, corner + strides[first],
								 corner + strides[first] + strides[(first + turn) % 3],
								 corner + 1 + side + side * side});
	uint32_t *events = sorted_order(volume.levels.count, by_event, &volume);
	for (size_t i = 0; i < volume.levels.count; i++) {
		Vertex vertices[4];
		if (!i || volume.levels.at[events[i]] != volume.levels.at[events[i - 1]])
			write_tick(work, volume.levels.at[events[i]]);
		write_simplex(events[i] % 2 ? 'd' : 'i', vertices, event_simplex(&volume, events[i], vertices));
	}
	free(events);
	free(volume.values);
	free(volume.levels.at);
	names_free(&volume.simplices);
}
