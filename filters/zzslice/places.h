/* Where the cells of a cycle lie in space: on a mesh, at points, or else on zzcube's grid. */
#ifndef ZZSLICE_PLACES_H
#define ZZSLICE_PLACES_H

#include "formats/mesh/surface.h"
#include "formats/points/box_choice.h"
#include "formats/points/gather.h"

/* The options set the first members of one that is otherwise zeroed. */
struct places {
	const char *mesh_file;
	struct mesh_function function;
	struct operands point_files;
	struct point_options input;
	struct box_choice box;

	struct surface surface;
	struct points points;
};

/* clang-format off */
#define NO_PLACES {.function = NO_MESH_FUNCTION, .input = DEFAULT_POINT_OPTIONS}
/* clang-format on */

struct option place_options(struct places *places);

/* Checks the options, and reads their files if they are `wanted`. */
void places_open(struct places *places, bool wanted);
void places_free(struct places *places);

struct placed_corner {
	double position[3];
	uint32_t listed; /* its place in the label */
};

typedef ARRAY(struct placed_corner) PlacedCorners;

/* Appends a cell's corners at a time, in order round it. One that lies across the side of a periodic box or grid is
 * put beside the first; returns whether any was. */
bool place_cell(struct places *places, struct span label, const struct decimal *time, PlacedCorners *corners,
		struct place place);

/* Moves a position to its periodic image that is nearest to another, and returns whether it moved. */
bool place_beside(struct places *places, const struct decimal *time, const double *near, double *position);

/* A `v` line. */
void put_position(Text *text, const double *position);

#endif
