/* Takes the chosen bars of any stream, and writes their rows or their Betti curves. */
#ifndef ZZBARS_LISTING_H
#define ZZBARS_LISTING_H

#include "common/topology/held_bars.h"
#include "filters/zzbars/bar_rows.h"

/* A row of a stream in chapters is written at once. Sorted rows and Betti curves wait for the end. */
struct listing {
	struct bar_rows rows;
	bool betti, in_chapters;
	int headless; /* the choice of --header */
	unsigned threads;
	struct clock clock;    /* of a stream of version 1, whose reader sets it */
	Bars bars;	       /* that wait, over that clock */
	struct held_bars held; /* those that wait in chapters */
};

void listing_start(struct listing *listing);
void listing_add(struct listing *listing, const struct timed_bar *bar);

/* Writes what waits, and frees the listing. Fails first if a failure is held: curves of some of the bars are wrong. */
void listing_finish(struct listing *listing);

#endif
