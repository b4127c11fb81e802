#include "common/topology/pairing.h"

Bars pairing_bars(const struct cone *cone, const Step *deaths)
{
	Bars bars = {0};
	RESERVE(bars, cone->cells.count);
	for (Step birth = 1; birth <= cone->clock.steps; birth++) {
		if (birth + 64 <= cone->clock.steps)
			pairing_look_ahead(cone, deaths, birth + 32, birth + 64);
		if (deaths[birth])
			bars.at[bars.count++] = steps_bar(cone, birth, deaths[birth]);
	}
	return bars;
}
