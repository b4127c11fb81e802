/* Distinct strings, numbered from 0 in order of first appearance. A zeroed table is empty. */
#ifndef TEXT_NAME_TABLE_H
#define TEXT_NAME_TABLE_H

#include "common/base/hash_table.h"
#include "common/text/text.h"

/* Strings end to end, each with slack after it. */
struct strings {
	Text text;
	Indices ends;
};

/* Ends the string that has been put into the text. */
static inline void strings_end(struct strings *strings)
{
	PUSH(strings->ends, narrow_index(strings->text.count, "bytes of labels"));
}

/* NOLINTBEGIN(clang-analyzer-core.NullDereference): an index is below the count, so the lists are not empty */
static inline struct span strings_at(const struct strings *strings, size_t index)
{
	const size_t start = index ? strings->ends.at[index - 1] : 0;
	return (struct span){strings->text.at + start, strings->ends.at[index] - start};
}
/* NOLINTEND(clang-analyzer-core.NullDereference) */

void strings_free(struct strings *strings);

struct names {
	struct strings strings;
	struct hash_table table;
};

uint32_t span_hash(struct span span);

/* The index of the string with this text and hash among those in the table, or NONE. */
uint32_t strings_find(const struct strings *strings, const struct hash_table *table, struct span text, uint32_t hash);

uint32_t names_add(struct names *names, struct span name);
uint32_t names_find(const struct names *names, struct span name);
void names_free(struct names *names);

static inline size_t names_count(const struct names *names)
{
	return names->strings.ends.count;
}

static inline struct span names_at(const struct names *names, size_t index)
{
	return strings_at(&names->strings, index);
}

/* Renumbers the names in the order of labels. Returns each one's new number, for the caller to free. */
uint32_t *names_sort(struct names *names);

#endif
