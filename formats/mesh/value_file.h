/* A file with a value for each vertex of a mesh, or with frames of them: an array, or numbers in text. */
#ifndef MESH_VALUE_FILE_H
#define MESH_VALUE_FILE_H

#include "formats/arrays/npy.h"
#include "formats/mesh/mesh.h"
#include "formats/table/reader.h"

#define FRAMES_RULE "zzlevel --threshold follows such frames" /* in the refusal of several, where one is wanted */

/* It must stay where it is while it is open. */
struct value_file {
	size_t vertices;
	bool several; /* frames are allowed */
	bool noted;   /* an empty row */
	struct byte_reader source;
	struct npy_array array; /* it has a source if the file is an array, whose values the caller takes itself */
	struct table_options options;
	struct table_reader table;
};

/* Refuses an array whose shape does not fit the mesh. `header` is an enum header_choice. */
void value_file_open(struct value_file *file, const char *path, const struct mesh *mesh, bool several, int header);

/* The next frame of a text: all of a column, or one row. A value that is missing has no text. False at the end. */
bool value_file_next(struct value_file *file, struct decimal *values, struct arena *texts);
void value_file_close(struct value_file *file);

#endif
