#include "formats/streams/apex_input.h"

static bool in_chapters(const struct apex_input *input)
{
	return input->stream->header.chapters.stream;
}

static LongStep take_step(struct apex_input *input, LongStep least, bool inf, const char *wanted)
{
	struct stream *stream = input->stream;
	if (in_chapters(input))
		return stream_take_long_step(stream, least, inf, wanted);
	const Step step = inf ? stream_take_later_step(stream, (Step)least - 1, wanted)
			      : stream_take_number(stream, (Step)least, stream->header.steps, wanted);
	return step == NEVER ? LONG_NEVER : step;
}

static struct moment moment_at(const struct apex_input *input, const struct clock *clock, LongStep step)
{
	if (step == LONG_NEVER)
		return (struct moment){.step = step};
	if (!in_chapters(input))
		return clock_moment(clock, (Step)step);
	const uint32_t index = step_index_find(&input->timed_steps, step);
	if (index == NONE && (input->times.count || input->sequence.timed))
		STREAM_FAIL(input->stream, "no t record of this chapter gives the time of step %llu",
			    (unsigned long long)step);
	return (struct moment){step, index == NONE ? decimal_of((int64_t)step) : input->times.at[index]};
}

static void read_time(struct apex_input *input)
{
	struct stream *stream = input->stream;
	const LongStep step = stream_take_long_step(stream, 1, false, "a step of the zigzag");
	const struct decimal time =
		decimal_keep(&input->texts, time_parse(take_field(&stream->rest), stream->lines.place));
	stream_expect_no_more(stream);
	if (step_index_find(&input->timed_steps, step) != NONE)
		STREAM_FAIL(stream, "step %llu has a time already", (unsigned long long)step);
	step_index_add(&input->timed_steps, step);
	APPEND(input->times, time);
}

static void end_chapter(struct apex_input *input)
{
	step_index_clear(&input->timed_steps);
	input->times.count = 0;
	arena_clear(&input->texts);
}

bool apex_input_advance(struct apex_input *input, const struct clock *clock, struct selection *selection)
{
	struct stream *stream = input->stream;
	for (; stream->tag && stream->tag != 'b'; stream_next(stream))
		if (in_chapters(input) && stream->tag == 't')
			read_time(input);
		else if (in_chapters(input) && stream->tag == 'e')
			end_chapter(input);
		else if (in_chapters(input) && stream->tag == 'n')
			sequence_read_end(&input->sequence, stream, selection);
		else
			stream_refuse_record(stream, "b, or h or v after one,");
	if (!stream->tag && in_chapters(input))
		sequence_finish(&input->sequence, stream);
	if (!stream->tag)
		return false;
	input->bar.birth = moment_at(input, clock, take_step(input, 1, false, "BIRTH, a step of the zigzag"));
	input->bar.death = moment_at(
		input, clock,
		take_step(input, input->bar.birth.step + 1, true, "DEATH, a step of the zigzag after BIRTH, or inf"));
	stream_take_kind(stream, &input->bar);
	stream_expect_no_more(stream);
	if (in_chapters(input))
		sequence_add_bar(&input->sequence, &input->bar, stream->lines.place);
	return true;
}

static void read_terms(struct stream *stream, struct apex_bar *bar)
{
	const Field field = stream->header.field;
	const char *start = stream->rest.at;
	const size_t offset = bar->text.count;
	put_span(&bar->text, stream->rest);
	for (struct span rest = stream->rest; rest.length;) {
		const struct span term = take_field(&rest);
		struct span label = term;
		Coef coef = 0;
		if (!take_digits(&label, &coef) || !span_accept(&label, ':') || !label.length || !coef || coef >= field)
			STREAM_FAIL(stream, "bar %llu: expected a term COEF:LABEL with COEF from 1 to %u, not '%s'",
				    (unsigned long long)bar->timed.birth.step, field - 1, SHOWN(term));
		APPEND(bar->terms,
		       (struct apex_term){offset + (size_t)(label.at - start), (uint32_t)label.length, coef});
	}
}

static void add_moment(struct apex_input *input, LongStep step)
{
	const struct moment moment = moment_at(input, NULL, step);
	if (step != LONG_NEVER && input->sequence.ended && step > input->sequence.end.step)
		STREAM_FAIL(input->stream, "step %llu is after the last", (unsigned long long)step);
	if (step != LONG_NEVER)
		APPEND(input->moments, moment);
}

/* In chapters, `from` is for now the place of the record's long steps. */
static void read_chain_record(struct apex_input *input, struct apex_bar *bar)
{
	struct stream *stream = input->stream;
	const bool horizontal = stream->tag == 'h';
	const LongStep birth = bar->timed.birth.step, death = bar->timed.death.step;
	const LongStep from = take_step(input, 1, false, "a step of the zigzag");
	const LongStep to =
		horizontal ? take_step(input, from + 1, true, "TO, a step of the zigzag after FROM, or inf") : from;
	struct apex_record record = {(Step)from, (Step)to, (uint32_t)bar->terms.count, 0, stream->lines.place.line};
	if (from < birth || to > death)
		STREAM_FAIL(stream, "bar %llu: step %llu: rule 2: the %c record reaches outside the bar",
			    (unsigned long long)birth, (unsigned long long)(from < birth ? from : death), stream->tag);
	if (in_chapters(input)) {
		record.from = narrow_index(input->ranges.count, "records in one bar");
		PUSH(input->ranges, from);
		PUSH(input->ranges, to);
		add_moment(input, from);
		add_moment(input, to);
	}
	read_terms(stream, bar);
	record.end = narrow_index(bar->terms.count, "terms in one bar");
	APPEND(*(horizontal ? &bar->horizontal : &bar->vertical), record);
}

static void shorten_steps(struct apex_input *input, struct apex_bar *bar)
{
	add_moment(input, bar->timed.birth.step);
	add_moment(input, bar->timed.death.step);
	moments_compress(&input->moments, &bar->steps, &bar->own_clock);
	for (size_t i = 1; i < input->moments.count; i++)
		if (decimal_compare(&input->moments.at[i].time, &input->moments.at[i - 1].time) < 0)
			fail_at(bar->place, "time runs back at step %llu",
				(unsigned long long)input->moments.at[i].step);
	for (int vertical = 0; vertical < 2; vertical++) {
		const ApexRecords *records = vertical ? &bar->vertical : &bar->horizontal;
		for (size_t i = 0; i < records->count; i++) {
			const LongStep *range = &input->ranges.at[records->at[i].from];
			records->at[i].from = short_step(&bar->steps, range[0]);
			records->at[i].to = short_step(&bar->steps, range[1]);
		}
	}
	bar->bar.birth = short_step(&bar->steps, bar->timed.birth.step);
	bar->bar.death = short_step(&bar->steps, bar->timed.death.step);
	bar->timed.birth.time = clock_time(&bar->own_clock, bar->bar.birth);
	bar->timed.death.time = clock_moment(&bar->own_clock, bar->bar.death).time;
}

void apex_input_read(struct apex_input *input, const struct clock *clock, struct apex_bar *bar)
{
	struct stream *stream = input->stream;
	if (bar) {
		bar->timed = input->bar;
		bar->bar = bar_untimed(&input->bar);
		bar->clock = clock;
		bar->place = stream->lines.place;
		bar->horizontal.count = bar->vertical.count = bar->terms.count = bar->text.count = bar->steps.count = 0;
		input->moments.count = input->ranges.count = 0;
	}
	for (stream_next(stream); stream->tag == 'h' || stream->tag == 'v'; stream_next(stream))
		if (bar)
			read_chain_record(input, bar);
	if (in_chapters(input) && stream->tag && !stream_is_past_chain(stream)) /* the chain may go on after it */
		stream_refuse_record(stream, "b, or h or v after one,");
	if (bar && in_chapters(input))
		shorten_steps(input, bar);
}

void apex_input_free(struct apex_input *input)
{
	step_index_clear(&input->timed_steps);
	free(input->times.at);
	arena_free(&input->texts);
	free(input->moments.at);
	free(input->ranges.at);
}
