#include "filters/zzimport/lists.h"

#include "common/time/clock.h"

void lists_add_simplex(struct lists *lists, struct list_entry *entry, struct place place)
{
	if (!entry->simplex.size)
		fail_at(place, "the list names no vertex");
	entry->id = simplex_table_add(&lists->table, &entry->simplex);
	if (entry->id < lists->lines.count)
		fail_at(place, "%s has a list already, on line %zu",
			simplex_table_label(&lists->table, &entry->simplex), lists->lines.at[entry->id]);
	APPEND(lists->lines, place.line);
	entry->count = 0;
	entry->stays = false;
}

void lists_add_time(struct lists *lists, struct list_entry *entry, struct span text, struct place place)
{
	if (!entry->stays && entry->count % 2 && (span_is(text, "inf") || span_is(text, "infinity"))) {
		entry->stays = true;
		return;
	}
	const struct decimal time = time_parse(text, place);
	if (entry->stays ||
	    (entry->count++ && decimal_compare(&time, &lists->timeline.times.at[lists->timeline.times.count - 1]) < 0))
		fail_at(place, "the times of %s run back, to %s", simplex_table_label(&lists->table, &entry->simplex),
			SHOWN(text));
	APPEND(lists->events,
	       (struct list_event){timeline_add(&lists->timeline, time), entry->id, (uint32_t)entry->simplex.size});
}

void lists_free(struct lists *lists)
{
	simplex_table_free(&lists->table);
	free(lists->lines.at);
	timeline_free(&lists->timeline);
	free(lists->events.at);
}
