#include "formats/mesh/mesh_file.h"

#include "formats/arrays/converters.h"
#include "formats/arrays/pictures.h"
#include "formats/mesh/grid.h"
#include "formats/mesh/obj.h"
#include "formats/mesh/off.h"
#include "formats/mesh/ply.h"
#include "formats/mesh/stl.h"
#include "formats/streams/stream.h"

#define MESHIO_LINE "python3 -c 'import meshio; meshio.read(\"FILE\").write(\"out.obj\")'"
#define ASSIMP_LINE "assimp export FILE out.stl"

enum { SEARCHED_BYTES = 1 << 16, SEARCHED_LINES = 16 };

static bool ends_line(char byte)
{
	return byte == '\n' || byte == '\r';
}

/* The first line that is no comment, as far as it has to be read. */
static struct span first_line(struct byte_reader *source)
{
	size_t start = bytes_start(source, BYTE_ORDER_MARK) ? 3 : 0;
	for (size_t end = start;; end++) {
		const struct span held = bytes_peek(source, end + 1);
		if (end < held.length && end < SEARCHED_BYTES && !ends_line(held.at[end]))
			continue;
		const struct span line = span_trim((struct span){held.at + start, end - start});
		if (end >= held.length || end >= SEARCHED_BYTES || (line.length && *line.at != '#'))
			return line;
		start = end + 1;
	}
}

/* Only the first lines are searched, since the rest of a table may be long in coming. */
static bool has_word(struct byte_reader *source, const char *word)
{
	const size_t length = strlen(word);
	for (size_t end = 1, lines = 0; end <= SEARCHED_BYTES && lines < SEARCHED_LINES; end++) {
		const struct span held = bytes_peek(source, end);
		if (held.length < end)
			return false;
		if (end >= length && memcmp(held.at + end - length, word, length) == 0)
			return true;
		lines += end > 1 && ends_line(held.at[end - 1]) && !ends_line(held.at[end - 2]);
	}
	return false;
}

bool mesh_detect(struct byte_reader *source)
{
	const struct span line = first_line(source);
	if (span_is(line, "ply"))
		return has_word(source, "format") || has_word(source, "comment");
	return off_keyword(line) || (span_starts(line, "solid") && has_word(source, "outer loop")) ||
	       stl_has_binary_size(source);
}

static void refuse_other_meshes(struct byte_reader *source)
{
	static const struct {
		const char *magic, *name, *converter;
	} formats[] = {
		{"# vtk DataFile", "a VTK", MESHIO_LINE},
		{"<VTKFile", "a VTK", MESHIO_LINE},
		{"$MeshFormat", "a Gmsh", MESHIO_LINE},
		{"<?xml", "an XML", MESHIO_LINE " (VTK) or " ASSIMP_LINE " (COLLADA)"},
		{"glTF", "a glTF", ASSIMP_LINE},
		{"{", "a JSON or glTF", ASSIMP_LINE},
	};
	for (size_t i = 0; i < COUNT_OF(formats); i++)
		if (bytes_start(source, formats[i].magic))
			fail_at(source->place, "this is %s file: convert it, as with %s", formats[i].name,
				formats[i].converter);
	refuse_library_formats(source);
}

/* Returns where it ended. */
static struct place read_text(struct mesh *mesh, const struct byte_reader *source)
{
	struct lines lines;
	struct span line = {0};
	bool found = false;
	uint64_t count = 0;
	lines_adopt(&lines, source, LINES_TIDY, ROW_LIMIT);
	while (!found && lines_next(&lines, &line)) {
		stream_refuse_header(line, lines.place, "a mesh");
		found = line.length && *line.at != '#';
	}
	struct span rest = line;
	if (found && span_is(line, "ply"))
		ply_read_text(mesh, &lines);
	else if (found && stl_keyword(line))
		stl_read_text(mesh, &lines);
	else if (found && (off_keyword(line) || span_to_count(take_field(&rest), UINT64_MAX, &count)))
		off_read(mesh, &lines, line);
	else if (found)
		obj_read(mesh, &lines, line);
	lines_close(&lines);
	return lines.place;
}

/* Whether what opens like an image goes on as the title of a binary STL file might: `P2 bracket`, not `P2 640`. */
static bool has_title(struct byte_reader *source)
{
	const struct span head = bytes_peek(source, 4);
	return head.length >= 4 && head.at[0] == 'P' && head.at[2] == ' ' && !is_digit(head.at[3]) &&
	       head.at[3] != '#' && !is_space(head.at[3]) && stl_looks_binary(source);
}

enum mesh_format { MESH_TEXT, MESH_GRID, MESH_BINARY_PLY, MESH_BINARY_STL };

static enum mesh_format detect_format(struct byte_reader *source)
{
	if (ply_detect_binary(source))
		return MESH_BINARY_PLY;
	if (pictures_detect(source) && !has_title(source))
		return MESH_GRID;
	if (stl_has_binary_size(source))
		return MESH_BINARY_STL;
	refuse_other_meshes(source);
	return stl_looks_binary(source) && !bytes_start(source, "OFF BINARY") ? MESH_BINARY_STL : MESH_TEXT;
}

void mesh_adopt(struct mesh *mesh, const struct byte_reader *source)
{
	struct byte_reader own = *source;
	struct place end = {own.place.file, 0};
	const enum mesh_format format = detect_format(&own);
	mesh->file = end.file;
	if (format == MESH_TEXT) {
		end = read_text(mesh, &own);
	} else if (format == MESH_GRID) {
		grid_read(mesh, &own);
	} else {
		(format == MESH_BINARY_PLY ? ply_read_binary : stl_read_binary)(mesh, &own);
		bytes_close(&own);
	}
	if (!mesh->coordinates.count)
		fail_at(end, "no input: the mesh has no vertices");
}

void mesh_read(struct mesh *mesh, const char *path)
{
	struct byte_reader source;
	bytes_open(&source, path);
	mesh_adopt(mesh, &source);
}
