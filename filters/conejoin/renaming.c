#include "filters/conejoin/renaming.h"

#include "filters/conejoin/piece_ends.h"

void renaming_set(struct renaming *renaming, const struct join *join, size_t piece)
{
	renaming->pieces = &join->pieces;
	renaming->file = &join->pieces.files.at[piece];
	if (piece && join->pieces.chains)
		journal_get_names(&join->journal, renaming->file->names_at, &renaming->older, &renaming->opening_steps);
	step_index_clear(&renaming->by_opening_step);
}

void renaming_free(struct renaming *renaming)
{
	insertions_free(&renaming->older);
	free(renaming->opening_steps.at);
	step_index_clear(&renaming->by_opening_step);
}

static bool is_older(const struct renaming *renaming, LongStep name)
{
	return name <= renaming->file->opening && renaming->file != renaming->pieces->files.at;
}

static uint32_t older_number(struct renaming *renaming, LongStep name)
{
	if (!renaming->by_opening_step.count)
		index_opening(&renaming->by_opening_step, &renaming->opening_steps, renaming->file->head.file);
	return step_index_find(&renaming->by_opening_step, name);
}

static LongStep older_name(const struct renaming *renaming, const struct stream *in, uint32_t number)
{
	if (number >= renaming->older.steps.count)
		STREAM_FAIL(in, "a cell of the opening is named here, but has no f record");
	return renaming->older.steps.at[number];
}

static struct span time_if_any(const struct renaming *renaming, struct span time)
{
	return (struct span){time.at, renaming->pieces->untimed ? 0 : time.length};
}

struct named_cell renamed_older_cell(const struct renaming *renaming, const struct stream *in, uint32_t number)
{
	const LongStep name = older_name(renaming, in, number);
	return (struct named_cell){name, time_if_any(renaming, strings_at(&renaming->older.times, number))};
}

struct named_cell take_renamed_insertion(struct renaming *renaming, struct stream *in)
{
	const struct span field = take_field(&in->rest);
	struct span time = field;
	uint64_t name = 0;
	if (!take_long_digits(&time, &name) || !name || !span_accept(&time, '@') || !time.length)
		stream_refuse_field(in, field.at, "IN, a step of the piece with its time");
	if (is_older(renaming, name))
		return renamed_older_cell(renaming, in, older_number(renaming, name));
	return (struct named_cell){name - renaming->file->opening + renaming->file->before,
				   time_if_any(renaming, time)};
}

LongStep take_own_term(struct stream *in, struct integer *coef)
{
	const char *start = in->rest.at;
	LongStep name = 0;
	if (!take_long_term(&in->rest, coef, &name))
		stream_refuse_field(in, start, "a term such as 7, -7 or 2:7");
	return name;
}

LongStep take_renamed_term(struct renaming *renaming, struct stream *in, struct integer *coef)
{
	const LongStep name = take_own_term(in, coef);
	return is_older(renaming, name) ? older_name(renaming, in, older_number(renaming, name))
					: name - renaming->file->opening + renaming->file->before;
}
