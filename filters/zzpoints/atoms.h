/* What XYZ files and LAMMPS dumps have in common: lines of words, and a box of three edge vectors. */
#ifndef ZZPOINTS_ATOMS_H
#define ZZPOINTS_ATOMS_H

#include "common/text/lines.h"
#include "filters/zzpoints/input.h"

#define NO_COLUMN SIZE_MAX

struct atom_file {
	struct input *input;
	struct lines lines;
	struct span line;
	Spans words;
	struct place place;  /* of the line */
	struct strings kept; /* lines that were scanned, and are to be read after all */
	size_t replayed;
};

struct atom_box {
	double edges[3][3], origin[3];
	bool periodic[3];
};

/* `format` is such as "an XYZ file". It takes over the source. */
void atoms_open(struct atom_file *file, struct input *input, const struct byte_reader *source, const char *format);
void atoms_close(struct atom_file *file);

void split_words(struct span line, Spans *words);

/* Before any line is read, and in place of reading it: keeps the next line to be read later, and sets `line` alone.
 * False at the end of the file. */
bool atoms_scan(struct atom_file *file);

/* Gives up all of the lines that are kept but so many of the last. */
void atoms_drop_scanned(struct atom_file *file, size_t left);

/* Moves to the next line that has words. False at the end of the file. */
bool atoms_next(struct atom_file *file);

/* Moves to the very next line; fails if the file ends before `what`. */
void atoms_need(struct atom_file *file, const char *what);

/* The same for the line of one atom of a frame. */
void atoms_need_atom(struct atom_file *file, uint64_t index, uint64_t count);

/* The count that is all of the line. */
uint64_t atoms_count(const struct atom_file *file);

/* A word of the current line as a number, also in Fortran's form 1.5D3. It is valid until the next call. */
struct decimal atoms_number(const struct atom_file *file, struct span word);
double atoms_real(const struct atom_file *file, struct span word);

/* Sets the box of the frames that follow, from the first `dims` axes. */
void atoms_set_box(const struct atom_file *file, const struct atom_box *box, size_t dims);

#endif
