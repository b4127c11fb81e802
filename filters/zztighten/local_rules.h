/* The local rules that make a bar of an apex stream valid: zigzag-apex(5). Nothing here reduces or lifts. */
#ifndef ZZTIGHTEN_LOCAL_RULES_H
#define ZZTIGHTEN_LOCAL_RULES_H

#include "formats/streams/reference.h"

/* Turns the bar's labels into cells of the reference, in `prism`, and fails on the first rule
 * that is broken. `sum` is an empty sum over the cells, and is left empty. */
void rules_check(const struct reference *reference, const struct apex_bar *bar, struct sum *sum, struct prism *prism);

#endif
