#include "filters/zzcube/cone_output.h"

#include "common/text/output.h"
#include "formats/streams/cone_records.h"
#include "formats/streams/cone_steps.h"

void cone_output_start(struct cone_output *out, int max_dim, struct chapters chapters)
{
	*out = (struct cone_output){.stream = chapters.stream, .cone.max_dim = max_dim};
	gate_open(&out->gate, chapters.piece, true);
	if (!out->stream)
		return;
	stream_write_head(&(struct header){.kind = STREAM_CONE, .max_dim = max_dim, .chapters = chapters}, NULL);
	output_flush_before_waiting();
}

void cone_output_set_time(struct cone_output *out, const struct decimal *time)
{
	struct decimal last;
	if (decimal_parse(text_span(&out->time), &last) && !decimal_compare(&last, time))
		return;
	out->idle = true;
	out->time.count = 0;
	put_decimal(&out->time, time);
	if (!out->stream) {
		clock_add(&out->cone.clock, (Step)out->steps + 1, text_span(&out->time), (struct place){0});
		return;
	}
	if (gate_reach(&out->gate, time))
		put_time_record(&output, COMING_STEPS, time);
	output_spill();
}

void cone_output_end_frame(struct cone_output *out)
{
	const struct decimal time = time_parse(text_span(&out->time), (struct place){0});
	out->until = out->idle && out->alive && out->gate.side == IN_PIECE ? decimal_copy(&out->until_text, &time)
									   : (struct decimal){0};
}

static void count_step(struct cone_output *out)
{
	out->idle = false;
	if (++out->steps > STEP_LIMIT && !out->stream)
		fail("the zigzag passes the limit of %u steps; --stream has none", STEP_LIMIT);
}

Text *cone_output_begin_cell(struct cone_output *out, Dim dim)
{
	count_step(out);
	out->dim = dim;
	out->faces = 0;
	if (!out->stream)
		return &out->cone.labels.text;
	out->cell = out->unused.count ? out->unused.at[--out->unused.count] : narrow_index(out->alive, "cells");
	text_commit(out->gate.text, emit_insertion(text_room(out->gate.text, (size_t)2 * NUMBER_ROOM), out->cell, dim));
	return out->gate.text;
}

void cone_output_add_face(struct cone_output *out, Cell face, bool negative)
{
	out->faces++;
	if (out->stream)
		text_commit(out->gate.text,
			    emit_face(text_room(out->gate.text, (size_t)2 * NUMBER_ROOM), face, negative));
	else
		cone_add_face(&out->cone, face, negative, 1);
}

Cell cone_output_end_cell(struct cone_output *out)
{
	out->alive++;
	if (!out->stream) {
		strings_end(&out->cone.labels);
		return cone_add_cell(&out->cone, (Step)out->steps, NEVER, out->dim, out->faces);
	}
	put_char(out->gate.text, '\n');
	gate_spill(&out->gate);
	return out->cell;
}

void cone_output_delete(struct cone_output *out, Cell cell)
{
	count_step(out);
	out->alive--;
	if (!out->stream) {
		out->cone.cells.at[cell].out = (Step)out->steps;
		return;
	}
	PUSH(out->unused, cell);
	text_commit(out->gate.text, emit_deletion(text_room(out->gate.text, (size_t)2 * NUMBER_ROOM), cell));
	put_char(out->gate.text, '\n');
	gate_spill(&out->gate);
}

int cone_output_finish(struct cone_output *out, unsigned threads)
{
	if (out->stream) {
		put_until_line(&output, &out->until);
		gate_close(&out->gate);
		report_count("steps", (size_t)out->steps);
	} else {
		clock_close(&out->cone.clock, (Step)out->steps);
		clock_extend(&out->cone.clock, &out->until);
		cone_write(&out->cone, threads);
	}
	cone_free(&out->cone);
	free(out->time.at);
	free(out->until_text.at);
	free(out->unused.at);
	return stream_finish();
}
