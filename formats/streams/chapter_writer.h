/* Writes the chosen bars of a reduced or apex stream in chapters. Under --top they wait for the end,
 * and each is then a chapter of its own, unless they come longest first. */
#ifndef STREAMS_CHAPTER_WRITER_H
#define STREAMS_CHAPTER_WRITER_H

#include "common/command/ranking.h"
#include "common/time/step_index.h"
#include "formats/streams/chapter_records.h"

struct chapter_writer {
	struct ranking ranking;	    /* its selection is the writer's */
	struct step_index declared; /* the steps whose cell or time the chapter has */
	Text *text;		    /* of the open bar */
	bool open;		    /* the chapter has some record */
	bool settled;		    /* --top has made its choice */
	bool longest_first;	    /* in each chapter, so a bar that waits can use the cells of those before it */
	size_t chapters;	    /* that have ended */
	bool has_end;
	struct moment end;
	struct decimal until; /* as in a bar_sequence; set it before the end */
	size_t bars;
};

static inline bool writer_holds_bars(const struct chapter_writer *writer)
{
	return writer->ranking.selection->top && !writer->settled;
}

/* Whether a bar is chosen, as far as can be said now. */
static inline bool writer_wants(const struct chapter_writer *writer, const struct timed_bar *bar)
{
	return selection_admits(writer->ranking.selection, bar) &&
	       (!writer_holds_bars(writer) || ranking_wants(&writer->ranking, bar));
}

/* The records of a wanted bar go into the text that this returns. */
Text *writer_open_bar(struct chapter_writer *writer);
void writer_close_bar(struct chapter_writer *writer, const struct timed_bar *bar);

/* Under --top, shows the ranking a bar whose records are to come after writer_settle, if it wins. */
void writer_announce_bar(struct chapter_writer *writer, const struct timed_bar *bar);

/* Once all the bars that remain are announced: writes the winners that it holds, and holds no more. Returns the
 * winners that were announced, in the order in which to write them. They may share chapters. */
RankedBars writer_settle(struct chapter_writer *writer);

/* Also flushes the output. */
void writer_end_chapter(struct chapter_writer *writer);

/* Call before the bars that never die. The time's text must stay. */
void writer_set_end(struct chapter_writer *writer, struct moment end);

/* Writes all but `#end`. After a failed attempt (report.h), that is the bars which have been closed so far. */
void writer_finish(struct chapter_writer *writer);

#endif
