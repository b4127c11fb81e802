#include "formats/arrays/npy.h"

#include <math.h>

enum { HEADER_LIMIT = 1 << 16 };

#define VALUE_LIMIT (UINT64_C(1) << 40)

struct type {
	char kind;
	bool big_endian;
	uint64_t size;
};

bool npy_detect(struct byte_reader *source)
{
	return bytes_start(source, "\x93NUMPY");
}

static uint64_t load_bytes(const char *bytes, size_t size, bool big_endian)
{
	uint64_t word = 0;
	for (size_t i = 0; i < size; i++)
		word = word << 8 | (unsigned char)bytes[big_endian ? i : size - 1 - i];
	return word;
}

/* What follows a key of the header, which is a Python dictionary. */
static struct span find_value(struct span header, const char *key, struct place place)
{
	const size_t length = strlen(key);
	for (; header.length > length + 2; span_skip(&header, 1))
		if ((*header.at == '\'' || *header.at == '"') && header.at[length + 1] == *header.at &&
		    memcmp(header.at + 1, key, length) == 0) {
			span_cut(&header, ':');
			return span_trim(header);
		}
	fail_at(place, "the .npy header lacks '%s'", key);
}

static struct type parse_type(struct span text, struct place place)
{
	struct type type = {0};
	const char quote = (char)(span_accept(&text, '"') ? '"' : span_accept(&text, '\'') ? '\'' : 0);
	const struct span name = span_cut(&text, (char)(quote ? quote : ']'));
	if (quote && name.length >= 3 && span_has(span_of("<>|"), *name.at) &&
	    span_to_count((struct span){name.at + 2, name.length - 2}, 8, &type.size)) {
		type.big_endian = *name.at == '>';
		type.kind = name.at[1];
	}
	if (!span_has(span_of("fiub"), type.kind) || count_bits(type.size) != 1 || (type.kind == 'f' && type.size == 1))
		fail_at(place, "the array's type %s is not a plain integer or float of up to 64 bits", SHOWN(name));
	return type;
}

static struct npy_shape parse_shape(struct span text, struct place place)
{
	struct npy_shape shape = {0, {1, 1, 1}};
	uint64_t total = 1;
	const bool tuple = span_accept(&text, '(') && span_has(text, ')');
	for (struct span rest = span_trim(span_cut(&text, ')')); tuple && rest.length;) {
		struct span item = span_trim(span_cut(&rest, ','));
		uint64_t size = 0;
		item.length -= item.length && item.at[item.length - 1] == 'L'; /* from Python 2 */
		if (shape.rank == 3)
			fail_at(place, "the array has more than the three dimensions frames, points and coordinates");
		if (!span_to_count(item, VALUE_LIMIT / MAX(total, 1), &size) || size >= NONE)
			fail_at(place, "the array's size '%s' is not a count within the limit", SHOWN(item));
		total *= size;
		shape.sizes[shape.rank++] = (size_t)size;
	}
	if (!shape.rank)
		fail_at(place, "the array has no shape");
	return shape;
}

static double half_to_double(uint64_t bits)
{
	const int exponent = (int)(bits >> 10 & 31);
	const double fraction = (double)(bits & 1023);
	const double size = exponent == 31 ? (double)NAN
			    : exponent	   ? ldexp(1024 + fraction, exponent - 25)
					   : ldexp(fraction, -24);
	return bits >> 15 ? -size : size;
}

static double decode(const char *bytes, struct type type)
{
	const uint64_t bits = load_bytes(bytes, (size_t)type.size, type.big_endian),
		       sign = bit(8 * (size_t)type.size - 1);
	const uint32_t low = low_half(bits);

	float narrow = 0;
	if (type.kind != 'f')
		return type.kind == 'i' && bits & sign ? -(double)(~bits & (sign - 1)) - 1 : (double)bits;

	memcpy(&narrow, &low, sizeof narrow);
	return type.size == 8 ? bits_double(bits) : type.size == 4 ? (double)narrow : half_to_double(bits);
}

static void from_fortran_order(double *values, const size_t *sizes)
{
	const size_t count = sizes[0] * sizes[1] * sizes[2];
	double *copy = memcpy(NEW(double, count), values, count * sizeof *values);
	for (size_t i = 0; i < count; i++)
		values[(i % sizes[0] * sizes[1] + i / sizes[0] % sizes[1]) * sizes[2] + i / sizes[0] / sizes[1]] =
			copy[i];
	free(copy);
}

struct npy_shape npy_read(struct byte_reader *source, Reals *values)
{
	const int version = (unsigned char)bytes_take(source, 8, "the .npy header")[6];
	if (version < 1 || version > 3)
		fail_at(source->place, "this is version %d of the .npy format, and this release reads 1 to 3", version);
	const size_t width = version == 1 ? 2 : 4,
		     length = (size_t)load_bytes(bytes_take(source, width, "the .npy header"), width, false);
	if (length > HEADER_LIMIT)
		fail_at(source->place, "the .npy header is longer than the limit of %d bytes", HEADER_LIMIT);
	const struct span header = {bytes_take(source, length, "the .npy header"), length};
	const struct type type = parse_type(find_value(header, "descr", source->place), source->place);
	const struct npy_shape shape = parse_shape(find_value(header, "shape", source->place), source->place);
	const bool fortran = span_starts(find_value(header, "fortran_order", source->place), "True");
	const size_t first = values->count, count = shape.sizes[0] * shape.sizes[1] * shape.sizes[2];
	for (size_t i = 0; i < count; i++)
		PUSH(*values, decode(bytes_take(source, (size_t)type.size, "the array"), type));
	if (bytes_peek(source, 1).length)
		fail_at(source->place, "more data follows the array");
	if (fortran && count)
		from_fortran_order(values->at + first, shape.sizes);
	return shape;
}
