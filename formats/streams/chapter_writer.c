#include "formats/streams/chapter_writer.h"

#include "common/text/output.h"

Text *writer_open_bar(struct chapter_writer *writer)
{
	return writer->text = writer->ranking.selection->top ? NEW(Text, 1) : &output;
}

static void discard_text(void *payload)
{
	Text *text = payload;
	if (text)
		free(text->at);
	free(text);
}

void writer_close_bar(struct chapter_writer *writer, const struct timed_bar *bar)
{
	if (writer->text == &output) {
		writer->open = true;
		writer->bars++;
		output_spill();
		return;
	}
	put_string(writer->text, "e\n");
	step_index_clear(&writer->declared);
	discard_text(ranking_add(&writer->ranking, bar, writer->text));
}

void writer_end_chapter(struct chapter_writer *writer)
{
	if (writer->open)
		put_string(&output, "e\n");
	writer->open = false;
	step_index_clear(&writer->declared);
	output_flush();
}

void writer_set_end(struct chapter_writer *writer, struct moment end)
{
	writer->end = end;
	writer->has_end = true;
	if (!writer->ranking.selection->top)
		put_end_records(&output, &writer->end, &writer->until);
}

void writer_finish(struct chapter_writer *writer)
{
	RankedBars winners = ranking_finish(&writer->ranking, BY_DEATH, discard_text);
	if (report_has_failed())
		writer_end_chapter(writer); /* the next stage can then tell that the last bar is whole */
	bool ended = !writer->ranking.selection->top || !writer->has_end;
	for (size_t i = 0; i <= winners.count; i++) {
		if (!ended && (i == winners.count || never_dies(&winners.at[i].bar))) {
			put_end_records(&output, &writer->end, &writer->until);
			ended = true;
		}
		if (i < winners.count) {
			output_take(winners.at[i].payload);
			discard_text(winners.at[i].payload);
		}
	}
	report_count("bars", writer->bars + winners.count);
	ranked_free(&winners);
	step_index_clear(&writer->declared);
}
