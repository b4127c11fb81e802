#include "formats/content/expect.h"

#include "formats/content/recognise.h"

#include <stdio.h>

#define FOR_MESHES "zzlevel, or to zzrips for its vertices"
#define FOR_ATOMS "zzpoints or zzrips"

#define TIFF_LINES \
	"ImageMagick's convert FILE -depth 8 pgm:- or, to keep every value, with " \
	"python3 -c 'import numpy, tifffile; numpy.save(\"out.npy\", tifffile.imread(\"FILE\"))'"
#define NIFTI_LINE "python3 -c 'import numpy, nibabel; numpy.save(\"out.npy\", nibabel.load(\"FILE\").get_fdata().T)'"
#define HDF5_LINE "python3 -c 'import numpy, h5py; numpy.save(\"out.npy\", h5py.File(\"FILE\")[\"NAME\"])'"
#define NETCDF_LINE \
	"python3 -c 'import numpy, netCDF4; numpy.save(\"out.npy\", " \
	"netCDF4.Dataset(\"FILE\")[\"NAME\"][:].astype(float).filled(numpy.nan))'"
#define ASSIMP_LINE "assimp export FILE out.obj"
#define MDTRAJ_LINE(suffix) "python3 -c \"import mdtraj; mdtraj.load('run." suffix "', top='top.pdb').save('run.gro')\""

#define VTK_READ(reader, file) "r = vtk." reader "(); r.SetFileName(\"" file "\"); r.Update(); d = r.GetOutput(); "
#define VTK_LEGACY VTK_READ("vtkDataSetReader", "FILE")
#define VTK_XML VTK_READ("vtkXMLGenericDataObjectReader", "FILE")
#define VTK_SURFACE_LINE(read) \
	"python3 -c 'import vtk; " read \
	"s = vtk.vtkDataSetSurfaceFilter(); s.SetInputData(d); w = vtk.vtkOBJWriter(); " \
	"w.SetInputConnection(s.GetOutputPort()); w.SetFileName(\"out.obj\"); w.Write()'"
#define VTK_ARRAY_LINE(read) \
	"python3 -c 'import numpy, vtk; " read "a = d.GetPointData().GetArray(0); " \
	"n = [k - (not a) or 1 for k in d.GetDimensions()[::-1]]; " \
	"numpy.save(\"out.npy\", numpy.array(a or d.GetCellData().GetArray(0)).reshape(n + [-1]).mean(-1))'"
#define GMSH_LINE \
	VTK_SURFACE_LINE( \
		"import meshio; m = meshio.read(\"FILE\", \"gmsh\"); " \
		"meshio.write_points_cells(\"out.vtk\", m.points, m.cells); " VTK_READ("vtkDataSetReader", "out.vtk"))

/* A format has its readers, or else a converter that makes the format `into`, or else only some advice. */
static const struct {
	const char *name, *readers, *converter;
	enum format into;
	const char *advice;
} known[FORMAT_OTHER] = {
	[FORMAT_ZIGZAG] = {"a zigzag", .readers = "zz2cone"},
	[FORMAT_CONE] = {"a cone stream", .readers = "conereduce"},
	[FORMAT_REDUCED] = {"a reduced stream", .readers = "liftcycles or zzbars"},
	[FORMAT_APEX] = {"an apex stream", .readers = "zzslice or zzbars"},
	[FORMAT_PIECE] = {"a piece of a history", .readers = "conejoin"},
	[FORMAT_NPY] = {"a .npy array", .readers = "zzrips, zzpoints, zzcube, zzlevel or zzgraph --matrix"},
	[FORMAT_NETPBM] = {"a PBM, PGM or PPM image", .readers = "zzcube or zzlevel"},
	[FORMAT_OFF] = {"an OFF mesh", .readers = FOR_MESHES},
	[FORMAT_PLY] = {"a PLY mesh", .readers = FOR_MESHES},
	[FORMAT_STL] = {"an STL mesh", .readers = FOR_MESHES},
	[FORMAT_BINARY_STL] = {"an STL mesh", .readers = FOR_MESHES},
	[FORMAT_OBJ] = {"an OBJ mesh", .readers = FOR_MESHES},
	[FORMAT_XYZ] = {"an XYZ file", .readers = FOR_ATOMS},
	[FORMAT_LAMMPS] = {"a LAMMPS dump", .readers = FOR_ATOMS},
	[FORMAT_PDB] = {"a PDB file", .readers = FOR_ATOMS},
	[FORMAT_GRO] = {"a GRO file", .readers = FOR_ATOMS},
	[FORMAT_MMCIF] = {"an mmCIF file", .converter = "gemmi convert FILE out.pdb", FORMAT_PDB},
	[FORMAT_CIF] = {"a CIF file", .advice = "save its whole cell as extended XYZ, for zzpoints or zzrips"},
	[FORMAT_STEPS] = {"a list of insertions and deletions", .readers = "zz2cone, or to zzimport if it is GUDHI's"},
	[FORMAT_RESULTS] = {"a table of zzbars or zzslice", .readers = "zzplot"},
	[FORMAT_MATRIX_MARKET] = {"a Matrix Market file",
				  .readers = "coneimport --format mtx after its cone stream; a network "
					     "goes to zzgraph --frames as pairs of names, without its line of sizes"},
	[FORMAT_JSON] = {"JSON", .readers = "zzimport --format times, if it holds Dionysus's lists"},
	[FORMAT_TABLE] = {"a table", .advice = "such raw data goes through zzgraph, zzrips or zzpoints"},
	[FORMAT_GZIP] = {"gzip data", .advice = "pass it through zcat first"},
	[FORMAT_BZIP2] = {"bzip2 data", .advice = "pass it through bzcat first"},
	[FORMAT_XZ] = {"xz data", .advice = "pass it through xzcat first"},
	[FORMAT_ZSTD] = {"zstd data", .advice = "pass it through zstdcat first"},
	[FORMAT_ZIP] =
		{"zip (or .xlsx or .npz) data",
		 .advice = "pass it through unzip -p (for .npz: unzip -p FILE NAME.npy), or save it as text, first"},
	[FORMAT_SPREADSHEET] = {"an .xls or other Office file",
				.advice = "save it as CSV for zzgraph, zzrips or zzpoints"},
	[FORMAT_PARQUET] = {"a Parquet file", .advice = "save it as CSV for zzgraph, zzrips or zzpoints"},
	[FORMAT_TIFF] = {"a TIFF file", .converter = TIFF_LINES, FORMAT_NETPBM},
	[FORMAT_IMAGE] = {"a PNG or JPEG image", .converter = FFMPEG_LINE, FORMAT_NETPBM},
	[FORMAT_FILM] = {"a film", .converter = FFMPEG_LINE, FORMAT_NETPBM},
	[FORMAT_NIFTI] = {"a NIfTI file", .converter = NIFTI_LINE, FORMAT_NPY},
	[FORMAT_HDF5] = {"an HDF5 file", .converter = HDF5_LINE, FORMAT_NPY},
	[FORMAT_NETCDF] = {"a NetCDF file", .converter = NETCDF_LINE, FORMAT_NPY},
	[FORMAT_VTK_MESH] = {"a VTK mesh", .converter = VTK_SURFACE_LINE(VTK_LEGACY), FORMAT_OBJ},
	[FORMAT_VTK_GRID] = {"a VTK grid", .converter = VTK_ARRAY_LINE(VTK_LEGACY), FORMAT_NETPBM},
	[FORMAT_VTK_XML_MESH] = {"a VTK mesh", .converter = VTK_SURFACE_LINE(VTK_XML), FORMAT_OBJ},
	[FORMAT_VTK_XML_GRID] = {"a VTK grid", .converter = VTK_ARRAY_LINE(VTK_XML), FORMAT_NETPBM},
	[FORMAT_VTK_LIST] = {"a list of VTK files", .advice = "give one of the files that it lists"},
	[FORMAT_GMSH] = {"a Gmsh mesh", .converter = GMSH_LINE, FORMAT_OBJ},
	[FORMAT_GLTF] = {"a glTF file", .converter = ASSIMP_LINE, FORMAT_OBJ},
	[FORMAT_COLLADA] = {"a COLLADA file", .converter = ASSIMP_LINE, FORMAT_OBJ},
	[FORMAT_XML] = {"an XML file", .advice = "no program here reads it, so save its data as a table or a mesh"},
	[FORMAT_PSF] = {"a PSF file",
			.advice = "it has no positions, so give the PDB file or the trajectory that goes with it"},
	[FORMAT_DCD] = {"a DCD trajectory", .converter = MDTRAJ_LINE("dcd"), FORMAT_GRO},
	[FORMAT_XTC] = {"an XTC trajectory", .converter = MDTRAJ_LINE("xtc"), FORMAT_GRO},
	[FORMAT_TRR] = {"a TRR trajectory", .converter = MDTRAJ_LINE("trr"), FORMAT_GRO},
	[FORMAT_DIPHA] = {"a DIPHA file", .readers = "coneimport --format dipha"},
};

const char *format_name(enum format format)
{
	return known[format].name;
}

struct refusal {
	char text[1024];
};

static struct refusal refusal_of(enum format format, const struct expectation *expected)
{
	struct refusal refusal;
	const char *const name = known[format].name, *const converter = known[format].converter;
	const enum format into = known[format].into;
	if (known[format].readers)
		snprintf(refusal.text, sizeof refusal.text, "this is %s, not %s: give it to %s", name, expected->name,
			 known[format].readers);
	else if (!converter)
		snprintf(refusal.text, sizeof refusal.text, "this is %s: %s", name, known[format].advice);
	else if (format_in(into, expected->formats))
		snprintf(refusal.text, sizeof refusal.text, "this is %s: convert it, as with %s", name, converter);
	else
		snprintf(refusal.text, sizeof refusal.text, "this is %s: give it to %s once you convert it, as with %s",
			 name, known[into].readers, converter);
	return refusal;
}

void refuse_format(struct place place, enum format format, const char *wanted)
{
	const struct refusal refusal = refusal_of(format, &(struct expectation){.name = wanted});
	fail_at(place, "%s", refusal.text);
}

enum format expect_format(struct byte_reader *source, const struct expectation *expected)
{
	const enum format format = recognise(source, expected);
	const struct place place = {source->place.file, 1};
	if (format == FORMAT_OTHER || format_in(format, expected->formats))
		return format;
	const struct refusal refusal = refusal_of(format, expected);
	const bool may_be_unseen = expected->live && format_in(format, ROW_FORMATS) && !bytes_from_file(source);
	if (!format_in(format, expected->tolerated) && !may_be_unseen) /* no outcome may depend on a pipe's timing */
		fail_at(place, "%s", refusal.text);
	report_blame(place, "%s", refusal.text);
	return FORMAT_OTHER;
}

enum format open_expecting(struct byte_reader *source, const char *path, const struct expectation *expected)
{
	bytes_open(source, path);
	return expect_format(source, expected);
}

void lines_open_expecting(struct lines *lines, const char *path, const char *name, Formats formats,
			  enum line_style style, size_t limit)
{
	struct byte_reader source;
	open_expecting(&source, path, &(struct expectation){name, formats, ROW_FORMATS, true});
	lines_adopt(lines, &source, style, limit);
}
