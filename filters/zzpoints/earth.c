#include "filters/zzpoints/earth.h"

#include "common/base/angle.h"

#include <math.h>

#define MEAN_RADIUS 6371008.8
#define WGS84_RADIUS 6378137.0
#define WGS84_FLATTENING (1 / 298.257223563)
#define UNITS_PER_METRE 1e4 /* results are rounded to these */

enum { DIRECTION_DIMS = 4 };

struct earth {
	struct stage stage;
	enum earth_shape shape;
	bool oriented;
	double origin[3], axes[3][3];
	Reals values;
	struct point_frame frame;
};

/* A point's direction from the Earth's centre and its altitude, whether the frame has those or degrees. */
static void read_direction(struct earth *earth, const struct point_frame *frame, size_t point, double *direction)
{
	position_values(strings_at(&frame->positions, point), frame->place, &earth->values);
	const double *values = earth->values.at;
	if (frame->kind.dims == DIRECTION_DIMS) {
		memcpy(direction, values, DIRECTION_DIMS * sizeof *values);
		return;
	}
	if (fabs(values[0]) > 90)
		fail_at(frame->place, "the latitude %g is not between -90 and 90 degrees", values[0]);
	if (fabs(values[1]) > 360)
		fail_at(frame->place, "the longitude %g is not between -360 and 360 degrees", values[1]);
	const struct angle latitude = angle_of(values[0]), longitude = angle_of(values[1]);
	direction[0] = latitude.cosine * longitude.cosine;
	direction[1] = latitude.cosine * longitude.sine;
	direction[2] = latitude.sine;
	direction[3] = frame->kind.dims > 2 ? values[2] : 0;
}

static void make_directions(struct stage *stage, const struct point_frame *frame)
{
	struct earth *earth = (struct earth *)stage;
	if (!frame->kind.geographic) {
		stage_pass(stage, frame);
		return;
	}
	frame_start_like(&earth->frame, frame);
	earth->frame.kind.dims = DIRECTION_DIMS;
	for (size_t i = 0; i < frame_count(frame); i++) {
		double direction[DIRECTION_DIMS];
		read_direction(earth, frame, i, direction);
		for (size_t axis = 0; axis < DIRECTION_DIMS; axis++)
			frame_put_computed(&earth->frame, direction[axis]);
		frame_end_point(&earth->frame, strings_at(&frame->ids, i));
	}
	stage_pass(stage, &earth->frame);
}

static double dot(const double *a, const double *b)
{
	return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* The place, from the Earth's centre, where `up` is the vertical. */
static void locate(enum earth_shape shape, const double *up, double altitude, double *place)
{
	const double squared_eccentricity = shape == EARTH_WGS84 ? WGS84_FLATTENING * (2 - WGS84_FLATTENING) : 0;
	const double radius =
		shape == EARTH_WGS84 ? WGS84_RADIUS / sqrt(1 - squared_eccentricity * up[2] * up[2]) : MEAN_RADIUS;
	place[0] = (radius + altitude) * up[0];
	place[1] = (radius + altitude) * up[1];
	place[2] = (radius * (1 - squared_eccentricity) + altitude) * up[2];
}

static void orient(struct earth *earth, const double *up)
{
	const double across = sqrt(up[0] * up[0] + up[1] * up[1]);
	const struct angle longitude =
		across > 1e-100 ? (struct angle){up[1] / across, up[0] / across} : (struct angle){0, 1};
	const double axes[3][3] = {{-longitude.sine, longitude.cosine, 0},
				   {-up[2] * longitude.cosine, -up[2] * longitude.sine, across},
				   {up[0], up[1], up[2]}};
	memcpy(earth->axes, axes, sizeof axes);
	locate(earth->shape, up, 0, earth->origin);
	earth->oriented = true;
}

static void make_metres(struct stage *stage, const struct point_frame *frame)
{
	struct earth *earth = (struct earth *)stage;
	if (!frame->kind.geographic) {
		if (earth->shape != EARTH_DEFAULT)
			fail_at(frame->place, "--earth needs columns of latitude and longitude");
		stage_pass(stage, frame);
		return;
	}
	frame_start_like(&earth->frame, frame);
	earth->frame.kind.dims = 3;
	for (size_t i = 0; i < frame_count(frame); i++) {
		double up[DIRECTION_DIMS], place[3];
		read_direction(earth, frame, i, up);
		const double length = sqrt(dot(up, up));
		if (length < 1e-6)
			fail_at(frame->place,
				"point %s jumps to the opposite side of the Earth, so its path is unknown",
				SHOWN(strings_at(&frame->ids, i)));
		for (size_t axis = 0; axis < 3; axis++)
			up[axis] /= length;
		if (!earth->oriented)
			orient(earth, up);
		locate(earth->shape, up, up[3], place);
		for (size_t axis = 0; axis < 3; axis++)
			place[axis] -= earth->origin[axis];
		for (size_t axis = 0; axis < 3; axis++)
			frame_put_computed(&earth->frame,
					   round(dot(place, earth->axes[axis]) * UNITS_PER_METRE) / UNITS_PER_METRE);
		frame_end_point(&earth->frame, strings_at(&frame->ids, i));
	}
	stage_pass(stage, &earth->frame);
}

static void finish(struct stage *stage)
{
	struct earth *earth = (struct earth *)stage;
	free(earth->values.at);
	frame_free(&earth->frame);
}

struct stage *directions_new(struct stage *next)
{
	return stage_new(sizeof(struct earth), (struct stage){make_directions, finish, next});
}

struct stage *metres_new(enum earth_shape shape, struct stage *next)
{
	struct earth *earth = stage_new(sizeof *earth, (struct stage){make_metres, finish, next});
	earth->shape = shape;
	return &earth->stage;
}
