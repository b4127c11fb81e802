/* Reads a table of contacts, intervals or snapshots into a network. */
#ifndef ZZGRAPH_EDGE_TABLE_H
#define ZZGRAPH_EDGE_TABLE_H

#include "filters/zzgraph/network.h"
#include "formats/table/columns.h"

void read_table(struct network *network, const char *path, const struct column_layout *layout);

#endif
