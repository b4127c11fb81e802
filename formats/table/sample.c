#include "formats/table/sample.h"

/* Some spreadsheets open a file with a line such as `sep=;`. */
static bool is_filler(struct span line)
{
	line = field_trim(line);
	return !line.length || (line.length <= 5 && span_starts(line, "sep="));
}

bool sample_extend(struct sample *sample, struct lines *lines)
{
	struct span line;
	enum line_break before = BREAK_LF;
	if (!lines_next_exact(lines, &line, &before))
		return false;
	put_span(&sample->lines.text, line);
	strings_end(&sample->lines);
	APPEND(sample->facts, (struct sample_line){lines->place.line, (uint8_t)before, is_filler(line)});
	return true;
}

void sample_free(struct sample *sample)
{
	strings_free(&sample->lines);
	free(sample->facts.at);
}

void detection_free(struct detection *detection)
{
	row_free(&detection->row);
	row_free(&detection->header);
	free(detection->header_line.at);
}

struct span line_at(const struct detection *detection, size_t index)
{
	return detection->sample->facts.at[index].filler ? span_of("") : strings_at(&detection->sample->lines, index);
}

struct place place_at(const struct detection *detection, size_t index)
{
	return (struct place){detection->lines->place.file, detection->sample->facts.at[index].number};
}

bool split_line(struct detection *detection, size_t index)
{
	const char separator = detection->layout->separator;
	const struct span line = line_at(detection, index);
	detection->row.suffixes = detection->layout->suffixes;
	return !is_comment(line) && (separator == ' ' || span_has(line, separator)) &&
	       row_split(&detection->row, line, separator) != SPLIT_STRAY_TEXT && detection->row.fields.count;
}

bool split_header(struct detection *detection, size_t index)
{
	const char separator = detection->layout->separator;
	struct span line = span_trim(line_at(detection, index));
	if (!is_comment(line))
		line = line_at(detection, index);
	else
		span_skip(&line, 1);
	detection->header_line.count = 0;
	put_span(&detection->header_line, line);
	return row_split(&detection->header, text_span(&detection->header_line), separator) == SPLIT_DONE &&
	       detection->header.fields.count && (separator == ' ' || span_has(line, separator));
}

size_t next_row(struct detection *detection, size_t index)
{
	detection->row.suffixes = detection->layout->suffixes;
	for (; index < detection->count; index++)
		if (!is_comment(line_at(detection, index))) {
			row_split(&detection->row, line_at(detection, index), detection->layout->separator);
			if (detection->row.fields.count)
				break;
		}
	return index;
}

bool is_heartbeat(const struct detection *detection)
{
	return detection->layout->lone_times == LONE_HEARTBEATS && is_lone_value(&detection->row);
}

size_t next_full_row(struct detection *detection, size_t index)
{
	while ((index = next_row(detection, index)) < detection->count && is_heartbeat(detection))
		index++;
	return index;
}

bool has_value(const struct row *row)
{
	for (size_t i = 0; i < row->fields.count; i++)
		if (holds_value(row->fields.at[i]))
			return true;
	return false;
}

/* Words after a date belong to it if the rows are whole without them; doubtful ones, if every date has one. */
void choose_suffixes(struct detection *detection, size_t first)
{
	struct column_layout *layout = detection->layout;
	const size_t least = MAX(layout->width + layout->open, layout->header_width);
	for (layout->suffixes = SUFFIXES_ALL; layout->suffixes != SUFFIXES_NONE; layout->suffixes--) {
		bool fits = true;
		size_t suffixed = 0;
		for (size_t index = next_full_row(detection, first); index < detection->count;
		     index = next_full_row(detection, index + 1)) {
			const struct row *row = &detection->row;
			fits &= row->suffixed ? row->fields.count >= MIN(least, row->fields.count + row->suffixed)
					      : layout->suffixes != SUFFIXES_ALL || !row->clocks;
			suffixed += row->suffixed;
		}
		if (fits && (suffixed || layout->suffixes == SUFFIXES_CERTAIN))
			return;
	}
}

size_t find_field(const struct row *row, struct span name)
{
	for (int exact = 1; exact >= 0; exact--)
		for (size_t i = 0; i < row->fields.count; i++)
			if ((exact ? span_equal : span_same_letters)(span_trim(row->fields.at[i]), name))
				return i;
	return SIZE_MAX;
}

size_t count_named(const struct column_layout *layout, const struct row *row)
{
	size_t count = 0;
	for (size_t i = 0; i < layout->roles.count; i++)
		count += find_field(row, layout->roles.at[i].header) != SIZE_MAX;
	return count;
}
