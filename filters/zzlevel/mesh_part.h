/* The part of a mesh that its foreground vertices span, from frame to frame. A move costs the stars of the vertices
 * that change. The union of two frames is the part that is spanned by the vertices of either. */
#ifndef ZZLEVEL_MESH_PART_H
#define ZZLEVEL_MESH_PART_H

#include "common/frames/mask.h"
#include "common/frames/transition.h"
#include "filters/zzlevel/stars.h"
#include "formats/streams/zigzag.h"

/* It must stay where it is. */
struct mesh_part {
	const struct triangulation *complex;
	struct transition *transition;
	struct zigzag_writer writer;
	struct strings names;
	Incidences incidences;
	size_t *starts; /* of each vertex's; one more ends the last */
	Indices left_out;
	struct mask mask;
	bool *alive; /* for each vertex, at the current step */
	size_t cells;
};

/* Writes the header. `left_out` is for each vertex of the mesh. */
void part_open(struct mesh_part *part, const struct triangulation *complex, const bool *left_out,
	       struct transition *transition, struct chapters chapters);

/* Call when a frame is known to come. False if a piece is over before it. */
bool part_wants(struct mesh_part *part, uint64_t frame);

/* The foreground has a byte for each vertex of the mesh, and room for the centres. */
void part_move(struct mesh_part *part, uint64_t frame, uint8_t *foreground);
int part_finish(struct mesh_part *part);

#endif
