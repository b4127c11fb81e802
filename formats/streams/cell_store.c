#include "formats/streams/cell_store.h"

Cell store_add(struct cell_store *store, struct moment insertion, Dim dim, struct span label, size_t face_count)
{
	struct cone *cone = &store->cone;
	step_index_add(&store->names, insertion.step);
	put_span(&cone->labels.text, label);
	strings_end(&cone->labels);
	insertion.time = decimal_keep(&cone->clock.texts, insertion.time);
	APPEND(store->insertions, insertion);
	return cone_add_cell(cone, 0, NEVER, dim, face_count);
}

void store_forget_names(struct cell_store *store)
{
	step_index_clear(&store->names);
	store->first_named = (Cell)store->cone.cells.count;
}

void store_clear(struct cell_store *store)
{
	cone_clear(&store->cone);
	store->insertions.count = 0;
	store_forget_names(store);
}

void store_free(struct cell_store *store)
{
	cone_free(&store->cone);
	step_index_clear(&store->names);
	free(store->insertions.at);
}
