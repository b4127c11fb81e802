/* The simplices alive at one step, found by their vertices. Each step is checked, and each
 * insertion makes a new cell of a cone.
 *
 * Steps are queued, and a second thread takes each full queue while the next one is read. It looks
 * ahead in the queue to hide the cache misses of a large complex. */
#ifndef TOPOLOGY_STEP_QUEUE_H
#define TOPOLOGY_STEP_QUEUE_H

#include "common/topology/cone.h"

struct step_queue;

/* Until it is closed, the cone's cells are out of bounds, and a failure on this thread first checks
 * the queued steps, which come from earlier lines. */
struct step_queue *step_queue_open(struct cone *cone, const char *file, unsigned threads);

/* Queues a step. Its vertices are separated by spaces, in a tidy line. */
void step_queue_add(struct step_queue *queue, bool inserts, struct span vertices, size_t line);

/* Checks what is still queued, and frees all but the cone. */
void step_queue_close(struct step_queue *queue);

#endif
