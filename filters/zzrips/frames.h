/* The zigzag of frames of points. Small frames wait in a batch, so that threads can share them out while the batch
 * before is written. */
#ifndef ZZRIPS_FRAMES_H
#define ZZRIPS_FRAMES_H

#include "filters/zzrips/neighbours.h"
#include "filters/zzrips/stars.h"
#include "formats/points/box_choice.h"
#include "formats/points/gather.h"
#include "formats/streams/flag_zigzag.h"

struct rips_options {
	struct edge_rule rule;
	struct ball_rule balls; /* its `largest` is 0 without --balls */
	struct box_choice box;
	struct point_options input;
	struct transition transition;
	struct flag_settings flag;
	unsigned threads;
	bool holds_frames; /* all are read before any is written */
};

/* Reads the files and writes the whole zigzag. Returns the exit status. */
int write_frames(struct operands files, struct rips_options *options);

#endif
