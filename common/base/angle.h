/* Sines and cosines that are the same on every machine, as the C library's last digits are not. */
#ifndef BASE_ANGLE_H
#define BASE_ANGLE_H

struct angle {
	double sine, cosine;
};

/* From -360 to 360 degrees. */
struct angle angle_of(double degrees);

#endif
