#include "formats/atoms/xyz_comment.h"

#define BOHR_IN_ANGSTROMS 0.529177210903 /* CODATA 2018 */

/* ---- extended XYZ ---- */

/* The values of the keys that matter; `at` is NULL for one that is absent. */
struct xyz_keys {
	struct span properties, lattice, pbc;
};

/* A bare word, a quoted string or an array in brackets, without the outer marks. */
static struct span take_item(struct span *rest, bool key)
{
	*rest = span_trim(*rest);
	const char first = (char)(rest->length ? *rest->at : ' ');
	const bool quoted = first == '"' || (first == '\'' && !key), bracketed = first == '[' || first == '{';
	size_t end = quoted || bracketed;
	for (size_t depth = 1; end < rest->length; end++) {
		const char c = rest->at[end];
		depth += c == '[' || c == '{';
		depth -= c == ']' || c == '}';
		if (quoted ? c == first : bracketed ? !depth : is_space(c) || (key && c == '='))
			break;
		end += c == '\\' && end + 1 < rest->length;
	}
	const struct span item = span_between(rest->at + (quoted || bracketed), rest->at + end);
	span_skip(rest, MIN(end + (quoted || bracketed), rest->length));
	return item;
}

static struct xyz_keys find_keys(struct span rest)
{
	struct xyz_keys keys = {0};
	while (rest.length) {
		const struct span key = take_item(&rest, true);
		rest = span_trim(rest);
		if (!span_accept(&rest, '='))
			continue;
		const struct span value = take_item(&rest, false);
		if (span_is(key, "properties"))
			keys.properties = value;
		else if (span_is(key, "lattice"))
			keys.lattice = value;
		else if (span_is(key, "pbc"))
			keys.pbc = value;
	}
	return keys;
}

/* The items of an array, however it nests. Returns their count, and keeps the first `room`. */
static size_t split_array(struct span array, struct span *items, size_t room)
{
	size_t count = 0;
	for (size_t i = 0, start = 0; i <= array.length; i++) {
		if (i < array.length && !is_space(array.at[i]) && !span_has(span_of(",[]"), array.at[i]))
			continue;
		if (i > start && count++ < room)
			items[count - 1] = (struct span){array.at + start, i - start};
		start = i + 1;
	}
	return count;
}

static void read_box(const struct atom_file *file, const struct xyz_keys *keys)
{
	struct atom_box box = {.periodic = {true, true, true}};
	struct span items[9];
	if (keys->lattice.at) {
		const size_t count = split_array(keys->lattice, items, COUNT_OF(items));
		if (count != 9 && count != 3)
			fail_at(file->place, "Lattice needs 9 numbers, or 3 lengths, and has %zu", count);
		for (size_t i = 0; i < count; i++)
			box.edges[count == 3 ? i : i / 3][i % 3] = atoms_real(file, items[i]);
	}
	if (keys->lattice.at && keys->pbc.at) {
		const size_t count = split_array(keys->pbc, items, COUNT_OF(items));
		for (size_t axis = 0; axis < 3; axis++) {
			const int word =
				count == 1 || count == 3 ? span_among(items[axis % count], "t true 1 f false 0") : -1;
			if (word < 0)
				fail_at(file->place, "pbc needs three of T and F, not '%s'", SHOWN(keys->pbc));
			box.periodic[axis] = word < 3;
		}
	}
	atoms_set_box(file, &box, 3);
}

static struct xyz_columns read_properties(const struct atom_file *file, struct span rest)
{
	struct xyz_columns columns = {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, 0, false};
	while (rest.length) {
		const struct span name = span_cut(&rest, ':'), type = span_cut(&rest, ':');
		uint64_t count = 0;
		if (span_among(type, "s i r l") < 0 || !span_to_count(span_cut(&rest, ':'), POINT_DIMS_LIMIT, &count) ||
		    !count)
			fail_at(file->place, "in Properties, '%s' needs a type and a count, as in pos:R:3",
				SHOWN(name));
		if (span_among(name, "pos positions position") >= 0 && count == 3)
			columns.position = columns.width;
		else if (span_among(name, "species element symbols") >= 0)
			columns.species = columns.width;
		else if (span_among(name, "z numbers") >= 0)
			columns.atomic_number = columns.width;
		else if (span_is(name, "type"))
			columns.type = columns.width;
		else if (span_is(name, "id") && count == 1)
			columns.id = columns.width;
		columns.width += (size_t)count;
	}
	if (columns.position == NO_COLUMN)
		fail_at(file->place, "Properties lacks the positions, pos:R:3");
	return columns;
}

/* ---- i-PI ---- */

/* In angstroms, the unit in braces at the end of a word such as cell{angstrom}. */
static double length_unit(const struct atom_file *file, struct span word)
{
	static const double units[] = {1, 10, 0.01, BOHR_IN_ANGSTROMS, BOHR_IN_ANGSTROMS, BOHR_IN_ANGSTROMS};
	span_cut(&word, '{');
	const struct span name = span_cut(&word, '}');
	const int unit = span_among(name, "angstrom nanometer picometer atomic_unit bohr automatic");
	if (unit < 0 && name.length)
		fail_at(file->place, "the positions and the cell need a unit such as angstrom or atomic_unit, not '%s'",
			SHOWN(name));
	return unit < 0 ? BOHR_IN_ANGSTROMS : units[unit];
}

/* The cell's unit, in that of the positions. */
static double cell_scale(const struct atom_file *file, size_t first_word)
{
	struct span cell = span_of(""), positions = cell;
	for (size_t i = first_word; i < file->words.count; i++)
		if (span_has(file->words.at[i], '{'))
			*(span_starts(file->words.at[i], "cell{") ? &cell : &positions) = file->words.at[i];
	return length_unit(file, cell) / length_unit(file, positions);
}

/* It has lengths and angles, or a matrix whose columns or rows are the edges. False if the line has none. */
static bool read_ipi_cell(const struct atom_file *file)
{
	const Spans *words = &file->words;
	double numbers[9];
	size_t first = 0;
	int form = -1;
	while (form < 0 && first < words->count) {
		struct span word = words->at[first++];
		span_accept(&word, '#');
		form = span_among(word, "CELL(abcABC): CELL{abcABC}: CELL{H}: CELL[GENH]:");
	}
	if (form < 0)
		return false;
	const size_t count = form < 2 ? 6 : 9;
	if (words->count < first + count)
		fail_at(file->place, "%s needs %zu numbers", SHOWN(words->at[first - 1]), count);
	const double scale = cell_scale(file, first + count);
	for (size_t i = 0; i < count; i++)
		numbers[i] = atoms_real(file, words->at[first + i]) * (form < 2 && i >= 3 ? 1 : scale);
	struct atom_box box =
		form < 2 ? atoms_cell(file, numbers, numbers + 3) : (struct atom_box){.periodic = {true, true, true}};
	for (size_t i = 0; form >= 2 && i < count; i++)
		box.edges[form == 2 ? i % 3 : i / 3][form == 2 ? i / 3 : i % 3] = numbers[i];
	atoms_set_box(file, &box, 3);
	return true;
}

/* ---- either ---- */

static bool speaks_of_box(const Spans *words)
{
	size_t numbers = 0;
	bool named = false;
	for (size_t i = 0; i < words->count && numbers < 3; i++) {
		struct span word = words->at[i];
		struct decimal number;
		if (decimal_parse(span_cut(&word, ','), &number)) {
			numbers += named;
			continue;
		}
		word = words->at[i];
		span_accept(&word, '#');
		if (span_among(word, "= : vectors vectors: size size:") >= 0)
			continue;
		named = span_among((struct span){word.at, MIN(word.length, 3U)}, "box cel") >= 0;
		numbers = named && is_digit(word.at[word.length - 1]);
	}
	return numbers == 3;
}

struct xyz_columns xyz_read_comment(const struct atom_file *file)
{
	const struct xyz_keys keys = find_keys(file->line);
	struct xyz_columns columns = {1, 0, NO_COLUMN, NO_COLUMN, NO_COLUMN, 0, false};
	const bool ipi = !keys.lattice.at && read_ipi_cell(file);
	if (!ipi)
		read_box(file, &keys);
	if (keys.properties.at)
		columns = read_properties(file, keys.properties);
	columns.unread_box = !ipi && !keys.lattice.at && speaks_of_box(&file->words);
	return columns;
}
