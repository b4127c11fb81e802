#include "filters/zzrips/cosines.h"

#include "common/base/simd.h"
#include "common/base/threads.h"

#include <float.h>
#include <math.h>

#ifdef SIMD_X86
#include <immintrin.h>
#endif

enum {
	DEPTH = 128, /* coordinates at a time, so that a panel's share stays in the first cache */
	LINE = 16,   /* floats in a cache line */
	SAMPLES = 9,
};

/* A kernel keeps ROWS by three vectors of sums in registers. */
#define DEFINE_KERNEL(name, ROWS, LANES, Vector, load, store, spread, multiply_add) \
	static void name(const float *rows, const float *columns, size_t depth, float *block) \
	{ \
		Vector sums[ROWS][3]; \
		for (size_t i = 0; i < (ROWS); i++) \
			for (size_t j = 0; j < 3; j++) \
				sums[i][j] = spread(0); \
		for (size_t k = 0; k < depth; k++, rows += PANEL, columns += PANEL) \
			for (size_t i = 0; i < (ROWS); i++) \
				for (size_t j = 0; j < 3; j++) \
					sums[i][j] = multiply_add(spread(rows[i]), load(columns + j * (LANES)), \
								  sums[i][j]); \
		for (size_t i = 0; i < (ROWS); i++) \
			for (size_t j = 0; j < 3; j++) { \
				float *sum = block + i * BLOCK + j * (LANES); \
				store(sum, multiply_add(spread(1), load(sum), sums[i][j])); \
			} \
	}

/* Plain C that compilers turn into whatever vectors they have. */
static void multiply_plain(const float *rows, const float *columns, size_t depth, float *block)
{
	float sums[PANEL] = {0};
	for (size_t k = 0; k < depth; k++)
		for (size_t j = 0; j < PANEL; j++)
			sums[j] += rows[k * PANEL] * columns[k * PANEL + j];
	for (size_t j = 0; j < PANEL; j++)
		block[j] += sums[j];
}

#ifdef SIMD_X86
/* clang-format off */
__attribute__((target("avx2,fma")))
DEFINE_KERNEL(multiply_avx2, 4, 8, __m256, _mm256_loadu_ps, _mm256_storeu_ps, _mm256_set1_ps, _mm256_fmadd_ps)
FOR_AVX512
DEFINE_KERNEL(multiply_avx512, 8, 16, __m512, _mm512_loadu_ps, _mm512_storeu_ps, _mm512_set1_ps, _mm512_fmadd_ps)
/* clang-format on */
#endif

		static void set_kernel(struct cosines *cosines, Kernel *kernel, size_t rows, size_t columns)
{
	cosines->kernel = kernel;
	cosines->kernel_rows = rows;
	cosines->kernel_columns = columns;
}

static void choose_kernel(struct cosines *cosines)
{
	set_kernel(cosines, multiply_plain, 1, PANEL);
#ifdef SIMD_X86
	const enum simd simd = simd_widest();
	if (simd == SIMD_AVX512)
		set_kernel(cosines, multiply_avx512, 8, 48);
	else if (simd == SIMD_AVX2 && __builtin_cpu_supports("fma"))
		set_kernel(cosines, multiply_avx2, 4, 24);
#endif
}

/* Any centre is right, and one among the points makes the errors small. A median is not pulled away by a far point. */
static void find_centre(const struct cloud *cloud, double *centre)
{
	for (size_t axis = 0; axis < cloud->dims; axis++) {
		double values[SAMPLES];
		for (size_t i = 0; i < SAMPLES; i++) {
			values[i] = cloud->positions[i * cloud->count / SAMPLES][axis];
			for (size_t j = 0; j < i; j++) {
				const double smaller = MIN(values[i], values[j]);
				values[i] = MAX(values[i], values[j]);
				values[j] = smaller;
			}
		}
		centre[axis] = values[SAMPLES / 2];
	}
}

static void pack_panel(void *context, size_t panel, unsigned worker)
{
	const struct cosines *cosines = context;
	const struct cloud *cloud = cosines->cloud;
	const size_t first = panel * PANEL, count = MIN(PANEL, cloud->count - first);
	float *values = cosines->panels + first * cloud->dims;
	double scales[PANEL];
	(void)worker;
	for (size_t i = 0; i < count; i++) {
		const double length = cosines->lengths[first + i] =
			sqrt(quick_square(cloud->positions[first + i], cosines->centre, cloud->dims));
		scales[i] = length > 1e-140 ? 1 / length : 0;
	}
	if (count < PANEL)
		memset(values, 0, PANEL * cloud->dims * sizeof *values);
	for (size_t start = 0; start < cloud->dims; start += DEPTH)
		for (size_t i = 0; i < count; i++) {
			const double *position = cloud->positions[first + i];
			for (size_t axis = start; axis < MIN(start + DEPTH, cloud->dims); axis++) {
				/* The sum rounds away what is so small that its products would be subnormal, and slow.
				 */
				const double value = (position[axis] - cosines->centre[axis]) * scales[i] + 4;
				values[axis * PANEL + i] = (float)(value - 4);
			}
		}
}

/* A sum has DEPTH terms and is then added to the block, and each rounding costs half of FLT_EPSILON at most. */
struct cosines cosines_new(const struct cloud *cloud, unsigned threads)
{
	const size_t panels = (cloud->count + PANEL - 1) / PANEL,
		     roundings = MIN(DEPTH, cloud->dims) + cloud->dims / DEPTH + 8;
	size_t capacity = 0;
	struct cosines cosines = {
		.cloud = cloud,
		.centre = NEW(double, cloud->dims),
		.lengths = NEW(double, cloud->count),
		.storage = enlarge(NULL, &capacity, 0, panels * PANEL * cloud->dims + LINE, sizeof(float)),
		.error = (double)roundings * (double)FLT_EPSILON,
	};
	cosines.panels = cosines.storage + LINE - (uintptr_t)cosines.storage / sizeof(float) % LINE;
	choose_kernel(&cosines);
	find_centre(cloud, cosines.centre);
	parallel_for(threads, panels, pack_panel, &cosines);
	return cosines;
}

void cosines_free(struct cosines *cosines)
{
	free(cosines->centre);
	free(cosines->lengths);
	free(cosines->storage);
}

void cosines_block(const struct cosines *cosines, size_t row, size_t column, float *block)
{
	const size_t dims = cosines->cloud->dims, end = MIN(column + BLOCK, cosines->cloud->count);
	memset(block, 0, sizeof *block * BLOCK * BLOCK);
	for (size_t start = 0; start < dims; start += DEPTH)
		for (size_t j = column; j < end; j += cosines->kernel_columns)
			for (size_t i = row; i < MIN(row + BLOCK, MIN(j + cosines->kernel_columns, end));
			     i += cosines->kernel_rows)
				cosines->kernel(cosines->panels + (i / PANEL * dims + start) * PANEL + i % PANEL,
						cosines->panels + (j / PANEL * dims + start) * PANEL + j % PANEL,
						MIN(DEPTH, dims - start), block + (i - row) * BLOCK + (j - column));
}
