#include "filters/conereduce/shortcuts.h"

/* The slot's shortcut if the key allows it, or else its vector. The hop's key is 0 if neither will do. */
static struct hop next_hop(const struct shortcuts *shortcuts, const struct cycle_basis *basis, uint32_t slot, Key key)
{
	const struct shortcut known = shortcuts->from_slot.at[slot];
	const struct slot vector = basis->now.slots.at[slot];
	const bool binary = basis->field == 2;
	if (known.key && known.key > key)
		return (struct hop){slot, known, 1};
	if (vector.key < key || vector.size > (binary ? 1U : 2U))
		return (struct hop){0};
	struct term to = {NONE, 0};
	if (vector.size) {
		const uint32_t *list = basis->now.lists.at + vector.at;
		to = (struct term){list[0], binary ? 1 : field_multiply(basis->field, vector.scale, list[1])};
	}
	return (struct hop){slot, {vector.key, to, basis->now.chains.at[slot].node}, binary ? 1 : vector.scale};
}

/* One hop, and then the rest of the way, whose key is 0 if there is no more. */
static struct shortcut join(const struct hop *hop, struct shortcut rest, Field field, struct addition_log *log)
{
	struct shortcut whole = hop->taken;
	if (rest.key) {
		whole.key = MIN(whole.key, rest.key);
		whole.to = (struct term){rest.to.index, field_multiply(field, hop->taken.to.coef, rest.to.coef)};
	}
	if (!log || (!rest.key && hop->factor == 1))
		return whole;
	if (hop->taken.node != NONE)
		log_add(log, hop->taken.node, hop->factor, field == 2);
	if (rest.key && rest.node != NONE)
		log_add(log, rest.node, hop->taken.to.coef, field == 2);
	whole.node = log_close(log, NONE);
	return whole;
}

struct shortcut shortcuts_find(struct shortcuts *shortcuts, const struct cycle_basis *basis, uint32_t slot, Key key,
			       struct addition_log *log, Work *work)
{
	struct shortcut way = {0};
	if (!shortcuts->from_slot.count) {
		RESIZE(shortcuts->from_slot, basis->now.slots.count);
		memset(shortcuts->from_slot.at, 0, shortcuts->from_slot.count * sizeof way);
	}
	shortcuts->path.count = 0;
	for (struct hop hop; slot != NONE && (hop = next_hop(shortcuts, basis, slot, key)).taken.key;
	     slot = hop.taken.to.index)
		APPEND(shortcuts->path, hop);
	for (size_t i = shortcuts->path.count; i--;) {
		way = join(&shortcuts->path.at[i], way, basis->field, log);
		shortcuts->from_slot.at[shortcuts->path.at[i].slot] = way;
	}
	*work += PIVOT_WORK * shortcuts->path.count;
	return way;
}

void shortcuts_free(struct shortcuts *shortcuts)
{
	free(shortcuts->from_slot.at);
	free(shortcuts->path.at);
}
