#include "common/topology/lift_cycle.h"

/* Lists each change of a face's coefficient, by face and then by step. */
static void list_changes(struct prism *prism, const struct cone *cone, Field field, const Chain *initial)
{
	Pieces *changes = &prism->scratch;
	changes->count = 0;
	for (size_t i = 0; i < initial->count; i++)
		APPEND(*changes, (struct piece){prism->bar.birth, 0, initial->at[i].index, initial->at[i].coef});
	for (size_t i = 0; i < prism->vertical.count; i++) {
		const struct piece *piece = &prism->vertical.at[i];
		FOR_FACES (entry, cone, piece->cell)
			APPEND(*changes,
			       (struct piece){piece->from, 0, cone_face(cone, entry),
					      field_multiply(field, piece->coef, cone_face_coef(cone, entry, field))});
	}
	SORT(*changes, piece_by_cell_and_step);
	pieces_merge(changes, field);
}

void lift_cycle(struct prism *prism, const struct cone *cone, Field field, const Chain *initial)
{
	list_changes(prism, cone, field, initial);
	const struct piece *changes = prism->scratch.at;
	const size_t count = prism->scratch.count;
	prism->horizontal.count = 0;
	Coef coef = 0; /* of the face so far; if not zero, the last piece is the face's and is open */
	for (size_t i = 0; i < count; i++) {
		const Cell face = changes[i].cell;
		const Step step = changes[i].from;
		if (i && changes[i - 1].cell != face)
			coef = 0;
		if (step >= prism->bar.death)
			continue;
		if (coef)
			prism->horizontal.at[prism->horizontal.count - 1].to = step;
		coef = field_add(field, coef, changes[i].coef);
		if (coef)
			APPEND(prism->horizontal, (struct piece){step, prism->bar.death, face, coef});
	}
}
