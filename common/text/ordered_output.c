#include "common/text/ordered_output.h"

#include "common/text/output.h"

struct writing {
	Writer *writer;
	void *context;
	Text *texts; /* one for each slot */
};

static void fill_text(void *context, size_t task, unsigned worker, size_t slot)
{
	const struct writing *writing = context;
	Text text = writing->texts[slot]; /* a copy, so that workers share no cache line */
	writing->writer(writing->context, task, worker, &text);
	writing->texts[slot] = text;
}

static bool write_text(void *context, size_t task, size_t slot)
{
	const struct writing *writing = context;
	(void)task;
	output_take(&writing->texts[slot]);
	return true;
}

void parallel_write(unsigned threads, size_t count, Writer *writer, void *context)
{
	struct writing writing = {writer, context, NEW(Text, slots_for(threads))};
	parallel_in_order(threads, count, (struct ordered_tasks){fill_text, write_text, &writing});
	for (size_t slot = 0; slot < slots_for(threads); slot++)
		free(writing.texts[slot].at);
	free(writing.texts);
}
