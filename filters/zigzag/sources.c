#include "filters/zigzag/sources.h"

#include "common/command/file_order.h"
#include "common/text/name_table.h"
#include "filters/zigzag/process.h"
#include "formats/content/expect.h"

#define FFMPEG "ffmpeg -nostdin -v error -xerror"

/* Adds the stages that write an input as it is, or unpacked. There are none for a file that is ready. */
static void add_unpacking(struct plan *plan, const struct front *front, const struct input *input)
{
	if (input_is_piped(input) || (input->once && !input->unpacker)) {
		struct stage *stage = add_tool(plan, front->reads_openings && input_is_piped(input) ? "true" : "cat");
		stage->pipe = input;
		stage->reads = input->name;
	}
	if (!input->unpacker)
		return;
	struct stage *stage = add_tool(plan, keep_format("%s -dc", input->unpacker));
	stage->reads = input->name;
	stage->input = text_word(input->once ? NULL : input->path);
}

/* ffmpeg must be able to seek in a film. It takes a name for a pattern or a protocol, so it is given none: the file is
 * its standard input. */
static void add_decoding(struct plan *plan, const struct input *input, struct word file)
{
	struct stage *stage = add_tool(plan, FFMPEG " -i /dev/stdin " FFMPEG_TO_FRAMES);
	stage->reads = input->name;
	stage->input = file;
}

/* A track is named as its file is, so a copy keeps that stem unless another has it. */
static struct word name_copy(struct plan *plan, struct names *stems, const struct input *input, size_t number)
{
	struct span stem = file_stem(input->name);
	if (input->unpacker)
		stem = file_stem(keep_format("%s", SHOWN(stem)));
	const size_t before = names_count(stems);
	const char *name = keep_format("%s%s.data", *stem.at == '-' ? "_" : "", SHOWN(stem));
	while (names_add(stems, span_of(name)) < before)
		name = keep_format("%zu-%s", number, name);
	APPEND(plan->copies, (struct copy){name, input->name});
	return scratch_word(name);
}

/* The file that ffmpeg can read. */
static struct word keep_film(struct plan *plan, const struct front *front, const struct input *input, size_t number)
{
	const struct word film = scratch_word(keep_format("%zu.film", number));
	if (!input->once && !input->unpacker)
		return text_word(input->path);
	add_job(plan);
	add_unpacking(plan, front, input);
	send_to_file(plan, film);
	return film;
}

static void add_conversion(struct plan *plan, const struct front *front, const struct input *input, size_t number)
{
	const struct word film = input_needs_ffmpeg(input) ? keep_film(plan, front, input, number) : text_word(NULL);
	add_job(plan);
	if (film.text)
		add_decoding(plan, input, film);
	else
		add_unpacking(plan, front, input);
}

/* These options read a file twice, or use its name. */
static bool needs_files(const struct front *front)
{
	return front->inputs.files.count > 1 ||
	       (request_find(front->request, "frames keep-vertices hold resample") && !request_is_live(front->request));
}

struct sources sources_prepare(struct plan *plan, const struct front *front, bool read_again)
{
	struct sources sources = {.front = front};
	struct names stems = {0};
	for (size_t i = 0; i < front->inputs.files.count; i++) {
		const struct input *input = &front->inputs.files.at[i];
		if (input_is_converted(input) && !read_again && !needs_files(front))
			break;
		const struct word file =
			input_is_converted(input) ? name_copy(plan, &stems, input, i + 1) : path_word(input->path);
		APPEND(*(input->is_values ? &sources.values : &sources.files), file);
		if (!input_is_converted(input))
			continue;
		add_conversion(plan, front, input, i + 1);
		last_job(plan)->beside = !input_needs_ffmpeg(input) || (!input->once && !input->unpacker);
		send_to_file(plan, file);
	}
	names_free(&stems);
	return sources;
}

/* Starts a job with the first filter, which gets the files or reads the stages that convert the one input. */
static void add_reader(struct plan *plan, const struct sources *sources, const char *program, Takers takers,
		       Takers others)
{
	const struct input *input = sources->front->inputs.files.at;
	const bool direct = input->once && !input_is_piped(input) && !input->unpacker && !input_needs_ffmpeg(input);
	if (sources->files.count || direct)
		add_job(plan);
	else
		add_conversion(plan, sources->front, input, 1);
	add_filter(plan, program, sources->front->request, 0)->reads = sources->files.count ? NULL : input->name;
	add_options(plan, sources->front->request, takers, others);
	add_files(plan, NULL, &sources->files);
	add_files(plan, "--values", &sources->values);
}

void sources_keep_table(struct plan *plan, struct sources *sources)
{
	const struct word table = scratch_word("points.tsv");
	add_reader(plan, sources, "zzpoints", FOR_POINTS, 0);
	send_to_file(plan, table);
	sources->values.count = 0;
	RESIZE(sources->files, 1);
	sources->files.at[0] = table;
	sources->is_table = true;
}

void add_front(struct plan *plan, const struct sources *sources)
{
	static const char *const programs[] = {"zzgraph", "zzrips", "zzcube", "zzlevel", "zzimport", "zz2cone"};
	const struct front *front = sources->front;
	const struct request *request = front->request;
	const bool has_table = sources->is_table || front->has_zzpoints;
	if (front->has_zzpoints && !sources->is_table) {
		add_reader(plan, sources, "zzpoints", FOR_POINTS, 0);
		add_filter(plan, "zzrips", request, 0);
		add_options(plan, request, FOR_RIPS, FOR_POINTS);
	} else {
		add_reader(plan, sources, programs[lowest_bit(front->program)], front->program,
			   has_table ? FOR_POINTS : 0);
	}
	if (front->program == FOR_IMPORT)
		add_words(plan, keep_format("--format %s", front->import));
	if (front_may_collapse(front) && !request_find(request, "collapse"))
		add_words(plan, "--auto-collapse");
	if (front_uses_regions(front) && !request_find(request, "regions regions-table"))
		add_words(plan, "--regions");
	if (has_table || (front_streams(front) && !request_is_live(request)))
		add_words(plan, "--stream");
	if (!has_table && front->sorts_rows && front_streams(front) && !request_find(request, "sort"))
		add_words(plan, "--sort");
}

void add_scene(struct plan *plan, const struct sources *sources)
{
	const struct front *front = sources->front;
	const struct request *request = front->request;
	if (front->program == FOR_RIPS) {
		add_files(plan, "--points", &sources->files);
		add_options(plan, request, OVER_POINTS, sources->is_table ? FOR_POINTS : 0);
	} else if (front->program == FOR_CUBE) {
		add_files(plan, "--frames", &sources->files);
		add_options(plan, request, OVER_FILM, 0);
	} else {
		add_files(plan, "--mesh", &(WordList){sources->files.at, 1, 1});
		if (request_find(request, "threshold between") || front_reads_volumes(front))
			return;
		add_options(plan, request, OVER_MESH, 0);
		add_files(plan, "--values", &sources->values);
		add_words(plan, request_find(request, "axis direction values property") ? "" : "--axis z");
	}
}

void sources_free(struct sources *sources)
{
	free(sources->files.at);
	free(sources->values.at);
}
