/* GUDHI's boundary format: `i TIME FACE...` and `r TIME CELL [DIM]`, where a cell is the number of
 * the line's arrow that inserted it, from 0. That number becomes its label. */
#include "common/time/timeline.h"
#include "filters/zzimport/imports.h"
#include "formats/streams/cone_records.h"

struct importer {
	struct lines lines;
	struct cone cone;
	Indices cell_of;	/* for each arrow the cell it inserted, or NONE */
	Indices cofaces;	/* for each cell the live ones */
	struct timeline values; /* of the arrows, where they change */
	Indices changes;	/* the steps of those */
	int direction;		/* -1 once the values have fallen, and 1 once they have risen */
	Indices seen;		/* for each cell, one more than the last arrow that named it as a face */
};

static Cell take_live_cell(const struct importer *importer, struct span *rest)
{
	const struct span name = take_field(rest);
	uint64_t arrow = 0;
	if (!span_to_count(name, UINT32_MAX, &arrow) || arrow >= importer->cell_of.count ||
	    importer->cell_of.at[arrow] == NONE)
		fail_at(importer->lines.place, "'%s' is not the number of an earlier insertion", SHOWN(name));
	if (importer->cone.cells.at[importer->cell_of.at[arrow]].out != NEVER)
		fail_at(importer->lines.place, "cell %s is not in the complex any more", SHOWN(name));
	return importer->cell_of.at[arrow];
}

/* The format has no signs. An edge's are beyond doubt, and with them a graph is right over every field. */
static Cell insert(struct importer *importer, struct span rest, Step step)
{
	struct cone *cone = &importer->cone;
	size_t count = 0;
	int dim = 0;
	for (; rest.length; count++) {
		const Cell face = take_live_cell(importer, &rest);
		const int above = cone->cells.at[face].dim + 1;
		if (count && above != dim)
			fail_at(importer->lines.place, "the faces differ in dimension");
		if (above > DIM_LIMIT)
			fail_at(importer->lines.place, "the cell passes the limit of dimension %d", DIM_LIMIT);
		if (importer->seen.at[face] == step)
			fail_at(importer->lines.place, "the face %s is repeated", SHOWN(cone_label(cone, face)));
		importer->seen.at[face] = step;
		importer->cofaces.at[face]++;
		dim = above;
		cone_add_face(cone, face, dim == 1 && count == 1 && !rest.length, 1);
	}
	put_number(&cone->labels.text, step - 1);
	strings_end(&cone->labels);
	PUSH(importer->cofaces, 0);
	PUSH(importer->seen, 0);
	return cone_add_cell(cone, step, NEVER, (Dim)dim, count);
}

static void remove_cell(struct importer *importer, struct span rest, Step step)
{
	struct cone *cone = &importer->cone;
	const Cell cell = take_live_cell(importer, &rest);
	uint64_t dim = 0;
	if (rest.length && (!span_to_count(rest, DIM_LIMIT, &dim) || dim != cone->cells.at[cell].dim))
		fail_at(importer->lines.place, "cell %s has dimension %d, not '%s'", SHOWN(cone_label(cone, cell)),
			cone->cells.at[cell].dim, SHOWN(rest));
	if (importer->cofaces.at[cell])
		fail_at(importer->lines.place,
			"cannot remove cell %s: it is a face of a cell that is still in the complex",
			SHOWN(cone_label(cone, cell)));
	FOR_FACES (entry, cone, cell)
		importer->cofaces.at[cone_face(cone, entry)]--;
	cone->cells.at[cell].out = step;
}

static void add_value(struct importer *importer, struct span text, Step step)
{
	struct timeline *values = &importer->values;
	const struct decimal value = time_parse(text, importer->lines.place),
			     *last = values->times.count ? &values->times.at[values->times.count - 1] : &value;
	const int direction = decimal_compare(&value, last);
	if (direction * importer->direction < 0)
		fail_at(importer->lines.place, "the values turn back, from %s to %s: they must only rise, or only fall",
			SHOWN(decimal_text(last)), SHOWN(text));
	if (direction < 0 && !importer->direction)
		report_note(importer->lines.place,
			    "the values fall and times must rise, so each time is the negative of its value");
	importer->direction = direction ? direction : importer->direction;
	if (timeline_add(values, value) == importer->changes.count)
		PUSH(importer->changes, step);
}

static void set_times(struct importer *importer)
{
	struct timeline *values = &importer->values;
	for (size_t i = 0; i < values->times.count; i++) {
		const struct decimal time = importer->direction < 0 ? decimal_add(&values->texts, &(struct decimal){0},
										  -1, &values->times.at[i])
								    : values->times.at[i];
		clock_add(&importer->cone.clock, importer->changes.at[i], decimal_text(&time), importer->lines.place);
	}
	clock_close(&importer->cone.clock, (Step)importer->cell_of.count);
	timeline_free(values);
	free(importer->changes.at);
}

/* The value may follow the tag with no blank between them. */
static void read_arrow(struct importer *importer, struct span line)
{
	struct span tag = take_field(&(struct span){line.at, line.length});
	if (tag.length > 1 && span_has(span_of("0123456789+-."), tag.at[1]))
		tag.length = 1;
	span_skip(&line, tag.length);
	span_accept(&line, ' ');
	const Step step = (Step)importer->cell_of.count + 1;
	Cell cell = NONE;
	if (!span_is(tag, "i") && !span_is(tag, "r"))
		fail_at(importer->lines.place, "unexpected record '%s': expected i or r", SHOWN(tag));
	if (step > STEP_LIMIT)
		fail_at(importer->lines.place, "the zigzag passes the limit of %u steps", STEP_LIMIT);
	add_value(importer, take_field(&line), step);
	if (span_is(tag, "i"))
		cell = insert(importer, line, step);
	else
		remove_cell(importer, line, step);
	PUSH(importer->cell_of, cell);
}

int import_gudhi(const char *path, int max_dim)
{
	struct importer importer = {.cone.max_dim = max_dim};
	lines_open(&importer.lines, path, LINES_TIDY, ROW_LIMIT);
	for (struct span line; lines_next(&importer.lines, &line);)
		if (line.length && *line.at != '#')
			read_arrow(&importer, line);
		else
			stream_refuse_header(line, importer.lines.place, "GUDHI's format");
	if (!importer.cell_of.count)
		fail_at(importer.lines.place, "no input: there are no records");
	lines_close(&importer.lines);
	set_times(&importer);
	cone_write(&importer.cone, 1);
	cone_free(&importer.cone);
	free(importer.cell_of.at);
	free(importer.cofaces.at);
	free(importer.seen.at);
	return stream_finish();
}
