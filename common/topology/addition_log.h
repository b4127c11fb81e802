/* A log of column additions, from which chosen chains are built later. Each node is one column,
 * or none, plus multiples of earlier nodes. No column is in two nodes. */
#ifndef TOPOLOGY_ADDITION_LOG_H
#define TOPOLOGY_ADDITION_LOG_H

#include "common/topology/working_column.h"

typedef uint32_t Node;

/* Work is counted in terms added, which take a nanosecond or two each. It is the same on every machine, so choices
 * made by it are too. */
typedef uint64_t Work;

#define NO_LIMIT (UINT64_MAX / 8) /* a few of which may be added */

struct addition_log {
	ARRAY(struct log_node {
		Column column;
		uint32_t end; /* of its parts, which start where the node before ends */
	}) nodes;
	Indices parts, coefs; /* over Z/2 there are no coefs */
	Indices guide;	      /* after every few nodes, one more than the greatest column so far */
};

/* Adds a multiple of a node to the open one. */
static ALWAYS_INLINE void log_add(struct addition_log *log, Node node, Coef coef, bool binary)
{
	PUSH(log->parts, node);
	if (!binary)
		PUSH(log->coefs, coef);
}

/* Ends the open node, and opens an empty one. */
static inline Node log_close(struct addition_log *log, Column column)
{
	APPEND(log->nodes, (struct log_node){column, narrow_index(log->parts.count, "logged additions")});
	return narrow_index(log->nodes.count - 1, "logged additions");
}

/* Empties the open node. */
static inline void log_discard(struct addition_log *log)
{
	log->parts.count = log->nodes.count ? log->nodes.at[log->nodes.count - 1].end : 0;
	log->coefs.count = MIN(log->coefs.count, log->parts.count);
}

/* Copies the nodes of `more` to the end of the log; returns what that adds to their numbers. */
Node log_append(struct addition_log *log, const struct addition_log *more);
void log_free(struct addition_log *log);

/* Prepares a finished log for log_first_from. */
void log_make_guide(struct addition_log *log);

/* The first node whose column is at least this one, or the count of nodes. */
Node log_first_from(const struct addition_log *log, Column column);

/* A chain to build: a node, less whatever comes from the nodes before `floor`. */
struct expansion {
	Node node, floor;
	Chain *chain;
};

enum { EXPANSIONS_A_PASS = 64 };

/* What expansions take: time for the additions that they follow, and memory for the terms that they give. */
struct effort {
	Work additions, terms;
};

#define ANY_EFFORT ((struct effort){NO_LIMIT, NO_LIMIT})

static inline bool effort_is_within(struct effort effort, struct effort most)
{
	return effort.additions <= most.additions && effort.terms <= most.terms;
}

/* Appends each expansion's terms to its chain, and adds to the effort; once that is past `most`, it gives up. Over Z/2
 * all expansions share one pass backward through the log, with a bit each. `weights` has values for each node. */
void log_expand(const struct addition_log *log, const struct working_column *weights, struct expansion *expansions,
		size_t count, struct effort *effort, struct effort most);

/* How to build a column of V: `factor` times a node, or the cone over that, plus the cone over a cycle. */
struct chain_plan {
	const struct addition_log *log;
	Node node, floor; /* the node is NONE for an empty chain */
	Coef factor;
	bool coned;
	const struct term *cycle; /* over cells */
	size_t cycle_size;
};

#endif
