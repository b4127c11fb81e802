/* Independent tasks on POSIX threads. No result may depend on which worker ran a task. */
#ifndef COMMON_PARALLEL_H
#define COMMON_PARALLEL_H

#include "common/text.h"

enum { THREAD_LIMIT = 256 };

/* `worker` is below the thread count, and is for choosing scratch space. */
typedef void Task(void *context, size_t task, unsigned worker);

/* Runs tasks 0 to count-1, starting them in order. If no thread can be had, the caller runs all. */
void parallel_for(unsigned threads, size_t count, Task *task, void *context);

/* The threads worth starting for `size` units of work of some tens of nanoseconds each. */
static inline unsigned threads_for(unsigned threads, size_t size)
{
	return size < 20000 ? 1 : threads;
}

typedef void Writer(void *context, size_t task, unsigned worker, Text *text);

/* As parallel_for, and each task's text goes to the output in the order of the tasks. */
void parallel_write(unsigned threads, size_t count, Writer *writer, void *context);

#endif
