#include "filters/conejoin/choice.h"

#include "common/base/radix_sort.h"

static void free_joined(void *payload)
{
	struct joined_bar *joined = payload;
	if (!joined)
		return;
	free(joined->birth_text.at);
	free(joined->death_text.at);
	free(joined->at_rest.at);
	free(joined->terms.at);
	free(joined);
}

static bool has_top(const struct choice *choice)
{
	return choice->selections[0]->top || choice->selections[1]->top;
}

/* The selections from this one on are asked, as far as the first that has to wait for all the bars. */
static bool wants_from(struct choice *choice, size_t first, const struct timed_bar *bar)
{
	for (size_t i = first; i < SELECTIONS; i++) {
		choice->rankings[i].selection = choice->selections[i];
		if (!selection_admits(choice->selections[i], bar))
			return false;
		if (choice->selections[i]->top)
			return ranking_wants(&choice->rankings[i], bar);
	}
	return true;
}

/* `joined` is NULL for a finished bar. */
static void add_from(struct choice *choice, size_t first, const struct timed_bar *bar, struct joined_bar *joined)
{
	while (first < SELECTIONS && !choice->selections[first]->top)
		first++;
	if (first < SELECTIONS)
		free_joined(ranking_add(&choice->rankings[first], bar, joined));
	else if (joined)
		APPEND(choice->joined, (struct chosen){joined});
	else if (has_top(choice))
		PUSH(choice->finished, bar->death.step);
}

bool choice_wants(struct choice *choice, const struct timed_bar *bar)
{
	return wants_from(choice, 0, bar);
}

void choice_add_finished(struct choice *choice, const struct timed_bar *bar)
{
	add_from(choice, 0, bar, NULL);
}

void choice_add_joined(struct choice *choice, const struct timed_bar *bar, size_t last_piece, struct origin origin,
		       const Chain *at_rest)
{
	struct joined_bar *joined = NEW(struct joined_bar, 1);
	*joined = (struct joined_bar){.bar = *bar, .last_piece = last_piece, .origin = origin};
	joined->bar.birth.time = decimal_copy(&joined->birth_text, &bar->birth.time);
	joined->bar.death.time = decimal_copy(&joined->death_text, &bar->death.time);
	for (size_t i = 0; i < at_rest->count; i++)
		PUSH(joined->at_rest, at_rest->at[i]);
	add_from(choice, 0, bar, joined);
}

void choice_set_end(struct choice *choice, const struct decimal *time)
{
	for (size_t i = 0; i < SELECTIONS; i++)
		selection_set_end(choice->selections[i], time);
}

/* Those that never die come last, by birth. */
static uint64_t by_death(const void *item)
{
	const struct timed_bar *bar = &((const struct chosen *)item)->joined->bar;
	return never_dies(bar) ? LONG_STEP_LIMIT + bar->birth.step : bar->death.step;
}

void choice_settle(struct choice *choice)
{
	for (size_t i = 0; i < SELECTIONS; i++) {
		RankedBars winners = ranking_finish(&choice->rankings[i], BY_BIRTH, free_joined);
		for (size_t j = 0; j < winners.count; j++)
			if (wants_from(choice, i + 1, &winners.at[j].bar))
				add_from(choice, i + 1, &winners.at[j].bar, winners.at[j].payload);
			else
				free_joined(winners.at[j].payload);
		ranked_free(&winners);
	}
	SORT(choice->joined, by_death);
	SORT(choice->finished, word_key);
}

bool choice_may_have_finished(const struct choice *choice, LongStep first, LongStep last)
{
	return !has_top(choice) || RANK(choice->finished, word_key, first) < RANK(choice->finished, word_key, last + 1);
}

bool choice_has_finished(const struct choice *choice, const struct timed_bar *bar)
{
	if (has_top(choice))
		return choice_may_have_finished(choice, bar->death.step, bar->death.step);
	return selection_admits(choice->selections[0], bar) && selection_admits(choice->selections[1], bar);
}

void choice_free(struct choice *choice)
{
	for (size_t i = 0; i < choice->joined.count; i++)
		free_joined(choice->joined.at[i].joined);
	free(choice->joined.at);
	free(choice->finished.at);
}
