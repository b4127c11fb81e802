#include "filters/zzimport/json_lists.h"

#include "common/text/label.h"
#include "formats/exchange/json.h"

/* An array of arrays of numbers or strings: a pair, or one of the parallel lists. */
struct nested {
	struct strings values;
	ARRAY(struct value_info {
		size_t line;
		bool quoted;
	}) infos;
	ARRAY(struct inner_array { size_t first, count, line; }) arrays;
};

static bool accept(struct json *json, enum json_token token)
{
	const bool found = json->token == token;
	if (found)
		json_next(json);
	return found;
}

static _Noreturn void refuse_value(struct place place, const char *wanted, struct span value)
{
	fail_at(place, "expected %s, not '%s'; a pair is like [[0,1],[0.8,0.95]]", wanted, SHOWN(value));
}

static _Noreturn void refuse_token(const struct json *json, const char *wanted)
{
	if (json->token == JSON_END)
		fail_at(json->lines->place, "the JSON is cut short: expected %s", wanted);
	refuse_value(json->lines->place, wanted, json->value);
}

static void expect(struct json *json, enum json_token token)
{
	if (!accept(json, token))
		refuse_token(json, token == JSON_OPEN ? "[" : "a comma or ]");
}

/* If `opened`, its first two brackets have been taken. */
static void read_nested(struct json *json, struct nested *nested, bool opened)
{
	nested->values.text.count = nested->values.ends.count = nested->infos.count = nested->arrays.count = 0;
	if (!opened)
		expect(json, JSON_OPEN);
	do {
		if (!opened || nested->arrays.count)
			expect(json, JSON_OPEN);
		struct inner_array array = {nested->infos.count, 0, json->lines->place.line};
		for (bool more = json->token != JSON_CLOSE; more; more = accept(json, JSON_COMMA), array.count++) {
			if (json->token != JSON_WORD && json->token != JSON_STRING)
				refuse_token(json, "a vertex or a time");
			put_span(&nested->values.text, json->value);
			strings_end(&nested->values);
			APPEND(nested->infos, (struct value_info){json->lines->place.line, json->token == JSON_STRING});
			json_next(json);
		}
		APPEND(nested->arrays, array);
		expect(json, JSON_CLOSE);
	} while (accept(json, JSON_COMMA));
	expect(json, JSON_CLOSE);
}

static void nested_free(struct nested *nested)
{
	strings_free(&nested->values);
	free(nested->infos.at);
	free(nested->arrays.at);
}

struct json_reader {
	struct lists *lists;
	struct json json;
	bool wrapped;
	Text label;
};

/* The simplex is an inner array of one, and its times are an inner array of the other. */
static void add_list(struct json_reader *reader, const struct nested *simplices, size_t simplex,
		     const struct nested *times, size_t list)
{
	struct lists *lists = reader->lists;
	const struct inner_array vertices = simplices->arrays.at[simplex], events = times->arrays.at[list];
	struct list_entry entry;
	struct decimal number;
	entry.simplex.size = 0;
	for (size_t i = vertices.first; i < vertices.first + vertices.count; i++) {
		const struct span value = strings_at(&simplices->values, i);
		const struct place place = {lists->file, simplices->infos.at[i].line};
		if (simplices->infos.at[i].quoted ? !value.length : !decimal_parse(value, &number))
			refuse_value(place, "a vertex", value);
		reader->label.count = 0;
		put_encoded(&reader->label, value);
		simplex_table_take_vertex(&lists->table, &entry.simplex, text_span(&reader->label), place);
	}
	lists_add_simplex(lists, &entry, (struct place){lists->file, vertices.line});
	for (size_t i = events.first; i < events.first + events.count; i++) {
		const struct place place = {lists->file, times->infos.at[i].line};
		if (times->infos.at[i].quoted)
			refuse_value(place, "a time without quotes", strings_at(&times->values, i));
		lists_add_time(lists, &entry, strings_at(&times->values, i), place);
	}
}

static void add_pair(struct json_reader *reader, const struct nested *pair)
{
	if (pair->arrays.count != 2)
		fail_at((struct place){reader->lists->file, pair->arrays.at[0].line},
			"a pair has 2 lists, as in [[0,1],[0.8,0.95]], not %zu; or give a list of simplices, and then "
			"a list of their times",
			pair->arrays.count);
	add_list(reader, pair, 0, pair, 1);
}

static void add_parallel(struct json_reader *reader, const struct nested *simplices, const struct nested *times)
{
	if (simplices->arrays.count != times->arrays.count)
		fail_at((struct place){reader->lists->file, times->arrays.at[0].line},
			"the first list has %zu simplices, but the second has times for %zu", simplices->arrays.count,
			times->arrays.count);
	for (size_t i = 0; i < simplices->arrays.count; i++)
		add_list(reader, simplices, i, times, i);
}

/* Whether another array follows the one just read. */
static bool more_follows(struct json_reader *reader)
{
	const bool comma = accept(&reader->json, JSON_COMMA);
	return reader->wrapped ? comma : reader->json.token != JSON_END;
}

/* Whether two inner arrays can be two different vertices. */
static bool are_two_vertices(const struct nested *one, size_t a, const struct nested *other, size_t b)
{
	return one->arrays.at[a].count == 1 && other->arrays.at[b].count == 1 &&
	       !span_equal(strings_at(&one->values, one->arrays.at[a].first),
			   strings_at(&other->values, other->arrays.at[b].first));
}

/* For an input of just two arrays. If each holds two lists it has only two simplices, which must be vertices. */
static bool are_parallel(const struct json_reader *reader, const struct nested *first, const struct nested *second)
{
	if (first->arrays.count != 2 || second->arrays.count != 2)
		return true;
	const bool parallel = are_two_vertices(first, 0, first, 1), pairs = are_two_vertices(first, 0, second, 0);
	if (parallel && pairs && are_two_vertices(first, 1, second, 0))
		report_note((struct place){reader->lists->file, 0},
			    "reading two pairs of a vertex and its times; if these are two parallel lists, write lines "
			    "such as '0 : 1 2' instead");
	return parallel && !pairs;
}

static void read_arrays(struct json_reader *reader)
{
	struct nested first = {0}, second = {0};
	read_nested(&reader->json, &first, true);
	const bool two = more_follows(reader);
	if (two)
		read_nested(&reader->json, &second, false);
	bool more = two && more_follows(reader);
	if (two && !more && are_parallel(reader, &first, &second)) {
		add_parallel(reader, &first, &second);
	} else {
		add_pair(reader, &first);
		if (two)
			add_pair(reader, &second);
	}
	for (; more; more = more_follows(reader)) {
		read_nested(&reader->json, &second, false);
		add_pair(reader, &second);
	}
	nested_free(&first);
	nested_free(&second);
}

void json_lists_read(struct lists *lists, struct lines *lines)
{
	struct json_reader reader = {.lists = lists, .json = {.lines = lines, .rest = span_of("")}};
	struct json *json = &reader.json;
	json_next(json);
	expect(json, JSON_OPEN);
	const bool empty = !accept(json, JSON_OPEN);
	reader.wrapped = empty || accept(json, JSON_OPEN);
	if (!empty)
		read_arrays(&reader);
	if (reader.wrapped)
		expect(json, JSON_CLOSE);
	if (json->token != JSON_END)
		refuse_token(json, "the end of the input");
	free(json->decoded.at);
	free(reader.label.at);
}
