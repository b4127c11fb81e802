#include "filters/zzrips/edge_sink.h"

void buffer_flush(struct edge_buffer *buffer)
{
	struct edge_sink *sink = buffer->sink;
	pthread_mutex_lock(&sink->lock);
	if (sink->edges->count + buffer->count > sink->most) {
		sink->overflowed = true;
	} else {
		RESERVE(*sink->edges, buffer->count);
		memcpy(sink->edges->at + sink->edges->count, buffer->edges, buffer->count * sizeof *buffer->edges);
		sink->edges->count += buffer->count;
	}
	pthread_mutex_unlock(&sink->lock);
	buffer->count = 0;
}
