#include "formats/atoms/lammps.h"

#include "formats/atoms/atoms.h"

#include <math.h>

struct dump_columns {
	size_t id, kinds[3], position[3];
	size_t dims, width;
	bool scaled;
};

struct dump {
	struct atom_file file;
	struct kept_time timestep; /* set from its item to the end of the frame */
	uint64_t count;
	struct atom_box box;
	bool has_count, has_box;
	bool noted_flags, noted_ids, noted_item;
};

/* The place of a word among those after ITEM: and the item's first word. */
static size_t find_column(const Spans *words, const char *name)
{
	for (size_t i = 2; i < words->count; i++)
		if (span_equal(words->at[i], span_of(name)))
			return i - 2;
	return NO_COLUMN;
}

static void read_flags(struct dump *dump)
{
	const Spans *words = &dump->file.words;
	size_t count = 0;
	for (size_t i = 3; i < words->count; i++) {
		const struct span word = words->at[i];
		if (span_among(word, "xy xz yz abc origin") >= 0)
			continue;
		if (count == 3 || span_among(word, "pp ff fs fm sf ss sm mf ms mm") < 0)
			fail_at(dump->file.place, "'%s' is not one of three boundary flags, such as pp or fs",
				SHOWN(word));
		dump->box.periodic[count++] = span_is(word, "pp");
	}
	if (count && count < 3)
		fail_at(dump->file.place, "the box has %zu boundary flags, and needs three", count);
	if (!count && !dump->noted_flags)
		report_note(dump->file.place,
			    "the box has no boundary flags; taking it as periodic, which --box-column no undoes");
	dump->noted_flags |= !count;
}

/* A tilted box is given by the bounds around it, and its tilts xy, xz and yz. */
static void set_bounds(struct dump *dump, double rows[3][4])
{
	const double xy = rows[0][2], xz = rows[1][2], yz = rows[2][2];
	const double below[3] = {fmin(xy, 0) + fmin(xz, 0), fmin(yz, 0), 0},
		     above[3] = {fmax(xy, 0) + fmax(xz, 0), fmax(yz, 0), 0};
	for (size_t axis = 0; axis < 3; axis++) {
		dump->box.origin[axis] = rows[axis][0] - below[axis];
		dump->box.edges[axis][axis] = rows[axis][1] - above[axis] - dump->box.origin[axis];
		if (dump->box.edges[axis][axis] < 0)
			fail_at(dump->file.place, "the box has a negative length along %c", "xyz"[axis]);
	}
	dump->box.edges[1][0] = xy;
	dump->box.edges[2][0] = xz;
	dump->box.edges[2][1] = yz;
}

static void read_box(struct dump *dump)
{
	struct atom_file *file = &dump->file;
	const size_t width = find_column(&file->words, "abc") != NO_COLUMN  ? 4
			     : find_column(&file->words, "xy") != NO_COLUMN ? 3
									    : 2;
	double rows[3][4] = {{0}};
	dump->box = (struct atom_box){.periodic = {true, true, true}};
	read_flags(dump);
	for (size_t axis = 0; axis < 3; axis++) {
		atoms_need(file, "the last line of the box");
		if (file->words.count != width)
			fail_at(file->place, "this line of the box needs %zu numbers, and has %zu", width,
				file->words.count);
		for (size_t i = 0; i < width; i++)
			rows[axis][i] = atoms_real(file, file->words.at[i]);
	}
	if (width < 4)
		set_bounds(dump, rows);
	for (size_t axis = 0; width == 4 && axis < 3; axis++) {
		memcpy(dump->box.edges[axis], rows[axis], sizeof dump->box.edges[axis]);
		dump->box.origin[axis] = rows[axis][3];
	}
	dump->has_box = true;
}

/* Returns the number of axes, from x on, that have a column under either name. */
static size_t find_positions(const Spans *words, const char *const names[3][2], size_t *columns)
{
	size_t axis = 0;
	for (; axis < 3; axis++) {
		columns[axis] = find_column(words, names[axis][0]);
		if (columns[axis] == NO_COLUMN && (columns[axis] = find_column(words, names[axis][1])) == NO_COLUMN)
			break;
	}
	return axis;
}

static struct dump_columns read_columns(struct dump *dump)
{
	static const char *const plain[3][2] = {{"x", "xu"}, {"y", "yu"}, {"z", "zu"}};
	static const char *const scaled[3][2] = {{"xs", "xsu"}, {"ys", "ysu"}, {"zs", "zsu"}};
	const struct place place = dump->file.place;
	Spans *words = &dump->file.words;
	if (words->count == 2) /* old versions name no columns */
		split_words(span_of("ITEM: ATOMS id type xs ys zs"), words);
	struct dump_columns columns = {
		.id = find_column(words, "id"),
		.kinds = {find_column(words, "type"), find_column(words, "element"), find_column(words, "typelabel")},
		.width = words->count - 2};
	size_t scaled_columns[3];
	const size_t scaled_dims = find_positions(words, scaled, scaled_columns);
	columns.dims = find_positions(words, plain, columns.position);
	if ((columns.scaled = scaled_dims > columns.dims)) {
		columns.dims = scaled_dims;
		memcpy(columns.position, scaled_columns, scaled_dims * sizeof *scaled_columns);
	}
	bool has_z = false;
	for (size_t i = 0; i < 2; i++)
		has_z |= find_column(words, plain[2][i]) != NO_COLUMN || find_column(words, scaled[2][i]) != NO_COLUMN;
	if (columns.dims < 2U + has_z)
		fail_at(place, "the atoms need positions of one kind: x y z, xu yu zu, xs ys zs or xsu ysu zsu");
	if (columns.id == NO_COLUMN && !dump->noted_ids)
		report_note(place, "the atoms have no ids, so they are matched by their order, which LAMMPS may "
				   "change; zzrips --separate matches none");
	dump->noted_ids |= columns.id == NO_COLUMN;
	return columns;
}

static void put_position(const struct dump *dump, const struct dump_columns *columns)
{
	const struct atom_file *file = &dump->file;
	double fractions[3] = {0};
	for (size_t axis = 0; axis < columns->dims; axis++) {
		const struct span word = file->words.at[columns->position[axis]];
		if (columns->scaled) {
			fractions[axis] = atoms_real(file, word);
		} else {
			const struct decimal number = atoms_number(file, word);
			frame_put_decimal(&file->input->frame, &number);
		}
	}
	for (size_t axis = 0; columns->scaled && axis < columns->dims; axis++) {
		double value = dump->box.origin[axis];
		for (size_t edge = 0; edge < columns->dims; edge++)
			value += fractions[edge] * dump->box.edges[edge][axis];
		frame_put_computed(&file->input->frame, value);
	}
}

static void read_atoms(struct dump *dump)
{
	struct atom_file *file = &dump->file;
	struct input *input = file->input;
	if (!dump->timestep.set || !dump->has_count || !dump->has_box)
		fail_at(file->place, "these atoms come without ITEM: %s",
			!dump->timestep.set ? "TIMESTEP"
			: dump->has_count   ? "BOX BOUNDS"
					    : "NUMBER OF ATOMS");
	const struct dump_columns columns = read_columns(dump);
	for (uint64_t index = 0; index < dump->count; index++) {
		atoms_need_atom(file, index, dump->count);
		split_words(file->line, &file->words);
		if (file->words.count && span_is(file->words.at[0], "ITEM:"))
			fail_at(file->place, "the frame of line %zu ends after %llu of its %llu atoms",
				input->frame.place.line, (unsigned long long)index, (unsigned long long)dump->count);
		if (file->words.count != columns.width)
			fail_at(file->place, "ITEM: ATOMS names %zu columns, and this line has %zu", columns.width,
				file->words.count);
		bool kept = !input->options->only;
		for (size_t i = 0; input->options->only && i < COUNT_OF(columns.kinds); i++)
			kept |= columns.kinds[i] != NO_COLUMN && input_keeps(input, file->words.at[columns.kinds[i]]);
		if (!kept)
			continue;
		put_position(dump, &columns);
		if (columns.id == NO_COLUMN)
			frame_end_point_named_by_number(&input->frame, index);
		else
			frame_end_point(&input->frame, file->words.at[columns.id]);
	}
	atoms_set_box(file, &dump->box, columns.dims);
	input->frame.kind.dims = columns.dims;
	input->frame.time = dump->timestep.time;
	if (input_renumbers(input))
		input_count_frame(input);
	input_pass(input);

	dump->timestep.set = dump->has_count = dump->has_box = false;
}

static void read_timestep(struct dump *dump)
{
	struct atom_file *file = &dump->file;
	if (dump->timestep.set)
		fail_at(file->place, "the frame of line %zu has no ITEM: ATOMS", file->input->frame.place.line);
	file->input->frame.place = file->place;
	atoms_need(file, "the timestep");
	const struct decimal time = atoms_number(file, file->words.count ? file->words.at[0] : file->line);
	time_keep(&dump->timestep, &time);
}

/* Returns false for an item whose lines are of no use. */
static bool read_item(struct dump *dump)
{
	struct atom_file *file = &dump->file;
	const struct span name = file->words.count > 1 ? file->words.at[1] : span_of("");
	if (span_is(name, "TIMESTEP")) {
		read_timestep(dump);
	} else if (span_is(name, "NUMBER")) {
		if (find_column(&file->words, "ATOMS") == NO_COLUMN)
			fail_at(file->place, "this dump holds no atoms; only the styles atom and custom do");
		atoms_need(file, "the number of atoms");
		dump->count = atoms_count(file);
		dump->has_count = true;
	} else if (span_is(name, "BOX")) {
		read_box(dump);
	} else if (span_is(name, "ATOMS")) {
		read_atoms(dump);
	} else {
		if (span_among(name, "time units") < 0 && !dump->noted_item) {
			report_note(file->place, "skipping '%s', and any other unknown item", SHOWN(file->line));
			dump->noted_item = true;
		}
		return false;
	}
	return true;
}

/* Looks only at the timesteps of the frames that a piece can do without. Those before a later one are given up. */
static void skip_frames(struct atom_file *file)
{
	struct input *input = file->input;
	const struct piece_span *piece = input_piece(input);
	const bool counted = input_renumbers(input);
	struct kept_time last = {0};
	struct decimal time;
	while (piece->start.text && counted == input->options->wanted.renumber && atoms_scan(file)) {
		if (!file->line.length || *file->line.at != 'I' ||
		    !span_equal(span_trim(file->line), span_of("ITEM: TIMESTEP")))
			continue;
		if (!atoms_scan(file) || !decimal_parse(span_trim(file->line), &time))
			break;
		if (counted)
			time = decimal_of((int64_t)(input->counted + last.set));
		const int order = time_order(&time, &last);
		if (order < 0 || piece_side(piece, &time) != BEFORE_PIECE)
			break;
		input_skip_frames(input, counted && last.set);
		time_keep(&last, &time);
		if (order)
			atoms_drop_scanned(file, 2);
	}
	free(last.text.at);
}

void lammps_read(struct input *input, const struct byte_reader *source)
{
	struct dump dump = {0};
	bool skipping = false;
	atoms_open(&dump.file, input, source);
	input_start_file(input, true, true);
	input->frame.simulated = true;
	input->frame.kind.advice = "; of a timestep that is written twice, zzpoints keeps the first";
	skip_frames(&dump.file);
	while (input_wants_more(input) && atoms_next(&dump.file))
		if (span_is(dump.file.words.at[0], "ITEM:"))
			skipping = !read_item(&dump);
		else if (!skipping)
			fail_at(dump.file.place, "a line that opens with ITEM: should stand here; the frame may "
						 "have more atoms than it says");
	if (dump.timestep.set || dump.has_count || dump.has_box || skipping)
		fail_at(dump.file.place, "the input is cut short: it ends before ITEM: ATOMS");
	atoms_close(&dump.file);
	free(dump.timestep.text.at);
}
