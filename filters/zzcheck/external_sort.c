#include "filters/zzcheck/external_sort.h"

#include "common/base/heap.h"
#include "common/base/radix_sort.h"

/* A record is its key, its size and its bytes. */
enum { HEAD_SIZE = 16, RUN_BYTES = 4 << 20, WRITE_BYTES = 64 << 10, MERGE_BYTES = 4 << 20, LEAST_READ = 512 };

static uint64_t by_key(const void *item)
{
	const struct held_record *record = item;
	return record->key;
}

static struct span record_at(const char *head)
{
	return (struct span){head + HEAD_SIZE, (size_t)load_word(head + 8)};
}

static void write_run(struct sorter *sorter)
{
	Text block = {0};
	const uint64_t offset = sorter->file.size;
	SORT(sorter->order, by_key);
	for (size_t i = 0; i < sorter->order.count; i++) {
		const char *head = sorter->held.at + sorter->order.at[i].start;
		put_span(&block, (struct span){head, HEAD_SIZE + record_at(head).length});
		if (block.count >= WRITE_BYTES || i + 1 == sorter->order.count) {
			temporary_append(&sorter->file, block.at, block.count);
			block.count = 0;
		}
	}
	APPEND(sorter->runs, (struct run){.key = sorter->order.at[0].key, .offset = offset, .end = sorter->file.size});
	sorter->held.count = sorter->order.count = 0;
	free(block.at);
}

void sorter_add(struct sorter *sorter, uint64_t key, struct span record)
{
	if (sorter->held.count >= RUN_BYTES)
		write_run(sorter);
	APPEND(sorter->order, (struct held_record){key, sorter->held.count});
	put_word(&sorter->held, key);
	put_word(&sorter->held, record.length);
	put_span(&sorter->held, record);
}

static bool comes_first(const void *a, const void *b)
{
	const struct run *left = a, *right = b;
	return left->key != right->key ? left->key < right->key : left->end < right->end;
}

/* The run's next `size` bytes. */
static const char *load(const struct sorter *sorter, struct run *run, size_t size)
{
	const size_t held = run->bytes.count - run->start;
	if (held < size) {
		const size_t more =
			(size_t)MIN(run->end - run->offset, size + MAX(MERGE_BYTES / sorter->runs.count, LEAST_READ));
		if (held)
			memmove(run->bytes.at, run->bytes.at + run->start, held);
		run->bytes.count = held;
		temporary_read(&sorter->file, run->offset, text_room(&run->bytes, more), more);
		run->bytes.count += more;
		run->offset += more;
		run->start = 0;
	}
	return run->bytes.at + run->start;
}

static void start_taking(struct sorter *sorter)
{
	sorter->taking = true;
	if (!sorter->runs.count) {
		SORT(sorter->order, by_key);
		return;
	}
	write_run(sorter);
	const size_t count = sorter->runs.count;
	for (sorter->runs.count = 0; sorter->runs.count < count;) {
		const struct run run = sorter->runs.at[sorter->runs.count];
		HEAP_PUSH(sorter->runs, comes_first, run);
	}
}

/* Moves the first run past the record that was taken from it. */
static void advance_run(struct sorter *sorter)
{
	struct run run = sorter->runs.at[0];
	run.start += HEAD_SIZE + record_at(run.bytes.at + run.start).length;
	if (run.start == run.bytes.count && run.offset == run.end) {
		free(run.bytes.at);
		HEAP_POP(sorter->runs, comes_first);
		return;
	}
	run.key = load_word(load(sorter, &run, HEAD_SIZE));
	heap_replace(sorter->runs.at, sorter->runs.count, &run, sizeof run, comes_first);
}

bool sorter_take(struct sorter *sorter, uint64_t *key, struct span *record)
{
	if (!sorter->taking)
		start_taking(sorter);
	if (sorter->runs.count && sorter->taken)
		advance_run(sorter);
	const char *head = NULL;
	if (sorter->runs.count)
		head = load(sorter, sorter->runs.at,
			    HEAD_SIZE + record_at(load(sorter, sorter->runs.at, HEAD_SIZE)).length);
	else if (sorter->taken < sorter->order.count)
		head = sorter->held.at + sorter->order.at[sorter->taken].start;
	else
		return false;
	sorter->taken++;
	*key = load_word(head);
	*record = record_at(head);
	return true;
}

void sorter_free(struct sorter *sorter)
{
	temporary_close(&sorter->file);
	free(sorter->held.at);
	free(sorter->order.at);
	free(sorter->runs.at);
}
