#include "formats/streams/chapter_writer.h"

#include "common/text/output.h"

/* The payload of a ranked bar. */
struct held_bar {
	Text text; /* first, so that the writer's `text` leads here */
	size_t chapter;
};

Text *writer_open_bar(struct chapter_writer *writer)
{
	if (!writer_holds_bars(writer))
		return writer->text = &output;
	struct held_bar *held = NEW(struct held_bar, 1);
	held->chapter = writer->chapters;
	return writer->text = &held->text;
}

static void discard_text(void *payload)
{
	struct held_bar *held = payload;
	if (held)
		free(held->text.at);
	free(held);
}

void writer_close_bar(struct chapter_writer *writer, const struct timed_bar *bar)
{
	if (writer->text == &output) {
		writer->open = true;
		writer->bars++;
		output_spill();
		return;
	}
	if (!writer->longest_first) {
		step_index_clear(&writer->declared);
		writer->chapters++;
	}
	discard_text(ranking_add(&writer->ranking, bar, writer->text));
}

void writer_announce_bar(struct chapter_writer *writer, const struct timed_bar *bar)
{
	if (ranking_wants(&writer->ranking, bar))
		discard_text(ranking_add(&writer->ranking, bar, NULL));
}

/* `next` is the bar after it, or NULL. */
static void write_held(struct chapter_writer *writer, struct held_bar *held, const struct held_bar *next)
{
	output_take(&held->text);
	if (!next || next->chapter != held->chapter)
		put_string(&output, "e\n");
	discard_text(held);
	writer->bars++;
}

RankedBars writer_settle(struct chapter_writer *writer)
{
	RankedBars winners = ranking_finish(&writer->ranking, AS_ADDED, discard_text), announced = {0};
	for (size_t i = 0; i < winners.count; i++) {
		struct ranked *winner = &winners.at[i];
		if (winner->payload) {
			write_held(writer, winner->payload, NULL);
			continue;
		}
		APPEND(announced, *winner);
		winner->texts = NULL;
	}
	ranked_free(&winners);
	writer->settled = true;
	return announced;
}

void writer_end_chapter(struct chapter_writer *writer)
{
	if (writer->open)
		put_string(&output, "e\n");
	writer->open = false;
	writer->chapters++;
	step_index_clear(&writer->declared);
	output_flush();
}

void writer_set_end(struct chapter_writer *writer, struct moment end)
{
	writer->end = end;
	writer->has_end = true;
	if (!writer_holds_bars(writer))
		put_end_records(&output, &writer->end, &writer->until);
}

void writer_finish(struct chapter_writer *writer)
{
	RankedBars winners = ranking_finish(&writer->ranking, AS_ADDED, discard_text);
	if (report_has_failed())
		writer_end_chapter(writer); /* the next stage can then tell that the last bar is whole */
	bool ended = !writer_holds_bars(writer) || !writer->has_end;
	for (size_t i = 0; i <= winners.count; i++) {
		if (!ended && (i == winners.count || never_dies(&winners.at[i].bar))) {
			put_end_records(&output, &writer->end, &writer->until);
			ended = true;
		}
		if (i < winners.count)
			write_held(writer, winners.at[i].payload,
				   i + 1 < winners.count ? winners.at[i + 1].payload : NULL);
	}
	report_count("bars", writer->bars);
	ranked_free(&winners);
	step_index_clear(&writer->declared);
}
