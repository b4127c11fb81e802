/* Reads a table of contacts, intervals or snapshots into a network. */
#ifndef ZZGRAPH_EDGE_TABLE_H
#define ZZGRAPH_EDGE_TABLE_H

#include "filters/zzgraph/network.h"
#include "formats/table/columns.h"

/* What the options say of the rows. */
struct edge_rows {
	struct table_options options;
	struct column_layout layout;
	struct decimal window; /* without text if not given */
	bool frames;
};

/* Sets the layout from the options, and refuses options that do not go together. */
void edge_rows_prepare(struct edge_rows *rows);
void read_tables(struct network *network, struct operands files, struct edge_rows *rows);

#endif
