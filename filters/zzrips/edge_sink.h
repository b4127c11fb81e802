/* Edges that several threads find, gathered in one list through a small buffer for each. */
#ifndef ZZRIPS_EDGE_SINK_H
#define ZZRIPS_EDGE_SINK_H

#include "common/topology/edge.h"

#include <pthread.h>
#include <stdatomic.h>

struct edge_sink {
	Edges *edges;
	size_t most;
	atomic_bool overflowed; /* there are more than the most, so the search may stop */
	pthread_mutex_t lock;
};

struct edge_buffer {
	struct edge_sink *sink;
	size_t count;
	struct edge edges[1024];
};

void buffer_flush(struct edge_buffer *buffer);

static inline void buffer_add(struct edge_buffer *buffer, uint32_t a, uint32_t b)
{
	buffer->edges[buffer->count++] = edge_between(a, b);
	if (buffer->count == COUNT_OF(buffer->edges))
		buffer_flush(buffer);
}

#endif
