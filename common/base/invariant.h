/* Checks of what the code itself promises, never of its input. They run only with -DCHECK_INVARIANTS. */
#ifndef BASE_INVARIANT_H
#define BASE_INVARIANT_H

#ifdef CHECK_INVARIANTS
#include <assert.h>
#define INVARIANT(condition) assert(condition)
#else
/* The condition is compiled, so that it cannot go stale, but not evaluated. */
#define INVARIANT(condition) ((void)sizeof(!(condition)))
#endif

#endif
