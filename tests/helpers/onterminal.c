/* onterminal COMMAND...: runs a command with a terminal as its standard error, prints the first line
 * that it writes there, and stops it. */
#include "common/text/output.h"
#include "tests/helpers/words.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	const struct operands words = helper_operands("onterminal", "-- COMMAND...", 1, ANY_NUMBER, argc, argv);
	const int master = posix_openpt(O_RDWR | O_NOCTTY);
	if (master < 0 || grantpt(master) != 0 || unlockpt(master) != 0)
		fail("there is no terminal to be had");
	const int terminal = open(ptsname(master), O_RDWR | O_NOCTTY);
	const pid_t child = terminal < 0 ? -1 : fork();
	if (child < 0)
		fail("cannot start the command");
	if (!child) {
		dup2(terminal, STDERR_FILENO);
		dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
		execvp(words.at[0], words.at);
		_exit(127);
	}
	close(terminal);
	for (char c = 0; c != '\n' && read(master, &c, 1) == 1;)
		if (c != '\r')
			put_char(&output, c);
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
	return output_finish();
}
