#include "filters/zzlevel/field.h"

#include "common/frames/overview.h"
#include "formats/mesh/value_file.h"

struct field {
	struct mesh_part *part;
	struct foreground *rule;
	size_t vertices;
	uint64_t frame, used; /* the number of the next, and the count so far */
	uint8_t *foreground;
	bool mixed;		    /* some frame has both foreground and background */
	struct value_sample values; /* for --suggest */
};

static void end_frame(struct field *field)
{
	field->mixed = field->mixed || memchr(field->foreground, !*field->foreground, field->vertices);
	overview_add_frame(field->frame);
	if (!overview_only())
		part_move(field->part, field->frame, field->foreground);
	field->frame++;
	report_progress("frames", (size_t)++field->used, 0);
}

/* A value is missing if it has no text, or if the mesh says so. */
static void take_values(struct field *field, const struct decimal *values, const bool *missing, struct place place)
{
	for (size_t i = 0; i < field->vertices; i++) {
		const bool known = values[i].text && !(missing && missing[i]);
		field->foreground[i] = known && foreground_takes(field->rule, &values[i]);
		if (known && overview_suggests())
			sample_add(&field->values, decimal_to_double(&values[i]));
		if (!known)
			foreground_note_missing(field->rule, place);
	}
	end_frame(field);
}

static void read_array(struct field *field, struct npy_array *array, bool others_follow)
{
	struct picture frame = {PICTURE_ARRAY, (uint32_t)field->vertices, 1, .place = {array->source->place.file, 0},
				.type = array->type};
	field->frame += npy_skip_frames(array, array->total / field->vertices, &field->part->writer.gate.span,
					field->frame, others_follow);
	while (array->taken < array->total && part_wants(field->part, field->frame)) {
		frame.samples = npy_take(array, field->vertices);
		foreground_mask(field->rule, &frame, field->foreground);
		for (size_t i = 0; overview_suggests() && i < field->vertices; i++)
			sample_add(&field->values, field->rule->row.at[i]);
		end_frame(field);
	}
}

static void read_text(struct field *field, struct value_file *file)
{
	struct decimal *values = NEW(struct decimal, field->vertices);
	struct arena texts = {0};
	for (; value_file_next(file, values, &texts) && part_wants(field->part, field->frame); arena_clear(&texts))
		take_values(field, values, NULL, (struct place){file->table.place.file, 0});
	arena_free(&texts);
	free(values);
}

static void read_values(struct field *field, const char *path, const struct mesh *mesh, int header, bool others_follow)
{
	struct value_file file;
	value_file_open(&file, path, mesh, true, header);
	if (file.array.source)
		read_array(field, &file.array, others_follow);
	else
		read_text(field, &file);
	value_file_close(&file);
}

static void take_mesh(struct field *field, struct mesh *mesh, const struct mesh_function *function)
{
	struct decimal *values = mesh_function_values(function, mesh);
	take_values(field, values, mesh->missing, (struct place){mesh->file, 0});
	free(values);
}

static bool same_indices(const Indices *a, const Indices *b)
{
	return a->count == b->count && (!a->count || memcmp(a->at, b->at, a->count * sizeof *a->at) == 0);
}

static void read_mesh(struct field *field, const char *path, const struct mesh *first, const Indices *faces,
		      const struct mesh_function *function)
{
	struct mesh mesh = {0};
	mesh_read_for(&mesh, path, function);
	if (mesh_vertex_count(&mesh) != field->vertices || !same_indices(&mesh.corners, faces) ||
	    !same_indices(&mesh.ends, &first->ends))
		fail_at((struct place){mesh.file, 0},
			"this mesh has other vertices or faces than %s; each frame needs the same", first->file);
	take_mesh(field, &mesh, function);
	mesh_free(&mesh);
}

void follow_field(struct mesh_part *part, struct mesh *mesh, const Indices *faces, const struct mesh_function *function,
		  struct field_options *options)
{
	const struct operands files = options->files;
	struct field field = {part, &options->rule, mesh_vertex_count(mesh), options->first_frame,
			      .foreground = NEW(uint8_t, vertex_count(part->complex))};
	for (size_t i = 0; (i == 0 || i < files.count) && part_wants(part, field.frame); i++)
		if (function->values.count)
			read_values(&field, files.at[i], mesh, options->header, i + 1 < files.count);
		else if (!i)
			take_mesh(&field, mesh, function);
		else if (i + 1 < files.count && piece_skips_frame(&part->writer.gate.span, field.frame))
			field.frame++;
		else
			read_mesh(&field, files.at[i], mesh, faces, function);
	if (field.used && !field.mixed && !overview_suggests())
		report_note((struct place){0}, "every frame is empty or full: give %s within the range of the values",
			    options->rule.option);
	report_count("frames", (size_t)field.used);
	overview_suggest_bound("--threshold", &field.values);
	overview_describe(NULL, "%s of a field on %s", COUNTED(field.used, "frame", "frames"),
			  COUNTED(field.vertices, "vertex", "vertices"));
	free(field.foreground);
	foreground_free(&options->rule);
}
