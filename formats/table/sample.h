/* A table's opening lines, and the ways in which detection looks at them. */
#ifndef TABLE_SAMPLE_H
#define TABLE_SAMPLE_H

#include "common/text/lines.h"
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

/* Adds the next line. False at the end of the file. */
bool sample_extend(struct sample *sample, struct lines *lines);
void sample_free(struct sample *sample);

struct detection {
	struct column_layout *layout;
	struct table_options *options;
	struct sample *sample;
	size_t count;	     /* the opening lines, which show the separator and the header */
	struct lines *lines; /* the rest of the file */
	bool may_wait;	     /* for more of them */
	bool others_follow;  /* more files */
	struct row row, header;
	Text header_line; /* a copy, since the sample may move */
};

void detection_free(struct detection *detection);

/* A filler is empty. */
struct span line_at(const struct detection *detection, size_t index);
struct place place_at(const struct detection *detection, size_t index);

/* Splits into `row`. False for a comment, and for a line that the separator does not split. */
bool split_line(struct detection *detection, size_t index);

/* Splits into `header`, which may stand in a comment. */
bool split_header(struct detection *detection, size_t index);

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
