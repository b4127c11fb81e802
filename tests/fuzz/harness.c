/* Runs a whole program under libFuzzer, on the command line in FUZZ_COMMAND.
 *
 * The program is compiled with its `main`, and the calls below, renamed. It may then fail at any
 * depth: its exit jumps back here, and what it held is released. A failure must be one line, and must
 * not write `#end`. Each input runs twice, since how it is split into reads must not change the result. */
#include "common/base/report.h"
#include "common/command/options.h"
#include "common/text/byte_reader.h"
#include "common/text/output.h"

#include <fcntl.h>
#include <setjmp.h>
#include <stdio.h>
#include <unistd.h>

enum { MOST_WORDS = 32, MOST_FILES = 32, LARGEST_BLOCK = 64 << 20, COMMAND_SIZE = 512 };

int fuzz_main(int argc, char **argv);

struct outcome {
	int status;
	uint64_t digest; /* of standard output, if the program succeeded */
};

static struct {
	jmp_buf leave;
	struct outcome outcome;
	void **blocks;
	size_t block_count, block_room;
	int files[MOST_FILES];
	size_t file_count, messages, read_size;
	bool ended;
} run;

void *fuzz_realloc(void *block, size_t size);
void *fuzz_calloc(size_t count, size_t size);
void fuzz_free(void *block);
int fuzz_open(const char *path, int flags, ...);
int fuzz_mkstemp(char *path);
int fuzz_close(int file);
ssize_t fuzz_read(int file, void *bytes, size_t size);
ssize_t fuzz_write(int file, const void *bytes, size_t size);
_Noreturn void fuzz_exit(int status);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void *hold(void *block)
{
	if (run.block_count == run.block_room) {
		run.block_room = 2 * run.block_room + 64;
		run.blocks = realloc(run.blocks, run.block_room * sizeof *run.blocks);
	}
	if (!run.blocks)
		abort();
	return run.blocks[run.block_count++] = block;
}

static void forget(const void *block)
{
	for (size_t i = run.block_count; block && i--;)
		if (run.blocks[i] == block) {
			run.blocks[i] = run.blocks[--run.block_count];
			return;
		}
}

void *fuzz_realloc(void *block, size_t size)
{
	if (size > LARGEST_BLOCK)
		return NULL;
	forget(block);
	return hold(realloc(block, size));
}

void *fuzz_calloc(size_t count, size_t size)
{
	return count > LARGEST_BLOCK / size ? NULL : hold(calloc(count, size));
}

void fuzz_free(void *block)
{
	forget(block);
	free(block);
}

int fuzz_open(const char *path, int flags, ...)
{
	return run.files[run.file_count++] = open(path, flags);
}

int fuzz_mkstemp(char *path)
{
	return run.files[run.file_count++] = mkstemp(path);
}

int fuzz_close(int file)
{
	(void)file;
	return 0;
}

ssize_t fuzz_read(int file, void *bytes, size_t size)
{
	return read(file, bytes, MIN(size, run.read_size));
}

ssize_t fuzz_write(int file, const void *bytes, size_t size)
{
	const char *text = bytes;
	if (file > STDERR_FILENO)
		return write(file, bytes, size);
	if (file == STDERR_FILENO && memchr(text, '\n', size) != text + size - 1)
		abort();
	for (size_t i = 0; file == STDOUT_FILENO && i < size; i++)
		run.outcome.digest = (run.outcome.digest + (unsigned char)text[i] + 1) * UINT64_C(0x100000001b3);
	run.messages += file == STDERR_FILENO;
	run.ended |= file == STDOUT_FILENO && size >= 6 && memcmp(text + size - 6, "\n#end\n", 6) == 0;
	return (ssize_t)size;
}

/* Status 2 says that the options do not fit this input, as --regions does not fit a volume. Before any input is open,
 * it says that the target's command is wrong. */
void fuzz_exit(int status)
{
	if ((status != 1 && (status != 2 || !run.file_count)) || run.messages != 1 || run.ended)
		abort();
	run.outcome = (struct outcome){.status = status};
	longjmp(run.leave, 1);
}

/* The input goes through a file that has no name left. */
static void store_input(const uint8_t *data, size_t size, char *path, size_t room)
{
	static FILE *file;
	file = file ? file : tmpfile();
	if (!file || pwrite(fileno(file), data, size, 0) != (ssize_t)size || ftruncate(fileno(file), (off_t)size) != 0)
		abort();
	snprintf(path, room, "/dev/fd/%d", fileno(file));
}

static void run_command(char *path)
{
	char line[COMMAND_SIZE], *words[MOST_WORDS] = {0};
	int count = 0;
	snprintf(line, sizeof line, "%s --quiet", getenv("FUZZ_COMMAND"));
	for (char *word = strtok(line, " "); word && count + 1 < MOST_WORDS; word = strtok(NULL, " "))
		words[count++] = strcmp(word, "@@") == 0 ? path : word;
	if (fuzz_main(count, words) != 0)
		abort();
}

static struct outcome run_in_reads_of(size_t size, char *path)
{
	run.read_size = size;
	run.outcome = (struct outcome){0};
	if (!setjmp(run.leave))
		run_command(path);
	if (!run.file_count) /* the renaming has failed, and nothing is being tested */
		abort();
	while (run.block_count)
		free(run.blocks[--run.block_count]);
	while (run.file_count)
		close(run.files[--run.file_count]);
	run.messages = 0;
	run.ended = false;
	output = (Text){0};
	option_arena = (struct arena){0};
	report_before_failing(NULL, NULL);
	bytes_before_waiting(NULL, NULL);
	return run.outcome;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const size_t short_reads[] = {1, 3, 7, 17, 61};
	char path[32];
	store_input(data, size, path, sizeof path);
	const struct outcome whole = run_in_reads_of(SIZE_MAX, path);
	const struct outcome split = run_in_reads_of(short_reads[size % COUNT_OF(short_reads)], path);
	if (split.status != whole.status || split.digest != whole.digest)
		abort();
	return 0;
}
