/* zz2cone: checks a zigzag, and writes each cell's life and boundary. */
#include "common/command/options.h"
#include "filters/zz2cone/streamed.h"
#include "formats/streams/cone_records.h"
#include "formats/streams/zigzag.h"

int main(int argc, char **argv)
{
	struct chapters chapters = {0};
	unsigned threads = default_threads();
	const struct option options[] = {chapter_options(&chapters), threads_option(&threads), {0}};
	const struct command command = {
		.name = "zz2cone",
		.operands = "[FILE]",
		.summary = "Check a zigzag, and write it as a cone stream.",
		.example = "zz2cone walk.zz | conereduce | zzbars",
		.most = 1,
		.options = options,
	};
	struct stream *in = stream_open(parse_command_line(&command, argc, argv).at[0], STREAM_ZIGZAG);
	struct cone cone = {0};

	if (chapters.stream || in->header.chapters.stream)
		return stream_cone(in, chapters.stream ? chapters : in->header.chapters);
	zigzag_read(in, &cone, threads);
	stream_close(in);
	cone_write(&cone, threads);
	const int status = stream_finish();
	cone_free(&cone);
	return status;
}
