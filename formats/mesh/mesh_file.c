#include "formats/mesh/mesh_file.h"

#include "formats/mesh/obj.h"
#include "formats/mesh/off.h"
#include "formats/streams/stream.h"

enum { SEARCHED_BYTES = 1 << 16 };

/* The first line that is no comment, as far as it has to be read. */
static struct span first_line(struct byte_reader *source)
{
	size_t start = bytes_start(source, BYTE_ORDER_MARK) ? 3 : 0;
	for (size_t end = start;; end++) {
		const struct span held = bytes_peek(source, end + 1);
		if (end < held.length && end < SEARCHED_BYTES && held.at[end] != '\n' && held.at[end] != '\r')
			continue;
		const struct span line = span_trim((struct span){held.at + start, end - start});
		if (end >= held.length || end >= SEARCHED_BYTES || (line.length && *line.at != '#'))
			return line;
		start = end + 1;
	}
}

bool mesh_detect(struct byte_reader *source)
{
	return off_keyword(first_line(source));
}

void mesh_adopt(struct mesh *mesh, const struct byte_reader *source)
{
	struct lines lines;
	struct span line = {0};
	bool found = false;
	uint64_t count = 0;
	mesh->file = source->place.file;
	lines_adopt(&lines, source, LINES_TIDY, ROW_LIMIT);
	while (!found && lines_next(&lines, &line)) {
		stream_refuse_header(line, lines.place, "a mesh");
		found = line.length && *line.at != '#';
	}
	struct span rest = line;
	if (found)
		(off_keyword(line) || span_to_count(take_field(&rest), UINT64_MAX, &count) ? off_read : obj_read)(
			mesh, &lines, line);
	if (!mesh->coordinates.count)
		fail_at(lines.place, "no input: the mesh has no vertices");
	lines_close(&lines);
}

void mesh_read(struct mesh *mesh, const char *path)
{
	struct byte_reader source;
	bytes_open(&source, path);
	mesh_adopt(mesh, &source);
}
