/* Which pixels of a run of pictures are the foreground. */
#ifndef ARRAYS_FOREGROUND_H
#define ARRAYS_FOREGROUND_H

#include "common/command/options.h"
#include "formats/arrays/pictures.h"

/* In the refusal of an array that needs a threshold. zigzag(1) knows it by these words, and then suggests one. */
#define MASK_RULE "the array is not a mask of 0 and one other value"

/* A zeroed one has the defaults: black in a bitmap, from half of white in a grey image, and in an array all that is
 * not 0, if it has just one other value. */
struct foreground {
	const char *option;	    /* "--threshold" or "--between", if one was given */
	struct decimal least, most; /* that it takes; only --between gives the second a text */
	bool invert;

	Reals row;	   /* of an array, the values of the last one that was masked */
	double mask_value; /* the value beside 0 in arrays without a threshold, once it is met */
	bool missing;	   /* a NaN has been met */
};

/* --threshold, --between and --invert. */
struct option foreground_options(struct foreground *rule);

/* Writes a byte for each pixel, row by row: 1 for foreground and 0 for background. NaN is always background. */
void foreground_mask(struct foreground *rule, const struct picture *picture, uint8_t *mask);

/* The same for one exact value. An option must have been given. */
bool foreground_takes(const struct foreground *rule, const struct decimal *value);

/* Says once that a NaN has been met. */
void foreground_note_missing(struct foreground *rule, struct place place);
void foreground_free(struct foreground *rule);

#endif
