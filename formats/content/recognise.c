#include "formats/content/recognise.h"

#include "common/text/decimal.h"
#include "formats/content/opening.h"
#include "formats/content/signatures.h"

/* How far a mark is sought below a line that promises it. */
enum { NEAR_LINES = 16, FAR_LINES = 256 };

const char *const stream_words[] = {"zigzag", "cone", "reduced", "apex", "piece"};

static bool is_count(struct span word)
{
	uint64_t count = 0;
	return span_to_count(word, UINT64_MAX, &count);
}

static bool are_numbers(const struct span *words, size_t count)
{
	struct decimal number;
	while (count && decimal_parse(words[count - 1], &number))
		count--;
	return !count;
}

static bool is_capital(char c)
{
	return c != lower_case(c);
}

static bool holds_count_alone(const struct opening *opening)
{
	return is_count(span_trim(opening_line(opening)));
}

/* ---- the suite's own ---- */

enum format recognise_header(struct span *line, uint64_t *version)
{
	if (!span_accept(line, '#'))
		return FORMAT_OTHER;
	const struct span word = span_cut(line, ' ');
	for (enum format format = FORMAT_ZIGZAG; format <= FORMAT_PIECE; format++)
		if (span_is(word, stream_words[format]) && span_to_count(span_cut(line, ' '), UINT32_MAX, version))
			return format;
	return FORMAT_OTHER;
}

/* A count may come first. */
static bool opens_steps(struct opening opening)
{
	size_t steps = 0;
	for (bool more = !holds_count_alone(&opening) || opening_next_data(&opening); more && steps < NEAR_LINES;
	     more = opening_next_data(&opening), steps++) {
		const struct opening_words words = opening_words(&opening, "");
		if (span_among(words.at[0], "i d t") < 0 || (!steps && words.count != 2))
			return false;
	}
	return steps > 1;
}

/* To a reader of tables, a Betti curve is a series like any other. */
static bool opens_results(const struct opening *opening, bool doubts)
{
	const struct opening_words words = opening_words(opening, ",;\"");
	const struct span *names = words.at + span_is(words.at[0], "scale");
	return (span_is(names[0], "bar") && span_is(names[1], "dim")) ||
	       (!doubts && span_is(names[0], "dim") && span_is(names[1], "time") && span_is(names[2], "betti"));
}

/* ---- meshes and pictures ---- */

bool take_off_keyword(struct span *line, struct span *prefix)
{
	struct span rest = *line;
	while (rest.length && span_has(span_of("STCN4n"), *rest.at))
		span_skip(&rest, 1);
	if (rest.length < 3 || !span_is((struct span){rest.at, 3}, "off") ||
	    (rest.length > 3 && !is_digit(rest.at[3]) && !is_space(rest.at[3]) && rest.at[3] != '#'))
		return false;
	*prefix = span_between(line->at, rest.at);
	span_skip(line, prefix->length + 3);
	return true;
}

static bool opens_off(const struct opening *opening, bool doubts)
{
	struct span rest = span_trim(opening_line(opening)), prefix;
	if (!take_off_keyword(&rest, &prefix))
		return false;
	rest = span_trim(rest);
	return !doubts || !rest.length || is_digit(*rest.at) || *rest.at == '#' || span_is(rest, "binary");
}

static bool is_followed_by(struct opening opening, const char *text)
{
	return opening_find(&opening, text, NEAR_LINES);
}

static bool opens_obj(struct opening opening)
{
	for (size_t line = 0; line < NEAR_LINES; line++) {
		const struct opening_words words = opening_words(&opening, "");
		if (span_equal(words.at[0], span_of("v")))
			return are_numbers(words.at + 1, 3);
		if (span_equal(words.at[0], span_of("vn")) || span_equal(words.at[0], span_of("vt")))
			return are_numbers(words.at + 1, 2);
		if (span_among(words.at[0], "o g s mtllib usemtl") < 0 || !opening_next_data(&opening))
			break;
	}
	return false;
}

/* For a reader of tables, to which P1 may be a name: the sizes must follow, and then no other name. */
static bool opens_netpbm(struct opening opening)
{
	struct opening_words words = opening_words(&opening, "");
	const int kind = span_among(words.at[0], "p1 p2 p3 p4 p5 p6");
	const size_t sizes = kind % 3 ? 3 : 2;
	if (kind < 0 || (words.count == 1 && !opening_next_data(&opening)))
		return false;
	const size_t first = words.count > 1;
	words = opening_words(&opening, "");
	for (size_t i = first; i < words.count; i++)
		if (!is_count(words.at[i]))
			return false;
	if (!first)
		return words.count == 2 || words.count == sizes;
	return words.count == 1 + sizes &&
	       (span_is(words.at[3], "255") || (opening_next_data(&opening) && !is_letter(*opening.text)));
}

static enum format recognise_legacy_vtk(struct opening opening)
{
	const bool grid = opening_find(&opening, "DATASET", NEAR_LINES) &&
			  span_among(opening_words(&opening, "").at[1], "structured_points rectilinear_grid") >= 0;
	return grid ? FORMAT_VTK_GRID : FORMAT_VTK_MESH;
}

static enum format recognise_xml(struct opening opening)
{
	for (size_t line = 0; line < NEAR_LINES && (!line || opening_next(&opening)); line++) {
		const struct span text = opening_line(&opening);
		if (span_find(text, "type=\"vtk").at || span_find(text, "type=\"Collection").at)
			return FORMAT_VTK_LIST;
		if (span_find(text, "<VTKFile").at)
			return span_find(text, "ImageData").at || span_find(text, "RectilinearGrid").at
				       ? FORMAT_VTK_XML_GRID
				       : FORMAT_VTK_XML_MESH;
		if (span_find(text, "<COLLADA").at)
			return FORMAT_COLLADA;
	}
	return FORMAT_XML;
}

static enum format recognise_json(struct opening opening)
{
	for (size_t line = 0; line < FAR_LINES && (!line || opening_next(&opening)); line++)
		if (span_find(opening_line(&opening), "\"asset\"").at ||
		    span_find(opening_line(&opening), "\"accessors\"").at)
			return FORMAT_GLTF;
	return FORMAT_JSON;
}

static bool opens_json(struct span line)
{
	const bool object = span_accept(&line, '{');
	if (!object && !span_accept(&line, '['))
		return false;
	line = span_trim(line);
	return !line.length || span_has(span_of(object ? "\"" : "[{"), *line.at);
}

/* ---- molecules ---- */

size_t gro_number_width(struct span line)
{
	size_t points[3], count = 0;
	for (size_t i = GRO_LABELS_WIDTH; i < line.length && count < COUNT_OF(points); i++)
		if (line.at[i] == '.')
			points[count++] = i;
	if (count < COUNT_OF(points) || points[1] - points[0] != points[2] - points[1])
		return 0;
	const size_t width = points[1] - points[0];
	return points[0] < GRO_LABELS_WIDTH + width && line.length >= GRO_LABELS_WIDTH + 3 * width ? width : 0;
}

static bool opens_dump(const struct opening *opening)
{
	const struct opening_words words = opening_words(opening, "");
	return span_equal(words.at[0], span_of("ITEM:")) ||
	       (span_is(words.at[0], "item:") && span_among(words.at[1], "timestep time units") >= 0);
}

/* Its title may be any line. An atom's line opens with a residue's number, which fills five columns, and its name. */
static bool opens_gro(struct opening opening)
{
	opening_next(&opening);
	if (!opening_next(&opening) || !holds_count_alone(&opening) || !opening_next(&opening) ||
	    !gro_number_width(opening_line(&opening)))
		return false;
	struct span number = span_trim((struct span){opening.text, 5});
	bool named = false;
	span_accept(&number, '-');
	for (size_t i = 5; i < 15; i++)
		named |= is_letter(opening.text[i]);
	return is_count(number) && is_digit(opening.text[4]) && named;
}

/* Records, whose names are in capitals, lead to an atom with decimal points in the columns of its coordinates. */
static bool opens_pdb(struct opening opening)
{
	const struct span first = {opening.text, MIN(opening.length, 6U)};
	if (span_among(span_trim(first), "header title compnd remark author expdta seqres cryst1 model atom hetatm") <
	    0)
		return false;
	do {
		const struct span line = opening_line(&opening);
		if (span_starts(line, "ATOM ") || span_starts(line, "HETATM"))
			return line.length >= 54 && span_has((struct span){line.at + 30, 8}, '.') &&
			       span_has((struct span){line.at + 46, 8}, '.');
		if (line.length < 3 || !is_capital(line.at[0]) || !is_capital(line.at[1]))
			return false;
	} while (opening_next_data(&opening));
	return false;
}

/* The names of mmCIF's items have a dot, and those for small molecules have none. */
static enum format recognise_cif(struct opening opening)
{
	if (opening_words(&opening, ",;").count > 1 || !opening_next_data(&opening) ||
	    (span_starts(opening_line(&opening), "loop_") && !opening_next_data(&opening)) || *opening.text != '_')
		return FORMAT_OTHER;
	return span_has(opening_words(&opening, "").at[0], '.') ? FORMAT_MMCIF : FORMAT_CIF;
}

/* A column of whole numbers opens as an XYZ file does, and differs in its next two lines. Other rows of numbers may
 * pass for one too, so unless it is `expected` the first atom must have an element. */
static bool opens_xyz(struct opening opening, bool expected)
{
	const bool no_atoms = span_is(span_trim(opening_line(&opening)), "0");
	if (!opening_next(&opening))
		return false;
	const struct span comment = span_trim(opening_line(&opening));
	const bool blank = !comment.length;
	const bool words = opening_words(&opening, "").count > 1 && *comment.at != '#';
	if (!opening_next(&opening))
		return expected && (words || (no_atoms && blank));
	if (no_atoms && (blank || words) && holds_count_alone(&opening))
		return opens_xyz(opening, expected);
	const struct opening_words atom = opening_words(&opening, "");
	if (!expected)
		return atom.count >= 4 && is_capital(*atom.at[0].at) && are_numbers(atom.at + 1, 3);
	return words || (atom.count >= 3 && *atom.at[0].at != '#') ||
	       (atom.count && atom.at[0].length <= 2 && is_capital(*atom.at[0].at) && !span_is(atom.at[0], "na"));
}

/* ---- all of them ---- */

/* Two lines have the same count of commas, or of semicolons. With tabs, the first must open as a header does. */
static bool opens_table(struct opening opening)
{
	const bool named = is_letter(*opening.text);
	size_t counts[2] = {0};
	for (size_t line = 0; line < 2 && (!line || opening_next_data(&opening)); line++)
		for (size_t i = 0; i < opening.length; i++)
			counts[line] +=
				opening.text[i] == ',' || opening.text[i] == ';' || (named && opening.text[i] == '\t');
	return counts[0] && counts[0] == counts[1];
}

/* By the first line that is no comment, and what follows it. */
static enum format recognise_data(const struct opening *opening, Formats expected)
{
	const bool doubts = expected & FORMAT(TABLE);
	const struct span line = span_trim(opening_line(opening)), word = opening_words(opening, "").at[0];
	if (span_is(line, "ply") &&
	    (!doubts || is_followed_by(*opening, "format") || is_followed_by(*opening, "comment")))
		return FORMAT_PLY;
	if (span_is(word, "solid") && (!doubts || is_followed_by(*opening, "outer loop")))
		return FORMAT_STL;
	if (span_starts(line, "<?xml") || span_starts(line, "<VTKFile"))
		return recognise_xml(*opening);
	if (span_is(word, "PSF") && is_followed_by(*opening, "!NTITLE"))
		return FORMAT_PSF;
	if (opens_json(line))
		return recognise_json(*opening);
	const enum format cif = span_starts(line, "data_") ? recognise_cif(*opening) : FORMAT_OTHER;
	if (cif != FORMAT_OTHER)
		return cif;
	if (opens_steps(*opening))
		return FORMAT_STEPS;
	if (holds_count_alone(opening))
		return opens_xyz(*opening, expected & FORMAT(XYZ)) ? FORMAT_XYZ : FORMAT_OTHER;
	return opens_dump(opening)		 ? FORMAT_LAMMPS
	       : span_is(word, "$MeshFormat")	 ? FORMAT_GMSH
	       : span_is(word, "%%MatrixMarket") ? FORMAT_MATRIX_MARKET
	       : opens_off(opening, doubts)	 ? FORMAT_OFF
	       : opens_obj(*opening)		 ? FORMAT_OBJ
	       : opens_netpbm(*opening)		 ? FORMAT_NETPBM
	       : opens_pdb(*opening)		 ? FORMAT_PDB
	       : opens_results(opening, doubts)	 ? FORMAT_RESULTS
	       : opens_table(*opening)		 ? FORMAT_TABLE
						 : FORMAT_OTHER;
}

enum format recognise(struct byte_reader *source, const struct expectation *expected)
{
	const enum format signed_format = recognise_signature(source, expected->formats);
	const bool waits = !expected->live || bytes_from_file(source);
	struct opening opening = {.source = source, .waits = true};
	if (signed_format != FORMAT_OTHER)
		return signed_format;
	while (opening_next(&opening)) {
		struct span line = span_trim(opening_line(&opening));
		uint64_t version = 0;
		if (line.length && *line.at != '#')
			break;
		if (span_starts(line, "# vtk DataFile"))
			return recognise_legacy_vtk(opening);
		const enum format stream = recognise_header(&line, &version);
		if (stream != FORMAT_OTHER)
			return stream;
	}
	opening.waits = waits;
	if (opens_gro((struct opening){.source = source, .waits = waits}))
		return FORMAT_GRO;
	return recognise_data(&opening, expected->formats);
}
