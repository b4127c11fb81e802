/* PHAT's boundary matrices and pairs, as text and in binary. Its binary words are read and written
 * as little-endian. */
#ifndef EXCHANGE_PHAT_H
#define EXCHANGE_PHAT_H

#include "formats/exchange/imported_pairs.h"

void phat_write_text(const struct matrix *matrix, unsigned threads);
void phat_write_binary(const struct matrix *matrix, unsigned threads);
void phat_read_text(struct imported_pairs *imported, const char *path);
void phat_read_binary(struct imported_pairs *imported, const char *path);

#endif
