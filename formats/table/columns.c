#include "formats/table/columns.h"

struct option header_option(int *choice)
{
	return (struct option){"header", "yes|no", "whether the first row is a header (default: found from the rows)",
			       parse_choice, choice};
}

struct option table_options(struct table_options *options, const char *columns_help)
{
	return shared_options("table options",
			      (const struct option[]){
				      {"columns", "ROLES", columns_help, parse_string, &options->columns},
				      header_option(&options->header),
				      {"date-order", "dmy|mdy|ymd",
				       "how to read dates such as 03/04/2019; ymd reads 20190403 as a date",
				       parse_choice, &options->date_order},
				      {0},
			      });
}

void table_options_free(struct table_options *options)
{
	if (options->saw_plain_time && !options->saw_date)
		note_no_effect("date-order", "the times are plain numbers");
	spellings_free(&options->spellings);
}

bool is_coordinate(struct span name)
{
	uint64_t number = 0;
	return name.length && *name.at >= 'a' && *name.at <= 'z' && !span_is(name, "t") &&
	       (name.length == 1 || span_to_count((struct span){name.at + 1, name.length - 1}, UINT32_MAX, &number));
}

enum role_kind role_kind_of(struct span name)
{
	return span_among(name, "t start end") >= 0	  ? ROLE_TIME
	       : span_among(name, "id u v type box") >= 0 ? ROLE_NAME
							  : ROLE_NUMBER;
}

bool role_is_coordinate(const struct role *role)
{
	return role->kind == ROLE_NUMBER && !span_is(role->name, "score");
}

static enum role_kind kind_of(struct span name, const char *known)
{
	for (struct span rest = span_of(known); rest.length;) {
		const struct span role = span_cut(&rest, ',');
		if (span_is(role, "x") && is_coordinate(name))
			return ROLE_NUMBER;
		if (span_equal(role, name))
			return role_kind_of(name);
	}
	fail_usage("--columns has the unknown role '%s'; the roles are %s and _", SHOWN(name), known);
}

const struct role *layout_role(const struct column_layout *layout, const char *name)
{
	for (size_t i = 0; i < layout->roles.count; i++)
		if (span_is(layout->roles.at[i].name, name))
			return &layout->roles.at[i];
	return NULL;
}

const struct role *layout_role_at(const struct column_layout *layout, size_t column)
{
	const size_t count = layout->roles.count,
		     start = column - MIN(column, 2U); /* it is mostly near its own place */
	for (size_t i = start; i < start + count; i++)
		if (layout->roles.at[i % count].column == column)
			return &layout->roles.at[i % count];
	return NULL;
}

void layout_add_role(struct column_layout *layout, struct span name, size_t column)
{
	APPEND(layout->roles, (struct role){name, name, role_kind_of(name), column});
	layout->width = MAX(layout->width, column + 1);
}

void layout_close(struct column_layout *layout, size_t width)
{
	while (layout->width < width)
		layout_add_role(layout, span_of("x"), layout->width);
	layout->open = false;
	layout->exact = true;
}

struct decimal table_duration(struct table_options *options, const struct option *option, const char *value)
{
	struct decimal length = {0}, plain;
	parse_duration(&(struct option){.name = option->name, .target = &length}, value);
	options->has_units |= !decimal_parse(span_of(value), &plain);
	return length;
}

struct column_layout layout_copy(const struct column_layout *layout)
{
	struct column_layout copy = *layout;
	memset(&copy.roles, 0, sizeof copy.roles);
	for (size_t i = 0; i < layout->roles.count; i++)
		APPEND(copy.roles, layout->roles.at[i]);
	return copy;
}

struct column_layout layout_parse(const char *columns, const char *fallback, const char *known)
{
	struct span rest = span_of(columns ? columns : fallback);
	struct column_layout layout = {.given = columns, .by_header = span_has(rest, '=')};
	while (rest.length) {
		struct span header = span_cut(&rest, ',');
		const struct span name = span_trim(span_cut(&header, '='));
		layout.open = span_is(name, "...") && !rest.length && !layout.by_header && strchr(known, 'x');
		if (layout.open)
			break;
		layout.width++;
		if (span_is(name, "_"))
			continue;
		const struct role role = {name, header.length ? span_trim(header) : name, kind_of(name, known),
					  layout.width - 1};
		for (size_t i = 0; i < layout.roles.count; i++)
			if (span_equal(layout.roles.at[i].name, name))
				fail_usage("--columns has the role %s twice", SHOWN(name));
		APPEND(layout.roles, role);
	}
	layout.width =
		layout.open || !layout.roles.count ? layout.width : layout.roles.at[layout.roles.count - 1].column + 1;
	return layout;
}
