#include "filters/zzslice/slicer.h"

#include "common/text/label.h"

static int by_label(const void *bar, uint32_t a, uint32_t b)
{
	return label_compare(apex_label(bar, a), apex_label(bar, b));
}

void slicer_prepare(struct slicer *slicer, Step first, Step last)
{
	const struct apex_bar *bar = &slicer->source;
	Indices *labels = &slicer->labels;
	slicer->tree.intervals.count = labels->count = 0;
	for (uint32_t i = 0; i < bar->horizontal.count; i++) {
		const struct apex_record *record = &bar->horizontal.at[i];
		if (record->from > last || record->to <= first)
			continue;
		APPEND(slicer->tree.intervals, (struct interval){record->from, record->to, i});
		for (uint32_t term = record->first; term < record->end; term++)
			PUSH(*labels, term);
	}
	interval_tree_build(&slicer->tree);

	sort_indices(labels->at, labels->count, by_label, bar);
	RESIZE(slicer->ranks, bar->terms.count);
	uint32_t distinct = 0;
	for (size_t i = 0; i < labels->count; i++) {
		const uint32_t term = labels->at[i];
		if (!distinct || !span_equal(apex_label(bar, term), slicer_label(slicer, distinct - 1)))
			labels->at[distinct++] = term;
		slicer->ranks.at[term] = distinct - 1;
	}
	labels->count = distinct;
}

void slicer_slice(const struct slicer *slicer, Field field, Step step, struct slice *slice)
{
	const struct apex_bar *bar = &slicer->source;

	interval_tree_stab(&slicer->tree, step, &slice->records);
	slice->cycle.count = 0;
	for (size_t i = 0; i < slice->records.count; i++) {
		const struct apex_record *record = &bar->horizontal.at[slice->records.at[i]];
		for (uint32_t term = record->first; term < record->end; term++)
			PUSH(slice->cycle, (struct term){slicer->ranks.at[term], bar->terms.at[term].coef});
	}
	chain_normalize(&slice->cycle, field);
}

void slicer_free(struct slicer *slicer)
{
	apex_bar_free(&slicer->source);
	interval_tree_free(&slicer->tree);
	free(slicer->ranks.at);
	free(slicer->labels.at);
}

void slice_free(struct slice *slice)
{
	free(slice->cycle.at);
	free(slice->records.at);
}
