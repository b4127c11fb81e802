#include "filters/zzpoints/xyz.h"

#include "filters/zzpoints/atoms.h"

/* What the comment line says of the atoms' lines. */
struct xyz_columns {
	size_t position, species, atomic_number, type, id;
	size_t width; /* 0 in a plain file, whose lines may have any further columns */
};

/* The values of the keys that matter; `at` is NULL for one that is absent. */
struct xyz_keys {
	struct span properties, lattice, pbc;
};

/* A bare word, a quoted string or an array in brackets, without the outer marks. */
static struct span take_item(struct span *rest, bool key)
{
	*rest = span_trim(*rest);
	const char first = (char)(rest->length ? *rest->at : ' ');
	const bool quoted = first == '"' || (first == '\'' && !key), bracketed = first == '[' || first == '{';
	size_t end = quoted || bracketed;
	for (size_t depth = 1; end < rest->length; end++) {
		const char c = rest->at[end];
		depth += c == '[' || c == '{';
		depth -= c == ']' || c == '}';
		if (quoted ? c == first : bracketed ? !depth : is_space(c) || (key && c == '='))
			break;
		end += c == '\\' && end + 1 < rest->length;
	}
	const struct span item = span_between(rest->at + (quoted || bracketed), rest->at + end);
	span_skip(rest, MIN(end + (quoted || bracketed), rest->length));
	return item;
}

static struct xyz_keys find_keys(struct span rest)
{
	struct xyz_keys keys = {0};
	while (rest.length) {
		const struct span key = take_item(&rest, true);
		rest = span_trim(rest);
		if (!span_accept(&rest, '='))
			continue;
		const struct span value = take_item(&rest, false);
		if (span_is(key, "properties"))
			keys.properties = value;
		else if (span_is(key, "lattice"))
			keys.lattice = value;
		else if (span_is(key, "pbc"))
			keys.pbc = value;
	}
	return keys;
}

/* The items of an array, however it nests. Returns their count, and keeps the first `room`. */
static size_t split_array(struct span array, struct span *items, size_t room)
{
	size_t count = 0;
	for (size_t i = 0, start = 0; i <= array.length; i++) {
		if (i < array.length && !is_space(array.at[i]) && !span_has(span_of(",[]"), array.at[i]))
			continue;
		if (i > start && count++ < room)
			items[count - 1] = (struct span){array.at + start, i - start};
		start = i + 1;
	}
	return count;
}

static void read_box(const struct atom_file *file, const struct xyz_keys *keys)
{
	struct atom_box box = {.periodic = {true, true, true}};
	struct span items[9];
	if (keys->lattice.at) {
		const size_t count = split_array(keys->lattice, items, COUNT_OF(items));
		if (count != 9 && count != 3)
			fail_at(file->place, "Lattice needs 9 numbers, or 3 lengths, and has %zu", count);
		for (size_t i = 0; i < count; i++)
			box.edges[count == 3 ? i : i / 3][i % 3] = atoms_real(file, items[i]);
	}
	if (keys->lattice.at && keys->pbc.at) {
		const size_t count = split_array(keys->pbc, items, COUNT_OF(items));
		for (size_t axis = 0; axis < 3; axis++) {
			const int word =
				count == 1 || count == 3 ? span_among(items[axis % count], "t true 1 f false 0") : -1;
			if (word < 0)
				fail_at(file->place, "pbc needs three of T and F, not '%s'", SHOWN(keys->pbc));
			box.periodic[axis] = word < 3;
		}
	}
	atoms_set_box(file, &box, 3);
}

static struct xyz_columns read_properties(const struct atom_file *file, struct span rest)
{
	struct xyz_columns columns = {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, 0};
	while (rest.length) {
		const struct span name = span_cut(&rest, ':'), type = span_cut(&rest, ':');
		uint64_t count = 0;
		if (span_among(type, "s i r l") < 0 || !span_to_count(span_cut(&rest, ':'), MOST_DIMS, &count) ||
		    !count)
			fail_at(file->place, "in Properties, '%s' needs a type and a count, as in pos:R:3",
				SHOWN(name));
		if (span_among(name, "pos positions position") >= 0 && count == 3)
			columns.position = columns.width;
		else if (span_among(name, "species element symbols") >= 0)
			columns.species = columns.width;
		else if (span_among(name, "z numbers") >= 0)
			columns.atomic_number = columns.width;
		else if (span_is(name, "type"))
			columns.type = columns.width;
		else if (span_is(name, "id") && count == 1)
			columns.id = columns.width;
		columns.width += (size_t)count;
	}
	if (columns.position == NO_COLUMN)
		fail_at(file->place, "Properties lacks the positions, pos:R:3");
	return columns;
}

static bool is_kept(const struct atom_file *file, const struct xyz_columns *columns)
{
	const size_t choices[] = {columns->species, columns->atomic_number, columns->type};
	bool kept = !file->input->options->only;
	for (size_t i = 0; i < COUNT_OF(choices); i++)
		if (file->input->options->only && choices[i] != NO_COLUMN)
			kept |= input_keeps(file->input, file->words.at[choices[i]]);
	return kept;
}

static void read_atom(const struct atom_file *file, const struct xyz_columns *columns, uint64_t index)
{
	struct frame *frame = &file->input->frame;
	const Spans *words = &file->words;
	if (columns->width ? words->count != columns->width : words->count < columns->position + 3)
		fail_at(file->place, "atom %llu of the frame of line %zu needs %zu columns, and this line has %zu",
			(unsigned long long)index, frame->place.line, MAX(columns->width, columns->position + 3),
			words->count);
	if (!is_kept(file, columns))
		return;
	for (size_t axis = 0; axis < 3; axis++) {
		const struct decimal number = atoms_number(file, words->at[columns->position + axis]);
		frame_put_typed(frame, decimal_text(&number));
	}
	if (columns->id == NO_COLUMN)
		frame_end_numbered_point(frame, index);
	else
		frame_end_point(frame, words->at[columns->id]);
}

/* Returns whether the atoms are known only by their order. */
static bool read_frame(struct atom_file *file, uint64_t count)
{
	struct input *input = file->input;
	struct xyz_columns columns = {1, 0, NO_COLUMN, NO_COLUMN, NO_COLUMN, 0};
	input->frame.place = file->place;
	atoms_need(file, "the frame's comment line");
	const struct xyz_keys keys = find_keys(file->line);
	read_box(file, &keys);
	if (keys.properties.at)
		columns = read_properties(file, keys.properties);
	for (uint64_t index = 0; index < count; index++) {
		atoms_need_atom(file, index, count);
		if (!index && !columns.width && file->words.count == 3 && span_has(file->words.at[0], '.')) {
			columns.position = 0; /* no elements */
			columns.species = NO_COLUMN;
		}
		read_atom(file, &columns, index);
	}
	input->frame.distinct = columns.id == NO_COLUMN;
	input_count_frame(input);
	input_pass(input);
	return columns.id == NO_COLUMN;
}

/* Scans up to a line that is not empty, and takes it as a count. */
static bool scan_count(struct atom_file *file, uint64_t *count)
{
	while (atoms_scan(file))
		if (span_trim(file->line).length)
			return span_to_count(span_trim(file->line), STEP_LIMIT, count);
	return false;
}

/* Counts the lines of the frames that a piece can do without. A frame is given up once another is seen to follow. */
static void skip_frames(struct atom_file *file)
{
	struct input *input = file->input;
	uint64_t count = 0;
	for (bool found = piece_skips_frame(input_piece(input), input->counted) && scan_count(file, &count);
	     found && piece_skips_frame(input_piece(input), input->counted); input_skip_frames(input, 1)) {
		for (uint64_t line = 0; line <= count; line++)
			if (!atoms_scan(file))
				return;
		found = scan_count(file, &count);
		if (!found && (!input->later.count || file->line.length))
			return;
		atoms_drop_scanned(file, found);
	}
}

void xyz_read(struct input *input, const struct byte_reader *source)
{
	struct atom_file file;
	uint64_t first_count = 0;
	bool noted = false;
	atoms_open(&file, input, source, "an XYZ file");
	input_set_timed(input, false);
	input->frame.kind = (struct frame_kind){.dims = 3};
	skip_frames(&file);
	while (input_wants_more(input) && atoms_next(&file)) {
		const uint64_t count = atoms_count(&file);
		first_count = first_count ? first_count : count;
		if (read_frame(&file, count) && count && count != first_count && !noted) {
			noted = true;
			report_note(input->frame.place, "the number of atoms changes, and they have no ids, so they "
							"are matched by their order; zzrips --separate matches none");
		}
	}
	atoms_close(&file);
}
