/* What zigzag is to do, as a list of pipelines. It is then run, or printed as shell.
 * The functions below add to the last job, and to its last stage. */
#ifndef ZIGZAG_PLAN_H
#define ZIGZAG_PLAN_H

#include "filters/zigzag/inputs.h"

struct word {
	const char *text;
	enum {
		WORD_TEXT,
		WORD_SCRATCH, /* a file in the run's own folder */
		WORD_SHELL,   /* only in a script */
		WORD_ASIDE    /* the same, and left out of the Makefile's comment on it */
	} kind;
};

typedef ARRAY(struct word) WordList;

struct stage {
	WordList words;
	bool is_filter;		  /* one of the suite's, and no tool of the system */
	struct word input;	  /* the file that is its standard input, if it has a text */
	const struct input *pipe; /* if not NULL, it is a `cat` that first passes on the bytes that were looked at */
	const char *reads;	  /* if not NULL, the user's name for what it reads, for messages */
};

enum destination { TO_RESULT, TO_FILE, TO_MESSAGES, TO_NOWHERE };

/* A pipeline; or without stages, the writing of a text to the file unless that holds it already. */
struct job {
	ARRAY(struct stage) stages;
	enum destination destination;
	struct word file;
	bool beside;	   /* it may run while the job before does */
	const char *makes; /* if not NULL, it is make, which starts pipelines of its own in this folder */
	const char *scale; /* in a scan, the option and its value, for a failure to name */
	const char *claim; /* a folder that is this run's alone once the job is done */
	const char *text;
	WordList outdated; /* the files that are removed before the text is written */
};

/* A zeroed one is empty. */
struct plan {
	ARRAY(struct job) jobs;
	ARRAY(struct copy {
		const char *file, *of; /* as in the word, and as the user knows it */
	}) copies;
	bool has_scratch;
	bool is_script; /* a rule's, which gets --threads as an argument, so that a change outdates nothing */
};

static inline struct word text_word(const char *text)
{
	return (struct word){text, WORD_TEXT};
}

static inline struct word scratch_word(const char *name)
{
	return (struct word){name, WORD_SCRATCH};
}

/* A path that no program can take for an option. */
struct word path_word(const char *path);

/* Both are valid until the next one is added. */
struct job *add_job(struct plan *plan);
struct stage *add_tool(struct plan *plan, const char *words);

/* Such a stage gets --quiet and --stats if they were given, and the options that are for these takers. */
struct stage *add_filter(struct plan *plan, const char *words, const struct request *request, Takers takers);

/* Words of our own, which are separated by spaces. */
void add_words(struct plan *plan, const char *words);
void add_word(struct plan *plan, struct word word);

/* Each file after this option, or as an operand if it is NULL. */
void add_files(struct plan *plan, const char *option, const WordList *files);

/* Those that are for any of the takers, and for none of the others. */
void add_options(struct plan *plan, const struct request *request, Takers takers, Takers others);

void send_to_file(struct plan *plan, struct word file);
void plan_free(struct plan *plan);

static inline struct job *last_job(const struct plan *plan)
{
	return &plan->jobs.at[plan->jobs.count - 1];
}

static inline struct stage *last_stage(const struct plan *plan)
{
	return &last_job(plan)->stages.at[last_job(plan)->stages.count - 1];
}

#endif
