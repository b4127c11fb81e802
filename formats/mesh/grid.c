#include "formats/mesh/grid.h"

#include "formats/arrays/pictures.h"
#include "formats/mesh/reals.h"

#include <math.h>

static void add_vertices(struct mesh *mesh, const struct picture *picture)
{
	const struct place place = {mesh->file, 0};
	const struct sample_type whole = {'u', false, sizeof(uint32_t)};
	const uint32_t width = picture->width, side = MAX(width, picture->height);
	struct decimal *numbers = NEW(struct decimal, side);
	double *row = NEW(double, width);
	for (uint32_t i = 0; i < side; i++)
		numbers[i] = decimal_from_sample(&mesh->texts, i, whole);
	for (uint32_t y = 0; y < picture->height; y++) {
		picture_row(picture, y, row);
		for (uint32_t x = 0; x < width; x++) {
			if (isinf(row[x]))
				fail_at(place, "the value in row %u, column %u is infinite; NaN would leave it out", y,
					x);
			if (isnan(row[x])) {
				mesh_mark_missing(mesh, mesh_vertex_count(mesh), (size_t)width * picture->height);
				row[x] = 0;
			}
			mesh_add_kept_vertex(
				mesh,
				(const struct decimal[]){numbers[x], numbers[y],
							 decimal_from_sample(&mesh->texts, row[x], picture->type)},
				place);
		}
	}
	mesh_note_missing(mesh, mesh->file);
	free(numbers);
	free(row);
}

static void add_faces(struct mesh *mesh, uint32_t width, uint32_t height)
{
	if (width == 1 || height == 1)
		for (Vertex vertex = 1; vertex < width * height; vertex++)
			mesh_add_face(mesh, (const Vertex[]){vertex - 1, vertex}, 2);
	for (uint32_t y = 0; y + 1 < height; y++)
		for (Vertex corner = y * width; corner + 1 < (y + 1) * width; corner++) {
			mesh_add_face(mesh, (const Vertex[]){corner, corner + 1, corner + width + 1}, 3);
			mesh_add_face(mesh, (const Vertex[]){corner, corner + width + 1, corner + width}, 3);
		}
}

static void read_volume(struct mesh *mesh, struct picture_file *file)
{
	struct volume *volume = &mesh->volume;
	const struct place place = {mesh->file, 0};
	const uint32_t width = file->picture.width, height = file->picture.height;
	size_t missing = 0;
	if (file->array.total > IMAGE_PIXEL_LIMIT || file->array.shape.sizes[0] > IMAGE_SIDE_LIMIT)
		fail_at(place, "the volume passes the limit of %d on a side, or of %d voxels", IMAGE_SIDE_LIMIT,
			IMAGE_PIXEL_LIMIT);
	*volume = (struct volume){{width, height, (uint32_t)file->array.shape.sizes[0]}, file->array.type, {0}};
	pictures_note_colour_axis(file);
	npy_append(&file->array, (size_t)file->array.total, &volume->values);
	for (size_t i = 0; i < volume->values.count; i++) {
		if (isinf(volume->values.at[i]))
			fail_at(place,
				"the value in slice %zu, row %zu, column %zu is infinite; NaN would leave it out",
				i / width / height, i / width % height, i % width);
		missing += isnan(volume->values.at[i]) != 0;
	}
	note_missing_values(missing, volume->values.count, mesh->file);
}

static void read_plane(struct mesh *mesh, const struct picture *picture)
{
	mesh->grid_width = picture->width;
	add_vertices(mesh, picture);
	add_faces(mesh, picture->width, picture->height);
}

void grid_read(struct mesh *mesh, const struct byte_reader *source, enum format format)
{
	struct picture_file file;
	pictures_adopt(&file, source, format, 3);
	mesh->dims = 3;
	if (file.axes == 3)
		read_volume(mesh, &file);
	else
		read_plane(mesh, pictures_next(&file));
	const struct picture *picture = pictures_next(&file);
	if (picture)
		fail_at(picture->place,
			"a second image follows, and a function on the plane is one image; zzcube reads a series");
	pictures_close(&file);
}
