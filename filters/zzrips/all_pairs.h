/* Neighbours in many dimensions, where a tree cannot help. A matrix product estimates every distance, and only
 * a comparison that the estimates leave open is settled by measuring. */
#ifndef ZZRIPS_ALL_PAIRS_H
#define ZZRIPS_ALL_PAIRS_H

#include "filters/zzrips/cloud.h"
#include "filters/zzrips/edge_sink.h"

/* Joins each point to its `wanted` nearest, or if that is 0, to those within the radius. There is no box. */
void all_pairs(const struct cloud *cloud, size_t wanted, double radius, unsigned threads, struct edge_sink *sink);

#endif
