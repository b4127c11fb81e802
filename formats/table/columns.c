#include "formats/table/columns.h"

static bool is_coordinate(struct span name)
{
	uint64_t number = 0;
	return name.length && *name.at >= 'a' && *name.at <= 'z' && !span_is(name, "t") &&
	       (name.length == 1 || span_to_count((struct span){name.at + 1, name.length - 1}, UINT32_MAX, &number));
}

static enum role_kind kind_of(struct span name, const char *known)
{
	for (struct span rest = span_of(known); rest.length;) {
		const struct span role = span_cut(&rest, ',');
		if (span_is(role, "x") && is_coordinate(name))
			return ROLE_NUMBER;
		if (span_equal(role, name))
			return span_is(name, "t") || span_is(name, "start") || span_is(name, "end") ? ROLE_TIME
												    : ROLE_NAME;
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
		for (size_t i = 0; role.kind != ROLE_NUMBER && i < layout.roles.count; i++)
			if (span_equal(layout.roles.at[i].name, name))
				fail_usage("--columns has the role %s twice", SHOWN(name));
		APPEND(layout.roles, role);
	}
	layout.width =
		layout.open || !layout.roles.count ? layout.width : layout.roles.at[layout.roles.count - 1].column + 1;
	return layout;
}
