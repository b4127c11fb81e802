#include "filters/zzpoints/series.h"

struct sample_slot {
	struct kept_time time;
	Text position; /* empty if the sample is missing */
};

struct series {
	struct stage stage;
	struct embedding embedding;
	uint64_t kept;			/* the samples that a point or a window needs */
	ARRAY(struct sample_slot) ring; /* sample i is at i % kept */
	uint64_t count;			/* of the samples so far */
	Text id;
	struct point_frame frame;
};

static struct sample_slot *sample_at(const struct series *series, uint64_t index)
{
	return &series->ring.at[index % series->kept];
}

/* A point that needs a missing sample is absent. */
static void add_point(struct series *series, uint64_t first)
{
	const uint64_t end = first + embedding_span(&series->embedding), lag = MAX(series->embedding.lag, 1U);
	for (uint64_t i = first; i < end; i += lag)
		if (!sample_at(series, i)->position.count)
			return;
	for (uint64_t i = first; i < end; i += lag)
		frame_put_typed(&series->frame, text_span(&sample_at(series, i)->position));
	frame_end_numbered_point(&series->frame, first);
}

static void end_series(struct series *series)
{
	const struct place file = {series->frame.place.file, 0};
	if (series->count < series->kept)
		fail_at(file, "%s needs %llu samples, and the series has %llu; a sample is a row",
			series->embedding.window ? "--window" : "--delay", (unsigned long long)series->kept,
			(unsigned long long)series->count);
	const uint64_t left = series->embedding.window ? (series->count - series->kept) % series->embedding.hop : 0;
	if (left)
		report_note(file, "leaving out the last %llu of %llu samples, which fill no window",
			    (unsigned long long)left, (unsigned long long)series->count);
	series->count = 0;
}

static void check_one_track(struct series *series, const struct point_frame *frame)
{
	for (size_t i = 0; i < frame_count(frame); i++) {
		const struct span id = strings_at(&frame->ids, i);
		if (!series->id.count)
			put_span(&series->id, id);
		if (!span_equal(id, text_span(&series->id)))
			fail_at(frame->place,
				"a series is one track, and this input has both %s and %s: choose with --only",
				SHOWN(text_span(&series->id)), SHOWN(id));
	}
}

static void store(struct series *series, const struct point_frame *frame)
{
	if (series->count && !decimal_compare(&frame->time, &sample_at(series, series->count - 1)->time.time))
		fail_at(frame->place, "this sample has the time of the one before");
	if (series->ring.count < MIN(series->count + 1, series->kept))
		APPEND(series->ring, (struct sample_slot){0});
	struct sample_slot *sample = sample_at(series, series->count++);
	time_keep(&sample->time, &frame->time);
	sample->position.count = 0;
	if (frame_count(frame))
		put_span(&sample->position, strings_at(&frame->positions, 0));
}

/* Passes on what the last sample completes. */
static void pass_points(struct series *series)
{
	const struct embedding *embedding = &series->embedding;
	const uint64_t first = series->count - series->kept;
	if (series->count < series->kept || (embedding->window && first % embedding->hop))
		return;
	frame_clear(&series->frame);
	series->frame.time = embedding->window ? sample_at(series, first)->time.time : decimal_of(series->frame.file);
	for (uint64_t i = first; i + embedding_span(embedding) <= series->count; i++)
		add_point(series, i);
	stage_pass(&series->stage, &series->frame);
}

static void take(struct stage *stage, const struct point_frame *frame)
{
	struct series *series = (struct series *)stage;
	const struct embedding *embedding = &series->embedding;
	if (!embedding->window && frame->file != series->frame.file) {
		end_series(series);
		series->id.count = 0;
	}
	if (frame->box.length)
		fail_at(frame->place, "a series has no periodic box");
	check_one_track(series, frame);
	const uint64_t dims = (uint64_t)frame->kind.dims * MAX(embedding->delays, 1U);
	if (dims > POINT_DIMS_LIMIT)
		fail_at(frame->place, "the points would have more than the limit of %d coordinates", POINT_DIMS_LIMIT);
	series->frame.kind =
		(struct frame_kind){.dims = (size_t)dims, .anonymous = embedding->window || embedding->several_files};
	series->frame.place = frame->place;
	series->frame.file = frame->file;
	store(series, frame);
	pass_points(series);
}

static void finish(struct stage *stage)
{
	struct series *series = (struct series *)stage;
	end_series(series);
	for (size_t i = 0; i < series->ring.count; i++) {
		free(series->ring.at[i].time.text.at);
		free(series->ring.at[i].position.at);
	}
	free(series->ring.at);
	free(series->id.at);
	frame_free(&series->frame);
}

struct stage *series_new(struct embedding embedding, struct stage *next)
{
	struct series *series = stage_new(sizeof *series, (struct stage){take, finish, next});
	series->embedding = embedding;
	series->kept = embedding.window ? embedding.window : embedding_span(&embedding);
	return &series->stage;
}
