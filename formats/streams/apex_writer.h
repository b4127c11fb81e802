/* The records of one bar of an apex stream: zigzag-apex(5). */
#ifndef STREAMS_APEX_WRITER_H
#define STREAMS_APEX_WRITER_H

#include "common/time/moments.h"
#include "common/topology/prism.h"

/* The vertical pieces at a closed birth say nothing, and are left out. `steps` has the whole history's
 * step for each of the prism's, or is empty if they are the same. */
void put_prism(Text *text, const struct cone *cone, struct prism *prism, const Words *steps);

#endif
