/* Reads tables of contacts, intervals or snapshots, row by row. */
#ifndef ZZGRAPH_EDGE_TABLE_H
#define ZZGRAPH_EDGE_TABLE_H

#include "common/time/late_rows.h"
#include "filters/zzgraph/request.h"
#include "formats/table/reader.h"

/* Its texts are valid until the next row is read. */
struct edge_row {
	struct decimal start, end; /* the end has no text unless the row gives a finite one, after its start */
	struct span u, v;	   /* empty in a row that only says that there is a frame, or a time */
	double weight;
	bool is_edge; /* it is not skipped, and its weight is within the bounds */
	bool is_heartbeat;
};

struct skipped_rows {
	size_t count;
	struct place first;
};

/* Set `request` in a zeroed reader, and `late` if it may leave out the rows that the piece does not need. */
struct edge_reader {
	struct request *request;
	struct late_rows *late;
	struct edge_row row;

	size_t next_file;
	bool open, frame_told; /* a table is open; the next file's frame has had its row */
	struct table_reader table;
	const struct role *start, *end, *u, *v, *weight;
	Text start_text, u_text;
	struct skipped_rows loops, instants, unweighted;
	bool noted_weights;
	bool any_heartbeat, any_columns; /* the second: a header or a row has shown the columns of edges */
	uint64_t pairs;			 /* for an overview: the rows that have two names, */
	struct names names;		 /* and those */
	uint64_t recent_names[4096];
};

/* Reads the next row of all the files. At their end it notes the rows that were skipped, and frees all but the names.
 */
bool edge_reader_next(struct edge_reader *reader);

/* Does the same before their end. */
void edge_reader_stop(struct edge_reader *reader);

/* After that, gives the overview of what was read, and frees the names. */
void edge_reader_describe(struct edge_reader *reader);

/* Whether the rows can be streamed, as a pass over their times shows. */
bool edge_files_are_in_order(struct request *request);

/* The time of the frame with this index, with its text in place of all that `text` held. */
struct decimal frame_time(Text *text, uint64_t index);

#endif
