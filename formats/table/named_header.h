/* A header that says where the columns are: by their usual names, or by those of --columns ROLE=NAME,... */
#ifndef TABLE_NAMED_HEADER_H
#define TABLE_NAMED_HEADER_H

#include "formats/table/header_names.h"
#include "formats/table/sample.h"

/* 0 if no line names the roles under the layout's separator, and otherwise higher for a likelier line. */
size_t header_merit(struct detection *detection);

struct named_header {
	size_t index;
	struct header_match match;
};

/* If there is one, it is left split, and the layout is `named` and has its roles. */
struct named_header find_named_header(struct detection *detection);

/* Refuses a header that is missing or does not fit. Returns the index of the first line of data. */
size_t pass_named_header(struct detection *detection, const struct named_header *header);

#endif
