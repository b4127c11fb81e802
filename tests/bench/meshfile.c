/* meshfile FORMAT N: writes a bumpy torus of N by N vertices, or for a grid its heights alone.
 * Every format holds the same floats, and numbers the vertices alike except for STL. */
#include "common/base/report.h"
#include "common/text/output.h"
#include "formats/mesh/reals.h"
#include "tests/helpers/npy_header.h"

#include <math.h>

enum format { OFF, OBJ, PLY, PLY_LITTLE, PLY_BIG, STL, STL_BINARY, PGM, NPY };

#define FORMATS "off obj ply ply-little ply-big stl stl-binary pgm npy"

struct torus {
	enum format format;
	uint32_t side;
	struct arena texts;
};

/* A point of the unit circle, by arithmetic that is the same on every machine. */
static void on_circle(uint32_t step, uint32_t steps, double *x, double *y)
{
	const double along = 4.0 * step / steps;
	*x = fabs(along - 2) - 1;
	*y = (along < 2 ? 1 : -1) * (1 - fabs(*x));
	const double length = sqrt(*x * *x + *y * *y);
	*x /= length;
	*y /= length;
}

static float coordinate(const struct torus *torus, uint32_t vertex, size_t axis)
{
	double c = 0, s = 0, out = 0, up = 0;
	on_circle(vertex / torus->side, torus->side, &c, &s);
	on_circle(vertex % torus->side, torus->side, &out, &up);
	const double radius = 2 + out + (double)(scramble(vertex + 1) % 1000) * 1e-4 / torus->side;
	return (float)(axis == 0 ? up : radius * (axis == 1 ? c : s));
}

static void put_binary(const struct torus *torus, uint32_t bits, size_t size)
{
	const bool big_endian = torus->format == PLY_BIG || torus->format == PGM;
	for (size_t i = 0; i < size; i++)
		put_char(&output, (char)(bits >> 8 * (big_endian ? size - 1 - i : i) & 0xff));
}

static void put_float(const struct torus *torus, float value)
{
	uint32_t bits = 0;
	memcpy(&bits, &value, sizeof bits);
	put_binary(torus, bits, sizeof bits);
}

static bool is_binary(const struct torus *torus)
{
	return torus->format == PLY_LITTLE || torus->format == PLY_BIG || torus->format == STL_BINARY;
}

static void put_vertex(struct torus *torus, const char *tag, uint32_t vertex)
{
	arena_clear(&torus->texts);
	put_string(&output, tag);
	for (size_t axis = 0; axis < 3; axis++) {
		const float value = coordinate(torus, vertex, axis);
		if (is_binary(torus)) {
			put_float(torus, value);
			continue;
		}
		const struct decimal number =
			decimal_from_sample(&torus->texts, (double)value, (struct sample_type){'f', false, 4});
		put_decimal(&output, &number);
		put_char(&output, axis < 2 ? ' ' : '\n');
	}
}

static void put_triangle(struct torus *torus, const uint32_t *corners)
{
	if (torus->format == STL) {
		put_string(&output, "facet normal 0 0 0\n  outer loop\n");
		for (size_t i = 0; i < 3; i++)
			put_vertex(torus, "    vertex ", corners[i]);
		put_string(&output, "  endloop\nendfacet\n");
	} else if (torus->format == STL_BINARY) {
		for (size_t i = 0; i < 3; i++)
			put_float(torus, 0);
		for (size_t i = 0; i < 3; i++)
			put_vertex(torus, "", corners[i]);
		put_binary(torus, 0, 2);
	} else if (is_binary(torus)) {
		put_char(&output, 3);
		for (size_t i = 0; i < 3; i++)
			put_binary(torus, corners[i], 4);
	} else {
		const uint32_t base = torus->format == OBJ;
		put_format(&output, "%c %u %u %u\n", base ? 'f' : '3', corners[0] + base, corners[1] + base,
			   corners[2] + base);
	}
}

static void put_header(const struct torus *torus)
{
	const uint32_t side = torus->side, vertices = side * side;
	if (torus->format == OFF)
		put_format(&output, "OFF\n%u %u 0\n", vertices, 2 * vertices);
	if (torus->format >= PLY && torus->format <= PLY_BIG)
		put_format(
			&output,
			"ply\nformat %s 1.0\nelement vertex %u\nproperty float x\nproperty float y\nproperty float z\n"
			"element face %u\nproperty list uchar int vertex_indices\nend_header\n",
			torus->format == PLY	   ? "ascii"
			: torus->format == PLY_BIG ? "binary_big_endian"
						   : "binary_little_endian",
			vertices, 2 * vertices);
	if (torus->format == STL)
		put_string(&output, "solid torus\n");
	if (torus->format == STL_BINARY) {
		put_format(&output, "%-80s", "solid torus");
		put_binary(torus, 2 * vertices, 4);
	}
	if (torus->format == PGM)
		put_format(&output, "P5 %u %u 65535\n", side, side);
	if (torus->format == NPY)
		put_npy_header("<f4", false, (const uint32_t[]){side, side}, 2);
}

int main(int argc, char **argv)
{
	uint64_t side = 0;
	report_start("meshfile", false, false);
	if (argc != 3 || span_among(span_of(argv[1]), FORMATS) < 0 || !span_to_count(span_of(argv[2]), 10000, &side) ||
	    side < 3)
		fail("usage: meshfile FORMAT N, with N from 3 to 10000, and one of the formats " FORMATS);
	struct torus torus = {.format = (enum format)span_among(span_of(argv[1]), FORMATS), .side = (uint32_t)side};
	const uint32_t n = torus.side;
	put_header(&torus);
	for (uint32_t vertex = 0; vertex < n * n; vertex++, output_spill())
		if (torus.format == PGM)
			put_binary(&torus, (uint32_t)(10000 * (coordinate(&torus, vertex, 2) + 3.25F)), 2);
		else if (torus.format == NPY)
			put_float(&torus, coordinate(&torus, vertex, 2));
		else if (torus.format < STL)
			put_vertex(&torus, torus.format == OBJ ? "v " : "", vertex);
	for (uint32_t a = 0; torus.format < PGM && a < n * n; a++, output_spill()) {
		const uint32_t b = a - a % n + (a + 1) % n, c = (b + n) % (n * n), d = (a + n) % (n * n);
		put_triangle(&torus, (const uint32_t[]){a, b, c});
		put_triangle(&torus, (const uint32_t[]){a, c, d});
	}
	if (torus.format == STL)
		put_string(&output, "endsolid torus\n");
	arena_free(&torus.texts);
	return output_finish();
}
