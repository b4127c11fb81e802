#include "filters/zztighten/loose_parts.h"

static uint32_t root_of(uint32_t *parents, uint32_t piece)
{
	while (parents[piece] != piece)
		piece = parents[piece] = parents[parents[piece]];
	return piece;
}

/* Two pieces are joined if one equation of the local rules holds both: that of a cell at a step, or
 * that of a face of the first cycle. Pieces are numbered with the horizontal ones first. */
static void list_equations(const struct cone *cone, struct prism *prism)
{
	KeyedList *equations = &prism->scratch;
	uint32_t number = 0;
	equations->count = 0;
	for (; number < prism->horizontal.count; number++) {
		const struct piece *piece = &prism->horizontal.at[number];
		PUSH(*equations, (struct keyed){pack(piece->cell, piece->from), number, 0});
		PUSH(*equations, (struct keyed){pack(piece->cell, piece->to), number, 0});
		FOR_FACES (entry, cone, piece->cell)
			if (piece->from == prism->bar.birth)
				PUSH(*equations, (struct keyed){pack(cone_face(cone, entry), piece->from), number, 0});
	}
	for (size_t i = 0; i < prism->vertical.count; i++, number++)
		FOR_FACES (entry, cone, prism->vertical.at[i].cell)
			PUSH(*equations,
			     (struct keyed){pack(cone_face(cone, entry), prism->vertical.at[i].from), number, 0});
	sort_keyed(equations->at, equations->count);
}

static bool holds_an_end(const struct cone *cone, const struct bar *bar, const struct piece *piece)
{
	return (piece->from == bar->birth && piece->cell == cone->cell_at.at[bar->birth]) ||
	       (piece->to == bar->death && bar->death != NEVER && piece->cell == cone->cell_at.at[bar->death]);
}

void drop_loose_parts(const struct setting *setting, struct prism *prism)
{
	Pieces *const lists[] = {&prism->horizontal, &prism->vertical};
	const uint32_t ends = narrow_index(lists[0]->count + lists[1]->count, "pieces in one bar");
	uint32_t *parents = NEW(uint32_t, (size_t)ends + 1);
	for (uint32_t i = 0; i <= ends; i++)
		parents[i] = i;
	list_equations(setting->cone, prism);
	for (size_t i = 1; i < prism->scratch.count; i++) {
		const struct keyed *equation = &prism->scratch.at[i];
		if (equation->key == equation[-1].key) {
			const uint32_t root = root_of(parents, equation->index);
			parents[root] = root_of(parents, equation[-1].index);
		}
	}
	for (uint32_t list = 0, number = 0; list < 2; list++)
		for (size_t i = 0; i < lists[list]->count; i++, number++)
			if (holds_an_end(setting->cone, &prism->bar, &lists[list]->at[i])) {
				const uint32_t root = root_of(parents, number);
				parents[root] = root_of(parents, ends);
			}
	for (uint32_t list = 0, number = 0; list < 2; list++) {
		size_t kept = 0;
		for (size_t i = 0; i < lists[list]->count; i++, number++)
			if (root_of(parents, number) == root_of(parents, ends))
				lists[list]->at[kept++] = lists[list]->at[i];
		lists[list]->count = kept;
	}
	free(parents);
}
