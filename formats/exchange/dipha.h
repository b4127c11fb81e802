/* DIPHA's weighted boundary matrices and persistence diagrams. A column's weight is its number, so
 * that the diagram's births and deaths are the pairs. */
#ifndef EXCHANGE_DIPHA_H
#define EXCHANGE_DIPHA_H

#include "formats/exchange/imported_pairs.h"

void dipha_write_matrix(const struct matrix *matrix, unsigned threads);
void dipha_read_diagram(struct imported_pairs *imported, const char *path);

#endif
