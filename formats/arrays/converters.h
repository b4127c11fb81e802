/* Formats of images and arrays that only a library can read, and the commands that convert them. */
#ifndef ARRAYS_CONVERTERS_H
#define ARRAYS_CONVERTERS_H

#include "common/text/byte_reader.h"

#define FFMPEG_LINE "ffmpeg -i FILE -fps_mode passthrough -pix_fmt gray -f image2pipe -c:v pgm -"

/* Fails with a converter's command if the unused bytes open a TIFF, NIfTI or HDF5 file. */
void refuse_library_formats(struct byte_reader *source);

#endif
