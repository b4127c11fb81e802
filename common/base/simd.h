/* The one choice of vector instructions. No result depends on it. */
#ifndef BASE_SIMD_H
#define BASE_SIMD_H

#include "common/base/types.h"

#if defined(__x86_64__) && defined(__GNUC__) && !defined(PORTABLE)
#define SIMD_X86
#define FOR_AVX2 __attribute__((target("avx2")))
#define FOR_AVX512 __attribute__((target("avx512f")))
#else
#define FOR_AVX2
#endif

enum simd { SIMD_NONE, SIMD_AVX2, SIMD_AVX512 };

/* The widest that this processor runs, unless ZIGZAG_SIMD is none or avx2. Ask once, outside of loops. */
enum simd simd_widest(void);

#endif
