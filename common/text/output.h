/* Standard output, in blocks. A failed write fails the program; a closed pipe ends it quietly. */
#ifndef TEXT_OUTPUT_H
#define TEXT_OUTPUT_H

#include "common/text/text.h"

enum { OUTPUT_BLOCK = 32 << 10 };

/* Only one thread at a time puts text here. */
extern Text output;

void output_flush(void);

/* From now on the output is thrown away, and output_finish calls `put` for another. NULL takes that back. */
void output_replace(void (*put)(void));

/* From now on the output is flushed whenever the program waits for input. */
void output_flush_before_waiting(void);

/* From now on a failure on this thread first writes the whole lines that are in the buffer, unless the output would be
 * no more than it is now, which is its heading. */
void output_flush_before_failing(void);

/* Call between records, so that the buffer stays small. */
static inline void output_spill(void)
{
	if (output.count >= OUTPUT_BLOCK)
		output_flush();
}

/* Appends a finished text to the output, and empties it. */
void output_take(Text *text);

/* Fails if a failure is held. Otherwise writes what is left and the statistics, and returns the exit status of success.
 */
int output_finish(void);

#endif
