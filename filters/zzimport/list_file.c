#include "filters/zzimport/list_file.h"

#include "filters/zzimport/json_lists.h"
#include "formats/content/expect.h"

/* A vertex may hold a colon and a time may not, so the last one separates them. */
static void read_text(struct lists *lists, struct lines *lines)
{
	struct list_entry entry;
	lines_restyle(lines, LINES_COMMAS, RECORD_LIMIT);
	for (struct span line; lines_next_data(lines, &line);) {
		size_t colon = line.length;
		while (colon && line.at[colon - 1] != ':')
			colon--;
		if (!colon)
			fail_at(lines->place, "expected vertices, a colon and times, as in '0 1 : 0.8 0.95'");
		entry.simplex.size = 0;
		for (struct span rest = span_trim((struct span){line.at, colon - 1}); rest.length;)
			simplex_table_take_vertex(&lists->table, &entry.simplex, take_field(&rest), lines->place);
		lists_add_simplex(lists, &entry, lines->place);
		for (struct span rest = span_trim((struct span){line.at + colon, line.length - colon}); rest.length;)
			lists_add_time(lists, &entry, take_field(&rest), lines->place);
	}
}

void lists_read(struct lists *lists, const char *path)
{
	struct lines lines;
	struct span line, start = {0};
	lines_open_expecting(&lines, path, "lists of times", FORMAT(JSON) | FORMAT(TABLE), LINES_RAW, RECORD_LIMIT);
	lists->file = lines.place.file;
	while (!start.length || *start.at == '#') {
		if (!lines_next(&lines, &line))
			fail_at(lines.place, "no input: there are no lists");
		start = span_trim(line);
	}
	lines_unread(&lines, line);
	const bool bracket = span_accept(&start, '[');
	start = span_trim(start);
	(bracket && (!start.length || *start.at == '[' || *start.at == ']') ? json_lists_read : read_text)(lists,
													   &lines);
	lines_close(&lines);
}
