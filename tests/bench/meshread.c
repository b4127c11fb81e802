/* meshread FILE: reads a mesh and does nothing with it, so that reading can be timed alone. */
#include "common/text/output.h"
#include "formats/mesh/mesh_file.h"

int main(int argc, char **argv)
{
	struct mesh mesh = {0};
	report_start("meshread", false, false);
	if (argc != 2)
		fail("usage: meshread FILE");
	mesh_read(&mesh, argv[1]);
	put_format(&output, "%zu vertices, %zu faces\n", mesh_vertex_count(&mesh), mesh.ends.count);
	mesh_free(&mesh);
	return output_finish();
}
