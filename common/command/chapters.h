/* Whether a history is cut into chapters, and where, and whether only a piece of it is taken. A zeroed choice is none.
 */
#ifndef COMMAND_CHAPTERS_H
#define COMMAND_CHAPTERS_H

#include "common/command/options.h"
#include "common/time/piece_span.h"

struct chapters {
	bool stream;
	uint32_t steps;	      /* if not 0, the length of each */
	struct decimal every; /* if it has a text, there is a cut at each multiple of this time */
	struct piece_span piece;
};

/* Whether the user has said where to cut. */
static inline bool chapters_are_forced(const struct chapters *chapters)
{
	return chapters->steps || chapters->every.text;
}

/* --stream, --chapter, --every and --piece. */
struct option chapter_options(struct chapters *chapters);

OptionParser parse_piece_span; /* struct piece_span */

#endif
