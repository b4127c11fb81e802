/* The selected bars of one or more apex streams: merged by birth, or in chapters by death. */
#ifndef STREAMS_APEX_H
#define STREAMS_APEX_H

#include "common/command/ranking.h"
#include "common/topology/prism.h"
#include "formats/streams/apex_input.h"

struct apex_reader {
	struct header header;
	struct place head;	      /* of the first header */
	struct clock clock;	      /* empty in chapters */
	LongStep steps;		      /* in chapters, known once a bar that never dies has been read, or all */
	BarEnds ends;		      /* of every bar of a whole stream, selected or not */
	LongStep end_count;	      /* of the bars of any stream so far, selected or not */
	struct bar_sequence sequence; /* of the bars in chapters */
	struct selection *selection;
	ARRAY(struct apex_input) inputs;
	struct apex_input *behind; /* has yet to move on from the bar that was read last */
	RankedBars winners;	   /* with --top */
	size_t served;
	bool knows_end, passes_shards_on, failed;
};

/* `first` is the stream of the first file, if that is open already, and otherwise NULL. */
void apex_open(struct apex_reader *reader, struct stream *first, struct operands files, struct selection *selection);

/* False after the last bar. A stream in chapters that is cut short or faulty ends with its last whole bar, and the
 * failure is held (report.h). */
bool apex_next(struct apex_reader *reader, struct apex_bar *bar);

/* Also gives a note if shards are missing, unless the reader passes on which it has. */
void apex_close(struct apex_reader *reader);

#endif
