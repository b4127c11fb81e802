#include "formats/atoms/pdb.h"

#include "formats/atoms/atoms.h"

struct pdb {
	struct atom_file file;
	uint64_t count;	      /* of the frame's atoms so far */
	bool in_model, ended; /* a MODEL is open; some frame has had its ENDMDL or END */
	Text residue;	      /* the chain and the number of the last one that has alternate locations */
	struct names placed;  /* its atoms so far that have one */
	bool noted_alternates, noted_group;
};

/* A structure that is no crystal has a cell of 1 angstrom. A crystal with symmetry lists only a part of its cell. */
static void read_cell(struct pdb *pdb)
{
	const struct atom_file *file = &pdb->file;
	const struct span group = atoms_columns(file, 56, 66);
	struct atom_box box = {0};
	double lengths[3], angles[3];
	for (size_t i = 0; i < 3; i++) {
		const struct span angle = atoms_columns(file, 34 + 7 * i, 40 + 7 * i);
		lengths[i] = atoms_real(file, atoms_columns(file, 7 + 9 * i, 15 + 9 * i));
		angles[i] = angle.length ? atoms_real(file, angle) : 90;
	}
	const bool real = lengths[0] > 1 || lengths[1] > 1 || lengths[2] > 1;
	const bool whole = !group.length || span_is(group, "P1") || span_is(group, "P 1") ||
			   span_starts(group, "P 1   ") || span_starts(group, "P1 ");
	if (real && whole)
		box = atoms_cell(file, lengths, angles);
	if (real && !whole && !pdb->noted_group)
		report_note(file->place,
			    "skipping the cell of the space group %s, since the atoms do not fill it; zzrips --box "
			    "gives a box",
			    SHOWN(group));
	pdb->noted_group |= real && !whole;
	atoms_set_box(file, &box, 3);
}

/* Whether the atom has been given before, at another of its alternate locations. */
static bool is_alternate(struct pdb *pdb)
{
	const struct atom_file *file = &pdb->file;
	if (!atoms_columns(file, 17, 17).length)
		return false;
	if (!span_equal(atoms_columns(file, 22, 27), text_span(&pdb->residue))) {
		pdb->residue.count = 0;
		put_span(&pdb->residue, atoms_columns(file, 22, 27));
		names_free(&pdb->placed);
	}
	const size_t before = names_count(&pdb->placed);
	if (names_add(&pdb->placed, atoms_columns(file, 13, 16)) == before)
		return false;
	if (!pdb->noted_alternates)
		report_note(file->place, "skipping an atom's later alternate location, here and in any later case");
	pdb->noted_alternates = true;
	return true;
}

/* Without its own columns, an element of two letters shows by opening a short name in column 13, as FE does in a heme.
 */
static struct span element_of(const struct atom_file *file)
{
	const struct span element = atoms_columns(file, 77, 78), start = atoms_columns(file, 13, 14);
	if (element.length && !is_digit(*element.at) && !is_digit(element.at[element.length - 1]))
		return element;
	const bool two = *file->line.at == 'H' && !atoms_columns(file, 15, 16).length &&
			 span_among(start, "fe mg zn mn cu ni se") >= 0;
	return two ? start : span_of("");
}

static void read_atom(struct pdb *pdb)
{
	struct atom_file *file = &pdb->file;
	if (!pdb->count && !pdb->in_model)
		file->input->frame.place = file->place;
	if (is_alternate(pdb))
		return;
	if (atoms_keeps(file, element_of(file), atoms_columns(file, 13, 16), atoms_columns(file, 18, 21)))
		atoms_put_fixed(file, 31, 8, pdb->count);
	pdb->count++;
}

static void end_frame(struct pdb *pdb)
{
	if (!pdb->count && !pdb->in_model)
		return;
	atoms_watch_count(&pdb->file, pdb->count);
	input_count_frame(pdb->file.input);
	input_pass(pdb->file.input);
	pdb->count = pdb->residue.count = 0;
	names_free(&pdb->placed);
	pdb->in_model = false;
}

static bool is_misplaced_atom(struct span line)
{
	line = span_trim(line);
	return span_among(span_trim((struct span){line.at, MIN(line.length, 6U)}), "atom hetatm") >= 0;
}

static void read_record(struct pdb *pdb)
{
	struct atom_file *file = &pdb->file;
	const struct span name = atoms_columns(file, 1, 6);
	if (span_starts(file->line, "ATOM") ||
	    span_starts(file->line, "HETATM")) { /* a long number may run into the name */
		read_atom(pdb);
	} else if (span_is(name, "CRYST1")) {
		read_cell(pdb);
	} else if (span_is(name, "MODEL")) {
		end_frame(pdb);
		file->input->frame.place = file->place;
		pdb->in_model = true;
	} else if (span_among(name, "ENDMDL END") >= 0) {
		end_frame(pdb);
		pdb->ended = true;
	} else if (is_misplaced_atom(file->line)) {
		fail_at(file->place, "an atom's record must open in column 1, in capitals");
	}
}

void pdb_read(struct input *input, const struct byte_reader *source)
{
	struct pdb pdb = {0};
	atoms_open(&pdb.file, input, source);
	input->frame.distinct = true;
	input_start_file(input, false, true);
	while (input_wants_more(input) && atoms_next_line(&pdb.file))
		read_record(&pdb);
	if (pdb.ended && (pdb.count || pdb.in_model) && pdb.count < pdb.file.first_count)
		fail_at(pdb.file.place,
			"the input is cut short: the frame of line %zu has %llu atoms, and no ENDMDL or END",
			input->frame.place.line, (unsigned long long)pdb.count);
	if (pdb.in_model && !pdb.ended)
		report_note(pdb.file.place, "the last model has no ENDMDL, so the file may be cut short");
	end_frame(&pdb);
	pdb.file.lines.last_line_open = false; /* a line that is cut inside its position has been refused */
	atoms_close(&pdb.file);
	free(pdb.residue.at);
}
