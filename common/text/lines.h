/* A text file as lines of UTF-8, whatever its line ends, byte-order mark or UTF-16 encoding. */
#ifndef TEXT_LINES_H
#define TEXT_LINES_H

#include "common/text/byte_reader.h"

enum line_style {
	LINES_EXACT,  /* as written, with their own line ends; for lines_next_exact alone */
	LINES_RAW,    /* as written */
	LINES_TIDY,   /* one space between fields; a comment is cut, unless it opens the line */
	LINES_COMMAS, /* tidy, and commas separate fields too */
};

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

enum encoding { ENCODING_UTF8, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG };

struct lines {
	struct byte_reader source;
	struct place place; /* of the line returned last */
	enum line_style style;
	size_t limit; /* the longest line allowed */
	enum encoding encoding;
	Text decoded;
	Text *text;	     /* the source's own bytes, or the decoded ones */
	size_t next, whole;  /* the lines from `next` up to `whole` are ready, and end in newlines */
	bool untidy;	     /* some ready line may need tidying */
	bool after_return;   /* the last byte read was a carriage return */
	bool rewritten;	     /* line ends have been changed, so offsets in the file are not known */
	bool ends_at_zero;   /* the text has been cut at a zero byte */
	bool peeking;	     /* the lines end, for now, before one that is not text or has no end */
	bool last_line_open; /* the input ended without a newline */
};

/* Bytes that are not text are refused as soon as they are in memory, which tells a binary file best. After this call
 * that waits until their line is reached, so that a program which stops early does the same however they arrive. */
void lines_refuse_late(void);

/* Takes over a source that is open but unused. */
void lines_adopt(struct lines *lines, const struct byte_reader *source, enum line_style style, size_t limit);
void lines_restyle(struct lines *lines, enum line_style style, size_t limit);
void lines_close(struct lines *lines);

bool lines_refill(struct lines *lines);
struct span lines_tidy(struct lines *lines, char *start, size_t length);

/* Whether the next line is in memory, so that asking for it cannot wait. */
static inline bool lines_ready(const struct lines *lines)
{
	return lines->next != lines->whole;
}

/* The next line, without its end. It is valid until the next call, and has a newline and slack after it.
 * At the end of the input it is empty, since the search for more has moved the line before. */
static inline bool lines_next(struct lines *lines, struct span *line)
{
	if (lines->next == lines->whole && !lines_refill(lines)) {
		*line = span_of("");
		return false;
	}
	char *start = lines->text->at + lines->next;
	*line = span_between(start, memchr(start, '\n', lines->whole - lines->next));
	lines->next += line->length + 1;
	lines->place.line++;
	if (lines->untidy)
		*line = lines_tidy(lines, start, line->length);
	return true;
}

size_t count_newlines(const char *bytes, size_t size);

/* Where a line starts in a file. */
struct line_mark {
	size_t line;
	int64_t offset; /* negative if it is not known */
};

/* That of the next line. */
struct line_mark lines_mark(const struct lines *lines);

/* Makes a later line the next, by seeking if its offset is known. */
void lines_go_to(struct lines *lines, struct line_mark mark);

/* The first carriage return or newline in a text that has slack after it; or NULL. */
static inline const char *find_any_line_end(const char *at, const char *end)
{
	while (at < end) {
		const uint64_t word = load_word(at), controls = (word - EACH_BYTE('\r' + 1)) & ~word & EACH_BYTE(0x80);
		at += controls ? lowest_bit(controls) / 8 : 8;
		if (controls && at < end && (*at == '\n' || *at == '\r'))
			return at;
		at += controls != 0;
	}
	return NULL;
}

enum line_break { BREAK_LF, BREAK_CR, BREAK_CRLF };

/* As lines_next, and tells how the line before ended. */
bool lines_next_exact(struct lines *lines, struct span *line, enum line_break *before);

/* Gives back the line just taken in the raw style, to be read again. */
static inline void lines_unread(struct lines *lines, struct span line)
{
	lines->next -= line.length + 1;
	lines->place.line--;
}

/* The next line that is neither empty nor a comment, in a tidy style. */
bool lines_next_data(struct lines *lines, struct span *line);

#endif
