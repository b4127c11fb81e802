/* A cell list: the points of a line, plane or space in bins that are no narrower than the radius, so that each is
 * measured only against those of the bins around it. */
#ifndef ZZRIPS_GRID_H
#define ZZRIPS_GRID_H

#include "filters/zzrips/cloud.h"
#include "filters/zzrips/edge_sink.h"

/* Joins the points within the radius. False, with nothing done, if a grid does not suit the cloud. */
bool grid_join(const struct cloud *cloud, double radius, unsigned threads, struct edge_sink *sink);

#endif
