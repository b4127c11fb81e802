/* Text that tasks make side by side, written in the order of the tasks. */
#ifndef TEXT_ORDERED_OUTPUT_H
#define TEXT_ORDERED_OUTPUT_H

#include "common/base/threads.h"
#include "common/text/text.h"

typedef void Writer(void *context, size_t task, unsigned worker, Text *text);

/* As parallel_for, and each task's text goes to the output in the order of the tasks. */
void parallel_write(unsigned threads, size_t count, Writer *writer, void *context);

#endif
