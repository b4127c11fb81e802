/* The values of a scan, and the refusal of a run that has no scale. */
#ifndef ZIGZAG_SCALES_H
#define ZIGZAG_SCALES_H

#include "filters/zigzag/front.h"

struct scales {
	struct given *option; /* whose value each run replaces; NULL unless the command is scan */
	ARRAY(const char *) values;
};

/* Refuses a list of values for another command. */
struct scales scales_list(const struct request *request);

/* `overview` is what the front end's --suggest printed, and may be empty. */
_Noreturn void refuse_without_scale(const struct front *front, struct span overview);

#endif
