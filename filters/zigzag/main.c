/* zigzag: from a raw file to bars, cycles or a page, by running the filters. */
#include "common/frames/overview.h"
#include "common/text/output.h"
#include "filters/zigzag/planning.h"
#include "filters/zigzag/process.h"
#include "filters/zigzag/run.h"
#include "filters/zigzag/shell.h"
#include "formats/arrays/foreground.h"
#include "formats/mesh/value_file.h"

#include <fcntl.h>
#include <unistd.h>

enum { PIPE_OPENING = 4 << 20 }; /* bytes, for the first frames of an array */

static struct driver driver;
static struct names said; /* the notes that have been passed on */
static off_t input_start; /* where standard input began, if that is a file; or else -1 */

/* Runs the plan, and empties it. */
static struct failure run_into(int result)
{
	const struct request *request = &driver.request;
	if (input_start >= 0 && front_reads_once(&driver.front))
		lseek(STDIN_FILENO, input_start, SEEK_SET);
	const struct failure failure =
		run_plan(&driver.plan, &(struct run_options){driver.filters, result,
							     request_count(request, "jobs", default_threads()),
							     result == STDOUT_FILENO, request->quiet, &said});
	plan_free(&driver.plan);
	return failure;
}

/* Runs it into a temporary file, so that no part of a result is seen unless all is. `result` then reads that. */
static struct failure run_held(struct byte_reader *result)
{
	*result = (struct byte_reader){.place.file = "a temporary file", .descriptor = temporary_open()};
	fcntl(result->descriptor, F_SETFD, FD_CLOEXEC);
	const struct failure failure = run_into(result->descriptor);
	lseek(result->descriptor, 0, SEEK_SET);
	return failure;
}

static _Noreturn void end_with(struct failure failure)
{
	say_line(span_of(failure.line));
	_exit(failure.status);
}

static bool failed_by(struct failure failure, const char *rule)
{
	return failure.line && strstr(failure.line, rule);
}

/* What the front end's --suggest prints; nothing if it fails. */
static struct span suggest(struct failure *failure)
{
	static struct byte_reader overview;
	plan_look(&driver, "--suggest");
	*failure = run_held(&overview);
	return bytes_peek(&overview, OUTPUT_BLOCK);
}

/* Where the kind of data is only a guess, a failure to read it says nothing about the file. */
static _Noreturn void ask_for_scale(void)
{
	struct failure failure;
	const struct span overview = suggest(&failure);
	if (failure.line && !driver.front.others)
		end_with(failure);
	refuse_without_scale(&driver.front, overview);
}

/* Returns unless this failure is for want of a threshold. A pipe that has been read gives no range. */
static void check_threshold(struct failure failure, bool used_up)
{
	struct failure second;
	if (front_may_lack_threshold(&driver.front) &&
	    (failed_by(failure, MASK_RULE) || failed_by(failure, FRAMES_RULE)))
		refuse_without_scale(&driver.front, used_up ? span_of("") : suggest(&second));
}

/* Runs the front end alone, to see whether it fails. */
static struct failure try_front(void)
{
	const bool quiet = driver.request.quiet;
	if (driver.scales.option)
		driver.scales.option->value = driver.scales.values.at[0];
	plan_look(&driver, driver.front.program == FOR_CUBE ? "" : "--spans 1");
	last_job(&driver.plan)->destination = TO_NOWHERE;
	const struct failure failure = run_into(-1);
	driver.request.quiet = quiet;
	return failure;
}

/* A run finds out on its way whether it needs a threshold. This finds out first. */
static void look_ahead(void)
{
	if (!front_reads_once(&driver.front) && front_may_lack_threshold(&driver.front))
		check_threshold(try_front(), false);
}

/* A pipe can be read only once, for a result or for a range of thresholds. Its opening tells which is wanted. */
static void look_into_pipes(void)
{
	struct front *front = &driver.front;
	if (!front_has_pipe(front) || !front_may_lack_threshold(front) || request_is_live(&driver.request))
		return;
	for (size_t i = 0; i < front->inputs.files.count; i++)
		if (input_is_piped(&front->inputs.files.at[i]))
			bytes_peek(&front->inputs.files.at[i].source, PIPE_OPENING);
	front->reads_openings = true;
	const struct failure failure = try_front();
	front->reads_openings = false;
	check_threshold(failure, false);
}

static void run_and_write(void)
{
	const bool live = request_is_live(&driver.request) && driver.request.action == ACTION_BARS;
	struct byte_reader result = {.ended = true};
	plan_result(&driver);
	const struct failure failure = live ? run_into(STDOUT_FILENO) : run_held(&result);
	check_threshold(failure, front_has_pipe(&driver.front));
	if (failure.line)
		end_with(failure);
	for (; bytes_fill(&result); result.start = result.bytes.count) {
		put_span(&output, bytes_held(&result));
		output_spill();
	}
	free(result.bytes.at);
}

static void settle_options(const struct request *request)
{
	const struct given *work = request_use(request, "work");
	if (!work != !request_use(request, "pieces"))
		fail_usage("--pieces N and --work DIR go together");
	if (work && !*work->value)
		fail_usage("--work needs a folder");
	if ((work || request->action == ACTION_SCAN) && request_find(request, "regions-table"))
		fail_usage("--regions-table is for a single run, and goes with neither scan nor --pieces");
	if (request_count(request, "pieces", 1) > MOST_SPANS)
		fail_usage("--pieces is at most %d", MOST_SPANS);
	if (work || request->action == ACTION_SCAN)
		request_use(request, "jobs");
	driver.work = work ? work->value : NULL;
}

int main(int argc, char **argv)
{
	const char *const own_name = argv[0];
	fill_standard_descriptors();
	request_parse(&driver.request, argc, argv);
	settle_options(&driver.request);
	driver.filters = own_folder(own_name);
	driver.scales = scales_list(&driver.request);
	setenv(RELAY_VARIABLE, "1", 1);
	unsetenv("MAKEFLAGS"); /* those of a Makefile that runs this program are not for the one that it writes */
	unsetenv("MAKELEVEL");

	input_start = lseek(STDIN_FILENO, 0, SEEK_CUR);
	front_choose(&driver.front, &driver.request);
	if (front_lacks_scale(&driver.front) ||
	    (driver.request.action == ACTION_SCAN && !driver.scales.option && front_may_lack_threshold(&driver.front)))
		ask_for_scale();
	if (driver.request.action == ACTION_SCAN && !driver.scales.option)
		fail_usage("scan needs values for one of --radius, --balls, --window, --threshold, --knn, --at-most "
			   "and --at-least");
	look_into_pipes();
	if (request_use(&driver.request, "dry-run")) {
		look_ahead();
		plan_result(&driver);
		put_commands(&output, &driver.plan, driver.filters);
	} else {
		run_and_write();
	}
	return output_finish();
}
