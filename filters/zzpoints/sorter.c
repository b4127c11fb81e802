#include "filters/zzpoints/sorter.h"

#include "common/base/sort.h"
#include "common/base/temporary.h"

enum { SPILL_SIZE = 1 << 20 };

/* A held frame is this record, the texts of its time and its box, and a length and a text for each id and position. */
struct record {
	struct decimal time;
	struct place place;
	uint32_t box_length, count, file;
	bool simulated;
};

struct sorter {
	struct stage stage;
	bool released, disordered;
	struct late_rows *late;
	Text held;
	struct temporary spill; /* the earlier records, while they are in order */
	Words blocks;		/* the sizes of its pieces */
	ARRAY(struct entry {
		struct decimal time;
		const char *record;
	}) entries;
	struct point_frame frame;
};

static void put_counted(Text *text, struct span span)
{
	const uint32_t length = (uint32_t)span.length;
	put_span(text, (struct span){(const char *)&length, sizeof length});
	put_span(text, span);
}

static struct span take_counted(const char **cursor)
{
	uint32_t length = 0;
	memcpy(&length, *cursor, sizeof length);
	*cursor += sizeof length + length;
	return (struct span){*cursor - length, length};
}

static void store(struct sorter *sorter, const struct point_frame *frame)
{
	struct record record;
	memset(&record, 0, sizeof record);
	record.time = frame->time;
	record.place = frame->place;
	record.box_length = (uint32_t)frame->box.length;
	record.count = (uint32_t)frame_count(frame);
	record.file = frame->file;
	record.simulated = frame->simulated;
	put_span(&sorter->held, (struct span){(const char *)&record, sizeof record});
	if (frame->time.text)
		put_span(&sorter->held, decimal_text(&frame->time));
	if (frame->box.length)
		put_span(&sorter->held, frame->box);
	for (size_t i = 0; i < frame_count(frame); i++) {
		put_counted(&sorter->held, strings_at(&frame->positions, i));
		put_counted(&sorter->held, strings_at(&frame->ids, i));
	}
}

/* Returns the start of the next record. */
static const char *load(struct point_frame *frame, const char *cursor)
{
	struct record record;
	memcpy(&record, cursor, sizeof record);
	cursor += sizeof record;
	frame->time = record.time;
	frame->time.text = record.time.text ? cursor : NULL;
	frame->box = (struct span){cursor + record.time.length, record.box_length};
	frame->place = record.place;
	frame->file = record.file;
	frame->simulated = record.simulated;
	cursor = frame->box.at + frame->box.length;
	frame_clear(frame);
	for (uint32_t i = 0; i < record.count; i++) {
		frame_put_typed(frame, take_counted(&cursor));
		frame_end_point(frame, take_counted(&cursor));
	}
	return cursor;
}

static _Noreturn void refuse_disorder(const struct late_rows *late, const struct point_frame *frame)
{
	Text times = {0};
	struct arena texts = {0};
	const struct decimal lateness = decimal_add(&texts, &late->latest.time, -1, &frame->time);
	put_decimal(&times, &late->latest.time);
	put_string(&times, " to ");
	put_decimal(&times, &frame->time);
	fail_at(frame->place, "the time runs back from %s; %s; --late %s or more allows for it in a stream",
		SHOWN(text_span(&times)),
		frame->simulated ? "--sort orders the frames by timestep, and --renumber keeps them in this order"
				 : "--sort reads all rows first, and orders them",
		SHOWN(decimal_text(&lateness)));
}

static void pass_due_frames(struct sorter *sorter, bool ended)
{
	struct span record;
	for (struct decimal time; late_take(sorter->late, ended, &time, &record, 1);) {
		load(&sorter->frame, record.at);
		stage_pass(&sorter->stage, &sorter->frame);
	}
}

static void pass_when_due(struct sorter *sorter, const struct point_frame *frame)
{
	if (!sorter->late->allowed.text) {
		stage_pass(&sorter->stage, frame);
		return;
	}
	sorter->held.count = 0;
	store(sorter, frame);
	late_hold(sorter->late, &frame->time, &(struct span){sorter->held.at, sorter->held.count}, 1);
	pass_due_frames(sorter, false);
}

static void take(struct stage *stage, const struct point_frame *frame)
{
	struct sorter *sorter = (struct sorter *)stage;
	const bool admitted = late_admit(sorter->late, &frame->time);
	sorter->frame.kind = frame->kind;
	if (sorter->released) {
		if (!admitted)
			refuse_disorder(sorter->late, frame);
		pass_when_due(sorter, frame);
		return;
	}
	sorter->disordered |= !admitted;
	store(sorter, frame);
	if (sorter->disordered || sorter->held.count < SPILL_SIZE)
		return;
	temporary_append(&sorter->spill, sorter->held.at, sorter->held.count);
	PUSH(sorter->blocks, sorter->held.count);
	sorter->held.count = 0;
}

/* Passes on the frames of a run of records, or lists them if they need sorting. */
static void replay(struct sorter *sorter, struct span records)
{
	for (const char *cursor = records.at; cursor < records.at + records.length;) {
		const char *const record = cursor;
		cursor = load(&sorter->frame, record);
		if (sorter->disordered)
			APPEND(sorter->entries, (struct entry){sorter->frame.time, record});
		else
			stage_pass(&sorter->stage, &sorter->frame);
	}
}

static int by_time(const void *context, uint32_t a, uint32_t b)
{
	const struct entry *entries = context;
	return decimal_compare(&entries[a].time, &entries[b].time);
}

static void pass_all(struct sorter *sorter)
{
	struct arena texts = {0};
	uint64_t offset = 0;
	sorter->released = true;
	for (size_t i = 0; i < sorter->blocks.count; offset += sorter->blocks.at[i++]) {
		const size_t size = (size_t)sorter->blocks.at[i];
		if (!sorter->disordered)
			arena_clear(&texts);
		char *block = arena_take(&texts, size);
		temporary_read(&sorter->spill, offset, block, size);
		replay(sorter, (struct span){block, size});
	}
	temporary_close(&sorter->spill);
	replay(sorter, text_span(&sorter->held));
	uint32_t *order =
		sorted_order(narrow_index(sorter->entries.count, "rows to sort"), by_time, sorter->entries.at);
	for (size_t i = 0; i < sorter->entries.count; i++) {
		load(&sorter->frame, sorter->entries.at[order[i]].record);
		stage_pass(&sorter->stage, &sorter->frame);
	}
	free(order);
	arena_free(&texts);
}

void sorter_release(struct stage *stage)
{
	struct sorter *sorter = (struct sorter *)stage;
	if (!sorter->released && !sorter->disordered)
		pass_all(sorter);
}

bool sorter_holds(const struct stage *stage)
{
	return !((const struct sorter *)stage)->released;
}

static void finish(struct stage *stage)
{
	struct sorter *sorter = (struct sorter *)stage;
	if (!sorter->released)
		pass_all(sorter);
	pass_due_frames(sorter, true);
	free(sorter->held.at);
	free(sorter->blocks.at);
	free(sorter->entries.at);
	frame_free(&sorter->frame);
}

struct stage *sorter_new(struct late_rows *late, struct stage *next)
{
	struct sorter *sorter = stage_new(sizeof *sorter, (struct stage){take, finish, next});
	sorter->late = late;
	return &sorter->stage;
}
