#include "formats/streams/apex.h"

#include "common/text/output.h"

static void join_stream(struct apex_reader *reader, struct stream *stream)
{
	struct clock clock = {0};
	const struct place place = stream->head;
	if (stream->header.chapters.stream != reader->header.chapters.stream)
		fail_at(place, "cannot merge a stream in chapters with a whole one: make both from the same cone");
	if (!stream->header.chapters.stream)
		stream_read_clock(stream, &clock);
	if (stream->header.field != reader->header.field)
		fail_at(place, "cannot merge: this stream is over Z/%u, and the first over Z/%u", stream->header.field,
			reader->header.field);
	if (!clock_equal(&clock, &reader->clock) || stream->header.max_dim != reader->header.max_dim)
		fail_at(place, "cannot merge: its steps, times or max-dim differ from the first stream's");
	reader->header.shards = shards_merge(reader->header.shards, stream->header.shards);
	clock_extend(&reader->clock, &clock.until);
	if (clock.until.text)
		selection_set_end(reader->selection, &clock.until);
	clock_free(&clock);
}

static void join_end(struct apex_reader *reader, const struct apex_input *input)
{
	const struct moment *end = &input->sequence.end, *known = &reader->sequence.end;
	if (reader->knows_end && (end->step != known->step || decimal_compare(&end->time, &known->time)))
		fail_at(input->stream->lines.place,
			"cannot merge: its steps, times or max-dim differ from the first stream's");
	reader->sequence.end = *end;
	if (!reader->sequence.until.text || time_if_later(&input->sequence.until, &reader->sequence.until).text)
		reader->sequence.until = input->sequence.until;
	reader->steps = end->step;
	reader->knows_end = true;
}

static void advance(struct apex_reader *reader, struct apex_input *input)
{
	bool found = false;
	while (!(found = apex_input_advance(input, &reader->clock, reader->selection))) {
		reader->header.shards = shards_merge(reader->header.shards, input->stream->header.shards);
		if (input->sequence.ended || !stream_continue(input->stream))
			break;
		join_stream(reader, input->stream);
	}
	if (input->sequence.ended)
		join_end(reader, input);
	if (found)
		reader->end_count += never_dies(&input->bar) ? 1 : 2;
	if (!found) {
		if (stream_continue(input->stream))
			fail_at(input->stream->head, "a second stream follows one in chapters: give each as a FILE, so "
						     "that they can be merged by death");
		stream_close(input->stream);
		input->stream = NULL;
	} else if (!reader->header.chapters.stream) {
		bar_ends_add(&reader->ends,
			     &(struct bar){.birth = (Step)input->bar.birth.step, .death = (Step)input->bar.death.step},
			     input->stream->lines.place);
	}
}

static bool comes_before(const struct apex_reader *reader, const struct timed_bar *a, const struct timed_bar *b)
{
	return reader->header.chapters.stream && a->death.step != b->death.step ? a->death.step < b->death.step
										: a->birth.step < b->birth.step;
}

/* An input moves on only when the next bar is asked for, since that bar may be long in coming. */
static struct apex_input *next_input(struct apex_reader *reader)
{
	struct apex_input *earliest = NULL;
	if (reader->behind)
		advance(reader, reader->behind);
	for (size_t i = 0; i < reader->inputs.count; i++) {
		struct apex_input *input = &reader->inputs.at[i];
		if (input->stream && (!earliest || comes_before(reader, &input->bar, &earliest->bar)))
			earliest = input;
	}
	if (earliest && reader->header.chapters.stream) {
		reader->sequence.ended = never_dies(&earliest->bar);
		reader->sequence.timed = reader->sequence.birth ? reader->sequence.timed : earliest->sequence.timed;
		sequence_add_bar(&reader->sequence, &earliest->bar, earliest->stream->lines.place);
	}
	return reader->behind = earliest;
}

struct search {
	struct apex_reader *reader;
	const struct ranking *ranking;
	struct apex_bar *bar;
	bool found;
};

/* Reads the next bar that the selection admits, and that the ranking, if any, wants. */
static void search_bar(void *context)
{
	struct search *search = context;
	struct apex_reader *reader = search->reader;
	for (struct apex_input *input = NULL; !search->found && (input = next_input(reader));) {
		const bool wanted = selection_admits(reader->selection, &input->bar) &&
				    (!search->ranking || ranking_wants(search->ranking, &input->bar));
		apex_input_read(input, &reader->clock, wanted ? search->bar : NULL);
		search->found = wanted;
	}
}

static bool read_admitted(struct apex_reader *reader, const struct ranking *ranking, struct apex_bar *bar)
{
	struct search search = {reader, ranking, bar, false};
	if (!reader->header.chapters.stream)
		search_bar(&search);
	else if (!reader->failed)
		reader->failed = !report_attempt(search_bar, &search);
	return search.found;
}

static void discard_bar(void *bar)
{
	apex_bar_free(bar);
	free(bar);
}

static void find_winners(struct apex_reader *reader)
{
	struct ranking ranking = {.selection = reader->selection};
	struct apex_bar *bar = NEW(struct apex_bar, 1);
	while (read_admitted(reader, &ranking, bar)) {
		bar = ranking_add(&ranking, &bar->timed, bar);
		bar = bar ? bar : NEW(struct apex_bar, 1);
	}
	discard_bar(bar);
	reader->winners = ranking_finish(&ranking, reader->header.chapters.stream ? AS_ADDED : BY_BIRTH, discard_bar);
}

void apex_open(struct apex_reader *reader, struct stream *first, struct operands files, struct selection *selection)
{
	first = first ? first : stream_open(files.at[0], STREAM_APEX);
	*reader = (struct apex_reader){.header = first->header, .head = first->head, .selection = selection};
	if (first->header.chapters.stream) {
		output_flush_before_waiting();
	} else {
		stream_read_clock(first, &reader->clock);
		selection_set_clock(selection, &reader->clock);
		reader->steps = reader->clock.steps;
	}
	selection_check_dims(selection, reader->header.max_dim, reader->head.file);
	for (size_t i = 0; i == 0 || i < files.count; i++) {
		APPEND(reader->inputs,
		       (struct apex_input){.stream = i ? stream_open(files.at[i], STREAM_APEX) : first});
		if (i)
			join_stream(reader, reader->inputs.at[reader->inputs.count - 1].stream);
		advance(reader, &reader->inputs.at[reader->inputs.count - 1]);
	}
	if (selection->top)
		find_winners(reader);
}

bool apex_next(struct apex_reader *reader, struct apex_bar *bar)
{
	if (reader->served < reader->winners.count) {
		struct apex_bar *winner = reader->winners.at[reader->served].payload;
		SWAP(struct apex_bar, *bar, *winner);
		discard_bar(winner);
	} else if (!read_admitted(reader, NULL, bar)) {
		return false;
	}
	reader->served++;
	return true;
}

void apex_close(struct apex_reader *reader)
{
	report_count("bars", reader->served);
	if (!reader->passes_shards_on && !reader->selection->shards)
		shards_note_missing(&reader->header.shards, reader->head);
	clock_free(&reader->clock);
	free(reader->ends.at);
	for (size_t i = 0; i < reader->inputs.count; i++)
		apex_input_free(&reader->inputs.at[i]);
	free(reader->inputs.at);
	ranked_free(&reader->winners);
}
