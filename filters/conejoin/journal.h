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

/* The moments at which the cells of a cut were inserted, by their numbers. A zeroed list is empty. */
struct insertions {
	Words steps;
	struct strings times;
};

void insertions_add(struct insertions *insertions, LongStep step, struct span time);
void insertions_clear(struct insertions *insertions);
void insertions_free(struct insertions *insertions);

/* Each returns where it has put the record. */
uint64_t journal_put_log(struct temporary *journal, const struct cut_log *cut);
uint64_t journal_put_names(struct temporary *journal, const struct insertions *insertions,
			   const Indices *opening_steps);

/* These replace what the record held. */
void journal_get_log(const struct temporary *journal, uint64_t at, struct cut_log *cut);
void journal_get_names(const struct temporary *journal, uint64_t at, struct insertions *insertions,
		       Indices *opening_steps);
void cut_log_free(struct cut_log *cut);

#endif
