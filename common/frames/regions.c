#include "common/frames/regions.h"

#include "common/base/union_find.h"

/* Joins the runs of a row to those of the same colour above. Corners connect the foreground, or else the background. */
static void join_rows(const struct runs *runs, uint32_t y, bool foreground_corners, uint32_t *parents)
{
	for (uint32_t above = runs->rows.at[y - 1], below = runs->rows.at[y];;) {
		const uint32_t above_end = runs->ends.at[above], below_end = runs->ends.at[below];
		const bool foreground = run_is_foreground(runs, y, below);
		const bool same = run_is_foreground(runs, y - 1, above) == foreground;
		if (same)
			sets_unite(parents, above, below);
		if (MIN(above_end, below_end) == runs->width)
			return;
		if (!same && above_end == below_end)
			sets_unite(parents, above + (foreground == foreground_corners),
				   below + (foreground != foreground_corners));
		above += above_end <= below_end;
		below += below_end <= above_end;
	}
}

/* Run 0 is background at the border. */
static void join_to_outside(const struct runs *runs, uint32_t y, uint32_t *parents)
{
	const uint32_t first = runs->rows.at[y], last = runs->rows.at[y + 1] - 1;
	sets_unite(parents, 0, last);
	for (uint32_t run = first; run < (y == 0 || y == runs->height - 1 ? last : first + 1); run += 2)
		sets_unite(parents, 0, run);
}

static void label_runs(struct regions *regions, int connectivity)
{
	const struct runs *runs = &regions->runs;
	const uint32_t scale = regions->refined ? 2 : 1;
	RESIZE(regions->of_run, runs->ends.count);
	uint32_t *const numbers = regions->of_run.at; /* at first, the parents */
	sets_separate(numbers, runs->ends.count);
	for (uint32_t y = 0; y < runs->height; y++) {
		join_to_outside(runs, y, numbers);
		if (y)
			join_rows(runs, y, connectivity == 8, numbers);
	}
	/* A parent comes before its child, so it has its number by then. */
	regions->list.count = 0;
	for (uint32_t y = 0; y < runs->height; y++)
		for (uint32_t run = runs->rows.at[y]; run < runs->rows.at[y + 1]; run++) {
			if (numbers[run] != run) {
				numbers[run] = numbers[numbers[run]];
				continue;
			}
			numbers[run] = (uint32_t)regions->list.count;
			APPEND(regions->list, (struct region){!run_is_foreground(runs, y, run),
							      run_start(runs, y, run) / scale, y / scale});
		}
}

void regions_of_mask(struct regions *regions, const uint8_t *mask, uint32_t width, uint32_t height, int connectivity)
{
	regions->refined = false;
	runs_from_mask(&regions->runs, mask, width, height);
	label_runs(regions, connectivity);
}

void regions_of_join(struct regions *regions, const struct regions *a, const struct regions *b, bool intersect,
		     int connectivity)
{
	struct runs fine_a = {0}, fine_b = {0};
	regions->refined = intersect && connectivity == 8;
	if (regions->refined) {
		runs_refine(&fine_a, &a->runs);
		runs_refine(&fine_b, &b->runs);
		runs_combine(&regions->runs, &fine_a, &fine_b, true);
		runs_free(&fine_a);
		runs_free(&fine_b);
	} else {
		runs_combine(&regions->runs, &a->runs, &b->runs, intersect);
	}
	label_runs(regions, connectivity);
}

uint32_t regions_at(const struct regions *regions, uint32_t x, uint32_t y)
{
	return regions->of_run.at[regions->refined ? runs_find(&regions->runs, 2 * x + 1, 2 * y + 1)
						   : runs_find(&regions->runs, x, y)];
}

uint32_t regions_containing(const struct regions *regions, const struct region *region)
{
	if (region->hole)
		return regions_at(regions, region->x, region->y);
	/* Of a refined object only a corner is known. The foreground pixels round a corner are all of one object. */
	for (uint32_t i = 0; i < 4; i++) {
		const uint32_t x = region->x - i % 2, y = region->y - i / 2; /* before 0 they wrap round */
		const uint32_t number =
			x < regions->runs.width && y < regions->runs.height ? regions_at(regions, x, y) : OUTSIDE;
		if (!regions->list.at[number].hole)
			return number;
	}
	return OUTSIDE;
}

void regions_free(struct regions *regions)
{
	runs_free(&regions->runs);
	free(regions->of_run.at);
	free(regions->list.at);
}

struct pixel_run regions_run_pixels(const struct regions *regions, uint32_t row, uint32_t run)
{
	const uint32_t start = run_start(&regions->runs, row, run), end = regions->runs.ends.at[run];
	if (!regions->refined)
		return (struct pixel_run){start, end, row};
	return (struct pixel_run){start / 2, row % 2 ? end / 2 : start / 2, row / 2};
}

void put_picture_time(Text *text, uint64_t picture)
{
	put_long_number(text, picture / 2);
	if (picture % 2)
		put_string(text, ".5");
}

void put_region_label(Text *text, const struct region *region, uint64_t picture)
{
	put_string(text, region->hole ? "hole_" : "object_");
	put_picture_time(text, picture);
	put_char(text, '_');
	put_number(text, region->x);
	put_char(text, '_');
	put_number(text, region->y);
}

bool region_label_parse(struct span label, struct region *region, uint64_t *picture)
{
	const struct span kind = span_cut(&label, '_');
	struct span time = span_cut(&label, '_');
	const struct span whole = span_cut(&time, '.'), column = span_cut(&label, '_');
	const bool hole = span_equal(kind, span_of("hole")), join = span_equal(time, span_of("5"));
	uint64_t frame = 0, x = 0, y = 0;
	if ((!hole && !span_equal(kind, span_of("object"))) || (time.length && !join) ||
	    !span_to_count(whole, LONG_STEP_LIMIT, &frame) || !span_to_count(column, INT32_MAX, &x) ||
	    !span_to_count(label, INT32_MAX, &y))
		return false;
	*region = (struct region){hole, (uint32_t)x, (uint32_t)y};
	*picture = 2 * frame + join;
	return true;
}
