#include "filters/conereduce/end_complex.h"

#include "common/base/sort.h"
#include "common/text/label.h"
#include "formats/streams/boundary_terms.h"

/* Fowler, Noll and Vo's FNV-1a. */
static uint64_t hash_bytes(uint64_t hash, struct span bytes)
{
	for (size_t i = 0; i < bytes.length; i++)
		hash = (hash ^ (unsigned char)bytes.at[i]) * UINT64_C(0x100000001b3);
	return hash;
}

#define EMPTY_HASH UINT64_C(0xcbf29ce484222325)

struct listed_cells {
	const struct cone *cone;
	const Cell *at;
	const uint64_t *hashes; /* for each cell of the cone */
};

static uint64_t dim_and_hash(const void *context, uint32_t place)
{
	const struct listed_cells *cells = context;
	return (uint64_t)cells->cone->cells.at[cells->at[place]].dim << 32 | low_half(cells->hashes[cells->at[place]]);
}

static int by_hash_and_label(const void *context, uint32_t a, uint32_t b)
{
	const struct listed_cells *cells = context;
	const int order = ORDER(dim_and_hash(cells, a), dim_and_hash(cells, b));
	return order ? order
		     : vertex_compare(cone_label(cells->cone, cells->at[a]), cone_label(cells->cone, cells->at[b]));
}

static uint64_t cell_fingerprint(const struct cone *cone, Cell cell, const uint64_t *hashes)
{
	uint64_t boundary = cone->cells.at[cell].dim;
	FOR_FACES (entry, cone, cell)
		boundary = add_fingerprint(0, boundary, face_integer(cone, entry), hashes[cone_face(cone, entry)]);
	char bytes[sizeof boundary];
	store_word(bytes, boundary);
	return hash_bytes(hashes[cell], (struct span){bytes, sizeof bytes});
}

struct end_complex end_complex_of(const struct cone *cone, const Indices *cells, uint64_t dims)
{
	struct end_complex complex = {.cells = cells->count};
	const size_t size = cells->count ? (size_t)cells->at[cells->count - 1] + 1 : 0;
	uint64_t *hashes = NEW(uint64_t, size);
	Indices numbered = {0};
	for (size_t i = 0; i < cells->count; i++) {
		const Cell cell = cells->at[i];
		hashes[cell] = hash_bytes(EMPTY_HASH, cone_label(cone, cell));
		complex.fingerprint += cell_fingerprint(cone, cell, hashes);
		if (dims & bit(cone->cells.at[cell].dim))
			PUSH(numbered, cell);
	}
	uint32_t *places = sorted_order_by_keys(numbered.count, dim_and_hash, by_hash_and_label,
						&(struct listed_cells){cone, numbered.at, hashes});
	RESIZE(complex.numbers, size);
	uint32_t counts[DIM_LIMIT + 1] = {0};
	for (size_t i = 0; i < numbered.count; i++) {
		const Cell cell = numbered.at[places[i]];
		PUSH(complex.order, cell);
		complex.numbers.at[cell] = ++counts[cone->cells.at[cell].dim];
	}
	free(places);
	free(numbered.at);
	free(hashes);
	return complex;
}

void end_complex_free(struct end_complex *complex)
{
	free(complex->order.at);
	free(complex->numbers.at);
}
