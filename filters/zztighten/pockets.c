#include "filters/zztighten/pockets.h"

#include <math.h>

struct pockets {
	const struct coface_index *index;
	Step step;
	Chain cycle, pocket, boundary;
	struct sum on_cycle, sum;
	uint32_t *flood_of; /* for each cube, the flood of this step that has reached it, from 1 */
	Indices reached;
};

bool has_pockets(const struct coface_index *index, const struct prism *prism)
{
	const struct cell *cell = prism->horizontal.count ? &index->cone->cells.at[prism->horizontal.at[0].cell] : NULL;
	return cell && cell->dim == 2 && cell[1].faces - cell->faces == 4;
}

struct pockets *pockets_new(const struct coface_index *index)
{
	const size_t count = index->cone->cells.count;
	struct pockets *pockets = NEW(struct pockets, 1);
	*pockets = (struct pockets){index, .on_cycle = sum_new(index->field, count),
				    .sum = sum_new(index->field, count), .flood_of = NEW(uint32_t, count)};
	return pockets;
}

void pockets_free(struct pockets *pockets)
{
	sum_free(&pockets->on_cycle);
	sum_free(&pockets->sum);
	free(pockets->cycle.at);
	free(pockets->pocket.at);
	free(pockets->boundary.at);
	free(pockets->flood_of);
	free(pockets->reached.at);
	free(pockets);
}

/* Adds a cube to the pocket, so that its boundary cancels this term of one of its faces. */
static void add_cube(struct pockets *pockets, Cell cube, struct term face, uint32_t flood)
{
	const struct cone *cone = pockets->index->cone;
	const Field field = pockets->index->field;
	pockets->flood_of[cube] = flood;
	PUSH(pockets->reached, cube);
	FOR_FACES (entry, cone, cube)
		if (cone_face(cone, entry) == face.index)
			PUSH(pockets->pocket,
			     (struct term){cube,
					   field_negate(field, field_multiply(field, face.coef,
									      cone_face_coef(cone, entry, field)))});
}

/* Spreads from the pocket's first cube. False if that is outside the cycle, which n squares show by leaving room for
 * more than (n/6)^1.5 cubes, or by leading to the cubes of an earlier flood. */
static bool spread(struct pockets *pockets, uint32_t flood)
{
	const struct cone *cone = pockets->index->cone;
	const Field field = pockets->index->field;
	const double side = (double)pockets->cycle.count / 6, most = side * sqrt(side);
	for (size_t next = 0; next < pockets->pocket.count; next++) {
		const struct term cube = pockets->pocket.at[next];
		if ((double)pockets->pocket.count > most)
			return false;
		FOR_FACES (entry, cone, cube.index) {
			const struct term face = {cone_face(cone, entry),
						  field_multiply(field, cube.coef, cone_face_coef(cone, entry, field))};
			if (sum_coef(&pockets->on_cycle, face.index))
				continue;
			FOR_COFACES (walk, pockets->index, face.index, pockets->step, pockets->step + 1, 0) {
				if (!pockets->flood_of[walk.coface])
					add_cube(pockets, walk.coface, face, flood);
				if (pockets->flood_of[walk.coface] != flood)
					return false;
			}
		}
	}
	return true;
}

static void try_pocket(struct pockets *pockets, struct pusher *pusher)
{
	for (size_t i = 0; i < pockets->pocket.count; i++)
		cone_add_boundary(pockets->index->cone, &pockets->sum, pockets->pocket.at[i].index,
				  pockets->pocket.at[i].coef);
	sum_drain(&pockets->sum, &pockets->boundary);
	pusher_try(pusher, &pockets->pocket, &pockets->boundary);
}

static void try_all_pockets(struct pockets *pockets, struct pusher *pusher)
{
	const Chain *cycle = &pockets->cycle;
	uint32_t floods = 0;
	for (size_t i = 0; i < cycle->count; i++)
		sum_add(&pockets->on_cycle, cycle->at[i].index, cycle->at[i].coef);
	for (size_t i = 0; i < cycle->count; i++)
		FOR_COFACES (walk, pockets->index, cycle->at[i].index, pockets->step, pockets->step + 1, 0) {
			if (pockets->flood_of[walk.coface])
				continue;
			pockets->pocket.count = 0;
			add_cube(pockets, walk.coface, cycle->at[i], ++floods);
			if (spread(pockets, floods))
				try_pocket(pockets, pusher);
		}
	sum_empty(&pockets->on_cycle);
	while (pockets->reached.count)
		pockets->flood_of[pockets->reached.at[--pockets->reached.count]] = 0;
}

/* Users see the complex at the end of each time, so those steps are tried. */
void push_across_pockets(struct pockets *pockets, struct pusher *pusher, const struct bar *bar)
{
	const struct cone *cone = pockets->index->cone;
	const Step end = finite_step(cone, bar->death);
	size_t work = 0;
	for (Step step = clock_settled(&cone->clock, bar->birth); step < end;) {
		pockets->step = step;
		pusher_slice(pusher, step, &pockets->cycle, &work);
		try_all_pockets(pockets, pusher);
		const Step next = pusher_slice(pusher, step, &pockets->cycle, &work);
		step = next < end ? clock_settled(&cone->clock, next) : end;
	}
}
