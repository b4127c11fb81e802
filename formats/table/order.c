#include "formats/table/order.h"

static void parse_late(const struct option *option, const char *value)
{
	struct table_options *options = option->target;
	options->late = table_duration(options, option, value);
}

struct option late_option(struct table_options *options)
{
	return (struct option){"late", "L",
			       "stream, and put rows that are up to L late in order; L may be 20m, 2h, ...", parse_late,
			       options};
}

struct option sort_option(bool *sort)
{
	return (struct option){"sort", NULL,
			       "under --stream or --piece, take rows in any order, holding them if need be", parse_flag,
			       sort};
}

void check_sort_option(bool sort, const struct table_options *options, bool stream)
{
	if (sort && options->late.text)
		fail_usage("--sort reads all rows first, so it does not go with --late");
	if (!stream)
		note_no_effect("sort", "rows are always sorted without --stream");
}

/* The sort command for a column of numbers or of dates with the year first. False for other times. */
static bool put_sort_command(Text *command, const struct table_reader *table, const struct role *time)
{
	const struct span field = span_trim(table_field(table, time));
	const char separator = table->layout.separator;
	struct decimal number;
	uint64_t year = 0;
	size_t first = time->column + 1, last = first;
	const bool numeric = decimal_parse(field, &number);
	if (!numeric && !(field.length >= 8 && span_to_count((struct span){field.at, 4}, 9999, &year)))
		return false;
	for (size_t i = 0; separator == ' ' && i <= time->column; i++) /* sort counts the words of a date */
		for (struct span rest = table->row.fields.at[i]; span_has(rest, ' '); span_cut(&rest, ' ')) {
			first += i < time->column;
			last++;
		}
	put_string(command, "LC_ALL=C sort -s");
	if (separator != ' ')
		put_format(command, separator == '\t' ? " -t \"$(printf '\\t')\"" : " -t '%c'", separator);
	put_format(command, " -k %zu%s,%zu%s", first, numeric ? "" : "b", last, numeric ? "g" : "");
	return true;
}

static _Noreturn void refuse_order(const struct table_reader *table, const struct role *role,
				   const struct decimal *time, const struct late_rows *late)
{
	Text rule = {0}, command = {0}, guess = {0};
	struct arena texts = {0};
	const struct decimal lateness = decimal_add(&texts, &late->latest.time, -1, time);
	const bool sortable = put_sort_command(&command, table, role);
	if (late->allowed.text)
		put_format(&rule, "by more than --late %s allows", SHOWN(decimal_text(&late->allowed)));
	else
		put_format(&rule, "and --stream needs the rows in order of time");
	if (!table->layout.named && !table->layout.given)
		put_format(&guess, ", or other --columns if column %zu was wrongly taken as the time",
			   role->column + 1);
	fail_at(table->place,
		"column %zu: '%s' is earlier than a time before it, %s: give --late %s or more%s, or %s%s%s",
		role->column + 1, SHOWN(table_field(table, role)), rule.at, SHOWN(decimal_text(&lateness)),
		text_span(&guess).at,
		!sortable ? "write the times as plain numbers or ISO dates and sort them, or do not stream"
		: table->layout.header_width ? "pass the rows through (read -r header; echo \"$header\"; "
					     : "pass them through ",
		sortable ? command.at : "", sortable && table->layout.header_width ? ")" : "");
}

void table_check_order(const struct table_reader *table, const struct role *role, const struct decimal *time,
		       struct late_rows *late)
{
	if (!late_admit(late, time))
		refuse_order(table, role, time, late);
}

void note_nothing_late(const struct table_options *options, const char *file)
{
	if (options->late.text)
		report_note((struct place){file, 0},
			    "the frames are counted and not timed, so --late does no more than --stream");
}

void note_frames_are_timed(uint64_t first_frame, const char *file)
{
	if (first_frame)
		report_note((struct place){file, 0},
			    "the frames have times of their own, so --first-frame has no effect");
}
