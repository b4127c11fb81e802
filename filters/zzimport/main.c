/* zzimport: reads zigzags in the forms that other programs' users keep. */
#include "common/base/report.h"
#include "common/frames/overview.h"
#include "filters/zzimport/imports.h"

enum import { IMPORT_TIMES, IMPORT_GUDHI, IMPORT_FRAMES, NO_IMPORT };

static void parse_window(const struct option *option, const char *value)
{
	parse_duration(option, value);
	if (!decimal_compare(option->target, &(struct decimal){0}))
		option_refuse(option, value, "a length of time above 0");
}

int main(int argc, char **argv)
{
	struct import_options chosen = {.transition = DEFAULT_TRANSITION};
	struct transition *transition = &chosen.transition;
	int format = NO_IMPORT;
	const struct option options[] = {
		{"format", "times|gudhi|frames",
		 "Dionysus's lists, GUDHI's boundaries, or each frame's maximal simplices", parse_choice, &format},
		{"window", "W", "keep each simplex of a frame alive for W; W may be 20m, 2h, ...", parse_window,
		 &chosen.window},
		{"max-dim", "K", "the highest dimension of homology wanted (default: all)", parse_dim,
		 &transition->max_dim},
		transition_options(transition),
		chapter_options(&chosen.chapters),
		overview_options(false),
		{0},
	};
	const struct command command = {
		.name = "zzimport",
		.operands = "[FILE]",
		.summary = "Write a zigzag from lists of times or from frames, or a cone stream from GUDHI's format.",
		.example = "zzimport --format times lists.txt | zz2cone | conereduce --pairs-only | zzbars",
		.most = 1,
		.options = options,
	};

	transition->max_dim = -1;
	const char *path = parse_command_line(&command, argc, argv).at[0];
	if (format == NO_IMPORT)
		fail_usage("--format is needed");
	if (format == IMPORT_FRAMES)
		return import_frames(path, &chosen);
	if (transition->join != JOIN_UNION || transition->midpoints)
		fail_usage("--join and --midpoints go with --format frames");
	if (chosen.window.text)
		fail_usage("--window goes with --format frames");
	note_no_effect("max-cells join", "it is for --format frames");
	return (format == IMPORT_TIMES ? import_times : import_gudhi)(path, &chosen);
}
