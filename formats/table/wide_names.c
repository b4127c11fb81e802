#include "formats/table/wide_names.h"

#include "formats/table/header_names.h"

/* One way to write the axis into a name. */
struct naming {
	const char *const *axes; /* the words for each */
	size_t count;
	bool in_front;
};

void wide_layout_free(struct wide_layout *wide)
{
	names_free(&wide->ids);
	free(wide->columns.at);
	free(wide->scores.at);
}

static struct span without_marks(struct span stem)
{
	const struct span marks = span_of("_-.: /");
	while (stem.length && span_has(marks, stem.at[stem.length - 1]))
		stem.length--;
	while (stem.length && span_has(marks, *stem.at))
		span_skip(&stem, 1);
	return stem;
}

/* The axis that a name shows, or the count of axes if it shows none. */
static size_t split_name(const struct naming *naming, struct span name, struct span *stem)
{
	name = field_trim(span_cut(&name, span_has(name, '[') ? '[' : '(')); /* a unit */
	for (size_t length = MIN(name.length, sizeof "likelihood" - 1); length; length--)
		for (size_t axis = 0; axis < naming->count; axis++)
			if (span_among(
				    (struct span){naming->in_front ? name.at : name.at + name.length - length, length},
				    naming->axes[axis]) >= 0) {
				*stem = without_marks(
					(struct span){name.at + (naming->in_front ? length : 0), name.length - length});
				return axis;
			}
	return naming->count;
}

/* Such as ball_v, from ball_vx, where ball is a point. */
static bool is_derivative(const struct names *stems, struct span stem)
{
	if (!stem.length || !span_has(span_of("va"), lower_case(stem.at[stem.length - 1])))
		return false;
	const struct span base = without_marks((struct span){stem.at, stem.length - 1});
	return (!base.length || base.length + 1 < stem.length) && names_find(stems, base) != NONE;
}

static void keep_whole_points(struct wide_layout *wide, const struct names *stems, const Words *found)
{
	const struct span nameless = span_of(names_find(stems, span_of("0")) == NONE ? "0" : "_");
	for (size_t i = 0; i < names_count(stems); i++) {
		const uint64_t *own = found->at + i * wide->dims;
		bool whole = !is_derivative(stems, names_at(stems, i));
		for (size_t axis = 0; axis < wide->dims; axis++)
			whole &= own[axis] != NO_COLUMN;
		if (!whole)
			continue;
		names_add(&wide->ids, names_at(stems, i).length ? names_at(stems, i) : nameless);
		for (size_t axis = 0; axis < wide->dims; axis++)
			PUSH(wide->columns, own[axis]);
	}
}

static void try_naming(struct wide_layout *wide, const struct naming *naming, const struct strings *names,
		       const Words *columns)
{
	struct names stems = {0};
	Words found = {0};
	bool twice = false;
	for (size_t i = 0; i < columns->count; i++) {
		struct span stem = {0};
		const size_t axis = split_name(naming, strings_at(names, (size_t)columns->at[i]), &stem);
		if (axis >= wide->dims)
			continue;
		const size_t place = names_add(&stems, stem) * wide->dims + axis;
		while (found.count <= place || found.count % wide->dims)
			PUSH(found, NO_COLUMN);
		twice |= found.at[place] != NO_COLUMN;
		found.at[place] = columns->at[i];
	}
	if (!twice && found.count)
		keep_whole_points(wide, &stems, &found);
	names_free(&stems);
	free(found.at);
}

bool group_by_names(struct wide_layout *wide, const struct strings *names, const Words *columns)
{
	static const char *const letters[] = {"x", "y", "z"};
	static const struct naming namings[] = {
		{degree_words, 2, false}, {degree_words, 2, true}, {letters, 3, false}, {letters, 3, true}};
	for (size_t i = 0; i < columns->count; i++)
		if (columns->at[i] >= names->ends.count || !strings_at(names, (size_t)columns->at[i]).length)
			return false;
	for (size_t i = 0; wide->dims > 1 && i < COUNT_OF(namings); i++) { /* the one that makes the most points */
		struct wide_layout trial = {.dims = wide->dims,
					    .time = wide->time,
					    .animal = wide->animal,
					    .width = wide->width,
					    .geographic = namings[i].axes == degree_words};
		if (wide->dims <= namings[i].count)
			try_naming(&trial, &namings[i], names, columns);
		if (trial.columns.count > wide->columns.count)
			SWAP(struct wide_layout, *wide, trial);
		wide_layout_free(&trial);
	}
	return wide->columns.count;
}

/* What the names of a point's columns open with, leaving out the empty ones. */
static struct span shared_start(const struct strings *names, const uint64_t *columns, size_t dims)
{
	struct span shared = columns[0] < names->ends.count ? strings_at(names, (size_t)columns[0]) : span_of("");
	for (size_t axis = 1; axis < dims && columns[axis] < names->ends.count; axis++) {
		const struct span name = strings_at(names, (size_t)columns[axis]);
		size_t length = 0;
		while (length < MIN(shared.length, name.length) && shared.at[length] == name.at[length])
			length++;
		shared.length = name.length ? length : shared.length;
	}
	return without_marks(shared);
}

void name_runs(struct wide_layout *wide, const struct strings *names)
{
	const size_t count = wide->columns.count / wide->dims;
	for (size_t i = 0; i < count; i++) {
		const struct span name = shared_start(names, wide->columns.at + i * wide->dims, wide->dims);
		if (name.length)
			names_add(&wide->ids, name);
	}
	if (names_count(&wide->ids) == count)
		return;
	names_free(&wide->ids);
	wide->ids = (struct names){0};
	for (size_t i = 0; i < count; i++) {
		char digits[LONG_NUMBER_ROOM + TEXT_SLACK] = {0};
		names_add(&wide->ids, span_between(digits, emit_long_number(digits, i)));
	}
}

uint32_t point_of_score(const struct wide_layout *wide, struct span name)
{
	static const char *const words[] = {score_names, "p prob"};
	static const struct naming namings[] = {{words, 2, false}, {words, 1, true}};
	struct span stem = {0};
	for (size_t i = 0; i < COUNT_OF(namings); i++)
		if (split_name(&namings[i], name, &stem) < namings[i].count)
			return names_find(&wide->ids, stem);
	return NONE;
}

void match_scores(struct wide_layout *wide, const struct strings *names, const Words *columns)
{
	const size_t count = names_count(&wide->ids);
	size_t of_row = NO_COLUMN, matched = 0;
	while (wide->scores.count < count)
		PUSH(wide->scores, NO_COLUMN);
	for (size_t i = 0; i < columns->count; i++) {
		const uint32_t point = point_of_score(wide, strings_at(names, (size_t)columns->at[i]));
		matched += point != NONE;
		if (point != NONE)
			wide->scores.at[point] = columns->at[i];
		else if (of_row == NO_COLUMN)
			of_row = (size_t)columns->at[i];
	}
	for (size_t i = 0; i < count; i++)
		if (wide->scores.at[i] == NO_COLUMN)
			wide->scores.at[i] = !matched && columns->count == count ? columns->at[i] : of_row;
}
