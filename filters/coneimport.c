/* coneimport: turns another persistence program's answer into a reduced stream. */
#include "common/command/selection.h"
#include "common/text/output.h"
#include "common/topology/pairing.h"
#include "formats/exchange/dipha.h"
#include "formats/exchange/matrix_market.h"
#include "formats/exchange/phat.h"
#include "formats/streams/pair_records.h"

/* The matrix V, column by column, over columns of the cone. */
struct chains {
	Chain terms;
	size_t *starts;
};

/* Appends the next column's entries to the terms. Returns the place of its diagonal entry. */
static struct place take_column(const struct matrix *matrix, const struct market *market, uint32_t number, Chain *terms)
{
	const unsigned dim = column_dim(matrix->cone, matrix_column(matrix, number));
	struct place place = {market->file, 0};
	uint32_t row = NONE;
	while (terms->count < market->entries.count && high_half(market->entries.at[terms->count].key) == number) {
		const struct keyed *entry = &market->entries.at[terms->count];
		row = low_half(entry->key);
		place.line = entry->index;
		if (row > number)
			fail_at(place, "V is not upper triangular: column %u has row %u", number + 1, row + 1);
		if (column_dim(matrix->cone, matrix_column(matrix, row)) != dim)
			fail_at(place, "V mixes dimensions: column %u has row %u", number + 1, row + 1);
		PUSH(*terms, (struct term){matrix_column(matrix, row), entry->value});
	}
	if (row != number)
		fail_at(place, "V is not invertible: its diagonal is zero in column %u", number + 1);
	return place;
}

/* Computes R = DV a column at a time, and checks that no two columns have the same last row. */
static struct chains read_chains(struct answer *answer, const char *path, Field field)
{
	const struct matrix *matrix = answer->matrix;
	const struct market market = market_read(path, matrix->size, field);
	struct chains chains = {.starts = NEW(size_t, (size_t)matrix->size + 1)};
	uint32_t *owners = NEW(uint32_t, matrix->size);
	struct sum sum = sum_new(field, matrix->size);
	Chain boundary = {0};
	for (uint32_t number = 0; number < matrix->size; number++) {
		const struct place place = take_column(matrix, &market, number, &chains.terms);
		chains.starts[number + 1] = chains.terms.count;
		for (size_t i = chains.starts[number]; i < chains.terms.count; i++)
			cone_add_column_boundary(matrix->cone, &sum, chains.terms.at[i].index, chains.terms.at[i].coef);
		sum_drain(&sum, &boundary);
		if (!boundary.count)
			continue;
		const uint32_t low =
			matrix_number(matrix, chain_last_column(matrix->cone, boundary.at, boundary.count));
		if (owners[low])
			fail_at(place, "R = DV is not reduced over Z/%u: columns %u and %u both end in row %u", field,
				owners[low], number + 1, low + 1);
		owners[low] = number + 1;
		pairing_add(answer->deaths, column_step(matrix->cone, matrix_column(matrix, low)),
			    column_step(matrix->cone, matrix_column(matrix, number)));
		report_progress("columns", number, matrix->size);
	}
	sum_free(&sum);
	free(boundary.at);
	free(owners);
	free(market.entries.at);
	return chains;
}

static void write_chains(const struct answer *answer, const struct chains *chains, const Bars *bars, Field field)
{
	const struct cone *cone = answer->matrix->cone;
	for (size_t i = 0; i < bars->count; i++) {
		const struct pair pair = pairing_pair(cone, answer->deaths, bars->at[i].birth);
		const size_t *start = &chains->starts[matrix_number(answer->matrix, pair.column)];
		put_pair(&output, cone, field, pair, chains->terms.at + start[0], start[1] - start[0]);
		output_spill();
	}
	report_count("bars", bars->count);
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	int format = MATRIX_NO_FORMAT;
	Field field = 2;
	unsigned threads = default_threads();
	bool all = false;
	const struct option options[] = {
		MATRIX_FORMAT_OPTION(&format), FIELD_OPTION(&field),	 ALL_BARS_OPTION(&all),
		SELECTION_OPTIONS(&wanted),    THREADS_OPTION(&threads), {0},
	};
	const struct command command = {
		.name = "coneimport",
		.operands = "CONE [FILE]",
		.summary = "Write a reduced stream from PHAT's or DIPHA's pairs for CONE, or from a matrix V.",
		.example = "coneimport --format phat-binary walk.cone walk.pairs | zzbars",
		.least = 1,
		.most = 2,
		.options = options,
	};
	const struct operands files = parse_command_line(&command, argc, argv);
	struct cone cone = {0};
	struct chains chains = {0};

	field = matrix_field(format, field);
	struct stream *in = stream_open(files.at[0], STREAM_CONE);
	cells_read(in, &cone,
		   (struct cell_reading){
			   .field = field,
			   .echo = &(struct header){STREAM_REDUCED, in->header.steps, field, in->header.max_dim}});
	stream_close(in);
	struct matrix matrix = matrix_of(&cone);
	struct answer answer = {&matrix, NEW(Step, cone.cell_at.count), NEW(uint64_t, matrix.size / 64 + 1)};
	if (format == MATRIX_MTX)
		chains = read_chains(&answer, files.at[1], field);
	else if (format == MATRIX_DIPHA)
		dipha_read_diagram(&answer, files.at[1]);
	else
		phat_read_pairs(&answer, files.at[1], format == MATRIX_PHAT_BINARY);

	Bars bars = pairing_bars(&cone, answer.deaths);
	if (!all)
		selection_skip_artefacts(&wanted, cone.max_dim);
	selection_apply(&wanted, &cone.clock, &bars);
	if (format == MATRIX_MTX)
		write_chains(&answer, &chains, &bars, field);
	else
		pairs_write(&cone, answer.deaths, &bars, threads);

	free(bars.at);
	free(chains.terms.at);
	free(chains.starts);
	free(answer.deaths);
	free(answer.paired);
	matrix_free(&matrix);
	cone_free(&cone);
	return stream_finish();
}
