/* zzcheck: proves the bars of an apex stream against the zigzag they came from. */
#include "common/text/output.h"
#include "formats/proof/local_rules.h"

static void demand_every_step(const struct apex_reader *reader)
{
	for (Step step = 1; step <= reader->clock.steps; step++)
		if (!bar_ends_has(&reader->ends, step))
			fail_at(reader->head, "step %u ends no bar: a bar is missing; conereduce --all keeps every one",
				step);
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	unsigned threads = default_threads();
	bool all = false;
	const struct option options[] = {
		{"all", NULL, "also demand every bar, which proves the barcode", parse_flag, &all},
		selection_options(&wanted),
		THREADS_OPTION(&threads),
		{0},
	};
	const struct command command = {
		.name = "zzcheck",
		.operands = "REF [FILE]...",
		.summary = "Check apex streams against REF, the zigzag or cone file they came from.",
		.example = "zz2cone walk.zz | conereduce --all | liftcycles | zzcheck --all walk.zz",
		.least = 1,
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands operands = parse_command_line(&command, argc, argv);
	struct reference reference;
	struct apex_reader reader;
	struct apex_bar bar = {0};
	struct prism prism = {0};

	if (all && !selection_takes_all(&wanted))
		fail_usage("--all checks every bar, and so takes no selection");
	reference_read(&reference, operands.at[0], threads);
	reference_index(&reference);
	apex_open(&reader, NULL, operands_after(operands, 1), &wanted);
	reference_match(&reference, &reader);
	struct sum sum = sum_new(reader.header.field, reference.cone.cells.count);
	while (apex_next(&reader, &bar))
		rules_check(&reference, &bar, &sum, &prism);
	if (all)
		demand_every_step(&reader);
	put_format(&output, "ok: %zu %s the local rules over Z/%u%s\n", reader.served,
		   reader.served == 1 ? "bar keeps" : "bars keep", reader.header.field,
		   all ? ", and the barcode is proved" : "");

	sum_free(&sum);
	prism_free(&prism);
	apex_bar_free(&bar);
	apex_close(&reader);
	reference_free(&reference);
	return output_finish();
}
