/* measure SECONDS OUTPUT STAGE...: runs shell commands as a pipeline into a file, and prints the seconds
 * taken, the stages' peak memory, summed, in MiB, and their processor time. After SECONDS it stops them, and exits
 * with 3. */
#include "common/text/output.h"
#include "tests/helpers/words.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static volatile sig_atomic_t stage_process;

static void stop_stage(int signal)
{
	(void)signal;
	kill(stage_process, SIGKILL);
}

/* A process can learn only its children's greatest peak, so each stage has a watcher of its own. */
static _Noreturn void watch(const char *command, unsigned seconds, int peaks)
{
	Text line = {0};
	struct rusage usage = {0};
	int status = 0;
	put_format(&line, "exec %s", command);
	if (!(stage_process = fork())) {
		execl("/bin/sh", "sh", "-c", line.at, (char *)NULL);
		_exit(127);
	}
	close(STDIN_FILENO);
	close(STDOUT_FILENO);
	sigaction(SIGALRM, &(struct sigaction){.sa_handler = stop_stage, .sa_flags = SA_RESTART}, NULL);
	alarm(seconds);
	const bool ran = stage_process > 0 && waitpid(stage_process, &status, 0) > 0, late = !alarm(0);
	getrusage(RUSAGE_CHILDREN, &usage);
	const long peak = usage.ru_maxrss;
	_exit(!ran || write(peaks, &peak, sizeof peak) < 0 ? 1 : !status ? 0 : late ? 3 : 1);
}

static double now(void)
{
	struct timespec time = {0};
	clock_gettime(CLOCK_MONOTONIC, &time);
	return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double processor_seconds(void)
{
	struct rusage usage = {0};
	getrusage(RUSAGE_CHILDREN, &usage);
	return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
	       (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

/* Starts a stage on `input`, and returns the next stage's. */
static int start_stage(const char *command, int input, const char *file, unsigned seconds, int peaks)
{
	int ends[2] = {-1, -1};
	if (file ? (ends[1] = open(file, O_WRONLY | O_CREAT | O_TRUNC, 0666)) < 0 : pipe(ends) != 0)
		fail("cannot make a stage's output");
	if (!fork()) {
		dup2(input, STDIN_FILENO);
		dup2(ends[1], STDOUT_FILENO);
		close(input);
		close(ends[0]);
		close(ends[1]);
		watch(command, seconds, peaks);
	}
	close(input);
	close(ends[1]);
	return ends[0];
}

int main(int argc, char **argv)
{
	const struct operands words = helper_operands("measure", "SECONDS OUTPUT STAGE...", 3, ANY_NUMBER, argc, argv);
	int peaks[2], input = open("/dev/null", O_RDONLY), worst = 0;
	long total = 0;
	if (pipe(peaks) != 0)
		fail("cannot make a pipe");
	const double start = now();
	for (size_t i = 2; i < words.count; i++)
		input = start_stage(words.at[i], input, words.at[i + 1] ? NULL : words.at[1],
				    helper_number(words.at[0]), peaks[1]);
	for (int status = 0; wait(&status) > 0;)
		worst = MAX(worst, WIFEXITED(status) ? WEXITSTATUS(status) : 1);
	const double seconds = now() - start;
	close(peaks[1]);
	for (long peak = 0; read(peaks[0], &peak, sizeof peak) > 0;)
		total += peak;
	put_format(&output, "%.4f %.1f %.4f\n", seconds, (double)total / 1024, processor_seconds());
	return output_finish() + worst;
}
