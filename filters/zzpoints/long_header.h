/* Finds the roles of a long table's columns, among them latitude, longitude and type. */
#ifndef ZZPOINTS_LONG_HEADER_H
#define ZZPOINTS_LONG_HEADER_H

#include "filters/zzpoints/rows.h"

/* Sets the layout of a table that rows_open has opened, and moves past its header. The arena keeps the header's names.
 */
void long_header_read(struct table_reader *table, const struct input_options *options, struct arena *names);

enum degrees { DEGREES_LATITUDE, DEGREES_LONGITUDE };

/* The words that name each, separated by spaces. */
extern const char *const degree_words[2];

#endif
