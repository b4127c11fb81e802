#include "common/topology/prism.h"

void pieces_merge(Pieces *pieces, Field field)
{
	size_t kept = 0;
	for (size_t i = 0; i < pieces->count;) {
		struct piece sum = pieces->at[i++];
		for (; i < pieces->count && pieces->at[i].cell == sum.cell && pieces->at[i].from == sum.from; i++)
			sum.coef = field_add(field, sum.coef, pieces->at[i].coef);
		pieces->at[kept] = sum;
		kept += sum.coef != 0;
	}
	pieces->count = kept;
}

void prism_free(struct prism *prism)
{
	free(prism->horizontal.at);
	free(prism->vertical.at);
	free(prism->scratch.at);
}
