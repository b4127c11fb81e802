#include "filters/zzcube/region_complex.h"

/* A frame or a join. */
struct layer {
	uint64_t picture; /* as for put_picture_time */
	struct regions regions;
	Indices cells; /* by the number of the region */
};

struct region_complex {
	struct transition *transition;
	struct cone_output *out;
	struct region_table *table;
	int connectivity;
	bool started; /* there is a frame before */
	struct layer before, join, after;
	Indices cylinder;
	Indices first_inside,
		next_inside; /* for each region of a smaller foreground, a list of the larger's holes in it */
};

struct region_complex *region_complex_open(int connectivity, struct transition *transition, struct cone_output *out,
					   struct region_table *table)
{
	struct region_complex *moving = NEW(struct region_complex, 1);
	*moving = (struct region_complex){
		.transition = transition, .out = out, .table = table, .connectivity = connectivity};
	return moving;
}

static void insert_regions(struct cone_output *out, struct layer *layer)
{
	RESIZE(layer->cells, layer->regions.list.count);
	for (size_t i = 1; i < layer->cells.count; i++) {
		const struct region *region = &layer->regions.list.at[i];
		put_region_label(cone_output_begin_cell(out, region->hole), region, layer->picture);
		layer->cells.at[i] = cone_output_end_cell(out);
	}
}

/* OUTSIDE, which is 0, ends each list. */
static void list_holes_inside(struct region_complex *moving, const struct regions *small, const struct regions *large)
{
	RESIZE(moving->first_inside, small->list.count);
	RESIZE(moving->next_inside, large->list.count);
	memset(moving->first_inside.at, 0, small->list.count * sizeof *moving->first_inside.at);
	for (uint32_t i = (uint32_t)large->list.count - 1; i > OUTSIDE; i--) {
		if (!large->list.at[i].hole)
			continue;
		uint32_t *first = &moving->first_inside.at[regions_containing(small, &large->list.at[i])];
		moving->next_inside.at[i] = *first;
		*first = i;
	}
}

/* Each region of the smaller foreground gets a cell whose boundary is that region less its image in the larger. An
 * object's image is the object that contains it, and a hole's is the sum of the holes that remain of it. */
static void insert_cylinder(struct region_complex *moving, const struct layer *small, const struct layer *large)
{
	struct cone_output *out = moving->out;
	list_holes_inside(moving, &small->regions, &large->regions);
	for (size_t i = 1; i < small->cells.count; i++) {
		const struct region *region = &small->regions.list.at[i];
		Text *label = cone_output_begin_cell(out, (Dim)(region->hole + 1));
		put_region_label(label, region, small->picture);
		put_string(label, "_in_");
		put_picture_time(label, large->picture);
		cone_output_add_face(out, small->cells.at[i], false);
		if (!region->hole)
			cone_output_add_face(out, large->cells.at[regions_containing(&large->regions, region)], true);
		for (uint32_t hole = moving->first_inside.at[i]; hole != OUTSIDE; hole = moving->next_inside.at[hole])
			cone_output_add_face(out, large->cells.at[hole], true);
		PUSH(moving->cylinder, cone_output_end_cell(out));
	}
}

/* The cylinder has the homology of the larger foreground. So if the foreground grows, only the insertions change the
 * homology, and otherwise only the deletions: that keeps the type of each bar. */
static void replace_layer(struct region_complex *moving, const struct layer *old, struct layer *new, bool grows)
{
	const struct decimal time = decimal_of((int64_t)(moving->after.picture / 2));
	const size_t cylinder = (grows ? old : new)->regions.list.count - 1;
	transition_check_size(moving->transition, moving->out->alive + new->regions.list.count - 1 + cylinder, &time);
	insert_regions(moving->out, new);
	insert_cylinder(moving, grows ? old : new, grows ? new : old);
	while (moving->cylinder.count)
		cone_output_delete(moving->out, moving->cylinder.at[--moving->cylinder.count]);
	for (size_t i = old->cells.count - 1; i > OUTSIDE; i--)
		cone_output_delete(moving->out, old->cells.at[i]);
}

static void half_move(struct region_complex *moving, bool grows)
{
	if (grows == (moving->transition->join == JOIN_UNION))
		replace_layer(moving, &moving->before, &moving->join, grows);
	else
		replace_layer(moving, &moving->join, &moving->after, grows);
}

static void grow(void *context, const struct decimal *time)
{
	struct region_complex *moving = context;
	if (moving->started) {
		half_move(moving, true);
		return;
	}
	transition_check_size(moving->transition, moving->after.regions.list.count - 1, time);
	insert_regions(moving->out, &moving->after);
}

static void shrink(void *context)
{
	struct region_complex *moving = context;
	if (moving->started)
		half_move(moving, false);
}

static void set_time(void *context, const struct decimal *time)
{
	const struct region_complex *moving = context;
	cone_output_set_time(moving->out, time);
}

void region_complex_move(struct region_complex *moving, const struct frame *frame)
{
	const struct decimal time = decimal_of((int64_t)frame->number);
	SWAP(struct layer, moving->before, moving->after);
	moving->after.picture = 2 * frame->number;
	regions_of_mask(&moving->after.regions, frame->mask, frame->sizes[0], frame->sizes[1], moving->connectivity);
	moving->started = !frame->is_first;
	if (moving->started) {
		moving->join.picture = moving->after.picture - 1;
		regions_of_join(&moving->join.regions, &moving->before.regions, &moving->after.regions,
				moving->transition->join == JOIN_INTERSECTION, moving->connectivity);
	}
	if (moving->table && moving->started && moving->transition->midpoints)
		region_table_add(moving->table, &moving->join.regions, moving->join.picture);
	if (moving->table)
		region_table_add(moving->table, &moving->after.regions, moving->after.picture);
	transition_move(moving->transition, &time, &(struct frame_change){set_time, grow, shrink}, moving);
}

static void free_layer(struct layer *layer)
{
	regions_free(&layer->regions);
	free(layer->cells.at);
}

void region_complex_close(struct region_complex *moving)
{
	free_layer(&moving->before);
	free_layer(&moving->join);
	free_layer(&moving->after);
	free(moving->cylinder.at);
	free(moving->first_inside.at);
	free(moving->next_inside.at);
	free(moving);
}
