#include "formats/arrays/converters.h"

#define TIFF_LINES \
	"ImageMagick's convert FILE -depth 8 pgm:- or, to keep every value, with " \
	"python3 -c 'import numpy, tifffile; numpy.save(\"out.npy\", tifffile.imread(\"FILE\"))'"
#define NIFTI_LINE "python3 -c 'import numpy, nibabel; numpy.save(\"out.npy\", nibabel.load(\"FILE\").get_fdata().T)'"
#define HDF5_LINE "python3 -c 'import numpy, h5py; numpy.save(\"out.npy\", h5py.File(\"FILE\")[\"NAME\"])'"

enum { MAGIC_SIZE = 4 };

void refuse_library_formats(struct byte_reader *source)
{
	/* Each in both byte orders. A NIfTI file opens with the size of its header: 348, or 540 in version 2. */
	static const struct {
		const char *magics[4], *name, *converter;
	} formats[] = {
		{{"II*\0", "MM\0*", "II+\0", "MM\0+"}, "a TIFF", TIFF_LINES},
		{{"\x5c\1\0\0", "\0\0\1\x5c", "\x1c\2\0\0", "\0\0\2\x1c"}, "a NIfTI", NIFTI_LINE},
		{{"\x89HDF"}, "an HDF5", HDF5_LINE},
	};
	const struct span head = bytes_peek(source, MAGIC_SIZE);

	for (size_t i = 0; head.length >= MAGIC_SIZE && i < COUNT_OF(formats); i++)
		for (size_t k = 0; k < COUNT_OF(formats[i].magics) && formats[i].magics[k]; k++)
			if (memcmp(head.at, formats[i].magics[k], MAGIC_SIZE) == 0)
				fail_at(source->place, "this is %s file: convert it, as with %s", formats[i].name,
					formats[i].converter);
}
