#include "filters/zzrips/moves.h"

#include "common/text/label.h"

static int compare_vertices(const void *context, uint32_t a, uint32_t b)
{
	const struct mover *mover = context;
	return ORDER(mover->ranks.at[a], mover->ranks.at[b]);
}

void mover_open(struct mover *mover, struct transition *transition, struct flag_settings settings,
		const struct strings *names)
{
	*mover = (struct mover){.pooled = !names};
	settings.names.fixed = names;
	if (mover->pooled) {
		settings.names.pool = &mover->pool;
		settings.order = (struct vertex_order){compare_vertices, mover};
	}
	flag_open(&mover->flag, transition, &settings);
	if (settings.listed)
		mover->star_move = star_move_new(mover->flag.graph.largest, transition->max_cells);
}

static struct span name_of(const struct frame *frame, size_t point)
{
	return names_at(&frame->points->names, frame->members[point].vertex);
}

/* As they are numbered when all frames are read first: by label, or frame by frame if each has new points. */
static int compare_points(const struct mover *mover, const struct frame *old, size_t i, const struct frame *now,
			  size_t j)
{
	if (i == old->count || j == now->count)
		return i == old->count ? 1 : -1;
	if (!mover->pooled || !names_count(&now->points->names))
		return ORDER(old->members[i].vertex, now->members[j].vertex);
	return now->points->separate ? -1 : vertex_compare(name_of(old, i), name_of(now, j));
}

static Vertex new_vertex(struct mover *mover, const struct frame *frame, size_t point)
{
	if (!mover->pooled)
		return frame->members[point].vertex;
	char digits[NUMBER_ROOM];
	const struct span row = {digits, (size_t)(emit_number(digits, frame->members[point].vertex) - digits)};
	const Vertex vertex = pool_add(&mover->pool, names_count(&frame->points->names) ? name_of(frame, point) : row);
	RESIZE(mover->ranks, mover->pool.names.count);
	return vertex;
}

static void change_vertices(struct mover *mover, struct frame *old, struct frame *now)
{
	struct change *change = &mover->flag.change;
	RESIZE(now->vertices, now->count);
	RESIZE(now->ranks, now->count);
	mover->vertices.count = 0;
	for (uint32_t i = 0, j = 0, rank = 0; i < old->count || j < now->count; rank++) {
		const int order = compare_points(mover, old, i, now, j);
		if (order < 0) {
			PUSH(change->gone, old->vertices.at[i]);
			PUSH(mover->gone, old->vertices.at[i]);
		} else {
			now->vertices.at[j] = order ? new_vertex(mover, now, j) : old->vertices.at[i];
			if (order)
				PUSH(change->born, now->vertices.at[j]);
			now->ranks.at[j++] = rank;
		}
		PUSH(mover->vertices, order < 0 ? old->vertices.at[i] : now->vertices.at[j - 1]);
		if (mover->pooled)
			mover->ranks.at[mover->vertices.at[rank]] = rank;
		if (order <= 0)
			old->ranks.at[i++] = rank;
	}
}

static uint64_t ranked_edge(const struct frame *frame, size_t index)
{
	if (index == frame->graph.count)
		return UINT64_MAX;
	return pack(frame->ranks.at[frame->graph.at[index].u], frame->ranks.at[frame->graph.at[index].v]);
}

static void add_edge(Edges *edges, const struct frame *frame, size_t index)
{
	const struct edge local = frame->graph.at[index],
			  edge = edge_between(frame->vertices.at[local.u], frame->vertices.at[local.v]);
	APPEND(*edges, edge);
}

static void change_edges(const struct frame *old, const struct frame *now, struct change *change)
{
	for (size_t i = 0, j = 0; i < old->graph.count || j < now->graph.count;) {
		const uint64_t before = ranked_edge(old, i), after = ranked_edge(now, j);
		if (before < after) {
			add_edge(&change->removed, old, i++);
		} else if (after < before) {
			add_edge(&change->added, now, j++);
		} else {
			i++;
			j++;
		}
	}
}

/* An edge with an end in each frame is in their union only. */
static void add_bridges(const struct frame *old, const struct frame *now, struct change *change)
{
	for (size_t i = 0; i < now->bridges.count; i++) {
		const struct edge local = now->bridges.at[i];
		if (local.u < old->count && local.v >= old->count) {
			const struct edge edge =
				edge_between(old->vertices.at[local.u], now->vertices.at[local.v - old->count]);
			APPEND(change->added, edge);
			APPEND(change->removed, edge);
		}
	}
}

/* Frames that share no point go through the complex of both, whose points are numbered as they are ranked. That holds
 * the new frame, but may lack some of the old one if the box has changed. Those are listed last, and so leave first. */
static void change_stars(struct mover *mover, const struct frame *old, const struct frame *now)
{
	const struct ranked_stars from = {&old->stars, old->ranks.at}, to = {&now->stars, now->ranks.at};
	if (!now->bridged_stars.count) {
		star_move_find(mover->star_move, from, to, &mover->vertices, &mover->flag.lists);
		return;
	}
	uint32_t *ranks = NEW(uint32_t, now->bridged_stars.count);
	for (uint32_t point = 0; point < now->bridged_stars.count; point++)
		ranks[point] = point;
	const struct ranked_stars both = {&now->bridged_stars, ranks};
	star_move_find(mover->star_move, both, to, &mover->vertices, &mover->flag.lists);
	star_move_find(mover->star_move, from, both, &mover->vertices, &mover->flag.lists);
	free(ranks);
}

void mover_move(struct mover *mover, struct frame *old, struct frame *now)
{
	if (now->too_large)
		flag_check_edges(&mover->flag, flag_most_edges(&mover->flag) + 1, now->time);
	mover->gone.count = 0;
	change_vertices(mover, old, now);
	if (!mover->star_move) {
		change_edges(old, now, &mover->flag.change);
		add_bridges(old, now, &mover->flag.change);
	} else if (!zigzag_is_over(&mover->flag.writer)) {
		change_stars(mover, old, now);
	}
	flag_move(&mover->flag, now->time);
	for (size_t i = 0; mover->pooled && i < mover->gone.count; i++)
		pool_remove(&mover->pool, mover->gone.at[i]);
}

int mover_finish(struct mover *mover)
{
	const int status = flag_finish(&mover->flag);
	pool_free(&mover->pool);
	free(mover->ranks.at);
	free(mover->gone.at);
	free(mover->vertices.at);
	star_move_free(mover->star_move);
	return status;
}
