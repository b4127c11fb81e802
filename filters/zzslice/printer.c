#include "filters/zzslice/printer.h"

#include "common/label.h"
#include "common/output.h"
#include "formats/rows.h"

void printer_start(struct printer *printer, const struct clock *clock)
{
	printer->clock = clock;
	if (printer->format == FORMAT_TSV)
		put_string(&output, BAR_COLUMNS "\tat\tcycle\n");
}

static int by_vertex(const void *vertices, uint32_t a, uint32_t b)
{
	return vertex_compare(((const struct span *)vertices)[a], ((const struct span *)vertices)[b]);
}

static void print_vertices(struct printer *printer, const struct slicer *slicer, const Chain *cycle)
{
	const bool json = printer->format == FORMAT_JSONL;
	printer->vertices.count = printer->order.count = 0;
	for (size_t i = 0; i < cycle->count; i++)
		for (struct span rest = slicer_label(slicer, cycle->at[i].index); rest.length;) {
			PUSH(printer->order, narrow_index(printer->vertices.count, "vertices in one cycle"));
			PUSH(printer->vertices, span_cut(&rest, ','));
		}
	sort_indices(printer->order.at, printer->order.count, by_vertex, printer->vertices.at);
	for (size_t i = 0; i < printer->order.count; i++) {
		const struct span vertex = printer->vertices.at[printer->order.at[i]];
		if (i && span_equal(vertex, printer->vertices.at[printer->order.at[i - 1]]))
			continue;
		if (i)
			put_char(&output, json ? ',' : ' ');
		(json ? put_json_vertex : put_inert)(&output, vertex);
	}
}

static void print_terms(const struct slicer *slicer, const Chain *cycle)
{
	for (size_t i = 0; i < cycle->count; i++) {
		const struct span label = slicer_label(slicer, cycle->at[i].index);
		char *cursor = text_room(&output, NUMBER_ROOM + label.length);
		*cursor = ' ';
		cursor = emit_number(cursor + (i > 0), cycle->at[i].coef);
		*cursor++ = ':';
		text_commit(&output, emit_padded(cursor, label));
	}
}

static void print_json_terms(const struct slicer *slicer, const Chain *cycle)
{
	for (size_t i = 0; i < cycle->count; i++) {
		put_string(&output, i ? ",{\"coef\":" : "{\"coef\":");
		put_number(&output, cycle->at[i].coef);
		put_string(&output, ",\"cell\":[");
		for (struct span rest = slicer_label(slicer, cycle->at[i].index); rest.length;) {
			put_json_vertex(&output, span_cut(&rest, ','));
			put_string(&output, rest.length ? "," : "]}");
		}
	}
}

void print_row(struct printer *printer, const struct slicer *slicer, const struct decimal *at, const Chain *cycle)
{
	const bool json = printer->format == FORMAT_JSONL;
	if (json) {
		put_bar_members(&output, printer->clock, &slicer->source.bar);
		put_string(&output, ",\"at\":");
		put_decimal_json(&output, at);
		put_string(&output, ",\"cycle\":[");
	} else {
		put_bar_columns(&output, printer->clock, &slicer->source.bar);
		put_char(&output, '\t');
		put_decimal(&output, at);
		put_char(&output, '\t');
	}
	if (printer->vertices_only)
		print_vertices(printer, slicer, cycle);
	else
		(json ? print_json_terms : print_terms)(slicer, cycle);
	put_string(&output, json ? "]}\n" : "\n");
	output_spill();
	if (++printer->rows % 256 == 0)
		report_progress("rows written", printer->rows, 0);
}

void printer_finish(struct printer *printer)
{
	report_count("rows", printer->rows);
	free(printer->vertices.at);
	free(printer->order.at);
}
