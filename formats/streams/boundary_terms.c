#include "formats/streams/boundary_terms.h"

void check_square(const struct cone *cone, Cell cell, uint32_t name, Field field, struct place place)
{
	Chain terms = {0};
	FOR_FACES (outer, cone, cell)
		FOR_FACES (inner, cone, cone_face(cone, outer))
			PUSH(terms, (struct term){cone_face(cone, inner),
						  field_multiply(field, cone_face_coef(cone, outer, field),
								 cone_face_coef(cone, inner, field))});
	chain_normalize(&terms, field);
	if (terms.count)
		fail_at(place, "the boundary of the boundary of cell %u is not zero over Z/%u%s", name, field,
			field == 2 ? "" : "; boundaries without signs need --field 2");
	free(terms.at);
}
