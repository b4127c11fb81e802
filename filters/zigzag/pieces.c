#include "filters/zigzag/pieces.h"

#include "filters/zigzag/process.h"
#include "filters/zigzag/results.h"
#include "filters/zigzag/shell.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define HEADING \
	"# Written by zigzag(1): one history in pieces. Run again, make does only what is missing or out of date.\n"
#define LAUNCHER "LAUNCHER"
#define PIPE_COPY "zigzag-input-"

/* The steps of each piece without its opening, and without the lines that end a stream. */
#define OWN_STEPS \
	"FNR == 1 { opening = match($0, / span [^:]/) ? substr($0, RSTART + 6) : \"\"; sub(/:.*/, \"\", opening); " \
	"own = 0 }" \
	" $1 == \"t\" { own = $2 \"\" != opening } own && /^[tid]/"

struct folder {
	struct plan *plan;
	const struct front *front;
	const char *path, *filters;
	uint32_t count;
	Text rules, facts; /* of the Makefile; and what is known of the inputs, as comments */
	struct plan script;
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

static struct word inside(const char *folder, const char *name)
{
	return path_word(keep_format("%s/%s", folder, name));
}

static void add_folder(struct plan *plan, const char *path)
{
	add_job(plan);
	add_tool(plan, "mkdir -p");
	add_word(plan, path_word(path));
}

void pieces_fix_inputs(struct plan *plan, struct front *front, const char *work)
{
	for (size_t i = 0; i < front->inputs.files.count; i++) {
		struct input *input = &front->inputs.files.at[i];
		if (input->once) {
			add_folder(plan, work);
			add_job(plan);
			add_tool(plan, "cat")->pipe =
				memcpy(arena_take_items(&option_arena, 1, sizeof *input), input, sizeof *input);
			input->path = inside(work, keep_format(PIPE_COPY "%zu", i + 1)).text;
			input->once = false;
			input->source = (struct byte_reader){0};
			send_to_file(plan, text_word(input->path));
		}
		input->path = absolute(input->path);
		APPEND(plan->copies, (struct copy){input->path, input->name});
	}
}

/* The line of the Makefile that sets the launcher, which the user may have changed; or NULL if it is not ours. */
static const char *find_launcher(const char *work)
{
	FILE *file = fopen(inside(work, "Makefile").text, "r");
	char *line = NULL;
	size_t size = 0;
	const bool ours = file && getline(&line, &size, file) > 0 && strcmp(line, HEADING) == 0;
	const char *found = ours ? LAUNCHER " ?=" : NULL;
	while (ours && getline(&line, &size, file) > 0)
		if (span_starts(span_of(line), LAUNCHER))
			found = keep_format("%.*s", (int)strcspn(line, "\n"), line);
	free(line);
	if (file)
		fclose(file);
	return found;
}

void pieces_check_folder(const char *work)
{
	DIR *folder = opendir(work);
	bool filled = false;
	for (const struct dirent *entry; folder && (entry = readdir(folder));)
		filled |= *entry->d_name != '.' && !span_starts(span_of(entry->d_name), PIPE_COPY);
	if (folder)
		closedir(folder);
	if (filled && !find_launcher(work))
		fail_usage("--work %.400s holds files that zigzag did not write: give it a new or empty folder", work);
}

/* Control characters could end the comment. */
static void put_comment(Text *text, const char *opening, struct span line)
{
	put_format(text, "# %s", opening);
	for (size_t i = 0; i < line.length; i++)
		put_char(text, (char)((unsigned char)line.at[i] < ' ' ? '?' : line.at[i]));
	put_string(text, line.length && line.at[line.length - 1] == '\\' ? " \n" : "\n");
}

/* make sees only that a file is newer, and only if it can spell its name. */
static void list_facts(struct folder *folder, Text *prerequisites)
{
	for (size_t i = 0; i < folder->front->inputs.files.count; i++) {
		const char *const path = folder->front->inputs.files.at[i].path;
		struct stat status = {0};
		stat(path, &status);
		put_comment(&folder->facts,
			    keep_format("%lld bytes, changed at %lld.%09ld: ", (long long)status.st_size,
					(long long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec),
			    span_of(path));
		if (is_plain_word(path))
			put_format(prerequisites, " %s", path);
	}
	put_char(prerequisites, '\0');
}

static void add_writing(struct folder *folder, const char *name, Text *text)
{
	add_job(folder->plan)->text = keep_format("%.*s", (int)text->count, text->at);
	send_to_file(folder->plan, inside(folder->path, name));
	free(text->at);
}

/* Turns the script's plan into NAME.sh, and the rule that runs it. A file system may keep its times only to the second,
 * so a script that changes removes its target itself. */
static void add_rule(struct folder *folder, const char *name, const char *target, const char *prerequisites)
{
	const bool pieces = strcmp(name, "piece") == 0;
	Text script = {0}, line = {0};
	put_format(&script, "#!/bin/sh\n# Written by zigzag %s, for these inputs:\n", VERSION);
	put_span(&script, text_span(&folder->facts));
	put_script(&script, &folder->script, folder->filters);
	add_writing(folder, keep_format("%s.sh", name), &script);
	for (uint32_t i = 1; i <= (pieces ? folder->count : 1); i++)
		APPEND(last_job(folder->plan)->outdated,
		       (struct word[]){inside(folder->path, pieces ? keep_format("%u.piece", i) : target)}[0]);
	put_char(&folder->rules, '\n');
	for (size_t i = 0; i < folder->script.jobs.count; i++, line.count = 0) {
		put_script_job(&line, &folder->script.jobs.at[i]);
		put_comment(&folder->rules, "", (struct span){line.at, line.count - 1});
	}
	put_format(&folder->rules, "%s: %s.sh%s\n\t%ssh %s.sh $@\n", target, name, prerequisites,
		   pieces ? "$(" LAUNCHER ") " : "", name);
	for (size_t i = 0; i < folder->script.copies.count; i++)
		APPEND(folder->plan->copies, folder->script.copies.at[i]);
	plan_free(&folder->script);
	free(line.at);
}

static void add_each_piece(struct folder *folder, const char *suffix)
{
	for (uint32_t i = 1; i <= folder->count; i++)
		add_word(&folder->script, text_word(keep_format("%u.%s", i, suffix)));
}

/* A piece needs its rows in order. zzgraph sorts them itself; the others' are put in order here, once. Where that takes
 * a run of the whole front end, zz2cone cuts the pieces from its steps. */
static struct sources add_inputs(struct folder *folder, const struct front *front)
{
	struct plan *script = &folder->script;
	struct sources sources = sources_prepare(script, front, true);
	const bool table = format_in(front->inputs.content.format, TABLE_FORMATS);
	if ((front->program == FOR_IMPORT && !front_writes_cone(front)) ||
	    request_find(front->request, "oscillating")) {
		if (front->has_zzpoints)
			sources_keep_table(script, &sources);
		add_front(script, &sources);
		send_to_file(script, scratch_word("steps.zz"));
	} else if (front->program == FOR_RIPS &&
		   (front->has_zzpoints || (table && !request_find(front->request, "stream late")))) {
		sources_keep_table(script, &sources);
	}
	return sources;
}

static void add_piece_front(struct folder *folder, const struct sources *sources, bool has_steps)
{
	if (!has_steps) {
		add_front(&folder->script, sources);
		return;
	}
	add_job(&folder->script);
	add_filter(&folder->script, "zz2cone --stream steps.zz", folder->front->request, FOR_THREADS);
}

static void add_make(const struct folder *folder, const char *words)
{
	add_job(folder->plan)->is_make = true;
	last_job(folder->plan)->destination = TO_MESSAGES;
	add_tool(folder->plan, "make -s -C");
	add_word(folder->plan, path_word(folder->path));
	add_words(folder->plan, words);
}

static void write_makefile(struct folder *folder, const char *reference)
{
	const char *const launcher = find_launcher(folder->path);
	Text text = {0};
	put_format(&text, HEADING "\n# It is put before each piece, as in: make -j %u " LAUNCHER "=srun\n",
		   folder->count);
	put_format(&text, "# zigzag keeps this line as you leave it, and writes the others anew.\n%s\n\nPIECES =",
		   launcher ? launcher : LAUNCHER " ?=");
	for (uint32_t i = 1; i <= folder->count; i++)
		put_format(&text, "%s%u.piece", i % 10 == 1 && i > 1 ? " \\\n\t" : " ", i);
	put_format(&text, "\n\n.PHONY: all\nall: history.reduced%s\n", reference);
	put_span(&text, text_span(&folder->rules));
	add_writing(folder, "Makefile", &text);
}

static void move_inside(WordList *files, const char *work)
{
	for (size_t i = 0; i < files->count; i++)
		if (files->at[i].kind == WORD_SCRATCH)
			files->at[i] = inside(work, files->at[i].text);
}

struct joined add_pieces(struct plan *plan, const struct front *front, const char *work, const char *filters,
			 bool tells)
{
	struct request plain = *front->request; /* so that --quiet and --stats outdate nothing */
	const struct request *request = &plain;
	const struct given *jobs = request_use(request, "jobs");
	struct front reader = *front;
	struct folder folder = {plan, &reader, work, filters,
				.count = (uint32_t)strtoul(request_find(request, "pieces")->value, NULL, 10)};
	struct plan *script = &folder.script;
	Text files = {0};
	plain.quiet = plain.stats = false;
	reader.request = request;
	add_folder(plan, work);
	const size_t first_writing = plan->jobs.count;
	list_facts(&folder, &files);

	struct joined joined = {inside(work, "history.reduced"), inside(work, "history"), add_inputs(&folder, &reader)};
	const bool has_steps = script->jobs.count && strcmp(last_job(script)->file.text, "steps.zz") == 0;
	const char *const inputs = script->jobs.count ? " inputs" : files.at;
	if (script->jobs.count) {
		add_job(script);
		add_tool(script, "true");
		add_rule(&folder, "inputs", "inputs", files.at);
	}

	add_job(script); /* new spans outdate every piece, also those of a run that had more */
	add_tool(script, "rm -f");
	add_word(script, (struct word){"[0-9]*.piece [0-9]*.zz", WORD_SHELL});
	last_job(script)->destination = TO_MESSAGES;
	reader.holds_rows = reader.program == FOR_GRAPH;
	add_piece_front(&folder, &joined.sources, has_steps);
	add_words(script, keep_format("--spans %u", folder.count));
	add_rule(&folder, "spans", "spans", inputs);

	/* Collapsed pieces have other steps than a single run, so their reference is made of their own. */
	const bool own_steps = wants_cycles(request) && front_may_collapse(front) && !has_steps;
	reader.holds_rows = false;
	add_piece_front(&folder, &joined.sources, has_steps);
	add_word(script, (struct word){"$(sed -n \"$((${1%.piece} + 1))p\" spans)", WORD_SHELL});
	reader.program = has_steps ? FOR_STEPS : reader.program;
	add_reduction(script, &reader, (struct word){own_steps ? "\"${1%.piece}.zz\"" : NULL, WORD_SHELL});
	add_rule(&folder, "piece", "$(PIECES)", " spans");

	add_job(script);
	add_filter(script, "conejoin", request, FOR_THREADS);
	add_each_piece(&folder, "piece");
	add_rule(&folder, "join", "history.reduced", " $(PIECES)");

	const char *reference = "";
	joined.sources.front = front;
	if (own_steps) {
		add_job(script);
		add_tool(script, "awk");
		add_word(script, text_word(OWN_STEPS));
		add_each_piece(&folder, "zz");
		add_rule(&folder, "history", "history", " $(PIECES)");
		reference = " history";
	} else if (has_steps) {
		joined.reference = inside(work, "steps.zz");
	} else if (wants_cycles(request) && !is_own_reference(front)) {
		reader.holds_rows = reader.program == FOR_GRAPH;
		joined.sources.front = &reader;
		add_front(script, &joined.sources);
		joined.sources.front = front;
		add_rule(&folder, "history", "history", inputs);
		reference = " history";
	}

	write_makefile(&folder, reference);
	SWAP(struct job, plan->jobs.at[first_writing],
	     *last_job(plan)); /* it marks the folder as ours, so it comes first */
	add_make(&folder, "spans");
	if (tells) {
		add_job(plan)->destination = TO_MESSAGES;
		add_tool(plan, "sed -n");
		add_word(plan, text_word("1s/^#/zigzag:/p"));
		add_word(plan, inside(work, "spans"));
	}
	add_make(&folder, keep_format("-j %s", jobs ? jobs->value : keep_format("%u", default_threads())));
	move_inside(&joined.sources.files, work);
	move_inside(&joined.sources.values, work);
	free(files.at);
	free(folder.rules.at);
	free(folder.facts.at);
	return joined;
}
