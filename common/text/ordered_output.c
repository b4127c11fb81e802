#include "common/text/ordered_output.h"

#include "common/text/output.h"

enum { TEXTS_A_THREAD = 2 };

/* Task i fills texts[i % size], once task i - size has been written. */
struct queue {
	Writer *writer;
	void *context;
	pthread_mutex_t lock;
	pthread_cond_t moved;
	struct entry {
		Text text;
		bool ready;
	} * entries;
	size_t size, written;
	bool writing;
};

static void fill_and_write(void *context, size_t task, unsigned worker)
{
	struct queue *queue = context;
	struct entry *entry = &queue->entries[task % queue->size];
	pthread_mutex_lock(&queue->lock);
	while (task >= queue->written + queue->size)
		pthread_cond_wait(&queue->moved, &queue->lock);
	Text text = entry->text; /* a copy, so that workers share no cache line */
	pthread_mutex_unlock(&queue->lock);

	queue->writer(queue->context, task, worker, &text);

	pthread_mutex_lock(&queue->lock);
	*entry = (struct entry){text, true};
	while (!queue->writing && (entry = &queue->entries[queue->written % queue->size])->ready) {
		queue->writing = true;
		pthread_mutex_unlock(&queue->lock);
		output_take(&entry->text);
		pthread_mutex_lock(&queue->lock);
		entry->ready = queue->writing = false;
		queue->written++;
		pthread_cond_broadcast(&queue->moved);
	}
	pthread_mutex_unlock(&queue->lock);
}

void parallel_write(unsigned threads, size_t count, Writer *writer, void *context)
{
	struct queue queue = {.writer = writer, .context = context, .size = threads > 1 ? TEXTS_A_THREAD * threads : 1};
	queue.entries = NEW(struct entry, queue.size);
	pthread_mutex_init(&queue.lock, NULL);
	pthread_cond_init(&queue.moved, NULL);
	parallel_for(threads, count, fill_and_write, &queue);
	pthread_cond_destroy(&queue.moved);
	pthread_mutex_destroy(&queue.lock);
	for (size_t i = 0; i < queue.size; i++)
		free(queue.entries[i].text.at);
	free(queue.entries);
}
