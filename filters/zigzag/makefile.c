#include "filters/zigzag/makefile.h"

#include "filters/zigzag/process.h"
#include "filters/zigzag/shell.h"

#include <dirent.h>
#include <stdio.h>
#include <sys/stat.h>

#define HEADING \
	"# Written by zigzag(1): one history in pieces. Run again, make does only what is missing or out of date.\n"
#define LAUNCHER "LAUNCHER"

struct word word_inside(const char *folder, const char *name)
{
	return path_word(keep_format("%s/%s", folder, name));
}

void add_folder(struct plan *plan, const char *folder)
{
	add_job(plan);
	add_tool(plan, "mkdir -p");
	add_word(plan, path_word(folder));
}

/* The line of the Makefile that sets the launcher, which the user may have changed; or NULL if it is not ours. */
static const char *find_launcher(const char *work)
{
	FILE *file = fopen(word_inside(work, "Makefile").text, "r");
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

void makefile_check_folder(const char *work)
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
		put_char(text, harmless(line.at[i]));
	put_string(text, line.length && line.at[line.length - 1] == '\\' ? " \n" : "\n");
}

/* make sees only that a file is newer, and only if it can spell its name. */
void makefile_start(struct makefile *makefile, const struct inputs *inputs)
{
	Text files = {0};
	makefile->script.is_script = true;
	makefile->first_job = makefile->plan->jobs.count;
	for (size_t i = 0; i < inputs->files.count; i++) {
		const char *const path = inputs->files.at[i].path;
		struct stat status = {0};
		stat(path, &status);
		put_comment(&makefile->facts,
			    keep_format("%lld bytes, changed at %lld.%09ld: ", (long long)status.st_size,
					(long long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec),
			    span_of(path));
		if (is_plain_word(path))
			put_format(&files, " %s", path);
	}
	makefile->files = keep_format("%.*s", (int)files.count, text_span(&files).at);
	free(files.at);
}

static void add_writing(struct makefile *makefile, const char *name, Text *text)
{
	add_job(makefile->plan)->text = keep_format("%.*s", (int)text->count, text->at);
	send_to_file(makefile->plan, word_inside(makefile->folder, name));
	free(text->at);
}

/* A file system may keep its times only to the second, so a script that changes removes its target itself. */
void makefile_add_rule(struct makefile *makefile, const char *name, const char *target, const char *prerequisites)
{
	const bool pieces = !target;
	Text script = {0}, line = {0};
	put_format(&script, "#!/bin/sh\n# Written by zigzag %s, for these inputs:\n", VERSION);
	put_span(&script, text_span(&makefile->facts));
	put_script(&script, &makefile->script, makefile->filters);
	add_writing(makefile, keep_format("%s.sh", name), &script);
	for (uint32_t i = 1; i <= (pieces ? makefile->pieces : 1); i++) {
		const struct word made = word_inside(makefile->folder, pieces ? keep_format("%u.piece", i) : target);
		APPEND(last_job(makefile->plan)->outdated, made);
	}
	put_char(&makefile->rules, '\n');
	for (size_t i = 0; i < makefile->script.jobs.count; i++, line.count = 0) {
		put_script_job(&line, &makefile->script.jobs.at[i]);
		put_comment(&makefile->rules, "", (struct span){line.at, line.count - 1});
	}
	put_format(&makefile->rules, "%s: %s.sh%s\n\t%ssh %s.sh $@ $(THREADS)\n", pieces ? "$(PIECES)" : target, name,
		   prerequisites, pieces ? "$(" LAUNCHER ") " : "", name);
	for (size_t i = 0; i < makefile->script.copies.count; i++)
		APPEND(makefile->plan->copies, makefile->script.copies.at[i]);
	plan_free(&makefile->script);
	makefile->script.is_script = true;
	free(line.at);
}

/* The Makefile marks the folder as ours, so it is written first. */
void makefile_finish(struct makefile *makefile, const char *goals)
{
	const char *const launcher = find_launcher(makefile->folder);
	Text text = {0};
	put_format(&text, HEADING "\n# It is put before each piece, as in: make -j %u " LAUNCHER "=srun\n",
		   makefile->pieces);
	put_format(&text, "# zigzag keeps this line as you leave it, and writes the others anew.\n%s\n\n",
		   launcher ? launcher : LAUNCHER " ?=");
	put_format(&text, "# Of each stage; if empty, one for each processor.\nTHREADS =%s\n\nPIECES =",
		   makefile->threads ? keep_format(" %u", makefile->threads) : "");
	for (uint32_t i = 1; i <= makefile->pieces; i++)
		put_format(&text, "%s%u.piece", i % 10 == 1 && i > 1 ? " \\\n\t" : " ", i);
	put_format(&text, "\n\n.PHONY: all\nall: %s\n", goals);
	put_span(&text, text_span(&makefile->rules));
	add_writing(makefile, "Makefile", &text);
	SWAP(struct job, makefile->plan->jobs.at[makefile->first_job], *last_job(makefile->plan));
	free(makefile->rules.at);
	free(makefile->facts.at);
}
