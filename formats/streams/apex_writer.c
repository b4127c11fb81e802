#include "formats/streams/apex_writer.h"

static uint64_t by_range(const void *item)
{
	const struct piece *piece = item;
	return pack(piece->from, piece->to);
}

/* Pieces with one range share a record. */
static void put_records(Text *text, const struct cone *cone, char tag, const Pieces *pieces, Step least, Pieces *order,
			const Words *steps)
{
	order->count = 0;
	for (size_t i = 0; i < pieces->count; i++) {
		const struct piece *piece = &pieces->at[i];
		if (piece->from >= least)
			APPEND(*order, *piece);
	}
	SORT(*order, by_range);
	for (size_t i = 0; i < order->count; i++) {
		const struct piece *piece = &order->at[i];
		const struct span label = cone_label(cone, piece->cell);
		char *cursor = text_room(text, (size_t)4 * LONG_NUMBER_ROOM + label.length);
		if (!i || by_range(piece - 1) != by_range(piece)) {
			cursor = emit_span(cursor, (struct span){(const char[]){'\n', tag, ' '}, 3});
			cursor = emit_long_number(cursor, long_step(steps, piece->from));
			*cursor = ' ';
			cursor = tag == 'h' ? emit_long_step(cursor + 1, long_step(steps, piece->to)) : cursor;
		}
		*cursor++ = ' ';
		cursor = emit_number(cursor, piece->coef);
		*cursor++ = ':';
		text_commit(text, emit_padded(cursor, label));
	}
}

void put_prism(Text *text, const struct cone *cone, struct prism *prism, const Words *steps)
{
	const struct bar *bar = &prism->bar;
	put_string(text, "b ");
	put_long_number(text, long_step(steps, bar->birth));
	put_char(text, ' ');
	put_long_step(text, long_step(steps, bar->death));
	put_char(text, ' ');
	put_number(text, bar->dim);
	put_char(text, ' ');
	put_span(text, (struct span){bar_type_name(bar->type), 2});
	put_records(text, cone, 'h', &prism->horizontal, bar->birth, &prism->scratch, steps);
	put_records(text, cone, 'v', &prism->vertical, bar->birth + !bar_born_open(bar), &prism->scratch, steps);
	put_char(text, '\n');
}
