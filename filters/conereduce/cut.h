/* What a chapter hands on at a cut: a cycle for each live bar, and with chains the path that the bar has taken. */
#ifndef CONEREDUCE_CUT_H
#define CONEREDUCE_CUT_H

#include "filters/conereduce/history.h"
#include "filters/conereduce/reduction.h"

/* Fills `live` for the bars that need a plug, whose chains the reduction has prepared. The births borrow from the
 * chapter. The history gets their paths, and stays fit for the chains of the bars that die in the chapter.
 * Returns the work done. If that is over the problem's budget, it has given up, and left the history as it was. */
Work cut_make(const struct reduction *reduction, const Bars *bars, struct live_bars *live, struct history *history);

/* Once those chains are written: forgets what neither the chapter, should its cut be undone, nor a later one needs. */
void cut_forget(const struct bar_choice *choice, struct history *history);

#endif
