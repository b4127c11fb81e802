/* zzcheck: proves the bars of an apex stream against the zigzag they came from. */
#include "common/text/output.h"
#include "filters/zzcheck/spool.h"
#include "filters/zzcheck/step_rules.h"

struct proof {
	struct apex_reader reader;
	struct claims claims;
	struct replay replay;
	bool times_differ;
};

static bool next_step(struct proof *proof)
{
	const struct clock *clock = &proof->reader.clock;
	const struct replay *replay = &proof->replay;
	if (!replay_next(&proof->replay))
		return false;
	if (replay->step <= clock->steps) {
		const struct decimal time = clock_time(clock, (Step)replay->step);
		proof->times_differ |= decimal_compare(&time, &replay->time) != 0;
	}
	return true;
}

/* A stream of another zigzag breaks rules too, so this is said first, whatever else has failed. */
static void check_same_zigzag(void *context)
{
	struct proof *proof = context;
	const char *file = proof->replay.stream->lines.place.file;
	report_before_failing(NULL, NULL);
	while (next_step(proof))
		continue;
	const bool may_lack_times = proof->replay.stream->header.step_clock;
	if (proof->reader.knows_end && proof->replay.step)
		proof->times_differ |=
			decimal_compare(&proof->reader.sequence.end.time, &proof->replay.time) ||
			(proof->replay.timed != (proof->reader.sequence.end.time.text != NULL) && !may_lack_times);
	if (proof->replay.step != proof->reader.steps)
		fail_at(proof->reader.head, "the stream has %llu steps, but %s has %llu",
			(unsigned long long)proof->reader.steps, file, (unsigned long long)proof->replay.step);
	if (proof->times_differ)
		fail_at(proof->reader.head, "the stream's times differ from those of %s", file);
}

/* Returns the number of bars that the step ends. */
static size_t check_step(struct proof *proof, struct step_sums *sums)
{
	struct claims *claims = &proof->claims;
	size_t ends = 0;
	while (claims->step == proof->replay.step) {
		const struct claim claim = claims->next;
		if (claim.kind == CLAIM_TIME) {
			const struct decimal time = time_parse(claims->text, claim.place);
			proof->times_differ |= decimal_compare(&time, &proof->replay.time) != 0;
			claims_advance(claims);
		} else if (check_bar_at_step(&proof->replay, claims, sums) && ends++) {
			fail_at(claim.place, "bar %llu: step %llu ends two bars", (unsigned long long)claim.birth,
				(unsigned long long)proof->replay.step);
		}
	}
	check_cell_is_free(&proof->replay);
	return ends;
}

static void check_steps(struct proof *proof, bool all)
{
	struct step_sums sums = {0};
	claims_advance(&proof->claims);
	while (next_step(proof)) {
		report_before_failing(check_same_zigzag, proof);
		if (!check_step(proof, &sums) && all)
			fail_at(proof->reader.head,
				"step %llu ends no bar: a bar is missing; conereduce --all keeps every one",
				(unsigned long long)proof->replay.step);
		report_before_failing(NULL, NULL);
	}
	check_same_zigzag(proof);
	free(sums.change.at);
	free(sums.move.at);
}

int main(int argc, char **argv)
{
	struct selection wanted = {0};
	unsigned threads = default_threads();
	bool all = false;
	const struct option options[] = {
		{"all", NULL, "also demand every bar, which proves the barcode", parse_flag, &all},
		selection_options(&wanted),
		threads_option(&threads), /* accepted, though the check takes one thread */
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
	struct proof proof = {0};
	struct spool spool;
	struct apex_bar bar = {0};

	if (all && !selection_takes_all(&wanted))
		fail_usage("--all checks every bar, and so takes no selection");
	spool_start(&spool, operands.at[0]);
	apex_open(&proof.reader, NULL, operands_after(operands, 1), &wanted);

	while (apex_next(&proof.reader, &bar))
		claims_add_bar(&proof.claims, &bar);
	report_held_failure();
	apex_bar_free(&bar);
	replay_open(&proof.replay, spool_finish(&spool), proof.reader.header.field);
	check_steps(&proof, all);
	replay_close(&proof.replay);
	put_format(&output, "ok: %zu %s the local rules over Z/%u%s\n", proof.reader.served,
		   proof.reader.served == 1 ? "bar keeps" : "bars keep", proof.reader.header.field,
		   all ? ", and the barcode is proved" : "");

	claims_free(&proof.claims);
	apex_close(&proof.reader);
	return output_finish();
}
