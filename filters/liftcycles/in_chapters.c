#include "filters/liftcycles/in_chapters.h"

#include "common/base/invariant.h"
#include "common/text/output.h"
#include "filters/liftcycles/batch.h"
#include "formats/streams/apex_writer.h"
#include "formats/streams/cell_store.h"
#include "formats/streams/chapter_writer.h"

enum { ITEMS_WORTH_THREADS = 1 << 16 };

/* A batch may hold the bars of several short chapters, so the store may still have the cells of earlier ones. */
struct chapter_lifter {
	struct stream *in;
	struct selection *wanted;
	struct bar_sequence sequence;
	struct chapter_writer writer;
	struct cell_store cells;
	struct batch batch;
	ARRAY(struct waiting_bar {
		struct timed_bar bar;
		bool ends_chapter;
	}) bars; /* one for each job */
	struct arena bar_times;
};

/* ---- lifting ---- */

static struct lift_result lift_bar(const void *context, size_t job, struct lifter *own, const Chain *terms,
				   struct lifted *lifted)
{
	const struct chapter_lifter *lifter = context;
	const struct timed_bar *bar = &lifter->bars.at[job].bar;
	const struct lift_result result = lift_path(own, bar, terms, lifter->cells.insertions.at);
	if (result.fault)
		return result;
	put_prism(&lifted->text, &lifter->cells.cone, &own->prism, &own->steps);
	for (size_t i = 0; bar->birth.time.text && i < own->moments.count; i++)
		APPEND(lifted->moments, own->moments.at[i]);
	return result;
}

static void declare_time(struct chapter_writer *writer, Text *text, const struct moment *moment)
{
	if (step_index_find(&writer->declared, moment->step) != NONE)
		return;
	step_index_add(&writer->declared, moment->step);
	put_time_record(text, moment->step, &moment->time);
}

static void write_bars(void *context, size_t first_job, size_t end_job, struct lifted *lifted)
{
	struct chapter_lifter *lifter = context;
	for (size_t i = first_job, start = 0, moment = 0; i < end_job; i++) {
		const struct job *job = &lifter->batch.jobs.at[i];
		Text *text = writer_open_bar(&lifter->writer);
		for (; moment < job->moments_end; moment++)
			declare_time(&lifter->writer, text, &lifted->moments.at[moment]);
		put_span(text, (struct span){lifted->text.at + start, job->text_end - start});
		start = job->text_end;
		writer_close_bar(&lifter->writer, &lifter->bars.at[i].bar);
		if (lifter->bars.at[i].ends_chapter)
			writer_end_chapter(&lifter->writer);
	}
}

static void lift_waiting(void *context)
{
	struct chapter_lifter *lifter = context;
	const struct job_fault fault = batch_lift(&lifter->batch);
	const Column found = fault.result.found;
	if (fault.result.fault)
		fail_at((struct place){lifter->in->lines.place.file, fault.line},
			"the last cell of the first cycle is %llu, not %llu",
			(unsigned long long)(found == NONE ? 0 : lifter->cells.insertions.at[column_cell(found)].step),
			(unsigned long long)lifter->bars.at[fault.job].bar.birth.step);
	lifter->bars.count = 0;
	arena_clear(&lifter->bar_times);
}

static void pass_on_all(void *lifter)
{
	lift_waiting(lifter);
	output_flush();
}

/* ---- reading ---- */

/* A term such as 7, -7 or 2:7, over the chapter's cells. */
static Cell take_cell_term(const struct chapter_lifter *lifter, struct span *rest, struct integer *coef)
{
	const char *start = rest->at;
	uint64_t name = 0;
	if (!take_long_term(rest, coef, &name))
		stream_refuse_field(lifter->in, start, "a term such as 7, -7 or 2:7");
	const Cell cell = store_find(&lifter->cells, name);
	if (cell == NONE)
		STREAM_FAIL(lifter->in, "no c record of this chapter has given cell %llu", (unsigned long long)name);
	return cell;
}

static void read_cell(struct chapter_lifter *lifter)
{
	struct stream *in = lifter->in;
	struct cone *cone = &lifter->cells.cone;
	struct moment insertion;
	stream_take_moment(in, 1, false, "IN, a step of the zigzag", &insertion);
	const Dim dim = stream_take_dim(in);
	const struct span label = take_field(&in->rest);
	size_t count = 0;
	if (!label.length)
		stream_refuse_field(in, label.at, "a label");
	if (store_find(&lifter->cells, insertion.step) != NONE)
		STREAM_FAIL(in, "this chapter has given cell %llu already", (unsigned long long)insertion.step);
	for (struct span rest = in->rest; rest.length; count++) {
		struct integer coef;
		const Cell face = take_cell_term(lifter, &rest, &coef);
		if (cone->cells.at[face].dim + 1 != dim || lifter->cells.insertions.at[face].step > insertion.step)
			STREAM_FAIL(in, "face %llu is not an earlier cell, one dimension down",
				    (unsigned long long)lifter->cells.insertions.at[face].step);
		cone_add_face(cone, face, coef.negative, coef.size);
	}
	store_add(&lifter->cells, insertion, dim, label, count);
}

static void read_terms(struct chapter_lifter *lifter, const struct timed_bar *bar)
{
	const Field field = lifter->in->header.field;
	for (struct span rest = lifter->in->rest; rest.length;) {
		struct integer coef;
		const Cell cell = take_cell_term(lifter, &rest, &coef);
		const struct moment *insertion = &lifter->cells.insertions.at[cell];
		const int above = lifter->cells.cone.cells.at[cell].dim - bar->dim;
		if ((above != 1 && (above || bar->type != BAR_CC)) || insertion->step > bar->death.step ||
		    !insertion->time.text != !bar->birth.time.text)
			STREAM_FAIL(lifter->in, "cell %llu has the wrong dimension, step or time for this bar",
				    (unsigned long long)insertion->step);
		PUSH(lifter->batch.terms, (struct term){cell, field_residue(field, coef.negative, coef.size)});
	}
}

/* Under --top each bar is lifted at once, since it decides which later ones are wanted. */
static void read_bar(struct chapter_lifter *lifter)
{
	struct timed_bar bar;
	stream_take_bar_head(lifter->in, &lifter->sequence, &bar);
	if (!lifter->in->rest.length)
		STREAM_FAIL(lifter->in, "this is a pairs-only stream, with no chain to lift: run conereduce on the "
					"cone, without --pairs-only");
	if (!writer_wants(&lifter->writer, &bar))
		return;
	read_terms(lifter, &bar);
	bar.birth.time = decimal_keep(&lifter->bar_times, bar.birth.time);
	bar.death.time = decimal_keep(&lifter->bar_times, bar.death.time);
	APPEND(lifter->bars, (struct waiting_bar){bar, false});
	if (batch_add(&lifter->batch, lifter->in->lines.place.line) || lifter->wanted->top)
		lift_waiting(lifter);
}

static void end_chapter(struct chapter_lifter *lifter)
{
	INVARIANT(lifter->bars.count == lifter->batch.jobs.count);
	if (lifter->batch.terms.count + lifter->cells.cone.cells.count >= ITEMS_WORTH_THREADS)
		lift_waiting(lifter);
	if (lifter->bars.count) {
		lifter->bars.at[lifter->bars.count - 1].ends_chapter = true;
	} else {
		writer_end_chapter(&lifter->writer);
		store_clear(&lifter->cells);
	}
	store_forget_names(&lifter->cells);
}

static void read_end(struct chapter_lifter *lifter)
{
	lift_waiting(lifter);
	sequence_read_end(&lifter->sequence, lifter->in, lifter->wanted);
	lifter->writer.until = lifter->sequence.until;
	writer_set_end(&lifter->writer, lifter->sequence.end);
}

/* The bars that wait come from earlier lines, so they are lifted before any failure, and before any wait for input. */
static void read_records(void *context)
{
	struct chapter_lifter *lifter = context;
	struct stream *in = lifter->in;
	report_before_failing(lift_waiting, lifter);
	bytes_before_waiting(pass_on_all, lifter);
	for (; in->tag; stream_next(in))
		if (in->tag == 'c')
			read_cell(lifter);
		else if (in->tag == 'p')
			read_bar(lifter);
		else if (in->tag == 'e')
			end_chapter(lifter);
		else if (in->tag == 'n')
			read_end(lifter);
		else
			stream_refuse_record(in, "c, p, e or n");
	report_before_failing(NULL, NULL);
	output_flush_before_waiting();
	lift_waiting(lifter);
	sequence_finish(&lifter->sequence, in);
	stream_close(in);
}

void lift_chapters(struct stream *in, struct selection *wanted, unsigned threads)
{
	const struct header header = header_after(&in->header, STREAM_APEX, in->header.field, wanted);
	struct chapter_lifter lifter = {.in = in, .wanted = wanted, .writer.ranking.selection = wanted};
	lifter.batch = (struct batch){.cone = &lifter.cells.cone,
				      .field = header.field,
				      .threads = threads,
				      .lift = lift_bar,
				      .write = write_bars,
				      .context = &lifter};
	selection_check_dims(wanted, header.max_dim, in->lines.place.file);
	stream_write_head(&header, NULL);
	report_attempt(read_records, &lifter);
	writer_finish(&lifter.writer);

	batch_free(&lifter.batch);
	store_free(&lifter.cells);
	free(lifter.bars.at);
	arena_free(&lifter.bar_times);
}
