/* Writes the zigzag of the flag complexes of a changing graph, or of complexes that the caller lists.
 *
 * The steps depend on the order of the four lists of each change, and on the order of the vertices, which decides
 * how the cliques on an edge are listed and written. They never depend on the vertices' numbers otherwise. So a caller
 * that streams may take numbers from a pool, and use a vertex's number again once the move in which it is gone has
 * returned. Memory follows the highest number in use and the edges that are alive. */
#ifndef STREAMS_FLAG_ZIGZAG_H
#define STREAMS_FLAG_ZIGZAG_H

#include "common/frames/transition.h"
#include "common/topology/collapse.h"
#include "common/topology/density.h"
#include "common/topology/simplex_list.h"
#include "formats/streams/zigzag.h"

/* Whether dominated edges are left out: zigzag-collapse(7). */
enum collapse_choice { COLLAPSE_NEVER, COLLAPSE_IF_DENSE, COLLAPSE_ALWAYS };

struct flag_settings {
	struct vertex_names names;
	struct vertex_order order; /* of two vertices that are alive; it must not change while they are */
	struct chapters chapters;
	bool no_fill; /* the complex is the bare graph */
	enum collapse_choice collapse;
	bool scattered; /* as in density.h */
	bool listed;	/* the caller lists the simplices that come and go, and there is no collapse */
};

/* --collapse and --auto-collapse. */
struct option collapse_options(struct flag_settings *settings);

struct flag_zigzag {
	struct transition *transition;
	struct zigzag_writer writer;
	struct graph graph;

	struct change change;	    /* for the caller to fill; an edge's ends may be in either order */
	struct listed_change lists; /* in its place, if `listed` */
	bool listed;
	size_t cells, graph_cells;  /* all that are alive, and the vertices and edges among them */
	const struct decimal *time; /* valid during a move */
	struct collapse *collapse;  /* or NULL */
	struct change half;	    /* with a collapse, half of a move */
	bool in_halves;		    /* this move is made so */
	bool has_moved;		    /* since the collapse was last started */
	struct density density;	    /* watched only if the collapse is to start once the graph is dense */
	bool noted;		    /* that the complex is very large */
};

/* Writes the header. Refuses --collapse with `no_fill`. */
void flag_open(struct flag_zigzag *flag, struct transition *transition, const struct flag_settings *settings);

/* The most edges that a frame may have before any collapse, or cliques to test if it is listed, and the refusal of a
 * frame with more. */
size_t flag_most_edges(const struct flag_zigzag *flag);
void flag_check_edges(const struct flag_zigzag *flag, size_t edges, const struct decimal *time);

/* Says at once that the next frame is at this time, so that a chapter can close. */
void flag_announce(struct flag_zigzag *flag, const struct decimal *time);

/* Whether a piece is over before the move to the next frame, which is at this time. */
bool flag_ends_before(struct flag_zigzag *flag, const struct decimal *time);

/* Writes all the steps of the change, and empties it. */
void flag_move(struct flag_zigzag *flag, const struct decimal *time);
int flag_finish(struct flag_zigzag *flag);

#endif
