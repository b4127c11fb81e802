/* What the files of molecules have in common: lines of words, and a box of three edge vectors. */
#ifndef ATOMS_ATOMS_H
#define ATOMS_ATOMS_H

#include "common/text/lines.h"
#include "formats/points/input.h"

struct atom_file {
	struct input *input;
	struct lines lines;
	struct span line;
	Spans words;
	struct place place;  /* of the line */
	struct strings kept; /* lines that were scanned, and are to be read after all */
	size_t replayed;
	bool repeats; /* the current line is to be read again */
	uint64_t first_count;
	bool noted_count, noted_elements;
};

struct atom_box {
	double edges[3][3], origin[3];
	bool periodic[3];
};

/* It takes over the source. */
void atoms_open(struct atom_file *file, struct input *input, const struct byte_reader *source);
void atoms_close(struct atom_file *file);

void split_words(struct span line, Spans *words);

/* Before any line is read, and in place of reading it: keeps the next line to be read later, and sets `line` alone.
 * False at the end of the file. */
bool atoms_scan(struct atom_file *file);

/* Gives up all of the lines that are kept but so many of the last. */
void atoms_drop_scanned(struct atom_file *file, size_t left);

/* Moves to the very next line, and leaves it unsplit. False at the end of the file. */
bool atoms_next_line(struct atom_file *file);

/* Moves to the next line that has words. False at the end of the file. */
bool atoms_next(struct atom_file *file);

/* Moves to the very next line; fails if the file ends before `what`. */
void atoms_need(struct atom_file *file, const char *what);

/* The same for the line of one atom of a frame, which it leaves unsplit. */
void atoms_need_atom(struct atom_file *file, uint64_t index, uint64_t count);

/* The count that is all of the line. */
uint64_t atoms_count(const struct atom_file *file);

/* A word of the current line as a number, also in Fortran's form 1.5D3. It is valid until the next call. */
struct decimal atoms_number(const struct atom_file *file, struct span word);
double atoms_real(const struct atom_file *file, struct span word);

/* Sets the box of the frames that follow, from the first `dims` axes. */
void atoms_set_box(const struct atom_file *file, const struct atom_box *box, size_t dims);

/* The box with these lengths of its edges, and the angles in degrees between the second and third, the first and third,
 * and the first and second. The first edge lies along x, and the second in the plane of x and y. */
struct atom_box atoms_cell(const struct atom_file *file, const double lengths[3], const double angles[3]);

/* The columns of the current line from `first` to `last`, counted from 1 as formats do, without blanks at their ends.
 */
struct span atoms_columns(const struct atom_file *file, size_t first, size_t last);

/* Adds an atom whose three coordinates stand in fields of this width, from the column `first` on. */
void atoms_put_fixed(const struct atom_file *file, size_t first, size_t width, uint64_t index);

/* Whether --only keeps an atom. If its element is empty, that is guessed from its name and its residue's. */
bool atoms_keeps(struct atom_file *file, struct span element, struct span name, struct span residue);

/* For a frame whose atoms are known by their order: gives a note if it has more or fewer than the first. */
void atoms_watch_count(struct atom_file *file, uint64_t count);

#endif
