#include "filters/zzslice/slicer.h"

#include "common/text/label.h"

static int by_label(const void *bar, uint32_t a, uint32_t b)
{
	return label_compare(apex_label(bar, a), apex_label(bar, b));
}

static void list_terms(struct slicer *slicer, const struct apex_record *record)
{
	for (uint32_t term = record->first; term < record->end; term++)
		PUSH(slicer->labels, term);
}

static void list_horizontal(struct slicer *slicer, Step first, Step last)
{
	const ApexRecords *records = &slicer->source.horizontal;
	slicer->tree.intervals.count = slicer->labels.count = 0;
	for (uint32_t i = 0; i < records->count; i++)
		if (records->at[i].from <= last && records->at[i].to > first) {
			APPEND(slicer->tree.intervals, (struct interval){records->at[i].from, records->at[i].to, i});
			list_terms(slicer, &records->at[i]);
		}
}

static void rank_labels(struct slicer *slicer)
{
	const struct apex_bar *bar = &slicer->source;
	Indices *labels = &slicer->labels;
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
	slicer->has_formulas = false;
	for (uint32_t rank = 0; !slicer->has_formulas && rank < distinct; rank++)
		slicer->has_formulas = label_changes_for_spreadsheet(slicer_label(slicer, rank));
}

void slicer_prepare(struct slicer *slicer, Step first, Step last)
{
	list_horizontal(slicer, first, last);
	interval_tree_build(&slicer->tree);
	rank_labels(slicer);
}

void slicer_prepare_tube(struct slicer *slicer, Step first, Step last)
{
	const ApexRecords *records = &slicer->source.vertical;
	list_horizontal(slicer, first, last);
	for (size_t i = 0; i < records->count; i++)
		if (records->at[i].from > first && records->at[i].from <= last)
			list_terms(slicer, &records->at[i]);
	rank_labels(slicer);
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
