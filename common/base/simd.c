#include "common/base/simd.h"

#include <stdlib.h>
#include <string.h>

enum simd simd_widest(void)
{
#ifdef SIMD_X86
	const char *asked = getenv("ZIGZAG_SIMD");
	if (asked && strcmp(asked, "none") == 0)
		return SIMD_NONE;
	if (!(asked && strcmp(asked, "avx2") == 0) && __builtin_cpu_supports("avx512f"))
		return SIMD_AVX512;
	if (__builtin_cpu_supports("avx2"))
		return SIMD_AVX2;
#endif
	return SIMD_NONE;
}
