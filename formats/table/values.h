/* The names, numbers and dates in a table's current row. Each is valid until the next call. */
#ifndef TABLE_VALUES_H
#define TABLE_VALUES_H

#include "formats/table/reader.h"

/* A name comes as a vertex label, a date as seconds. */
struct span table_name(struct table_reader *table, const struct role *role);
struct decimal table_number(struct table_reader *table, const struct role *role);

/* A number, which may be infinite. NaN stands for a missing value, such as NA or an empty field. */
double table_weight(struct table_reader *table, const struct role *role);

/* Whether table_weight would take the field. */
bool holds_weight(struct span field);

/* Learns from one field whether decimals are marked by a comma or a point. */
void table_note_marks(struct table_reader *table, struct span number);

/* Call once after table_open, to learn from the opening rows how numbers are written. */
void table_survey_numbers(struct table_reader *table);

#endif
