#include "formats/mesh/mesh_file.h"

#include "formats/mesh/obj.h"
#include "formats/mesh/off.h"
#include "formats/streams/stream.h"


void mesh_read(struct mesh *mesh, const char *path)
{
	struct mesh_parser parser = {.mesh = mesh};
	bool found = false;
	lines_open(&parser.lines, path, LINES_TIDY, ROW_LIMIT);
	mesh->file = parser.lines.place.file;
	while (!found && lines_next(&parser.lines, &parser.rest)) {
		stream_refuse_header(parser.rest, parser.lines.place, "a mesh");
		found = parser.rest.length && *parser.rest.at != '#';
	}
	if (found)
		(off_detect(parser.rest) ? off_read : obj_read)(&parser);
	if (!mesh->coordinates.count)
		MESH_FAIL(&parser, "no input: the mesh has no vertices");
	lines_close(&parser.lines);
}
