#include "filters/zigzag/pieces.h"

#include "filters/zigzag/makefile.h"
#include "filters/zigzag/process.h"
#include "filters/zigzag/results.h"

#include <errno.h>

/* The steps of each piece without its opening, and without the lines that end a stream. */
#define OWN_STEPS \
	"FNR == 1 { opening = match($0, / span [^:]/) ? substr($0, RSTART + 6) : \"\"; sub(/:.*/, \"\", opening); " \
	"own = 0 }" \
	" $1 == \"t\" { own = $2 \"\" != opening } own && /^[tid]/"

struct work {
	struct makefile makefile;
	struct request request; /* without --quiet and --stats, so that those outdate nothing */
	struct front front;
	struct sources sources;
	const char *inputs; /* the prerequisites of whatever reads them */
	bool has_steps;	    /* the front end has been run whole, and zz2cone cuts the pieces from its steps */
	bool sorts_rows;    /* zzgraph may have to */
};

static const char *absolute(const char *path)
{
	char *here = *path == '/' ? NULL : realpath(".", NULL);
	if (*path != '/' && !here)
		fail("cannot find the current folder: %s", strerror(errno));
	path = here ? keep_format("%s/%s", here, path) : path;
	free(here);
	return path;
}

void pieces_start(struct plan *plan, struct front *front, const char *work)
{
	add_folder(plan, work);
	last_job(plan)->claim = work;
	for (size_t i = 0; i < front->inputs.files.count; i++) {
		struct input *input = &front->inputs.files.at[i];
		if (input->once) {
			add_job(plan);
			add_tool(plan, "cat")->pipe =
				memcpy(arena_take_items(&option_arena, 1, sizeof *input), input, sizeof *input);
			input->path = word_inside(work, keep_format(PIPE_COPY "%zu", i + 1)).text;
			input->once = false;
			input->source = (struct byte_reader){0};
			send_to_file(plan, text_word(input->path));
		}
		input->path = absolute(input->path);
		APPEND(plan->copies, (struct copy){input->path, input->name});
	}
}

/* A piece needs its rows in order. zzgraph sorts them itself; the others' are put in order here, once. */
static void add_inputs(struct work *work)
{
	const struct front *front = &work->front;
	struct plan *script = &work->makefile.script;
	const bool unordered = content_is_table(&front->inputs.content) && !request_find(front->request, "stream late");
	work->sources = sources_prepare(script, front, true);
	work->has_steps = (front->program == FOR_IMPORT && !front_writes_cone(front)) ||
			  request_find(front->request, "oscillating");
	if (front->has_zzpoints || (front->program == FOR_RIPS && unordered))
		sources_keep_table(script, &work->sources);
	if (work->has_steps) {
		add_front(script, &work->sources);
		send_to_file(script, scratch_word("steps.zz"));
	}
	work->inputs = script->jobs.count ? " inputs" : work->makefile.files;
	if (!script->jobs.count)
		return;
	add_job(script);
	add_tool(script, "true"); /* the target only says that they are whole */
	makefile_add_rule(&work->makefile, "inputs", "inputs", work->makefile.files);
}

/* `whole` is for a run over all the rows. The spans tell a piece whether to sort them. */
static void add_reader(struct work *work, bool whole)
{
	struct plan *script = &work->makefile.script;
	work->front.sorts_rows = whole && work->sorts_rows;
	if (!work->has_steps) {
		add_front(script, &work->sources);
		return;
	}
	work->front.program = FOR_STEPS;
	add_job(script);
	add_filter(script, "zz2cone --stream steps.zz", &work->request, FOR_THREADS);
}

/* New spans outdate every piece, also those of a run that had more. */
static void add_spans(struct work *work)
{
	struct plan *script = &work->makefile.script;
	add_job(script)->destination = TO_MESSAGES;
	add_tool(script, "rm -f");
	add_word(script, (struct word){"[0-9]*.piece [0-9]*.zz", WORD_SHELL});
	add_reader(work, true);
	add_words(script, keep_format("--spans %u", work->makefile.pieces));
	makefile_add_rule(&work->makefile, "spans", "spans", work->inputs);
}

static void add_each_piece(struct makefile *makefile, const char *suffix)
{
	for (uint32_t i = 1; i <= makefile->pieces; i++)
		add_word(&makefile->script, text_word(keep_format("%u.%s", i, suffix)));
}

static void add_pieces_and_join(struct work *work, bool keeps_steps)
{
	struct makefile *makefile = &work->makefile;
	struct plan *script = &makefile->script;
	add_reader(work, false);
	add_word(script, (struct word){"$(sed -n \"$((${1%.piece} + 1))p\" spans)", WORD_SHELL});
	add_reduction(script, &work->front, (struct word){keeps_steps ? "\"${1%.piece}.zz\"" : NULL, WORD_SHELL});
	makefile_add_rule(makefile, "piece", NULL, " spans");
	add_job(script);
	add_filter(script, "conejoin", &work->request, FOR_THREADS);
	add_each_piece(makefile, "piece");
	makefile_add_rule(makefile, "join", "history.reduced", " $(PIECES)");
}

/* Collapsed pieces have other steps than a single run, so their reference is made of their own. */
static void add_reference(struct work *work, bool of_pieces)
{
	struct plan *script = &work->makefile.script;
	if (of_pieces) {
		add_job(script);
		add_tool(script, "awk");
		add_word(script, text_word(OWN_STEPS));
		add_each_piece(&work->makefile, "zz");
	} else {
		add_reader(work, true);
	}
	makefile_add_rule(&work->makefile, "history", "history", of_pieces ? " $(PIECES)" : work->inputs);
}

static void add_make(struct plan *plan, const char *folder, const char *words)
{
	add_job(plan)->makes = folder;
	last_job(plan)->destination = TO_MESSAGES;
	add_tool(plan, "make -s -C");
	add_word(plan, path_word(folder));
	add_words(plan, words);
}

/* The spans open with what was read. */
static void add_runs(struct plan *plan, const struct request *request, const char *folder, bool tells)
{
	add_make(plan, folder, "spans");
	if (tells) {
		add_job(plan)->destination = TO_MESSAGES;
		add_tool(plan, "sed -n 1s/^#/zigzag:/p");
		add_word(plan, word_inside(folder, "spans"));
	}
	add_make(plan, folder, keep_format("-j %u", request_count(request, "jobs", default_threads())));
}

static void move_inside(WordList *files, const char *folder)
{
	for (size_t i = 0; i < files->count; i++)
		if (files->at[i].kind == WORD_SCRATCH)
			files->at[i] = word_inside(folder, files->at[i].text);
}

struct joined add_pieces(struct plan *plan, const struct front *front, const char *folder, const char *filters,
			 bool tells)
{
	const struct request *request = front->request;
	struct work work = {{plan, folder, filters, request_count(request, "pieces", 1),
			     .threads = request_count(request, "threads", 0)},
			    *request,
			    .front = *front,
			    .sorts_rows = front->sorts_rows && front->program == FOR_GRAPH};
	work.request.quiet = work.request.stats = false;
	work.front.request = &work.request;
	makefile_start(&work.makefile, &front->inputs);
	add_inputs(&work);
	const bool needs_reference = wants_cycles(request) && !work.has_steps && !is_own_reference(front);
	add_spans(&work);
	add_pieces_and_join(&work, needs_reference && front_may_collapse(front));
	if (needs_reference)
		add_reference(&work, front_may_collapse(front));
	makefile_finish(&work.makefile, needs_reference ? "history.reduced history" : "history.reduced");
	add_runs(plan, request, folder, tells);
	work.sources.front = front;
	move_inside(&work.sources.files, folder);
	move_inside(&work.sources.values, folder);
	return (struct joined){word_inside(folder, "history.reduced"),
			       word_inside(folder, work.has_steps ? "steps.zz" : "history"), work.sources};
}
