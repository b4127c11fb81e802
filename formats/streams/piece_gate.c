#include "formats/streams/piece_gate.h"

#include "formats/streams/boundary_terms.h"

enum { LEAST_SWEPT = 1 << 12 };

void gate_open(struct piece_gate *gate, struct piece_span span, bool numbered)
{
	*gate = (struct piece_gate){.span = span, .numbered = numbered};
	gate->side = span.start.text ? BEFORE_PIECE : IN_PIECE;
	gate->text = span.start.text ? &gate->waiting : &output;
}

/* ---- before the piece ---- */

/* What an insertion shares with its deletion. */
static struct span key_of(const struct piece_gate *gate, struct span fields)
{
	return gate->numbered ? span_cut(&fields, ' ') : fields;
}

static void hold(struct strings *held, struct span fields)
{
	put_span(&held->text, fields);
	strings_end(held);
}

static bool is_undone(const struct piece_gate *gate, size_t index)
{
	return index < gate->undone.count && gate->undone.at[index];
}

static void forget_table(struct piece_gate *gate)
{
	free(gate->table.slots);
	gate->table = (struct hash_table){0};
	gate->undone.count = 0;
}

static void sweep_out_undone(struct piece_gate *gate)
{
	struct strings kept = {0};
	for (size_t i = 0; i < gate->held.ends.count; i++)
		if (!is_undone(gate, i))
			hold(&kept, strings_at(&gate->held, i));
	strings_free(&gate->held);
	gate->held = kept;
	forget_table(gate);
}

/* Most front ends start at the last frame before the piece, and undo nothing. So the table is filled only now. */
static void undo(struct piece_gate *gate, struct span key)
{
	struct hash_table *table = &gate->table;
	if (!table->slots)
		*table = hash_table_new(gate->held.ends.count);
	for (uint32_t i = (uint32_t)gate->undone.count; i < gate->held.ends.count; i++) {
		hash_table_insert(table, span_hash(key_of(gate, strings_at(&gate->held, i))), i);
		APPEND(gate->undone, (bool){false});
	}
	const uint32_t hash = span_hash(key);
	for (size_t slot = hash_table_first(table, hash); hash_table_found(table, hash, &slot);
	     slot = hash_table_next(table, slot))
		if (span_equal(key, key_of(gate, strings_at(&gate->held, table->slots[slot].index)))) {
			gate->undone.at[table->slots[slot].index] = true;
			hash_table_remove(table, slot);
			break;
		}
	gate->any_undone = true;
	if (gate->undone.count > LEAST_SWEPT + 2 * table->count)
		sweep_out_undone(gate);
}

/* ---- in it ---- */

/* A cone's numbers may not skip any, so they are given again, in the order in which they are first met. */
static uint32_t new_number(struct piece_gate *gate, uint32_t number)
{
	while (gate->numbers.count <= number)
		PUSH(gate->numbers, NONE);
	if (gate->numbers.at[number] == NONE)
		gate->numbers.at[number] = gate->numbers_given++;
	return gate->numbers.at[number];
}

static bool renumbers(const struct piece_gate *gate)
{
	return gate->numbered && gate->any_undone;
}

static char *emit_renumbered(char *cursor, struct piece_gate *gate, struct span fields)
{
	uint32_t number = 0;
	take_digits(&fields, &number);
	cursor = emit_number(cursor, new_number(gate, number));
	const char *const dim_and_label = fields.at;
	for (int i = 0; i < 3; i++)
		take_field(&fields);
	cursor = emit_span(cursor, span_between(dim_and_label, fields.at - (fields.length > 0)));
	for (struct integer coef; fields.length && take_term(&fields, &coef, NULL, &number);)
		cursor = emit_number(emit_coefficient(cursor, coef), new_number(gate, number));
	return cursor;
}

static void write_record(struct piece_gate *gate, char tag, struct span fields)
{
	char *cursor = text_room(&output, (renumbers(gate) ? NUMBER_ROOM : 1) * (fields.length + 3));
	*cursor++ = tag;
	*cursor++ = ' ';
	cursor = renumbers(gate) ? emit_renumbered(cursor, gate, fields) : emit_span(cursor, fields);
	*cursor++ = '\n';
	text_commit(&output, cursor);
}

static void write_opening(struct piece_gate *gate)
{
	bool timed = false;
	for (size_t i = 0; i < gate->held.ends.count; i++) {
		if (is_undone(gate, i))
			continue;
		if (!timed)
			put_time_record(&output, COMING_STEPS, &gate->span.start);
		timed = true;
		write_record(gate, 'i', strings_at(&gate->held, i));
		output_spill();
	}
	strings_free(&gate->held);
	gate->held = (struct strings){0};
	forget_table(gate);
}

bool gate_reach(struct piece_gate *gate, const struct decimal *time)
{
	const enum side side = piece_side(&gate->span, time);
	if (side <= gate->side)
		return side == IN_PIECE && gate->side == IN_PIECE;
	if (gate->side == BEFORE_PIECE)
		write_opening(gate);
	gate->side = side;
	gate->text = side == IN_PIECE && !renumbers(gate) ? &output : &gate->waiting;
	return side == IN_PIECE;
}

/* The start of a record that is not yet whole stays. */
void gate_sort_records(struct piece_gate *gate)
{
	struct span rest = text_span(&gate->waiting);
	for (const char *end; (end = memchr(rest.at, '\n', rest.length));
	     span_skip(&rest, (size_t)(end + 1 - rest.at))) {
		const struct span fields = span_between(rest.at + 2, end);
		if (gate->side == IN_PIECE)
			write_record(gate, *rest.at, fields);
		else if (gate->side == BEFORE_PIECE && *rest.at == 'i')
			hold(&gate->held, fields);
		else if (gate->side == BEFORE_PIECE)
			undo(gate, fields);
	}
	if (rest.length)
		memmove(gate->waiting.at, rest.at, rest.length);
	gate->waiting.count = rest.length;
}

void gate_close(struct piece_gate *gate)
{
	if (gate->side == BEFORE_PIECE)
		write_opening(gate);
	put_more_line(&output, gate->side == AFTER_PIECE);
	free(gate->waiting.at);
	free(gate->undone.at);
	free(gate->numbers.at);
}
