/* A plan as shell. Whatever bytes a word has, the shell reads it back as it was. */
#ifndef ZIGZAG_SHELL_H
#define ZIGZAG_SHELL_H

#include "filters/zigzag/plan.h"

/* Commands that do what the plan does, with the filters of this folder. */
void put_commands(Text *text, const struct plan *plan, const char *folder);

/* A script for make, after its opening comment. Its scratch files are in the current folder, and its result goes to
 * the file that is its argument, which gets that name only once it is whole. */
void put_script(Text *text, const struct plan *plan, const char *folder);

/* One job of such a script, as a line. */
void put_script_job(Text *text, const struct job *job);

/* Whether the text means only itself, to the shell and to make. */
bool is_plain_word(const char *text);

#endif
