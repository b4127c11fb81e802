#include "filters/zigzag/process.h"

#include "common/base/report.h"
#include "common/command/options.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

char *keep_format(const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
	va_end(arguments);
	char *string = arena_take(&option_arena, size);
	va_start(arguments, format);
	vsnprintf(string, size, format, arguments);
	va_end(arguments);
	return string;
}

void open_pipe(int ends[2])
{
	if (pipe(ends) != 0)
		fail("cannot make a pipe: %s", strerror(errno));
	fcntl(ends[0], F_SETFD, FD_CLOEXEC);
	fcntl(ends[1], F_SETFD, FD_CLOEXEC);
}

void fill_standard_descriptors(void)
{
	for (int descriptor = 0; descriptor <= STDERR_FILENO; descriptor++)
		if (fcntl(descriptor, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0)
			fail("cannot open /dev/null: %s", strerror(errno));
}

/* Signals are blocked until then, since the parent's handlers must not run in the child. */
static _Noreturn void become(const struct process *process, const sigset_t *mask)
{
	static const int caught[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGCHLD, SIGTSTP};
	char *const *words = NULL;
	for (size_t i = 0; i < COUNT_OF(caught); i++)
		if (signal(caught[i], SIG_DFL) == SIG_IGN && caught[i] != SIGTERM)
			signal(caught[i], SIG_IGN);
	signal(SIGPIPE, SIG_DFL);
	if (process->own_group)
		setpgid(0, 0);
	sigprocmask(SIG_SETMASK, mask, NULL);
	if (process->own_end)
		close(process->own_end);
	dup2(process->input, STDIN_FILENO);
	dup2(process->output, STDOUT_FILENO);
	dup2(process->errors, STDERR_FILENO);
	for (struct span rest = process->opening; rest.length;) {
		const ssize_t written = write(STDOUT_FILENO, rest.at, rest.length);
		if (written < 0)
			break;
		span_skip(&rest, (size_t)written);
	}
	memcpy(&words, &process->words, sizeof words); /* exec changes none of them, whatever its type says */
	execvp(words[0], words);
	dprintf(STDERR_FILENO, "cannot run %s: %s\n", words[0],
		errno == ENOENT ? "it is not installed" : strerror(errno));
	_exit(CANNOT_RUN);
}

pid_t process_start(const struct process *process)
{
	sigset_t all, before;
	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, &before);
	const pid_t child = fork();
	if (!child)
		become(process, &before);
	if (child < 0)
		fail("cannot start %s: %s", process->words[0], strerror(errno));
	if (process->own_group)
		setpgid(child, child);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return child;
}

/* The folder that really holds a program, past any symbolic links; or NULL. */
static const char *folder_holding(const char *name)
{
	const char *const variable = getenv("PATH"), *path = strchr(name, '/') ? name : NULL;
	struct stat status;
	for (const char *rest = variable; rest && !path; rest = strchr(rest, ':') ? strchr(rest, ':') + 1 : NULL) {
		const int length = (int)strcspn(rest, ":");
		path = keep_format("%.*s%s/%s", length, rest, length ? "" : ".", name);
		if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || access(path, X_OK) != 0)
			path = NULL;
	}
	char *real = path ? realpath(path, NULL) : NULL;
	const char *folder = real ? keep_format("%.*s", (int)(strrchr(real, '/') - real), real) : NULL;
	free(real);
	return folder;
}

const char *own_folder(const char *name)
{
	const char *const folder = folder_holding(name);
	if (!folder)
		fail("cannot find its own file as '%.120s', and so not the filters beside it: start it by its path",
		     name);
	return folder;
}

bool path_leads_to(const char *folder)
{
	const char *const found = folder_holding("conereduce");
	return found && strcmp(found, folder) == 0;
}
