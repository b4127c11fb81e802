#include "formats/table/wide_header.h"

enum { MOST_HEADER_LINES = 16 };

enum row_looks {
	LOOKS_DATA,
	LOOKS_NAMES,
	LOOKS_UNITS,
	LOOKS_UNCLEAR /* such as shirt numbers above the names of players */
};

static enum row_looks look_at(const struct row *row)
{
	size_t values = 0, words = 0, units = 0;
	for (size_t i = 0; i < row->fields.count; i++) {
		const bool value = holds_value(row->fields.at[i]), missing = is_missing(row->fields.at[i]);
		values += value;
		words += !value && !missing;
		units += looks_like_unit(row->fields.at[i]);
	}
	if (!values)
		return !words ? LOOKS_UNCLEAR : units == words ? LOOKS_UNITS : LOOKS_NAMES;
	if (holds_value(row->fields.at[0]) || 2 * values > row->fields.count + 1)
		return LOOKS_DATA;
	return words > values ? LOOKS_NAMES : LOOKS_UNCLEAR;
}

/* The header is the last row of names above the first row that is surely data. */
static void find_header(struct detection *detection, struct wide_header *header)
{
	const int choice = detection->options->header;
	for (size_t index = 0; choice != HEADER_NO; index++) {
		if (index == detection->count &&
		    (index >= MOST_HEADER_LINES ||
		     (index == detection->sample->facts.count && !sample_extend(detection->sample, detection->lines))))
			break;
		detection->count = detection->sample->facts.count;
		if (next_row(detection, index) != index)
			continue;
		const bool headless = !header->found;
		const enum row_looks looks = !headless && detection->row.open ? LOOKS_DATA : look_at(&detection->row);
		if (looks == LOOKS_NAMES || (headless && (choice == HEADER_YES || looks == LOOKS_UNITS)))
			*header = (struct wide_header){.found = true, .index = index};
		else if (looks == LOOKS_UNITS)
			report_note(place_at(detection, index), "skipping this row of units");
		else if (looks == LOOKS_DATA)
			break;
		else
			continue;
		header->first = index + 1;
	}
}

/* Whether the names of a row differ from its second column on. DeepLabCut's row of scorers does not. */
static bool tells_apart(const struct row *row)
{
	for (size_t i = 2; i < row->fields.count; i++)
		if (row->fields.at[i].length && !span_equal(row->fields.at[i], row->fields.at[1]))
			return true;
	return false;
}

/* Where the last row of the header repeats x and y, the rows above it name the points. */
static void read_names(struct detection *detection, struct wide_header *header)
{
	size_t bare = 0;
	split_header(detection, header->index);
	for (size_t i = 0; i < detection->header.fields.count; i++)
		bare += span_is(detection->header.fields.at[i], "x");
	const size_t width = MAX(detection->header.width, detection->header.fields.count);
	Text *prefixes = NEW(Text, width + 1);
	for (size_t index = next_row(detection, 0); index < header->index; index = next_row(detection, index + 1)) {
		if (detection->row.width < detection->header.fields.count)
			report_note(place_at(detection, index), "skipping this line as a title");
		else if (bare > 1 && tells_apart(&detection->row))
			for (size_t i = 1, named = 1; i < width; i++) {
				named = field_or_empty(&detection->row, i).length ? i : named;
				if (field_or_empty(&detection->row, named).length) {
					put_span(&prefixes[i], field_or_empty(&detection->row, named));
					put_char(&prefixes[i], '_');
				}
			}
	}
	for (size_t i = 0; i < width; i++) {
		put_span(&header->names.text, text_span(&prefixes[i]));
		put_span(&header->names.text, field_or_empty(&detection->header, i));
		strings_end(&header->names);
		free(prefixes[i].at);
	}
	free(prefixes);
}

struct wide_header wide_header_read(struct detection *detection)
{
	struct wide_header header = {0};
	find_header(detection, &header);
	if (header.found)
		read_names(detection, &header);
	return header;
}
