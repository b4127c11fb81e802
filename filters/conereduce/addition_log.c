#include "filters/conereduce/addition_log.h"

Node book_append(struct book *book, const struct book *more)
{
	const Node shift = (Node)book->nodes.count;
	size_t part = 0;
	for (size_t i = 0; i < more->nodes.count; i++) {
		for (; part < more->nodes.at[i].end; part++)
			book_add(book, more->parts.at[part] + shift, more->coefs.count ? more->coefs.at[part] : 1,
				 !more->coefs.count);
		book_close(book, more->nodes.at[i].column);
	}
	return shift;
}

void book_free(struct book *book)
{
	free(book->nodes.at);
	free(book->parts.at);
	free(book->coefs.at);
	*book = (struct book){0};
}

Node book_first_from(const struct book *book, Column column)
{
	Node low = 0, high = (Node)book->nodes.count;
	while (low < high) {
		const Node middle = low + (high - low) / 2;
		Node owner = middle;
		while (owner > low && book->nodes.at[owner].column == NONE)
			owner--;
		if (book->nodes.at[owner].column == NONE || book->nodes.at[owner].column < column)
			low = middle + 1;
		else
			high = owner;
	}
	return low;
}

/* The scratch holds node n at index `last - n`, so that the latest node is the pivot. When a node
 * is reached, every node that uses it has been, and its weight is final. */

static uint32_t first_part(const struct book *book, Node node)
{
	return node ? book->nodes.at[node - 1].end : 0;
}

static size_t expand_one(const struct book *book, const struct carry *scratch, const struct order *order)
{
	const Node last = (Node)book->nodes.count - 1;
	size_t work = 0;
	carry_add(scratch, last - order->node, 1, false);
	for (struct term top = {last - order->node, 0}; (top = carry_pop(scratch, top.index, false)).index != NONE;) {
		const Node node = last - top.index;
		if (node < order->floor)
			continue;
		if (book->nodes.at[node].column != NONE)
			PUSH(*order->chain, (struct term){book->nodes.at[node].column, top.coef});
		for (uint32_t part = first_part(book, node); part < book->nodes.at[node].end; part++, work++)
			carry_add(scratch, last - book->parts.at[part], (uint64_t)top.coef * book->coefs.at[part],
				  false);
	}
	return work;
}

/* The orders are sorted by rising floor, so that those still in play are the first ones. */
static size_t expand_together(const struct book *book, const struct carry *scratch, const struct order *orders,
			      size_t count)
{
	const Node last = (Node)book->nodes.count - 1;
	uint64_t *weights = scratch->values, in_play = 0;
	uint32_t index = NONE;
	size_t work = 0;
	for (size_t i = 0; i < count; i++) {
		in_play |= bit(i);
		index = MIN(index, last - orders[i].node);
		weights[last - orders[i].node] ^= bit(i);
		carry_mark(scratch, last - orders[i].node);
	}
	while ((index = carry_pop_index(scratch, index)) != NONE) {
		const Node node = last - index;
		for (; count && node < orders[count - 1].floor; count--)
			in_play >>= 1;
		const uint64_t weight = weights[index] & in_play;
		weights[index] = 0;
		if (!weight)
			continue;
		const struct entry entry = book->nodes.at[node];
		for (uint64_t bits = entry.column == NONE ? 0 : weight; bits; bits &= bits - 1) {
			Chain *chain = orders[lowest_bit(bits)].chain;
			PUSH(*chain, (struct term){entry.column, 1});
		}
		for (uint32_t part = first_part(book, node); part < entry.end; part++, work++) {
			weights[last - book->parts.at[part]] ^= weight;
			carry_mark(scratch, last - book->parts.at[part]);
		}
	}
	return work;
}

size_t book_expand(const struct book *book, const struct carry *scratch, struct order *orders, size_t count)
{
	const struct carry local = *scratch;
	size_t work = 0;
	if (local.field != 2) {
		for (size_t i = 0; i < count; i++)
			work += expand_one(book, &local, &orders[i]);
		return work;
	}
	for (size_t i = 1; i < count; i++)
		for (size_t j = i; j && orders[j - 1].floor > orders[j].floor; j--)
			SWAP(struct order, orders[j - 1], orders[j]);
	return expand_together(book, &local, orders, count);
}
