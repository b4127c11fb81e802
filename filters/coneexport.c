/* coneexport: writes the cone's boundary matrix for another persistence program. */
#include "common/text/output.h"
#include "formats/exchange/dipha.h"
#include "formats/exchange/matrix_market.h"
#include "formats/exchange/phat.h"
#include "formats/streams/cone_records.h"

int main(int argc, char **argv)
{
	int format = MATRIX_NO_FORMAT;
	Field field = 0;
	unsigned threads = default_threads();
	const struct option options[] = {
		MATRIX_FORMAT_OPTION(&format), FIELD_OPTION(&field), THREADS_OPTION(&threads), {0}};
	const struct command command = {
		.name = "coneexport",
		.operands = "[FILE]",
		.summary = "Write the boundary matrix of a cone stream for PHAT or DIPHA, or as Matrix Market.",
		.example = "coneexport --format phat-binary walk.cone >walk.matrix",
		.most = 1,
		.options = options,
	};
	const char *path = parse_command_line(&command, argc, argv).at[0];
	struct cone cone = {0};

	cone_read_file(path, &cone, (struct cell_reading){.field = matrix_field(format, field)});
	struct matrix matrix = matrix_of(&cone);
	if (format == MATRIX_MTX)
		market_write_matrix(&matrix, threads);
	else if (format == MATRIX_DIPHA)
		dipha_write_matrix(&matrix, threads);
	else
		phat_write_matrix(&matrix, format == MATRIX_PHAT_BINARY, threads);
	report_count("columns", matrix.size);
	matrix_free(&matrix);
	cone_free(&cone);
	return output_finish();
}
