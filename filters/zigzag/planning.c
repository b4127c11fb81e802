#include "filters/zigzag/planning.h"

#include "filters/zigzag/makefile.h"
#include "filters/zigzag/pieces.h"
#include "filters/zigzag/process.h"
#include "filters/zigzag/results.h"

/* The first run says what was read. */
static void plan_one_run(struct driver *driver, const struct sources *sources, const char *work, bool first)
{
	const struct request *request = &driver->request;
	struct plan *plan = &driver->plan;
	struct joined joined = {.sources = *sources};
	if (work) {
		joined = add_pieces(plan, &driver->front, work, driver->filters, first && !request->quiet);
	} else {
		add_front(plan, sources);
		add_words(plan, first && !request->quiet ? "--summary" : "");
		last_job(plan)->beside = !first;
		joined.reference =
			scratch_word(wants_cycles(request) && !is_own_reference(&driver->front) ? "history" : NULL);
		add_reduction(plan, &driver->front, joined.reference);
	}
	if (is_own_reference(&driver->front) && joined.sources.files.count)
		joined.reference = joined.sources.files.at[0];
	if (wants_cycles(request))
		add_cycles(plan, &joined.sources, joined.reduced, joined.reference);
	else
		add_bars(plan, request, joined.reduced);
	if (work)
		sources_free(&joined.sources);
}

static void plan_scan(struct driver *driver, const struct sources *sources)
{
	const struct given *format = request_find(&driver->request, "format");
	const bool has_header = !format || strcmp(format->value, "jsonl") != 0;
	struct plan *plan = &driver->plan;
	for (size_t i = 0; i < driver->scales.values.count; i++) {
		const char *const value = driver->scales.option->value = driver->scales.values.at[i];
		const char *const work =
			driver->work ? keep_format("%s/%s-%s", driver->work, driver->scales.option->name, value) : NULL;
		if (work) {
			makefile_check_folder(work);
			add_folder(plan, work);
		}
		size_t job = plan->jobs.count;
		plan_one_run(driver, sources, work, !i);
		while (job < plan->jobs.count)
			plan->jobs.at[job++].scale = keep_format("--%s %s", driver->scales.option->name, value);
		add_words(plan, i && has_header ? "--header no --scale" : "--scale");
		add_word(plan, text_word(value));
		send_to_file(plan, scratch_word(keep_format("%zu.bars", i + 1)));
	}
	add_job(plan);
	add_tool(plan, "cat");
	for (size_t i = 0; i < driver->scales.values.count; i++)
		add_word(plan, scratch_word(keep_format("%zu.bars", i + 1)));
}

/* The table lacks the scales that have no bars. */
static void add_scan_picture(struct driver *driver)
{
	Text list = {0};
	for (size_t i = 0; i < driver->scales.values.count; i++)
		put_format(&list, "%s%s", i ? "," : "", driver->scales.values.at[i]);
	add_picture(&driver->plan, &driver->front, "scan");
	add_words(&driver->plan, "--scales");
	add_word(&driver->plan, text_word(keep_format("%.*s", (int)list.count, list.at)));
	free(list.at);
}

void plan_result(struct driver *driver)
{
	struct front *front = &driver->front;
	const struct given *scanned = driver->scales.option;
	const bool read_again = driver->scales.values.count > 1 || wants_scene(front) || is_own_reference(front);
	const bool keeps_table = front->has_zzpoints && read_again && !(scanned && scanned->takers & FOR_POINTS);
	struct sources sources = {0};
	if (driver->work) {
		if (!scanned)
			makefile_check_folder(driver->work);
		pieces_start(&driver->plan, front, driver->work);
	} else {
		sources = sources_prepare(&driver->plan, front, read_again && !keeps_table);
		if (keeps_table)
			sources_keep_table(&driver->plan, &sources);
	}
	if (scanned)
		plan_scan(driver, &sources);
	else
		plan_one_run(driver, &sources, driver->work, true);
	if (scanned && request_find(&driver->request, "svg"))
		add_scan_picture(driver);
	else if (!wants_cycles(&driver->request) && request_find(&driver->request, "svg"))
		add_picture(&driver->plan, front, request_find(&driver->request, "betti") ? "betti" : "barcode");
	sources_free(&sources);
	request_check_used(&driver->request);
}

void plan_look(struct driver *driver, const char *options)
{
	driver->request.quiet = true;
	struct sources sources = sources_prepare(&driver->plan, &driver->front, false);
	add_front(&driver->plan, &sources);
	add_words(&driver->plan, options);
	sources_free(&sources);
}
