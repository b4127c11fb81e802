#include "filters/liftcycles/in_chapters.h"

#include "common/text/output.h"
#include "common/topology/lift_cycle.h"
#include "formats/streams/apex_writer.h"
#include "formats/streams/boundary_terms.h"
#include "formats/streams/chapter_writer.h"

struct chapter_lifter {
	struct stream *in;
	struct chapter_writer writer;
	/* The chapter's cells. */
	struct cone cone;
	struct step_index names;
	Moments insertions;
	/* One bar. */
	Chain z, w;
	Moments moments;
	Words steps;
	struct prism prism;
};

/* A term such as 7, -7 or 2:7, over the chapter's cells. */
static Cell take_cell_term(const struct chapter_lifter *lifter, struct span *rest, struct integer *coef)
{
	const char *start = rest->at;
	uint64_t name = 0;
	*coef = (struct integer){span_accept(rest, '-'), 1};
	bool good = take_long_digits(rest, &name);
	if (good && span_accept(rest, ':')) {
		coef->size = (uint32_t)name;
		good = name <= UINT32_MAX && take_long_digits(rest, &name);
	}
	if (!good || !take_field_end(rest))
		stream_refuse_field(lifter->in, start, "a term such as 7, -7 or 2:7");
	const Cell cell = step_index_find(&lifter->names, name);
	if (cell >= lifter->insertions.count)
		STREAM_FAIL(lifter->in, "no c record of this chapter has given cell %llu", (unsigned long long)name);
	return cell;
}

static void read_cell(struct chapter_lifter *lifter)
{
	struct stream *in = lifter->in;
	struct cone *cone = &lifter->cone;
	struct moment insertion;
	stream_take_moment(in, 1, false, "IN, a step of the zigzag", &insertion);
	const Dim dim = (Dim)stream_take_number(in, 0, DIM_LIMIT, "a dimension within the limit of 63");
	const struct span label = take_field(&in->rest);
	size_t count = 0;
	if (!label.length)
		stream_refuse_field(in, label.at, "a label");
	if (step_index_find(&lifter->names, insertion.step) != NONE)
		STREAM_FAIL(in, "this chapter has given cell %llu already", (unsigned long long)insertion.step);
	for (struct span rest = in->rest; rest.length; count++) {
		struct integer coef;
		const Cell face = take_cell_term(lifter, &rest, &coef);
		if (cone->cells.at[face].dim + 1 != dim || lifter->insertions.at[face].step > insertion.step)
			STREAM_FAIL(in, "face %llu is not an earlier cell, one dimension down",
				    (unsigned long long)lifter->insertions.at[face].step);
		cone_add_face(cone, face, coef.negative, coef.size);
	}
	cone_add_cell(cone, 0, NEVER, dim, count);
	put_span(&cone->labels.text, label);
	strings_end(&cone->labels);
	step_index_add(&lifter->names, insertion.step);
	insertion.time = decimal_keep(&cone->clock.texts, insertion.time);
	APPEND(lifter->insertions, insertion);
}

/* Leaves the cells that the cycle moves across in z, and its last cycle in w. */
static void read_terms(struct chapter_lifter *lifter, const struct timed_bar *bar)
{
	const Field field = lifter->in->header.field;
	lifter->z.count = lifter->w.count = 0;
	for (struct span rest = lifter->in->rest; rest.length;) {
		struct integer coef;
		const Cell cell = take_cell_term(lifter, &rest, &coef);
		const struct moment *insertion = &lifter->insertions.at[cell];
		const int above = lifter->cone.cells.at[cell].dim - bar->dim;
		if ((above != 1 && (above || bar->type != BAR_CC)) || insertion->step > bar->death.step ||
		    !insertion->time.text != !bar->birth.time.text)
			STREAM_FAIL(lifter->in, "cell %llu has the wrong dimension, step or time for this bar",
				    (unsigned long long)insertion->step);
		PUSH(*(above ? &lifter->z : &lifter->w),
		     (struct term){cell, field_residue(field, coef.negative, coef.size)});
	}
	chain_normalize(&lifter->z, field);
}

/* A closed birth's cycle is the last one, less the boundary of all that it moves across. */
static void find_first_cycle(struct chapter_lifter *lifter, const struct timed_bar *bar)
{
	const struct cone *cone = &lifter->cone;
	const Field field = lifter->in->header.field;
	LongStep latest = 0;
	for (size_t i = 0; i < lifter->z.count; i++)
		FOR_FACES (entry, cone, lifter->z.at[i].index)
			PUSH(lifter->w,
			     (struct term){cone_face(cone, entry),
					   field_negate(field, field_multiply(field, lifter->z.at[i].coef,
									      cone_face_coef(cone, entry, field)))});
	chain_normalize(&lifter->w, field);
	for (size_t i = 0; i < lifter->w.count; i++)
		latest = MAX(latest, lifter->insertions.at[lifter->w.at[i].index].step);
	if (latest != bar->birth.step)
		STREAM_FAIL(lifter->in, "the last cell of the first cycle is %llu, not %llu",
			    (unsigned long long)latest, (unsigned long long)bar->birth.step);
}

static void lift_bar(struct chapter_lifter *lifter, const struct timed_bar *bar)
{
	struct prism *prism = &lifter->prism;
	lifter->moments.count = prism->vertical.count = 0;
	APPEND(lifter->moments, bar->birth);
	if (!never_dies(bar))
		APPEND(lifter->moments, bar->death);
	for (size_t i = 0; i < lifter->z.count; i++)
		if (lifter->insertions.at[lifter->z.at[i].index].step > bar->birth.step)
			APPEND(lifter->moments, lifter->insertions.at[lifter->z.at[i].index]);
	moments_compress(&lifter->moments, &lifter->steps, NULL);
	prism->bar = (struct bar){1, short_step(&lifter->steps, bar->death.step), bar->dim, bar->type};
	if (!bar_born_open(&prism->bar))
		find_first_cycle(lifter, bar);
	for (size_t i = 0; i < lifter->z.count; i++) {
		const struct term term = lifter->z.at[i];
		const Step step = MAX(short_step(&lifter->steps, lifter->insertions.at[term.index].step), 1U);
		APPEND(prism->vertical, (struct piece){step, step, term.index, term.coef});
	}
	lift_cycle(prism, &lifter->cone, lifter->in->header.field, &lifter->w);
}

static void write_bar(struct chapter_lifter *lifter, const struct timed_bar *bar)
{
	Text *text = writer_open_bar(&lifter->writer);
	for (size_t i = 0; bar->birth.time.text && i < lifter->moments.count; i++) {
		const struct moment *moment = &lifter->moments.at[i];
		if (step_index_find(&lifter->writer.declared, moment->step) != NONE)
			continue;
		step_index_add(&lifter->writer.declared, moment->step);
		put_time_record(text, moment->step, &moment->time);
	}
	put_prism(text, &lifter->cone, &lifter->prism, &lifter->steps);
	writer_close_bar(&lifter->writer, bar);
}

static void end_chapter(struct chapter_lifter *lifter)
{
	cone_clear(&lifter->cone);
	step_index_clear(&lifter->names);
	lifter->insertions.count = 0;
	writer_end_chapter(&lifter->writer);
}

static void read_bar(struct chapter_lifter *lifter, struct bar_sequence *sequence)
{
	struct timed_bar bar;
	stream_take_bar_head(lifter->in, sequence, &bar);
	if (!lifter->in->rest.length)
		STREAM_FAIL(lifter->in, "this is a pairs-only stream, with no chain to lift: run conereduce on the "
					"cone, without --pairs-only");
	if (!writer_wants(&lifter->writer, &bar))
		return;
	read_terms(lifter, &bar);
	lift_bar(lifter, &bar);
	write_bar(lifter, &bar);
}

int lift_chapters(struct stream *in, struct selection *wanted)
{
	const struct header header = header_after(&in->header, STREAM_APEX, in->header.field, wanted);
	struct chapter_lifter lifter = {.in = in, .writer.ranking.selection = wanted};
	struct bar_sequence sequence = {0};
	selection_check_dims(wanted, header.max_dim, in->lines.place.file);
	stream_write_head(&header, NULL);
	for (; in->tag; stream_next(in))
		if (in->tag == 'c') {
			read_cell(&lifter);
		} else if (in->tag == 'p') {
			read_bar(&lifter, &sequence);
		} else if (in->tag == 'e') {
			end_chapter(&lifter);
		} else if (in->tag == 'n') {
			sequence_read_end(&sequence, in, wanted);
			lifter.writer.until = sequence.until;
			writer_set_end(&lifter.writer, sequence.end);
		} else {
			stream_refuse_record(in, "c, p, e or n");
		}
	sequence_finish(&sequence, in);
	stream_close(in);
	writer_finish(&lifter.writer);

	cone_free(&lifter.cone);
	step_index_clear(&lifter.names);
	free(lifter.insertions.at);
	free(lifter.z.at);
	free(lifter.w.at);
	free(lifter.moments.at);
	free(lifter.steps.at);
	prism_free(&lifter.prism);
	return stream_finish();
}
