#include "filters/conejoin/journal.h"

/* An array is its count, and then its items. */

static void put_array(struct temporary *journal, const void *items, size_t count, size_t size)
{
	temporary_append(journal, &count, sizeof count);
	temporary_append(journal, items, count * size);
}

static void get_array(const struct temporary *journal, uint64_t *at, void *array, size_t size)
{
	size_t count = 0;
	temporary_read(journal, *at, &count, sizeof count);
	array_resize(array, count + TEXT_SLACK, size);
	*array_count(array) = count;
	temporary_read(journal, *at + sizeof count, array_items(array), count * size);
	*at += sizeof count + count * size;
}

#define PUT_ARRAY(journal, array) put_array(journal, (array).at, (array).count, sizeof *(array).at)
#define GET_ARRAY(journal, place, array) get_array(journal, place, &(array), sizeof *(array).at)

uint64_t journal_put_log(struct temporary *journal, const struct cut_log *cut)
{
	const uint64_t at = journal->size;
	temporary_append(journal, &cut->cells, sizeof cut->cells);
	PUT_ARRAY(journal, cut->log.nodes);
	PUT_ARRAY(journal, cut->log.parts);
	PUT_ARRAY(journal, cut->log.coefs);
	PUT_ARRAY(journal, cut->left_births);
	PUT_ARRAY(journal, cut->crossing);
	return at;
}

void journal_get_log(const struct temporary *journal, uint64_t at, struct cut_log *cut)
{
	temporary_read(journal, at, &cut->cells, sizeof cut->cells);
	at += sizeof cut->cells;
	GET_ARRAY(journal, &at, cut->log.nodes);
	GET_ARRAY(journal, &at, cut->log.parts);
	GET_ARRAY(journal, &at, cut->log.coefs);
	GET_ARRAY(journal, &at, cut->left_births);
	GET_ARRAY(journal, &at, cut->crossing);
}

uint64_t journal_put_names(struct temporary *journal, const struct insertions *insertions)
{
	const uint64_t at = journal->size;
	PUT_ARRAY(journal, insertions->steps);
	PUT_ARRAY(journal, insertions->firsts);
	PUT_ARRAY(journal, insertions->times.text);
	PUT_ARRAY(journal, insertions->times.ends);
	return at;
}

void journal_get_names(const struct temporary *journal, uint64_t at, struct insertions *insertions)
{
	GET_ARRAY(journal, &at, insertions->steps);
	GET_ARRAY(journal, &at, insertions->firsts);
	GET_ARRAY(journal, &at, insertions->times.text);
	GET_ARRAY(journal, &at, insertions->times.ends);
}

void insertions_add_time(struct insertions *insertions, LongStep first, struct span time)
{
	PUSH(insertions->firsts, first);
	put_span(&insertions->times.text, time);
	strings_end(&insertions->times);
}

void insertions_clear(struct insertions *insertions)
{
	insertions->steps.count = insertions->firsts.count = 0;
	insertions->times.text.count = insertions->times.ends.count = 0;
}

void insertions_free(struct insertions *insertions)
{
	free(insertions->steps.at);
	free(insertions->firsts.at);
	strings_free(&insertions->times);
}

void cut_log_free(struct cut_log *cut)
{
	log_free(&cut->log);
	free(cut->left_births.at);
	free(cut->crossing.at);
}
