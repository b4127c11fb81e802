#include "common/topology/lift_cycle.h"

/* Lists each change of a face's coefficient, by face and then by step. */
static void list_changes(struct prism *prism, const struct cone *cone, Field field, const Chain *initial)
{
	KeyedList *changes = &prism->scratch;
	changes->count = 0;
	for (size_t i = 0; i < initial->count; i++)
		PUSH(*changes, (struct keyed){pack(initial->at[i].index, prism->bar.birth), 0, initial->at[i].coef});
	for (size_t i = 0; i < prism->vertical.count; i++) {
		const struct piece *piece = &prism->vertical.at[i];
		FOR_FACES (entry, cone, piece->cell)
			PUSH(*changes,
			     (struct keyed){pack(cone_face(cone, entry), piece->from), 0,
					    field_multiply(field, piece->coef, cone_face_coef(cone, entry, field))});
	}
	sort_keyed(changes->at, changes->count);
}

void prism_lift(struct prism *prism, const struct cone *cone, Field field, const Chain *initial)
{
	list_changes(prism, cone, field, initial);
	const struct keyed *changes = prism->scratch.at;
	const size_t count = merge_keyed(prism->scratch.at, prism->scratch.count, field);
	prism->horizontal.count = 0;
	Coef coef = 0; /* of the face so far; if not zero, the last piece is the face's and is open */
	for (size_t i = 0; i < count; i++) {
		const Cell face = high_half(changes[i].key);
		const Step step = low_half(changes[i].key);
		if (i && high_half(changes[i - 1].key) != face)
			coef = 0;
		if (step >= prism->bar.death)
			continue;
		if (coef)
			LAST(prism->horizontal).to = step;
		coef = field_add(field, coef, changes[i].value);
		if (coef)
			PUSH(prism->horizontal, (struct piece){step, prism->bar.death, face, coef});
	}
}

void prism_free(struct prism *prism)
{
	free(prism->horizontal.at);
	free(prism->vertical.at);
	free(prism->scratch.at);
}
