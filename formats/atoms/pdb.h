/* The Protein Data Bank's format, version 3.3: a frame for each model, or up to each END. */
#ifndef ATOMS_PDB_H
#define ATOMS_PDB_H

#include "formats/points/input.h"

void pdb_read(struct input *input, const struct byte_reader *source);

#endif
