/* A log of column additions, from which chosen chains are built later. Each node is one column,
 * or none, plus multiples of earlier nodes. No column is in two nodes. */
#ifndef CONEREDUCE_ADDITION_LOG_H
#define CONEREDUCE_ADDITION_LOG_H

#include "filters/conereduce/working_column.h"

typedef uint32_t Node;

struct book {
	ARRAY(struct entry {
		Column column;
		uint32_t end; /* of its parts, which start where the node before ends */
	}) nodes;
	Indices parts, coefs; /* over Z/2 there are no coefs */
};

/* Adds a multiple of a node to the open one. */
static ALWAYS_INLINE void book_add(struct book *book, Node node, Coef coef, bool binary)
{
	PUSH(book->parts, node);
	if (!binary)
		PUSH(book->coefs, coef);
}

/* Ends the open node, and opens an empty one. */
static inline Node book_close(struct book *book, Column column)
{
	PUSH(book->nodes, (struct entry){column, narrow_index(book->parts.count, "logged additions")});
	return narrow_index(book->nodes.count - 1, "logged additions");
}

/* Empties the open node. */
static inline void book_discard(struct book *book)
{
	book->parts.count = book->nodes.count ? LAST(book->nodes).end : 0;
	book->coefs.count = MIN(book->coefs.count, book->parts.count);
}

/* Copies the nodes of `more` to the end of the book; returns what that adds to their numbers. */
Node book_append(struct book *book, const struct book *more);
void book_free(struct book *book);

/* The first node from which on all columns are at least this one, in a book whose columns rise. */
Node book_first_from(const struct book *book, Column column);

/* A chain to build: a node, less whatever comes from the nodes before `floor`. */
struct order {
	Node node, floor;
	Chain *chain;
};

enum { ORDERS_A_PASS = 64 };

/* Appends each order's terms to its chain, and returns the work done. Over Z/2 all orders share one
 * pass backward through the book, with a bit each. `scratch` has values for each node. */
size_t book_expand(const struct book *book, const struct carry *scratch, struct order *orders, size_t count);

/* How to build a column of V: `factor` times a node, or the cone over that, plus the cone over a cycle. */
struct recipe {
	const struct book *book;
	Node node, floor; /* the node is NONE for an empty chain */
	Coef factor;
	bool coned;
	const struct term *cycle; /* over cells */
	size_t cycle_size;
};

#endif
