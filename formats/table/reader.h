/* A user's table, row by row, as people save it: zigzag-table(5). No row is dropped in silence. */
#ifndef TABLE_READER_H
#define TABLE_READER_H

#include "formats/content/format.h"
#include "formats/table/lone_time.h"
#include "formats/table/sample.h"

struct table_reader {
	struct table_options *options;
	const struct column_layout *asked;
	struct operands later; /* files of the same kind that follow, in which the order of dates may show */
	bool streaming;	       /* past the first row of data, it never waits for a later row in order to read one */

	struct lines lines;
	struct place place;	     /* of the current row */
	struct column_layout layout; /* fitted to this table */
	Spans names;		     /* the fields of its header */
	struct arena name_texts;
	struct sample sample;
	size_t opening; /* those of its lines that were read to find the header */
	size_t replayed, rows, first_width;
	size_t least_empty_row; /* if not 0, table_next also stops at so many fields or more that are all empty */
	struct row row;
	struct lone_time lone_time; /* of the current row */
	Text joined, value;
	struct arena dates;
	struct place total; /* the last row that looks like a total, and the rows up to it */
	size_t total_row, totals;
	bool ragged, foreign;			    /* the user has been told of uneven rows, or of another encoding */
	bool doubted_name, integer_name, real_name; /* a note on a name was given; names such as 7, and 7.0, were met */
	bool saw_decimal_comma, saw_decimal_point;  /* beyond doubt */
};

/* What a reader of tables expects. With --columns it tries any text that is made of rows. */
struct expectation table_expectation(const struct table_options *options, bool streaming);

/* The reader's members above the gap are set as needed, and the others zeroed. It takes over a source that is open but
 * unused, and finds the separator, the header and the roles of a long table. */
void table_open(struct table_reader *table, const struct byte_reader *source);

/* The first half of that, for other shapes of table: it reads the opening lines, or all those of a matrix, and finds
 * the separator. The detection is for the caller to free. */
struct detection table_open_sample(struct table_reader *table, const struct byte_reader *source);

/* The last part, once the layout is known and the data start at this line of the sample. It frees the detection. */
void table_start_rows(struct table_reader *table, struct detection *detection, size_t first);

/* Makes a line of the sample the current row. */
void table_go_to(struct table_reader *table, size_t index);

/* The next line as it is, from the sample or else from the file. */
static inline bool table_next_line(struct table_reader *table, struct span *line, struct sample_line *facts)
{
	enum line_break before = BREAK_LF;
	if (table->replayed < table->sample.facts.count) {
		*facts = table->sample.facts.at[table->replayed];
		*line = strings_at(&table->sample.lines, table->replayed++);
		return true;
	}
	const bool found = lines_next_exact(&table->lines, line, &before);
	*facts = (struct sample_line){table->lines.place.line, (uint8_t)before, false};
	return found;
}

/* Moves to the next row of data; fails at the end if there was none. */
bool table_next(struct table_reader *table);
void table_close(struct table_reader *table);

/* Whether to read ahead: a pipe that is streamed may not bring its next row for a long time. Its rows that happen
 * to be there already are not looked at either, so that no result depends on timing. */
bool table_may_wait(const struct table_reader *table);

/* Splits the line that is `ahead` lines past the current row, and keeps it to be read in its turn. The
 * current row's fields are lost. False at the end of the file. */
bool table_look_ahead(struct table_reader *table, size_t ahead, struct row *row);

static inline struct span table_field(const struct table_reader *table, const struct role *role)
{
	return table->row.fields.at[role->column];
}

/* Fails at the current row, and adds which column was taken for what if that was guessed. */
_Noreturn void table_fail(const struct table_reader *table, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same with the column, and the field followed by `cause`. */
_Noreturn void table_refuse(const struct table_reader *table, const struct role *role, const char *cause);

#endif
