#include "filters/conereduce/chapter_output.h"

#include "formats/streams/boundary_terms.h"

static void put_term(Text *text, struct integer coef, LongStep name)
{
	text_commit(text,
		    emit_long_number(emit_coefficient(text_room(text, (size_t)2 * LONG_NUMBER_ROOM), coef), name));
}

static struct moment insertion_of(const struct chapter *chapter, Cell cell)
{
	return chapter_moment(chapter, chapter->cone.cells.at[cell].in);
}

static void declare_cell(struct chapter_writer *writer, const struct chapter *chapter, Cell cell, LongStep name)
{
	const struct cone *cone = &chapter->cone;
	Text *text = writer->text;
	if (step_index_find(&writer->declared, name) != NONE)
		return;
	step_index_add(&writer->declared, name);
	FOR_FACES (entry, cone, cell)
		declare_cell(writer, chapter, cone_face(cone, entry),
			     insertion_of(chapter, cone_face(cone, entry)).step);
	const struct moment insertion = insertion_of(chapter, cell);
	char *cursor = emit_moment(emit_span(text_room(text, (size_t)2 * MOMENT_ROOM), span_of("c ")), &insertion);
	*cursor++ = ' ';
	cursor = emit_number(cursor, cone->cells.at[cell].dim);
	*cursor++ = ' ';
	text_commit(text, cursor);
	put_span(text, cone_label(cone, cell));
	FOR_FACES (entry, cone, cell)
		put_term(text, (struct integer){cone->faces.at[entry] & 1, cone_face_size(cone, entry)},
			 insertion_of(chapter, cone_face(cone, entry)).step);
	put_char(text, '\n');
}

void write_bar_with_chain(struct chapter_writer *writer, const struct timed_bar *bar, const WholeChain *terms,
			  Field field)
{
	Text *text = writer_open_bar(writer);
	for (size_t i = 0; i < terms->count; i++)
		declare_cell(writer, terms->at[i].chapter, terms->at[i].cell, terms->at[i].name);
	put_bar_head(text, bar);
	for (size_t i = 0; i < terms->count; i++)
		put_term(text, integer_of(terms->at[i].coef, field), terms->at[i].name);
	put_char(text, '\n');
	writer_close_bar(writer, bar);
}
