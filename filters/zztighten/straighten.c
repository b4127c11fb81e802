#include "filters/zztighten/straighten.h"

enum {
	SHORT_CYCLE = 5 /* edges; pushing has done all that can be done for one this short */,
	ROOTS = 3,
	WORK_PER_COFACE = 4
};

enum mark { UNSEEN, ON_CYCLE, REACHED };

struct straightener {
	const struct coface_index *index;
	const struct cone *cone;
	const struct scope *scope;
	uint8_t *marks;	  /* an enum mark for each vertex, and REACHED for an edge that folds */
	Indices vertices; /* in the order of the search */
	ARRAY(struct fold {
		Cell edge, across; /* `across` is NONE for an edge of the tree */
	}) folds;
	struct sum sum;
	Chain cycle, cofaces, boundary;
	Step step;
	size_t work;
};

struct straightener *straightener_new(const struct coface_index *index)
{
	struct straightener *self = NEW(struct straightener, 1);
	const size_t count = index->cone->cells.count;
	*self = (struct straightener){
		.index = index, .cone = index->cone, .marks = NEW(uint8_t, count), .sum = sum_new(index->field, count)};
	return self;
}

void straightener_free(struct straightener *self)
{
	free(self->marks);
	free(self->vertices.at);
	free(self->folds.at);
	sum_free(&self->sum);
	free(self->cycle.at);
	free(self->cofaces.at);
	free(self->boundary.at);
	free(self);
}

static struct coface_walk walk_now(const struct straightener *self, Cell cell)
{
	return walk_start(self->index, cell, self->step, self->step + 1, self->scope->spokes);
}

static void add_fold(struct straightener *self, Cell edge, Cell across)
{
	self->marks[edge] = REACHED;
	APPEND(self->folds, (struct fold){edge, across});
}

/* Grows the tree until it has the cycle's vertices, or all that the scope allows. Returns the last of the cycle's that
 * it met. */
static Cell grow_tree(struct straightener *self, Cell root, size_t wanted)
{
	const size_t most = scope_vertices(self->scope, self->cycle.count);
	Cell farthest = root;
	self->marks[root] = REACHED;
	PUSH(self->vertices, root);
	for (size_t next = 0, met = 1; next < self->vertices.count && met < wanted; next++) {
		const Cell vertex = self->vertices.at[next];
		struct coface_walk walk = walk_now(self, vertex);
		while (self->vertices.count < most && walk_next(self->index, &walk)) {
			const Cell edge = walk.coface;
			const uint32_t first = self->cone->cells.at[edge].faces;
			const Cell other = cone_face(self->cone, first) ^ cone_face(self->cone, first + 1) ^ vertex;
			if (self->marks[other] == REACHED)
				continue;
			farthest = self->marks[other] == ON_CYCLE ? other : farthest;
			met += self->marks[other] == ON_CYCLE;
			self->marks[other] = REACHED;
			PUSH(self->vertices, other);
			add_fold(self, edge, NONE);
		}
		self->work += walk.work;
	}
	return farthest;
}

static void find_folds(struct straightener *self)
{
	for (size_t next = 0; next < self->folds.count; next++) {
		const Cell edge = self->folds.at[next].edge;
		struct coface_walk walk = walk_now(self, edge);
		while (walk_next(self->index, &walk)) {
			const Cell across = walk.coface;
			size_t open = 0;
			Cell last = NONE;
			FOR_FACES (entry, self->cone, across)
				if (self->marks[cone_face(self->cone, entry)] != REACHED) {
					last = cone_face(self->cone, entry);
					open++;
				}
			if (open == 1)
				add_fold(self, last, across);
		}
		self->work += WORK_PER_COFACE * MAX(walk.work, MIN(coface_count(self->index, edge), HUB_COFACES));
	}
}

/* Folds the cycle, latest folds first, and leaves the cells crossed and their boundary. Returns its new size. */
static size_t fold_cycle(struct straightener *self)
{
	const Field field = self->index->field;
	size_t size = 0;
	self->cofaces.count = 0;
	for (size_t i = 0; i < self->cycle.count; i++)
		sum_add(&self->sum, self->cycle.at[i].index, self->cycle.at[i].coef);
	for (size_t i = self->folds.count; i--;) {
		const struct fold fold = self->folds.at[i];
		Coef coef = fold.across == NONE ? 0 : field_negate(field, sum_coef(&self->sum, fold.edge));
		if (!coef)
			continue;
		FOR_FACES (entry, self->cone, fold.across)
			if (cone_face(self->cone, entry) == fold.edge)
				coef = field_multiply(field, coef, cone_face_coef(self->cone, entry, field));
		cone_add_boundary(self->cone, &self->sum, fold.across, coef);
		PUSH(self->cofaces, (struct term){fold.across, coef});
	}
	for (size_t i = 0; i < self->sum.listed.count; i++)
		size += sum_coef(&self->sum, self->sum.listed.at[i]) != 0;
	for (size_t i = 0; i < self->cycle.count; i++)
		sum_add(&self->sum, self->cycle.at[i].index, field_negate(field, self->cycle.at[i].coef));
	sum_drain(&self->sum, &self->boundary);
	return size;
}

/* Sets the marks of the cycle's vertices, and returns how many that changed. */
static size_t mark_cycle(struct straightener *self, enum mark mark)
{
	size_t count = 0;
	for (size_t i = 0; i < self->cycle.count; i++)
		FOR_FACES (entry, self->cone, self->cycle.at[i].index) {
			count += self->marks[cone_face(self->cone, entry)] != mark;
			self->marks[cone_face(self->cone, entry)] = (uint8_t)mark;
		}
	return count;
}

/* Tries one root, or if that has left the cycle the start of some edge. Moves the root to the far side. */
static bool fold_from(struct straightener *self, Cell *root, size_t edge)
{
	const size_t wanted = mark_cycle(self, ON_CYCLE);
	if (*root == NONE || self->marks[*root] != ON_CYCLE)
		*root = cone_face(self->cone,
				  self->cone->cells.at[self->cycle.at[edge % self->cycle.count].index].faces);
	*root = grow_tree(self, *root, wanted);
	find_folds(self);
	const bool shorter = fold_cycle(self) < self->cycle.count;
	mark_cycle(self, UNSEEN);
	while (self->vertices.count)
		self->marks[self->vertices.at[--self->vertices.count]] = UNSEEN;
	while (self->folds.count)
		self->marks[self->folds.at[--self->folds.count].edge] = UNSEEN;
	return shorter;
}

/* No search can move a cycle whose edges are faces of nothing. */
static bool can_move(struct straightener *self)
{
	for (size_t i = 0; i < self->cycle.count; i++) {
		struct coface_walk walk = walk_now(self, self->cycle.at[i].index);
		const bool is_face = walk_next(self->index, &walk);
		self->work += walk.work;
		if (is_face)
			return true;
	}
	return false;
}

/* Returns the next step at which the cycle changes. */
static Step straighten_step(struct straightener *self, struct pusher *pusher)
{
	Step next = pusher_slice(pusher, self->step, &self->cycle, &self->work);
	Cell root = NONE;
	if (self->cycle.count <= SHORT_CYCLE || !can_move(self))
		return next;
	for (size_t failures = 0;
	     failures < ROOTS && self->cycle.count > SHORT_CYCLE && self->work < self->scope->work;) {
		root = failures == ROOTS - 1 ? NONE : root;
		if (fold_from(self, &root, failures * self->cycle.count / ROOTS)) {
			pusher_try(pusher, &self->cofaces, &self->boundary);
			next = pusher_slice(pusher, self->step, &self->cycle, &self->work);
			failures = 0;
		} else {
			failures++;
		}
	}
	return next;
}

/* Users see the complex at the end of each time, so those steps are tried. If the work runs ahead of
 * its share, steps are skipped, so that the whole life gets some. */
void straighten(struct straightener *self, struct pusher *pusher, const struct bar *bar, const struct scope *scope)
{
	const Step end = finite_step(self->cone, bar->death);
	self->scope = scope;
	self->work = 0;
	for (Step step = bar->birth; step < end && self->work < scope->work;) {
		const Step settled = clock_settled(&self->cone->clock, step);
		self->step = settled < end ? settled : step;
		step = straighten_step(self, pusher);
		const Step due = bar->birth + (Step)((uint64_t)MIN(self->work, scope->work) * 1024 / scope->work *
						     (end - bar->birth) / 1024);
		step = MAX(step, due);
	}
}
