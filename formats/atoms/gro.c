#include "formats/atoms/gro.h"

#include "formats/atoms/atoms.h"
#include "formats/content/recognise.h"

/* The number after `t=`, without the zeros that pad it. False if the title has none. */
static bool find_time(struct span title, struct decimal *time)
{
	for (struct span rest = span_find(title, "t="); rest.at; rest = span_find(rest, "t=")) {
		const bool ends_word = rest.at > title.at + 2 && is_letter(rest.at[-3]);
		struct span number = {span_trim(rest).at, 0};
		while (number.length < span_trim(rest).length &&
		       span_has(span_of("0123456789+-.eE"), number.at[number.length]))
			number.length++;
		if (span_has(number, '.') && !span_has(number, 'e') && !span_has(number, 'E')) {
			while (number.length > 1 && number.at[number.length - 1] == '0' &&
			       number.at[number.length - 2] != '-')
				number.length--;
			number.length -= number.at[number.length - 1] == '.';
		}
		if (!ends_word && decimal_parse(number, time))
			return true;
	}
	return false;
}

static void read_title(struct atom_file *file, struct span title, bool first)
{
	struct input *input = file->input;
	struct decimal time;
	const bool timed = !input_renumbers(input) && find_time(title, &time);
	input->frame.place = file->place;
	if (first)
		input_start_file(input, timed, true);
	input->frame.simulated = timed;
	input->frame.distinct = !timed;
	if (timed != input->timed)
		fail_at(file->place, "this title %s a time, unlike the first; zzpoints --renumber counts the frames",
			timed ? "has" : "lacks");
	if (!timed) {
		input_count_frame(input);
		return;
	}
	if (!time_order(&time, &input->row_time))
		fail_at(file->place,
			"this frame has the time of the one before; zzpoints --renumber counts the frames");
	time_keep(&input->row_time, &time);
	input->frame.time = input->row_time.time;
}

/* Large numbers fill their fields, and run together. */
static void split_by_width(struct atom_file *file)
{
	size_t count = 0;
	for (size_t i = 0; i < file->line.length; i++)
		count += file->line.at[i] == '.';
	if (count <= file->words.count || file->line.length % count)
		return;
	const size_t width = file->line.length / count;
	for (file->words.count = 0; file->words.count < count;)
		spans_add(&file->words,
			  atoms_columns(file, file->words.count * width + 1, (file->words.count + 1) * width));
}

/* The diagonal comes first, and then the rest of each edge, which may be left out. */
static void read_box(struct atom_file *file)
{
	static const uint8_t places[9] = {0, 4, 8, 1, 2, 3, 5, 6, 7};
	struct atom_box box = {.periodic = {true, true, true}};
	atoms_need(file, "the line of the box");
	split_by_width(file);
	if (file->words.count != 3 && file->words.count != 9)
		fail_at(file->place,
			"the box, of 3 or 9 numbers, should stand here; the frame may have more atoms than it says");
	for (size_t i = 0; i < file->words.count; i++)
		box.edges[places[i] / 3][places[i] % 3] = atoms_real(file, file->words.at[i]);
	atoms_set_box(file, &box, 3);
}

static void read_frame(struct atom_file *file)
{
	const uint64_t count = atoms_count(file);
	size_t width = 0;
	for (uint64_t index = 0; index < count; index++) {
		atoms_need_atom(file, index, count);
		width = width ? width : gro_number_width(file->line);
		if (!width)
			fail_at(file->place,
				"an atom needs three numbers of one width, with decimal points, from column 21 on");
		if (atoms_keeps(file, span_of(""), atoms_columns(file, 11, 15), atoms_columns(file, 6, 10)))
			atoms_put_fixed(file, GRO_LABELS_WIDTH + 1, width, index);
	}
	read_box(file);
	atoms_watch_count(file, count);
	input_pass(file->input);
}

void gro_read(struct input *input, const struct byte_reader *source)
{
	struct atom_file file;
	atoms_open(&file, input, source);
	for (bool first = true; input_wants_more(input) && atoms_next_line(&file); first = false) {
		const bool blank = !span_trim(file.line).length;
		if (blank && !atoms_next(&file))
			break;
		const bool untitled = blank && file.words.count == 1 && is_digit(*file.words.at[0].at);
		read_title(&file, untitled ? span_of("") : file.line, first);
		if (!untitled)
			atoms_need(&file, "the number of atoms");
		read_frame(&file);
	}
	atoms_close(&file);
}
