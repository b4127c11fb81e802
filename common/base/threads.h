/* Independent tasks on POSIX threads. No result may depend on which worker ran a task. */
#ifndef BASE_THREADS_H
#define BASE_THREADS_H

#include "common/base/types.h"

#include <pthread.h>

enum { THREAD_LIMIT = 256 };

/* `worker` is below the thread count, and is for choosing scratch space. */
typedef void Task(void *context, size_t task, unsigned worker);

/* Runs tasks 0 to count-1, starting them in order. If no thread can be had, the caller runs all. */
void parallel_for(unsigned threads, size_t count, Task *task, void *context);

/* Tasks whose results are used one at a time, in the order of the tasks. A result waits in a slot, which is the
 * caller's room for it, and which no other task has until the result is taken. */
struct ordered_tasks {
	void (*make)(void *context, size_t task, unsigned worker, size_t slot);
	bool (*take)(void *context, size_t task, size_t slot); /* false drops all later tasks */
	void *context;
};

static inline size_t slots_for(unsigned threads)
{
	return threads > 1 ? 2 * (size_t)threads : 1;
}

/* Returns whether every `take` returned true. */
bool parallel_in_order(unsigned threads, size_t count, struct ordered_tasks tasks);

/* The threads worth starting for `size` units of work of some tens of nanoseconds each. */
static inline unsigned threads_for(unsigned threads, size_t size)
{
	return size < 20000 ? 1 : threads;
}

/* A second thread that runs one job at a time. A zeroed one is idle. */
struct background {
	bool started, busy;
	pthread_t thread;
	pthread_mutex_t lock;
	pthread_cond_t moved;
	void (*job)(void *context); /* NULL ends the thread */
	void *context;
};

/* The last job must have been waited for. With one thread, the job is done before this returns. */
void background_start(struct background *background, unsigned threads, void (*job)(void *context), void *context);
void background_wait(struct background *background);
void background_close(struct background *background);

#endif
