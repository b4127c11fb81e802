/* A chain of dimension 0 as a graph: a node for each vertex at each step where something happens to
 * it, and one more, the ground, for all that lies past the closed ends. The chain is a circulation
 * in it. Two paths with no arc in common, between the two ends' arcs, close up into a smaller one. */
#include "common/topology/lift_cycle.h"
#include "filters/zztighten/loose_parts.h"

struct arc {
	uint32_t ends[2]; /* flow runs from the first to the second */
	int flow;
	bool fixed;
	struct piece piece; /* vertical, or with `to` 0 a vertex of the first cycle, or with cell NONE neither */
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
	uint32_t end_arcs[2];
	ARRAY(struct incidence) incidences;
	uint32_t *starts;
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

/* `step` is where the arc may be an end's: if its cell is that step's, it is. */
static void add_arc(struct network *network, const struct bar *bar, struct arc arc, Cell cell, Step step)
{
	if (step != NEVER && (step == bar->birth || step == bar->death) && network->cone->cell_at.at[step] == cell) {
		network->end_arcs[step == bar->death] = (uint32_t)network->arcs.count;
		arc.fixed = true;
	}
	APPEND(network->arcs, arc);
}

static void list_arcs(struct network *network, const struct prism *prism)
{
	const struct bar *bar = &prism->bar;
	const uint32_t ground = (uint32_t)network->nodes.count;
	const struct piece nothing = {.cell = NONE};
	for (size_t i = 0; i < prism->horizontal.count; i++) {
		const struct piece *piece = &prism->horizontal.at[i];
		const uint32_t first = find_node(network, piece->cell, piece->from),
			       last = find_node(network, piece->cell, piece->to);
		for (uint32_t node = first; node < last; node++)
			add_arc(network, bar, (struct arc){.ends = {node, node + 1}, .piece = nothing}, NONE, NEVER);
		if (piece->from == bar->birth && !bar_born_open(bar))
			add_arc(network, bar, (struct arc){.ends = {ground, first}, .piece.cell = piece->cell},
				piece->cell, bar->birth);
		if (piece->to == bar->death && !bar_dies_open(bar))
			add_arc(network, bar, (struct arc){.ends = {last, ground}, .piece = nothing}, piece->cell,
				bar->death);
	}
	for (size_t i = 0; i < prism->vertical.count; i++) {
		const struct piece *piece = &prism->vertical.at[i];
		Cell tail = 0, head = 0;
		edge_ends(network->cone, piece->cell, &tail, &head);
		add_arc(network, bar,
			(struct arc){
				.ends = {find_node(network, tail, piece->from), find_node(network, head, piece->from)},
				.piece = *piece},
			piece->cell, piece->from);
	}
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
	uint32_t *queue = NEW(uint32_t, network->nodes.count + 1), *via = NEW(uint32_t, network->nodes.count + 1);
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
	struct arc *birth = &network->arcs.at[network->end_arcs[0]];
	birth->flow = 1;
	if (network->end_arcs[1] == NONE)
		return send_unit(network, birth->ends[1], birth->ends[0]);
	struct arc *death = &network->arcs.at[network->end_arcs[1]];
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
	struct network network = {.cone = index->cone, .end_arcs = {NONE, NONE}};
	Chain first = {0};
	if (list_nodes(&network, prism))
		list_arcs(&network, prism);
	if (network.end_arcs[0] != NONE && route(&network)) {
		prism->vertical.count = 0;
		for (size_t i = 0; i < network.arcs.count; i++) {
			struct piece piece = network.arcs.at[i].piece;
			piece.coef =
				field_residue(index->field, network.arcs.at[i].flow < 0, network.arcs.at[i].flow != 0);
			if (piece.coef && piece.to)
				APPEND(prism->vertical, piece);
			else if (piece.coef && piece.cell != NONE)
				PUSH(first, (struct term){piece.cell, piece.coef});
		}
		lift_cycle(prism, index->cone, index->field, &first);
	}
	free(first.at);
	free(network.nodes.at);
	free(network.arcs.at);
	free(network.incidences.at);
	free(network.starts);
}
