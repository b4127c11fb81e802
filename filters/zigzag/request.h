/* The command line of zigzag, and which of the filters each option is for. */
#ifndef ZIGZAG_REQUEST_H
#define ZIGZAG_REQUEST_H

#include "common/command/options.h"

enum action { ACTION_BARS, ACTION_CYCLES, ACTION_PAGE, ACTION_SCAN };

/* A set of the places that an option may go to. */
typedef unsigned Takers;

enum {
	FOR_GRAPH = 1 << 0,
	FOR_RIPS = 1 << 1,
	FOR_CUBE = 1 << 2,
	FOR_LEVEL = 1 << 3,
	FOR_IMPORT = 1 << 4,
	FOR_STEPS = 1 << 5,  /* zz2cone, where the input is a zigzag already */
	FOR_POINTS = 1 << 6, /* zzpoints, before zzrips */
	FOR_REDUCE = 1 << 7,
	FOR_TIGHTEN = 1 << 8,
	FOR_SLICE = 1 << 9,
	FOR_BARS = 1 << 10,
	FOR_PLOT = 1 << 11,
	FOR_THREADS = 1 << 12,	 /* any other stage that has threads */
	FOR_SELECTION = 1 << 13, /* the stage that chooses the bars */
	OVER_POINTS = 1 << 14,	 /* a stage that places cycles over the data */
	OVER_MESH = 1 << 15,
	OVER_FILM = 1 << 16,
	OWN = 1 << 17, /* it is not passed on */

	FRONT_ENDS = FOR_GRAPH | FOR_RIPS | FOR_CUBE | FOR_LEVEL | FOR_IMPORT | FOR_STEPS,
	THREADED = FOR_THREADS | FOR_RIPS | FOR_CUBE | FOR_STEPS | FOR_REDUCE | FOR_TIGHTEN | FOR_BARS,
};

struct given {
	const char *name, *value; /* the value is NULL for a flag */
	Takers takers;
	bool used;
};

struct request {
	enum action action;
	const char *action_name;
	struct operands files;
	ARRAY(struct given) options; /* in the order given */
	bool file_before_values;     /* the first operand comes before any --values */
	bool quiet, stats;
	const char *title; /* the files and options */
};

void request_parse(struct request *request, int argc, char **argv);

/* The last of these options that was given, or NULL. Their names are separated by spaces. */
struct given *request_find(const struct request *request, const char *names);

/* The same, and marks all of them as used. */
const struct given *request_use(const struct request *request, const char *names);

/* The value of an option that is a count. */
uint32_t request_count(const struct request *request, const char *name, uint32_t otherwise);

/* Whether the user vouches for the order of the rows, and wants results as they come. */
static inline bool request_is_live(const struct request *request)
{
	return request_find(request, "stream chapter every late");
}

/* The front ends that take this option, or all of them if it is not theirs. */
Takers fronts_taking(const struct given *option);

/* Refuses an option that has gone to no stage. */
void request_check_used(const struct request *request);

#endif
