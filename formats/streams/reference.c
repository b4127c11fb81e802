#include "formats/streams/reference.h"

#include "formats/streams/cone_records.h"
#include "formats/streams/cone_steps.h"
#include "formats/streams/zigzag.h"

/* Returns, for each cell, the first one with its label. */
static Cell *find_firsts(struct reference *reference)
{
	const struct cone *cone = &reference->cone;
	Cell *firsts = NEW(Cell, cone->cells.count);
	for (Cell cell = 0; cell < cone->cells.count; cell++) /* apart, so that the probes' cache misses overlap */
		firsts[cell] = span_hash(cone_label(cone, cell));
	reference->table = hash_table_new(cone->cells.count);
	for (Cell cell = 0; cell < cone->cells.count; cell++) {
		const uint32_t hash = firsts[cell];
		firsts[cell] = strings_find(&cone->labels, &reference->table, cone_label(cone, cell), hash);
		if (firsts[cell] == NONE) {
			hash_table_insert(&reference->table, hash, cell);
			firsts[cell] = cell;
		}
	}
	return firsts;
}

void reference_index(struct reference *reference)
{
	const struct cone *cone = &reference->cone;
	const Cell count = (Cell)cone->cells.count;
	Cell *firsts = find_firsts(reference), *copies = reference->copies = NEW(Cell, count);
	uint32_t *starts = reference->starts = NEW(uint32_t, (size_t)count + 1);
	for (Cell cell = 0; cell < count; cell++)
		starts[firsts[cell]]++;
	for (Cell cell = 0; cell < count; cell++)
		starts[cell + 1] += starts[cell];
	for (Cell cell = count; cell--;)
		copies[--starts[firsts[cell]]] = cell;
	for (Cell first = 0; first < count; first++)
		for (uint32_t i = starts[first] + 1; i < starts[first + 1]; i++)
			if (cone->cells.at[copies[i - 1]].out > cone->cells.at[copies[i]].in)
				fail_at((struct place){reference->file, 0},
					"cells %u and %u are alive together with one label, %s",
					cone->cells.at[copies[i - 1]].in, cone->cells.at[copies[i]].in,
					SHOWN(cone_label(cone, first)));
	free(firsts);
}

struct reading {
	struct reference *reference;
	struct stream *stream;
	unsigned threads;
};

static void read_cells(void *context)
{
	const struct reading *reading = context;
	struct cone *cone = &reading->reference->cone;
	if (reading->reference->simplicial) {
		zigzag_read(reading->stream, cone, reading->threads);
		cone_index_steps(cone, reading->stream->lines.place);
	} else {
		cells_read(reading->stream, cone, (struct cell_reading){.labels = true});
	}
	stream_close(reading->stream);
}

static void keep_good_steps(struct cone *cone)
{
	Step taken = 0;
	for (Cell cell = 0; cell < cone->cells.count; cell++)
		taken += 1U + (cone->cells.at[cell].out <= (cone->cell_at.count ? cone->clock.steps : STEP_LIMIT));
	cone_steps_salvage(cone, taken);
	cone_index_steps(cone, (struct place){0});
}

void reference_read(struct reference *reference, const char *path, unsigned threads)
{
	struct stream *stream = stream_open(path, STREAM_ZIGZAG | STREAM_CONE);
	struct reading reading = {reference, stream, threads};
	*reference = (struct reference){.file = stream->lines.place.file,
					.simplicial = stream->header.kind == STREAM_ZIGZAG};
	if (!stream->header.chapters.stream)
		read_cells(&reading);
	else
		reference->cut_short = !report_attempt(read_cells, &reading);
	if (reference->cut_short)
		keep_good_steps(&reference->cone);
}

/* The local rules prove nothing unless the cells make a chain complex over the field. */
static void check_squares(const struct reference *reference, Field field)
{
	const struct cone *cone = &reference->cone;
	struct sum sum = sum_new(field, cone->cells.count);
	for (Cell cell = 0; cell < cone->cells.count; cell++) {
		FOR_FACES (entry, cone, cell)
			cone_add_boundary(cone, &sum, cone_face(cone, entry), cone_face_coef(cone, entry, field));
		if (sum_clear(&sum) != NONE)
			fail_at((struct place){reference->file, 0},
				"the boundary of the boundary of cell %u is not zero over Z/%u",
				cone->cells.at[cell].in, field);
	}
	sum_free(&sum);
}

void reference_match(const struct reference *reference, const struct apex_reader *reader)
{
	const struct clock *clock = &reference->cone.clock;
	if (!reference->simplicial)
		check_squares(reference, reader->header.field);
	if (reader->header.chapters.stream)
		return;
	if (clock->steps != reader->clock.steps)
		fail_at(reader->head, "the stream has %u steps, but %s has %u", reader->clock.steps, reference->file,
			clock->steps);
	if (!clock_equal(clock, &reader->clock))
		fail_at(reader->head, "the stream's times differ from those of %s", reference->file);
}

static Step whole_step(const struct apex_bar *bar, Step step)
{
	return (Step)apex_step(bar, step);
}

void reference_place_bar(const struct reference *reference, struct apex_bar *bar)
{
	const struct clock *clock = &reference->cone.clock;
	for (Step step = 1; step <= bar->steps.count; step++) {
		if (apex_step(bar, step) > clock->steps)
			fail_at(bar->place, "bar %llu reaches past the %u steps of %s",
				(unsigned long long)bar->timed.birth.step, clock->steps, reference->file);
		const struct decimal own = clock_time(&bar->own_clock, step),
				     time = clock_time(clock, whole_step(bar, step));
		if (decimal_compare(&own, &time))
			fail_at(bar->place, "the stream's times differ from those of %s", reference->file);
	}
	for (int vertical = 0; vertical < 2; vertical++) {
		const ApexRecords *records = vertical ? &bar->vertical : &bar->horizontal;
		for (size_t i = 0; i < records->count; i++) {
			records->at[i].from = whole_step(bar, records->at[i].from);
			records->at[i].to = whole_step(bar, records->at[i].to);
		}
	}
	bar->bar.birth = whole_step(bar, bar->bar.birth);
	bar->bar.death = whole_step(bar, bar->bar.death);
	bar->steps.count = 0;
	bar->clock = clock;
}

void reference_match_end(const struct reference *reference, const struct apex_reader *reader)
{
	if (reader->steps != reference->cone.clock.steps)
		fail_at(reader->head, "the stream has %llu steps, but %s has %u", (unsigned long long)reader->steps,
			reference->file, reference->cone.clock.steps);
}

void reference_free(struct reference *reference)
{
	cone_free(&reference->cone);
	free(reference->table.slots);
	free(reference->starts);
	free(reference->copies);
}

Cell reference_find(const struct reference *reference, struct span label, Step step)
{
	const struct cone *cone = &reference->cone;
	const Cell first = strings_find(&cone->labels, &reference->table, label, span_hash(label));
	if (first == NONE || cone->cells.at[first].in > step)
		return NONE;
	uint32_t low = reference->starts[first], high = reference->starts[first + 1] - 1;
	while (low < high) {
		const uint32_t middle = (low + high + 1) / 2;
		if (cone->cells.at[reference->copies[middle]].in <= step)
			low = middle;
		else
			high = middle - 1;
	}
	return reference->copies[low];
}
