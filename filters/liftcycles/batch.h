/* Chains wait in a batch, which threads lift side by side. The bars are written in the order of the chains. */
#ifndef LIFTCYCLES_BATCH_H
#define LIFTCYCLES_BATCH_H

#include "common/base/threads.h"
#include "filters/liftcycles/lifter.h"

struct job {
	size_t line, terms_end;	      /* its terms follow those of the job before */
	size_t text_end, moments_end; /* and so do its results, within one task */
};

/* The results of a run of jobs. */
struct lifted {
	Text text;	 /* the bars' records */
	Moments moments; /* in chapters, those whose times the records need */
};

struct batch {
	/* These are set, and the others zeroed. The cone must not change while the batch is lifted. */
	const struct cone *cone;
	Field field;
	unsigned threads;
	/* Runs on any thread, and appends to `lifted` unless the chain has a fault. */
	struct lift_result (*lift)(const void *context, size_t job, struct lifter *lifter, const Chain *terms,
				   struct lifted *lifted);
	/* Runs for one task at a time, in order. */
	void (*write)(void *context, size_t first_job, size_t end_job, struct lifted *lifted);
	void *context;

	Chain terms;
	ARRAY(struct job) jobs;
	Indices task_ends;
	struct lifter *lifters[THREAD_LIMIT];
	struct batch_slot *slots;
	struct job_fault {
		struct lift_result result;
		size_t job, line;
	} fault;
};

/* Makes a job of the terms that were appended since the last. Returns whether the batch is full. */
bool batch_add(struct batch *batch, size_t line);

/* Writes the bars before the first chain that has a fault, and returns that fault, if any. Empties the batch. */
struct job_fault batch_lift(struct batch *batch);
void batch_free(struct batch *batch);

#endif
