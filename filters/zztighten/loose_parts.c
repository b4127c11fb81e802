#include "filters/zztighten/loose_parts.h"

#include "common/base/union_find.h"

/* A piece in the equation of a cell at a step. */
typedef ARRAY(struct mention {
	Cell cell;
	Step step;
	uint32_t piece;
}) Mentions;

static uint64_t by_equation(const void *item)
{
	const struct mention *mention = item;
	return pack(mention->cell, mention->step);
}

/* Two pieces are joined if one equation of the local rules holds both: that of a cell at a step, or
 * that of a face of the first cycle. Pieces are numbered with the horizontal ones first. */
static Mentions list_equations(const struct cone *cone, const struct prism *prism)
{
	Mentions equations = {0};
	uint32_t number = 0;

	for (; number < prism->horizontal.count; number++) {
		const struct piece *piece = &prism->horizontal.at[number];
		APPEND(equations, (struct mention){piece->cell, piece->from, number});
		APPEND(equations, (struct mention){piece->cell, piece->to, number});
		FOR_FACES (entry, cone, piece->cell)
			if (piece->from == prism->bar.birth)
				APPEND(equations, (struct mention){cone_face(cone, entry), piece->from, number});
	}
	for (size_t i = 0; i < prism->vertical.count; i++, number++)
		FOR_FACES (entry, cone, prism->vertical.at[i].cell)
			APPEND(equations, (struct mention){cone_face(cone, entry), prism->vertical.at[i].from, number});
	SORT(equations, by_equation);
	return equations;
}

static bool holds_an_end(const struct cone *cone, const struct bar *bar, const struct piece *piece)
{
	return (piece->from == bar->birth && piece->cell == cone->cell_at.at[bar->birth]) ||
	       (piece->to == bar->death && bar->death != NEVER && piece->cell == cone->cell_at.at[bar->death]);
}

void drop_loose_parts(const struct coface_index *index, struct prism *prism)
{
	Pieces *const lists[] = {&prism->horizontal, &prism->vertical};
	/* One more member, after the pieces, stands for the bar's ends. */
	const uint32_t ends = narrow_index(lists[0]->count + lists[1]->count, "pieces in one bar");
	uint32_t *parents = NEW(uint32_t, (size_t)ends + 1);
	sets_separate(parents, (size_t)ends + 1);
	const Mentions equations = list_equations(index->cone, prism);
	for (size_t i = 1; i < equations.count; i++) {
		const struct mention *equation = &equations.at[i];
		if (by_equation(equation) == by_equation(equation - 1))
			sets_unite(parents, equation->piece, equation[-1].piece);
	}
	for (uint32_t list = 0, number = 0; list < 2; list++)
		for (size_t i = 0; i < lists[list]->count; i++, number++)
			if (holds_an_end(index->cone, &prism->bar, &lists[list]->at[i]))
				sets_unite(parents, number, ends);
	for (uint32_t list = 0, number = 0; list < 2; list++) {
		size_t kept = 0;
		for (size_t i = 0; i < lists[list]->count; i++, number++)
			if (sets_root(parents, number) == sets_root(parents, ends))
				lists[list]->at[kept++] = lists[list]->at[i];
		lists[list]->count = kept;
	}
	free(parents);
	free(equations.at);
}
