#include "filters/conejoin/renaming.h"

void renaming_set(struct renaming *renaming, const struct join *join, size_t piece)
{
	renaming->file = &join->pieces.files.at[piece];
	renaming->untimed = join->pieces.untimed;
	insertions_clear(&renaming->older);
	if (piece && join->pieces.chains)
		journal_get_names(&join->journal, renaming->file->names_at, &renaming->older);
}

void renaming_free(struct renaming *renaming)
{
	insertions_free(&renaming->older);
}

void put_renamed_terms(Text *text, const struct renaming *renaming, const struct stream *in, Words *own)
{
	for (struct span rest = in->rest; rest.length;) {
		struct integer coef;
		const LongStep name = take_own_term(in, &rest, &coef);
		put_term(text, coef, joined_name(renaming, in, name));
		if (own)
			PUSH(*own, name);
	}
}

/* Takes IN, and returns its moment in the joined history. An older cell's own time is of no use, and may be left out.
 */
static LongStep take_insertion(const struct renaming *renaming, struct stream *in, struct span *time)
{
	const struct insertions *older = &renaming->older;
	const struct span field = take_field(&in->rest);
	LongStep own = 0;
	*time = field;
	if (!take_long_digits(time, &own) || !own ||
	    !(span_accept(time, '@') || (!time->length && own <= older->steps.count)))
		stream_refuse_field(in, field.at, "IN, a step of the piece with its time");
	const LongStep name = joined_name(renaming, in, own);
	if (own > older->steps.count)
		time_parse(*time, in->lines.place);
	else
		*time = strings_at(&older->times, insertions_find_time(older, name));
	return name;
}

LongStep put_renamed_cell(Text *text, const struct renaming *renaming, struct stream *in, Words *faces)
{
	struct span time;
	const LongStep name = take_insertion(renaming, in, &time);
	const Dim dim = stream_take_dim(in);
	const struct span label = take_field(&in->rest);
	if (!label.length || (!dim && in->rest.length))
		stream_refuse_field(in, label.length ? in->rest.at : label.at,
				    label.length ? "no face of a vertex" : "a label");
	char *cursor = emit_long_number(emit_span(text_room(text, MOMENT_ROOM + label.length), span_of("c ")), name);
	*cursor = '@';
	cursor = renaming->untimed ? cursor : emit_padded(cursor + 1, time);
	*cursor++ = ' ';
	cursor = emit_dim(cursor, dim);
	*cursor++ = ' ';
	text_commit(text, emit_padded(cursor, label));
	put_renamed_terms(text, renaming, in, faces);
	put_char(text, '\n');
	return name;
}
