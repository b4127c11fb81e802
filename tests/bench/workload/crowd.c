/* Walkers who press from a room, where y is positive, through a door at the origin. Lengths are in metres. */
#include "tests/bench/workload/workload.h"

#define BODY 0.45   /* two who are nearer push each other away */
#define DOOR 0.25   /* half its width */
#define STRIDE 0.01 /* in a frame, towards the door and at random */
#define EXIT (-1.0) /* where a walker is gone */

struct walker {
	double x, y;
};

static void walk(struct workload *work, const struct walker *walkers, struct walker *own)
{
	const double way = sqrt(own->x * own->x + (own->y - 2 * EXIT) * (own->y - 2 * EXIT));
	double x = own->x + STRIDE * (random_uniform(&work->random) - 0.5 - own->x / way);
	double y = own->y + STRIDE * (random_uniform(&work->random) - 0.5 - (own->y - 2 * EXIT) / way);
	for (const struct walker *other = walkers; other < walkers + work->size; other++) {
		const double across = own->x - other->x, along = own->y - other->y,
			     gap = sqrt(across * across + along * along);
		if (other->y > EXIT && gap > 0 && gap < BODY) {
			x += (BODY - gap) / gap * across / 4;
			y += (BODY - gap) / gap * along / 4;
		}
	}
	own->x = own->y < 0 ? MAX(MIN(x, DOOR), -DOOR) : x;
	own->y = fabs(own->x) > DOOR ? MAX(y, 0) : y;
}

/* SIZE walkers for LENGTH frames, or until all are gone, as rows of id, t, x and y. */
void make_crowd(struct workload *work)
{
	struct walker *walkers = NEW(struct walker, work->size);
	const double room = 1.5 * BODY * sqrt(work->size);
	for (struct walker *own = walkers; own < walkers + work->size; own++) {
		own->x = room * (random_uniform(&work->random) - 0.5);
		own->y = room * random_uniform(&work->random);
	}
	for (uint32_t frame = 0; frame < work->length; frame++) {
		for (size_t i = 0; i < work->size; i++)
			if (walkers[i].y > EXIT) {
				walk(work, walkers, &walkers[i]);
				put_format(&output, "%zu %u %.4f %.4f\n", i, frame, walkers[i].x, walkers[i].y);
			}
		output_spill();
	}
	free(walkers);
}
