#include "formats/table/first_header.h"

#include "formats/content/expect.h"
#include "formats/table/named_header.h"
#include "formats/table/reader.h"
#include "formats/table/separator.h"

static bool names_only_roles(struct detection *detection)
{
	const struct column_layout *layout = detection->layout;
	const struct named_header header = find_named_header(detection);
	return layout->named && !header.match.guessed &&
	       layout->roles.count + !detection->header.fields.at[0].length ==
		       layout->header_width; /* pandas's index */
}

/* The separator is that of rows with a time, since those may have the other's mark in their names. */
static bool has_only_untimed_rows(struct detection *detection, const struct column_layout *timed)
{
	struct column_layout layout = layout_copy(timed);
	size_t rows = 0, untimed = 0;
	SWAP(struct column_layout, *detection->layout, layout);
	free(layout.roles.at);
	choose_separator(detection);
	for (size_t index = next_row(detection, 0); index < detection->count; index = next_row(detection, index + 1)) {
		rows++;
		untimed +=
			detection->row.width + 1 == timed->width && detection->row.fields.count == detection->row.width;
	}
	return rows == untimed;
}

bool files_lack_times(struct operands files, struct table_options *options, const struct column_layout *untimed,
		      const struct column_layout *timed)
{
	const struct expectation expected = table_expectation(options, false);
	bool any_rows = false, lack = false;
	for (size_t i = 0; !any_rows && i < files.count; i++) {
		const enum file_kind kind = file_kind_of(files.at[i]);
		struct table_reader table = {.options = options, .asked = untimed};
		struct byte_reader source;
		if (kind == FILE_MISSING || kind == FILE_PIPE)
			return false;
		if (kind == FILE_EMPTY)
			continue;
		open_expecting(&source, files.at[i], &expected);
		struct detection detection = table_open_sample(&table, &source);
		any_rows = next_row(&detection, 0) < detection.count;
		lack = any_rows && names_only_roles(&detection);
		if (any_rows && !lack && (lack = has_only_untimed_rows(&detection, timed)))
			report_note(place_at(&detection, next_row(&detection, 0)),
				    "reading each file as a frame, since the rows are too short to have a time; "
				    "--columns %s says so",
				    untimed->width == 2 ? "u,v" : "u,v,w");
		detection_free(&detection);
		table_close(&table);
	}
	return lack;
}
