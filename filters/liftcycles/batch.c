#include "filters/liftcycles/batch.h"

enum { TERMS_A_TASK = 8192, TERMS_A_BATCH = 32 * TERMS_A_TASK, JOBS_A_BATCH = 1 << 14 };

struct batch_slot {
	struct lifted lifted;
	size_t end; /* of the jobs that were lifted; the next has the fault, if there is one */
	struct lift_result result;
};

static size_t first_job(const struct batch *batch, size_t task)
{
	return task ? batch->task_ends.at[task - 1] : 0;
}

static void lift_task(void *context, size_t task, unsigned worker, size_t place)
{
	struct batch *batch = context;
	/* A copy, so that workers share no cache line. */
	struct batch_slot slot = {.lifted = batch->slots[place].lifted, .end = first_job(batch, task)};
	if (!batch->lifters[worker])
		batch->lifters[worker] = lifter_new(batch->cone, batch->field);
	slot.lifted.text.count = slot.lifted.moments.count = 0;
	for (; slot.end < batch->task_ends.at[task]; slot.end++) {
		struct job *job = &batch->jobs.at[slot.end];
		const size_t first = slot.end ? job[-1].terms_end : 0;
		const Chain terms = {.at = batch->terms.at + first, .count = job->terms_end - first};
		slot.result = batch->lift(batch->context, slot.end, batch->lifters[worker], &terms, &slot.lifted);
		if (slot.result.fault)
			break;
		job->text_end = slot.lifted.text.count;
		job->moments_end = slot.lifted.moments.count;
	}
	batch->slots[place] = slot;
}

static bool write_task(void *context, size_t task, size_t place)
{
	struct batch *batch = context;
	struct batch_slot *slot = &batch->slots[place];
	batch->write(batch->context, first_job(batch, task), slot->end, &slot->lifted);
	if (slot->result.fault)
		batch->fault = (struct job_fault){slot->result, slot->end, batch->jobs.at[slot->end].line};
	return !slot->result.fault;
}

bool batch_add(struct batch *batch, size_t line)
{
	APPEND(batch->jobs, (struct job){.line = line, .terms_end = batch->terms.count});
	return batch->terms.count >= TERMS_A_BATCH || batch->jobs.count >= JOBS_A_BATCH;
}

struct job_fault batch_lift(struct batch *batch)
{
	const size_t jobs = batch->jobs.count, terms = batch->terms.count;
	if (!batch->slots)
		batch->slots = NEW(struct batch_slot, slots_for(batch->threads));
	batch->task_ends.count = 0;
	for (size_t i = 0, start = 0; i < jobs; i++)
		if (batch->jobs.at[i].terms_end - start >= TERMS_A_TASK || i + 1 == jobs) {
			PUSH(batch->task_ends, (uint32_t)i + 1);
			start = batch->jobs.at[i].terms_end;
		}
	batch->jobs.count = batch->terms.count = 0; /* now, so that no bar is written twice after a failure */
	batch->fault = (struct job_fault){0};
	parallel_in_order(threads_for(batch->threads, terms + jobs), batch->task_ends.count,
			  (struct ordered_tasks){lift_task, write_task, batch});
	return batch->fault;
}

void batch_free(struct batch *batch)
{
	for (unsigned i = 0; i < batch->threads; i++)
		lifter_free(batch->lifters[i]);
	for (size_t i = 0; batch->slots && i < slots_for(batch->threads); i++) {
		free(batch->slots[i].lifted.text.at);
		free(batch->slots[i].lifted.moments.at);
	}
	free(batch->slots);
	free(batch->jobs.at);
	free(batch->task_ends.at);
	free(batch->terms.at);
}
