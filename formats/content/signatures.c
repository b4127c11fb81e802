#include "formats/content/signatures.h"

/* clang-format off */
#define SIGNATURE(format, bytes) {bytes, sizeof(bytes) - 1, FORMAT_##format}
/* clang-format on */

/* A question mark stands for any byte. A NIfTI file opens with the size of its header: 348, or 540 in version 2. */
static const struct {
	const char *bytes;
	size_t length;
	enum format format;
} signatures[] = {
	SIGNATURE(NPY, "\x93NUMPY"),
	SIGNATURE(GZIP, "\x1f\x8b"),
	SIGNATURE(BZIP2, "BZh?1AY"),
	SIGNATURE(XZ, "\375\067zXZ"),
	SIGNATURE(ZSTD, "\x28\xb5\x2f\xfd"),
	SIGNATURE(ZIP, "PK\3\4"),
	SIGNATURE(SPREADSHEET, "\xd0\xcf\x11\xe0"),
	SIGNATURE(PARQUET, "PAR1\x15"),
	SIGNATURE(TIFF, "II*\0"),
	SIGNATURE(TIFF, "MM\0*"),
	SIGNATURE(TIFF, "II+\0"),
	SIGNATURE(TIFF, "MM\0+"),
	SIGNATURE(IMAGE, "\x89PNG"),
	SIGNATURE(IMAGE, "\xff\xd8\xff"),
	SIGNATURE(FILM, "GIF8?a"),
	SIGNATURE(FILM, "RIFF????AVI "),
	SIGNATURE(FILM, "\0\0\0?ftyp"),
	SIGNATURE(FILM, "\x1a\x45\xdf\xa3"),
	SIGNATURE(NIFTI, "\x5c\1\0\0"),
	SIGNATURE(NIFTI, "\0\0\1\x5c"),
	SIGNATURE(NIFTI, "\x1c\2\0\0"),
	SIGNATURE(NIFTI, "\0\0\2\x1c"),
	SIGNATURE(HDF5, "\x89HDF"),
	SIGNATURE(NETCDF, "CDF\1"),
	SIGNATURE(NETCDF, "CDF\2"),
	SIGNATURE(NETCDF, "CDF\5"),
	SIGNATURE(GLTF, "glTF"),
	SIGNATURE(DCD, "T\0\0\0CORD"),
	SIGNATURE(DCD, "\0\0\0TCORD"),
	SIGNATURE(DCD, "T\0\0\0\0\0\0\0CORD"),
	SIGNATURE(DCD, "\0\0\0\0\0\0\0TCORD"),
	SIGNATURE(XTC, "\0\0\a\xcb"),
	SIGNATURE(TRR, "\0\0\a\xc9"),
	SIGNATURE(DIPHA, "\0F\xd7\xe0\1\0\0\0"),
};

static bool opens_with(struct byte_reader *source, const char *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		const struct span held = bytes_peek(source, i + 1);
		if (held.length <= i || (held.at[i] != bytes[i] && bytes[i] != '?'))
			return false;
	}
	return true;
}

/* A binary STL file has no mark, and may open with any text. A regular file has exactly the size that its count of
 * triangles gives. */
static bool has_stl_size(struct byte_reader *source)
{
	const int64_t size = bytes_file_size(source);
	if (size < STL_HEAD_SIZE)
		return false;
	const struct span head = bytes_peek(source, STL_HEAD_SIZE);
	return head.length >= STL_HEAD_SIZE &&
	       (uint64_t)size == STL_HEAD_SIZE + (uint64_t)STL_TRIANGLE_SIZE * stl_triangle_count(head.at);
}

/* A weaker sign, for a pipe or a damaged file: the count's highest byte is not one that text has. UTF-16 has such
 * bytes too, but it has a mark or a zero in every second place. */
static bool looks_like_binary_stl(struct byte_reader *source)
{
	const struct span head = bytes_peek(source, STL_HEAD_SIZE);
	bool alternating = true;
	if (head.length < STL_HEAD_SIZE || (unsigned char)head.at[STL_HEAD_SIZE - 1] >= '\t' ||
	    span_starts(head, "\xff\xfe") || span_starts(head, "\xfe\xff") || span_starts(head, "OFF BINARY") ||
	    span_starts(head, "# vtk") || span_starts(head, "$MeshFormat") ||
	    (span_is((struct span){head.at, 3}, "ply") && (head.at[3] == '\n' || head.at[3] == '\r')))
		return false;
	for (size_t i = 1; i < 4; i++)
		alternating &= !head.at[i] != !head.at[i - 1];
	return !alternating;
}

/* The title of a binary STL file may open alike: `P2 bracket`, but not `P2 640`. */
static bool opens_netpbm(struct byte_reader *source)
{
	if (!opens_with(source, "P???", 4))
		return false;
	const char *head = bytes_held(source).at;
	return head[1] >= '1' && head[1] <= '6' && (is_space(head[2]) || head[2] == '#') &&
	       (head[2] != ' ' || is_digit(head[3]) || head[3] == '#' || is_space(head[3]));
}

enum format recognise_signature(struct byte_reader *source, Formats expected)
{
	if (expected & FORMAT(NETPBM) && opens_netpbm(source))
		return FORMAT_NETPBM;
	for (size_t i = 0; i < COUNT_OF(signatures); i++)
		if (opens_with(source, signatures[i].bytes, signatures[i].length))
			return signatures[i].format;
	const bool only_meshes = expected & FORMAT(BINARY_STL) && !(expected & FORMAT(TABLE));
	return has_stl_size(source) || (only_meshes && looks_like_binary_stl(source)) ? FORMAT_BINARY_STL
										      : FORMAT_OTHER;
}
