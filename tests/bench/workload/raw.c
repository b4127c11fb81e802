/* Files as the front ends' users have them. */
#include "tests/bench/workload/workload.h"

enum { HOLES = 12 };

struct swarm swarm_new(struct workload *work)
{
	const struct swarm swarm = {NEW(double, 2 * (size_t)work->size), NEW(double, work->size),
				    sqrt(3.2 / work->size)};
	for (size_t i = 0; i < work->size; i++) {
		swarm.places[2 * i] = random_uniform(&work->random);
		swarm.places[2 * i + 1] = random_uniform(&work->random);
		swarm.headings[i] = TAU * random_uniform(&work->random);
	}
	return swarm;
}

void swarm_move(struct workload *work, struct swarm *swarm)
{
	for (size_t i = 0; i < work->size; i++) {
		const double heading = swarm->headings[i] += 0.3 * random_gauss(&work->random);
		swarm->places[2 * i] = 1 - fabs(1 - fabs(swarm->places[2 * i] + 0.1 * swarm->reach * cos(heading)));
		swarm->places[2 * i + 1] =
			1 - fabs(1 - fabs(swarm->places[2 * i + 1] + 0.1 * swarm->reach * sin(heading)));
	}
}

void swarm_free(struct swarm *swarm)
{
	free(swarm->places);
	free(swarm->headings);
}

/* The swarm as rows of id, t, x and y, scaled so that its radius is 1. */
void make_points(struct workload *work)
{
	struct swarm swarm = swarm_new(work);
	for (uint32_t frame = 0; frame < work->length; frame++) {
		swarm_move(work, &swarm);
		for (size_t i = 0; i < work->size; i++)
			put_format(&output, "%zu %u %.4f %.4f\n", i, frame, swarm.places[2 * i] / swarm.reach,
				   swarm.places[2 * i + 1] / swarm.reach);
		output_spill();
	}
	swarm_free(&swarm);
}

/* People in a ring, who meet the dozen after them; each second has ten contacts. */
void make_contacts(struct workload *work)
{
	for (uint32_t row = 0; row < work->length; row++) {
		const uint32_t person = random_below(&work->random, work->size);
		put_format(&output, "%u,p%u,p%u\n", row / 10, person,
			   (person + 1 + random_below(&work->random, 12)) % work->size);
		output_spill();
	}
}

/* A rough torus of SIZE by LENGTH quadrilaterals, as OBJ. */
void make_mesh(struct workload *work)
{
	const uint32_t around = work->size, across = work->length;
	for (uint32_t i = 0; i < around; i++)
		for (uint32_t j = 0; j < across; j++) {
			const double u = TAU * i / around, v = TAU * j / across,
				     tube = 1 + 0.002 * random_gauss(&work->random);
			put_format(&output, "v %.6f %.6f %.6f\n", (3 + tube * cos(v)) * cos(u), tube * sin(v),
				   (3 + tube * cos(v)) * sin(u));
		}
	for (uint32_t i = 0; i < around; i++)
		for (uint32_t j = 0; j < across; j++) {
			const uint32_t row = 1 + i * across, next_row = 1 + (i + 1) % around * across,
				       next = (j + 1) % across;
			put_format(&output, "f %u %u %u %u\n", row + j, next_row + j, next_row + next, row + next);
			output_spill();
		}
}

/* LENGTH raw PGM frames of SIZE by five eighths of it: dark, grainy discs drift over a bright field. */
void make_video(struct workload *work)
{
	const uint32_t width = work->size, height = width * 5 / 8;
	double holes[HOLES][5], centres[HOLES][2];
	for (size_t i = 0; i < (size_t)HOLES * 5; i++)
		holes[i / 5][i % 5] = random_uniform(&work->random);
	for (uint32_t frame = 0; frame < work->length; frame++) {
		for (size_t i = 0; i < HOLES; i++) {
			centres[i][0] = width * (0.5 + 0.45 * sin(TAU * holes[i][0] + 0.04 * holes[i][1] * frame));
			centres[i][1] = height * (0.5 + 0.45 * sin(TAU * holes[i][2] + 0.04 * holes[i][3] * frame));
		}
		put_format(&output, "P5\n%u %u\n255\n", width, height);
		for (uint32_t pixel = 0; pixel < width * height; pixel++) {
			const uint32_t x = pixel % width, y = pixel / width;
			double light = 220;
			for (size_t i = 0; i < HOLES; i++)
				light = fmin(light, 128 + 30 * (hypot(x - centres[i][0], y - centres[i][1]) -
								width * (0.02 + 0.04 * holes[i][4])));
			put_char(&output, (char)(uint8_t)(fmax(light, 30) - 25 + random_below(&work->random, 51)));
		}
		output_spill();
	}
}
