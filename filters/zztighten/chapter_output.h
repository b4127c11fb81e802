/* Writes bars as a stream in chapters. A tightened chain may change at other steps than the one that was read, so
 * each bar is a chapter of its own, with its times from the reference. */
#ifndef ZZTIGHTEN_CHAPTER_OUTPUT_H
#define ZZTIGHTEN_CHAPTER_OUTPUT_H

#include "common/topology/prism.h"

/* `steps` is scratch space. */
void put_chapter(Text *text, const struct cone *cone, struct prism *prism, Indices *steps);

/* The `#until` line and the `n` record, which go before the bars that never die. */
void put_last_step(Text *text, const struct clock *clock, const struct decimal *until);

#endif
