/* zzexport: writes a zigzag for FastZigzag or Dionysus. */
#include "common/base/sort.h"
#include "common/command/options.h"
#include "common/text/label.h"
#include "common/text/output.h"
#include "formats/streams/zigzag.h"

#include <float.h>
#include <math.h>

enum output_format { AS_FZZ, AS_TIMES, AS_JSON, AS_NAMES };

struct job {
	struct cone cone;
	struct names vertices; /* in label order, which numbering keeps */
	bool integers, numbered, by_step;
	int format;
};

static bool is_plain_integer(struct span vertex)
{
	uint64_t value = 0;
	return span_to_count(vertex, INT32_MAX, &value) && (vertex.length == 1 || *vertex.at != '0');
}

static void find_vertices(struct job *job)
{
	job->integers = true;
	for (Cell cell = 0; cell < job->cone.cells.count; cell++)
		if (!job->cone.cells.at[cell].dim) {
			names_add(&job->vertices, cone_label(&job->cone, cell));
			job->integers &= is_plain_integer(cone_label(&job->cone, cell));
		}
	free(names_sort(&job->vertices));
}

static void put_simplex(const struct job *job, Cell cell)
{
	const bool json = job->format == AS_JSON;
	for (struct span rest = cone_label(&job->cone, cell); rest.length;) {
		const struct span vertex = span_cut(&rest, ',');
		if (job->numbered)
			put_number(&output, names_find(&job->vertices, vertex));
		else
			(json && !job->integers ? put_json_vertex : put_span)(&output, vertex);
		put_string(&output, !rest.length ? "" : json ? "," : " ");
	}
}

static void write_steps(const struct job *job)
{
	for (Step step = 1; step <= job->cone.clock.steps; step++) {
		put_string(&output, cone_inserts(&job->cone, step) ? "i " : "d ");
		put_simplex(job, job->cone.cell_at.at[step]);
		put_char(&output, '\n');
		output_spill();
	}
}

static struct decimal listed_time(const struct job *job, Step step)
{
	return job->by_step ? decimal_of(step) : clock_time(&job->cone.clock, step);
}

/* Dionysus keeps times in 32-bit floats, and at each time takes all insertions before any deletion. */
static void note_dionysus_order(const struct job *job, struct place file)
{
	bool merged = false, reordered = false;
	for (Step step = 2; step <= job->cone.clock.steps; step++) {
		const struct decimal before = listed_time(job, step - 1), now = listed_time(job, step);
		const bool equal = !decimal_compare(&before, &now);
		const double limit = (double)FLT_MAX, early = decimal_to_double(&before),
			     late = decimal_to_double(&now);
		if (!merged && !equal && (fabs(early) > limit || fabs(late) > limit || (float)early == (float)late)) {
			merged = true;
			report_note(file, "Dionysus's 32-bit times would merge those of steps %u and %u; %s", step - 1,
				    step,
				    now.text ? "--step-times keeps them apart" : "--format fzz has no such limit");
		}
		if (!reordered && equal && cone_inserts(&job->cone, step) && !cone_inserts(&job->cone, step - 1)) {
			reordered = true;
			report_note(file,
				    "Dionysus would put the insertion of step %u before the deletion of step %u, which "
				    "has the same time; --step-times keeps the order",
				    step, step - 1);
		}
	}
}

static void put_moment(const struct job *job, Step step, bool first)
{
	const bool json = job->format == AS_JSON;
	if (step > job->cone.clock.steps)
		return;
	put_string(&output, !json ? " " : first ? "" : ",");
	const struct decimal time = listed_time(job, step);
	(json ? put_decimal_json : put_decimal)(&output, &time);
}

/* One of the times that a simplex is in the complex. */
struct life {
	uint32_t simplex;
	Cell cell;
};

static uint64_t by_simplex(const void *item)
{
	const struct life *life = item;
	return life->simplex;
}

/* A line for each simplex, in order of first appearance. */
static void write_lists(const struct job *job)
{
	const struct cone *cone = &job->cone;
	const bool json = job->format == AS_JSON;
	struct names simplices = {0};
	struct life *lives = NEW(struct life, cone->cells.count);
	for (Cell cell = 0; cell < cone->cells.count; cell++)
		lives[cell] = (struct life){names_add(&simplices, cone_label(cone, cell)), cell};
	names_free(&simplices);
	sort_items(lives, cone->cells.count, sizeof *lives, by_simplex);
	for (size_t i = 0; i < cone->cells.count; i++) {
		const bool first = !i || lives[i - 1].simplex != lives[i].simplex;
		if (first) {
			put_string(&output, json ? "[[" : "");
			put_simplex(job, lives[i].cell);
			put_string(&output, json ? "],[" : " :");
		}
		put_moment(job, cone->cells.at[lives[i].cell].in, first);
		put_moment(job, cone->cells.at[lives[i].cell].out, false);
		if (i + 1 == cone->cells.count || lives[i + 1].simplex != lives[i].simplex)
			put_string(&output, json ? "]]\n" : "\n");
		output_spill();
	}
	free(lives);
}

static void write_names(const struct job *job)
{
	put_string(&output, "number\tvertex\n");
	for (Vertex vertex = 0; vertex < names_count(&job->vertices); vertex++) {
		if (job->numbered)
			put_number(&output, vertex);
		else
			put_span(&output, names_at(&job->vertices, vertex));
		put_char(&output, '\t');
		put_spreadsheet_safe(&output, names_at(&job->vertices, vertex), span_of(""));
		put_char(&output, '\n');
		output_spill();
	}
}

int main(int argc, char **argv)
{
	struct job job = {0};
	unsigned threads = default_threads();
	const struct option options[] = {
		{"format", "fzz|times|json|names",
		 "FastZigzag's steps (default), Dionysus's lists, or the vertices' numbers", parse_choice, &job.format},
		{"number", NULL, "number the vertices from 0, as fzz does unless all are integers", parse_flag,
		 &job.numbered},
		{"step-times", NULL, "list steps in place of times, which keeps the order within one time", parse_flag,
		 &job.by_step},
		threads_option(&threads),
		{0},
	};
	const struct command command = {
		.name = "zzexport",
		.operands = "[FILE]",
		.summary = "Write a zigzag as a plain FastZigzag file, or as Dionysus's lists of times.",
		.example = "zzexport --format json walk.zz >walk.jsonl",
		.most = 1,
		.options = options,
	};
	struct stream *in = stream_open(parse_command_line(&command, argc, argv).at[0], STREAM_ZIGZAG);
	const struct place file = {in->lines.place.file, 0};

	if (job.format == AS_FZZ || job.format == AS_NAMES)
		note_no_effect("step-times", "this format has no times");
	stream_refuse_piece(in);
	zigzag_read(in, &job.cone, threads);
	stream_close(in);
	cone_index_steps(&job.cone, file);
	find_vertices(&job);
	if (job.format == AS_FZZ && !job.integers && !job.numbered)
		report_note(file, "FastZigzag needs integers, so the vertices are numbered; --format names lists them");
	if (job.format == AS_TIMES || job.format == AS_JSON)
		note_dionysus_order(&job, file);
	job.numbered |= !job.integers && (job.format == AS_FZZ || job.format == AS_NAMES);
	(job.format == AS_FZZ ? write_steps : job.format == AS_NAMES ? write_names : write_lists)(&job);
	report_count("steps", job.cone.clock.steps);
	names_free(&job.vertices);
	cone_free(&job.cone);
	return output_finish();
}
