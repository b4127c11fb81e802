#include "common/topology/addition_log.h"

#include "common/base/sort.h"

enum { NODES_A_GUIDE = 16 };

Node log_append(struct addition_log *log, const struct addition_log *more)
{
	const Node shift = (Node)log->nodes.count;
	size_t part = 0;
	for (size_t i = 0; i < more->nodes.count; i++) {
		for (; part < more->nodes.at[i].end; part++)
			log_add(log, more->parts.at[part] + shift, more->coefs.count ? more->coefs.at[part] : 1,
				!more->coefs.count);
		log_close(log, more->nodes.at[i].column);
	}
	return shift;
}

void log_free(struct addition_log *log)
{
	free(log->nodes.at);
	free(log->parts.at);
	free(log->coefs.at);
	free(log->guide.at);
	*log = (struct addition_log){0};
}

void log_make_guide(struct addition_log *log)
{
	Column beyond = 0;
	for (size_t i = 0; i < log->nodes.count; i++) {
		if (log->nodes.at[i].column != NONE)
			beyond = MAX(beyond, log->nodes.at[i].column + 1);
		if (i % NODES_A_GUIDE == NODES_A_GUIDE - 1)
			PUSH(log->guide, beyond);
	}
}

Node log_first_from(const struct addition_log *log, Column column)
{
	size_t node = NODES_A_GUIDE * count_below(log->guide.at, log->guide.count, column + 1);
	while (node < log->nodes.count && (log->nodes.at[node].column == NONE || log->nodes.at[node].column < column))
		node++;
	return (Node)node;
}

/* `weights` holds node n at index `last - n`, so that the latest node is the pivot. When a node
 * is reached, every node that uses it has been, and its weight is final. */

static uint32_t first_part(const struct addition_log *log, Node node)
{
	return node ? log->nodes.at[node - 1].end : 0;
}

static void expand_one(const struct addition_log *log, const struct working_column *weights,
		       const struct expansion *expansion, struct effort *effort)
{
	const Node last = (Node)log->nodes.count - 1;
	working_add(weights, last - expansion->node, 1, false);
	for (struct term top = {last - expansion->node, 0};
	     (top = working_pop(weights, top.index, false)).index != NONE;) {
		const Node node = last - top.index;
		if (node < expansion->floor)
			continue;
		if (log->nodes.at[node].column != NONE)
			PUSH(*expansion->chain, (struct term){log->nodes.at[node].column, top.coef});
		effort->terms += log->nodes.at[node].column != NONE;
		effort->additions += log->nodes.at[node].end - first_part(log, node);
		for (uint32_t part = first_part(log, node); part < log->nodes.at[node].end; part++)
			working_add(weights, last - log->parts.at[part], (uint64_t)top.coef * log->coefs.at[part],
				    false);
	}
}

/* The expansions are sorted by rising floor, so that those still in play are the first ones. */
static struct effort expand_together(const struct addition_log *log, const struct working_column *weights,
				     const struct expansion *expansions, size_t count, struct effort effort,
				     struct effort most)
{
	const Node last = (Node)log->nodes.count - 1;
	uint64_t *bits_of = weights->values, in_play = 0;
	uint32_t index = NONE;
	for (size_t i = 0; i < count; i++) {
		in_play |= bit(i);
		index = MIN(index, last - expansions[i].node);
		bits_of[last - expansions[i].node] ^= bit(i);
		working_mark(weights, last - expansions[i].node);
	}
	while ((index = working_pop_index(weights, index)) != NONE) {
		const Node node = last - index;
		for (; count && node < expansions[count - 1].floor; count--)
			in_play >>= 1;
		const uint64_t weight = bits_of[index] & in_play;
		bits_of[index] = 0;
		if (!weight || !effort_is_within(effort, most))
			continue;
		const struct log_node entry = log->nodes.at[node];
		for (uint64_t bits = entry.column == NONE ? 0 : weight; bits; bits &= bits - 1, effort.terms++) {
			Chain *chain = expansions[lowest_bit(bits)].chain;
			PUSH(*chain, (struct term){entry.column, 1});
		}
		for (uint32_t part = first_part(log, node); part < entry.end; part++, effort.additions++) {
			bits_of[last - log->parts.at[part]] ^= weight;
			working_mark(weights, last - log->parts.at[part]);
		}
	}
	return effort;
}

void log_expand(const struct addition_log *log, const struct working_column *weights, struct expansion *expansions,
		size_t count, struct effort *effort, struct effort most)
{
	const struct working_column local = *weights;
	if (local.field != 2) {
		for (size_t i = 0; i < count && effort_is_within(*effort, most); i++)
			expand_one(log, &local, &expansions[i], effort);
		return;
	}
	for (size_t i = 1; i < count; i++)
		for (size_t j = i; j && expansions[j - 1].floor > expansions[j].floor; j--)
			SWAP(struct expansion, expansions[j - 1], expansions[j]);
	*effort = expand_together(log, &local, expansions, count, *effort, most);
}
