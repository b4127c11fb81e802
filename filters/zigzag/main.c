/* zigzag: from a raw file to bars, cycles or a page, by running the filters. */
#include "common/text/output.h"
#include "filters/zigzag/pieces.h"
#include "filters/zigzag/process.h"
#include "filters/zigzag/results.h"
#include "filters/zigzag/run.h"
#include "filters/zigzag/scales.h"
#include "filters/zigzag/shell.h"
#include "formats/arrays/foreground.h"
#include "formats/table/order.h"

#include <fcntl.h>
#include <unistd.h>

static struct driver {
	struct request request;
	struct front front;
	struct scales scales;
	const char *filters, *work; /* folders; the second is NULL without --pieces */
	struct plan plan;
	struct names said;
} driver;

/* ---- plans ---- */

/* The first run says what was read. */
static void plan_one_run(const struct sources *sources, const char *work, bool first)
{
	const struct request *request = &driver.request;
	struct plan *plan = &driver.plan;
	struct joined joined = {.sources = *sources};
	if (work) {
		joined = add_pieces(plan, &driver.front, work, driver.filters, first && !request->quiet);
	} else {
		add_front(plan, sources);
		add_words(plan, first && !request->quiet ? "--summary" : "");
		last_job(plan)->beside = !first;
		joined.reference =
			scratch_word(wants_cycles(request) && !is_own_reference(&driver.front) ? "history" : NULL);
		add_reduction(plan, &driver.front, joined.reference);
	}
	if (is_own_reference(&driver.front) && joined.sources.files.count)
		joined.reference = joined.sources.files.at[0];
	if (wants_cycles(request))
		add_cycles(plan, &joined.sources, joined.reduced, joined.reference);
	else
		add_bars(plan, request, joined.reduced);
	if (work)
		sources_free(&joined.sources);
}

static void plan_scan(const struct sources *sources)
{
	const struct given *format = request_find(&driver.request, "format");
	const bool has_header = !format || strcmp(format->value, "jsonl") != 0;
	struct plan *plan = &driver.plan;
	for (size_t i = 0; i < driver.scales.values.count; i++) {
		const char *const value = driver.scales.option->value = driver.scales.values.at[i];
		const char *const work =
			driver.work ? keep_format("%s/%s-%s", driver.work, driver.scales.option->name, value) : NULL;
		if (work)
			pieces_check_folder(work);
		size_t job = plan->jobs.count;
		plan_one_run(sources, work, !i);
		while (job < plan->jobs.count)
			plan->jobs.at[job++].scale = keep_format("--%s %s", driver.scales.option->name, value);
		add_words(plan, i && has_header ? "--header no --scale" : "--scale");
		add_word(plan, text_word(value));
		send_to_file(plan, scratch_word(keep_format("%zu.bars", i + 1)));
	}
	add_job(plan);
	add_tool(plan, "cat");
	for (size_t i = 0; i < driver.scales.values.count; i++)
		add_word(plan, scratch_word(keep_format("%zu.bars", i + 1)));
}

static void plan_result(void)
{
	struct front *front = &driver.front;
	const struct given *scanned = driver.scales.option;
	const bool read_again = driver.scales.values.count > 1 || wants_scene(front) || is_own_reference(front);
	const bool keeps_table = front->has_zzpoints && read_again && !(scanned && scanned->takers & FOR_POINTS);
	struct sources sources = {0};
	if (driver.work) {
		if (!scanned)
			pieces_check_folder(driver.work);
		pieces_fix_inputs(&driver.plan, front, driver.work);
	} else {
		sources = sources_prepare(&driver.plan, front, read_again && !keeps_table);
		if (keeps_table)
			sources_keep_table(&driver.plan, &sources);
	}
	if (scanned)
		plan_scan(&sources);
	else
		plan_one_run(&sources, driver.work, true);
	if (!wants_cycles(&driver.request) && request_find(&driver.request, "svg"))
		add_picture(&driver.plan, front,
			    scanned				     ? "scan"
			    : request_find(&driver.request, "betti") ? "betti"
								     : "barcode");
	sources_free(&sources);
	request_check_used(&driver.request);
}

/* The front end alone. */
static void plan_look(const char *options)
{
	driver.request.quiet = true;
	struct sources sources = sources_prepare(&driver.plan, &driver.front, false);
	add_front(&driver.plan, &sources);
	add_words(&driver.plan, options);
	sources_free(&sources);
}

/* ---- runs ---- */

/* Runs the plan, and empties it. */
static struct failure run_into(int result)
{
	const struct request *request = &driver.request;
	const struct given *jobs = request_find(request, "jobs");
	const struct failure failure = run_plan(
		&driver.plan, &(struct run_options){driver.filters, result,
						    jobs ? (unsigned)strtoul(jobs->value, NULL, 10) : default_threads(),
						    result == STDOUT_FILENO, request->quiet, &driver.said});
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
	driver.front.holds_rows |= front_hopes_for_order(&driver.front);
	plan_look("--suggest");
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

/* Returns unless this failure is for want of a threshold. A pipe cannot be read again for a range. */
static void check_threshold(struct failure failure, bool reads_once)
{
	struct failure second;
	if (!failure.line || !front_may_lack_threshold(&driver.front))
		return;
	if (failed_by(failure, MASK_RULE))
		refuse_without_scale(&driver.front, reads_once ? span_of("") : suggest(&second));
	const struct span overview =
		reads_once || !span_starts(span_of(failure.line), "zzlevel") ? span_of("") : suggest(&second);
	if (overview.length && !span_starts(overview, "# read 1 frame "))
		refuse_without_scale(&driver.front, overview);
}

/* A run finds out on its way whether the rows are in order, and whether it needs a threshold. This finds out first. */
static void look_ahead(void)
{
	const bool quiet = driver.request.quiet, rows = front_hopes_for_order(&driver.front) && !driver.work;
	if (front_reads_once(&driver.front) || (!rows && !front_may_lack_threshold(&driver.front)))
		return;
	if (driver.scales.option)
		driver.scales.option->value = driver.scales.values.at[0];
	plan_look(driver.front.program == FOR_CUBE ? "" : "--spans 1");
	last_job(&driver.plan)->destination = TO_NOWHERE;
	const struct failure failure = run_into(-1);
	driver.request.quiet = quiet;
	driver.front.holds_rows = failed_by(failure, ORDER_RULE);
	check_threshold(failure, false);
}

static void run_and_write(void)
{
	const bool live = request_is_live(&driver.request) && driver.request.action == ACTION_BARS;
	const bool reads_once = front_reads_once(&driver.front);
	struct byte_reader result = {.ended = true};
	plan_result();
	struct failure failure = live ? run_into(STDOUT_FILENO) : run_held(&result);
	if (failed_by(failure, ORDER_RULE) && front_hopes_for_order(&driver.front) && !driver.work) {
		driver.front.holds_rows = true;
		bytes_close(&result);
		plan_result();
		failure = run_held(&result);
	}
	check_threshold(failure, reads_once);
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
	if (request->action == ACTION_SCAN)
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

	front_choose(&driver.front, &driver.request);
	if (front_lacks_scale(&driver.front) ||
	    (driver.request.action == ACTION_SCAN && !driver.scales.option && front_may_lack_threshold(&driver.front)))
		ask_for_scale();
	if (driver.request.action == ACTION_SCAN && !driver.scales.option)
		fail_usage("scan needs values for one of --radius, --balls, --window, --threshold, --knn, --at-most "
			   "and --at-least");
	if (request_use(&driver.request, "dry-run")) {
		look_ahead();
		plan_result();
		put_commands(&output, &driver.plan, driver.filters);
	} else {
		run_and_write();
	}
	return output_finish();
}
