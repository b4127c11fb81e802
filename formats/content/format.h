/* Every format that the suite knows, whether or not some program reads it. */
#ifndef CONTENT_FORMAT_H
#define CONTENT_FORMAT_H

#include "common/base/bits.h"

enum format {
	/* The streams, in the order of enum stream_kind. */
	FORMAT_ZIGZAG,
	FORMAT_CONE,
	FORMAT_REDUCED,
	FORMAT_APEX,
	FORMAT_PIECE,

	FORMAT_NPY,
	FORMAT_NETPBM,
	FORMAT_OFF,
	FORMAT_PLY,
	FORMAT_STL,
	FORMAT_BINARY_STL,

	/* Text that a table may look like, or that --columns can make one of. */
	FORMAT_OBJ,
	FORMAT_XYZ,
	FORMAT_LAMMPS,
	FORMAT_PDB,
	FORMAT_GRO,
	FORMAT_MMCIF,
	FORMAT_CIF,
	FORMAT_STEPS, /* a zigzag without a header, or GUDHI's format */
	FORMAT_RESULTS,
	FORMAT_MATRIX_MARKET,
	FORMAT_JSON,
	FORMAT_TABLE, /* only one that is plainly so */

	FORMAT_GZIP,
	FORMAT_BZIP2,
	FORMAT_XZ,
	FORMAT_ZSTD,
	FORMAT_ZIP,
	FORMAT_SPREADSHEET,
	FORMAT_PARQUET,
	FORMAT_TIFF,
	FORMAT_IMAGE,
	FORMAT_FILM,
	FORMAT_NIFTI,
	FORMAT_HDF5,
	FORMAT_NETCDF,
	FORMAT_VTK_MESH,
	FORMAT_VTK_GRID,
	FORMAT_VTK_XML_MESH,
	FORMAT_VTK_XML_GRID,
	FORMAT_VTK_LIST,
	FORMAT_GMSH,
	FORMAT_GLTF,
	FORMAT_COLLADA,
	FORMAT_XML,
	FORMAT_PSF,
	FORMAT_DCD,
	FORMAT_XTC,
	FORMAT_TRR,
	FORMAT_DIPHA,

	FORMAT_OTHER /* it has no mark, as most tables have none */
};

/* A set, with a bit for each. */
typedef uint64_t Formats;

#define FORMAT(name) (UINT64_C(1) << FORMAT_##name)
#define FORMATS_BETWEEN(first, last) (2 * FORMAT(last) - FORMAT(first))

#define STREAM_FORMATS FORMATS_BETWEEN(ZIGZAG, PIECE)
#define MESH_FORMATS FORMATS_BETWEEN(OFF, OBJ)
#define ATOM_FORMATS FORMATS_BETWEEN(XYZ, GRO)
#define ROW_FORMATS FORMATS_BETWEEN(OBJ, TABLE)
#define PICTURE_FORMATS (FORMAT(NPY) | FORMAT(NETPBM))
#define TABLE_FORMATS (FORMAT(TABLE) | FORMAT(OTHER))

/* What a reader expects of a file. */
struct expectation {
	const char *name;  /* such as "a mesh" */
	Formats formats;   /* that it reads; FORMAT_OTHER is always left to it */
	Formats tolerated; /* that it tries to read all the same */
	bool live;	   /* of a pipe, only the first line that is no comment may be waited for */
};

static inline bool format_in(enum format format, Formats formats)
{
	return formats & bit(format);
}

#endif
