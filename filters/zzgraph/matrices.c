#include "filters/zzgraph/matrices.h"

#include "common/frames/overview.h"
#include "filters/zzgraph/edge_table.h"
#include "filters/zzgraph/matrix_edges.h"
#include "formats/arrays/npy.h"
#include "formats/content/expect.h"
#include "formats/table/square_table.h"

struct matrix_run {
	struct request *request;
	struct flag_zigzag flag;
	bool announces; /* each frame, so that a chapter of --every can close before it is read */
	uint64_t next;	/* the number of the next frame */
	bool begun;
	struct decimal time; /* of the next frame */
	Text time_text;

	struct names names;	   /* the first matrix's, sorted */
	struct square_table input; /* the matrix that was read last */
	Indices vertices;	   /* that of each of its rows */
	struct place place;
	bool noted_asymmetry;
	Edges before, after;
	uint64_t frames;	     /* that have been read */
	struct value_sample weights; /* for --suggest */
};

/* Finds the vertex of each row. The first matrix says which vertices there are. */
static void match_vertices(struct matrix_run *run)
{
	struct square_table *input = &run->input;
	const bool named = names_count(&input->names);
	Text number = {0};
	for (size_t i = 0; !named && i < input->size; i++) {
		number.count = 0;
		put_long_number(&number, i);
		names_add(&input->names, text_span(&number));
	}
	free(number.at);
	if (!run->begun) {
		for (size_t i = 0; i < input->size; i++)
			names_add(&run->names, names_at(&input->names, i));
		free(names_sort(&run->names));
		for (Vertex vertex = 0; vertex < input->size; vertex++)
			PUSH(run->flag.change.born, vertex);
	}
	if (input->size != names_count(&run->names))
		fail_at(run->place, "this matrix has %zu rows, and the first has %zu: all need the same vertices",
			input->size, names_count(&run->names));
	RESIZE(run->vertices, input->size);
	for (size_t i = 0; i < input->size; i++) {
		run->vertices.at[i] = names_find(&run->names, names_at(&input->names, i));
		if (run->vertices.at[i] == NONE && !named)
			fail_at(run->place, "this matrix has no names, and the first has: all need the same vertices");
		if (run->vertices.at[i] == NONE)
			fail_at(run->place, "the first matrix has no vertex '%s': all need the same vertices",
				SHOWN(names_at(&input->names, i)));
	}
}

static void note_asymmetry(struct matrix_run *run, const struct weight_matrix *matrix, const struct edge_choice *choice)
{
	struct edge entry;
	if (run->noted_asymmetry || !matrix_find_asymmetry(matrix, choice, &entry))
		return;
	run->noted_asymmetry = true;
	report_note(run->place, "the matrix of frame %s is not symmetric, as between %s and %s: %s",
		    SHOWN(decimal_text(&run->time)), SHOWN(names_at(&run->input.names, entry.u)),
		    SHOWN(names_at(&run->input.names, entry.v)),
		    choice->knn ? "each vertex chooses from its own row, and one end's choice makes an edge"
				: "an edge is there if either of its two entries is chosen");
}

static void list_differences(const Edges *before, const Edges *after, struct change *change)
{
	for (size_t i = 0, j = 0; i < before->count || j < after->count;) {
		const uint64_t old = i < before->count ? edge_key(&before->at[i]) : UINT64_MAX,
			       new = j < after->count ? edge_key(&after->at[j]) : UINT64_MAX;
		if (old < new)
			APPEND(change->removed, before->at[i]);
		if (new < old)
			APPEND(change->added, after->at[j]);
		i += old <= new;
		j += new <= old;
	}
}

/* Call before reading a frame that is known to come. Returns false if the piece is over. */
static bool expect_frame(struct matrix_run *run)
{
	run->time = frame_time(&run->time_text, run->next);
	if (flag_ends_before(&run->flag, &run->time))
		return false;
	if (run->announces)
		flag_announce(&run->flag, &run->time);
	return true;
}

static void write_frame(struct matrix_run *run, const struct edge_choice *choice)
{
	const struct weight_matrix matrix = {run->input.size, run->input.values.at, run->vertices.at};
	note_asymmetry(run, &matrix, choice);
	overview_add_time(&run->time, 1);
	for (size_t i = 0; overview_suggests() && i < matrix.size * matrix.size; i++)
		if (i % (matrix.size + 1))
			sample_add(&run->weights, run->input.values.at[i]);
	if (!overview_only()) {
		SWAP(Edges, run->before, run->after);
		matrix_edges(&matrix, choice, &run->after);
		list_differences(&run->before, &run->after, &run->flag.change);
		flag_move(&run->flag, &run->time);
	}
	run->frames++;
	run->next++;
	run->begun = true;
}

static void check_shape(const struct npy_shape *shape, struct place place)
{
	if (shape->rank != 2 && shape->rank != 3)
		fail_at(place, "the array has %zu %s, but a matrix has 2 and a stack of matrices 3: %s", shape->rank,
			shape->rank == 1 ? "axis" : "axes",
			shape->rank == 1 ? "scipy's squareform makes a matrix of condensed distances"
					 : "choose or average along the others first");
	const size_t rows = shape->sizes[shape->rank - 2], columns = shape->sizes[shape->rank - 1];
	if (rows != columns)
		fail_at(place, "the matrix has %zu rows and %zu columns, so it is not square%s", rows, columns,
			shape->sizes[0] == rows && shape->rank == 3
				? "; frames go on the first axis, as after numpy.moveaxis(a, -1, 0)"
				: "");
	if (!rows || !shape->sizes[0])
		fail_at(place, "no input: the array is empty");
}

static void write_array(struct matrix_run *run, struct byte_reader *source, bool others_follow)
{
	struct npy_array array;
	npy_open(&array, source);
	check_shape(&array.shape, run->place);
	if (run->request->options.header != HEADER_DETECTED)
		fail_usage("--header does not apply to a .npy file");
	struct edge_choice choice = run->request->choice;
	choice.least = sample_nearest(array.type, choice.least);
	choice.most = sample_nearest(array.type, choice.most);
	const size_t size = array.shape.sizes[1], frames = array.shape.rank == 3 ? array.shape.sizes[0] : 1;
	square_table_clear(&run->input);
	run->input.size = size;
	const uint64_t skipped = npy_skip_frames(&array, frames, &run->request->piece, run->next, others_follow);
	run->next += skipped;
	for (uint64_t frame = skipped; frame < frames && (!frame || expect_frame(run)); frame++) {
		run->input.values.count = 0;
		npy_append(&array, size * size, &run->input.values);
		if (frame == skipped)
			match_vertices(run);
		write_frame(run, &choice);
	}
	npy_close(&array);
	bytes_close(source);
}

static void write_file(struct matrix_run *run, const char *path, bool others_follow)
{
	static const struct expectation expected = {"a matrix", .formats = TABLE_FORMATS | FORMAT(NPY)};
	struct byte_reader source;
	const enum format format = open_expecting(&source, path, &expected);
	run->place = (struct place){source.place.file, 0};
	if (format == FORMAT_NPY) {
		write_array(run, &source, others_follow);
		return;
	}
	if (others_follow && piece_skips_frame(&run->request->piece, run->next)) {
		run->next++;
		bytes_close(&source);
		return;
	}
	square_table_read(&run->input, &source, &run->request->options);
	match_vertices(run);
	write_frame(run, &run->request->choice);
}

int write_matrices(struct request *request, struct transition *transition, struct flag_settings settings)
{
	struct matrix_run run = {
		.request = request, .announces = settings.chapters.every.text, .next = request->first_frame};
	settings.names.fixed = &run.names.strings;
	flag_open(&run.flag, transition, &settings);
	for (size_t i = 0; i < request_file_count(request) && expect_frame(&run); i++)
		write_file(&run, request->files.at[i], i + 1 < request->files.count);
	overview_suggest_bound(request->choice.has_most ? "--at-most" : "--at-least", &run.weights);
	overview_describe(NULL, "%s among %s", COUNTED(run.frames, "matrix", "matrices"),
			  COUNTED(names_count(&run.names), "name", "names"));
	free(run.time_text.at);
	names_free(&run.names);
	square_table_free(&run.input);
	free(run.vertices.at);
	free(run.before.at);
	free(run.after.at);
	return flag_finish(&run.flag);
}
