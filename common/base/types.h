/* The scalar types and limits that every part of the suite shares. */
#ifndef BASE_TYPES_H
#define BASE_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint32_t Step;	   /* counted from 1 */
typedef uint64_t LongStep; /* a step of a whole history in chapters, which may pass 32 bits */
typedef uint32_t Cell;	   /* a cell's place in order of insertion, from 0 */
typedef uint32_t Column;   /* a cell or the cone over it; see cone.h */
typedef uint32_t Vertex;   /* a vertex's place in a table of names */
typedef uint32_t Coef;	   /* a residue of the field */
typedef uint32_t Field;	   /* the prime p of Z/p */
typedef uint8_t Dim;

#define NONE UINT32_MAX	 /* no cell, node, slot or place */
#define NEVER UINT32_MAX /* the step `inf` */

#define LONG_NEVER UINT64_MAX
#define LONG_STEP_LIMIT UINT64_C(1000000000000000000)

/* Twice the steps, which covers the deletions after the last step, fits a signed 32-bit key. */
#define STEP_LIMIT 1000000000U
#define DIM_LIMIT 63
#define COORDINATE_LIMIT 1e150	       /* so that sums of squares stay finite */
#define POINT_DIMS_LIMIT 100000	       /* coordinates of a point in zzpoints, or in OFF */
#define NAME_LIMIT 4096U	       /* bytes in a vertex's name */
#define ROW_LIMIT ((size_t)16 << 20)   /* bytes in a line of a user's file, and in a cell's label */
#define RECORD_LIMIT ((size_t)1 << 30) /* bytes in a line that may hold a whole chain */

/* One summand of a chain. The owner says what the index counts. */
struct term {
	uint32_t index;
	Coef coef;
};

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#define DEFINE_COMPARISONS(suffix, type) \
	static inline type min_##suffix(type a, type b) \
	{ \
		return a < b ? a : b; \
	} \
	static inline type max_##suffix(type a, type b) \
	{ \
		return a > b ? a : b; \
	} \
	static inline int order_##suffix(type a, type b) \
	{ \
		return (a > b) - (a < b); \
	}

DEFINE_COMPARISONS(int, int)
DEFINE_COMPARISONS(unsigned, unsigned)
DEFINE_COMPARISONS(long, long long)
DEFINE_COMPARISONS(size, unsigned long)
DEFINE_COMPARISONS(word, unsigned long long)
DEFINE_COMPARISONS(float, float)
DEFINE_COMPARISONS(double, double)

/* Calls the function for the common type of two numbers. The sum only names that type, and is not evaluated. */
/* clang-format off */
#define COMPARISON(name, a, b) _Generic((a) + (b), \
	int: name##_int, unsigned: name##_unsigned, long: name##_long, long long: name##_long, \
	unsigned long: name##_size, unsigned long long: name##_word, float: name##_float, double: name##_double)(a, b)
/* clang-format on */

#define MIN(a, b) COMPARISON(min, a, b)
#define MAX(a, b) COMPARISON(max, a, b)
#define ORDER(a, b) COMPARISON(order, a, b) /* -1, 0 or 1 */

#ifdef __GNUC__
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#define ALWAYS_INLINE inline __attribute__((always_inline))
/* GCC drops calls to a function that only prefetches, so such a function must be ALWAYS_INLINE. */
#define PREFETCH(address) __builtin_prefetch(address)
#define USUALLY(condition) __builtin_expect(!!(condition), 1)
#else
#define PRINTF_LIKE(string, first)
#define ALWAYS_INLINE inline
#define PREFETCH(address) ((void)(address))
#define USUALLY(condition) (condition)
#endif

#endif
