/* What the cuts at a chapter's two ends will add to the work on its chosen bars' chains, judged by a sample. */
#ifndef CONEREDUCE_CHAIN_FORECAST_H
#define CONEREDUCE_CHAIN_FORECAST_H

#include "filters/conereduce/history.h"
#include "filters/conereduce/reduction.h"

/* Returns the added work, less twice what the chapter would take in any case. The reduction has prepared the chains.
 * It stops once the sample alone is over the problem's budget. */
Work forecast_chains(const struct reduction *reduction, const struct history *history, const Bars *chosen);

#endif
