/* A user's table, row by row, as people save it: zigzag-table(5). No row is dropped in silence. */
#ifndef TABLE_READER_H
#define TABLE_READER_H

#include "common/text/decimal.h"
#include "common/text/lines.h"
#include "formats/table/detect.h"

struct table_reader {
	struct lines lines;
	struct place place;	     /* of the current row */
	struct column_layout layout; /* fitted to this table; an open one gets its numbers at the first row */
	struct strings sample;
	ARRAY(size_t) sample_lines;
	size_t replayed, rows, first_width;
	struct row row;
	Text joined, value;
	struct arena dates;
	bool ragged, foreign;			   /* the user has been told of extra columns, or of another encoding */
	bool saw_decimal_comma, saw_decimal_point; /* beyond doubt */
};

/* Takes over a source that is open but unused. */
void table_open(struct table_reader *table, const struct byte_reader *source, const struct column_layout *layout);

/* Moves to the next row of data; fails at the end if there was none. */
bool table_next(struct table_reader *table);
void table_close(struct table_reader *table);

static inline struct span table_field(const struct table_reader *table, const struct role *role)
{
	return table->row.fields.at[role->column];
}

/* Each of these is valid until the next call. A name comes as a vertex label, a date as seconds. */
struct span table_name(struct table_reader *table, const struct role *role);
struct decimal table_number(struct table_reader *table, const struct role *role);

/* Fails with the line and the column, and the field followed by `cause`. */
_Noreturn void table_refuse(const struct table_reader *table, const struct role *role, const char *cause);

#endif
