#include "formats/atoms/xyz.h"

#include "formats/atoms/xyz_comment.h"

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
	struct point_frame *frame = &file->input->frame;
	const Spans *words = &file->words;
	if (columns->width ? words->count != columns->width : words->count < columns->position + 3)
		fail_at(file->place, "atom %llu of the frame of line %zu needs %zu columns, and this line has %zu",
			(unsigned long long)index, frame->place.line, MAX(columns->width, columns->position + 3),
			words->count);
	if (!is_kept(file, columns))
		return;
	for (size_t axis = 0; axis < 3; axis++) {
		const struct decimal number = atoms_number(file, words->at[columns->position + axis]);
		frame_put_decimal(frame, &number);
	}
	if (columns->id == NO_COLUMN)
		frame_end_point_named_by_number(frame, index);
	else
		frame_end_point(frame, words->at[columns->id]);
}

/* Lines such as `VEC1 3.6 0 0` after the atoms give the periodic edges. Returns whether there are any. */
static bool read_vectors(struct atom_file *file)
{
	struct atom_box box = {0};
	size_t count = 0;
	for (; count < 3 && atoms_next(file); count++) {
		file->repeats = span_among(file->words.at[0], "vec1 vec2 vec3") != (int)count;
		if (file->repeats)
			break;
		if (file->words.count < 4)
			fail_at(file->place, "%s needs three numbers", SHOWN(file->words.at[0]));
		for (size_t axis = 0; axis < 3; axis++)
			box.edges[count][axis] = atoms_real(file, file->words.at[axis + 1]);
		box.periodic[count] = true;
	}
	if (count)
		atoms_set_box(file, &box, 3);
	return count;
}

/* Only the first frame is waited for to see if vectors follow, unless it has them. */
static void read_frame(struct atom_file *file, bool first, bool *has_vectors)
{
	struct input *input = file->input;
	const uint64_t count = atoms_count(file);
	struct decimal number;
	input->frame.place = file->place;
	atoms_need(file, "the frame's comment line");
	struct xyz_columns columns = xyz_read_comment(file);
	for (uint64_t index = 0; index < count; index++) {
		atoms_need_atom(file, index, count);
		split_words(file->line, &file->words);
		if (!index && !columns.width && file->words.count == 3 &&
		    (span_has(file->words.at[0], '.') || decimal_parse(file->words.at[0], &number))) {
			columns.position = 0; /* no elements */
			columns.species = NO_COLUMN;
		}
		read_atom(file, &columns, index);
	}
	if (*has_vectors || (first && !input->box.count))
		*has_vectors = read_vectors(file);
	if (first && !input->frame.file && columns.unread_box && !*has_vectors)
		report_note((struct place){file->place.file, input->frame.place.line + 1},
			    "skipping this comment, though it seems to give a box; zzrips --box gives one");
	input->frame.distinct = columns.id == NO_COLUMN;
	if (input->frame.distinct)
		atoms_watch_count(file, count);
	input_count_frame(input);
	input_pass(input);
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
	bool has_vectors = false;
	atoms_open(&file, input, source);
	input_start_file(input, false, true);
	skip_frames(&file);
	for (bool first = true; input_wants_more(input) && atoms_next(&file); first = false)
		read_frame(&file, first, &has_vectors);
	atoms_close(&file);
}
