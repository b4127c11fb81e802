#include "filters/zzpoints/atoms.h"

#include <math.h>

void atoms_open(struct atom_file *file, struct input *input, const struct byte_reader *source, const char *format)
{
	input_refuse_table_options(input, source->place, format);
	if (input->options->wide || input->options->series)
		fail_at(source->place, "this is %s, and %s is for tables and arrays", format,
			input->options->wide ? "--wide" : "a series");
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

static bool next_line(struct atom_file *file)
{
	if (file->replayed < file->kept.ends.count)
		file->line = strings_at(&file->kept, file->replayed++);
	else if (!lines_next(&file->lines, &file->line))
		return false;
	file->place.line++;
	split_words(file->line, &file->words);
	return true;
}

bool atoms_next(struct atom_file *file)
{
	while (next_line(file))
		if (file->words.count)
			return true;
	return false;
}

void atoms_need(struct atom_file *file, const char *what)
{
	if (!next_line(file))
		fail_at(file->place, "the input is cut short: it ends before %s", what);
}

void atoms_need_atom(struct atom_file *file, uint64_t index, uint64_t count)
{
	if (!next_line(file))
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
