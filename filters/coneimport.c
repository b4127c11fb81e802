/* coneimport: turns another persistence program's answer into a reduced stream. */
#include "common/command/ranking.h"
#include "common/text/output.h"
#include "common/topology/pairing.h"
#include "formats/exchange/reducers.h"
#include "formats/streams/pair_records.h"

static void write_chains(const struct imported_pairs *imported, const Bars *bars)
{
	const struct cone *cone = imported->matrix->cone;
	for (size_t i = 0; i < bars->count; i++) {
		const struct pair pair = pairing_pair(cone, imported->deaths, bars->at[i].birth);
		const size_t *start = &imported->starts[matrix_number(imported->matrix, pair.column)];
		put_pair(&output, cone, imported->field, pair, imported->terms.at + start[0], start[1] - start[0]);
		output_spill();
	}
	report_count("bars", bars->count);
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	const struct reducer_format *format = NULL;
	Field field = 2;
	unsigned threads = default_threads();
	bool all = false;
	const struct option options[] = {
		reducer_format_option(&format), FIELD_OPTION(&field),	  ALL_BARS_OPTION(&all),
		selection_options(&wanted),	threads_option(&threads), {0},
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

	field = reducer_field(format, field);
	struct stream *in = stream_open(files.at[0], STREAM_CONE);
	stream_refuse_piece(in);
	const struct header header = header_after(&in->header, STREAM_REDUCED, field, &wanted);
	selection_check_dims(&wanted, header.max_dim, in->lines.place.file);
	cells_read(in, &cone, (struct cell_reading){.field = field, .echo = &header});
	selection_set_clock(&wanted, &cone.clock);
	stream_close(in);
	struct matrix matrix = matrix_of(&cone);
	struct imported_pairs imported = imported_new(&matrix, field);
	format->read_result(&imported, files.at[1]);

	Bars bars = pairing_bars(&cone, imported.deaths);
	if (!all)
		selection_skip_artefacts(&wanted, cone.max_dim);
	selection_apply(&wanted, &cone.clock, &bars);
	if (imported.starts)
		write_chains(&imported, &bars);
	else
		pairs_write(&cone, imported.deaths, &bars, threads);

	free(bars.at);
	imported_free(&imported);
	matrix_free(&matrix);
	cone_free(&cone);
	return stream_finish();
}
