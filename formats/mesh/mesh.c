#include "formats/mesh/mesh.h"


void mesh_free(struct mesh *mesh)
{
	free(mesh->coordinates.at);
	free(mesh->corners.at);
	free(mesh->ends.at);
	arena_free(&mesh->texts);
}
