#include "filters/zigzag/results.h"

#include "filters/zigzag/process.h"

#define DEFAULT_TOP "--top 20"

bool wants_cycles(const struct request *request)
{
	return request->action == ACTION_CYCLES || request->action == ACTION_PAGE;
}

bool is_own_reference(const struct front *front)
{
	return front->program == FOR_STEPS && wants_cycles(front->request);
}

static bool wants_objects(const struct request *request)
{
	const struct given *format = request_find(request, "format");
	return request->action == ACTION_CYCLES && format && strcmp(format->value, "obj") == 0;
}

static bool draws_cycles(const struct request *request)
{
	return request->action == ACTION_PAGE || (request->action == ACTION_CYCLES && request_find(request, "svg"));
}

bool wants_scene(const struct front *front)
{
	if (front->program == FOR_CUBE)
		return draws_cycles(front->request) && !front_reads_volumes(front);
	return front->program & (FOR_RIPS | FOR_LEVEL) &&
	       (draws_cycles(front->request) || wants_objects(front->request));
}

static void add_until(struct plan *plan, const struct request *request)
{
	const struct given *until = request_find(request, "until");
	add_words(plan, "--until");
	add_word(plan, text_word(until ? until->value : "end"));
}

/* A map of a scan must reach the end of the data. */
static bool clips(const struct request *request)
{
	return request_find(request, "clip") || (request->action == ACTION_SCAN && request_find(request, "svg"));
}

/* An --until that has no other use is passed on too, for the stage to say so. */
static void add_selection(struct plan *plan, const struct request *request)
{
	const bool longest = wants_cycles(request) && !request_find(request, "top bar min-length all space");
	add_options(plan, request, FOR_SELECTION, 0);
	add_words(plan, longest ? DEFAULT_TOP : "");
	if ((request_use(request, "until") && !clips(request)) || longest ||
	    request_find(request, "top min-length max-length"))
		add_until(plan, request);
}

/* A space needs every bar, so its last stage selects. */
void add_reduction(struct plan *plan, const struct front *front, struct word copy)
{
	const struct request *request = front->request;
	if (copy.text) {
		add_tool(plan, "tee");
		add_word(plan, copy);
	}
	if (!front_writes_cone(front))
		add_filter(plan, "zz2cone", request, FOR_THREADS);
	if (!front_writes_cone(front) && !front_streams(front))
		add_words(plan, "--stream");
	add_filter(plan, "conereduce", request, FOR_REDUCE);
	add_words(plan, wants_cycles(request) ? "" : "--pairs-only");
	if (!request_find(request, "space"))
		add_selection(plan, request);
	else if (!request_find(request, "all"))
		add_words(plan, "--all");
}

static void add_reader_of(struct plan *plan, const char *program, const struct request *request, Takers takers,
			  struct word file)
{
	if (file.text)
		add_job(plan);
	add_filter(plan, program, request, takers);
	if (file.text)
		add_word(plan, file);
}

void add_bars(struct plan *plan, const struct request *request, struct word reduced)
{
	add_reader_of(plan, "zzbars", request, FOR_BARS, reduced);
	if (request_find(request, "space"))
		add_selection(plan, request);
	if (!clips(request))
		return;
	add_words(plan, request_find(request, "clip") ? "" : "--clip");
	add_until(plan, request);
}

/* All the bars together prove the barcode. */
static void add_check(struct plan *plan, const struct request *request, struct word reference, struct word apex)
{
	const bool whole = request_find(request, "space") ||
			   (request_find(request, "all") &&
			    !request_find(request, "dim type bar min-length max-length during top shard"));
	add_reader_of(plan, whole ? "zzcheck --all" : "zzcheck", request, FOR_THREADS, reference);
	add_word(plan, apex);
	last_job(plan)->destination = request->quiet ? TO_NOWHERE : TO_MESSAGES;
}

/* The table that zzplot reads must be the usual one. */
void add_picture(struct plan *plan, const struct front *front, const char *picture)
{
	const struct request *request = front->request;
	const struct given *other =
		request_find(request, request->action == ACTION_PAGE ? "format svg step queries vertices by-step"
								     : "format by-step");
	if (other)
		fail_usage("--%s does not go with a page or a picture", other->takers & OWN ? "format" : other->name);
	request_use(request, "svg");
	add_filter(plan, keep_format("zzplot %s", picture), request, FOR_PLOT);
	if (front->program & (FOR_GRAPH | FOR_RIPS) && content_is_table(&front->inputs.content))
		add_words(plan, request_find(request, "dates") ? "" : "--guess-dates");
	if (!request_find(request, "title")) {
		add_words(plan, "--title");
		add_word(plan, text_word(request->title));
	}
}

void add_cycles(struct plan *plan, const struct sources *sources, struct word reduced, struct word reference)
{
	const struct front *front = sources->front;
	const struct request *request = front->request;
	const struct word loose = scratch_word("loose.apex"), tight = scratch_word("tight.apex");
	if (wants_objects(request) && front_uses_regions(front))
		fail_usage("--format obj needs the pixels of a picture, and not its regions: give --plain");
	add_reader_of(plan, "liftcycles", request, FOR_THREADS, reduced);
	send_to_file(plan, loose);
	add_reader_of(plan, "zztighten", request, FOR_TIGHTEN, reference);
	add_word(plan, loose);
	send_to_file(plan, tight);
	add_check(plan, request, reference, tight);
	add_reader_of(plan, "zzslice", request, FOR_SLICE, tight);
	last_job(plan)->beside = true;
	add_words(plan, request_find(request, "at step changes queries space") ? "" : "--changes");
	if (request_find(request, "space"))
		add_selection(plan, request);
	if (draws_cycles(request))
		add_picture(plan, front, request->action == ACTION_PAGE ? "explore" : "cycles");
	if (wants_scene(front))
		add_scene(plan, sources);
	if (request->action == ACTION_PAGE && (!front_writes_cone(front) || front->program == FOR_STEPS))
		add_files(plan, "--edges", &(WordList){&reference, 1, 1});
}
