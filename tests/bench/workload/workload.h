/* The benchmark's seeded inputs. Each kind writes its whole file. */
#ifndef WORKLOAD_WORKLOAD_H
#define WORKLOAD_WORKLOAD_H

#include "common/text/output.h"
#include "tests/helpers/random.h"

struct workload {
	uint32_t size, length;
	Random random;
	bool timed;
};

typedef void Maker(struct workload *work);

void write_tick(const struct workload *work, long time);

/* A line of a plain FastZigzag file. The vertices rise. */
void write_simplex(char tag, const Vertex *vertices, size_t count);

/* Zigzags of flag complexes. */
Maker make_graph, make_swarm, make_layers, make_oscrips, make_updown;

/* The zigzag of a level passing through a volume. */
Maker make_volume;

/* Raw data for the front ends. */
Maker make_contacts, make_points, make_mesh, make_video, make_crowd;

/* Points of the unit square that wander, each a tenth of `reach` a frame. */
struct swarm {
	double *places, *headings, reach;
};

struct swarm swarm_new(struct workload *work);
void swarm_move(struct workload *work, struct swarm *swarm);
void swarm_free(struct swarm *swarm);

#endif
