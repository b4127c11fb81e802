/* Opens a file for a reader. One in another format is refused, with the program or the command for it. */
#ifndef CONTENT_EXPECT_H
#define CONTENT_EXPECT_H

#include "common/text/lines.h"
#include "formats/content/format.h"

#define FFMPEG_TO_FRAMES "-fps_mode passthrough -pix_fmt gray -f image2pipe -c:v pgm -"
#define FFMPEG_LINE "ffmpeg -i FILE " FFMPEG_TO_FRAMES

/* The format of a source that is open but unused. If it is only tolerated, the refusal waits until reading it fails,
 * and FORMAT_OTHER is returned. */
enum format expect_format(struct byte_reader *source, const struct expectation *expected);

/* These open the file too, as bytes_open does. */
enum format open_expecting(struct byte_reader *source, const char *path, const struct expectation *expected);

/* For text that its reader cannot take for anything else, so that all that looks like rows is tolerated. */
void lines_open_expecting(struct lines *lines, const char *path, const char *name, Formats formats,
			  enum line_style style, size_t limit);

/* Such as "an XYZ file". */
const char *format_name(enum format format);

/* The refusal of a format that some program reads, by one that wants something else. */
_Noreturn void refuse_format(struct place place, enum format format, const char *wanted);

#endif
