/* The frames of a field on a mesh, read one at a time, each as the vertices that are its foreground. */
#ifndef ZZLEVEL_FIELD_H
#define ZZLEVEL_FIELD_H

#include "filters/zzlevel/mesh_part.h"
#include "formats/arrays/foreground.h"
#include "formats/mesh/mesh_function.h"

struct field_options {
	struct foreground rule;
	struct operands files; /* of values; or without --values, of the mesh at each frame */
	uint64_t first_frame;
	int header; /* an enum header_choice, for values in text */
};

/* Moves the part through the frames. Without --values, `mesh` is the first of them, and `faces` its corners as read. */
void follow_field(struct mesh_part *part, struct mesh *mesh, const Indices *faces, const struct mesh_function *function,
		  struct field_options *options);

#endif
