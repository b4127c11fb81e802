#include "common/base/threads.h"

#include "common/base/report.h"

#include <stdatomic.h>

enum { STACK_SIZE = 1 << 20 };

struct team {
	Task *task;
	void *context;
	size_t count;
	atomic_size_t next;
	atomic_uint workers;
};

static void *work(void *argument)
{
	struct team *team = argument;
	const unsigned worker = atomic_fetch_add(&team->workers, 1);
	for (size_t task = 0; (task = atomic_fetch_add(&team->next, 1)) < team->count;)
		team->task(team->context, task, worker);
	return NULL;
}

static bool start_thread(pthread_t *thread, void *(*run)(void *argument), void *argument)
{
	pthread_attr_t attributes;
	if (pthread_attr_init(&attributes) != 0)
		return false;
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	const bool started = pthread_create(thread, &attributes, run, argument) == 0;
	pthread_attr_destroy(&attributes);
	return started;
}

void parallel_for(unsigned threads, size_t count, Task *task, void *context)
{
	struct team team = {.task = task, .context = context, .count = count};
	pthread_t helpers[THREAD_LIMIT];
	size_t started = 0;
	while (started + 1 < MIN(threads, count) && start_thread(&helpers[started], work, &team))
		started++;
	const bool was_shared = started && report_set_shared(true);
	work(&team);
	for (size_t i = 0; i < started; i++)
		pthread_join(helpers[i], NULL);
	if (started)
		report_set_shared(was_shared);
}

/* Task i has the slot i % slots, once task i - slots has been taken. */
struct queue {
	struct ordered_tasks tasks;
	pthread_mutex_t lock;
	pthread_cond_t moved;
	bool ready[2 * THREAD_LIMIT];
	size_t slots, taken;
	bool taking, stopped;
};

/* Under the lock. Whoever finds the next result ready takes it, so no worker waits for its turn. */
static void take_ready(struct queue *queue)
{
	for (size_t slot = 0; !queue->taking && !queue->stopped && queue->ready[slot = queue->taken % queue->slots];) {
		queue->taking = true;
		pthread_mutex_unlock(&queue->lock);
		const bool going_on = queue->tasks.take(queue->tasks.context, queue->taken, slot);
		pthread_mutex_lock(&queue->lock);
		queue->ready[slot] = queue->taking = false;
		queue->stopped = !going_on;
		queue->taken++;
		pthread_cond_broadcast(&queue->moved);
	}
}

static void make_and_take(void *context, size_t task, unsigned worker)
{
	struct queue *queue = context;
	pthread_mutex_lock(&queue->lock);
	while (!queue->stopped && task >= queue->taken + queue->slots)
		pthread_cond_wait(&queue->moved, &queue->lock);
	if (!queue->stopped) {
		pthread_mutex_unlock(&queue->lock);
		queue->tasks.make(queue->tasks.context, task, worker, task % queue->slots);
		pthread_mutex_lock(&queue->lock);
		queue->ready[task % queue->slots] = true;
		take_ready(queue);
	}
	pthread_mutex_unlock(&queue->lock);
}

bool parallel_in_order(unsigned threads, size_t count, struct ordered_tasks tasks)
{
	struct queue queue = {.tasks = tasks, .slots = slots_for(threads)};
	pthread_mutex_init(&queue.lock, NULL);
	pthread_cond_init(&queue.moved, NULL);
	parallel_for(threads, count, make_and_take, &queue);
	pthread_cond_destroy(&queue.moved);
	pthread_mutex_destroy(&queue.lock);
	return !queue.stopped;
}

static void set_busy(struct background *background, bool busy)
{
	pthread_mutex_lock(&background->lock);
	background->busy = busy;
	pthread_cond_broadcast(&background->moved);
	pthread_mutex_unlock(&background->lock);
}

static void await_busy(struct background *background, bool busy)
{
	pthread_mutex_lock(&background->lock);
	while (background->busy != busy)
		pthread_cond_wait(&background->moved, &background->lock);
	pthread_mutex_unlock(&background->lock);
}

static void *run_jobs(void *argument)
{
	struct background *background = argument;
	for (await_busy(background, true); background->job; await_busy(background, true)) {
		background->job(background->context);
		set_busy(background, false);
	}
	return NULL;
}

void background_start(struct background *background, unsigned threads, void (*job)(void *context), void *context)
{
	if (threads > 1 && !background->started) {
		pthread_mutex_init(&background->lock, NULL);
		pthread_cond_init(&background->moved, NULL);
		background->started = start_thread(&background->thread, run_jobs, background);
	}
	if (threads == 1 || !background->started) {
		job(context);
		return;
	}
	background->job = job;
	background->context = context;
	set_busy(background, true);
}

void background_wait(struct background *background)
{
	if (background->started)
		await_busy(background, false);
}

void background_close(struct background *background)
{
	if (!background->started)
		return;
	background->job = NULL;
	set_busy(background, true);
	pthread_join(background->thread, NULL);
	pthread_cond_destroy(&background->moved);
	pthread_mutex_destroy(&background->lock);
}
