/* Answers a file of queries, in order, with every bar held in memory. */
#ifndef ZZSLICE_QUERIES_H
#define ZZSLICE_QUERIES_H

#include "filters/zzslice/printer.h"

void answer_queries(struct apex_reader *reader, const char *path, struct printer *printer);

#endif
