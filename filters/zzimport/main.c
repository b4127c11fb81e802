/* zzimport: reads zigzags in the forms that other programs' users keep. */
#include "common/base/report.h"
#include "filters/zzimport/imports.h"

enum format { FORMAT_TIMES, FORMAT_GUDHI, FORMAT_FRAMES, NO_FORMAT };

int main(int argc, char **argv)
{
	struct transition transition = DEFAULT_TRANSITION;
	int format = NO_FORMAT;
	const struct option options[] = {
		{"format", "times|gudhi|frames",
		 "Dionysus's lists, GUDHI's boundaries, or each frame's maximal simplices", parse_choice, &format},
		{"max-dim", "K", "the highest dimension of homology wanted (default: all)", parse_dim,
		 &transition.max_dim},
		transition_options(&transition),
		{0},
	};
	const struct command command = {
		.name = "zzimport",
		.operands = "[FILE]",
		.summary = "Write a zigzag from lists of times or from frames, or a cone stream from GUDHI's format.",
		.example = "zzimport --format times lists.txt | zz2cone | conereduce | zzbars",
		.most = 1,
		.options = options,
	};

	transition.max_dim = -1;
	const char *path = parse_command_line(&command, argc, argv).at[0];
	if (format == NO_FORMAT)
		fail_usage("--format is needed");
	if (format == FORMAT_FRAMES)
		return import_frames(path, &transition);
	if (transition.join != JOIN_UNION || transition.midpoints)
		fail_usage("--join and --midpoints go with --format frames");
	return (format == FORMAT_TIMES ? import_times : import_gudhi)(path, transition.max_dim);
}
