/* Names are compared as bytes, but an accented letter may be one character, or a letter and a combining mark. */
#ifndef TEXT_SPELLINGS_H
#define TEXT_SPELLINGS_H

#include "common/base/report.h"
#include "common/text/name_table.h"

/* The names met so far that are not ASCII, up to a limit. A zeroed one is empty. */
struct spellings {
	struct names composed, decomposed;
	bool noted;
};

/* Gives one note in all, if the name is an earlier one in the other form. */
void spellings_watch(struct spellings *spellings, struct span name, struct place place);
void spellings_free(struct spellings *spellings);

#endif
