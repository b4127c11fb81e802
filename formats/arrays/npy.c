#include "formats/arrays/npy.h"

enum { HEADER_LIMIT = 1 << 16, PIECE_VALUES = 1 << 13, SLICES_AHEAD = 16 };

#define VALUE_LIMIT (UINT64_C(1) << 40)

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

static struct sample_type parse_type(struct span text, struct place place)
{
	struct sample_type type = {0};
	uint64_t size = 0;
	const char quote = (char)(span_accept(&text, '"') ? '"' : span_accept(&text, '\'') ? '\'' : 0);
	const struct span name = span_cut(&text, (char)(quote ? quote : ']'));
	if (quote && name.length >= 3 && span_has(span_of("<>|"), *name.at) &&
	    span_to_count((struct span){name.at + 2, name.length - 2}, 8, &size))
		type = (struct sample_type){name.at[1], *name.at == '>', (size_t)size};
	if (!span_has(span_of("fiub"), type.kind) || count_bits(type.size) != 1 || (type.kind == 'f' && type.size == 1))
		fail_at(place, "the array's type %s is not a plain integer or float of up to 64 bits: save %s instead",
			SHOWN(name), quote && span_has(name, 'c') ? "abs(array) or array.real" : "array.astype(float)");
	return type;
}

static void parse_shape(struct npy_array *array, struct span text, struct place place)
{
	struct npy_shape *shape = &array->shape;
	const bool tuple = span_accept(&text, '(') && span_has(text, ')');
	*shape = (struct npy_shape){0, {1, 1, 1, 1}};
	array->total = 1;
	for (struct span rest = span_trim(span_cut(&text, ')')); tuple && rest.length;) {
		struct span item = span_trim(span_cut(&rest, ','));
		uint64_t size = 0;
		item.length -= item.length && item.at[item.length - 1] == 'L'; /* from Python 2 */
		if (shape->rank == NPY_AXIS_LIMIT)
			fail_at(place, "the array has more than the limit of %d axes", NPY_AXIS_LIMIT);
		if (!span_to_count(item, VALUE_LIMIT / MAX(array->total, 1), &size) || size >= NONE)
			fail_at(place, "the array's size '%s' is not a count within the limit", SHOWN(item));
		array->total *= size;
		shape->sizes[shape->rank++] = (size_t)size;
	}
	if (!shape->rank)
		fail_at(place, "the array has no shape");
}

static bool parse_order(struct span text, struct place place)
{
	if (!span_starts(text, "True") && !span_starts(text, "False"))
		fail_at(place, "the .npy header's fortran_order is neither True nor False");
	return *text.at == 'T';
}

static struct span take_header(struct byte_reader *source)
{
	const int version = (unsigned char)bytes_take(source, 8, "the .npy header")[6];
	if (version < 1 || version > 3)
		fail_at(source->place, "this is version %d of the .npy format, and this release reads 1 to 3", version);
	const struct sample_type type = {'u', false, version == 1 ? 2 : 4};
	double length = 0;
	samples_decode(type, bytes_take(source, type.size, "the .npy header"), 1, &length);
	if (length > HEADER_LIMIT)
		fail_at(source->place, "the .npy header is longer than the limit of %d bytes", HEADER_LIMIT);
	return (struct span){bytes_take(source, (size_t)length, "the .npy header"), (size_t)length};
}

/* The length of a pipe is not known until it ends. */
static void check_length(const struct byte_reader *source, uint64_t needed)
{
	const int64_t left = bytes_left(source);
	if (left >= 0 && (uint64_t)left < needed)
		fail_at(source->place, "the input is cut short: it ends inside the array, after %llu of its %llu bytes",
			(unsigned long long)left, (unsigned long long)needed);
}

void npy_open(struct npy_array *array, struct byte_reader *source)
{
	const struct span header = take_header(source);
	*array = (struct npy_array){.source = source};
	array->type = parse_type(find_value(header, "descr", source->place), source->place);
	parse_shape(array, find_value(header, "shape", source->place), source->place);
	array->fortran =
		parse_order(find_value(header, "fortran_order", source->place), source->place) && array->shape.rank > 1;
	check_length(source, array->total * array->type.size);
}

static const char *take_stored(const struct npy_array *array, uint64_t count)
{
	if (count > SIZE_MAX / 16)
		fail_at(array->source->place, "the array is too large for this machine");
	return bytes_take(array->source, (size_t)count * array->type.size, "the array");
}

/* Where the value with this place in C order lies in Fortran order. */
static size_t fortran_place(const struct npy_shape *shape, uint64_t place)
{
	size_t found = 0;
	for (size_t axis = shape->rank; axis--; place /= shape->sizes[axis])
		found = found * shape->sizes[axis] + (size_t)(place % shape->sizes[axis]);
	return found;
}

/* Puts some slices along the first axis into C order. The size is a constant in each call, so each copy is a move. */
static ALWAYS_INLINE void transpose(struct npy_array *array, size_t slices, size_t size)
{
	const struct npy_shape *shape = &array->shape;
	const size_t slice = (size_t)(array->total / shape->sizes[0]), row = shape->sizes[shape->rank - 1];
	const size_t stride = (size_t)(array->total / row);
	for (size_t place = 0; place < slice; place += row) {
		const char *from = array->whole + fortran_place(shape, array->first_gathered + place) * size;
		char *to = array->gathered.at + place * size;
		for (size_t i = 0; i < row; i++)
			for (size_t k = 0; k < slices; k++)
				memcpy(to + (k * slice + i) * size, from + (i * stride + k) * size, size);
	}
}

/* Neighbouring slices share their cache lines, so several are gathered at once. */
static void gather(struct npy_array *array, size_t count)
{
	const size_t size = array->type.size, slice = (size_t)(array->total / array->shape.sizes[0]);
	const size_t first = (size_t)(array->taken / slice);
	const size_t slices = MIN(count / slice + SLICES_AHEAD, array->shape.sizes[0] - first);
	if (!array->whole)
		array->whole = take_stored(array, array->total);
	array->first_gathered = (uint64_t)first * slice;
	array->gathered.count = 0;
	RESIZE(array->gathered, slices * slice * size);
	if (size == 1)
		transpose(array, slices, 1);
	else if (size == 2)
		transpose(array, slices, 2);
	else if (size == 4)
		transpose(array, slices, 4);
	else
		transpose(array, slices, 8);
}

static const char *take_gathered(struct npy_array *array, size_t count)
{
	if ((array->taken + count - array->first_gathered) * array->type.size > array->gathered.count)
		gather(array, count);
	return array->gathered.at + (array->taken - array->first_gathered) * array->type.size;
}

const char *npy_take(struct npy_array *array, size_t count)
{
	const char *values = array->fortran && count ? take_gathered(array, count) : take_stored(array, count);
	array->taken += count;
	return values;
}

static void skip_values(struct npy_array *array, uint64_t count)
{
	if (!array->fortran || count == array->total)
		bytes_skip(array->source, count * array->type.size, "the array");
	array->taken += count;
}

uint64_t npy_skip_frames(struct npy_array *array, uint64_t frames, const struct piece_span *piece, uint64_t first,
			 bool others_follow)
{
	const uint64_t most = frames - MIN(frames, (uint64_t)!others_follow);
	uint64_t skipped = 0;
	for (uint64_t stride = UINT64_C(1) << 40; stride; stride /= 2)
		if (skipped + stride <= most && piece_skips_frame(piece, first + skipped + stride - 1))
			skipped += stride;
	if (skipped)
		skip_values(array, array->total / frames * skipped);
	return skipped;
}

void npy_append(struct npy_array *array, size_t count, Reals *values)
{
	while (count) {
		const size_t piece = MIN(count, (size_t)PIECE_VALUES);
		const char *stored = npy_take(array, piece);
		RESERVE(*values, piece);
		samples_decode(array->type, stored, piece, values->at + values->count);
		values->count += piece;
		count -= piece;
	}
}

void npy_close(struct npy_array *array)
{
	if (array->taken == array->total && bytes_peek(array->source, 1).length)
		fail_at(array->source->place, "more data follows the array");
	free(array->gathered.at);
}
