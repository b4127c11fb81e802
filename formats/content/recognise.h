/* The one place that tells formats apart. It goes by content alone, and uses up no byte. */
#ifndef CONTENT_RECOGNISE_H
#define CONTENT_RECOGNISE_H

#include "common/text/byte_reader.h"
#include "formats/content/format.h"

/* A reader of tables needs more proof of a mesh or a picture than others do, since any word may open a table. */
enum format recognise(struct byte_reader *source, const struct expectation *expected);

/* The word in the header of each stream. */
extern const char *const stream_words[FORMAT_PIECE + 1];

/* The stream whose header this line is, or FORMAT_OTHER. Takes the word and the version. */
enum format recognise_header(struct span *line, uint64_t *version);

/* Whether a line opens with the keyword [ST][C][N][4][n]OFF. If so, it takes that, and gives the letters before OFF. */
bool take_off_keyword(struct span *line, struct span *prefix);

/* The width of each coordinate on an atom's line of a GRO file, which its decimal points show; or 0. */
size_t gro_number_width(struct span line);
enum { GRO_LABELS_WIDTH = 20 };

#endif
