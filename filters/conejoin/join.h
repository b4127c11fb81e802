/* What the three passes over the pieces share. */
#ifndef CONEJOIN_JOIN_H
#define CONEJOIN_JOIN_H

#include "filters/conejoin/choice.h"
#include "filters/conejoin/kept_cells.h"

struct join {
	struct pieces pieces;
	struct choice choice;
	struct temporary journal;
	struct moment end; /* the last step, with its time in `end_text` */
	Text end_text;
	struct kept_time until;	 /* the last time of the data, if a piece has told it */
	bool more;		 /* the data go on after the last piece */
	struct kept_cells cells; /* of the chosen joined bars' chains */
};

#endif
