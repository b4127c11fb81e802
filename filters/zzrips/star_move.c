/* The link of a point has its later neighbours as vertices, and its star's rows as edges. The star's simplices are the
 * point with each clique of the link that is itself in the complex, and holds none of the star's blockers. The old and
 * the new link are numbered alike, and one walk goes through the cliques of both. It leaves out the blockers, and the
 * simplices that only the other complex has. So only a clique that it meets on one side alone must be looked up.
 *
 * Stars are taken from the last to the first, and cliques in the order of binary counting, so faces come first. A new
 * point comes with its star: if the points came in rising order, the later stages would take several times as long. */
#include "filters/zzrips/star_move.h"

enum { OLD, NOW, SIDES };

/* Neighbours whose places follow each other, within one word, both in their star and among those of both sides. */
struct run {
	uint32_t from, to, length;
};

/* One of the two complexes, and its star at the present rank. */
struct side {
	const struct stars *stars;
	const uint32_t *ranks;
	size_t unvisited; /* of its points */
	const struct star *star;
	Indices places; /* of the star's neighbours, among those of both sides */
	Indices points; /* by those places; of no meaning where it has none */
	ARRAY(struct run) runs;
	Words rows;   /* by those places */
	Words common; /* for each size of a simplex, the lower places that extend it */
};

/* A clique of one link that the walk leaves out, with falling places. Once a clique has all but the last two, their
 * edge is struck out. */
struct gap {
	uint32_t next;	       /* with the same third place from the end, or NONE */
	uint32_t start, count; /* its places among `earlier`, but for the last three */
	uint32_t side, row, last;
};

struct star_move {
	size_t largest, most;
	size_t most_leaving; /* with those that were listed before */
	struct listed_change *change;
	const Vertex *vertices;
	struct side sides[SIDES];

	Indices neighbours; /* their ranks, by place */
	Indices names;	    /* their vertices */
	size_t width;
	ARRAY(struct gap) gaps;
	Indices first_gaps, earlier; /* the former by place */
	ARRAY(struct struck {
		uint64_t *word;
		uint64_t was;
	}) struck;
	Vertex first;			/* of the simplex so far */
	uint32_t places[DIM_LIMIT + 1]; /* of its other vertices, falling */

	/* Each simplex that came or went and may be a gap in an earlier link: the side that lacks it, a count, and then
	 * the falling ranks of so many of its vertices, which are all but the first. */
	Indices faces;
	Indices face_ends;   /* for each rank, where those of its star end; they start where those of the next end */
	Words near_faces;    /* the start of each, and the place of its first vertex in the new star */
	Indices rank_places; /* NONE, but for the neighbours while gaps are gathered */
};

static const struct star no_star;

static void fill(Indices *list, size_t count, uint32_t value)
{
	RESIZE(*list, count);
	for (size_t i = 0; i < count; i++)
		list->at[i] = value;
}

static bool is_within_limit(const struct star_move *move)
{
	return move->change->entering.sizes.count <= move->most &&
	       move->change->leaving.sizes.count <= move->most_leaving;
}

/* ---- stars that stay ---- */

static bool is_same_star(const struct side *old, const struct side *now)
{
	const struct star *a = old->star, *b = now->star;
	uint32_t differences = 0;
	if (a == &no_star || b == &no_star || a->degree != b->degree || a->blockers_length != b->blockers_length)
		return false;
	for (size_t place = 0; place < a->degree; place++)
		differences |= old->ranks[a->edges[place].v] ^ now->ranks[b->edges[place].v];
	return !differences && memcmp(a->rows, b->rows, a->degree * row_width(a->degree) * sizeof *a->rows) == 0 &&
	       memcmp(a->blockers, b->blockers, a->blockers_length * sizeof *a->blockers) == 0;
}

/* Whether the ranks of a face are all those of neighbours. */
static ALWAYS_INLINE bool is_in_link(const uint32_t *rank_places, const uint32_t *face)
{
	bool within = (rank_places[face[2]] != NONE) & (rank_places[face[3]] != NONE);
	for (size_t i = 2; i < face[1]; i++)
		within &= rank_places[face[2 + i]] != NONE;
	return within;
}

/* Lists the faces of the neighbours' stars that lie in the new link. Any other is in no clique of both links. */
static void find_near_faces(struct star_move *move)
{
	const struct star *star = move->sides[NOW].star;
	const uint32_t *ranks = move->sides[NOW].ranks, *ends = move->face_ends.at, *faces = move->faces.at;
	uint32_t *rank_places = move->rank_places.at;
	size_t count = 0;
	for (uint32_t place = star->degree; place--;) {
		const uint32_t rank = ranks[star->edges[place].v], start = ends[rank + 1], end = ends[rank];
		rank_places[rank] = place;
		RESIZE(move->near_faces, count + (end - start));
		for (uint32_t i = start; i < end; i += 2 + faces[i + 1]) {
			move->near_faces.at[count] = pack(i, place);
			count += is_in_link(rank_places, faces + i);
		}
	}
	move->near_faces.count = count;
}

static void forget_places(struct star_move *move)
{
	const struct side *now = &move->sides[NOW];
	for (size_t place = 0; place < now->star->degree; place++)
		move->rank_places.at[now->ranks[now->star->edges[place].v]] = NONE;
}

/* ---- the two links ---- */

static uint32_t rank_at(const struct side *side, size_t place)
{
	return place < side->star->degree ? side->ranks[side->star->edges[place].v] : NONE;
}

static void merge_neighbours(struct star_move *move)
{
	struct side *old = &move->sides[OLD], *now = &move->sides[NOW];
	const size_t most = (size_t)old->star->degree + now->star->degree;
	uint32_t count = 0;
	RESIZE(move->neighbours, most);
	RESIZE(move->names, most);
	RESIZE(old->places, most + 1);
	RESIZE(now->places, most + 1);
	for (size_t i = 0, j = 0; i + j < most; count++) {
		const uint32_t a = rank_at(old, i), b = rank_at(now, j);
		old->places.at[i] = now->places.at[j] = count;
		move->neighbours.at[count] = MIN(a, b);
		move->names.at[count] = move->vertices[MIN(a, b)];
		i += a <= b;
		j += b <= a;
	}
	move->neighbours.count = count;
	move->width = row_width(count);
}

/* Lists the runs, and the places that extend the point alone. */
static ALWAYS_INLINE void list_runs(struct side *side, size_t width)
{
	uint64_t *present = memset(side->common.at + width, 0, width * sizeof *present);
	RESIZE(side->runs, (size_t)side->star->degree + 1);
	struct run *runs = side->runs.at;
	size_t count = 0;
	for (uint32_t from = 0, expected = 0; from < side->star->degree; from++) {
		const uint32_t to = side->places.at[from];
		runs[count] = (struct run){from, to, 0};
		count += (to != expected) | (from % 64 == 0) | (to % 64 == 0);
		runs[count - 1].length++;
		present[to / 64] |= bit(to);
		side->points.at[to] = side->star->edges[from].v;
		expected = to + 1;
	}
	side->runs.count = count;
}

static ALWAYS_INLINE void renumber_rows(const struct star_move *move, struct side *side, size_t width)
{
	const struct star *star = side->star;
	const size_t own_width = row_width(star->degree);
	RESIZE(side->common, (move->largest + 1) * width);
	RESIZE(side->rows, move->neighbours.count * width);
	uint64_t *rows = memset(side->rows.at, 0, side->rows.count * sizeof *rows);
	RESIZE(side->points, move->neighbours.count);
	list_runs(side, width);
	for (size_t i = 0; i < side->runs.count; i++) {
		const struct run run = side->runs.at[i];
		const uint64_t mask = UINT64_MAX >> (64 - run.length);
		for (size_t row = 0; row < star->degree; row++)
			rows[side->places.at[row] * width + run.to / 64] |=
				(star->rows[row * own_width + run.from / 64] >> run.from % 64 & mask) << run.to % 64;
	}
}

static void add_gap(struct star_move *move, uint32_t side, const uint32_t *places, uint32_t count)
{
	uint32_t *first = &move->first_gaps.at[places[count - 3]];
	APPEND(move->gaps, (struct gap){*first, narrow_index(move->earlier.count, "blockers"), count - 3, side,
					places[count - 2], places[count - 1]});
	*first = narrow_index(move->gaps.count - 1, "blockers");
	for (size_t i = 0; i + 3 < count; i++)
		PUSH(move->earlier, places[i]);
}

static void gather_gaps(struct star_move *move)
{
	uint32_t *places = move->places;
	fill(&move->first_gaps, move->neighbours.count, NONE);
	move->gaps.count = move->earlier.count = 0;
	for (uint32_t side = 0; side < SIDES; side++) {
		const struct star *star = move->sides[side].star;
		for (size_t i = 0; i < star->blockers_length; i += 1 + star->blockers[i]) {
			for (size_t k = 0; k < star->blockers[i]; k++)
				places[k] = move->sides[side].places.at[star->blockers[i + 1 + k]];
			add_gap(move, side, places, star->blockers[i]);
		}
	}
	for (size_t i = 0; i < move->near_faces.count; i++) {
		const uint32_t *face = move->faces.at + high_half(move->near_faces.at[i]);
		for (size_t k = 0; k < face[1]; k++)
			places[k] = move->sides[NOW].places.at[move->rank_places.at[face[2 + k]]];
		places[face[1]] = move->sides[NOW].places.at[low_half(move->near_faces.at[i])];
		add_gap(move, face[0], places, face[1] + 1);
	}
}

/* ---- the walk ---- */

/* Whether a clique of a link, of three or more falling places, is in that side's complex. */
static ALWAYS_INLINE bool is_face(const struct side *side, const uint32_t *places, size_t count)
{
	const Vertex *at = side->points.at;
	const struct star *star = &side->stars->at[at[places[2]]];
	if (count == 3)
		return star_has_triangle(star, place_in_star(star, at[places[0]]), place_in_star(star, at[places[1]]));
	Vertex points[DIM_LIMIT + 1];
	for (size_t i = 0; i < count; i++)
		points[i] = at[places[i]];
	return stars_have_clique(side->stars, points, count);
}

static void add_face(struct star_move *move, size_t count, uint32_t lacking_side)
{
	const uint64_t *neighbours = move->sides[lacking_side].common.at + move->width;
	for (size_t i = 0; i < count; i++)
		if (!(neighbours[move->places[i] / 64] & bit(move->places[i])))
			return;
	PUSH(move->faces, lacking_side);
	PUSH(move->faces, (uint32_t)count);
	for (size_t i = 0; i < count; i++)
		PUSH(move->faces, move->neighbours.at[move->places[i]]);
}

/* The first vertex and so many places, which only one side of the walk has met. False if they are no simplex. */
static ALWAYS_INLINE bool list_simplex(struct star_move *move, size_t count, bool enters)
{
	if (count >= 3 && !is_face(&move->sides[enters], move->places, count))
		return false;
	Vertex *vertices = simplex_list_add(enters ? &move->change->entering : &move->change->leaving, count + 1);
	vertices[0] = move->first;
	for (size_t i = 0; i < count; i++)
		vertices[count - i] = move->names.at[move->places[i]];
	if (count >= 2 && count + 1 < move->largest)
		add_face(move, count, !enters);
	return true;
}

static bool has_earlier_places(const struct star_move *move, const struct gap *gap, size_t count)
{
	size_t shared = 0;
	for (size_t i = 0; i < count && shared < gap->count; i++)
		shared += move->places[i] == move->earlier.at[gap->start + shared];
	return shared == gap->count;
}

/* For the last of so many places. */
static ALWAYS_INLINE void strike_edges(struct star_move *move, size_t count, size_t width)
{
	for (uint32_t i = move->first_gaps.at[move->places[count - 1]]; i != NONE; i = move->gaps.at[i].next) {
		const struct gap *gap = &move->gaps.at[i];
		uint64_t *word = move->sides[gap->side].rows.at + gap->row * width + gap->last / 64;
		if (gap->count && !has_earlier_places(move, gap, count))
			continue;
		APPEND(move->struck, (struct struck){word, *word});
		*word &= ~bit(gap->last);
	}
}

static ALWAYS_INLINE void restore_edges(struct star_move *move, size_t count)
{
	while (move->struck.count > count) {
		const struct struck struck = move->struck.at[--move->struck.count];
		*struck.word = struck.was;
	}
}

/* Adds each of the last two places to `count` others. Most of the time goes here. */
static ALWAYS_INLINE void walk_last_two(struct star_move *move, size_t count, size_t width)
{
	const uint64_t *old = move->sides[OLD].common.at + (count + 1) * width,
		       *now = move->sides[NOW].common.at + (count + 1) * width;
	for (size_t word = 0; word < width; word++)
		for (uint64_t rest = old[word] | now[word]; rest; rest &= rest - 1) {
			const size_t place = 64 * word + lowest_bit(rest);
			const uint64_t was = -(old[word] >> place % 64 & 1), is = -(now[word] >> place % 64 & 1);
			move->places[count] = (uint32_t)place;
			if (was != is && !list_simplex(move, count + 1, is))
				continue;
			for (size_t i = 0; i <= word; i++) {
				const uint64_t before = was & old[i] & move->sides[OLD].rows.at[place * width + i],
					       after = is & now[i] & move->sides[NOW].rows.at[place * width + i];
				for (uint64_t changed = before ^ after; changed; changed &= changed - 1) {
					move->places[count + 1] = (uint32_t)(64 * i + lowest_bit(changed));
					list_simplex(move, count + 2, after >> lowest_bit(changed) & 1);
				}
			}
		}
}

static void walk(struct star_move *move, size_t count);

/* Adds each next place to `count` others, with three or more to go. */
static ALWAYS_INLINE void walk_on(struct star_move *move, size_t count, size_t width, bool last_three)
{
	uint64_t *old = move->sides[OLD].common.at + (count + 1) * width,
		 *now = move->sides[NOW].common.at + (count + 1) * width;
	for (size_t word = 0; word < width; word++)
		for (uint64_t rest = old[word] | now[word]; rest && is_within_limit(move); rest &= rest - 1) {
			const size_t place = 64 * word + lowest_bit(rest), struck = move->struck.count;
			const uint64_t was = -(old[word] >> place % 64 & 1), is = -(now[word] >> place % 64 & 1);
			move->places[count] = (uint32_t)place;
			if (was != is && !list_simplex(move, count + 1, is))
				continue;
			for (size_t i = 0; i < width; i++) {
				old[width + i] = was & old[i] & move->sides[OLD].rows.at[place * width + i];
				now[width + i] = is & now[i] & move->sides[NOW].rows.at[place * width + i];
			}
			strike_edges(move, count + 1, width);
			if (last_three)
				walk_last_two(move, count + 1, width);
			else
				walk(move, count + 1);
			restore_edges(move, struck);
		}
}

static void walk(struct star_move *move, size_t count)
{
	walk_on(move, count, move->width, count + 4 == move->largest);
}

static ALWAYS_INLINE void compare_links(struct star_move *move, size_t width)
{
	for (uint32_t side = 0; side < SIDES; side++)
		renumber_rows(move, &move->sides[side], width);
	if (move->largest == 3) {
		walk_last_two(move, 0, width);
		return;
	}
	gather_gaps(move);
	if (move->largest == 4)
		walk_on(move, 0, width, true);
	else
		walk(move, 0);
}

/* Rows of one word get loops of their own. */
static void compare_stars(struct star_move *move, uint32_t rank)
{
	const bool was = move->sides[OLD].star != &no_star, is = move->sides[NOW].star != &no_star;
	move->first = move->vertices[rank];
	if (was != is)
		list_simplex(move, 0, is);
	merge_neighbours(move);
	if (move->width == 1)
		compare_links(move, 1);
	else if (move->width)
		compare_links(move, move->width);
}

static void open_side(struct side *side, struct ranked_stars stars)
{
	side->stars = stars.stars;
	side->ranks = stars.ranks;
	side->unvisited = stars.stars->count;
}

void star_move_find(struct star_move *move, struct ranked_stars old, struct ranked_stars now, const Indices *vertices,
		    struct listed_change *change)
{
	move->change = change;
	move->most_leaving = change->leaving.sizes.count + move->most;
	move->vertices = vertices->at;
	open_side(&move->sides[OLD], old);
	open_side(&move->sides[NOW], now);
	move->faces.count = 0;
	fill(&move->face_ends, vertices->count + 1, 0);
	fill(&move->rank_places, vertices->count, NONE);
	for (uint32_t rank = (uint32_t)vertices->count; rank-- && is_within_limit(move);) {
		for (struct side *side = move->sides; side < move->sides + SIDES; side++)
			side->star = side->unvisited && side->ranks[side->unvisited - 1] == rank
					     ? &side->stars->at[--side->unvisited]
					     : &no_star;
		const bool any_faces = move->faces.count;
		move->near_faces.count = 0;
		if (any_faces)
			find_near_faces(move);
		if (move->near_faces.count || !is_same_star(&move->sides[OLD], &move->sides[NOW]))
			compare_stars(move, rank);
		if (any_faces)
			forget_places(move);
		move->face_ends.at[rank] = narrow_index(move->faces.count, "cells");
	}
}

struct star_move *star_move_new(size_t largest, size_t most)
{
	struct star_move *move = NEW(struct star_move, 1);
	move->largest = largest;
	move->most = most;
	return move;
}

void star_move_free(struct star_move *move)
{
	if (!move)
		return;
	for (struct side *side = move->sides; side < move->sides + SIDES; side++) {
		free(side->places.at);
		free(side->points.at);
		free(side->runs.at);
		free(side->rows.at);
		free(side->common.at);
	}
	free(move->neighbours.at);
	free(move->names.at);
	free(move->gaps.at);
	free(move->first_gaps.at);
	free(move->earlier.at);
	free(move->struck.at);
	free(move->faces.at);
	free(move->near_faces.at);
	free(move->face_ends.at);
	free(move->rank_places.at);
	free(move);
}
