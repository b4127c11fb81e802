#include "filters/zzrips/spacing.h"

#include "common/frames/overview.h"
#include "common/text/output.h"
#include "filters/zzrips/cloud.h"

#include <math.h>

/* Links to the nearest neighbour close the first loops, and those to the twentieth fill all but the large ones. */
enum { FAR_NEIGHBOUR = 20, POINTS_A_FRAME = 64, FIRST_FRAMES = 8 };

struct spacing {
	struct box_choice *box;
	uint64_t frames;
	struct value_sample near, far; /* distances */
};

static void measure_point(struct spacing *spacing, const struct cloud *cloud, uint32_t point, double *offset)
{
	const size_t wanted = MIN((size_t)FAR_NEIGHBOUR, cloud->count / 2);
	double squares[FAR_NEIGHBOUR + 1]; /* the least, rising */
	size_t count = 0;
	for (uint32_t other = 0; other < cloud->count; other++) {
		const double square = cloud_square(cloud, point, other, offset);
		size_t place = count;
		if (square == 0)
			continue;
		for (; place && squares[place - 1] > square; place--)
			squares[place] = squares[place - 1];
		squares[place] = square;
		count += count < wanted;
	}
	if (!count)
		return;
	sample_add(&spacing->near, sqrt(squares[0]));
	sample_add(&spacing->far, sqrt(squares[count - 1]));
}

/* Of the later frames, ever fewer are measured. */
static void measure_frame(struct spacing *spacing, const struct points *points, size_t frame)
{
	const uint64_t number = spacing->frames++;
	const size_t first = points->starts.at[frame], count = points->starts.at[frame + 1] - first;
	if (!overview_suggests() || number % bit(highest_bit(number / FIRST_FRAMES + 1)))
		return;
	const double **positions = NEW(const double *, count);
	double *offset = NEW(double, points->dims);
	const struct cloud cloud = {points->dims, count, positions, box_of_frame(spacing->box, points, frame)};
	for (size_t i = 0; i < count; i++)
		positions[i] = member_position(points, &points->members.at[first + i]);
	for (size_t i = 0; i < count; i += count / POINTS_A_FRAME + 1)
		measure_point(spacing, &cloud, (uint32_t)i, offset);
	free(positions);
	free(offset);
}

static void begin_frame(void *context, const struct decimal *time)
{
	(void)context;
	(void)time;
}

static void take_frames(void *context, struct points *points)
{
	for (size_t i = 0; i < points->frames.times.count; i++)
		measure_frame(context, points, i);
	points_free(points);
}

int read_for_overview(struct operands files, struct point_options *input, struct box_choice *box, bool stream)
{
	struct spacing spacing = {.box = box};
	struct points points = {0};
	if (stream)
		points_stream(files, input, &(struct piece_span){0},
			      &(struct frame_listener){begin_frame, take_frames, &spacing});
	else
		points_read(&points, files, input);
	take_frames(&spacing, &points);
	const double near = sample_quantile(&spacing.near, 0.5), far = sample_quantile(&spacing.far, 0.5);
	if (spacing.near.seen)
		overview_suggest("--radius", near, MAX(far, 2 * near), false);
	free(spacing.near.kept.at);
	free(spacing.far.kept.at);
	return output_finish();
}
