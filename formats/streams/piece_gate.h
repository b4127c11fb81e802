/* Cuts a piece out of the `i` and `d` records of a zigzag, or of a cone in chapters, as they are written. Those of the
 * times before it are held, and the insertions that are not undone become its opening. Those after it are dropped.
 * Without a piece, all go straight to the output. */
#ifndef STREAMS_PIECE_GATE_H
#define STREAMS_PIECE_GATE_H

#include "common/text/name_table.h"
#include "common/text/output.h"
#include "common/time/piece_span.h"

struct piece_gate {
	struct piece_span span;
	bool numbered; /* the records are a cone's; a zigzag's must list the vertices of one simplex in one order */
	enum side side;
	Text *text; /* for the next records */
	Text waiting;

	struct strings held; /* insertions, without their tags */
	ARRAY(bool) undone;  /* for each of those that are in the table, or have been */
	struct hash_table table;
	bool any_undone;
	Indices numbers; /* once a cone has lost cells before the piece, the new one for each number, or NONE */
	uint32_t numbers_given;
};

/* It must stay where it is. */
void gate_open(struct piece_gate *gate, struct piece_span span, bool numbered);

/* Tells the time of the records to come, which the data reach. Returns whether it is in the piece; only then may the
 * caller write it, straight to the output. */
bool gate_reach(struct piece_gate *gate, const struct decimal *time);

void gate_sort_records(struct piece_gate *gate);

/* Call after putting records into the gate's `text`. */
static inline void gate_spill(struct piece_gate *gate)
{
	if (gate->text != &output)
		gate_sort_records(gate);
	output_spill();
}

/* Writes the opening if that is still held, and the `#more` line if the data have gone past the piece. */
void gate_close(struct piece_gate *gate);

#endif
