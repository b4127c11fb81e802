/* The apex stream: zigzag-apex(5). */
#ifndef STREAMS_APEX_H
#define STREAMS_APEX_H

#include "common/command/ranking.h"
#include "common/topology/prism.h"
#include "formats/streams/stream.h"

/* An `h` record, or a `v` record at step `from`, with its terms from `first` up to `end`. */
struct apex_record {
	Step from, to;
	uint32_t first, end;
	size_t line;
};

struct apex_term {
	size_t label; /* an offset into the bar's text */
	uint32_t length;
	Coef coef;
};

typedef ARRAY(struct apex_record) ApexRecords;

/* A bar as the stream has it, over labels. A zeroed one is ready to be read into, again and again. */
struct apex_bar {
	struct bar bar;
	struct timed_bar timed;
	struct place place;
	ApexRecords horizontal, vertical;
	ARRAY(struct apex_term) terms;
	Text text;
};

static inline struct span apex_label(const struct apex_bar *bar, size_t term)
{
	return (struct span){bar->text.at + bar->terms.at[term].label, bar->terms.at[term].length};
}

/* A step of the bar's records as a step of the whole history. */
static inline LongStep apex_step(const struct apex_bar *bar, Step step)
{
(void)bar;
return step == NEVER ? LONG_NEVER : step;
}

void apex_bar_free(struct apex_bar *bar);

/* The selected bars of one or more streams, merged by birth. */
struct apex_reader {
	struct header header;
	struct place head; /* of the first header */
	struct clock clock;
	BarEnds ends; /* of every bar read, selected or not */
	struct selection *selection;
	ARRAY(struct apex_input {
		struct stream *stream; /* at the `b` record of `bar`, or NULL when it is used up */
		struct bar bar;
	}) inputs;
	RankedBars winners; /* with --top */
	size_t served;
	bool passes_shards_on;
};

/* `first` is the stream of the first file, if that is open already, and otherwise NULL. */
void apex_open(struct apex_reader *reader, struct stream *first, struct operands files, struct selection *selection);
bool apex_next(struct apex_reader *reader, struct apex_bar *bar);

/* Also gives a note if shards are missing, unless the reader passes on which it has. */
void apex_close(struct apex_reader *reader);

/* Writes a bar's records. The vertical pieces at a closed birth say nothing, and are left out. */
void put_prism(Text *text, const struct cone *cone, struct prism *prism);

#endif
