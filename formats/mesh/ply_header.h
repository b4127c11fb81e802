/* The header of a PLY file: its elements, their properties, and what each means for a mesh. */
#ifndef MESH_PLY_HEADER_H
#define MESH_PLY_HEADER_H

#include "common/base/report.h"
#include "common/text/text.h"
#include "formats/arrays/samples.h"

enum ply_format { PLY_TEXT, PLY_LITTLE_ENDIAN, PLY_BIG_ENDIAN };
enum ply_kind { PLY_VERTEX, PLY_FACE, PLY_EDGE, PLY_STRIPS, PLY_OTHER };
enum ply_role { PLY_X, PLY_Y, PLY_Z, PLY_CORNERS, PLY_FIRST_END, PLY_SECOND_END, PLY_UNUSED };

struct ply_property {
	enum ply_role role;
	bool is_value;			     /* it is the one that is wanted as a function */
	struct sample_type type, count_type; /* the second has size 0 unless this is a list */
};

struct ply_element {
	enum ply_kind kind;
	struct shown name;
	struct place place;
	uint64_t count;
	uint64_t roles; /* a bit for each that a property has */
	ARRAY(struct ply_property) properties;
};

/* A zeroed header is empty. */
struct ply_header {
	const char *wanted; /* if not NULL, a property that the vertices must have */
	bool has_wanted;
	Text offered;		 /* the names of their others */
	struct place plain_text; /* the first line that was skipped, if any */
	bool has_format;
	enum ply_format format;
	ARRAY(struct ply_element) elements;
	size_t vertices, dims; /* known at its end */
};

/* Takes the next word, which any blanks may surround. */
struct span ply_take_word(struct span *rest);

/* Takes a line after the first. Returns false if it was the last. */
bool ply_header_add_line(struct ply_header *header, struct span line, struct place place);
void ply_header_free(struct ply_header *header);

#endif
