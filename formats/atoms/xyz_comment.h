/* The comment line of an XYZ frame, which may give its box and its columns: as extended XYZ does, or as i-PI does. */
#ifndef ATOMS_XYZ_COMMENT_H
#define ATOMS_XYZ_COMMENT_H

#include "formats/atoms/atoms.h"

/* What the comment line says of the atoms' lines. */
struct xyz_columns {
	size_t position, species, atomic_number, type, id;
	size_t width;	 /* 0 in a plain file, whose lines may have any further columns */
	bool unread_box; /* the line seems to give a box in some other form */
};

/* Sets the box of the input from the current line. */
struct xyz_columns xyz_read_comment(const struct atom_file *file);

#endif
