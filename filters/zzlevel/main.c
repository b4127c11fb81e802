/* zzlevel: the levelset zigzag of a function on a mesh or a volume, or the part of a mesh where a field is high. */
#include "common/command/file_order.h"
#include "common/frames/overview.h"
#include "filters/zzlevel/description.h"
#include "filters/zzlevel/doubts.h"
#include "filters/zzlevel/field.h"
#include "filters/zzlevel/mesh_levels.h"
#include "filters/zzlevel/volume_levels.h"
#include "formats/table/columns.h"

enum { LARGE_VOLUME = 1 << 17 }; /* whose whole history takes the later stages more than a gigabyte */

struct request {
	struct mesh_function function;
	bool weld, solid, as_given;
	bool mesh_may_be_frame; /* it ends a run of files after --values */
	struct field_options field;
	struct transition transition;
	struct chapters chapters;
};

/* Welds the mesh if that is asked for, and sets `left_out`, which is for the caller to free. */
static struct triangulation make_complex(struct mesh *mesh, const struct request *request, bool **left_out)
{
	if (mesh->grid_width)
		note_no_effect("weld", "no two vertices of a grid are at one position");
	note_tetrahedra(mesh, request->solid);
	note_point_cloud(mesh);
	*left_out = find_left_out_vertices(mesh, request->weld);
	const struct triangulation complex = triangulate(mesh, request->solid);
	if (complex.crossed_faces)
		report_note((struct place){mesh->file, 0},
			    "a face crosses itself, so its triangles may leave its outline; split it in a mesh editor "
			    "(%zu in all)",
			    complex.crossed_faces);
	return complex;
}

static int run_mesh(struct mesh *mesh, const struct request *request)
{
	bool *left_out = NULL;
	struct decimal *values = mesh_function_values(&request->function, mesh);
	if (mesh->property)
		mesh_note_missing(mesh, mesh->file);
	note_constant_function(mesh, values);
	describe_mesh(mesh, values);
	if (overview_only()) {
		free(values);
		mesh_free(mesh);
		return output_finish();
	}
	struct triangulation complex = make_complex(mesh, request, &left_out);
	struct mesh_levels levels = mesh_levels_new(&complex, values, left_out);
	free(values);
	mesh_free(mesh);
	const int status = write_mesh_levels(&levels, request->transition.max_dim, request->chapters);
	triangulation_free(&complex);
	free(left_out);
	return status;
}

static int run_volume(struct mesh *mesh, const struct request *request)
{
	note_no_effect("weld solid", "a volume is a solid grid already");
	note_constant_volume(mesh);
	if (mesh->volume.values.count >= LARGE_VOLUME && !request->chapters.stream && !overview_only())
		report_note((struct place){mesh->file, 0},
			    "each of the %zu samples makes over a hundred steps, which the later stages hold unless "
			    "you give --stream",
			    mesh->volume.values.count);
	describe_volume(&mesh->volume);
	const int status = overview_only()
				   ? output_finish()
				   : write_volume_levels(&mesh->volume, request->transition.max_dim, request->chapters);
	mesh_free(mesh);
	return status;
}

/* Where each frame is a mesh, a vertex that is missing from the first may be in the next. */
static int run_field(struct mesh *mesh, struct request *request)
{
	bool *left_out = NULL, *const missing = mesh->missing;
	Indices faces = {0};
	struct mesh_part part;
	if (request->mesh_may_be_frame && mesh->grid_width)
		report_note((struct place){mesh->file, 0},
			    "taking this last file as the grid, and not as a frame; name the grid before --values");
	for (size_t i = 0; !request->function.values.count && i < mesh->corners.count; i++)
		PUSH(faces, mesh->corners.at[i]);
	mesh->missing = request->function.values.count ? missing : NULL;
	struct triangulation complex = make_complex(mesh, request, &left_out);
	mesh->missing = missing;
	part_open(&part, &complex, left_out, &request->transition, request->chapters);
	follow_field(&part, mesh, &faces, &request->function, &request->field);
	triangulation_free(&complex);
	mesh_free(mesh);
	free(left_out);
	free(faces.at);
	return part_finish(&part);
}

/* A pattern after --values leaves all its files but the first among the operands. So the mesh is the operand that came
 * before, or else the last, and the others are frames, in their order among the command line's original `words`. */
static const char *sort_out_values(struct request *request, struct operands operands, char *const *words)
{
	const struct option frames = {.target = &request->field.files};
	const struct operands values = request->function.values;
	const char *mesh = NULL;
	for (size_t operand = 0, value = 0; *words; words++) {
		struct span word = span_of(*words);
		if (*words != operands.at[operand]) {
			if (value < values.count && span_is(span_cut(&word, '='), "--values"))
				parse_paths(&frames, values.at[value++]);
			continue;
		}
		operand++;
		if (!mesh && (!value || operand == operands.count)) {
			mesh = *words;
			request->mesh_may_be_frame = value && operands.count > 1;
		} else {
			parse_paths(&frames, *words);
		}
	}
	return mesh;
}

/* Sets the files of a field's frames, and returns the mesh's. */
static const char *sort_out_files(struct request *request, struct operands operands, char *const *words)
{
	struct operands *files = &request->field.files;
	const char *const mesh = request->function.values.count ? sort_out_values(request, operands, words) : NULL;
	*files = files_in_natural_order(files->count ? *files : operands, request->as_given);
	return request->function.values.count ? mesh : files->at[0];
}

int main(int argc, char **argv)
{
	struct request request = {NO_MESH_FUNCTION, .field.header = HEADER_DETECTED, .transition = DEFAULT_TRANSITION};
	const struct option options[] = {
		mesh_function_options(&request.function),
		{"weld", NULL, "join vertices that are at the same position", parse_flag, &request.weld},
		{"solid", NULL, "take faces of four vertices as tetrahedra", parse_flag, &request.solid},
		MAX_DIM_OPTION(&request.transition.max_dim),
		foreground_options(&request.field.rule),
		header_option(&request.field.header),
		AS_GIVEN_OPTION(&request.as_given),
		first_frame_option(&request.field.first_frame),
		transition_options(&request.transition),
		chapter_options(&request.chapters),
		overview_options(true),
		{0},
	};
	const struct command command = {
		.name = "zzlevel",
		.operands = "[FILE]...",
		.summary = "Write the levelset zigzag of a function on a mesh (OFF, OBJ, PLY, STL) or a grid or volume "
			   "(PGM, .npy).\n"
			   "With --threshold or --between, follow the foreground of a field on a mesh from frame to "
			   "frame.",
		.example = "zzlevel --axis z torus.obj | zz2cone | conereduce --pairs-only | zzbars --dim 0 --type oo",
		.most = ANY_NUMBER,
		.options = options,
	};
	char **words =
		memcpy(NEW(char *, (size_t)argc + 1), argv, (size_t)argc * sizeof *argv); /* parsing moves them */
	const struct operands operands = parse_command_line(&command, argc, argv);
	if (overview_suggests() && !request.field.rule.option)
		request.field.rule = (struct foreground){.option = "--threshold", .least = MESH_ZERO};
	const bool field = request.field.rule.option, function = mesh_function_given(&request.function);
	const char *const path = field ? sort_out_files(&request, operands, words) : operands.at[0];
	struct mesh mesh = {0};

	free(words);
	if (!field && operands.count > 1)
		fail_usage("too many operands: it takes one mesh, or with --threshold a file for each frame");
	if (!field && request.field.rule.invert)
		fail_usage("--invert goes with --threshold or --between");
	if (!field)
		note_no_effect("join midpoints max-cells header as-given first-frame",
			       "without --threshold there are no frames");
	if (!function)
		request.function.axis = 2;
	mesh_read_for(&mesh, path, &request.function);
	if (mesh.volume.values.count && (field || function))
		fail_at((struct place){mesh.file, 0},
			"an array of three axes is a volume, whose function is its samples; %s",
			field ? "zzcube --threshold follows pictures or volumes in time"
			      : "leave out --axis, --direction and --values");
	return field			  ? run_field(&mesh, &request)
	       : mesh.volume.values.count ? run_volume(&mesh, &request)
					  : run_mesh(&mesh, &request);
}
