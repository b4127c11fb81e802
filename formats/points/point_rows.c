#include "formats/points/point_rows.h"

#include "common/base/sort.h"
#include "common/text/label.h"

/* A point without an id is its row in the frame. A separate one has its frame's time before its id or row. */
static Vertex name_point(struct point_rows *pending, const struct row_info *info, uint32_t frame, uint32_t row)
{
	struct points *points = pending->points;
	row = info->row == NONE ? row : info->row;
	if (!points->separate) {
		while (!pending->streaming && names_count(&points->names) <= row) {
			pending->text.count = 0;
			put_long_number(&pending->text, names_count(&points->names));
			names_add(&points->names, text_span(&pending->text));
		}
		return row;
	}
	pending->text.count = 0;
	put_decimal(&pending->text, &points->frames.times.at[frame]);
	put_char(&pending->text, '/');
	if (info->id == NONE)
		put_number(&pending->text, row);
	else
		put_span(&pending->text, names_at(&pending->ids, info->id));
	vertex_check_length(text_span(&pending->text), info->place);
	return names_add(&points->names, text_span(&pending->text));
}

struct placed_row {
	uint32_t frame, id, row;
};

static uint64_t by_frame_and_id(const void *item)
{
	const struct placed_row *row = item;
	return pack(row->frame, row->id);
}

/* Lists the rows by frame and then by vertex. Ids are numbered in label order, so the order of the
 * rows does not show in the output. */
static struct placed_row *order_rows(struct point_rows *pending)
{
	struct points *points = pending->points;
	const size_t count = narrow_index(pending->rows.count, "points");
	uint32_t *frame_of = timeline_sort(&points->frames), *rank_of = names_sort(&pending->ids);
	struct placed_row *order = NEW(struct placed_row, count);
	for (uint32_t i = 0; i < count; i++) {
		struct row_info *info = &pending->rows.at[i];
		info->id = info->id == NONE ? NONE : rank_of[info->id];
		order[i] = (struct placed_row){frame_of[info->time], info->id, i};
	}
	sort_items(order, count, sizeof *order, by_frame_and_id);
	for (size_t i = 0; i < pending->lone_times.count; i++)
		pending->lone_times.at[i].time = frame_of[pending->lone_times.at[i].time];
	free(frame_of);
	free(rank_of);
	return order;
}

static void check_repeat(const struct point_rows *pending, uint32_t row, uint32_t first_row)
{
	const struct points *points = pending->points;
	for (size_t i = 0; i < points->dims; i++)
		if (points->coordinates.at[row * points->dims + i] !=
		    points->coordinates.at[first_row * points->dims + i])
			fail_at(pending->rows.at[row].place,
				"point %s is in two places in one frame; the other is on line %zu%s",
				SHOWN(names_at(&pending->ids, pending->rows.at[row].id)),
				pending->rows.at[first_row].place.line, pending->advice ? pending->advice : "");
}

static void check_box(const struct point_rows *pending, const struct row_info *row, const struct row_info *first)
{
	const struct points *points = pending->points;
	if (row->box != first->box && !box_equal(row->box == NONE ? NULL : points->boxes.at[row->box].box,
						 first->box == NONE ? NULL : points->boxes.at[first->box].box))
		fail_at(row->place, "this row's box differs from that on line %zu, in the same frame",
			first->place.line);
}

/* Among points of its own time, a time alone is most likely a row that has lost the rest. */
static void check_lone_times(const struct point_rows *pending)
{
	const uint32_t *starts = pending->points->starts.at;
	for (size_t i = 0; i < pending->lone_times.count; i++) {
		const struct row_info *row = &pending->lone_times.at[i];
		if (starts[row->time] < starts[row->time + 1])
			fail_at(row->place, "the coordinates are missing: a time alone is an empty frame, but other "
					    "rows give this time points");
	}
}

void rows_gather(struct point_rows *pending)
{
	struct points *points = pending->points;
	struct placed_row *order = order_rows(pending);
	const bool by_id = names_count(&pending->ids) && !points->separate;
	size_t i = 0;
	for (uint32_t frame = 0; frame < points->frames.times.count; frame++) {
		PUSH(points->starts, (uint32_t)points->members.count);
		const size_t first = i;
		for (uint32_t row = 0; i < pending->rows.count && order[i].frame == frame; i++, row++) {
			const struct row_info *info = &pending->rows.at[order[i].row];
			check_box(pending, info, &pending->rows.at[order[first].row]);
			if (row && info->id != NONE && order[i].id == order[i - 1].id)
				check_repeat(pending, order[i].row, order[i - 1].row);
			else
				APPEND(points->members,
				       (struct member){by_id ? info->id : name_point(pending, info, frame, row),
						       order[i].row});
		}
		PUSH(points->box_of, first < i ? pending->rows.at[order[first].row].box : NONE);
	}
	PUSH(points->starts, (uint32_t)points->members.count);
	if (by_id)
		SWAP(struct names, points->names, pending->ids);
	check_lone_times(pending);
	free(order);
	names_free(&pending->ids);
	pending->rows.count = pending->lone_times.count = 0;
}

void rows_free(struct point_rows *pending)
{
	free(pending->rows.at);
	free(pending->lone_times.at);
	free(pending->text.at);
}
