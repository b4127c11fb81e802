/* What the columns of a user's table mean: the --columns option. See zigzag-table(5). */
#ifndef TABLE_COLUMNS_H
#define TABLE_COLUMNS_H

#include "common/base/report.h"
#include "common/text/span.h"

enum role_kind { ROLE_NAME, ROLE_TIME, ROLE_NUMBER };

struct role {
	struct span name, header; /* the header's name for it, if it is given that way */
	enum role_kind kind;
	size_t column; /* from 0 */
};

struct column_layout {
	ARRAY(struct role) roles;
	size_t width;	/* the columns that a row must have */
	bool given;	/* by the user, and not as a default */
	bool by_header; /* roles are mapped to header names */
	bool open;	/* every column past `width` is a number */
	char separator;
	size_t header_width; /* 0 without a header */
};

/* `known` lists the roles that are allowed, such as "t,u,v"; x stands for every coordinate. */
struct column_layout layout_parse(const char *columns, const char *fallback, const char *known);

/* The role of this name, or NULL. */
const struct role *layout_role(const struct column_layout *layout, const char *name);

#define COLUMNS_HELP "the roles of the columns in order, _ to skip one; or ROLE=NAME,..."

#endif
