#include "filters/zzlevel/mesh_part.h"

void part_open(struct mesh_part *part, const struct triangulation *complex, const bool *left_out,
	       struct transition *transition, struct chapters chapters)
{
	const uint32_t count = narrow_index(vertex_count(complex), "vertices");
	*part = (struct mesh_part){complex,
				   transition,
				   .incidences = list_incidences(complex, NULL, 0),
				   .starts = NEW(size_t, count + (size_t)1),
				   .mask = mask_new(count),
				   .alive = NEW(bool, count)};
	for (size_t i = 0; i < part->incidences.count; i++)
		part->starts[part->incidences.at[i].turn + 1]++;
	for (Vertex vertex = 0; vertex < count; vertex++) {
		part->starts[vertex + 1] += part->starts[vertex];
		put_vertex_name(&part->names.text, complex, vertex);
		strings_end(&part->names);
		if (vertex < complex->mesh_vertices && left_out[vertex])
			PUSH(part->left_out, vertex);
	}
	zigzag_start(&part->writer, (struct vertex_names){.fixed = &part->names}, transition->max_dim, chapters);
}

/* Writes the step if all the cell's corners are alive, and returns whether it did. */
static bool write_cell(struct mesh_part *part, char tag, const struct incidence *cell)
{
	Vertex corners[4];
	bool alive = cell->size <= part->transition->max_dim + 2;
	list_corners_of(part->complex, cell->size, cell->index, corners);
	for (size_t i = 0; i < cell->size; i++)
		alive &= part->alive[corners[i]];
	if (alive)
		zigzag_write_step(&part->writer, tag, corners, cell->size);
	return alive;
}

static void insert_stars(void *context, const struct decimal *time)
{
	struct mesh_part *part = context;
	for (size_t i = 0; i < part->mask.entered.count && !zigzag_is_over(&part->writer); i++) {
		const Vertex vertex = part->mask.entered.at[i];
		part->alive[vertex] = true;
		part->cells++;
		zigzag_write_step(&part->writer, 'i', &vertex, 1);
		for (size_t k = part->starts[vertex]; k < part->starts[vertex + 1]; k++)
			part->cells += write_cell(part, 'i', &part->incidences.at[k]);
		transition_check_size(part->transition, part->cells, time);
	}
}

static void remove_stars(void *context)
{
	struct mesh_part *part = context;
	for (size_t i = 0; i < part->mask.left.count; i++) {
		const Vertex vertex = part->mask.left.at[i];
		for (size_t k = part->starts[vertex + 1]; k-- > part->starts[vertex];)
			part->cells -= write_cell(part, 'd', &part->incidences.at[k]);
		zigzag_write_step(&part->writer, 'd', &vertex, 1);
		part->alive[vertex] = false;
		part->cells--;
	}
}

static void set_time(void *context, const struct decimal *time)
{
	struct mesh_part *part = context;
	zigzag_set_time(&part->writer, time);
}

bool part_wants(struct mesh_part *part, uint64_t frame)
{
	const struct decimal time = decimal_of((int64_t)frame);
	struct arena texts = {0};
	const struct decimal first = transition_join_time(part->transition, &time, &texts);
	if (piece_side(&part->writer.gate.span, &first) == AFTER_PIECE)
		zigzag_set_time(&part->writer, &first);
	arena_free(&texts);
	return !zigzag_is_over(&part->writer);
}

void part_move(struct mesh_part *part, uint64_t frame, uint8_t *foreground)
{
	const struct triangulation *complex = part->complex;
	const struct decimal time = decimal_of((int64_t)frame);
	for (size_t i = 0; i < part->left_out.count; i++)
		foreground[part->left_out.at[i]] = 0;
	for (size_t i = 0; i < complex->centres.count; i++)
		foreground[complex->mesh_vertices + i] = foreground[complex->centres.at[i].corner];
	mask_move(&part->mask, foreground);
	transition_move(part->transition, &time, &(struct frame_change){set_time, insert_stars, remove_stars}, part);
}

int part_finish(struct mesh_part *part)
{
	strings_free(&part->names);
	free(part->incidences.at);
	free(part->starts);
	free(part->left_out.at);
	free(part->alive);
	mask_free(&part->mask);
	transition_free(part->transition);
	return zigzag_finish(&part->writer);
}
