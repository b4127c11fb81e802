/* coneexport: writes the cone's boundary matrix for another persistence program. */
#include "common/text/output.h"
#include "formats/exchange/reducers.h"
#include "formats/streams/cone_records.h"

int main(int argc, char **argv)
{
	const struct reducer_format *format = NULL;
	Field field = 0;
	unsigned threads = default_threads();
	const struct option options[] = {
		reducer_format_option(&format), FIELD_OPTION(&field), threads_option(&threads), {0}};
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

	cone_read_file(path, &cone, (struct cell_reading){.field = reducer_field(format, field)});
	struct matrix matrix = matrix_of(&cone);
	format->write_matrix(&matrix, threads);
	report_count("columns", matrix.size);
	matrix_free(&matrix);
	cone_free(&cone);
	return output_finish();
}
