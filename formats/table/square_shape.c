#include "formats/table/square_shape.h"

#include "formats/table/values.h"

/* What a run of fields holds. It is numbered if it counts up from 0 or from 1. */
struct run_looks {
	size_t count, text; /* all its fields, and those that are no weights */
	uint64_t first;
	bool gap, fraction, unnumbered;
};

struct survey {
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

static const struct row *go_to(const struct survey *survey, size_t line)
{
	table_go_to(survey->table, survey->shape.lines.at[line]);
	return &survey->table->row;
}

static struct run_looks look_at_row(const struct survey *survey, size_t line, size_t from)
{
	const struct row *row = go_to(survey, line);
	struct run_looks looks = {0};
	for (size_t column = from; column + survey->shape.trailing < row->width; column++)
		add_field(&looks, field_or_empty(row, column));
	return looks;
}

/* The first field of a line, which is found without splitting all of a long one. */
static struct span first_field(const struct survey *survey, size_t line)
{
	const char separator = survey->table->layout.separator;
	struct span rest = strings_at(&survey->table->sample.lines, survey->shape.lines.at[line]);
	struct span field = field_trim(span_cut(&rest, separator));
	if (separator == ' ' ? !field.length || span_has(field, '\t') || *field.at == '"' : span_has(field, '"'))
		field = field_or_empty(go_to(survey, line), 0);
	return field;
}

static struct run_looks look_at_first_column(const struct survey *survey, size_t from)
{
	struct run_looks looks = {0};
	for (size_t line = from; line < survey->shape.lines.count; line++)
		add_field(&looks, first_field(survey, line));
	return looks;
}

static void drop_line(struct survey *survey, size_t line)
{
	Indices *lines = &survey->shape.lines;
	lines->count--;
	memmove(lines->at + line, lines->at + line + 1, (lines->count - line) * sizeof *lines->at);
}

static bool has_only_separators(struct span line)
{
	for (size_t i = 0; i < line.length; i++)
		if (!memchr(separators, line.at[i], SEPARATOR_COUNT))
			return false;
	return true;
}

struct trial {
	struct row *row;
	struct span line;
};

/* 2 if the row then holds only weights after its first field, 1 if it is split at all, and else 0. */
static size_t merit_for_weights(void *context, char separator)
{
	const struct trial *trial = context;
	struct row *row = trial->row;
	if (!span_has(trial->line, separator) || row_split(row, trial->line, separator) != SPLIT_DONE)
		return 0;
	size_t column = 1;
	while (column < row->fields.count && holds_weight(row->fields.at[column]))
		column++;
	return column >= row->fields.count && row->width > 1 ? 2 : 1;
}

/* A row in the middle is neither a title nor cut short, so it shows the separator and the width. */
static void list_lines(struct survey *survey)
{
	struct table_reader *table = survey->table;
	const struct sample *sample = &table->sample;
	Indices filled = {0};
	for (uint32_t i = 0; i < sample->facts.count; i++) {
		const struct span line = strings_at(&sample->lines, i);
		if (sample->facts.at[i].filler || is_comment(line))
			continue;
		PUSH(survey->shape.lines, i);
		if (!has_only_separators(line))
			PUSH(filled, i);
	}
	if (!survey->shape.lines.count)
		fail_at(table->lines.place, "no input: the table has no rows");
	const Indices *lines = filled.count ? &filled : &survey->shape.lines;
	const uint32_t middle = lines->at[lines->count > 2 ? MAX(lines->count / 2, 2) : lines->count - 1];
	struct trial trial = {&table->row, strings_at(&sample->lines, middle)};
	table->layout.separator = choose_separator(merit_for_weights, &trial, 1, ' ');
	table_go_to(table, middle);
	survey->width = table->row.width;
	for (size_t column = 1; column < table->row.fields.count; column++)
		table_note_marks(table, table->row.fields.at[column]);

	/* A line of separators is a row of missing values if the matrix needs one. */
	const bool unnamed = holds_weight(field_or_empty(&table->row, 0));
	const size_t needed = look_at_row(survey, 0, 0).text ? table->row.fields.count + 1 : survey->width;
	if (filled.count && (!unnamed || survey->shape.lines.count != needed))
		SWAP(Indices, filled, survey->shape.lines);
	free(filled.at);
}

/* A title has text, and too few fields for a header or else a line of names below it. */
static void drop_titles(struct survey *survey)
{
	while (survey->shape.lines.count > 2 && look_at_row(survey, 0, 0).text) {
		const struct row *row = &survey->table->row;
		const struct place place = survey->table->place;
		const bool few = row->fields.count + 1 < survey->width || (row->fields.count == 1 && row->width > 1);
		const bool fits = !few && row->width <= survey->width + 1;
		if (look_at_row(survey, 0, 1).count && !look_at_row(survey, 0, 1).text && row->fields.count > 1)
			return; /* a row with its name */
		if (fits && (!look_at_row(survey, 1, 1).text || has_value(row)))
			return;
		if (!fits && !few && survey->shape.lines.count <= survey->width)
			return; /* the rows may be too short for their header */
		report_note(place, "skipping this line as a title");
		drop_line(survey, 0);
	}
}

static bool has_trailing_separators(const struct survey *survey)
{
	const struct table_reader *table = survey->table;
	for (size_t line = 0; line < survey->shape.lines.count; line++) {
		const struct span text = strings_at(&table->sample.lines, survey->shape.lines.at[line]);
		if (table->layout.separator == ' ' || text.at[text.length - 1] != table->layout.separator)
			return false;
	}
	return survey->shape.lines.count != survey->width || look_at_row(survey, 0, 1).text;
}

/* Whether the numbers in the first row and column are names, given a corner that holds no number. They are if they
 * count up from 0. Other whole numbers are too, unless all the diagonal is as empty as the corner. */
static bool has_numbers_as_names(const struct survey *survey)
{
	const size_t count = survey->shape.lines.count;
	const struct run_looks above = look_at_row(survey, 0, 1), beside = look_at_first_column(survey, 1);
	if (count < 2 || above.gap || beside.gap || beside.text)
		return false;
	if (!above.unnumbered && !beside.unnumbered && !above.first)
		return true;
	bool names = false;
	for (size_t line = 1; !names && !above.fraction && !beside.fraction && line < count; line++)
		names = field_or_empty(go_to(survey, line), line).length;
	if (names || !look_at_row(survey, 0, 0).text) {
		go_to(survey, 0);
		report_note(survey->table->place, "%s",
			    names ? "taking this row and the first column as names; --header no reads them as weights"
				  : "reading this row as weights, though its first is empty; --header yes reads it as "
				    "names");
	}
	return names;
}

static bool has_header(const struct survey *survey)
{
	const enum header_choice choice = (enum header_choice)survey->table->options->header;
	const size_t count = survey->shape.lines.count;
	if (choice != HEADER_DETECTED)
		return choice == HEADER_YES;
	const struct run_looks first = look_at_row(survey, 0, 0), rest = look_at_row(survey, 0, 1);
	if (rest.text) /* unless it is a row of weights with one that is mistyped */
		return count != survey->width || !has_value(&survey->table->row) ||
		       !holds_weight(first_field(survey, 0)) || !first_field(survey, 0).length;
	if (count == survey->width && first.count + 1 == survey->width)
		return first.text || !first.unnumbered;
	if (count == survey->width)
		return (first.text || !first_field(survey, 0).length) && has_numbers_as_names(survey);
	if (count != survey->width + 1 || (!first.text && first.unnumbered))
		return false;
	if (!first.text)
		report_note(survey->table->place,
			    "taking this row as the names of the columns, as pandas writes them; --header yes says so");
	return true;
}

struct square_shape square_shape_detect(struct table_reader *table)
{
	struct survey survey = {.table = table};
	struct square_shape *shape = &survey.shape;
	list_lines(&survey);
	drop_titles(&survey);
	shape->trailing = survey.width > 1 && has_trailing_separators(&survey);
	survey.width -= shape->trailing;
	shape->header = has_header(&survey);
	shape->size = shape->lines.count - shape->header;

	const size_t names = shape->header ? look_at_row(&survey, 0, 0).count : 0;
	const struct run_looks beside = look_at_first_column(&survey, shape->header);
	const bool named = 2 * beside.text > beside.count ||
			   (shape->header && (names + 1 == survey.width || !first_field(&survey, 0).length));
	shape->row_names =
		survey.width == shape->size + 1 && (named || beside.text || !beside.unnumbered || shape->header);
	shape->corner = shape->row_names && names == survey.width;
	shape->blank_corner = shape->corner && !first_field(&survey, 0).length;
	if (!shape->size || survey.width != shape->size + (shape->row_names || named))
		fail_at(table->lines.place,
			"the matrix has %zu rows and %zu columns, so it is not square: each frame needs a file of its "
			"own, whole",
			shape->size, survey.width - named);
	if (shape->row_names && !shape->header && !beside.text) {
		go_to(&survey, 0);
		report_note(table->place, "taking the first column as the numbers of the rows");
	}
	return *shape;
}
