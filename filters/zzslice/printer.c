#include "filters/zzslice/printer.h"

#include "common/text/label.h"
#include "common/text/output.h"
#include "formats/results/bar_columns.h"

void printer_start(const struct printer *printer)
{
	if (printer->format == FORMAT_TSV)
		put_string(&output, BAR_COLUMNS "\tat\tcycle\n");
}

static int by_vertex(const void *vertices, uint32_t a, uint32_t b)
{
	return vertex_compare(((const struct span *)vertices)[a], ((const struct span *)vertices)[b]);
}

static void list_vertices(struct printer *printer, const struct slicer *slicer, const Chain *cycle)
{
	printer->vertices.count = printer->order.count = 0;
	for (size_t i = 0; i < cycle->count; i++)
		for (struct span rest = slicer_label(slicer, cycle->at[i].index); rest.length;) {
			PUSH(printer->order, narrow_index(printer->vertices.count, "vertices in one cycle"));
			spans_add(&printer->vertices, span_cut(&rest, ','));
		}
	sort_indices(printer->order.at, printer->order.count, by_vertex, printer->vertices.at);
}

static struct span sorted_vertex(const struct printer *printer, size_t place)
{
	return printer->vertices.at[printer->order.at[place]];
}

static bool is_repeat(const struct printer *printer, size_t place)
{
	return place && span_equal(sorted_vertex(printer, place), sorted_vertex(printer, place - 1));
}

static void print_vertices(struct printer *printer, const struct slicer *slicer, const Chain *cycle)
{
	const bool json = printer->format == FORMAT_JSONL;
	list_vertices(printer, slicer, cycle);
	for (size_t i = 0; i < printer->order.count; i++) {
		if (is_repeat(printer, i))
			continue;
		if (i)
			put_char(&output, json ? ',' : ' ');
		(json ? put_json_vertex : put_inert)(&output, sorted_vertex(printer, i));
	}
}

/* An object of points, lines or faces. */
static void print_object(struct printer *printer, const struct slicer *slicer, const struct decimal *at, bool by_step,
			 Step step, const Chain *cycle)
{
	const struct decimal time = clock_time(apex_clock(&slicer->source), step);
	const double level = decimal_to_double(by_step ? &time : at);
	const Dim dim = slicer->source.bar.dim;
	put_format(&output, "o bar_%llu_at_", (unsigned long long)slicer->source.timed.birth.step);
	put_decimal(&output, at);
	list_vertices(printer, slicer, cycle);
	uint32_t *numbers = NEW(uint32_t, printer->order.count);
	for (size_t i = 0; i < printer->order.count; i++) {
		double position[3];
		if (!is_repeat(printer, i)) {
			surface_locate(&printer->surface, sorted_vertex(printer, i), level, position,
				       slicer->source.place);
			put_format(&output, "\nv %.9g %.9g %.9g", position[0], position[1], position[2]);
			printer->written++;
		}
		numbers[printer->order.at[i]] = narrow_index(printer->written, "vertices");
	}
	for (size_t i = 0, next = 0; i < cycle->count; i++) {
		put_string(&output, !dim || printer->vertices_only ? "\np" : dim == 1 ? "\nl" : "\nf");
		for (struct span rest = slicer_label(slicer, cycle->at[i].index); rest.length; span_cut(&rest, ',')) {
			put_char(&output, ' ');
			put_number(&output, numbers[next++]);
		}
	}
	put_char(&output, '\n');
	free(numbers);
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

static void print_columns(struct printer *printer, const struct slicer *slicer, const struct decimal *at, bool by_step,
			  const Chain *cycle)
{
	const bool json = printer->format == FORMAT_JSONL;
	put_bar_columns(&output, (struct row_style){json, printer->dates}, &slicer->source.timed);
	put_string(&output, json ? ",\"at\":" : "\t");
	put_row_time(&output, (struct row_style){json, printer->dates && !by_step}, at);
	put_string(&output, json ? ",\"cycle\":[" : "\t");
	if (printer->vertices_only)
		print_vertices(printer, slicer, cycle);
	else
		(json ? print_json_terms : print_terms)(slicer, cycle);
	put_string(&output, json ? "]}\n" : "\n");
}

void print_row(struct printer *printer, const struct slicer *slicer, const struct decimal *at, bool by_step, Step step,
	       const Chain *cycle)
{
	if (printer->format == FORMAT_OBJ)
		print_object(printer, slicer, at, by_step, step, cycle);
	else
		print_columns(printer, slicer, at, by_step, cycle);
	output_spill();
	if (++printer->rows % 256 == 0)
		report_progress("rows written", printer->rows, 0);
}

void printer_finish(struct printer *printer)
{
	report_count("rows", printer->rows);
	free(printer->vertices.at);
	free(printer->order.at);
	surface_free(&printer->surface);
}
