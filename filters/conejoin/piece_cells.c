#include "filters/conejoin/piece_cells.h"

/* A cell and its faces often have close names, which then share a line of the cache. */
static uint32_t name_hash(LongStep name)
{
	return low_half(scramble(name / 8) + name % 8);
}

static void renew_table(struct hash_table *table, size_t expected)
{
	free(table->slots);
	*table = hash_table_new(expected);
}

/* Only a cell that is alive at a cut can be in two pieces. */
static void index_shared(struct piece_cells *cells, LongStep last_step)
{
	size_t count = 0;
	renew_table(&cells->by_name, cells->shared.count);
	for (size_t i = 0; i < cells->shared.count; i++)
		if (cells->shared.at[i].name <= last_step) {
			hash_table_insert(&cells->by_name, name_hash(cells->shared.at[i].name), (uint32_t)count);
			cells->shared.at[count++] = cells->shared.at[i];
		}
	cells->shared.count = count;
}

void piece_cells_open(struct piece_cells *cells, struct join *join, size_t piece)
{
	cells->file = &join->pieces.files.at[piece];
	cells->in = piece_reopen(cells->file);
	cells->parser.lines.place = cells->in->lines.place;
	cells->kept = &join->cells;
	renaming_set(&cells->renaming, join, piece);
	renew_table(&cells->by_own_name, cells->by_own_name.count);
	RESIZE(cells->in_opening, cells->renaming.older.steps.count);
	memset(cells->in_opening.at, 0xff, cells->in_opening.count * sizeof *cells->in_opening.at);
	cells->records.count = cells->places.count = 0;
	index_shared(cells, cells->shared.count ? cells->file[1].before : 0);
}

/* ---- records ---- */

/* The place of the record with this name, or NONE. */
static inline Cell find_record(const struct piece_cells *cells, LongStep own_name)
{
	if (own_name <= cells->in_opening.count)
		return cells->in_opening.at[own_name - 1];
	const struct hash_table *table = &cells->by_own_name;
	const uint32_t hash = name_hash(own_name);
	size_t slot = hash_table_first(table, hash);
	while (hash_table_found(table, hash, &slot) && cells->places.at[table->slots[slot].index].own_name != own_name)
		slot = hash_table_next(table, slot);
	return table->slots[slot].index;
}

/* That of the current record, which is left as it is. */
static LongStep peek_name(const struct stream *in)
{
	uint64_t name = 0;
	if (!take_long_digits(&(struct span){in->rest.at, in->rest.length}, &name) || !name)
		stream_refuse_field(in, in->rest.at, "IN, a step of the piece");
	return name;
}

/* Takes the fields before the label, and returns the dimension. */
static Dim take_head(struct stream *in)
{
	take_field(&in->rest);
	return stream_take_dim(in);
}

/* Leaves the stream at the label. */
static void put_aside(struct piece_cells *cells, LongStep own_name)
{
	struct stream *in = cells->in;
	const size_t start = cells->records.count;
	text_commit(&cells->records, emit_padded(text_room(&cells->records, in->rest.length), in->rest));
	const Cell place = narrow_index(cells->places.count, "cells in a piece");
	if (own_name <= cells->in_opening.count)
		cells->in_opening.at[own_name - 1] = place;
	else
		hash_table_insert(&cells->by_own_name, name_hash(own_name), place);
	const LongStep name = joined_name(&cells->renaming, in, own_name);
	APPEND(cells->places, (struct cell_record){own_name, name, start, in->lines.place.line, NONE, take_head(in)});
}

/* The records come by falling name, so each cell comes before its faces. */
void piece_cells_read_opening(struct piece_cells *cells, bool *wanted)
{
	struct stream *in = cells->in;
	for (LongStep next = cells->file->opening; next;) {
		if (!wanted[next - 1]) {
			next--;
			continue;
		}
		for (stream_next(in); in->tag == 'j' || (in->tag == 'f' && peek_name(in) != next); stream_next(in))
			if (in->tag == 'j')
				take_jump(in, next);
		if (in->tag != 'f')
			STREAM_FAIL(in, "no f record has given cell %llu in its turn", (unsigned long long)next);
		put_aside(cells, next--);
		take_field(&in->rest);
		for (struct integer coef; in->rest.length;)
			wanted[MIN(take_own_term(in, &in->rest, &coef) - 1, next)] = true;
	}
}

bool piece_cells_next_bar(struct piece_cells *cells, struct timed_bar *bar)
{
	struct stream *in = cells->in;
	for (stream_next(in); in->tag == 'c' || in->tag == 'j'; stream_next(in)) {
		const LongStep own_name = in->tag == 'c' ? peek_name(in) : 0;
		if (own_name && find_record(cells, own_name) == NONE)
			put_aside(cells, own_name);
	}
	if (in->tag == 'p')
		stream_take_bar_ends(in, bar);
	return in->tag == 'p';
}

/* Sets the parser to a record. */
static struct stream *go_to(struct piece_cells *cells, Cell cell)
{
	const struct cell_record *record = &cells->places.at[cell];
	const size_t end = cell + 1 < cells->places.count ? record[1].start : cells->records.count;
	cells->parser.line = cells->parser.rest = (struct span){cells->records.at + record->start, end - record->start};
	cells->parser.lines.place.line = record->line;
	return &cells->parser;
}

/* ---- chains ---- */

Cell piece_cell(struct piece_cells *cells, LongStep own_name, int dim)
{
	const Cell cell = find_record(cells, own_name);
	if (cell == NONE)
		STREAM_FAIL(cells->in, "no c record has given cell %llu", (unsigned long long)own_name);
	if (dim >= 0 && cells->places.at[cell].dim != dim)
		STREAM_FAIL(go_to(cells, cell), "cell %llu has the wrong dimension for a cell or a bar that has it",
			    (unsigned long long)own_name);
	return cell;
}

void piece_cells_take_terms(struct piece_cells *cells, const struct timed_bar *bar, Chain *terms)
{
	struct stream *in = cells->in;
	terms->count = 0;
	if (!in->rest.length)
		STREAM_FAIL(in, "this bar has no chain, though the piece was not made with --pairs-only");
	for (struct integer coef; in->rest.length;) {
		const LongStep name = take_own_term(in, &in->rest, &coef);
		const Cell cell = piece_cell(cells, name, -1);
		const int above = cells->places.at[cell].dim - bar->dim;
		if (above != 1 && (above || bar->type != BAR_CC))
			STREAM_FAIL(in, "cell %llu has the wrong dimension for this bar", (unsigned long long)name);
		PUSH(*terms, (struct term){cell, field_residue(in->header.field, coef.negative, coef.size)});
	}
}

void piece_cells_take_off_boundary(struct piece_cells *cells, struct term term, Chain *terms)
{
	const Field field = cells->in->header.field;
	struct stream *parser = go_to(cells, term.index);
	const Dim dim = take_head(parser);
	take_field(&parser->rest);
	for (struct integer coef; parser->rest.length;) {
		const Cell face = piece_cell(cells, take_own_term(parser, &parser->rest, &coef), dim - 1);
		PUSH(*terms, (struct term){face, field_multiply(field, term.coef,
								field_residue(field, !coef.negative, coef.size))});
	}
}

/* The kept cell with this name that a later piece has had, or NONE. */
static Cell find_shared(const struct piece_cells *cells, LongStep name)
{
	const struct hash_table *table = &cells->by_name;
	const uint32_t hash = name_hash(name);
	size_t slot = hash_table_first(table, hash);
	while (hash_table_found(table, hash, &slot) && cells->shared.at[table->slots[slot].index].name != name)
		slot = hash_table_next(table, slot);
	return table->slots[slot].index == NONE ? NONE : cells->shared.at[table->slots[slot].index].kept;
}

Cell piece_cells_keep(struct piece_cells *cells, Cell cell)
{
	struct cell_record *record = &cells->places.at[cell];
	struct kept_cells *kept = cells->kept;
	if (record->kept != NONE || (record->kept = find_shared(cells, record->name)) != NONE)
		return record->kept;
	const size_t below = cells->faces.count, first_face = kept->faces.count;
	put_renamed_cell(&kept->records, &cells->renaming, go_to(cells, cell), &cells->faces);
	const size_t count = cells->faces.count - below;
	RESIZE(kept->faces, first_face + count);
	record->kept = narrow_index(kept->cells.count, "cells of chains");
	APPEND(kept->cells,
	       (struct kept_cell){record->name, kept->records.count, narrow_index(kept->faces.count, "faces")});
	if (record->own_name <= cells->file->opening)
		APPEND(cells->shared, (struct shared_cell){record->name, record->kept});
	for (size_t i = 0; i < count; i++) {
		const Cell face =
			piece_cells_keep(cells, piece_cell(cells, cells->faces.at[below + i], record->dim - 1));
		kept->faces.at[first_face + i] = face;
	}
	cells->faces.count = below;
	return record->kept;
}

void piece_cells_close(struct piece_cells *cells)
{
	stream_abandon(cells->in);
}

void piece_cells_free(struct piece_cells *cells)
{
	renaming_free(&cells->renaming);
	free(cells->records.at);
	free(cells->places.at);
	free(cells->in_opening.at);
	free(cells->by_own_name.slots);
	free(cells->faces.at);
	free(cells->shared.at);
	free(cells->by_name.slots);
}
