/* Labels: vertices joined by commas. A user's name becomes a vertex by percent-encoding. */
#ifndef TEXT_LABEL_H
#define TEXT_LABEL_H

#include "common/base/report.h"
#include "common/text/text.h"

/* By length in bytes, then bytewise. */
static inline int vertex_compare(struct span a, struct span b)
{
	return a.length != b.length ? ORDER(a.length, b.length) : memcmp(a.at, b.at, a.length);
}

/* Vertex by vertex. */
int label_compare(struct span a, struct span b);

/* Fails if a vertex is longer than the limit. */
void vertex_check_length(struct span vertex, struct place place);

/* Encodes blanks, control characters, commas, '#', bytes that are not UTF-8, and a '%' that would read as an escape. */
void put_encoded(Text *text, struct span name);

/* Decodes a vertex into well-formed UTF-8. Bytes that are not UTF-8 stay as escapes. */
void put_decoded(Text *text, struct span vertex);

/* A name in a table, with its first byte encoded if a spreadsheet would run it. A plain number stays, unless it opens a
 * cell that the `next` name makes a formula of, as in `-1 -2`; elsewhere `next` is empty. A name that opens like such
 * an encoding gets one more %, so that two names stay two. */
void put_spreadsheet_safe(Text *text, struct span name, struct span next);
bool changes_for_spreadsheet(struct span name);
bool label_changes_for_spreadsheet(struct span label); /* any of its vertices */

/* Undoes that. */
void put_spreadsheet_original(Text *text, struct span safe);

/* A decoded vertex as a JSON string. */
void put_json_vertex(Text *text, struct span vertex);

/* A name, already decoded, as the text of an XML element. */
void put_xml_text(Text *text, struct span name);

#endif
