/* One complex for each frame, as lines `TIME V0 V1 ...` of its maximal simplices. */
#include "common/base/sort.h"
#include "common/time/timeline.h"
#include "filters/zzimport/imports.h"
#include "filters/zzimport/simplex_table.h"
#include "formats/streams/zigzag.h"

struct importer {
	struct transition *transition;
	struct simplex_table table;
	struct timeline timeline;
	ARRAY(struct listed {
		uint32_t time;
		SimplexId simplex; /* NONE for an empty frame */
	}) listed;
	Indices last_frame;  /* for each simplex, one more than the last frame that has it */
	Indices before, now; /* the simplices of two frames, faces first */
	Indices entering;
	uint32_t frame;
	struct zigzag_writer writer;
};

static void read_lines(struct importer *importer, const char *path)
{
	struct lines lines;
	struct simplex simplex;
	lines_open(&lines, path, LINES_COMMAS, ROW_LIMIT);
	for (struct span line; lines_next(&lines, &line);) {
		stream_refuse_header(line, lines.place, "a list of frames");
		if (!line.length || *line.at == '#')
			continue;
		const uint32_t time = timeline_add(&importer->timeline, time_parse(take_field(&line), lines.place));
		for (simplex.size = 0; line.length;)
			simplex_table_take_vertex(&importer->table, &simplex, take_field(&line), lines.place);
		APPEND(importer->listed,
		       (struct listed){time, simplex.size ? simplex_table_add(&importer->table, &simplex) : NONE});
	}
	if (!importer->listed.count)
		fail_at(lines.place, "no input: there are no frames");
	lines_close(&lines);
}

static void check_size(const struct importer *importer, size_t cells)
{
	transition_check_size(importer->transition, cells, &importer->timeline.times.at[importer->frame]);
}

static void add_with_faces(struct importer *importer, const struct simplex *simplex)
{
	const SimplexId id = simplex_table_add(&importer->table, simplex);
	struct simplex face;
	while (importer->last_frame.count <= id)
		PUSH(importer->last_frame, 0);
	const uint32_t last = importer->last_frame.at[id];
	if (last == importer->frame + 1)
		return;
	importer->last_frame.at[id] = importer->frame + 1;
	for (size_t i = 0; simplex->size > 1 && i < simplex->size; i++) {
		simplex_face(simplex, i, &face);
		add_with_faces(importer, &face);
	}
	PUSH(importer->now, id);
	if (!last || last != importer->frame)
		PUSH(importer->entering, id);
	check_size(importer, importer->transition->join == JOIN_UNION
				     ? importer->before.count + importer->entering.count
				     : importer->now.count);
}

/* Adds each face of `size` vertices that extends `face` by the simplex's vertices from `next` on. */
static void add_skeleton(struct importer *importer, const struct simplex *simplex, size_t size, struct simplex *face,
			 size_t next)
{
	if (face->size == size)
		add_with_faces(importer, face);
	for (; face->size < size && next + size - face->size <= simplex->size; next++) {
		face->vertices[face->size++] = simplex->vertices[next];
		add_skeleton(importer, simplex, size, face, next + 1);
		face->size--;
	}
}

static void add_listed(struct importer *importer, SimplexId id)
{
	struct simplex simplex, face = {.size = 0};
	simplex_table_get(&importer->table, id, &simplex);
	const size_t size = importer->transition->max_dim < 0
				    ? simplex.size
				    : MIN(simplex.size, (size_t)importer->transition->max_dim + 2);
	uint64_t faces = 0, subsets = 1;
	for (size_t i = 1; i <= size; i++) {
		subsets = subsets * (simplex.size + 1 - i) / i;
		faces += subsets;
		check_size(importer, (size_t)MIN(faces, NONE));
	}
	add_skeleton(importer, &simplex, size, &face, 0);
}

static void write_step(struct importer *importer, char tag, SimplexId id)
{
	struct simplex simplex;
	simplex_table_get(&importer->table, id, &simplex);
	zigzag_write_step(&importer->writer, tag, simplex.vertices, simplex.size);
}

static void insert_cells(void *context, const struct decimal *time)
{
	struct importer *importer = context;
	(void)time;
	for (size_t i = 0; i < importer->entering.count; i++)
		write_step(importer, 'i', importer->entering.at[i]);
}

static void remove_cells(void *context)
{
	struct importer *importer = context;
	for (size_t i = importer->before.count; i--;)
		if (importer->last_frame.at[importer->before.at[i]] == importer->frame)
			write_step(importer, 'd', importer->before.at[i]);
}

static void set_time(void *importer, const struct decimal *time)
{
	zigzag_set_time(&((struct importer *)importer)->writer, time);
}

static void write_move(struct importer *importer)
{
	transition_move(importer->transition, &importer->timeline.times.at[importer->frame],
			&(struct frame_change){set_time, insert_cells, remove_cells}, importer);
	SWAP(Indices, importer->before, importer->now);
	importer->now.count = importer->entering.count = 0;
}

static uint64_t by_time(const void *item)
{
	const struct listed *listed = item;
	return listed->time;
}

int import_frames(const char *path, struct transition *transition)
{
	struct importer importer = {.transition = transition};
	read_lines(&importer, path);
	uint32_t *ranks = timeline_sort(&importer.timeline);
	struct listed *listed = importer.listed.at;
	for (size_t i = 0; i < importer.listed.count; i++)
		listed[i].time = ranks[listed[i].time];
	free(ranks);
	SORT(importer.listed, by_time);

	importer.writer = zigzag_start((struct vertex_names){.fixed = &importer.table.vertices.strings},
				       transition->max_dim, (struct chapters){0});
	for (size_t i = 0; importer.frame < importer.timeline.times.count; importer.frame++) {
		for (; i < importer.listed.count && listed[i].time == importer.frame; i++)
			if (listed[i].simplex != NONE)
				add_listed(&importer, listed[i].simplex);
		write_move(&importer);
	}
	simplex_table_free(&importer.table);
	timeline_free(&importer.timeline);
	transition_free(transition);
	free(listed);
	free(importer.last_frame.at);
	free(importer.before.at);
	free(importer.now.at);
	free(importer.entering.at);
	return zigzag_finish(&importer.writer);
}
