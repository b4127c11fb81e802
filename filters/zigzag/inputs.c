#include "filters/zigzag/inputs.h"

#include "common/command/file_order.h"
#include "filters/zigzag/process.h"
#include "formats/content/opening.h"
#include "formats/content/recognise.h"
#include "formats/content/signatures.h"
#include "formats/table/header_names.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

/* A block of bzip2 is at most 900 kB, and gives nothing until it is whole. */
enum { PACKED_HEAD = 2 << 20, NPY_PREFIX = 12, TABLE_LINES = 32, STEP_LINES = 1 << 16 };

/* ---- the content ---- */

static void look_at_array(struct content *content, struct byte_reader *source)
{
	const struct span prefix = bytes_peek(source, NPY_PREFIX);
	const size_t size = prefix.length < NPY_PREFIX ? 0 : load_word(prefix.at + 8) & UINT16_MAX;
	struct npy_array array;
	bytes_peek(source, NPY_PREFIX + size);
	struct byte_reader header = {.place = source->place, .descriptor = -1, .ended = true, .bytes = source->bytes};
	npy_open(&array, &header);
	content->shape = array.shape;
}

/* A bit for each of the roles that tell the kinds of table apart, in the order of the names below. */
enum { NAMES_EDGES = 3, NAMES_INTERVALS = 3 << 2, NAMES_DEGREES = 3 << 4, NAMES_POINTS = 1 << 6 };

/* Those of a header's fields, or of --columns, where ROLE=NAME stands for its role. */
static unsigned roles_named(struct span line, const char *separators)
{
	static const char *const roles[] = {"u", "v", "start", "end", "lat", "lon", "x"};
	unsigned named = 0;
	while (line.length) {
		struct span field = {line.at, 0};
		while (field.length < line.length && !strchr(separators, line.at[field.length]))
			field.length++;
		span_skip(&line, MIN(field.length + 1, line.length));
		field = span_cut(&field, '=');
		for (size_t i = 0; i < COUNT_OF(roles); i++)
			named |= (unsigned)names_role(field, roles[i]) << i;
	}
	return named;
}

/* Past the first field, which may be a time. */
static bool has_fraction(struct span line)
{
	bool later = false;
	for (size_t i = 1; i + 1 < line.length; i++) {
		later |= strchr(",; \t", line.at[i]) != NULL;
		if (later && line.at[i] == '.' && is_digit(line.at[i - 1]) && is_digit(line.at[i + 1]))
			return true;
	}
	return false;
}

/* The header is the first line that names x or two roles, or else the last such comment. --columns by place hides it.
 */
static void look_at_table(struct content *content, struct opening opening, const struct given *columns)
{
	bool settled = columns && !strchr(columns->value, '=');
	unsigned named = 0;
	for (size_t i = 0; i < TABLE_LINES && opening_next(&opening); i++) {
		const struct span line = span_trim(opening_line(&opening));
		const bool numeric = line.length && (is_digit(*line.at) || *line.at == '-');
		const bool spaced =
			!span_has(line, ',') && !span_has(line, ';') && !span_has(line, '\t') && !span_has(line, '|');
		const unsigned roles = settled || numeric ? 0 : roles_named(line, spaced ? " " : ",;\t|");
		content->has_fractions |= numeric && has_fraction(line);
		if (numeric && span_find(line, " : ").at)
			content->import = "times";
		if (count_bits(roles) > 1 || roles & NAMES_POINTS) {
			named = roles;
			settled = *line.at != '#';
		}
	}
	named |= columns ? roles_named(span_of(columns->value), ",") : 0;
	content->has_edges = (named & NAMES_EDGES) == NAMES_EDGES;
	content->has_intervals = (named & NAMES_INTERVALS) == NAMES_INTERVALS;
	content->has_degrees = (named & (NAMES_DEGREES | NAMES_POINTS)) == NAMES_DEGREES;
	content->has_points = named & NAMES_POINTS;
}

/* GUDHI removes with `r`, and a zigzag with `d`. */
static bool is_gudhis(struct opening opening)
{
	for (size_t i = 0; i < STEP_LINES && opening_next_data(&opening); i++) {
		const struct span tag = opening_words(&opening, ",").at[0];
		if (!span_is(tag, "i"))
			return span_is(tag, "r");
	}
	return false;
}

/* A format is doubted as much as the front ends that are allowed would doubt it. */
static enum format find_format(struct byte_reader *source, const struct request *request, Takers fronts)
{
	const bool live = request_is_live(request), tables = fronts & (FOR_GRAPH | FOR_RIPS | FOR_IMPORT);
	const Formats formats = (tables ? TABLE_FORMATS : 0) | (fronts & FOR_RIPS ? ATOM_FORMATS : 0) |
				(fronts & (FOR_CUBE | FOR_LEVEL) ? PICTURE_FORMATS | MESH_FORMATS : 0);
	const enum format format = recognise(source, &(struct expectation){.formats = formats, .live = live});
	if (format == FORMAT_OTHER && fronts & FOR_LEVEL && !live)
		return recognise_signature(source, MESH_FORMATS);
	return request_find(request, "columns") && format_in(format, ROW_FORMATS) ? FORMAT_TABLE : format;
}

/* A live pipe may not bring its next line for a long time, so only its first is looked at. */
static void look_at_content(struct content *content, struct byte_reader *source, const struct request *request,
			    Takers fronts)
{
	const struct opening opening = {.source = source,
					.waits = !request_is_live(request) || bytes_from_file(source)};
	*content = (struct content){source->place.file, .format = find_format(source, request, fronts)};
	if (content->format == FORMAT_NPY)
		look_at_array(content, source);
	else if (content->format == FORMAT_NETPBM)
		content->is_bitmap = bytes_start(source, "P1") || bytes_start(source, "P4");
	else if (content->format == FORMAT_JSON)
		content->import = "times";
	else if (format_in(content->format, TABLE_FORMATS | FORMAT(STEPS)) && is_gudhis(opening))
		content->import = "gudhi";
	else if (content_is_table(content))
		look_at_table(content, opening, request_find(request, "columns"));
}

/* ---- packed files ---- */

static const char *unpacker_of(enum format format)
{
	static const char *const tools[] = {"gzip", "bzip2", "xz", "zstd"};
	return format_in(format, FORMATS_BETWEEN(GZIP, ZSTD)) ? tools[format - FORMAT_GZIP] : NULL;
}

/* The tool gets a copy of a pipe's opening. Returns its process, whose output `unpacked` then reads. */
static pid_t start_unpacking(struct input *input, struct byte_reader *unpacked)
{
	struct temporary copy = {input->source.descriptor, 0};
	const off_t held = (off_t)bytes_held(&input->source).length;
	const int nowhere = open("/dev/null", O_WRONLY);
	int ends[2];
	if (input->once) {
		const struct span head = bytes_peek(&input->source, PACKED_HEAD);
		temporary_append(&copy, head.at, head.length);
	}
	lseek(copy.descriptor, input->once ? 0 : -held, input->once ? SEEK_SET : SEEK_CUR);
	open_pipe(ends);
	const pid_t tool = process_start(&(struct process){(const char *const[]){input->unpacker, "-dc", NULL},
							   .input = copy.descriptor, ends[1], nowhere});
	close(ends[1]);
	close(nowhere);
	temporary_close(&copy);
	*unpacked = (struct byte_reader){.place = input->source.place, .descriptor = ends[0]};
	return tool;
}

/* A file that unpacks to nothing is left to the front end, if the tool found no fault. */
static void stop_unpacking(const struct input *input, struct byte_reader *unpacked, pid_t tool)
{
	const bool nothing = !unpacked->bytes.count;
	int status = 0;
	bytes_close(unpacked);
	if (!nothing)
		kill(tool, SIGKILL);
	waitpid(tool, &status, 0);
	if (nothing && status)
		fail_at(unpacked->place,
			WIFEXITED(status) && WEXITSTATUS(status) == CANNOT_RUN
				? "unpacking it needs %s, which is not installed"
				: "%s cannot unpack it: it is damaged or cut short",
			input->unpacker);
}

/* ---- the files ---- */

/* The content is taken from the first file that has any. */
static void look_at_file(struct inputs *inputs, struct input *input, const struct request *request, Takers fronts)
{
	struct byte_reader *source = &input->source, unpacked;
	const bool first = !inputs->content.file;
	input->once = file_kind_of(input->path) == FILE_PIPE;
	if (!input->path && isatty(STDIN_FILENO))
		fail_usage("give a file, or a pipe as standard input");
	const bool filled = bytes_open_maybe_empty(source, input->path);
	input->name = source->place.file;
	input->format = filled ? recognise_signature(source, FORMAT(TABLE)) : FORMAT_OTHER;
	input->unpacker = unpacker_of(input->format);
	if (input->unpacker && (first || input_needs_ffmpeg(inputs->files.at))) {
		const pid_t tool = start_unpacking(input, &unpacked);
		if (bytes_peek(&unpacked, 1).length) {
			input->format = recognise_signature(&unpacked, FORMAT(TABLE));
			if (first)
				look_at_content(&inputs->content, &unpacked, request, fronts);
		}
		stop_unpacking(input, &unpacked, tool);
	} else if (filled && first) {
		look_at_content(&inputs->content, source, request, fronts);
	}
	if (input->once && !filled)
		fail_at((struct place){input->name, 1}, "no input: it is empty");
	if (input->once && (input->path || lseek(STDIN_FILENO, -(off_t)source->bytes.count, SEEK_CUR) < 0))
		return;
	bytes_close(source);
	*source = (struct byte_reader){0};
}

static void add_file(struct inputs *inputs, const char *path, bool is_values)
{
	APPEND(inputs->files,
	       (struct input){.path = path && strcmp(path, "-") != 0 ? path : NULL, .is_values = is_values});
}

/* As in zzlevel, a pattern after --values leaves its other files among the operands, and the mesh is first or last. */
static void list_files(struct inputs *inputs, const struct request *request)
{
	const struct operands files = request->files;
	const bool values = request_use(request, "values");
	const size_t main = values && files.count && !request->file_before_values ? files.count - 1 : 0;
	add_file(inputs, files.at[main], false);
	for (size_t i = 0; i < request->options.count; i++)
		if (strcmp(request->options.at[i].name, "values") == 0)
			add_file(inputs, request->options.at[i].value, true);
	for (size_t i = 0; i < files.count; i++)
		if (i != main)
			add_file(inputs, files.at[i], values);
}

/* A front end orders frames by their files' names, which the copies of converted files do not keep. */
static void order_files(struct input *files, size_t count, bool as_given)
{
	char **names = arena_take_items(&option_arena, count + 1, sizeof *names);
	struct input *given = memcpy(NEW(struct input, count), files, count * sizeof *files);
	for (size_t i = 0; i < count; i++)
		names[i] = keep_format("%s", files[i].name);
	uint32_t *order = natural_order((struct operands){names, count}, as_given);
	for (size_t i = 0; order && i < count; i++)
		files[i] = given[order[i]];
	free(order);
	free(given);
}

void inputs_look(struct inputs *inputs, const struct request *request, Takers fronts)
{
	size_t standard = 0;
	bool converted = false;
	list_files(inputs, request);
	for (size_t i = 0; i < inputs->files.count; i++) {
		struct input *input = &inputs->files.at[i];
		if (!input->path && standard++)
			fail_usage("standard input can be read only once");
		look_at_file(inputs, input, request, fronts);
		converted |= input_is_converted(input);
	}
	if (!inputs->content.file)
		fail_at((struct place){inputs->files.at[0].name, 1}, "no input: the file is empty");
	const size_t first = inputs->files.at[inputs->files.count - 1].is_values;
	if (converted && inputs->files.count > first + 1)
		order_files(inputs->files.at + first, inputs->files.count - first, request_find(request, "as-given"));
}
