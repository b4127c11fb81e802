#include "filters/zzslice/tube.h"

static uint64_t by_label_and_step(const void *item)
{
	const struct tube_cell *cell = item;
	return pack(cell->term.index, cell->extent.from);
}

static uint64_t by_start(const void *item)
{
	const struct tube_cell *cell = item;
	return cell->extent.from;
}

/* The step that stands for this one in the tube. */
static Step place_of(const struct tube *tube, Step step)
{
	return step <= tube->start ? tube->start : tube->by_step ? step : clock_settled(tube->clock, step);
}

/* At the step, the record's terms are added, or else taken away. */
static void add_events(struct tube *tube, const struct slicer *slicer, const struct apex_record *record, Step step,
		       bool adds, Field field)
{
	for (uint32_t i = record->first; i < record->end; i++) {
		const Coef coef = slicer->source.terms.at[i].coef;
		APPEND(tube->events, (struct tube_cell){{slicer->ranks.at[i], adds ? coef : field_negate(field, coef)},
							{step, step}});
	}
}

/* Adds up the events of each cell and step, and drops those that come to zero. */
static void combine_events(TubeCells *events, Field field)
{
	size_t kept = 0;
	SORT(*events, by_label_and_step);
	for (size_t i = 0; i < events->count;) {
		struct tube_cell sum = events->at[i];
		while (++i < events->count && by_label_and_step(&events->at[i]) == by_label_and_step(&sum))
			sum.term.coef = field_add(field, sum.term.coef, events->at[i].term.coef);
		if (sum.term.coef)
			events->at[kept++] = sum;
	}
	events->count = kept;
}

static void cut_vertical(struct tube *tube, const struct slicer *slicer, Step last, Field field)
{
	const ApexRecords *records = &slicer->source.vertical;
	tube->events.count = 0;
	for (size_t i = 0; i < records->count; i++)
		if (records->at[i].from > tube->start && records->at[i].from <= last)
			add_events(tube, slicer, &records->at[i], place_of(tube, records->at[i].from), true, field);
	combine_events(&tube->events, field);
	SWAP(TubeCells, tube->cells, tube->events);
}

/* A cell gets a term for each longest run of time in which its coefficient is constant. */
static void cut_horizontal(struct tube *tube, const struct slicer *slicer, Step last, Field field)
{
	const ApexRecords *records = &slicer->source.horizontal;
	const struct space_end *end = &tube->space->end;
	const struct moment latest = clock_moment(tube->clock, last > tube->start ? last : NEVER);
	const bool ends_at_last = !tube->by_step && !end->infinite && latest.step != LONG_NEVER &&
				  !decimal_compare(&latest.time, &end->time);
	tube->events.count = 0;
	for (size_t i = 0; i < records->count; i++) {
		const struct apex_record *record = &records->at[i];
		if (record->from > last || record->to <= tube->start)
			continue;
		add_events(tube, slicer, record, place_of(tube, record->from), true, field);
		add_events(tube, slicer, record,
			   record->to <= last ? place_of(tube, record->to)
			   : ends_at_last     ? last
					      : NEVER,
			   false, field);
	}
	combine_events(&tube->events, field);
	Coef coef = 0; /* is zero again after each cell's last event */
	for (size_t i = 0; i + 1 < tube->events.count; i++) {
		const struct tube_cell *event = &tube->events.at[i];
		coef = field_add(field, coef, event->term.coef);
		if (coef)
			APPEND(tube->cells, (struct tube_cell){{event->term.index, coef},
							       {event->extent.from, event[1].extent.from}});
	}
}

void tube_cut(struct tube *tube, struct slicer *slicer, Field field)
{
	const struct history_space *space = tube->space;
	tube->clock = apex_clock(&slicer->source);
	tube->start = space->start.infinite ? 0 : clock_step_at(tube->clock, &space->start.time);
	const Step last = space->end.infinite ? tube->clock->steps : clock_step_at(tube->clock, &space->end.time);
	slicer_prepare_tube(slicer, tube->start, last);
	cut_vertical(tube, slicer, last, field);
	cut_horizontal(tube, slicer, last, field);
	SORT(tube->cells, by_start);
	tube->chain.count = 0;
	for (size_t i = 0; i < tube->cells.count; i++)
		PUSH(tube->chain, tube->cells.at[i].term);
}

struct moment tube_moment(const struct tube *tube, Step step)
{
	if (step == tube->start)
		return (struct moment){0, tube->space->start.time};
	if (step == NEVER && !tube->space->end.infinite)
		return (struct moment){0, tube->space->end.time};
	return clock_moment(tube->clock, step);
}

void tube_free(struct tube *tube)
{
	free(tube->chain.at);
	free(tube->cells.at);
	free(tube->events.at);
}
