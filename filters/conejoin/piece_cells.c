#include "filters/conejoin/piece_cells.h"

static void forget_records(struct piece_cells *cells)
{
	cells->records.count = cells->places.count = 0;
	free(cells->by_name.slots);
	cells->by_name = (struct hash_table){0};
}

void piece_cells_open(struct piece_cells *cells, const struct join *join, size_t piece)
{
	cells->file = &join->pieces.files.at[piece];
	cells->in = piece_reopen(cells->file);
	cells->parser.lines.place = cells->in->lines.place;
	cells->at_left_end = false;
	renaming_set(&cells->renaming, join, piece);
	store_clear(&cells->store);
}

static void put_aside(struct piece_cells *cells, LongStep name)
{
	const struct stream *in = cells->in;
	APPEND(cells->places, (struct cell_record){name, cells->records.count, in->lines.place.line, NONE});
	text_commit(&cells->records, emit_padded(text_room(&cells->records, in->rest.length), in->rest));
}

void piece_cells_enter(struct piece_cells *cells, size_t line)
{
	forget_records(cells);
	lines_skip_to(&cells->in->lines, line);
}

bool piece_cells_next_bar(struct piece_cells *cells, struct timed_bar *bar)
{
	struct stream *in = cells->in;
	for (stream_next(in); in->tag == 'c'; stream_next(in)) {
		uint64_t name = 0;
		if (!take_long_digits(&(struct span){in->rest.at, in->rest.length}, &name) || !name)
			stream_refuse_field(in, in->rest.at, "IN, a step of the piece");
		put_aside(cells, name);
	}
	if (in->tag == 'p')
		stream_take_bar_ends(in, bar);
	return in->tag == 'p';
}

void piece_cells_reach_left_end(struct piece_cells *cells)
{
	piece_cells_enter(cells, cells->file->cells_line);
	cells->at_left_end = true;
	for (stream_next(cells->in); cells->in->tag == 'f'; stream_next(cells->in))
		put_aside(cells, cells->places.count + 1);
}

/* The place of the record with this name, or NONE. */
static uint32_t find_record(struct piece_cells *cells, LongStep name)
{
	struct hash_table *table = &cells->by_name;
	if (cells->at_left_end)
		return name && name <= cells->places.count ? (uint32_t)(name - 1) : NONE;
	if (!table->slots)
		*table = hash_table_new(cells->places.count);
	while (table->count < cells->places.count)
		hash_table_insert(table, low_half(scramble(cells->places.at[table->count].name)),
				  narrow_index(table->count, "cells in a chapter"));
	const uint32_t hash = low_half(scramble(name));
	size_t slot = hash_table_first(table, hash);
	while (hash_table_found(table, hash, &slot) && cells->places.at[table->slots[slot].index].name != name)
		slot = hash_table_next(table, slot);
	return table->slots[slot].index;
}

/* Sets the parser to a record. */
static struct stream *go_to(struct piece_cells *cells, uint32_t place)
{
	const struct cell_record *record = &cells->places.at[place];
	const size_t end = place + 1 < cells->places.count ? record[1].start : cells->records.count;
	cells->parser.line = cells->parser.rest = (struct span){cells->records.at + record->start, end - record->start};
	cells->parser.lines.place.line = record->line;
	return &cells->parser;
}

/* Takes the fields before the dimension. */
static struct moment take_insertion(struct piece_cells *cells, struct stream *parser, LongStep name)
{
	for (int i = 0; cells->at_left_end && i < 2; i++)
		take_field(&parser->rest);
	const struct named_cell cell = cells->at_left_end
					       ? renamed_older_cell(&cells->renaming, parser, (uint32_t)(name - 1))
					       : take_renamed_insertion(&cells->renaming, parser);
	return (struct moment){cell.name, cell.time.length ? time_parse(cell.time, parser->lines.place)
							   : decimal_of((int64_t)cell.name)};
}

/* Its faces are found first, which moves the parser, and only then given to the store. */
static Cell parse_cell(struct piece_cells *cells, uint32_t place, LongStep name, int wanted_dim)
{
	struct stream *parser = go_to(cells, place);
	const struct moment insertion = take_insertion(cells, parser, name);
	const Dim dim = (Dim)stream_take_number(parser, 0, DIM_LIMIT, "a dimension within the limit of 63");
	const struct span label = take_field(&parser->rest), faces = parser->rest;
	if (wanted_dim >= 0 && dim != wanted_dim)
		return NONE;
	if (!label.length || (!dim && faces.length))
		stream_refuse_field(parser, label.length ? faces.at : label.at,
				    label.length ? "no face of a vertex" : "a label");
	const size_t first = cells->faces.count;
	for (struct span rest = faces; rest.length;) {
		struct found_face face;
		go_to(cells, place)->rest = rest;
		const LongStep face_name = take_own_term(parser, &face.coef);
		rest = parser->rest;
		face.cell = piece_cell(cells, face_name, dim - 1);
		APPEND(cells->faces, face);
	}
	for (size_t i = first; i < cells->faces.count; i++)
		cone_add_face(&cells->store.cone, cells->faces.at[i].cell, cells->faces.at[i].coef.negative,
			      cells->faces.at[i].coef.size);
	const size_t count = cells->faces.count - first;
	cells->faces.count = first;
	return store_append(&cells->store, insertion, dim, label, count);
}

Cell piece_cell(struct piece_cells *cells, LongStep name, int dim)
{
	const uint32_t place = find_record(cells, name);
	if (place == NONE)
		STREAM_FAIL(cells->in, "no c record of this chapter has given cell %llu", (unsigned long long)name);
	if (cells->places.at[place].cell == NONE)
		cells->places.at[place].cell = parse_cell(cells, place, name, dim);
	const Cell cell = cells->places.at[place].cell;
	if (cell == NONE || (dim >= 0 && cells->store.cone.cells.at[cell].dim != dim))
		STREAM_FAIL(go_to(cells, place), "cell %llu has the wrong dimension for a cell or a bar that has it",
			    (unsigned long long)name);
	return cell;
}

void piece_cells_take_terms(struct piece_cells *cells, const struct timed_bar *bar, Chain *terms)
{
	const Field field = cells->in->header.field;
	terms->count = 0;
	if (!cells->in->rest.length)
		STREAM_FAIL(cells->in, "this bar has no chain, though the piece was not made with --pairs-only");
	for (struct integer coef; cells->in->rest.length;) {
		const LongStep name = take_own_term(cells->in, &coef);
		const Cell cell = piece_cell(cells, name, -1);
		const int above = cells->store.cone.cells.at[cell].dim - bar->dim;
		if (above != 1 && (above || bar->type != BAR_CC))
			STREAM_FAIL(cells->in, "cell %llu has the wrong dimension for this bar",
				    (unsigned long long)name);
		PUSH(*terms, (struct term){cell, field_residue(field, coef.negative, coef.size)});
	}
}

void piece_cells_close(struct piece_cells *cells)
{
	stream_abandon(cells->in);
}

void piece_cells_free(struct piece_cells *cells)
{
	renaming_free(&cells->renaming);
	store_free(&cells->store);
	free(cells->records.at);
	free(cells->places.at);
	free(cells->faces.at);
	free(cells->by_name.slots);
}
