/* One complex for each frame, as lines `TIME V0 V1 ...` of its maximal simplices. */
#include "common/base/sort.h"
#include "common/time/timeline.h"
#include "filters/zzimport/imports.h"
#include "filters/zzimport/simplex_table.h"
#include "formats/streams/zigzag.h"

struct importer {
	struct joins *joins;
	struct catalogue catalogue;
	struct timeline timeline;
	KeyedList listed;    /* a time, and a simplex or NONE */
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
			catalogue_take_vertex(&importer->catalogue, &simplex, take_field(&line), lines.place);
		PUSH(importer->listed,
		     (struct keyed){time, simplex.size ? catalogue_add(&importer->catalogue, &simplex) : NONE, 0});
	}
	if (!importer->listed.count)
		fail_at(lines.place, "no input: there are no frames");
	lines_close(&lines);
}

static void check_size(const struct importer *importer, size_t cells)
{
	joins_check_size(importer->joins, cells, &importer->timeline.times.at[importer->frame]);
}

static void add_with_faces(struct importer *importer, const struct simplex *simplex)
{
	const SimplexId id = catalogue_add(&importer->catalogue, simplex);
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
	check_size(importer, importer->joins->join == JOIN_UNION ? importer->before.count + importer->entering.count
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
	catalogue_get(&importer->catalogue, id, &simplex);
	const size_t size =
		importer->joins->max_dim < 0 ? simplex.size : MIN(simplex.size, (size_t)importer->joins->max_dim + 2);
	uint64_t faces = 0, subsets = 1;
	for (size_t i = 1; i <= size; i++) {
		subsets = subsets * (simplex.size + 1 - i) / i;
		check_size(importer, (size_t)MIN(faces += subsets, NONE));
	}
	add_skeleton(importer, &simplex, size, &face, 0);
}

static void write_step(struct importer *importer, char tag, SimplexId id)
{
	struct simplex simplex;
	catalogue_get(&importer->catalogue, id, &simplex);
	zigzag_write_step(&importer->writer, tag, simplex.vertices, simplex.size);
}

static void grow(struct importer *importer)
{
	for (size_t i = 0; i < importer->entering.count; i++)
		write_step(importer, 'i', importer->entering.at[i]);
}

static void shrink(struct importer *importer)
{
	for (size_t i = importer->before.count; i--;)
		if (importer->last_frame.at[importer->before.at[i]] == importer->frame)
			write_step(importer, 'd', importer->before.at[i]);
}

static void write_move(struct importer *importer)
{
	const bool unite = importer->joins->join == JOIN_UNION;
	const struct decimal *time = &importer->timeline.times.at[importer->frame],
			     first = joins_enter(importer->joins, time);
	zigzag_set_time(&importer->writer, &first);
	(unite ? grow : shrink)(importer);
	if (importer->joins->midpoints)
		zigzag_set_time(&importer->writer, time);
	(unite ? shrink : grow)(importer);
	SWAP(Indices, importer->before, importer->now);
	importer->now.count = importer->entering.count = 0;
}

int import_frames(const char *path, struct joins *joins)
{
	struct importer importer = {.joins = joins};
	read_lines(&importer, path);
	uint32_t *ranks = timeline_sort(&importer.timeline);
	struct keyed *listed = importer.listed.at;
	for (size_t i = 0; i < importer.listed.count; i++)
		listed[i].key = ranks[listed[i].key];
	free(ranks);
	sort_keyed(listed, importer.listed.count);

	importer.writer = zigzag_start(&importer.catalogue.vertices.strings, joins->max_dim);
	for (size_t i = 0; importer.frame < importer.timeline.times.count; importer.frame++) {
		for (; i < importer.listed.count && listed[i].key == importer.frame; i++)
			if (listed[i].index != NONE)
				add_listed(&importer, listed[i].index);
		write_move(&importer);
	}
	catalogue_free(&importer.catalogue);
	timeline_free(&importer.timeline);
	arena_free(&joins->texts);
	free(listed);
	free(importer.last_frame.at);
	free(importer.before.at);
	free(importer.now.at);
	free(importer.entering.at);
	return zigzag_finish(&importer.writer);
}
