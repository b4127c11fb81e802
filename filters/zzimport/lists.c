#include "filters/zzimport/lists.h"

#include "common/text/label.h"
#include "common/time/clock.h"
#include "formats/exchange/json.h"
#include "formats/streams/stream.h"

/* One simplex's list, as it is read. */
struct entry {
	struct simplex simplex;
	SimplexId id;
	size_t count;
	bool stays; /* it has left at time inf */
};

static void open_list(struct lists *lists, struct entry *entry, struct place place)
{
	if (!entry->simplex.size)
		fail_at(place, "the list names no vertex");
	entry->id = simplex_table_add(&lists->table, &entry->simplex);
	if (entry->id < lists->lines.count)
		fail_at(place, "%s has a list already, on line %zu",
			simplex_table_label(&lists->table, &entry->simplex), lists->lines.at[entry->id]);
	APPEND(lists->lines, place.line);
	entry->count = 0;
	entry->stays = false;
}

static void add_time(struct lists *lists, struct entry *entry, struct span text, struct place place)
{
	if (!entry->stays && entry->count % 2 && (span_is(text, "inf") || span_is(text, "infinity"))) {
		entry->stays = true;
		return;
	}
	const struct decimal time = time_parse(text, place);
	if (entry->stays ||
	    (entry->count++ && decimal_compare(&time, &lists->timeline.times.at[lists->timeline.times.count - 1]) < 0))
		fail_at(place, "the times of %s run back, to %s", simplex_table_label(&lists->table, &entry->simplex),
			SHOWN(text));
	APPEND(lists->events,
	       (struct list_event){timeline_add(&lists->timeline, time), entry->id, (uint32_t)entry->simplex.size});
}

/* A vertex may hold a colon and a time may not, so the last one parts them. */
static void read_text(struct lists *lists, struct lines *lines)
{
	struct entry entry;
	lines_restyle(lines, LINES_COMMAS, RECORD_LIMIT);
	for (struct span line; lines_next_data(lines, &line);) {
		size_t colon = line.length;
		while (colon && line.at[colon - 1] != ':')
			colon--;
		if (!colon)
			fail_at(lines->place, "expected vertices, a colon and times, as in '0 1 : 0.8 0.95'");
		entry.simplex.size = 0;
		for (struct span rest = span_trim((struct span){line.at, colon - 1}); rest.length;)
			simplex_table_take_vertex(&lists->table, &entry.simplex, take_field(&rest), lines->place);
		open_list(lists, &entry, lines->place);
		for (struct span rest = span_trim((struct span){line.at + colon, line.length - colon}); rest.length;)
			add_time(lists, &entry, take_field(&rest), lines->place);
	}
}

static bool accept(struct json *json, enum json_token token)
{
	const bool found = json->token == token;
	if (found)
		json_next(json);
	return found;
}

static _Noreturn void refuse_token(const struct json *json, const char *wanted)
{
	if (json->token == JSON_END)
		fail_at(json->lines->place, "the JSON is cut short: expected %s", wanted);
	fail_at(json->lines->place, "expected %s, not '%s'; a pair is like [[0,1],[0.8,0.95]]", wanted,
		SHOWN(json->value));
}

static void expect(struct json *json, enum json_token token)
{
	if (!accept(json, token))
		refuse_token(json, token == JSON_OPEN ? "[" : token == JSON_CLOSE ? "]" : "a comma");
}

/* The two brackets that open the pair have been taken. */
static void read_pair(struct lists *lists, struct json *json, Text *label)
{
	const struct place place = json->lines->place;
	struct entry entry = {.simplex.size = 0};
	struct decimal number;
	do {
		if ((json->token != JSON_STRING || !json->value.length) &&
		    (json->token != JSON_WORD || !decimal_parse(json->value, &number)))
			refuse_token(json, "a vertex");
		label->count = 0;
		put_encoded(label, json->value);
		simplex_table_take_vertex(&lists->table, &entry.simplex, text_span(label), json->lines->place);
		json_next(json);
	} while (accept(json, JSON_COMMA));
	open_list(lists, &entry, place);
	expect(json, JSON_CLOSE);
	expect(json, JSON_COMMA);
	expect(json, JSON_OPEN);
	for (bool more = json->token != JSON_CLOSE; more; more = accept(json, JSON_COMMA)) {
		if (json->token != JSON_WORD)
			refuse_token(json, "a time");
		add_time(lists, &entry, json->value, json->lines->place);
		json_next(json);
	}
	expect(json, JSON_CLOSE);
	expect(json, JSON_CLOSE);
}

/* The pairs stand one after another, or in one array. */
static void read_json(struct lists *lists, struct lines *lines)
{
	struct json json = {.lines = lines, .rest = span_of("")};
	Text label = {0};
	json_next(&json);
	expect(&json, JSON_OPEN);
	const bool empty = !accept(&json, JSON_OPEN), wrapped = empty || accept(&json, JSON_OPEN);
	while (!empty) {
		read_pair(lists, &json, &label);
		const bool comma = accept(&json, JSON_COMMA);
		if (wrapped ? !comma : json.token == JSON_END)
			break;
		expect(&json, JSON_OPEN);
		expect(&json, JSON_OPEN);
	}
	if (wrapped)
		expect(&json, JSON_CLOSE);
	if (json.token != JSON_END)
		refuse_token(&json, "the end of the input");
	free(json.decoded.at);
	free(label.at);
}

void lists_read(struct lists *lists, const char *path)
{
	struct lines lines;
	struct span line, start = {0};
	lines_open(&lines, path, LINES_RAW, RECORD_LIMIT);
	lists->file = lines.place.file;
	while (!start.length || *start.at == '#') {
		if (!lines_next(&lines, &line))
			fail_at(lines.place, "no input: there are no lists");
		stream_refuse_header(start = span_trim(line), lines.place, "lists of times");
	}
	lines_unread(&lines, line);
	const bool bracket = span_accept(&start, '[');
	start = span_trim(start);
	(bracket && (!start.length || *start.at == '[' || *start.at == ']') ? read_json : read_text)(lists, &lines);
	lines_close(&lines);
}

void lists_free(struct lists *lists)
{
	simplex_table_free(&lists->table);
	free(lists->lines.at);
	timeline_free(&lists->timeline);
	free(lists->events.at);
}
