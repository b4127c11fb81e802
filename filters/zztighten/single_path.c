/* A chain of dimension 0 as a graph: a node for each vertex at each step where something happens to
 * it, and one more, the ground, for all that lies past the closed ends. The chain is a circulation
 * in it. Two paths with no arc in common, between the two ends' arcs, close up into a smaller one. */
#include "common/base/invariant.h"
#include "common/topology/lift_cycle.h"
#include "filters/zztighten/loose_parts.h"

/* What the chain holds if flow runs along an arc. */
enum arc_kind {
	STAYS,	/* nothing more: a vertex stays in the cycle, or leaves it at a closed death */
	STARTS, /* its cell, a vertex, in the first cycle */
	CROSSES /* its cell, an edge, as a vertical piece at its step */
};

struct arc {
	uint32_t ends[2]; /* flow runs from the first to the second */
	enum arc_kind kind;
	Cell cell;
	Step step;
	int flow;   /* -1, 0 or 1 */
	bool fixed; /* it is an end's, so no search may change its flow */
};

struct node {
	Cell vertex;
	Step step;
};

/* One end of an arc. */
struct incidence {
	uint32_t node, arc;
	bool is_head;
};

static uint64_t by_vertex_and_step(const void *item)
{
	const struct node *node = item;
	return pack(node->vertex, node->step);
}

static uint64_t by_node(const void *item)
{
	const struct incidence *incidence = item;
	return incidence->node;
}

struct network {
	const struct cone *cone;
	ARRAY(struct node) nodes; /* sorted; the ground comes after them */
	ARRAY(struct arc) arcs;
	uint32_t birth_arc, death_arc;	    /* NONE if there is none */
	ARRAY(struct incidence) incidences; /* by node */
	uint32_t *starts;		    /* of each node's incidences */
};

static uint32_t find_node(const struct network *network, Cell vertex, Step step)
{
	return (uint32_t)RANK(network->nodes, by_vertex_and_step, pack(vertex, step));
}

static bool list_nodes(struct network *network, const struct prism *prism)
{
	for (size_t i = 0; i < prism->horizontal.count; i++) {
		APPEND(network->nodes, (struct node){prism->horizontal.at[i].cell, prism->horizontal.at[i].from});
		APPEND(network->nodes, (struct node){prism->horizontal.at[i].cell, prism->horizontal.at[i].to});
	}
	for (size_t i = 0; i < prism->vertical.count; i++) {
		Cell tail = 0, head = 0;
		if (!edge_ends(network->cone, prism->vertical.at[i].cell, &tail, &head))
			return false;
		APPEND(network->nodes, (struct node){tail, prism->vertical.at[i].from});
		APPEND(network->nodes, (struct node){head, prism->vertical.at[i].from});
	}
	SORT(network->nodes, by_vertex_and_step);
	UNIQUE(network->nodes, by_vertex_and_step);
	return true;
}

/* An arc is an end's if its step and its cell are that end's. */
static void add_arc(struct network *network, const struct bar *bar, struct arc arc)
{
	arc.fixed = arc.step != NEVER && (arc.step == bar->birth || arc.step == bar->death) &&
		    network->cone->cell_at.at[arc.step] == arc.cell;
	if (arc.fixed)
		*(arc.step == bar->birth ? &network->birth_arc : &network->death_arc) = (uint32_t)network->arcs.count;
	APPEND(network->arcs, arc);
}

static void list_arcs(struct network *network, const struct prism *prism)
{
	const struct bar *bar = &prism->bar;
	const uint32_t ground = (uint32_t)network->nodes.count;
	for (size_t i = 0; i < prism->horizontal.count; i++) {
		const struct piece *piece = &prism->horizontal.at[i];
		const uint32_t first = find_node(network, piece->cell, piece->from),
			       last = find_node(network, piece->cell, piece->to);
		for (uint32_t node = first; node < last; node++)
			APPEND(network->arcs, (struct arc){.ends = {node, node + 1}, .kind = STAYS});
		if (piece->from == bar->birth && !bar_born_open(bar))
			add_arc(network, bar,
				(struct arc){.ends = {ground, first},
					     .kind = STARTS,
					     .cell = piece->cell,
					     .step = bar->birth});
		if (piece->to == bar->death && !bar_dies_open(bar))
			add_arc(network, bar,
				(struct arc){.ends = {last, ground},
					     .kind = STAYS,
					     .cell = piece->cell,
					     .step = bar->death});
	}
	for (size_t i = 0; i < prism->vertical.count; i++) {
		const struct piece *piece = &prism->vertical.at[i];
		Cell tail = 0, head = 0;
		edge_ends(network->cone, piece->cell, &tail, &head);
		const uint32_t from = find_node(network, tail, piece->from), to = find_node(network, head, piece->from);
		add_arc(network, bar,
			(struct arc){.ends = {from, to}, .kind = CROSSES, .cell = piece->cell, .step = piece->from});
	}
}

static void list_incidences(struct network *network)
{
	const uint32_t ground = (uint32_t)network->nodes.count;
	network->starts = NEW(uint32_t, (size_t)ground + 2);
	for (uint32_t i = 0; i < network->arcs.count; i++)
		for (uint32_t side = 0; side < 2; side++) {
			APPEND(network->incidences, (struct incidence){network->arcs.at[i].ends[side], i, side});
			network->starts[network->arcs.at[i].ends[side] + 1]++;
		}
	SORT(network->incidences, by_node);
	for (uint32_t node = 0; node <= ground; node++)
		network->starts[node + 1] += network->starts[node];
}

/* Sends one unit along the fewest arcs that have room, which may undo flow sent before. */
static bool send_unit(struct network *network, uint32_t source, uint32_t goal)
{
	uint32_t *queue = NEW(uint32_t, network->nodes.count + 1);
	/* For each node, the incidence by which it was reached, counted from 1; 0 until then. */
	uint32_t *via = NEW(uint32_t, network->nodes.count + 1);
	queue[0] = source;
	via[source] = NONE;
	for (size_t next = 0, count = 1; next < count && !via[goal]; next++) {
		const uint32_t node = queue[next];
		for (uint32_t i = network->starts[node]; i < network->starts[node + 1]; i++) {
			const struct incidence *incidence = &network->incidences.at[i];
			const struct arc *arc = &network->arcs.at[incidence->arc];
			const uint32_t other = arc->ends[!incidence->is_head];
			if (!via[other] && !arc->fixed && arc->flow != (incidence->is_head ? -1 : 1)) {
				via[other] = i + 1;
				queue[count++] = other;
			}
		}
	}
	const bool found = via[goal];
	for (uint32_t node = goal; found && node != source;) {
		const struct incidence *incidence = &network->incidences.at[via[node] - 1];
		network->arcs.at[incidence->arc].flow += incidence->is_head ? -1 : 1;
		INVARIANT(abs(network->arcs.at[incidence->arc].flow) <= 1);
		node = incidence->node;
	}
	free(queue);
	free(via);
	return found;
}

/* One unit runs through the birth's arc. It comes back to that arc by way of the death's, which it
 * may take in either direction. */
static bool route(struct network *network)
{
	struct arc *birth = &network->arcs.at[network->birth_arc];
	birth->flow = 1;
	if (network->death_arc == NONE)
		return send_unit(network, birth->ends[1], birth->ends[0]);
	struct arc *death = &network->arcs.at[network->death_arc];
	for (int entry = 0; entry < 2; entry++) {
		death->flow = entry ? -1 : 1;
		if (send_unit(network, death->ends[!entry], birth->ends[0]) &&
		    send_unit(network, birth->ends[1], death->ends[entry]))
			return true;
		for (size_t i = 0; i < network->arcs.count; i++)
			network->arcs.at[i].flow *= network->arcs.at[i].fixed;
	}
	return false;
}

void keep_single_path(const struct coface_index *index, struct prism *prism)
{
	struct network network = {.cone = index->cone, .birth_arc = NONE, .death_arc = NONE};
	Chain first = {0};
	if (list_nodes(&network, prism)) {
		list_arcs(&network, prism);
		list_incidences(&network);
	}
	if (network.birth_arc != NONE && route(&network)) {
		prism->vertical.count = 0;
		for (size_t i = 0; i < network.arcs.count; i++) {
			const struct arc *arc = &network.arcs.at[i];
			const Coef coef = field_residue(index->field, arc->flow < 0, 1);
			if (arc->flow && arc->kind == CROSSES)
				APPEND(prism->vertical, (struct piece){arc->step, arc->step, arc->cell, coef});
			else if (arc->flow && arc->kind == STARTS)
				PUSH(first, (struct term){arc->cell, coef});
		}
		lift_cycle(prism, index->cone, index->field, &first);
	}
	free(first.at);
	free(network.nodes.at);
	free(network.arcs.at);
	free(network.incidences.at);
	free(network.starts);
}
