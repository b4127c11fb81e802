#include "common/topology/live_simplices.h"

enum {
	GROUP = 256,		/* searches whose cache misses overlap */
	ROOMY_BUCKETS = 1 << 18 /* each simplex has one; up to so many it has four, so that a search is short */
};

/* A record is these words, its vertices' keys in two words each, and its faces' records. */
enum { NUMBER, COUNTS, NEXT, KEYS };

/* The counts are its size less one, plus this unit for each live coface. */
enum { A_COFACE = DIM_LIMIT + 1 };

static unsigned record_size(const uint32_t *record)
{
	return record[COUNTS] % A_COFACE + 1;
}

static VertexKey record_key(const uint32_t *record, size_t i)
{
	VertexKey key = 0;
	memcpy(&key, record + KEYS + 2 * i, sizeof key);
	return key;
}

static size_t first_face(size_t size)
{
	return KEYS + 2 * size;
}

static unsigned face_count(unsigned size)
{
	return size > 1 ? size : 0;
}

/* A simplex's hash is the sum of these, so that a face's hash costs one subtraction. */
static uint32_t vertex_hash(VertexKey key)
{
	const uint64_t mixed = key * GOLDEN_MULTIPLIER;
	return high_half((mixed ^ mixed >> 32) * GOLDEN_MULTIPLIER);
}

static ALWAYS_INLINE uint32_t *bucket_of(const struct live_simplices *live, uint32_t hash)
{
	return &live->buckets.at[hash & (live->buckets.count - 1)];
}

/* Splits each bucket in two. */
static void double_buckets(struct live_simplices *live)
{
	const Indices old = live->buckets;
	live->buckets = (Indices){NEW(uint32_t, 2 * old.count), 2 * old.count, 2 * old.count};
	for (size_t i = 0; i < old.count; i++)
		for (uint32_t offset = old.at[i]; offset;) {
			uint32_t *record = live->records.at + offset, hash = 0;
			for (unsigned j = 0; j < record_size(record); j++)
				hash += vertex_hash(record_key(record, j));
			SWAP(uint32_t, offset, *bucket_of(live, hash));
			SWAP(uint32_t, offset, record[NEXT]);
		}
	free(old.at);
}

void live_open(struct live_simplices *live)
{
	*live = (struct live_simplices){.buckets = {NEW(uint32_t, GROUP), GROUP, GROUP}};
	PUSH(live->records, 0);
}

void live_close(struct live_simplices *live)
{
	free(live->buckets.at);
	free(live->records.at);
	free(live->unused_numbers.at);
}

/* The link to the simplex of `size` keys, not counting the one at `skipped`; or else the 0 that ends its bucket. */
static ALWAYS_INLINE uint32_t *find(const struct live_simplices *live, const VertexKey *keys, unsigned size,
				    unsigned skipped, uint32_t hash)
{
	uint32_t *link = bucket_of(live, hash);
	for (; *link; link = live->records.at + *link + NEXT) {
		const uint32_t *record = live->records.at + *link;
		VertexKey differences = 0;
		if (record_size(record) != size)
			continue;
		for (unsigned i = 0; i < size; i++)
			differences |= record_key(record, i) ^ keys[i + (i >= skipped)];
		if (!differences)
			break;
	}
	return link;
}

static ALWAYS_INLINE uint32_t new_record(struct live_simplices *live, unsigned size)
{
	uint32_t offset = live->unused[size];
	if (offset) {
		live->unused[size] = live->records.at[offset + NEXT];
		return offset;
	}
	offset = (uint32_t)live->records.count;
	RESIZE(live->records, narrow_index(offset + first_face(size) + face_count(size), "words for live simplices"));
	return offset;
}

static ALWAYS_INLINE uint32_t new_number(struct live_simplices *live)
{
	if (live->unused_numbers.count)
		return live->unused_numbers.at[--live->unused_numbers.count];
	if (live->buckets.count < MAX(live->numbers, MIN(4 * live->numbers, (size_t)ROOMY_BUCKETS)))
		double_buckets(live);
	return narrow_index(live->numbers++, "live cells");
}

/* Returns the face's number. */
static ALWAYS_INLINE uint32_t add_coface(uint32_t *face)
{
	if (face[COUNTS] > UINT32_MAX - A_COFACE)
		fail("the input is too large: a simplex has more than the limit of %u cofaces", UINT32_MAX / A_COFACE);
	face[COUNTS] += A_COFACE;
	return face[NUMBER];
}

/* This and the next replace a step's hashes by its numbers, and return false if the step is refused. */
static ALWAYS_INLINE bool insert(struct live_simplices *live, const VertexKey *keys, unsigned size, uint32_t *found)
{
	if (*find(live, keys, size, NONE, found[0]))
		return false;
	const uint32_t number = new_number(live), offset = new_record(live, size);
	uint32_t *record = live->records.at + offset, *bucket = bucket_of(live, found[0]);
#pragma GCC unroll 4
	for (unsigned j = 0; j < face_count(size); j++) {
		const uint32_t face = record[first_face(size) + j] = *find(live, keys, size - 1, j, found[1 + j]);
		if (!face) {
			live->missing = j;
			return false;
		}
		found[1 + j] = add_coface(live->records.at + face);
	}
	record[NUMBER] = found[0] = number;
	record[COUNTS] = size - 1;
	record[NEXT] = *bucket;
	memcpy(record + KEYS, keys, size * sizeof *keys);
	*bucket = offset;
	return true;
}

static ALWAYS_INLINE bool delete_simplex(struct live_simplices *live, const VertexKey *keys, unsigned size,
					 uint32_t *found)
{
	uint32_t *link = find(live, keys, size, NONE, *found);
	const uint32_t offset = *link;
	uint32_t *record = live->records.at + offset;
	if (!offset || record[COUNTS] >= A_COFACE) {
		live->still_needed = offset;
		return false;
	}
	for (unsigned j = 0; j < face_count(size); j++)
		live->records.at[record[first_face(size) + j] + COUNTS] -= A_COFACE;
	*found = record[NUMBER];
	PUSH(live->unused_numbers, record[NUMBER]);
	*link = record[NEXT];
	record[NEXT] = live->unused[size];
	live->unused[size] = offset;
	return true;
}

/* Writes the hashes of the simplices that a step searches for: its own, and for an insertion its faces. Returns the
 * place after them. */
static ALWAYS_INLINE uint32_t *hash_step(unsigned size, const uint64_t *step, uint32_t *hashes)
{
	uint32_t own[DIM_LIMIT + 1], sum = 0;
	for (unsigned j = 0; j < size; j++)
		sum += own[j] = vertex_hash(step[1 + j]);
	*hashes++ = sum;
	for (unsigned j = 0; *step & 1 && j < face_count(size); j++)
		*hashes++ = sum - own[j];
	return hashes;
}

/* Hashes the next steps, and asks for their records. Returns the step after. */
static const uint64_t *prepare_group(const struct live_simplices *live, const uint64_t *step, const uint64_t *end,
				     uint32_t *hashes)
{
	uint32_t *next = hashes;
	for (; step != end && next - hashes < GROUP; step += 1 + head_size(*step))
		next = WITH_SIZE(head_size(*step), hash_step, step, next);
	for (; hashes != next; hashes++) {
		const uint32_t *record = live->records.at + *bucket_of(live, *hashes);
		PREFETCH(record);
		PREFETCH(record + KEYS + 5);
	}
	return step;
}

/* Returns the place after the step's numbers, or NULL if it is refused. */
static ALWAYS_INLINE uint32_t *take_step(unsigned size, struct live_simplices *live, const uint64_t *step,
					 uint32_t *found)
{
	if (*step & 1)
		return insert(live, step + 1, size, found) ? found + 1 + face_count(size) : NULL;
	return delete_simplex(live, step + 1, size, found) ? found + 1 : NULL;
}

size_t live_take(struct live_simplices *live, const Words *queue, Indices *found)
{
	const uint64_t *step = queue->at, *prepared = step, *end = queue->count ? step + queue->count : step;
	size_t count = 0;
	found->count = 0;
	RESERVE(*found, queue->count); /* no step has more numbers than words */
	uint32_t *next = found->at;
	live->missing = NONE;
	for (; step != end; step += 1 + head_size(*step), count++) {
		if (step == prepared)
			prepared = prepare_group(live, step, end, next);
		uint32_t *const after = WITH_SIZE(head_size(*step), take_step, live, step, next);
		if (!after) {
			live->refused = step;
			break;
		}
		next = after;
	}
	found->count = (size_t)(next - found->at);
	return count;
}

/* Without the vertex `skipped`, which may be past its last. */
static struct shown show_label(const struct name_pool *long_names, const uint64_t *step, unsigned skipped)
{
	VertexKey keys[DIM_LIMIT + 1];
	unsigned size = 0;
	Text label = {0};
	for (unsigned i = 0; i < head_size(*step); i++)
		if (i != skipped)
			keys[size++] = step[1 + i];
	text_commit(&label, emit_keys(text_room(&label, label_room(size)), long_names, keys, size));
	const struct shown shown = span_shown(text_span(&label));
	free(label.at);
	return shown;
}

static bool has_face(const uint32_t *record, uint32_t face)
{
	const unsigned size = record_size(record);
	for (unsigned j = 0; j < face_count(size); j++)
		if (record[first_face(size) + j] == face)
			return true;
	return false;
}

/* The label of a live simplex that has the cell which is still needed as a face. */
static struct shown show_coface(const struct live_simplices *live, const struct name_pool *long_names,
				const Indices *ranks)
{
	uint64_t step[DIM_LIMIT + 2] = {0}, least = UINT64_MAX;
	for (size_t i = 0; i < live->buckets.count; i++)
		for (uint32_t offset = live->buckets.at[i]; offset; offset = live->records.at[offset + NEXT]) {
			const uint32_t *record = live->records.at + offset;
			const uint64_t rank = ranks ? ranks->at[record[NUMBER]] : record[NUMBER];
			if (rank < least && has_face(record, live->still_needed)) {
				least = rank;
				step[0] = step_head(record_size(record), true);
				memcpy(step + 1, record + KEYS, record_size(record) * sizeof *step);
			}
		}
	return show_label(long_names, step, NONE);
}

void live_refuse(const struct live_simplices *live, const struct name_pool *long_names, const Indices *ranks,
		 struct place place)
{
	const struct shown label = show_label(long_names, live->refused, NONE);
	if (live->still_needed)
		fail_at(place, "cannot delete %s: it is a face of %s, which is still in the complex", label.text,
			show_coface(live, long_names, ranks).text);
	if (!(*live->refused & 1))
		fail_at(place, "cannot delete %s: it is not in the complex", label.text);
	if (live->missing == NONE)
		fail_at(place, "cannot insert %s: it is already in the complex", label.text);
	fail_at(place, "cannot insert %s: its face %s is not in the complex", label.text,
		show_label(long_names, live->refused, live->missing).text);
}
