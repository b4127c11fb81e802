#include "filters/zzslice/printer.h"

#include "common/text/label.h"
#include "common/text/output.h"
#include "filters/zzslice/tube_object.h"
#include "formats/results/bar_columns.h"

void printer_start(struct printer *printer, Field field)
{
	printer->object.field = field;
	printer->object.points_only = printer->vertices_only;
	if (printer->format == AS_TSV)
		put_string(&output,
			   printer->degrees ? BAR_COLUMNS "\tat\tcycle\tdegree\n" : BAR_COLUMNS "\tat\tcycle\n");
}

static struct span second_vertex(const struct cycle_vertices *vertices)
{
	size_t place = 1;
	while (place < vertices->order.count && is_repeat(vertices, place))
		place++;
	return place < vertices->order.count ? sorted_vertex(vertices, place) : span_of("");
}

static void print_vertices(struct printer *printer, const struct slicer *slicer, const Chain *cycle)
{
	const bool json = printer->format == AS_JSONL;
	const struct cycle_vertices *vertices = &printer->vertices;
	list_vertices(&printer->vertices, slicer, cycle);
	for (size_t i = 0; i < vertices->order.count; i++) {
		if (is_repeat(vertices, i))
			continue;
		if (i)
			put_char(&output, json ? ',' : ' ');
		if (json)
			put_json_vertex(&output, sorted_vertex(vertices, i));
		else
			put_spreadsheet_safe(&output, sorted_vertex(vertices, i),
					     i ? span_of("") : second_vertex(vertices));
	}
}

static unsigned row_degree(const struct printed_row *row)
{
	return row->slicer->source.bar.dim + (row->tube ? 1U : 0U);
}

static void print_object(struct printer *printer, const struct printed_row *row)
{
	const struct apex_bar *bar = &row->slicer->source;
	const struct decimal time = row->by_step ? clock_time(apex_clock(bar), row->step) : *row->at;
	if (printer->degrees && row_degree(row) > 2)
		fail_at(bar->place,
			"bar %llu gives a class of degree %u, and OBJ has no such cells: give --degree 0,1,2",
			(unsigned long long)bar->timed.birth.step, row_degree(row));
	if (bar->bar.dim > 2 && !printer->vertices_only && !printer->object.places.mesh_file)
		fail_at(bar->place,
			"bar %llu has dimension %u, and OBJ has no such cells: give --dim 0,1,2, or --vertices",
			(unsigned long long)bar->timed.birth.step, (unsigned)bar->bar.dim);
	if (bar->bar.dim > 2 && !printer->vertices_only && !printer->noted_solids)
		report_note(bar->place,
			    "OBJ has no cells of dimension %u, so each is written as a polygon on its corners; --dim "
			    "0,1,2 leaves them out",
			    (unsigned)bar->bar.dim);
	printer->noted_solids |= bar->bar.dim > 2;
	put_format(&output, "o bar_%llu_at_", (unsigned long long)bar->timed.birth.step);
	put_decimal(&output, row->at);
	if (printer->degrees)
		put_format(&output, "_degree_%u", row_degree(row));
	put_char(&output, '\n');
	if (row->tube)
		print_tube_object(&printer->object, row->slicer, row->tube);
	else
		print_cycle_object(&printer->object, row->slicer, row->cycle, &time);
}

/* One end of the extent of a tube's cell. */
static void print_tube_moment(struct row_style style, const struct printed_row *row, Step step)
{
	const struct tube *tube = row->tube;
	if (tube->by_step && (step == tube->start || step == NEVER)) {
		put_format(&output, style.json ? "\"%s\"" : "%s", step == NEVER ? "end" : "start");
	} else if (tube->by_step) {
		put_long_number(&output, apex_step(&row->slicer->source, step));
	} else {
		const struct moment moment = tube_moment(tube, step);
		size_t next = output.count;
		put_row_moment(&output, style, &moment);
		for (; style.dates && !style.json && next < output.count; next++)
			if (output.at[next] == ' ') /* a term has no blank */
				output.at[next] = 'T';
	}
}

static void print_extent(struct row_style style, const struct printed_row *row, struct extent extent)
{
	if (extent.from == extent.to) {
		put_string(&output, style.json ? ",\"at\":" : "@");
		print_tube_moment(style, row, extent.from);
		return;
	}
	put_string(&output, style.json ? ",\"from\":" : "@[");
	print_tube_moment(style, row, extent.from);
	put_string(&output, style.json ? ",\"to\":" : ",");
	print_tube_moment(style, row, extent.to);
	put_string(&output, style.json ? "" : "]");
}

/* A spreadsheet may split a row at commas too. */
static void print_safe_label(struct span label)
{
	while (label.length) {
		put_spreadsheet_safe(&output, span_cut(&label, ','), span_of(""));
		put_string(&output, label.length ? "," : "");
	}
}

static void print_terms(struct row_style style, const struct printed_row *row)
{
	const Chain *cycle = row->cycle;
	for (size_t i = 0; i < cycle->count; i++) {
		const struct span label = slicer_label(row->slicer, cycle->at[i].index);
		char *cursor = text_room(&output, NUMBER_ROOM + label.length);
		*cursor = ' ';
		cursor = emit_number(cursor + (i > 0), cycle->at[i].coef);
		*cursor++ = ':';
		text_commit(&output, row->slicer->has_formulas ? cursor : emit_padded(cursor, label));
		if (row->slicer->has_formulas)
			print_safe_label(label);
		if (row->tube)
			print_extent(style, row, row->tube->cells.at[i].extent);
	}
}

static void print_json_terms(struct row_style style, const struct printed_row *row)
{
	const Chain *cycle = row->cycle;
	for (size_t i = 0; i < cycle->count; i++) {
		put_string(&output, i ? ",{\"coef\":" : "{\"coef\":");
		put_number(&output, cycle->at[i].coef);
		put_string(&output, ",\"cell\":[");
		for (struct span rest = slicer_label(row->slicer, cycle->at[i].index); rest.length;) {
			put_json_vertex(&output, span_cut(&rest, ','));
			put_char(&output, rest.length ? ',' : ']');
		}
		if (row->tube)
			print_extent(style, row, row->tube->cells.at[i].extent);
		put_char(&output, '}');
	}
}

static void print_columns(struct printer *printer, const struct printed_row *row)
{
	const bool json = printer->format == AS_JSONL;
	const struct row_style style = {json, printer->dates};
	put_bar_columns(&output, style, &row->slicer->source.timed);
	put_string(&output, json ? ",\"at\":" : "\t");
	put_row_time(&output, (struct row_style){json, printer->dates && !row->by_step}, row->at);
	put_string(&output, json ? ",\"cycle\":[" : "\t");
	if (printer->vertices_only)
		print_vertices(printer, row->slicer, row->cycle);
	else
		(json ? print_json_terms : print_terms)(style, row);
	put_string(&output, json ? "]" : "");
	if (printer->degrees)
		put_degree_column(&output, style, row_degree(row));
	put_string(&output, json ? "}\n" : "\n");
}

void print_row(struct printer *printer, const struct printed_row *row)
{
	(printer->format == AS_OBJ ? print_object : print_columns)(printer, row);
	output_spill();
	if (++printer->rows % 256 == 0)
		report_progress("rows written", printer->rows, 0);
}

void printer_finish(struct printer *printer)
{
	report_count("rows", printer->rows);
	cycle_vertices_free(&printer->vertices);
	places_free(&printer->object.places);
}
