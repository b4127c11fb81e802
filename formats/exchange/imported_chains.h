/* Another program's whole matrix V, which gives both the pairs and their chains. */
#ifndef EXCHANGE_IMPORTED_CHAINS_H
#define EXCHANGE_IMPORTED_CHAINS_H

#include "formats/exchange/imported_pairs.h"

void imported_read_chains(struct imported_pairs *imported, const char *path);

#endif
