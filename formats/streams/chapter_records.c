#include "formats/streams/chapter_records.h"

static ALWAYS_INLINE void take_moment(struct stream *stream, LongStep least, bool inf, const char *wanted,
				      struct moment *moment)
{
	struct span rest = stream->rest;
	uint64_t step = 0;
	if (!USUALLY(take_long_digits(&rest, &step) && step >= least)) {
		if (stream->rest.length && is_digit(*stream->rest.at))
			stream_refuse_field(stream, stream->rest.at, wanted);
		*moment = (struct moment){.step = stream_take_long_step(stream, LONG_NEVER, inf, wanted)};
		return;
	}
	*moment = (struct moment){step, decimal_of((int64_t)step)};
	if (!take_field_end(&rest)) {
		if (!span_accept(&rest, '@'))
			stream_refuse_field(stream, stream->rest.at, wanted);
		moment->time = time_parse(take_field(&rest), stream->lines.place);
	}
	stream->rest = rest;
}

void stream_take_moment(struct stream *stream, LongStep least, bool inf, const char *wanted, struct moment *moment)
{
	take_moment(stream, least, inf, wanted, moment);
}

static ALWAYS_INLINE void take_kind(struct stream *stream, struct timed_bar *bar)
{
	bar->dim = stream_take_dim(stream);
	struct span rest = stream->rest;
	const struct span type = {rest.at, MIN(rest.length, (size_t)2)};
	span_skip(&rest, type.length);
	bar->type = (uint8_t)bar_type_parse(type);
	if (bar->type == BAR_TYPES || !take_field_end(&rest))
		stream_refuse_field(stream, type.at, "the type cc, co, oc or oo");
	stream->rest = rest;
	if (never_dies(bar) && (bar->type == BAR_CO || bar->type == BAR_OO))
		STREAM_FAIL(stream, "bar %llu: wrong type %s: a death at step inf is closed",
			    (unsigned long long)bar->birth.step, bar_type_name(bar->type));
}

void stream_take_kind(struct stream *stream, struct timed_bar *bar)
{
	take_kind(stream, bar);
}

void sequence_add_bar(struct bar_sequence *sequence, const struct timed_bar *bar, struct place place)
{
	const unsigned long long name = bar->birth.step;
	const bool timed = bar->birth.time.text;
	if (never_dies(bar) ? !sequence->ended : sequence->ended)
		fail_at(place, "bar %llu: the n record comes after the bars that die, and before those that never do",
			name);
	if (never_dies(bar) && sequence->death == LONG_NEVER ? bar->birth.step <= sequence->birth
							     : bar->death.step <= sequence->death)
		fail_at(place, "bar %llu is out of order, or there twice: bars come by death, and then by birth", name);
	if (never_dies(bar) && bar->birth.step > sequence->end.step)
		fail_at(place, "bar %llu is born after the last step", name);
	if (((sequence->birth || sequence->ended) && timed != sequence->timed) ||
	    (!never_dies(bar) && timed != (bar->death.time.text != NULL)))
		fail_at(place, "bar %llu: some steps have times, and some do not", name);
	if (timed && !never_dies(bar) && decimal_compare(&bar->death.time, &bar->birth.time) < 0)
		fail_at(place, "bar %llu: time runs back", name);
	sequence->birth = bar->birth.step;
	sequence->death = bar->death.step;
	sequence->latest = MAX(sequence->latest, never_dies(bar) ? 0 : bar->death.step);
	sequence->timed = timed;
}

void sequence_read_end(struct bar_sequence *sequence, struct stream *stream, struct selection *selection)
{
	if (sequence->ended)
		stream_refuse_record(stream, "a bar that never dies");
	take_moment(stream, sequence->latest, false, "the last step, with no bar past it", &sequence->end);
	stream_expect_no_more(stream);
	if (sequence->birth && sequence->timed != (sequence->end.time.text != NULL))
		STREAM_FAIL(stream, "some steps have times, and some do not");
	sequence->end.time = decimal_keep(&option_arena, sequence->end.time);
	sequence->timed = sequence->end.time.text;
	sequence->ended = true;
	sequence->until = stream_until(stream, &sequence->end.time);
	selection_set_end(selection, sequence->until.text ? &sequence->until : &sequence->end.time);
}

void put_end_records(Text *text, const struct moment *end, const struct decimal *until)
{
	put_until_line(text, until);
	text_commit(text, emit_moment(emit_span(text_room(text, MOMENT_ROOM), span_of("n ")), end));
	put_char(text, '\n');
}

void sequence_finish(const struct bar_sequence *sequence, const struct stream *stream)
{
	if (!sequence->ended)
		STREAM_FAIL(stream, "the stream lacks its n record, which gives the last step");
}

void put_bar_head(Text *text, char tag, const struct timed_bar *bar)
{
	char *cursor = text_room(text, (size_t)3 * MOMENT_ROOM);
	*cursor++ = tag;
	*cursor++ = ' ';
	cursor = emit_moment(cursor, &bar->birth);
	*cursor++ = ' ';
	cursor = emit_moment(cursor, &bar->death);
	*cursor++ = ' ';
	cursor = emit_dim(cursor, bar->dim);
	*cursor++ = ' ';
	text_commit(text, emit_span(cursor, (struct span){bar_type_name(bar->type), 2}));
}

void stream_take_bar_ends(struct stream *stream, struct timed_bar *bar)
{
	take_moment(stream, 1, false, "BIRTH, a step of the zigzag", &bar->birth);
	take_moment(stream, bar->birth.step + 1, true, "DEATH, a step after BIRTH, or inf", &bar->death);
	take_kind(stream, bar);
}

void stream_take_bar_head(struct stream *stream, struct bar_sequence *sequence, struct timed_bar *bar)
{
	stream_take_bar_ends(stream, bar);
	sequence_add_bar(sequence, bar, stream->lines.place);
}
