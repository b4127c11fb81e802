/* A table's opening lines, and the ways in which detection looks at them. */
#ifndef TABLE_SAMPLE_H
#define TABLE_SAMPLE_H

#include "common/text/name_table.h"
#include "formats/table/looks.h"

/* Lines that have been read ahead. */
struct sample {
	struct strings lines;
	ARRAY(struct sample_line {
		size_t number;
		uint8_t before; /* an enum line_break */
		bool filler;	/* empty, or a spreadsheet's `sep=` */
	}) facts;
};

struct detection {
	struct column_layout *layout;
	const struct sample *sample;
	size_t count; /* of its lines */
	const char *file;
	struct row row, header;
};

enum { SEPARATOR_COUNT = 5 };
extern const char separators[SEPARATOR_COUNT];

typedef size_t SeparatorMerit(void *context, char separator);

/* The first separator whose merit, times `allowance`, is at least that of any other; `otherwise` if all have none. */
char choose_separator(SeparatorMerit *merit, void *context, size_t allowance, char otherwise);

/* A filler is empty. */
struct span line_at(const struct detection *detection, size_t index);
struct place place_at(const struct detection *detection, size_t index);

/* Splits into `row`. False for a comment, and for a line that this separator does not split. */
bool split_line(struct detection *detection, size_t index, char separator);

/* Splits into `header`, which may stand in a comment. */
bool split_header(struct detection *detection, size_t index, char separator);

/* Leaves the next row from `index` on in `row`, and returns its index, or the count of lines. */
size_t next_row(struct detection *detection, size_t index);

/* The same past heartbeats, which show nothing of the columns. */
size_t next_full_row(struct detection *detection, size_t index);

/* Whether `row` looks like one, in a table that may have them. */
bool is_heartbeat(const struct detection *detection);
bool has_value(const struct row *row);

/* Sets the layout's suffixes from the rows from `first` on. */
void choose_suffixes(struct detection *detection, size_t first);

/* The column of this name, or SIZE_MAX. */
size_t find_field(const struct row *row, struct span name);
size_t count_named(const struct column_layout *layout, const struct row *row);

#endif
