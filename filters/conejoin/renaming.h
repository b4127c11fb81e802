/* Gives the cells of a piece the names and times that they have in the joined history. */
#ifndef CONEJOIN_RENAMING_H
#define CONEJOIN_RENAMING_H

#include "filters/conejoin/join.h"
#include "formats/streams/piece_records.h"

/* A zeroed one is ready to be set, again and again. */
struct renaming {
	const struct piece_file *file;
	bool untimed;
	struct insertions older; /* of the cells of the opening, in the joined history; none in the first piece */
};

void renaming_set(struct renaming *renaming, const struct join *join, size_t piece);
void renaming_free(struct renaming *renaming);

/* These fail on the stream. */

static inline LongStep joined_name(const struct renaming *renaming, const struct stream *in, LongStep own)
{
	const LongStep name = own - 1 < renaming->older.steps.count
				      ? renaming->older.steps.at[own - 1]
				      : own - renaming->file->opening + renaming->file->before;
	if (!name)
		STREAM_FAIL(in, "cell %llu is named here, but is in no m record", (unsigned long long)own);
	return name;
}

/* A term as it is, with the piece's own name. */
static ALWAYS_INLINE LongStep take_own_term(const struct stream *in, struct span *rest, struct integer *coef)
{
	const char *start = rest->at;
	LongStep name = 0;
	if (!take_long_term(rest, coef, &name) || !name)
		stream_refuse_field(in, start, "a term such as 7, -7 or 2:7");
	return name;
}

/* Puts all the terms that are left. Unless `own` is NULL, it gets their names in the piece. */
void put_renamed_terms(Text *text, const struct renaming *renaming, const struct stream *in, Words *own);

/* Puts a `c` or `f` record as a whole `c` record, and returns its name. `faces` is as `own` above. */
LongStep put_renamed_cell(Text *text, const struct renaming *renaming, struct stream *in, Words *faces);

#endif
