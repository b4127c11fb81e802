/* The words in which the user is told which column was taken for what, and how to say otherwise. */
#ifndef TABLE_GUESSES_H
#define TABLE_GUESSES_H

#include "formats/table/columns.h"

#define WIDE_ADVICE "a table with columns for each point is for zzpoints --wide"

/* Changes the roles as the verdict says. */
void verdict_apply(const struct verdict *verdict, struct column_layout *layout);

/* Below, `names` has the fields of the header, or none. */

/* Such as `t='frame', x='px'` for a layout that is named, and otherwise `column 1 as t, 2 as u and 3 as v`. */
void put_roles(Text *text, const struct column_layout *layout, const Spans *names);

/* The reason for the layout's verdict, and the option that says the same. */
void put_verdict(Text *text, const struct column_layout *layout, const Spans *names);

/* Which column was taken as the id, how to skip it, and any other suggestion. */
void put_guessed_id(Text *text, const struct column_layout *layout, const Spans *names);

/* For the end of a refusal: nothing if the user gave the roles, and otherwise how they were guessed. */
void put_guesses(Text *text, const struct column_layout *layout, const Spans *names);

#endif
