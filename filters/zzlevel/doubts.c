#include "filters/zzlevel/doubts.h"

#include <math.h>

/* Six times a tetrahedron's volume, over the cube of its longest edge, is 0.19 in a cubic grid, and far
 * less for the corners of a bent quadrilateral. */
#define LEAST_THICKNESS 0.04

void note_constant_function(const struct mesh *mesh, const struct decimal *values)
{
	size_t first = 0;
	while (mesh_is_missing(mesh, first))
		first++;
	for (size_t i = first + 1; i < mesh_vertex_count(mesh); i++)
		if (!mesh_is_missing(mesh, i) && decimal_compare(&values[i], &values[first]))
			return;
	report_note((struct place){mesh->file, 0},
		    "the function is constant, at %s, so no bar has a length; choose another with --axis, --direction, "
		    "--values or --property",
		    SHOWN(decimal_text(&values[first])));
}

void note_constant_volume(const struct mesh *mesh)
{
	double least = HUGE_VAL, most = -HUGE_VAL;
	for (size_t i = 0; i < mesh->volume.values.count; i++) { /* in this order they pass over NaN */
		least = MIN(mesh->volume.values.at[i], least);
		most = MAX(mesh->volume.values.at[i], most);
	}
	if (least == most)
		report_note((struct place){mesh->file, 0}, "the function is constant, at %.9g, so no bar has a length",
			    least);
}

static bool is_thick(const struct mesh *mesh, const Vertex *corners)
{
	double sides[4][3], longest = 0, volume = 0;
	for (size_t i = 0; i < 12; i++)
		sides[i / 3][i % 3] = decimal_to_double(mesh_coordinate(mesh, corners[i / 3], i % 3)) -
				      decimal_to_double(mesh_coordinate(mesh, corners[0], i % 3));
	for (size_t i = 0; i < 3; i++)
		volume += sides[1][i] * (sides[2][(i + 1) % 3] * sides[3][(i + 2) % 3] -
					 sides[2][(i + 2) % 3] * sides[3][(i + 1) % 3]);
	for (size_t i = 1; i < 4; i++)
		for (size_t j = 0; j < i; j++) {
			double square = 0;
			for (size_t axis = 0; axis < 3; axis++)
				square += (sides[i][axis] - sides[j][axis]) * (sides[i][axis] - sides[j][axis]);
			longest = MAX(longest, square);
		}
	return fabs(volume) > LEAST_THICKNESS * longest * sqrt(longest);
}

void note_tetrahedra(const struct mesh *mesh, bool solid)
{
	size_t fours = 0, thick = 0;
	for (size_t face = 0, first = 0; face < mesh->ends.count; first = mesh->ends.at[face++])
		if (mesh->ends.at[face] - first == 4) {
			fours++;
			thick += is_thick(mesh, mesh->corners.at + first);
		}
	if (solid && !fours)
		note_no_effect("solid", "no face has four vertices");
	if (solid && 10 * thick < fours)
		report_note((struct place){mesh->file, 0},
			    "reading %zu flat faces as tetrahedra; leave out --solid if they are quadrilaterals",
			    fours - thick);
	if (!solid && 2 * thick > fours && 2 * fours > mesh->ends.count)
		report_note(
			(struct place){mesh->file, 0},
			"reading %zu faces as quadrilaterals, though their corners lie as a tetrahedron's do; --solid "
			"reads them as tetrahedra",
			thick);
}

void note_point_cloud(const struct mesh *mesh)
{
	if (!mesh->ends.count && !mesh->grid_width && mesh_vertex_count(mesh) > 1)
		report_note((struct place){mesh->file, 0},
			    "the mesh has no faces or edges, so no bar has a length; zzrips reads a cloud of points");
}

bool *find_left_out_vertices(struct mesh *mesh, bool weld)
{
	bool *left_out = NEW(bool, mesh_vertex_count(mesh));
	if (mesh->missing)
		memcpy(left_out, mesh->missing, mesh_vertex_count(mesh) * sizeof *left_out);
	if (mesh->grid_width)
		return left_out;
	Vertex *firsts = mesh_first_at_position(mesh);
	size_t count = 0, example = 0;
	for (size_t vertex = mesh_vertex_count(mesh); vertex--;)
		if (firsts[vertex] != vertex) {
			left_out[vertex] = weld;
			example = vertex;
			count++;
		}
	for (size_t i = 0; weld && i < mesh->corners.count; i++)
		mesh->corners.at[i] = firsts[mesh->corners.at[i]];
	if (count && !weld)
		report_note((struct place){mesh->file, 0},
			    "vertices coincide, and their faces stay apart: %zu is where %u is (%zu in all); --weld "
			    "joins them",
			    example + mesh->base, firsts[example] + mesh->base, count);
	free(firsts);
	return left_out;
}
