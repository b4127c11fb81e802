#include "formats/streams/apex_bar.h"

void apex_bar_free(struct apex_bar *bar)
{
	free(bar->horizontal.at);
	free(bar->vertical.at);
	free(bar->terms.at);
	free(bar->text.at);
	free(bar->steps.at);
	clock_free(&bar->own_clock);
}
