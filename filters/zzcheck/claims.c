#include "filters/zzcheck/claims.h"

static void start_claim(struct claims *claims, const struct apex_bar *bar, enum claim_kind kind, LongStep other,
			size_t line)
{
	struct claim claim;
	memset(&claim, 0, sizeof claim); /* its padding goes into a file */
	claim.birth = bar->timed.birth.step;
	claim.death = bar->timed.death.step;
	claim.other = other;
	claim.place = (struct place){bar->place.file, line};
	claim.bar_line = bar->place.line;
	claim.kind = (uint8_t)kind;
	claim.type = bar->bar.type;
	claim.dim = bar->bar.dim;
	claims->record.count = 0;
	put_span(&claims->record, (struct span){(const char *)&claim, sizeof claim});
}

static void add_terms(struct claims *claims, const struct apex_bar *bar, enum claim_kind kind,
		      const struct apex_record *record)
{
	start_claim(claims, bar, kind, apex_step(bar, record->to), record->line);
	for (uint32_t i = record->first; i < record->end; i++) {
		put_word(&claims->record, pack(bar->terms.at[i].coef, bar->terms.at[i].length));
		put_span(&claims->record, apex_label(bar, i));
	}
	sorter_add(&claims->sorter, apex_step(bar, kind == CLAIM_LEAVE ? record->to : record->from),
		   text_span(&claims->record));
}

void claims_add_bar(struct claims *claims, const struct apex_bar *bar)
{
	start_claim(claims, bar, CLAIM_END, 0, bar->place.line);
	sorter_add(&claims->sorter, bar->timed.birth.step, text_span(&claims->record));
	if (!never_dies(&bar->timed))
		sorter_add(&claims->sorter, bar->timed.death.step, text_span(&claims->record));
	for (size_t i = 0; i < bar->horizontal.count; i++) {
		add_terms(claims, bar, CLAIM_ENTER, &bar->horizontal.at[i]);
		if (bar->horizontal.at[i].to != NEVER)
			add_terms(claims, bar, CLAIM_LEAVE, &bar->horizontal.at[i]);
	}
	for (size_t i = 0; i < bar->vertical.count; i++)
		add_terms(claims, bar, CLAIM_MOVE, &bar->vertical.at[i]);
	for (Step step = 1; bar->timed.birth.time.text && step <= bar->steps.count; step++) {
		const struct decimal time = clock_time(&bar->own_clock, step);
		start_claim(claims, bar, CLAIM_TIME, 0, bar->place.line);
		put_decimal(&claims->record, &time);
		sorter_add(&claims->sorter, apex_step(bar, step), text_span(&claims->record));
	}
}

void claims_advance(struct claims *claims)
{
	if (!sorter_take(&claims->sorter, &claims->step, &claims->text)) {
		claims->step = LONG_NEVER;
		return;
	}
	memcpy(&claims->next, claims->text.at, sizeof claims->next);
	span_skip(&claims->text, sizeof claims->next);
}

struct span claim_take_term(struct span *text, Coef *coef)
{
	const uint64_t head = load_word(text->at);
	const struct span label = {text->at + 8, low_half(head)};
	*coef = high_half(head);
	span_skip(text, 8 + label.length);
	return label;
}

void claims_free(struct claims *claims)
{
	sorter_free(&claims->sorter);
	free(claims->record.at);
}
