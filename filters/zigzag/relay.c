#include "filters/zigzag/relay.h"

#include "filters/zigzag/process.h"

#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum { READ_SIZE = 4096, MOST_HELD = 1 << 20, LINE_WIDTH = 79, QUIET_SECONDS = 2, STALE_SECONDS = 6 };

static void write_errors(Text *text)
{
	const ssize_t written = write(STDERR_FILENO, text->at, text->count);
	(void)written; /* there is nowhere left to complain */
	free(text->at);
}

void say_line(struct span line)
{
	Text text = {0};
	for (size_t i = 0; i < line.length; i++)
		put_char(&text, harmless(line.at[i]));
	put_char(&text, '\n');
	write_errors(&text);
}

/* ---- progress ---- */

static void draw(struct relay *relay, struct span line)
{
	Text text = {0};
	const int length = (int)MIN(line.length, (size_t)LINE_WIDTH);
	if (!length && !relay->drawn)
		return;
	put_format(&text, "\r%-*.*s%s", (int)relay->drawn, length, line.at, length ? "" : "\r");
	relay->drawn = (size_t)length;
	write_errors(&text);
}

/* Each program keeps its place, and a new one takes that of the one which has been silent for longest. */
static void keep_progress(struct relay *relay, struct span line, double time)
{
	struct progress *place = relay->progress;
	const size_t name = strcspn(SHOWN(line), ":") + 1;
	for (size_t i = 0; i < SHOWN_STAGES; i++)
		if (relay->progress[i].time < place->time)
			place = &relay->progress[i];
	for (size_t i = 0; i < SHOWN_STAGES; i++)
		if (strncmp(relay->progress[i].line, SHOWN(line), name) == 0)
			place = &relay->progress[i];
	snprintf(place->line, sizeof place->line, "%.*s", (int)line.length, line.at);
	place->time = time;
}

void relay_draw_progress(struct relay *relay, double time)
{
	Text line = {0};
	if (time < QUIET_SECONDS)
		return;
	put_format(&line, "zigzag: %.0f s", time);
	for (size_t i = 0; i < SHOWN_STAGES; i++)
		if (*relay->progress[i].line && time - relay->progress[i].time < STALE_SECONDS)
			put_format(&line, "; %s", relay->progress[i].line);
	draw(relay, text_span(&line));
	free(line.at);
}

/* ---- notes and failures ---- */

static bool take_prefix(struct span *line, const char *prefix)
{
	const bool found = span_starts(*line, prefix);
	span_skip(line, found ? strlen(prefix) : 0);
	return found;
}

/* The user's name for what a filter knows as a copy, or as its standard input; or NULL. Takes that from the line. */
static const char *take_source(const struct relay *relay, struct span program, struct span *line)
{
	const struct plan *plan = relay->plan;
	struct span rest = *line;
	const char *name = NULL;
	if (relay->scratch && take_prefix(&rest, relay->scratch))
		span_accept(&rest, '/');
	for (size_t i = 0; !name && i < plan->copies.count; i++) {
		struct span after = rest;
		if (take_prefix(&after, plan->copies.at[i].file) && span_accept(&after, ':')) {
			name = plan->copies.at[i].of;
			rest = after;
		}
	}
	for (size_t i = 0; !name && i < plan->jobs.count; i++)
		for (size_t k = 0; !name && k < plan->jobs.at[i].stages.count; k++) {
			const struct stage *stage = &plan->jobs.at[i].stages.at[k];
			if (stage->reads && span_is(program, stage->words.at[0].text) && take_prefix(&rest, "stdin:"))
				name = stage->reads;
		}
	*line = name ? rest : *line;
	return name;
}

static void put_renamed(const struct relay *relay, Text *text, struct span line)
{
	const struct span program = span_cut(&line, ':');
	span_accept(&line, ' ');
	const char *const name = take_source(relay, program, &line);
	put_format(text, "%s: ", SHOWN(program));
	for (const char *at = name; at && *at; at++)
		put_char(text, harmless(*at));
	put_string(text, name ? ":" : "");
	put_span(text, line);
}

static bool is_new(struct relay *relay, struct span line)
{
	const size_t before = names_count(relay->said);
	Text key = {0};
	for (size_t i = 0; i < line.length; i++)
		if (!relay->from_make || !is_digit(line.at[i]))
			put_char(&key, line.at[i]);
	names_add(relay->said, text_span(&key));
	free(key.at);
	return names_count(relay->said) > before;
}

static void take_line(struct relay *relay, struct span line, double time)
{
	Text text = {0};
	if (line.length < 2 || *line.at != RELAY_MARK) {
		if (span_trim(line).length && relay->others.count < MOST_HELD)
			put_format(&relay->others, "%.*s\n", (int)line.length, line.at);
		return;
	}
	const char kind = line.at[1];
	span_skip(&line, 2);
	if (kind == LINE_PROGRESS) {
		keep_progress(relay, line, time);
		return;
	}
	if (kind == LINE_FAILURE || kind == LINE_MISUSE) {
		relay->filter_spoke_first |= !relay->others.count;
		put_char(&relay->failures, kind);
		put_renamed(relay, &relay->failures, line);
		put_char(&relay->failures, '\n');
		return;
	}
	if (kind == LINE_SUMMARY) {
		span_cut(&line, ':');
		put_format(&text, "zigzag:%.*s", (int)line.length, line.at);
	} else {
		put_renamed(relay, &text, line);
	}
	if (!relay->failures.count && !(relay->quiet && relay->from_make) && is_new(relay, text_span(&text))) {
		draw(relay, span_of(""));
		say_line(text_span(&text));
	}
	free(text.at);
}

bool relay_read(struct relay *relay, int descriptor, double time)
{
	Text *pending = &relay->pending;
	ssize_t got = 0;
	while ((got = read(descriptor, text_room(pending, READ_SIZE), READ_SIZE)) > 0) {
		pending->count += (size_t)got;
		struct span rest = text_span(pending);
		while (span_has(rest, '\n'))
			take_line(relay, span_cut(&rest, '\n'), time);
		memmove(pending->at, rest.at, rest.length);
		pending->count = rest.length;
	}
	return got < 0;
}

void relay_pass_others(struct relay *relay)
{
	for (struct span rest = text_span(&relay->others); rest.length;) {
		draw(relay, span_of(""));
		say_line(span_cut(&rest, '\n'));
	}
	relay->others.count = 0;
}

/* The first line in which a shell, make or a launcher says that a signal ended a process; or an empty one. */
static struct span find_sudden_death(struct span lines)
{
	static const int signals[] = {SIGKILL, SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGFPE, SIGXCPU, SIGXFSZ};
	while (lines.length) {
		const struct span line = span_cut(&lines, '\n');
		for (size_t i = 0; i < COUNT_OF(signals); i++)
			if (span_find(line, strsignal(signals[i])).at)
				return line;
	}
	return span_of("");
}

/* Under make, the first failure of any filter is the cause, since a stage speaks before the next can miss its input.
 * One that a signal ends says nothing, so the report of that comes before them all. */
static struct failure explain(const struct relay *relay, const struct stage *stage, int status)
{
	const char *const program = stage->words.at[0].text;
	struct span others = text_span(&relay->others);
	const struct span death = relay->from_make ? find_sudden_death(others) : span_of(""),
			  other = death.length ? death : span_cut(&others, '\n');
	if (WIFSIGNALED(status))
		return (struct failure){
			keep_format("zigzag: %s was stopped by signal %d%s", program, WTERMSIG(status),
				    WTERMSIG(status) == SIGKILL ? ", as happens when memory runs out" : ""),
			1};
	for (struct span rest = text_span(&relay->failures); rest.length && !death.length;) {
		struct span line = span_cut(&rest, '\n');
		const bool misuse = *line.at == LINE_MISUSE;
		span_skip(&line, 1);
		if (relay->from_make || span_starts(line, keep_format("%s:", program)))
			return (struct failure){keep_format("%.*s", (int)line.length, line.at), misuse ? 2 : 1};
	}
	const char *const cause = other.length ? keep_format("%.*s", (int)other.length, other.at)
					       : keep_format("it ended with status %d", WEXITSTATUS(status));
	const bool named = strstr(cause, program);
	return (struct failure){keep_format("zigzag: %s%s%s%s%s", stage->reads ? stage->reads : "",
					    stage->reads ? ": " : "", named ? "" : program,
					    named ? "" : " failed: ", cause),
				1};
}

struct failure relay_explain(const struct relay *relay, const struct job *job, size_t stage, int status)
{
	struct failure failure = explain(relay, &job->stages.at[stage], status);
	if (job->scale && failure.status == 1)
		failure.line = keep_format("%s (with %s)", failure.line, job->scale);
	return failure;
}

void relay_free(struct relay *relay)
{
	draw(relay, span_of(""));
	free(relay->pending.at);
	free(relay->failures.at);
	free(relay->others.at);
}
