#include "filters/zzslice/places.h"

#include "formats/results/grid_label.h"

struct option place_options(struct places *places)
{
	return option_group((const struct option[]){
		MESH_OPTION(&places->mesh_file),
		mesh_function_options(&places->function),
		{"points", "FILE", "the points that zzrips read; may be repeated", parse_paths, &places->point_files},
		box_option(&places->box),
		point_options(&places->input),
		{0},
	});
}

void places_open(struct places *places, bool wanted)
{
	const bool mesh = places->mesh_file, points = places->point_files.count;
	if ((!wanted && (mesh || points)) || (mesh_function_given(&places->function) && !mesh))
		fail_usage("--mesh and --points go with --format obj, and the mesh's function with --mesh");
	if (mesh && points)
		fail_usage("choose one of --mesh and --points");
	if (!points)
		note_no_effect("box columns separate first-frame header date-order as-given", "no --points are read");
	if (mesh)
		surface_read(&places->surface, places->mesh_file, &places->function);
	if (points)
		points_read(&places->points, places->point_files, &places->input);
	if (places->points.dims > 3)
		report_note((struct place){places->point_files.at[0], 0}, "writing the first three of %zu coordinates",
			    places->points.dims);
}

void places_free(struct places *places)
{
	surface_free(&places->surface);
	points_free(&places->points);
	box_choice_free(&places->box);
}

bool place_beside(struct places *places, const struct decimal *time, const double *near, double *position)
{
	const struct points *points = &places->points;
	const struct box *box = points->dims && points->dims <= 3
					? box_of_frame(&places->box, points, points_frame_at(points, time))
					: NULL;
	double offset[3], square = 0;
	if (!box)
		return false;
	box_offset(box, near, position, offset);
	for (size_t axis = 0; axis < points->dims; axis++)
		square += (near[axis] + offset[axis] - position[axis]) * (near[axis] + offset[axis] - position[axis]);
	if (4 * square < box->shortest * box->shortest)
		return false;
	for (size_t axis = 0; axis < points->dims; axis++)
		position[axis] = near[axis] + offset[axis];
	return true;
}

/* Without --mesh or --points the command line is at fault, unless the cell is zzcube's. */
static bool place_on_grid(struct span label, PlacedCorners *corners)
{
	struct grid_cell cell;
	if (!grid_cell_parse(label, &cell))
		fail_usage("'%s' is no cell of pixels or voxels, so --format obj needs --points or --mesh",
			   SHOWN(label));
	for (uint32_t i = 0; i < cell.count; i++) {
		const uint32_t listed = cell.count == 4 ? i ^ i >> 1 : i, *at = cell.corners[listed];
		APPEND(*corners, (struct placed_corner){{at[0], at[1], at[2]}, listed});
	}
	return cell.on_seam;
}

bool place_cell(struct places *places, struct span label, const struct decimal *time, PlacedCorners *corners,
		struct place place)
{
	const struct points *points = &places->points;
	const size_t first = corners->count;
	bool moved = false;
	if (!places->mesh_file && !places->point_files.count)
		return place_on_grid(label, corners);
	const double height = places->mesh_file ? decimal_to_double(time) : 0;
	while (label.length) {
		struct placed_corner corner = {.listed = (uint32_t)(corners->count - first)};
		const struct span vertex = span_cut(&label, ',');
		if (places->mesh_file)
			surface_locate(&places->surface, vertex, height, corner.position, place);
		else
			memcpy(corner.position, member_position(points, points_locate(points, vertex, time, place)),
			       MIN(points->dims, (size_t)3) * sizeof *corner.position);
		moved |= corner.listed && place_beside(places, time, corners->at[first].position, corner.position);
		APPEND(*corners, corner);
	}
	return moved;
}

void put_position(Text *text, const double *position)
{
	put_format(text, "v %.9g %.9g %.9g\n", position[0], position[1], position[2]);
}
