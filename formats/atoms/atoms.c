#include "formats/atoms/atoms.h"

#include "common/base/angle.h"

#include <math.h>

void atoms_open(struct atom_file *file, struct input *input, const struct byte_reader *source)
{
	input_refuse_table_options(input);
	input->named = true;
	input->frame.kind.dims = 3;
	*file = (struct atom_file){.input = input, .place = source->place};
	lines_adopt(&file->lines, source, LINES_RAW, ROW_LIMIT);
}

void atoms_close(struct atom_file *file)
{
	if (file->lines.last_line_open && file->place.line == file->lines.place.line)
		report_note(file->place,
			    "the last line has no line end; if the file was cut there, its last number is wrong");
	lines_close(&file->lines);
	free(file->words.at);
	strings_free(&file->kept);
}

void split_words(struct span line, Spans *words)
{
	const char *at = line.at, *const end = line.at + line.length;
	for (words->count = 0;;) {
		while (at < end && is_space(*at))
			at++;
		if (at == end)
			return;
		const char *const start = at;
		while (at < end && ((unsigned char)*at > ' ' || !is_space(*at)))
			at++;
		spans_add(words, span_between(start, at));
	}
}

bool atoms_scan(struct atom_file *file)
{
	if (!lines_next(&file->lines, &file->line))
		return false;
	text_commit(&file->kept.text, emit_padded(text_room(&file->kept.text, file->line.length), file->line));
	strings_end(&file->kept);
	return true;
}

void atoms_drop_scanned(struct atom_file *file, size_t left)
{
	struct strings *kept = &file->kept;
	const size_t dropped = kept->ends.count - left;
	const uint32_t start = dropped ? kept->ends.at[dropped - 1] : 0;
	for (size_t i = 0; i < left; i++)
		kept->ends.at[i] = kept->ends.at[dropped + i] - start;
	memmove(kept->text.at, kept->text.at + start, kept->text.count -= start);
	kept->ends.count = left;
	file->place.line += dropped;
}

bool atoms_next_line(struct atom_file *file)
{
	if (file->repeats) {
		file->repeats = false;
		return true;
	}
	if (file->replayed < file->kept.ends.count)
		file->line = strings_at(&file->kept, file->replayed++);
	else if (!lines_next(&file->lines, &file->line))
		return false;
	file->place.line++;
	return true;
}

bool atoms_next(struct atom_file *file)
{
	while (atoms_next_line(file)) {
		split_words(file->line, &file->words);
		if (file->words.count)
			return true;
	}
	return false;
}

void atoms_need(struct atom_file *file, const char *what)
{
	if (!atoms_next_line(file))
		fail_at(file->place, "the input is cut short: it ends before %s", what);
	split_words(file->line, &file->words);
}

void atoms_need_atom(struct atom_file *file, uint64_t index, uint64_t count)
{
	if (!atoms_next_line(file))
		fail_at(file->place, "the input is cut short: the frame of line %zu has %llu of its %llu atoms",
			file->input->frame.place.line, (unsigned long long)index, (unsigned long long)count);
}

uint64_t atoms_count(const struct atom_file *file)
{
	uint64_t count = 0;
	if (file->words.count != 1 || !span_to_count(file->words.at[0], STEP_LIMIT, &count))
		fail_at(file->place, "a frame's number of atoms, up to %u, should stand here, not '%s'", STEP_LIMIT,
			SHOWN(span_trim(file->line)));
	return count;
}

struct decimal atoms_number(const struct atom_file *file, struct span word)
{
	Text *text = &file->input->number;
	struct decimal number;
	if (decimal_parse(word, &number))
		return number;
	text->count = 0;
	for (size_t i = 0; i < word.length; i++)
		put_char(text, (char)(lower_case(word.at[i]) == 'd' ? 'e' : word.at[i]));
	if (!decimal_parse(text_span(text), &number))
		fail_at(file->place, "'%s' is not a number", SHOWN(word));
	return number;
}

double atoms_real(const struct atom_file *file, struct span word)
{
	const struct decimal number = atoms_number(file, word);
	const double value = decimal_to_double(&number);
	if (fabs(value) > 1e70)
		fail_at(file->place, "'%s' is larger than the limit of 1e70", SHOWN(word));
	return value;
}

void atoms_set_box(const struct atom_file *file, const struct atom_box *box, size_t dims)
{
	Text *text = &file->input->box;
	bool periodic = false, slanted = false;
	for (size_t i = 0; i < dims; i++)
		for (size_t j = 0; box->periodic[i] && j < dims; j++) {
			periodic |= box->edges[i][j] != 0;
			slanted |= i != j && box->edges[i][j] != 0;
		}
	text->count = 0;
	for (size_t i = 0; periodic && i < dims; i++)
		for (size_t j = slanted ? 0 : i; j < (slanted ? dims : i + 1); j++) {
			const double value = box->periodic[i] ? box->edges[i][j] : 0;
			put_string(text, text->count ? ":" : "");
			put_real(text, slanted ? value : fabs(value));
		}
}

struct atom_box atoms_cell(const struct atom_file *file, const double lengths[3], const double angles[3])
{
	for (size_t i = 0; i < 3; i++)
		if (lengths[i] < 0 || angles[i] <= 0 || angles[i] >= 180)
			fail_at(file->place,
				"a cell needs lengths that are not negative, and angles between 0 and 180 degrees");
	const struct angle gamma = angle_of(angles[2]);
	const double x = angle_of(angles[1]).cosine, y = (angle_of(angles[0]).cosine - x * gamma.cosine) / gamma.sine;
	if (!(x * x + y * y < 1))
		fail_at(file->place, "no cell has the angles %g, %g and %g", angles[0], angles[1], angles[2]);
	return (struct atom_box){{{lengths[0], 0, 0},
				  {lengths[1] * gamma.cosine, lengths[1] * gamma.sine, 0},
				  {lengths[2] * x, lengths[2] * y, lengths[2] * sqrt(1 - x * x - y * y)}},
				 .periodic = {true, true, true}};
}

struct span atoms_columns(const struct atom_file *file, size_t first, size_t last)
{
	const struct span line = file->line;
	return span_trim(span_between(line.at + MIN(first - 1, line.length), line.at + MIN(last, line.length)));
}

void atoms_put_fixed(const struct atom_file *file, size_t first, size_t width, uint64_t index)
{
	if (file->line.length < first - 1 + 3 * width)
		fail_at(file->place, "the line ends early: an atom has its position in columns %zu to %zu", first,
			first - 1 + 3 * width);
	for (size_t column = first; column < first + 3 * width; column += width) {
		const struct decimal number = atoms_number(file, atoms_columns(file, column, column + width - 1));
		frame_put_decimal(&file->input->frame, &number);
	}
	frame_end_point_named_by_number(&file->input->frame, index);
}

/* An ion is named as its residue is. Any other name opens with its element, which has one letter but for Cl and Br. */
static struct span guess_element(struct span name, struct span residue)
{
	const bool ion = span_same_letters(name, residue);
	while (name.length && is_digit(*name.at))
		span_skip(&name, 1);
	const struct span two = {name.at, MIN(name.length, 2U)};
	const bool second = two.length == 2 && is_letter(two.at[1]);
	return second && (ion || span_among(two, "cl br") >= 0) ? two : (struct span){name.at, MIN(name.length, 1U)};
}

bool atoms_keeps(struct atom_file *file, struct span element, struct span name, struct span residue)
{
	if (!file->input->options->only)
		return true;
	const bool guessed = !element.length, by_name = input_keeps(file->input, name);
	element = guessed ? guess_element(name, residue) : element;
	char symbol[2 + TEXT_SLACK] = {0};
	for (size_t i = 0; i < MIN(element.length, 2U); i++)
		symbol[i] = (char)(i ? lower_case(element.at[i]) : element.at[i]);
	const bool by_element = input_keeps(file->input, span_of(symbol));
	if (by_element && !by_name && guessed && !file->noted_elements && !file->input->frame.file) {
		file->noted_elements = true;
		report_note(file->place,
			    "the file gives no elements, so they are taken from the atoms' names, as %s from %s",
			    symbol, SHOWN(name));
	}
	return by_name || by_element;
}

void atoms_watch_count(struct atom_file *file, uint64_t count)
{
	file->first_count = file->first_count ? file->first_count : count;
	if (!count || count == file->first_count || file->noted_count)
		return;
	file->noted_count = true;
	report_note(file->input->frame.place, "the number of atoms changes, and they have no ids, so they are matched "
					      "by their order; zzrips --separate matches none");
}
