#include "formats/table/square_shape.h"

#include "formats/table/values.h"

/* What a run of fields holds. It is numbered if it counts up from 0 or from 1. */
struct run_looks {
	size_t count, text; /* all its fields, and those that are no weights */
	uint64_t first;
	bool gap, fraction, unnumbered;
};

struct square_search {
	struct table_reader *table;
	struct square_shape shape;
	size_t width; /* of a row of the matrix, with its name */
};

static void add_field(struct run_looks *looks, struct span field)
{
	uint64_t number = 0;
	const bool counts = span_to_count(field, UINT32_MAX, &number);
	looks->first = looks->count ? looks->first : number;
	looks->unnumbered |= !counts || looks->first > 1 || number != looks->first + looks->count;
	looks->text += !holds_weight(field);
	looks->fraction |= !span_to_count(field, UINT64_MAX, &number);
	looks->gap |= !field.length;
	looks->count++;
}

static const struct row *go_to(const struct square_search *search, size_t line)
{
	table_go_to(search->table, search->shape.lines.at[line]);
	return &search->table->row;
}

static struct run_looks look_at_row(const struct square_search *search, size_t line, size_t from)
{
	const struct row *row = go_to(search, line);
	struct run_looks looks = {0};
	for (size_t column = from; column + search->shape.trailing < row->width; column++)
		add_field(&looks, field_or_empty(row, column));
	return looks;
}

/* The first field of a line, which is found without splitting all of a long one. */
static struct span first_field(const struct square_search *search, size_t line)
{
	const char separator = search->table->layout.separator;
	struct span rest = strings_at(&search->table->sample.lines, search->shape.lines.at[line]);
	struct span field = field_trim(span_cut(&rest, separator));
	if (separator == ' ' ? !field.length || span_has(field, '\t') || *field.at == '"' : span_has(field, '"'))
		field = field_or_empty(go_to(search, line), 0);
	return field;
}

static struct run_looks look_at_first_column(const struct square_search *search, size_t from)
{
	struct run_looks looks = {0};
	for (size_t line = from; line < search->shape.lines.count; line++)
		add_field(&looks, first_field(search, line));
	return looks;
}

static void drop_line(struct square_search *search, size_t line)
{
	Indices *lines = &search->shape.lines;
	lines->count--;
	memmove(lines->at + line, lines->at + line + 1, (lines->count - line) * sizeof *lines->at);
}

static bool has_only_separators(struct span line)
{
	for (size_t i = 0; i < line.length; i++)
		if (!span_has(span_of(SEPARATORS), line.at[i]))
			return false;
	return true;
}

/* A row in the middle is neither a title nor cut short, so it shows the width. */
static void list_lines(struct square_search *search)
{
	struct table_reader *table = search->table;
	const struct sample *sample = &table->sample;
	Indices filled = {0};
	for (uint32_t i = 0; i < sample->facts.count; i++) {
		const struct span line = strings_at(&sample->lines, i);
		if (sample->facts.at[i].filler || is_comment(line))
			continue;
		PUSH(search->shape.lines, i);
		if (!has_only_separators(line))
			PUSH(filled, i);
	}
	if (!search->shape.lines.count)
		fail_at(table->lines.place, "no input: the table has no rows");
	const Indices *lines = filled.count ? &filled : &search->shape.lines;
	const uint32_t middle = lines->at[lines->count > 2 ? MAX(lines->count / 2, 2) : lines->count - 1];
	table_go_to(table, middle);
	search->width = table->row.width;
	for (size_t column = 1; column < table->row.fields.count; column++)
		table_note_marks(table, table->row.fields.at[column]);

	/* A line of separators is a row of missing values if the matrix needs one. */
	const bool unnamed = holds_weight(field_or_empty(&table->row, 0));
	const size_t needed = look_at_row(search, 0, 0).text ? table->row.fields.count + 1 : search->width;
	if (filled.count && (!unnamed || search->shape.lines.count != needed))
		SWAP(Indices, filled, search->shape.lines);
	free(filled.at);
}

/* A title has text, and too few fields for a header or else a line of names below it. */
static void drop_titles(struct square_search *search)
{
	while (search->shape.lines.count > 2 && look_at_row(search, 0, 0).text) {
		const struct row *row = &search->table->row;
		const struct place place = search->table->place;
		const bool few = row->fields.count + 1 < search->width || (row->fields.count == 1 && row->width > 1);
		const bool fits = !few && row->width <= search->width + 1;
		if (look_at_row(search, 0, 1).count && !look_at_row(search, 0, 1).text && row->fields.count > 1)
			return; /* a row with its name */
		if (fits && (!look_at_row(search, 1, 1).text || has_value(row)))
			return;
		if (!fits && !few && search->shape.lines.count <= search->width)
			return; /* the rows may be too short for their header */
		report_note(place, "skipping this line as a title");
		drop_line(search, 0);
	}
}

static bool has_trailing_separators(const struct square_search *search)
{
	const struct table_reader *table = search->table;
	for (size_t line = 0; line < search->shape.lines.count; line++) {
		const struct span text = strings_at(&table->sample.lines, search->shape.lines.at[line]);
		if (table->layout.separator == ' ' || text.at[text.length - 1] != table->layout.separator)
			return false;
	}
	return search->shape.lines.count != search->width || look_at_row(search, 0, 1).text;
}

/* Whether the numbers in the first row and column are names, given a corner that holds no number. They are if they
 * count up from 0. Other whole numbers are too, unless all the diagonal is as empty as the corner. */
static bool has_numbers_as_names(const struct square_search *search)
{
	const size_t count = search->shape.lines.count;
	const struct run_looks above = look_at_row(search, 0, 1), beside = look_at_first_column(search, 1);
	if (count < 2 || above.gap || beside.gap || beside.text)
		return false;
	if (!above.unnumbered && !beside.unnumbered && !above.first)
		return true;
	bool names = false;
	for (size_t line = 1; !names && !above.fraction && !beside.fraction && line < count; line++)
		names = field_or_empty(go_to(search, line), line).length;
	if (names || !look_at_row(search, 0, 0).text) {
		go_to(search, 0);
		report_note(search->table->place, "%s",
			    names ? "taking this row and the first column as names; --header no reads them as weights"
				  : "reading this row as weights, though its first is empty; --header yes reads it as "
				    "names");
	}
	return names;
}

static bool has_header(const struct square_search *search)
{
	const enum header_choice choice = (enum header_choice)search->table->options->header;
	const size_t count = search->shape.lines.count;
	if (choice != HEADER_DETECTED)
		return choice == HEADER_YES;
	const struct run_looks first = look_at_row(search, 0, 0), rest = look_at_row(search, 0, 1);
	if (rest.text) /* unless it is a row of weights with one that is mistyped */
		return count != search->width || !has_value(&search->table->row) ||
		       !holds_weight(first_field(search, 0)) || !first_field(search, 0).length;
	if (count == search->width && first.count + 1 == search->width)
		return first.text || !first.unnumbered;
	if (count == search->width)
		return (first.text || !first_field(search, 0).length) && has_numbers_as_names(search);
	if (count != search->width + 1 || (!first.text && first.unnumbered))
		return false;
	if (!first.text)
		report_note(search->table->place,
			    "taking this row as the names of the columns, as pandas writes them; --header yes says so");
	return true;
}

struct square_shape square_shape_detect(struct table_reader *table)
{
	struct square_search search = {.table = table};
	struct square_shape *shape = &search.shape;
	list_lines(&search);
	drop_titles(&search);
	shape->trailing = search.width > 1 && has_trailing_separators(&search);
	search.width -= shape->trailing;
	shape->header = has_header(&search);
	shape->size = shape->lines.count - shape->header;

	const size_t names = shape->header ? look_at_row(&search, 0, 0).count : 0;
	const struct run_looks beside = look_at_first_column(&search, shape->header);
	const bool named = 2 * beside.text > beside.count ||
			   (shape->header && (names + 1 == search.width || !first_field(&search, 0).length));
	shape->row_names =
		search.width == shape->size + 1 && (named || beside.text || !beside.unnumbered || shape->header);
	shape->corner = shape->row_names && names == search.width;
	shape->blank_corner = shape->corner && !first_field(&search, 0).length;
	if (!shape->size || search.width != shape->size + (shape->row_names || named))
		fail_at(table->lines.place,
			"the matrix has %zu rows and %zu columns, so it is not square: each frame needs a file of its "
			"own, whole",
			shape->size, search.width - named);
	if (shape->row_names && !shape->header && !beside.text) {
		go_to(&search, 0);
		report_note(table->place, "taking the first column as the numbers of the rows");
	}
	return *shape;
}
