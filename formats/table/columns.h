/* What the columns of a user's table mean, and the options that say so. See zigzag-table(5). */
#ifndef TABLE_COLUMNS_H
#define TABLE_COLUMNS_H

#include "common/base/report.h"
#include "common/command/options.h"
#include "common/text/spellings.h"
#include "common/time/dates.h"
#include "formats/table/fields.h"

enum role_kind { ROLE_NAME, ROLE_TIME, ROLE_NUMBER };

struct role {
	struct span name, header; /* the header's name for it, if it is given that way */
	enum role_kind kind;
	size_t column; /* from 0 */
};

enum header_choice { HEADER_YES, HEADER_NO, HEADER_DETECTED };

/* What the values of a table say of its roles, where that is not what its header or the default says. */
enum { JUDGED_T, JUDGED_ID, JUDGED_U, JUDGED_V, JUDGED_W, JUDGED_START, JUDGED_END, JUDGED_ROLES };
#define NO_COLUMN SIZE_MAX

struct verdict {
	enum { VERDICT_NONE, VERDICT_SUGGESTED, VERDICT_SETTLED } strength;
	size_t columns[JUDGED_ROLES];
	const char *reason;  /* what the column `about` does, such as "holds dates" */
	size_t about, width; /* the second is the table's */
	size_t rows;	     /* if not 0, frames of so many rows seem to follow each other */
	bool tracks;	     /* each file seems to be one */
	bool refused;	     /* the rows will be refused unless it is followed, so it needs no note */
	bool frail;	     /* more rows might overturn it */
};

static inline bool verdict_is_noted(const struct verdict *verdict)
{
	return verdict->strength == VERDICT_SETTLED || (verdict->strength == VERDICT_SUGGESTED && !verdict->refused);
}

/* They also keep what the first table shows for the later ones. */
struct table_options {
	const char *columns;
	int header;	     /* an enum header_choice */
	int date_order;	     /* an enum date_order; it is set once a table shows it */
	bool has_units;	     /* another option gives a length of time with a unit, so times are seconds or dates */
	struct decimal late; /* how late a row may come; without text if --late is not given */

	bool saw_plain_time, saw_date;
	struct verdict verdict;
	uint64_t judged; /* 0, or a mark of the header that the verdict is for */
	struct spellings spellings;
};

/* clang-format off */
#define DEFAULT_TABLE_OPTIONS {.header = HEADER_DETECTED, .date_order = DATES_ISO}
/* clang-format on */

struct option header_option(int *choice);

/* --columns, with its help, --header and --date-order. */
struct option table_options(struct table_options *options, const char *columns_help);

void table_options_free(struct table_options *options);

/* The value of an option that is a length of the table's times. */
struct decimal table_duration(struct table_options *options, const struct option *option, const char *value);

/* What a row with a time and nothing else means. */
enum lone_times {
	LONE_REFUSED,
	LONE_FRAMES,	  /* an empty frame, with a note if the file may be cut short there */
	LONE_SURE_FRAMES, /* an empty frame, unless the file may be cut short there */
	LONE_HEARTBEATS	  /* only that the time has come */
};

/* What a row is. That decides how the separator is found, and what the values are searched for. */
enum row_kind {
	ROWS_PLAIN,
	ROWS_OF_EDGES,
	ROWS_OF_POINTS,
	ROWS_OF_TRACKS,	 /* points that must have times and ids */
	ROWS_OF_SAMPLES, /* of a series */
	ROWS_OF_FRAMES,	 /* in a wide table */
	ROWS_OF_MATRIX
};

struct column_layout {
	enum row_kind kind;
	ARRAY(struct role) roles;
	size_t width;	/* the columns that a row must have */
	bool given;	/* by the user, and not as a default */
	bool by_header; /* roles are mapped to header names */
	size_t fixed;	/* if not 0, only so many of them are, and the header names the others */
	bool open;	/* every column past `width` is a number */
	/* The sets of roles that a header may name, the best first: "t,u,v u,v,start,end". The role x stands for all
	 * coordinates, and one that ends in ? may be absent. NULL for none. */
	const char *role_sets;
	const char *without_names; /* if not NULL, a table whose header names no such set is this fault of usage */
	enum lone_times lone_times;
	bool may_be_empty; /* a table without rows is no fault */
	bool stacked;	   /* the user has said how many rows make a frame */

	/* These are found from the table. */
	char separator;
	enum time_suffixes suffixes;
	size_t header_width; /* 0 without a header */
	bool named;	     /* the columns were found by their names */
	bool leftovers;	     /* and the coordinates are those that have no other role */
	bool exact;	     /* no row may have more columns than `width` */
	struct verdict verdict;
};

/* Whether --columns gives every role, so that none is guessed. */
static inline bool layout_is_all_given(const struct column_layout *layout)
{
	return layout->given && !layout->fixed;
}

/* For one that has sets of roles. */
static inline bool layout_knows_degrees(const struct column_layout *layout)
{
	return strstr(layout->role_sets, "lat");
}

/* `known` lists the roles that are allowed, such as "t,u,v"; x stands for every coordinate. */
struct column_layout layout_parse(const char *columns, const char *fallback, const char *known);
struct column_layout layout_copy(const struct column_layout *layout);

/* The role of this name, or NULL. */
const struct role *layout_role(const struct column_layout *layout, const char *name);

/* The role of this column, or NULL. */
const struct role *layout_role_at(const struct column_layout *layout, size_t column);
void layout_add_role(struct column_layout *layout, struct span name, size_t column);
enum role_kind role_kind_of(struct span name);

/* In a table of points. */
bool role_is_coordinate(const struct role *role);

/* Makes coordinates of the columns from the layout's width up to this one. */
void layout_close(struct column_layout *layout, size_t width);

/* A letter other than t, alone or with a number. */
bool is_coordinate(struct span name);

#define COLUMNS_HELP "each column's role in order, with _ to skip one, or ROLE=NAME,... The roles are "

#endif
