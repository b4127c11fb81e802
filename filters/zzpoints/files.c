#include "filters/zzpoints/files.h"

#include "common/command/file_order.h"
#include "filters/zzpoints/array.h"
#include "filters/zzpoints/atoms.h"
#include "filters/zzpoints/lammps.h"
#include "filters/zzpoints/long_table.h"
#include "filters/zzpoints/wide_table.h"
#include "filters/zzpoints/xyz.h"
#include "formats/arrays/converters.h"
#include "formats/arrays/npy.h"
#include "formats/table/looks.h"

enum format { FORMAT_TABLE, FORMAT_XYZ, FORMAT_LAMMPS };

static void refuse_trajectory(struct byte_reader *source)
{
	static const struct {
		const char *magic, *name, *suffix;
		size_t length;
	} kinds[] = {
		{"T\0\0\0CORD", "a DCD", "dcd", 8},
		{"\0\0\0TCORD", "a DCD", "dcd", 8},
		{"\0\0\a\xcb", "an XTC", "xtc", 4},
		{"\0\0\a\xc9", "a TRR", "trr", 4},
	};
	for (size_t i = 0; i < COUNT_OF(kinds); i++) {
		const struct span head =
			bytes_peek(source, *bytes_held(source).at == *kinds[i].magic ? kinds[i].length : 1);
		if (head.length >= kinds[i].length && memcmp(head.at, kinds[i].magic, kinds[i].length) == 0)
			fail_at(source->place,
				"this is %s trajectory; convert it with: python3 -c \"import mdtraj; "
				"mdtraj.load('run.%s', top='top.pdb').save('run.lammpstrj')\"",
				kinds[i].name, kinds[i].suffix);
	}
}

/* Splits the line at `*offset` into words, and leaves it unread. Only ASCII is kept, which is all that tells a
 * format, so UTF-16 and a byte-order mark need no decoding. False at the end of the file. */
static bool peek_line(struct byte_reader *source, size_t *offset, Text *line, Spans *words)
{
	bool found = false;
	line->count = 0;
	for (bool opening = *offset > 0; *offset <= ROW_LIMIT && bytes_peek(source, *offset + 1).length > *offset;) {
		const char *at = bytes_held(source).at + (*offset)++;
		const bool after_return = opening && (at[-1] == '\r' || (!at[-1] && *offset > 2 && at[-2] == '\r'));
		if (!*at || (*at == '\n' && after_return))
			continue;
		found = true;
		opening = false;
		if (*at == '\n' || *at == '\r')
			break;
		if ((unsigned char)*at < 128)
			put_char(line, *at);
	}
	split_words(text_span(line), words);
	return found;
}

/* A column of whole numbers opens as an XYZ file does, and differs in its next two lines. */
static enum format find_format(struct byte_reader *source, bool series)
{
	enum format format = FORMAT_TABLE;
	Text line = {0};
	Spans words = {0};
	size_t offset = 0;
	uint64_t count = 0;
	while (peek_line(source, &offset, &line, &words) && !words.count)
		continue;
	if (words.count && span_is(words.at[0], "ITEM:")) {
		format = FORMAT_LAMMPS;
	} else if (words.count == 1 && span_to_count(words.at[0], UINT64_MAX, &count)) {
		peek_line(source, &offset, &line, &words);
		const bool sample =
			series || (words.count == 1 && (holds_value(words.at[0]) || looks_missing(words.at[0])));
		if (!sample ||
		    (peek_line(source, &offset, &line, &words) && words.count >= 3 && !is_comment(text_span(&line))))
			format = FORMAT_XYZ;
	}
	free(line.at);
	free(words.at);
	return format;
}

static void read_file(struct input *input, const char *path)
{
	struct byte_reader source;
	bytes_open(&source, path);
	input->descriptor = source.descriptor;
	input->frame.place = source.place;
	input->frame.distinct = input->frame.simulated = false;
	input->box.count = 0;
	refuse_trajectory(&source);
	if (!is_digit(*bytes_held(&source).at)) /* a live series may open with fewer bytes than a signature has */
		refuse_library_formats(&source);
	if (npy_detect(&source)) {
		array_read(input, &source);
		return;
	}
	const enum format format = find_format(&source, input->options->series);
	if (format == FORMAT_LAMMPS)
		lammps_read(input, &source);
	else if (format == FORMAT_XYZ)
		xyz_read(input, &source);
	else if (input->options->wide)
		wide_table_read(input, &source);
	else
		long_table_read(input, &source);
}

void files_read(struct input *input, struct operands files)
{
	if (!input->options->as_given)
		files = files_in_natural_order(files);
	for (size_t i = 0; (i == 0 || i < files.count) && input_wants_more(input); i++) {
		input->later = operands_after(files, MIN(i + 1, files.count));
		input->frame.file = (uint32_t)i;
		read_file(input, files.at[i]);
	}
}
