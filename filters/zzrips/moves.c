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
		if (mover->pooled)
			mover->ranks.at[order < 0 ? old->vertices.at[i] : now->vertices.at[j - 1]] = rank;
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

static Vertex vertex_of(const struct frame *old, size_t before, const struct frame *now, uint32_t point)
{
	return point < before ? old->vertices.at[point] : now->vertices.at[point - before];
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

/* `before` points of the old frame come first. If there are any, only the blockers that reach across count. */
static void add_blockers(const struct frame *old, size_t before, const struct frame *now, const SimplexList *local,
			 SimplexList *blockers)
{
	RESERVE(*blockers, local->count);
	for (size_t i = 0; i < local->count; i += 1 + local->at[i]) {
		const uint32_t size = local->at[i], *points = local->at + i + 1;
		if (before && (points[0] >= before || points[size - 1] < before))
			continue;
		uint32_t *record = blockers->at + blockers->count;
		blockers->count += 1 + size;
		record[0] = size;
		for (size_t k = 0; k < size; k++)
			record[1 + k] = vertex_of(old, before, now, points[k]);
	}
}

void mover_move(struct mover *mover, struct frame *old, struct frame *now)
{
	if (now->too_large)
		flag_check_edges(&mover->flag, flag_most_edges(&mover->flag) + 1, now->time);
	mover->gone.count = 0;
	change_vertices(mover, old, now);
	change_edges(old, now, &mover->flag.change);
	add_bridges(old, now, &mover->flag.change);
	mover->flag.blocked.bridged = now->bridges.count;
	add_blockers(old, 0, now, &now->blockers, &mover->flag.blocked.wanted);
	add_blockers(old, old->count, now, &now->bridge_blockers, &mover->flag.blocked.passing);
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
	return status;
}
