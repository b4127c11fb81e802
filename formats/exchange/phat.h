/* PHAT's boundary matrices and pairs, as text and in binary. Its binary words are read and written
 * as little-endian. */
#ifndef EXCHANGE_PHAT_H
#define EXCHANGE_PHAT_H

#include "formats/exchange/imported_pairs.h"

void phat_write_matrix(const struct matrix *matrix, bool binary, unsigned threads);
void phat_read_pairs(struct answer *answer, const char *path, bool binary);

#endif
