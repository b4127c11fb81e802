/* zzcube: the cone stream of a run of images. */
#include "common/command/file_order.h"
#include "filters/zzcube/cubical.h"
#include "formats/streams/cone_records.h"

int main(int argc, char **argv)
{
	struct video video = {.transition = DEFAULT_TRANSITION};
	bool as_given = false;
	unsigned threads = default_threads();
	const struct option options[] = {
		{"threshold", "V", "a grey pixel is in if it is at least V (default: half of white)", parse_decimal,
		 &video.threshold},
		{"invert", NULL, "take the other pixels: dark ones in a PGM, white ones in a PBM", parse_flag,
		 &video.invert},
		AS_GIVEN_OPTION(&as_given),
		MAX_DIM_OPTION(&video.transition.max_dim),
		transition_options(&video.transition),
		THREADS_OPTION(&threads),
		{0},
	};
	const struct command command = {
		.name = "zzcube",
		.operands = "[FILE]...",
		.summary = "Write the cone stream of a run of PBM or PGM frames.",
		.example = "ffmpeg -i film.mp4 -fps_mode passthrough -pix_fmt gray -f image2pipe -c:v pgm - | zzcube "
			   "--threshold 128 | conereduce | zzbars",
		.most = ANY_NUMBER,
		.options = options,
	};
	struct operands files = parse_command_line(&command, argc, argv);
	struct image image = {0};

	if (!as_given)
		files = files_in_natural_order(files);
	for (size_t i = 0; i == 0 || i < files.count; i++) {
		struct byte_reader source;
		bytes_open(&source, files.at[i]);
		while (netpbm_next(&source, &image))
			video_add_frame(&video, &image);
		bytes_close(&source);
	}
	video_note_range(&video, image.place.file);
	clock_close(&video.cone.clock, video.steps);
	video.cone.max_dim = video.transition.max_dim;
	report_count("frames", video.frames);
	cone_write(&video.cone, threads);

	free(image.samples.at);
	video_free(&video);
	return stream_finish();
}
