#include "formats/table/detect.h"

#include "common/time/dates.h"

/* ---- what a row looks like ---- */

/* Such as #N/A, #DIV/0! or ####, which spreadsheets write in place of a value. */
static bool opens_with_error(struct span text)
{
	static const char *const errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
					     "#NAME?", "#NUM!",	  "#NULL!",  "#SPILL!"};
	for (size_t i = 0; i < COUNT_OF(errors); i++)
		if (span_starts(text, errors[i]))
			return true;
	const bool overflow = span_starts(text, "####");
	while (span_accept(&text, '#'))
		continue;
	return overflow && text.length && span_has(span_of(",;\t"), *text.at);
}

bool is_comment(struct span line)
{
	line = span_trim(line);
	return line.length && (*line.at == '#' ? !opens_with_error(line) : span_starts(line, "% "));
}

/* Opens as a number or a date does. Whether it is one is found when the row is read. */
static bool looks_numeric(struct span field)
{
	field = span_trim(field);
	if (span_starts(field, MINUS_SIGN))
		span_skip(&field, 3);
	else if (!span_accept(&field, '-'))
		span_accept(&field, '+');
	if (!span_accept(&field, '.'))
		span_accept(&field, ',');
	return field.length && is_digit(*field.at);
}

static bool looks_missing(struct span field)
{
	static const char *const words[] = {"nan", "-nan", "inf", "-inf", "infinity", "na", "n/a", "null", "none"};
	for (size_t i = 0; i < COUNT_OF(words); i++)
		if (span_is(field, words[i]))
			return true;
	return span_starts(field, "#");
}

static bool holds_value(struct span field)
{
	struct arena arena = {0};
	struct decimal seconds;
	field = span_trim(field);
	const bool date = date_parse(&arena, field, &seconds);
	arena_free(&arena);
	size_t marks = 0;
	for (size_t i = span_starts(field, MINUS_SIGN) ? 3 : 0; i < field.length; i++)
		marks += field.at[i] == '.' || field.at[i] == ','	    ? 1
			 : span_has(span_of("0123456789+-eE"), field.at[i]) ? 0
									    : 2;
	return date || span_is(field, "inf") || (looks_numeric(field) && marks <= 1);
}

bool layout_takes(const struct column_layout *layout, const struct row *row)
{
	if (row->fields.count < layout->width + layout->open)
		return false;
	for (size_t i = 0; i < layout->roles.count; i++) {
		const struct span field = row->fields.at[layout->roles.at[i].column];
		if (layout->roles.at[i].kind == ROLE_NAME ? !field.length : !holds_value(field))
			return false;
	}
	for (size_t i = layout->width; layout->open && i < row->fields.count && !is_comment(row->fields.at[i]); i++)
		if (!holds_value(row->fields.at[i]))
			return false;
	return true;
}

/* ---- fitting ---- */

struct detection {
	struct column_layout *layout;
	const struct strings *sample;
	const size_t *lines;
	const char *file;
	struct row row;
};

static const char separators[] = {'\t', ';', ',', '|', ' '};

/* False for a comment, and for a line that this separator does not part. */
static bool split_line(struct detection *detection, size_t index, char separator)
{
	const struct span line = strings_at(detection->sample, index);
	return !is_comment(line) && row_split(&detection->row, line, separator) != SPLIT_STRAY_TEXT &&
	       detection->row.fields.count && (separator == ' ' || span_has(line, separator));
}

static size_t find_field(const struct row *row, struct span name)
{
	for (int exact = 1; exact >= 0; exact--)
		for (size_t i = 0; i < row->fields.count; i++)
			if ((exact ? span_equal : span_same_letters)(span_trim(row->fields.at[i]), name))
				return i;
	return SIZE_MAX;
}

static size_t count_named(const struct column_layout *layout, const struct row *row)
{
	size_t count = 0;
	for (size_t i = 0; i < layout->roles.count; i++)
		count += find_field(row, layout->roles.at[i].header) != SIZE_MAX;
	return count;
}

static void take_columns_from(struct column_layout *layout, const struct row *header)
{
	layout->width = 0;
	for (size_t i = 0; i < layout->roles.count; i++) {
		layout->roles.at[i].column = find_field(header, layout->roles.at[i].header);
		layout->width = MAX(layout->width, layout->roles.at[i].column + 1);
	}
}

/* A header that is looked for by its names may also stand in a comment. */
static size_t detect_by_header(struct detection *detection)
{
	struct column_layout *layout = detection->layout;
	struct span missing = layout->roles.at[0].header;
	struct place nearest = {detection->file, detection->lines[0]};
	size_t best = 0;
	for (size_t index = 0; index < detection->sample->ends.count; index++)
		for (size_t s = 0; s < COUNT_OF(separators); s++) {
			struct span line = strings_at(detection->sample, index);
			const bool comment = span_accept(&line, '#');
			row_split(&detection->row, line, layout->separator = separators[s]);
			const size_t named = count_named(layout, &detection->row);
			if (named == layout->roles.count &&
			    (layout->separator == ' ' || span_has(line, layout->separator))) {
				take_columns_from(layout, &detection->row);
				layout->header_width = comment ? 0 : detection->row.fields.count;
				return index + 1;
			}
			for (size_t i = 0; named > best && i < layout->roles.count; i++)
				if (find_field(&detection->row, layout->roles.at[i].header) == SIZE_MAX) {
					missing = layout->roles.at[i].header;
					nearest.line = detection->lines[index];
					best = named;
				}
		}
	fail_at(nearest, "no header names the column '%s'", SHOWN(missing));
}

/* The first separator that serves at least half as many rows as any: a later one that serves a few
 * more would be splitting names. If none serves a row, the one that makes the most fields. */
static char choose_separator(struct detection *detection)
{
	size_t served[COUNT_OF(separators)] = {0}, fields[COUNT_OF(separators)] = {0}, most = 0, widest = 0, s = 0;
	for (s = 0; s < COUNT_OF(separators); s++) {
		for (size_t index = 0; index < detection->sample->ends.count; index++)
			if (split_line(detection, index, separators[s])) {
				served[s] += layout_takes(detection->layout, &detection->row);
				fields[s] += MIN(detection->row.fields.count,
						 detection->layout->width + 2 * (size_t)detection->layout->open);
			}
		most = MAX(most, served[s]);
		widest = MAX(widest, fields[s]);
	}
	for (s = 0; most ? 2 * served[s] < most : fields[s] < widest;)
		s++;
	return separators[s];
}

/* Whether one of the row's names comes again, as a name, in a later line. */
static bool names_recur(const struct detection *detection, size_t index)
{
	const struct column_layout *layout = detection->layout;
	struct row later = {0};
	bool recur = false;
	while (!recur && ++index < detection->sample->ends.count) {
		row_split(&later, strings_at(detection->sample, index), layout->separator);
		for (size_t i = 0; i < layout->roles.count && layout_takes(layout, &later); i++)
			for (size_t j = 0; j < layout->roles.count; j++) {
				const struct role *here = &layout->roles.at[i], *there = &layout->roles.at[j];
				recur |= here->kind == ROLE_NAME && there->kind == ROLE_NAME &&
					 here->column < detection->row.fields.count &&
					 span_equal(detection->row.fields.at[here->column],
						    later.fields.at[there->column]);
			}
	}
	row_free(&later);
	return recur;
}

/* A row that is not good data may be a title or a header, or else bad data, which must not be skipped. */
static bool is_meant_as_data(const struct detection *detection, size_t index, size_t width_above)
{
	const struct column_layout *layout = detection->layout;
	const Spans *fields = &detection->row.fields;
	const bool wide = fields->count >= layout->width;
	for (size_t i = 0; i < layout->roles.count; i++) {
		const struct role *role = &layout->roles.at[i];
		const struct span field = role->column < fields->count ? fields->at[role->column] : span_of("title");
		if (role->kind != ROLE_NAME &&
		    (holds_value(field) || looks_missing(field) || (wide && looks_numeric(field))))
			return true;
	}
	for (size_t i = 0; wide && fields->count == width_above && i < fields->count; i++)
		if (holds_value(fields->at[i])) /* under a header of its own width */
			return true;
	size_t values = 0;
	for (size_t i = layout->width; layout->open && i < fields->count; i++)
		values += holds_value(fields->at[i]) || looks_missing(fields->at[i]);
	return (values && 2 * values >= fields->count - layout->width) ||
	       (count_named(layout, &detection->row) < layout->roles.count && wide && names_recur(detection, index));
}

/* Without --columns, a header can tell the roles. With it, the user's order holds. */
static void use_header(struct detection *detection, size_t index)
{
	struct column_layout *layout = detection->layout;
	const struct row *header = &detection->row;
	layout->header_width = header->fields.count;
	for (size_t i = 0; layout->open && !layout->given && i < header->fields.count; i++) {
		const struct span name = header->fields.at[i];
		if (!name.length || span_is(name, "t") || span_is(name, "time") || span_is(name, "frame") ||
		    span_is(name, "id"))
			fail_at((struct place){detection->file, detection->lines[index]},
				"column %zu: '%s' looks like no coordinate: give the columns' roles with --columns",
				i + 1, SHOWN(name));
	}
	if (layout->open || count_named(layout, header) < layout->roles.count)
		return;
	if (!layout->given)
		take_columns_from(layout, header);
	for (size_t i = 0; i < layout->roles.count; i++) {
		const struct role *role = &layout->roles.at[i];
		if (role->kind == ROLE_TIME && find_field(header, role->name) != role->column)
			report_note((struct place){detection->file, detection->lines[index]},
				    "--columns takes %s from column %zu, but the header has it in column %zu",
				    SHOWN(role->name), role->column + 1, find_field(header, role->name) + 1);
	}
}

static size_t detect_by_position(struct detection *detection)
{
	struct column_layout *layout = detection->layout;
	size_t index = 0, header = SIZE_MAX, width_above = 0;
	layout->separator = choose_separator(detection);
	for (; index < detection->sample->ends.count; index++) {
		const struct span line = strings_at(detection->sample, index);
		if (row_split(&detection->row, line, layout->separator) == SPLIT_DONE && !detection->row.fields.count)
			continue;
		if (is_comment(line) && (!layout_takes(layout, &detection->row) || span_starts(line, "# ")))
			continue;
		if (layout_takes(layout, &detection->row) || is_meant_as_data(detection, index, width_above))
			break;
		if (header != SIZE_MAX)
			report_note((struct place){detection->file, detection->lines[header]},
				    "skipping this line as a title");
		header = index;
		width_above = detection->row.fields.count;
	}
	if (header == SIZE_MAX)
		return index;
	row_split(&detection->row, strings_at(detection->sample, header), layout->separator);
	if (detection->row.fields.count >= layout->width + layout->open)
		use_header(detection, header);
	else
		report_note((struct place){detection->file, detection->lines[header]}, "skipping this line as a title");
	return index;
}

size_t layout_detect(struct column_layout *layout, const struct strings *sample, const size_t *lines, const char *file)
{
	struct detection detection = {.layout = layout, .sample = sample, .lines = lines, .file = file};
	const size_t first = layout->by_header ? detect_by_header(&detection) : detect_by_position(&detection);
	row_free(&detection.row);
	return first;
}
