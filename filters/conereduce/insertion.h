/* The sweep's "Insert t", which is its inner loop; see zigzag-method(7). */
#ifndef CONEREDUCE_INSERTION_H
#define CONEREDUCE_INSERTION_H

#include "filters/conereduce/dimension_state.h"

/* Inserts the dimension's next cells, which arrive before the step `end`, and have slots for their faces. `found` and
 * the result are as for dimension_advance. */
bool insert_block(struct sweep_dimension *dimension, Step end, Indices *found);

#endif
