#include "formats/table/values.h"

#include "common/text/label.h"
#include "common/text/unicode.h"
#include "common/time/units.h"
#include "formats/table/header_names.h"

#include <math.h>

/* Whether the only mark could also separate thousands, as in 1,234 or 12.500. */
static bool could_be_grouped(struct span number, char mark)
{
	uint64_t head = 0, tail = 0;
	span_accept(&number, '-');
	const struct span front = span_cut(&number, mark);
	return span_to_count(front, 999, &head) && *front.at != '0' && number.length == 3 &&
	       span_to_count(number, 999, &tail);
}

void table_note_marks(struct table_reader *table, struct span number)
{
	if (!table->saw_decimal_comma && span_has(number, ','))
		table->saw_decimal_comma = !could_be_grouped(number, ',');
	if (!table->saw_decimal_point && span_has(number, '.'))
		table->saw_decimal_point = !could_be_grouped(number, '.');
}

/* False for a date. */
static bool widen_range(struct time_range *range, struct span field, bool first)
{
	double value = 0;
	if (!read_loosely(field, &value))
		return false;
	range->earliest = first ? value : MIN(range->earliest, value);
	range->latest = first ? value : MAX(range->latest, value);
	range->fractions |= value != floor(value);
	return true;
}

void table_survey_numbers(struct table_reader *table)
{
	const struct column_layout *layout = &table->layout;
	struct row row = {0};
	struct time_range range = {0};
	size_t times = 0, basic_dates = 0, first = 0;
	for (size_t ahead = 0; table->replayed + ahead < table->opening; ahead++) {
		if (!table_look_ahead(table, ahead, &row) || !layout_takes(layout, &row))
			continue;
		for (size_t i = 0; i < layout->roles.count; i++) {
			const struct role *role = &layout->roles.at[i];
			const struct span field = row.fields.at[role->column];
			if (role->kind != ROLE_NAME && !span_has(field, ':'))
				table_note_marks(table, field);
			if (role->kind != ROLE_TIME || span_is(field, "inf"))
				continue;
			if (widen_range(&range, field, !times) && !times && role->column < table->names.count)
				range.unit = unit_of_times(table->names.at[role->column]);
			first = times++ ? first : table->sample.facts.at[table->replayed + ahead].number;
			basic_dates += looks_like_basic_date(field);
		}
	}
	if (basic_dates < times)
		units_doubt(range, (struct place){table->place.file, first});
	const bool doubtful = times && basic_dates == times && table->options->date_order != DATES_YMD;
	if (doubtful && table->options->has_units) {
		table->options->date_order = DATES_YMD;
		report_note((struct place){table->place.file, first},
			    "reading the times as dates, as --date-order ymd does, since a length of time has a unit; "
			    "without one they stay numbers");
	} else if (doubtful) {
		report_note((struct place){table->place.file, first},
			    "reading the times as numbers, though they look like dates; --date-order ymd reads them as "
			    "dates");
	}
	row_free(&row);
}

/* Names are text, but a missing value or an integer that pandas has made a real is rarely meant as one. */
static void doubt_name(struct table_reader *table, const struct role *role)
{
	const struct span name = table_field(table, role);
	uint64_t number = 0;
	if (name.length && is_digit(*name.at)) {
		table->real_name |= name.length > 2 && name.at[name.length - 2] == '.' &&
				    name.at[name.length - 1] == '0' &&
				    span_to_count((struct span){name.at, name.length - 2}, UINT64_MAX, &number);
		table->integer_name = table->integer_name || span_to_count(name, UINT64_MAX, &number);
		if ((table->doubted_name = table->real_name && table->integer_name))
			report_note(table->place,
				    "column %zu: names are compared as text, so 7 and 7.0 differ, and this table has "
				    "both forms; save them in one",
				    role->column + 1);
	} else if (name.length && span_has(span_of("#nN"), *name.at) &&
		   (span_among(name, "nan n/a null #n/a #div/0! #value! #ref! #name?") >= 0 ||
		    span_equal(name, span_of("NA")))) {
		table->doubted_name = true;
		report_note(table->place,
			    "column %zu: reading '%s' as a name, though it looks like a missing value; remove such "
			    "rows if it is one",
			    role->column + 1, SHOWN(name));
	}
}

struct span table_name(struct table_reader *table, const struct role *role)
{
	if (!table->doubted_name)
		doubt_name(table, role);
	table->value.count = 0;
	put_encoded(&table->value, table_field(table, role));
	if (!table->value.count)
		table_fail(table, "column %zu: the name is empty", role->column + 1);
	vertex_check_length(text_span(&table->value), table->place);
	spellings_watch(&table->options->spellings, text_span(&table->value), table->place);
	if (!table->foreign && table->value.count > table_field(table, role).length &&
	    !utf8_valid(table_field(table, role))) {
		table->foreign = true;
		report_note(table->place,
			    "column %zu: the name is not UTF-8, so its bytes are kept as %%XX; iconv -f CP1252 -t "
			    "UTF-8 converts a file from Windows",
			    role->column + 1);
	}
	return text_span(&table->value);
}

/* Semicolons are what spreadsheets write where the comma is the decimal mark. */
static bool parse_with_comma(struct table_reader *table, const struct role *role, struct span field,
			     struct decimal *number)
{
	table->value.count = 0;
	if (span_starts(field, MINUS_SIGN)) {
		put_char(&table->value, '-');
		span_skip(&field, 3);
	}
	for (size_t i = 0; i < field.length; i++)
		put_char(&table->value, (char)(field.at[i] == ',' ? '.' : field.at[i]));
	if (!decimal_parse(text_span(&table->value), number))
		return false;
	table_note_marks(table, field);
	if (could_be_grouped(field, ',') &&
	    (table->saw_decimal_point || (!table->saw_decimal_comma && table->layout.separator != ';')))
		table_refuse(table, role, "is ambiguous: its comma may be a decimal mark or may separate thousands");
	return true;
}

/* The orders in which the field is a date, a bit for each. */
static unsigned date_orders(struct table_reader *table, struct span field, bool *same)
{
	struct decimal day_first, month_first;
	const unsigned orders = (date_parse(&table->dates, field, DATES_DMY, &day_first) ? 1U << DATES_DMY : 0) |
				(date_parse(&table->dates, field, DATES_MDY, &month_first) ? 1U << DATES_MDY : 0);
	*same = count_bits(orders) == 2 && !decimal_compare(&day_first, &month_first);
	return orders;
}

/* Sets the order from the first row ahead that fits only one. */
static void find_date_order(struct table_reader *table)
{
	const struct column_layout *layout = &table->layout;
	struct row row = {0};
	bool same = false;
	const size_t most = table_may_wait(table) ? SIZE_MAX : table->sample.facts.count - table->replayed;
	for (size_t ahead = 0;
	     table->options->date_order == DATES_ISO && ahead < most && table_look_ahead(table, ahead, &row); ahead++)
		for (size_t i = 0; i < layout->roles.count; i++) {
			const struct role *role = &layout->roles.at[i];
			const unsigned orders =
				role->kind == ROLE_TIME && role->column < row.fields.count
					? date_orders(table, span_trim(row.fields.at[role->column]), &same)
					: 0;
			if (count_bits(orders) == 1)
				table->options->date_order = (int)lowest_bit(orders);
		}
	row_free(&row);
}

static void find_date_order_in(struct table_reader *table, const char *path)
{
	struct table_reader other = {.options = table->options, .asked = table->asked};
	struct byte_reader source;
	if (file_kind_of(path) != FILE_FILLED)
		return;
	const bool quiet = report_set_quiet(true);
	bytes_open(&source, path);
	table_open(&other, &source);
	find_date_order(&other);
	table_close(&other);
	report_set_quiet(quiet);
}

/* Reading ahead moves the lines, so the current row's fields are copied first. */
static void settle_date_order(struct table_reader *table)
{
	bool same = false;
	for (size_t i = 0; i < table->row.fields.count; i++)
		table->row.fields.at[i] = span_keep(&table->dates, table->row.fields.at[i]);
	for (size_t i = 0; i < table->layout.roles.count; i++) {
		const struct role *role = &table->layout.roles.at[i];
		const unsigned orders =
			role->kind == ROLE_TIME ? date_orders(table, span_trim(table_field(table, role)), &same) : 0;
		if (count_bits(orders) == 1)
			table->options->date_order = (int)lowest_bit(orders);
	}
	find_date_order(table);
	for (size_t i = 0; i < table->later.count && table->options->date_order == DATES_ISO; i++)
		find_date_order_in(table, table->later.at[i]);
}

static bool parse_date(struct table_reader *table, const struct role *role, struct decimal *seconds)
{
	const int *order = &table->options->date_order;
	bool same = false;
	table->options->saw_date = true;
	if (date_parse(&table->dates, span_trim(table_field(table, role)), (enum date_order) * order, seconds))
		return true;
	if (!date_orders(table, span_trim(table_field(table, role)), &same))
		return false;
	if (*order != DATES_ISO)
		table_refuse(table, role,
			     *order == DATES_DMY   ? "does not have its day first, as --date-order or another row has"
			     : *order == DATES_MDY ? "does not have its month first, as --date-order or another row has"
						   : "does not have its year first, as --date-order says");
	if (!same)
		settle_date_order(table);
	if (!same && *order == DATES_ISO)
		table_refuse(table, role,
			     "is ambiguous as a date, and no row shows which is the day: give --date-order dmy or mdy");
	return date_parse(&table->dates, span_trim(table_field(table, role)),
			  same ? DATES_DMY : (enum date_order) * order, seconds);
}

struct decimal table_number(struct table_reader *table, const struct role *role)
{
	const struct span field = span_trim(table_field(table, role));
	const bool time = role->kind == ROLE_TIME;
	struct decimal number;
	if (time && table->options->date_order == DATES_YMD && field.length >= 8 &&
	    date_parse(&table->dates, field, DATES_YMD, &number)) {
		table->options->saw_date = true;
		return number;
	}
	if (decimal_parse(field, &number)) {
		table->options->saw_plain_time |= time;
		if (table->saw_decimal_comma && could_be_grouped(field, '.'))
			table_refuse(table, role,
				     "is ambiguous: the table has decimal commas, so its point may separate thousands");
		return number;
	}
	if (parse_with_comma(table, role, field, &number) || (time && parse_date(table, role, &number)))
		return number;
	if (span_has(table_field(table, role), ',') && span_has(table_field(table, role), '.'))
		table_refuse(table, role, "is not a number: save the table without separators of thousands");
	table_refuse(table, role,
		     time ? "is not a number, or a date with a year of four digits and a numeric offset"
			  : "is not a number");
}

/* False if the field is no word for an infinite or a missing value. */
static bool parse_special(struct span field, double *value)
{
	const bool negative = span_accept(&field, '-'), sign = negative || span_accept(&field, '+');
	const bool infinite = span_among(field, "inf infinity") >= 0;
	*value = !infinite ? (double)NAN : negative ? -HUGE_VAL : HUGE_VAL;
	return infinite || span_is(field, "nan") ||
	       (!sign && (!field.length || span_among(field, "na n/a null none #n/a #div/0!") >= 0));
}

bool holds_weight(struct span field)
{
	double value = 0;
	return looks_numeric(field) ? holds_value(field) : parse_special(span_trim(field), &value);
}

double table_weight(struct table_reader *table, const struct role *role)
{
	const struct span field = field_or_empty(&table->row, role->column);
	double value = 0;
	if (!looks_numeric(field) && parse_special(span_trim(field), &value))
		return value;
	const struct decimal number = table_number(table, role);
	return decimal_to_double(&number);
}
