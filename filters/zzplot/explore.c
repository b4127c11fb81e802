#include "filters/zzplot/explore.h"

#include "common/text/label.h"
#include "common/time/dates.h"
#include "filters/zzplot/page_edges.h"
#include "filters/zzplot/page_scene.h"

/* The build makes this from page/page.html. */
static const unsigned char page_source[] = {
#include "page.inc"
	0};

/* The data takes the place of the `null`. */
#define DATA_ELEMENT "<script id=\"data\" type=\"application/json\">"

/* Writes the times that the page's bars use. Returns each one's place among them, for the caller to free. */
static uint32_t *put_times(Text *json, const struct page_bars *page, const struct plot *plot)
{
	const struct timeline *timeline = &plot->results.timeline;
	uint32_t *places = NEW(uint32_t, timeline->times.count), count = 0;
	Text texts = {0};
	for (size_t i = 0; i < page->moments.count; i++) {
		const struct result *row = page->moments.at[i].row;
		places[row->at] = places[row->birth] = places[row->death == NEVER ? row->birth : row->death] = 1;
	}
	put_string(json, "\"times\":[");
	for (size_t i = 0; i < timeline->times.count; i++) {
		if (!places[i])
			continue;
		places[i] = count++;
		put_format(json, "%.17g,", plot->times[i]);
		put_char(&texts, '"');
		(plot->dates ? put_date : put_decimal)(&texts, &timeline->times.at[i]);
		put_string(&texts, "\",");
	}
	end_list(json);
	put_string(json, "\"texts\":[");
	put_span(json, text_span(&texts));
	end_list(json);
	put_format(json, "\"dates\":%s,\"origin\":", plot->dates ? "true" : "false");
	if (plot->origin == NONE)
		put_string(json, "null");
	else
		put_json_vertex(json, result_time(&plot->results, plot->origin));
	put_char(json, ',');
	free(texts.at);
	return places;
}

static void put_bars(Text *json, const struct page_bars *page, const struct plot *plot, const uint32_t *places)
{
	put_string(json, "\"bars\":[");
	for (size_t i = 0, first = 0, change = 0; i < page->kept; i++) {
		const struct result *bar = page->bars.at[i].rows;
		const size_t end = first + MIN(page->bars.at[i].count, page->most_moments);
		put_format(json, "\n{\"name\":\"%llu\",\"dim\":%d,\"type\":%d,\"birth\":%u,\"death\":%lld,",
			   (unsigned long long)bar->name, bar->dim, bar->type, places[bar->birth],
			   bar->death == NEVER ? -1 : (long long)places[bar->death]);
		if (plot->results.space)
			put_format(json, "\"degree\":%d,", bar->degree);
		put_string(json, "\"at\":[");
		for (size_t k = first; k < end; k++)
			put_item(json, places[page->moments.at[k].row->at]);
		end_list(json);
		put_string(json, "\"changes\":[");
		for (; first < end; first++) {
			put_char(json, '[');
			while (change < page->moments.at[first].end)
				put_item(json, page->changes.at[change++]);
			end_list(json);
		}
		end_list(json);
		json->count--;
		put_string(json, "},");
	}
	end_list(json);
}

/* Each cell as its corners' vertices, or as their times. */
static void put_cells(Text *json, const struct page_bars *page, bool times)
{
	put_string(json, times ? "\n\"cellTimes\":[" : "\n\"cells\":[");
	for (size_t i = 0; i < names_count(&page->cells); i++) {
		put_char(json, '[');
		for (struct span key = names_at(&page->cells, i); key.length;
		     span_skip(&key, sizeof(struct page_corner))) {
			struct page_corner corner;
			memcpy(&corner, key.at, sizeof corner);
			if (times)
				put_format(json, "%.15g,", MAX(-1e300, MIN(corner.time, 1e300)));
			else
				put_item(json, (uint32_t)corner.vertex);
		}
		end_list(json);
	}
	end_list(json);
}

/* Each note goes on the page, and to standard error. */
static void put_notes(Text *json, const Text *notes, const char *file)
{
	put_string(json, "\n\"notes\":[");
	for (struct span rest = text_span(notes); rest.length;) {
		const struct span note = span_cut(&rest, '\n');
		report_note((struct place){file, 0}, "%c%.*s", lower_case(*note.at), (int)note.length - 2, note.at + 1);
		put_json_vertex(json, note);
		put_char(json, ',');
	}
	end_list(json);
}

static void put_data(Text *json, struct page_bars *page, const struct plot *plot, struct scene *scene)
{
	Text notes = {0};
	if (page->kept < page->bars.count)
		put_format(&notes, "Thinned to the %zu longest of %zu bars.\n", page->kept, page->bars.count);
	if (page->most_moments != SIZE_MAX)
		put_format(&notes, "Thinned to at most %zu cycles a bar, so the cycle shown may be an earlier one.\n",
			   page->most_moments);
	put_char(json, '{');
	uint32_t *places = put_times(json, page, plot);
	put_bars(json, page, plot, places);
	put_cells(json, page, false);
	if (plot->results.space)
		put_cells(json, page, true);
	if (scene->edges) {
		put_string(json, "\n\"edges\":");
		put_page_edges(json, &notes, page, plot, scene);
	}
	put_string(json, "\n\"scene\":");
	put_page_scene(json, &notes, page, plot, scene);
	put_string(json, "\n\"names\":[");
	for (size_t i = 0; i < names_count(&page->vertices); i++) {
		put_json_vertex(json, names_at(&page->vertices, i));
		put_char(json, ',');
	}
	end_list(json);
	put_notes(json, &notes, plot->results.file);
	json->at[json->count - 1] = '}';
	free(places);
	free(notes.at);
}

/* Writes the source up to the end of this tag, and returns the rest. */
static const char *write_through(const char *source, const char *tag)
{
	const char *rest = strstr(source, tag) + strlen(tag);
	put_span(&output, span_between(source, rest));
	return rest;
}

/* The same, and then the title or the names of the scene's files, if there are any, in place of the element's text. */
static const char *write_title(const char *source, const char *tag, const char *title, const struct scene *scene)
{
	const struct operands files = scene->files;
	const char *first = title ? title : files.count ? files.at[0] : scene->surface.mesh.file;
	source = write_through(source, tag);
	if (!first)
		return source;
	put_xml_text(&output, span_of(first));
	if (!title && files.count > 1) {
		put_string(&output, files.count > 2 ? " &hellip; " : " ");
		put_xml_text(&output, span_of(files.at[files.count - 1]));
	}
	return strchr(source, '<');
}

void write_page(const struct plot *plot, struct scene *scene)
{
	const struct results *results = &plot->results;
	struct page_bars page = {0};
	Text json = {0};
	bool pixels = scene->kind == SCENE_RING && results->rows.count && !scene->edges, voxels = pixels;
	for (size_t i = 0; i < results->rows.count; i++) {
		const struct result *row = &results->rows.at[i];
		if (row->at < row->birth || row->at > row->death)
			fail_at((struct place){results->file, row->line},
				"the bar is not alive at %s: the page needs times, not the steps of zzslice --step",
				SHOWN(result_time(results, row->at)));
		pixels = pixels && has_grid_cells(row, 2);
		voxels = voxels && has_grid_cells(row, 3);
	}
	if (pixels || voxels)
		scene->kind = pixels ? SCENE_GRID : SCENE_VOXELS;
	page_bars_gather(&page, plot, scene);
	put_data(&json, &page, plot, scene);

	const char *source = write_title((const char *)page_source, "<title>", plot->title, scene);
	source = write_through(write_title(source, "<h1>", plot->title, scene), DATA_ELEMENT);
	for (size_t i = 0; i < json.count;
	     i++) { /* without a '<', no name can end the element or open a comment in it */
		if (json.at[i] == '<')
			put_string(&output, "\\u003c");
		else
			put_char(&output, json.at[i]);
		output_spill();
	}
	put_string(&output, source + strlen("null"));
	page_bars_free(&page);
	free(json.at);
}
