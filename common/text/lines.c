#include "common/text/lines.h"

#include "common/text/unicode.h"

#include <limits.h>
#include <unistd.h>

static bool refuses_late;

void lines_refuse_late(void)
{
	refuses_late = true;
}

/* The place of the byte at `offset`, which is not before the next line. */
static struct place place_of(const struct lines *lines, size_t offset)
{
	struct place place = lines->place;
	place.line++;
	for (size_t i = lines->next; i < offset; i++)
		place.line += lines->text->at[i] == '\n';
	return place;
}

static uint32_t utf16_unit(const struct lines *lines, const char *bytes)
{
	const bool big = lines->encoding == ENCODING_UTF16_BIG;
	return (uint32_t)(unsigned char)bytes[!big] << 8 | (unsigned char)bytes[big];
}

/* The next character's bytes, and all that is held after them. */
static struct span peek_utf16(struct lines *lines)
{
	const struct span rest = bytes_peek(&lines->source, 2);
	return rest.length >= 2 && is_surrogate(utf16_unit(lines, rest.at)) ? bytes_peek(&lines->source, 4) : rest;
}

static void decode_utf16(struct lines *lines)
{
	const size_t before = lines->decoded.count;
	struct span rest = peek_utf16(lines);
	while (rest.length) {
		uint32_t code = rest.length >= 2 ? utf16_unit(lines, rest.at) : NONE;
		const size_t length = is_surrogate(code) ? 4 : 2;
		if (rest.length < length && !lines->source.ended)
			break;
		if (length == 4)
			code = rest.length >= 4 ? join_surrogates(code, utf16_unit(lines, rest.at + 2)) : NONE;
		if (code == NONE && (lines->peeking || (refuses_late && lines->decoded.count > before)))
			break;
		if (code == NONE)
			fail_at(place_of(lines, lines->decoded.count),
				"this is neither UTF-8 nor well-formed UTF-16 text");
		put_code_point(&lines->decoded, code);
		span_skip(&rest, length);
		lines->source.start += length;
	}
	memset(text_room(&lines->decoded, TEXT_SLACK), 0, TEXT_SLACK);
}

static _Noreturn void refuse_zero(const struct lines *lines)
{
	fail_at(place_of(lines, lines->text->count), "this is binary data, not text: it holds a zero byte");
}

/* Makes each CRLF and each lone CR from `from` on a newline, and refuses binary data. */
static void normalize_line_ends(struct lines *lines, size_t from)
{
	Text *text = lines->text;
	if (lines->style != LINES_EXACT && (lines->after_return || memchr(text->at + from, '\r', text->count - from))) {
		size_t kept = from;
		for (size_t i = from; i < text->count; i++) {
			const char c = text->at[i];
			if (c != '\n' || !lines->after_return)
				text->at[kept++] = (char)(c == '\r' ? '\n' : c);
			lines->after_return = c == '\r';
		}
		text->count = kept;
		lines->rewritten = true;
	}
	const char *zero = memchr(text->at + from, 0, text->count - from);
	if (!zero)
		return;
	text->count = (size_t)(zero - text->at);
	lines->ends_at_zero = true;
	if (!refuses_late && !lines->peeking)
		refuse_zero(lines);
}

/* Drops the used lines and appends a block. */
static bool read_block(struct lines *lines)
{
	const size_t kept = lines->text->count - lines->next;
	if (lines->ends_at_zero && lines->peeking)
		return false;
	if (lines->ends_at_zero)
		refuse_zero(lines);
	if (lines->encoding == ENCODING_UTF8) {
		lines->source.start = lines->next;
		if (lines->source.ended)
			return false;
		bytes_fill(&lines->source);
	} else if (lines->next) {
		memmove(lines->decoded.at, lines->decoded.at + lines->next, kept);
		lines->decoded.count = kept;
	}
	lines->next = lines->whole = 0;
	if (lines->encoding != ENCODING_UTF8)
		decode_utf16(lines);
	if (lines->text->count == kept)
		return false;
	normalize_line_ends(lines, kept);
	return true;
}

static unsigned char lesser_byte(unsigned char a, unsigned char b)
{
	return a < b ? a : b;
}

/* True unless every ready line is tidy already. The loop has no branch, so it vectorises. */
static bool needs_tidying(const struct lines *lines)
{
	const unsigned char *bytes = (const unsigned char *)lines->text->at + lines->next;
	const size_t count = lines->whole - lines->next;
	const unsigned char comma = lines->style == LINES_COMMAS ? ',' : '#';
	if (lines->style < LINES_TIDY || !count)
		return false;
	if (bytes[0] <= '#' || bytes[0] == comma)
		return true;
	unsigned char control = UCHAR_MAX, pair = UCHAR_MAX, mark = UCHAR_MAX; /* the least of each */
	for (size_t i = 1; i < count; i++) {
		const unsigned char c = bytes[i];
		control = lesser_byte(control, (unsigned char)(c | -(c == '\n')));
		pair = lesser_byte(pair, c > bytes[i - 1] ? c : bytes[i - 1]);
		mark = lesser_byte(mark, lesser_byte(c ^ '#', c ^ comma));
	}
	return control < ' ' || pair <= ' ' || !mark;
}

static bool ends_line(char c)
{
	return c == '\n' || c == '\r';
}

/* The first line end from `from` on, or NULL. Only the exact style has any carriage returns left. */
static const char *find_line_end(const struct lines *lines, size_t from, size_t to)
{
	const char *at = lines->text->at + from, *const end = lines->text->at + to;
	if (lines->style != LINES_EXACT)
		return memchr(at, '\n', to - from);
	return find_any_line_end(at, end);
}

/* Finds the end of the last whole line, looking only at bytes from `from` on. */
static bool find_whole_lines(struct lines *lines, size_t from)
{
	const Text *text = lines->text;
	const char *first = find_line_end(lines, from, text->count);
	if ((first ? (size_t)(first - text->at) : text->count) - lines->next > lines->limit)
		fail_at(place_of(lines, 0), "the line is longer than the limit of %zu bytes", lines->limit);
	if (!first)
		return false;
	for (lines->whole = text->count; !ends_line(text->at[lines->whole - 1]);)
		lines->whole--;
	lines->untidy = needs_tidying(lines);
	return true;
}

bool lines_refill(struct lines *lines)
{
	report_progress("lines read", lines->place.line, 0);
	for (size_t searched = lines->next; !find_whole_lines(lines, searched);) {
		const size_t kept = lines->text->count - lines->next;
		if (!read_block(lines)) {
			if (!kept || lines->peeking)
				return false;
			put_char(lines->text, '\n');
			lines->last_line_open = true;
		}
		searched = lines->next + kept;
	}
	return true;
}

bool lines_next_exact(struct lines *lines, struct span *line, enum line_break *before)
{
	*before = lines->after_return ? BREAK_CR : BREAK_LF;
	for (;;) {
		if (lines->next == lines->whole && !lines_refill(lines)) {
			*line = span_of("");
			return false;
		}
		if (*before != BREAK_CR || lines->text->at[lines->next] != '\n')
			break;
		*before = BREAK_CRLF;
		lines->next++;
	}
	const char *end = find_line_end(lines, lines->next, lines->whole);
	*line = span_between(lines->text->at + lines->next, end);
	lines->after_return = line->at[line->length] == '\r';
	lines->next += line->length + 1;
	lines->place.line++;
	return true;
}

struct span lines_tidy(struct lines *lines, char *start, size_t length)
{
	size_t kept = 0;
	for (size_t i = 0; i < length && (start[i] != '#' || !kept); i++) {
		const unsigned char c = (unsigned char)start[i];
		if (c > ' ' && (c != ',' || lines->style != LINES_COMMAS))
			start[kept++] = start[i];
		else if (c < ' ' && c != '\t' && c != '\v' && c != '\f' && (!kept || *start != '#'))
			fail_at(lines->place, "the line holds the control character 0x%02x", c);
		else if (kept && start[kept - 1] != ' ')
			start[kept++] = ' ';
	}
	kept -= kept && start[kept - 1] == ' ';
	start[kept] = '\n';
	return (struct span){start, kept};
}

/* Without a mark, UTF-16 shows in the zero byte that each ASCII character has. */
static void detect_encoding(struct lines *lines)
{
	struct span head = bytes_peek(&lines->source, 2);
	if (head.length >= 2 && (!head.at[0] || !head.at[1]))
		head = bytes_peek(&lines->source, 4);
	const bool long_enough = head.length >= 4;
	if (span_starts(head, "\xff\xfe") || (long_enough && head.at[0] && !head.at[1] && head.at[2] && !head.at[3]))
		lines->encoding = ENCODING_UTF16_LITTLE;
	if (span_starts(head, "\xfe\xff") || (long_enough && !head.at[0] && head.at[1] && !head.at[2] && head.at[3]))
		lines->encoding = ENCODING_UTF16_BIG;
}

void lines_adopt(struct lines *lines, const struct byte_reader *source, enum line_style style, size_t limit)
{
	*lines = (struct lines){.source = *source, .place = source->place, .style = style, .limit = limit};
	bytes_start(&lines->source, BYTE_ORDER_MARK); /* so that all of one is held */
	detect_encoding(lines);
	lines->text = lines->encoding == ENCODING_UTF8 ? &lines->source.bytes : &lines->decoded;
	if (lines->encoding != ENCODING_UTF8)
		decode_utf16(lines);
	normalize_line_ends(lines, 0);
	if (span_starts(text_span(lines->text), BYTE_ORDER_MARK))
		lines->next = lines->whole = 3;
}

void lines_restyle(struct lines *lines, enum line_style style, size_t limit)
{
	lines->style = style;
	lines->limit = limit;
	lines->untidy = needs_tidying(lines);
}

void lines_close(struct lines *lines)
{
	bytes_close(&lines->source);
	free(lines->decoded.at);
}

bool lines_next_data(struct lines *lines, struct span *line)
{
	while (lines_next(lines, line))
		if (line->length && *line->at != '#')
			return true;
	return false;
}

size_t count_newlines(const char *bytes, size_t size)
{
	enum { RUN = 128 }; /* so that a count fits a byte, and the loop becomes vector instructions */
	size_t count = 0, i = 0;
	for (; i + RUN <= size; i += RUN) {
		uint8_t run = 0;
		for (size_t j = 0; j < RUN; j++)
			run = (uint8_t)(run + (bytes[i + j] == '\n'));
		count += run;
	}
	for (; i < size; i++)
		count += bytes[i] == '\n';
	return count;
}

/* Whole blocks are only counted. */
static void skip_to(struct lines *lines, size_t line)
{
	enum { NEAR = 256 };
	const enum line_style style = lines->style;
	struct span skipped;
	if (line > lines->place.line + NEAR) {
		lines->style = LINES_RAW;
		while (lines->next < lines->whole || lines_refill(lines)) {
			const size_t count = count_newlines(lines->text->at + lines->next, lines->whole - lines->next);
			if (lines->place.line + count >= line)
				break;
			lines->place.line += count;
			lines->next = lines->whole;
		}
		lines_restyle(lines, style, lines->limit);
	}
	while (lines->place.line + 1 < line && lines_next(lines, &skipped))
		continue;
}

struct line_mark lines_mark(const struct lines *lines)
{
	const bool known = lines->encoding == ENCODING_UTF8 && !lines->rewritten;
	const int64_t end = known ? lseek(lines->source.descriptor, 0, SEEK_CUR) : -1;
	return (struct line_mark){lines->place.line + 1, end - (int64_t)(lines->text->count - lines->next)};
}

void lines_go_to(struct lines *lines, struct line_mark mark)
{
	if (mark.offset < 0) {
		skip_to(lines, mark.line);
		return;
	}
	const int64_t here = lines_mark(lines).offset;
	lines->place.line = mark.line - 1;
	if (here >= 0 && (uint64_t)(mark.offset - here) <= lines->whole - lines->next) {
		lines->next += (size_t)(mark.offset - here);
		return;
	}
	bytes_seek(&lines->source, mark.offset);
	lines->next = lines->whole = 0;
	lines->after_return = false;
}
