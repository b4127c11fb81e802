#include "filters/zigzag/shell.h"

#include "filters/zigzag/process.h"

/* A stream's end marker shows that its writer failed. A tool's output has none, so its status must count. */
#define PIPEFAIL "if (set -o pipefail) 2>/dev/null; then set -o pipefail; fi\n"
#define LEAVE_ON_SIGNALS "trap 'exit 1' HUP INT TERM\n"

struct shell {
	Text *text;
	const char *scratch; /* before the name of a scratch file */
	const char *result;  /* the redirection of a result */
	const char *folder;  /* before the name of a filter, if PATH cannot hold it */
	bool brief;
};

bool is_plain_word(const char *text)
{
	for (const char *at = text; *at; at++)
		if (!is_letter(*at) && !is_digit(*at) && !strchr("+,-./_", *at))
			return false;
	return *text;
}

static void put_quoted(Text *text, const char *word)
{
	if (is_plain_word(word)) {
		put_string(text, word);
		return;
	}
	put_char(text, '\'');
	for (; *word; word++)
		if (*word == '\'')
			put_string(text, "'\\''");
		else
			put_char(text, *word);
	put_char(text, '\'');
}

static void put_shell_word(const struct shell *shell, const char *before, struct word word)
{
	if (shell->brief && word.kind == WORD_ASIDE)
		return;
	put_format(shell->text, "%s%s", before, word.kind == WORD_SCRATCH ? shell->scratch : "");
	(word.kind >= WORD_SHELL ? put_string : put_quoted)(shell->text, word.text);
}

static void put_stage(const struct shell *shell, const struct stage *stage)
{
	const char *const program = stage->words.at[0].text;
	put_quoted(shell->text,
		   stage->is_filter && shell->folder ? keep_format("%s/%s", shell->folder, program) : program);
	for (size_t i = 1; i < stage->words.count; i++)
		put_shell_word(shell, " ", stage->words.at[i]);
	if (stage->input.text || (stage->pipe && stage->pipe->path))
		put_shell_word(shell, " <", stage->pipe ? text_word(stage->pipe->path) : stage->input);
}

static void put_pipeline(const struct shell *shell, const struct job *job)
{
	const struct input *pipe = job->stages.at[0].pipe;
	const size_t first = pipe && !pipe->path && job->stages.count > 1;
	for (size_t i = first; i < job->stages.count; i++) {
		put_string(shell->text, i > first ? " | " : "");
		put_stage(shell, &job->stages.at[i]);
	}
	if (job->destination == TO_FILE)
		put_shell_word(shell, " >", job->file);
	else
		put_string(shell->text, job->destination == TO_RESULT	  ? shell->result
					: job->destination == TO_MESSAGES ? " >&2"
									  : " >/dev/null");
	put_char(shell->text, '\n');
}

static void put_writing(const struct shell *shell, const struct job *job)
{
	const struct word fresh = text_word(keep_format("%s.part", job->file.text));
	const char *end = "END";
	while (strstr(job->text, end))
		end = keep_format("%s_", end);
	put_shell_word(shell, "cat >", fresh);
	put_format(shell->text, " <<'%s'\n%s%s\n", end, job->text, end);
	put_shell_word(shell, "if cmp -s ", fresh);
	put_shell_word(shell, " ", job->file);
	put_shell_word(shell, "; then rm ", fresh);
	put_string(shell->text, "; else ");
	for (size_t i = 0; i < job->outdated.count; i++)
		put_shell_word(shell, i ? " " : "rm -f ", job->outdated.at[i]);
	put_shell_word(shell, job->outdated.count ? "; mv " : "mv ", fresh);
	put_shell_word(shell, " ", job->file);
	put_string(shell->text, "; fi\n");
}

static void put_jobs(struct shell *shell, const struct plan *plan, const char *folder)
{
	if (folder && strchr(folder, ':')) {
		shell->folder = folder;
	} else if (folder) {
		put_shell_word(shell, "PATH=", text_word(folder));
		put_string(shell->text, ":$PATH\n");
	}
	for (size_t i = 0; i < plan->jobs.count; i++)
		(plan->jobs.at[i].text ? put_writing : put_pipeline)(shell, &plan->jobs.at[i]);
}

static bool pipes_from_a_tool(const struct plan *plan)
{
	for (size_t i = 0; i < plan->jobs.count; i++)
		for (size_t k = 0; k + 1 < plan->jobs.at[i].stages.count; k++)
			if (!plan->jobs.at[i].stages.at[k].is_filter && !plan->jobs.at[i].stages.at[k].pipe)
				return true;
	return false;
}

/* More than one line goes into a subshell, so that it can be pasted into a shell that must not change. */
void put_commands(Text *text, const struct plan *plan, const char *folder)
{
	const bool found = path_leads_to(folder), one_line = found && plan->jobs.count == 1 && !pipes_from_a_tool(plan);
	put_string(text, one_line ? "" : "(\nset -e\n");
	put_string(text, pipes_from_a_tool(plan) ? PIPEFAIL : "");
	if (plan->has_scratch)
		put_string(text, "work=$(mktemp -d)\ntrap 'rm -rf \"$work\"' EXIT\n" LEAVE_ON_SIGNALS);
	put_jobs(&(struct shell){text, "\"$work\"/", .result = ""}, plan, found ? NULL : folder);
	put_string(text, one_line ? "" : ")\n");
}

void put_script_job(Text *text, const struct job *job)
{
	put_pipeline(&(struct shell){text, "", "", .brief = true}, job);
}

/* make and zigzag both pass a signal on, and the second must not stop the removal. */
void put_script(Text *text, const struct plan *plan, const char *folder)
{
	put_string(text, "set -e\ntrap 'rm -f \"$1.part\"' EXIT\n"
			 "trap 'trap \"\" HUP INT TERM; rm -f \"$1.part\"; exit 1' HUP INT TERM\n");
	put_jobs(&(struct shell){text, "", .result = " >\"$1.part\""}, plan, folder);
	put_string(text, "mv \"$1.part\" \"$1\"\n");
}
