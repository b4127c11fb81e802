#include "filters/zzplot/outline.h"

enum heading { UP, RIGHT, DOWN, LEFT, HEADINGS };

struct tracer {
	const struct regions *regions;
	int width, height;
	bool *passed; /* for each pixel, whether an outline has run along its left side */
};

/* Whether the pixel that lies ahead of a corner, on the right hand, is in the region. */
static bool is_ahead(const struct tracer *tracer, uint32_t region, int x, int y, unsigned heading)
{
	x -= heading == DOWN || heading == LEFT;
	y -= heading == UP || heading == LEFT;
	return x >= 0 && y >= 0 && x < tracer->width && y < tracer->height &&
	       regions_at(tracer->regions, (uint32_t)x, (uint32_t)y) == region;
}

/* Goes up from a corner, and round with the region on the right hand until it is back. */
static void trace_loop(const struct tracer *tracer, uint32_t region, int start_x, int start_y, struct outline *outline)
{
	int x = start_x, y = start_y;
	unsigned heading = UP, length = 0;
	put_format(&outline->path, "M%d %d", x, y);
	do {
		x += (heading == RIGHT) - (heading == LEFT);
		y += (heading == DOWN) - (heading == UP);
		length++;
		if (heading == UP)
			tracer->passed[(size_t)y * (size_t)tracer->width + (size_t)x] = true;
		const unsigned to_left = (heading + HEADINGS - 1) % HEADINGS;
		const unsigned next = !is_ahead(tracer, region, x, y, heading)	? (heading + 1) % HEADINGS
				      : is_ahead(tracer, region, x, y, to_left) ? to_left
										: heading;
		if (next == heading)
			continue;
		put_string(&outline->path, (const char *const[]){"v-", "h", "v", "h-"}[heading]);
		put_number(&outline->path, length);
		outline->low = (struct point){MIN(outline->low.x, (double)x), MIN(outline->low.y, (double)y)};
		outline->high = (struct point){MAX(outline->high.x, (double)x), MAX(outline->high.y, (double)y)};
		heading = next;
		length = 0;
	} while (x != start_x || y != start_y || heading != UP);
	put_char(&outline->path, 'z');
}

void trace_outlines(const struct regions *regions, uint32_t width, uint32_t height, struct outline *const *outlines)
{
	const struct tracer tracer = {regions, (int)width, (int)height, NEW(bool, (size_t)width *height)};
	for (uint32_t row = 0; row < regions->runs.height; row++)
		for (uint32_t run = regions->runs.rows.at[row]; run < regions->runs.rows.at[row + 1]; run++) {
			const uint32_t region = regions->of_run.at[run];
			const struct pixel_run pixels = regions_run_pixels(regions, row, run);
			if (outlines[region] && pixels.left < pixels.right &&
			    !tracer.passed[(size_t)pixels.y * width + pixels.left] &&
			    !is_ahead(&tracer, region, (int)pixels.left, (int)pixels.y, DOWN))
				trace_loop(&tracer, region, (int)pixels.left, (int)pixels.y + 1, outlines[region]);
		}
	free(tracer.passed);
}
