/* PHAT's boundary matrices and pairs, as text and in binary. Its binary words are read and written
 * as little-endian. */
#ifndef FORMATS_PHAT_H
#define FORMATS_PHAT_H

#include "formats/answer.h"

void phat_write_matrix(const struct matrix *matrix, bool binary, unsigned threads);
void phat_read_pairs(struct answer *answer, const char *path, bool binary);

#endif
