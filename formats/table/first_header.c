#include "formats/table/first_header.h"

#include "common/text/lines.h"
#include "formats/table/header_names.h"
#include "formats/table/sample.h"

enum { HEADER_LINES = 5 }; /* the header and the titles above it */

static bool names_only(struct span line, const char *roles)
{
	struct column_layout layout = {.role_sets = roles};
	struct row row = {0};
	bool found = false;
	for (size_t s = 0; !found && s < SEPARATOR_COUNT; s++) {
		if (row_split(&row, line, separators[s]) != SPLIT_DONE || !row.fields.count)
			continue;
		const struct header_match match = header_roles(&layout, &row, NULL);
		const size_t unnamed = !row.fields.at[0].length; /* pandas's index */
		found = !match.missing && !match.guessed && layout.roles.count + unnamed == row.fields.count;
	}
	free(layout.roles.at);
	row_free(&row);
	return found;
}

bool first_header_names_only(struct operands files, const char *roles)
{
	size_t rows = 0;
	bool found = false;
	for (size_t i = 0; !rows && i < files.count; i++) {
		const enum file_kind kind = file_kind_of(files.at[i]);
		struct lines lines;
		if (kind == FILE_MISSING || kind == FILE_PIPE)
			return false;
		if (kind == FILE_EMPTY)
			continue;
		lines_open(&lines, files.at[i], LINES_RAW, ROW_LIMIT);
		for (struct span line; !found && rows < HEADER_LINES && lines_next(&lines, &line);)
			if (field_trim(line).length && !is_comment(line)) {
				rows++;
				found = names_only(line, roles);
			}
		lines_close(&lines);
	}
	return found;
}
