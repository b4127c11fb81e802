/* Improvements that keep only some of a chain's pieces. Its pieces must not overlap. */
#ifndef ZZTIGHTEN_LOOSE_PARTS_H
#define ZZTIGHTEN_LOOSE_PARTS_H

#include "filters/zztighten/coface_index.h"

/* Drops each connected part that holds neither end's cell. */
void drop_loose_parts(const struct coface_index *index, struct prism *prism);

/* In dimension 0 the chain is a graph. Keeps a single path or loop of it, through both ends' cells. */
void keep_single_path(const struct coface_index *index, struct prism *prism);

#endif
