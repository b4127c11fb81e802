/* What zzgraph's options say of its input. */
#ifndef ZZGRAPH_REQUEST_H
#define ZZGRAPH_REQUEST_H

#include "common/time/piece_span.h"
#include "filters/zzgraph/edge_choice.h"
#include "formats/table/columns.h"

#define NEEDS_MODE "rows with one time need either --window or --frames, and intervals a header or --columns"

struct request {
	struct operands files;
	struct table_options options;
	struct edge_choice choice;
	struct decimal window; /* without text if not given */
	bool frames, matrix, keep_vertices, as_given, streaming;
	uint64_t first_frame;
	struct piece_span piece;

	struct column_layout layout;
	bool files_are_frames;
};

/* Stands in for a scale that is not given, so that the input can be read for --suggest. */
void request_any_scale(struct request *request);

/* Sets the members below the gap, puts files that are frames in order, and refuses options that do not go together. */
void request_prepare(struct request *request);

/* With no operand there is one file, the standard input. */
static inline size_t request_file_count(const struct request *request)
{
	return MAX(request->files.count, 1);
}

#endif
