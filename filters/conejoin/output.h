/* The third pass, forward: writes the pieces' chosen bars, with the joined ones among them, in order of death. */
#ifndef CONEJOIN_OUTPUT_H
#define CONEJOIN_OUTPUT_H

#include "filters/conejoin/join.h"

/* Writes all the records. */
void join_write(const struct join *join);

#endif
