#include "filters/zigzag/run.h"

#include "common/base/platform.h"
#include "filters/zigzag/process.h"
#include "filters/zigzag/workspace.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

/* A stage may see that its input is bad just before its writer says why. make's own children get longer to go. */
enum { TICK_MILLISECONDS = 250, GRACE_SECONDS = 1, LAST_SECONDS = 5 };

struct child {
	pid_t id; /* 0 once it has ended */
	size_t job, stage;
	int status;
	bool killed;
};

static const int caught_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGTSTP};

/* The handlers of signals, and a failure of this program itself, must reach it. */
static struct run {
	const struct plan *plan;
	const struct run_options *options;
	struct relay relay;
	char *scratch;
	int alarm[2], messages[2], nowhere;
	ARRAY(struct child) children; /* of the jobs that run together */
	pid_t group;		      /* make's */
	volatile sig_atomic_t signal, suspends;
} run;

static void on_signal(int number)
{
	const int error = errno;
	if (number == SIGTSTP)
		run.suspends = true;
	else if (number != SIGCHLD && !run.signal)
		run.signal = number;
	const ssize_t written = write(run.alarm[1], "", 1);
	(void)written; /* a full pipe wakes the reader too */
	errno = error;
}

/* A signal that is ignored, as under nohup, stays so. */
static void handle_signals(void (*handler)(int number))
{
	struct sigaction action = {.sa_handler = handler, .sa_flags = SA_NOCLDSTOP}, before;
	sigaction(SIGCHLD, &action, NULL);
	for (size_t i = 0; i < COUNT_OF(caught_signals); i++)
		if (sigaction(caught_signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
			sigaction(caught_signals[i], &action, NULL);
}

/* ---- starting ---- */

static const char *word_text(struct word word)
{
	return word.kind == WORD_SCRATCH ? keep_format("%s/%s", run.scratch, word.text) : word.text;
}

static int open_file(struct word file, int flags)
{
	const int descriptor = open(word_text(file), flags | O_CLOEXEC, 0666);
	if (descriptor < 0)
		fail_at((struct place){word_text(file), 0}, "cannot open: %s", strerror(errno));
	return descriptor;
}

static void start_stage(const struct job *job, size_t index, struct process process)
{
	const struct stage *stage = &job->stages.at[index];
	const char **words = arena_take_items(&option_arena, stage->words.count + 1, sizeof *words);
	const int file = stage->input.text ? open_file(stage->input, O_RDONLY) : -1;
	for (size_t i = 0; i < stage->words.count; i++)
		words[i] = word_text(stage->words.at[i]);
	words[stage->words.count] = NULL;
	if (stage->is_filter)
		words[0] = keep_format("%s/%s", run.options->filters, words[0]);
	if (stage->pipe) {
		process.input = stage->pipe->source.descriptor;
		process.opening = text_span(&stage->pipe->source.bytes);
	}
	process.words = words;
	process.input = file >= 0 ? file : job->makes ? run.nowhere : process.input;
	process.own_group = job->makes;
	APPEND(run.children,
	       (struct child){process_start(&process), (size_t)(job - run.plan->jobs.at), index, 0, false});
	run.group = job->makes ? run.children.at[run.children.count - 1].id : 0;
	if (file >= 0)
		close(file);
}

static void start_job(const struct job *job)
{
	const int last = job->destination == TO_FILE	   ? open_file(job->file, O_WRONLY | O_CREAT | O_TRUNC)
			 : job->destination == TO_RESULT   ? run.options->result
			 : job->destination == TO_MESSAGES ? run.messages[1]
							   : run.nowhere;
	run.relay.from_make = job->makes;
	for (size_t i = 0, input = STDIN_FILENO; i < job->stages.count; i++) {
		int ends[] = {0, last};
		if (i + 1 < job->stages.count)
			open_pipe(ends);
		if (ends[0] && !job->stages.at[i].is_filter)
			platform_widen_pipe(ends[1]);
		start_stage(job, i, (struct process){.input = (int)input, ends[1], run.messages[1], ends[0]});
		if (i)
			close((int)input);
		if (ends[0] || job->destination == TO_FILE)
			close(ends[1]);
		input = (size_t)ends[0];
	}
}

/* ---- waiting ---- */

/* Ctrl-Z does not reach make's group by itself. */
static void suspend(void)
{
	run.suspends = false;
	if (run.group)
		kill(-run.group, SIGTSTP);
	signal(SIGTSTP, SIG_DFL);
	raise(SIGTSTP);
	handle_signals(on_signal);
	if (run.group)
		kill(-run.group, SIGCONT);
}

/* Waits for a signal, a message or the next tick. Returns whether any process may still send a message. */
static bool attend(void)
{
	struct pollfd watched[] = {{.fd = run.alarm[0], .events = POLLIN}, {.fd = run.messages[0], .events = POLLIN}};
	char bytes[64];
	poll(watched, COUNT_OF(watched), TICK_MILLISECONDS);
	while (read(run.alarm[0], bytes, sizeof bytes) > 0)
		continue;
	if (run.suspends)
		suspend();
	for (size_t i = 0; i < run.children.count; i++)
		if (run.children.at[i].id && waitpid(run.children.at[i].id, &run.children.at[i].status, WNOHANG) != 0)
			run.children.at[i].id = 0;
	const bool open = relay_read(&run.relay, run.messages[0], report_seconds());
	if (!run.options->quiet && isatty(STDERR_FILENO))
		relay_draw_progress(&run.relay, report_seconds());
	return open;
}

static size_t count_running_jobs(void)
{
	size_t count = 0;
	for (size_t i = 0, last = SIZE_MAX; i < run.children.count; i++)
		if (run.children.at[i].id && run.children.at[i].job != last) {
			last = run.children.at[i].job;
			count++;
		}
	return count;
}

static bool met_closed_pipe(const struct child *child)
{
	return WIFSIGNALED(child->status) && WTERMSIG(child->status) == SIGPIPE;
}

/* Whether a stage ended only because the next one went. A tool such as ffmpeg then fails with a message of its own. */
static bool lost_its_reader(const struct child *child)
{
	const struct job *job = &run.plan->jobs.at[child->job];
	if (child->stage + 1 == job->stages.count)
		return false;
	return met_closed_pipe(child) || (!job->stages.at[child->stage].is_filter && WIFEXITED(child->status) &&
					  (run.relay.filter_spoke_first || met_closed_pipe(child + 1)));
}

/* The earliest stage that has failed of itself, or NULL. */
static const struct child *find_failure(void)
{
	for (size_t i = 0; i < run.children.count; i++) {
		const struct child *child = &run.children.at[i];
		if (!child->id && child->status && !child->killed && !lost_its_reader(child))
			return child;
	}
	return NULL;
}

/* make passes a signal on to its shells, but not to their stages. */
static void stop_child(struct child *child)
{
	if (child->id && !child->killed)
		kill(run.group ? -run.group : child->id, run.group ? SIGTERM : SIGKILL);
	child->killed |= child->id != 0;
}

static void wind_down(const struct child *failed)
{
	for (const double start = report_seconds(); count_running_jobs() && !run.signal;) {
		for (struct child *child = run.children.at; child < run.children.at + run.children.count; child++)
			if (child->job != failed->job ||
			    (child < failed ? report_seconds() - start > GRACE_SECONDS : !run.options->live))
				stop_child(child);
		attend();
	}
}

/* The pipe of messages ends when the last process that make started has gone. */
static void clean_up(void)
{
	report_before_leaving(NULL);
	for (size_t i = 0; i < run.children.count; i++)
		stop_child(&run.children.at[i]);
	close(run.messages[1]);
	for (const double start = report_seconds();
	     (run.group || count_running_jobs()) && report_seconds() - start < LAST_SECONDS;) {
		if (run.group)
			kill(-run.group, SIGTERM); /* again, for a stage that was only about to start */
		if (!attend() && !count_running_jobs())
			break;
	}
	if (run.group) { /* a launcher such as srun kills a script before that can remove its file */
		kill(-run.group, SIGKILL);
		remove_files(run.plan->jobs.at[run.children.at->job].makes, ".part");
	}
	if (run.scratch) {
		remove_files(run.scratch, "");
		rmdir(run.scratch);
	}
	free(run.scratch);
	relay_free(&run.relay);
	free(run.children.at);
	for (size_t i = 0; i < 2; i++)
		close(run.alarm[i]);
	close(run.messages[0]);
	close(run.nowhere);
}

/* Runs a job and those beside it, and moves `next` past them. */
static struct failure run_together(size_t *next)
{
	const struct job *jobs = run.plan->jobs.at;
	const struct child *failed = NULL;
	size_t end = *next + 1;
	while (end < run.plan->jobs.count && jobs[end].beside)
		end++;
	run.children.count = 0;
	while (!run.signal && !(failed = find_failure()) && (*next < end || count_running_jobs()))
		if (*next < end && count_running_jobs() < run.options->jobs)
			start_job(&jobs[(*next)++]);
		else
			attend();
	if (failed) {
		wind_down(failed);
		const struct child *const cause = find_failure();
		failed = cause ? cause : failed;
		run.signal = !run.signal && met_closed_pipe(failed) ? SIGPIPE : run.signal;
		return relay_explain(&run.relay, &jobs[failed->job], failed->stage, failed->status);
	}
	if (!run.signal) {
		relay_pass_others(&run.relay);
		run.group = 0;
	}
	if (!run.signal && jobs[end - 1].claim)
		claim_folder(jobs[end - 1].claim);
	return (struct failure){0};
}

struct failure run_plan(const struct plan *plan, const struct run_options *options)
{
	struct failure failure = {0};
	run = (struct run){plan,
			   options,
			   {.plan = plan, .said = options->said, .quiet = options->quiet},
			   .nowhere = open_file(text_word("/dev/null"), O_RDWR)};
	open_pipe(run.alarm);
	open_pipe(run.messages);
	fcntl(run.alarm[0], F_SETFL, O_NONBLOCK);
	fcntl(run.alarm[1], F_SETFL, O_NONBLOCK);
	fcntl(run.messages[0], F_SETFL, O_NONBLOCK);
	handle_signals(on_signal);
	report_before_leaving(clean_up);
	run.relay.scratch = run.scratch = plan->has_scratch ? temporary_folder() : NULL;
	for (size_t next = 0; next < plan->jobs.count && !failure.line && !run.signal;)
		if (plan->jobs.at[next].text)
			write_if_changed(&plan->jobs.at[next++]);
		else
			failure = run_together(&next);
	clean_up();
	handle_signals(SIG_DFL);
	if (run.signal) {
		signal(run.signal, SIG_DFL);
		raise(run.signal);
		_exit(1);
	}
	return failure;
}
