#include "formats/mesh/mesh_file.h"

#include "formats/content/expect.h"
#include "formats/mesh/grid.h"
#include "formats/mesh/obj.h"
#include "formats/mesh/off.h"
#include "formats/mesh/ply.h"
#include "formats/mesh/stl.h"

/* Text without a mark is OFF if it opens with a count, and otherwise OBJ. Returns where it ended. */
static struct place read_text(struct mesh *mesh, const struct byte_reader *source, enum format format)
{
	struct lines lines;
	struct span line;
	uint64_t count = 0;
	lines_adopt(&lines, source, LINES_TIDY, ROW_LIMIT);
	const bool found = lines_next_data(&lines, &line);
	struct span rest = line;
	if (format == FORMAT_PLY)
		ply_read_text(mesh, &lines);
	else if (format == FORMAT_STL)
		stl_read_text(mesh, &lines);
	else if (found && (format == FORMAT_OFF || span_to_count(take_field(&rest), UINT64_MAX, &count)))
		off_read(mesh, &lines, line);
	else if (found)
		obj_read(mesh, &lines, line);
	lines_close(&lines);
	return lines.place;
}

void mesh_adopt(struct mesh *mesh, const struct byte_reader *source, enum format format)
{
	struct byte_reader own = *source;
	struct place end = {own.place.file, 0};
	mesh->file = end.file;
	if (mesh->property && format != FORMAT_PLY)
		fail_at(end, "--property needs a PLY file; --values takes a function from a file of its own");
	if (format_in(format, PICTURE_FORMATS)) {
		grid_read(mesh, &own, format);
	} else if (format == FORMAT_BINARY_STL || (format == FORMAT_PLY && ply_is_binary(&own))) {
		(format == FORMAT_PLY ? ply_read_binary : stl_read_binary)(mesh, &own);
		bytes_close(&own);
	} else {
		end = read_text(mesh, &own, format);
	}
	if (!mesh->coordinates.count && !mesh->volume.values.count)
		fail_at(end, "no input: the mesh has no vertices");
}

void mesh_read(struct mesh *mesh, const char *path)
{
	static const struct expectation expected = {"a mesh", MESH_FORMATS | PICTURE_FORMATS, FORMAT(TABLE), false};
	struct byte_reader source;
	const enum format format = open_expecting(&source, path, &expected);
	mesh_adopt(mesh, &source, format);
}
