#include "filters/zigzag/plan.h"

#include "filters/zigzag/process.h"

struct word path_word(const char *path)
{
	return text_word(*path == '-' ? keep_format("./%s", path) : path);
}

struct job *add_job(struct plan *plan)
{
	APPEND(plan->jobs, (struct job){0});
	return last_job(plan);
}

struct stage *add_tool(struct plan *plan, const char *words)
{
	APPEND(last_job(plan)->stages, (struct stage){0});
	add_words(plan, words);
	return last_stage(plan);
}

struct stage *add_filter(struct plan *plan, const char *words, const struct request *request, Takers takers)
{
	add_tool(plan, words)->is_filter = true;
	add_words(plan, request->quiet ? "--quiet" : "");
	add_words(plan, request->stats ? "--stats" : "");
	add_options(plan, request, takers, 0);
	return last_stage(plan);
}

void add_words(struct plan *plan, const char *words)
{
	for (struct span rest = span_of(words); rest.length;)
		add_word(plan, text_word(keep_format("%s", SHOWN(span_cut(&rest, ' ')))));
}

void add_word(struct plan *plan, struct word word)
{
	plan->has_scratch |= word.kind == WORD_SCRATCH;
	APPEND(last_stage(plan)->words, word);
}

void add_files(struct plan *plan, const char *option, const WordList *files)
{
	for (size_t i = 0; i < files->count; i++) {
		add_words(plan, option ? option : "");
		add_word(plan, files->at[i]);
	}
}

void add_options(struct plan *plan, const struct request *request, Takers takers, Takers others)
{
	for (size_t i = 0; i < request->options.count; i++) {
		struct given *option = &request->options.at[i];
		if (!(option->takers & takers) || option->takers & (others | OWN))
			continue;
		option->used = true;
		if (plan->is_script && option->takers == THREADED)
			continue;
		add_word(plan, text_word(keep_format("--%s", option->name)));
		if (option->value)
			add_word(plan, text_word(option->value));
	}
	if (plan->is_script && takers & THREADED)
		add_word(plan, (struct word){"${2:+--threads $2}", WORD_ASIDE});
}

void send_to_file(struct plan *plan, struct word file)
{
	plan->has_scratch |= file.kind == WORD_SCRATCH;
	last_job(plan)->destination = TO_FILE;
	last_job(plan)->file = file;
}

void plan_free(struct plan *plan)
{
	for (size_t i = 0; i < plan->jobs.count; i++) {
		struct job *job = &plan->jobs.at[i];
		for (size_t k = 0; k < job->stages.count; k++)
			free(job->stages.at[k].words.at);
		free(job->stages.at);
		free(job->outdated.at);
	}
	free(plan->jobs.at);
	free(plan->copies.at);
	*plan = (struct plan){0};
}
