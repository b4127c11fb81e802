/* What the chains of joined bars need of each cut. It waits in a temporary file, so that memory holds one cut. */
#ifndef CONEJOIN_JOURNAL_H
#define CONEJOIN_JOURNAL_H

#include "common/text/name_table.h"
#include "common/topology/addition_log.h"
#include "filters/conejoin/pieces.h"

/* What a bar is within one piece: one of the piece's own, or else a reduced column of the cut at its start. */
struct origin {
	LongStep own_birth; /* 0 for a column */
	Node node;
};

/* A zeroed one is empty. */
struct cut_log {
	struct addition_log log; /* over the items of cut_matrix.h */
	uint32_t cells;
	Words left_births;
	ARRAY(struct origin) crossing; /* in the piece before */
};

/* The moments at which some cells were inserted. A zeroed list is empty. */
struct insertions {
	Words steps;
	Words firsts; /* for each time, the step from which it holds; these rise */
	struct strings times;
};

void insertions_add_time(struct insertions *insertions, LongStep first, struct span time);

/* The place of a step's time, in a list that has some. Steps come in no order, so the search has no branch. */
static inline size_t insertions_find_time(const struct insertions *insertions, LongStep step)
{
	size_t low = 0;
	for (size_t count = insertions->firsts.count; count > 1; count -= count / 2)
		low += (insertions->firsts.at[low + count / 2] <= step) * (count / 2);
	return low;
}

void insertions_clear(struct insertions *insertions);
void insertions_free(struct insertions *insertions);

/* Each returns where it has put the record. */
uint64_t journal_put_log(struct temporary *journal, const struct cut_log *cut);
uint64_t journal_put_names(struct temporary *journal, const struct insertions *insertions);

/* These replace what the record held. */
void journal_get_log(const struct temporary *journal, uint64_t at, struct cut_log *cut);
void journal_get_names(const struct temporary *journal, uint64_t at, struct insertions *insertions);
void cut_log_free(struct cut_log *cut);

#endif
