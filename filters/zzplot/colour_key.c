#include "filters/zzplot/colour_key.h"

enum { STOPS = 4 };

struct colour_key key_of_counts(double most)
{
	static const double series[][MOST_CLASSES] = {{1, 2, 3, 4, 5, 6, 7, 8, 9, 10},
						      {1, 2, 3, 5, 10, 20, 50, 100, 200, 500},
						      {1, 2, 3, 10, 30, 100, 300, 1e3, 3e3, 1e4},
						      {1, 2, 3, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7}};
	const double *starts = series[(most > 10) + (most >= 1e3) + (most >= 3e4)];
	struct colour_key key = {.most = most};
	for (; key.count < MOST_CLASSES && starts[key.count] <= most; key.count++)
		key.starts[key.count] = starts[key.count];
	return key;
}

/* A length is a rounded difference, so it may fall just short of the start of its class. */
static bool reaches(double value, double start)
{
	return value >= start * (1 - 1e-9);
}

struct colour_key key_of_lengths(double most, bool dates)
{
	int decimals = 0;
	const double step = round_step(MAX(most / (MOST_CLASSES - 1), 1e-300), dates, &decimals);
	struct colour_key key = {.lengths = true, .dates = dates, .most = most};
	for (; key.count < MOST_CLASSES && reaches(most, step * (double)key.count); key.count++)
		key.starts[key.count] = step * (double)key.count;
	return key;
}

/* Both ramps only darken, so they keep their order in grey and for the colour-blind. */
unsigned key_colour(const struct colour_key *key, double value)
{
	static const unsigned ramps[2][STOPS] = {{0xe4e87a, 0x4fb98a, 0x2a6f9e, 0x23154f},
						 {0xfde3b0, 0xf59245, 0xc2334d, 0x40104f}};
	const unsigned parts = (unsigned)MAX(key->count, (size_t)2) - 1;
	unsigned rank = 0, colour = 0;
	while (rank + 1 < key->count && reaches(value, key->starts[rank + 1]))
		rank++;
	const unsigned stop = MIN(rank * (STOPS - 1) / parts, STOPS - 2U), past = rank * (STOPS - 1) - stop * parts;
	const unsigned *ends = ramps[key->lengths] + stop;
	for (unsigned shift = 0; shift < 24; shift += 8)
		colour |= ((ends[0] >> shift & 255) * (parts - past) + (ends[1] >> shift & 255) * past) / parts
			  << shift;
	return colour;
}

void put_length(double length, bool dates)
{
	static const double seconds[] = {1, 60, 3600, 86400};
	size_t unit = 0;
	while (dates && unit + 1 < COUNT_OF(seconds) && length >= seconds[unit + 1])
		unit++;
	SVG("%.6g%.*s", length / seconds[unit], dates, &"smhd"[unit]);
}

static void draw_swatch(unsigned colour, double x, double y, double width)
{
	SVG("<rect class=\"swatch\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"10\" fill=\"#%06x\" stroke=\"#999\" "
	    "stroke-width=\".5\"/>",
	    x, y, width, colour);
}

/* A length stands at the start of its swatch, and a count under the middle. */
void draw_key(const struct colour_key *key, double x, double y, double width)
{
	const double pitch = MIN(44, width / ((double)key->count + 1.5));
	draw_swatch(0xffffff, x, y, pitch);
	svg_text(x + pitch / 2, y + 22, "small", "middle", key->lengths ? "none" : "0");
	for (size_t i = 0; i < key->count; i++) {
		const double left = x + pitch * ((double)i + 1.5), start = key->starts[i];
		draw_swatch(key_colour(key, start), left, y, pitch);
		SVG("<text class=\"small\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">",
		    left + (key->lengths ? 0 : pitch / 2), y + 22);
		if (key->lengths)
			put_length(start, key->dates);
		else
			SVG("%.0f%s%s",
			    start / (start >= 1e6   ? 1e6
				     : start >= 1e3 ? 1e3
						    : 1),
			    start >= 1e6   ? "M"
			    : start >= 1e3 ? "k"
					   : "",
			    (i + 1 < key->count ? key->starts[i + 1] - 1 : key->most) > start ? "+" : "");
		SVG("</text>\n");
	}
}
