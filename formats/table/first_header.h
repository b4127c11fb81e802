/* A look at the header of some files before they are read, where it decides what the files are. */
#ifndef TABLE_FIRST_HEADER_H
#define TABLE_FIRST_HEADER_H

#include "common/command/options.h"

/* Whether the header of the first file with rows names these roles, such as "u,v,w?", and no other column. A pipe
 * cannot be read twice, so the answer for one is no. */
bool first_header_names_only(struct operands files, const char *roles);

#endif
