#include "formats/exchange/json.h"

#include "common/text/unicode.h"

/* The four digits after \u. */
static uint32_t take_unit(struct json *json)
{
	uint32_t unit = 0;
	for (int i = 0; i < 4; i++, span_skip(&json->rest, 1)) {
		if (!json->rest.length || hex_value(*json->rest.at) < 0)
			fail_at(json->lines->place, "\\u needs four hexadecimal digits");
		unit = 16 * unit + (uint32_t)hex_value(*json->rest.at);
	}
	return unit;
}

static void take_escape(struct json *json)
{
	static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
	for (size_t i = 0; letters[i]; i++)
		if (span_accept(&json->rest, letters[i])) {
			put_char(&json->decoded, meanings[i]);
			return;
		}
	if (!span_accept(&json->rest, 'u'))
		fail_at(json->lines->place, "the string holds an escape that JSON does not have");
	uint32_t code = take_unit(json);
	if (is_surrogate(code))
		code = span_accept(&json->rest, '\\') && span_accept(&json->rest, 'u')
			       ? join_surrogates(code, take_unit(json))
			       : NONE;
	if (code == NONE)
		fail_at(json->lines->place, "the string holds half of a surrogate pair");
	put_code_point(&json->decoded, code);
}

static void take_string(struct json *json)
{
	json->decoded.count = 0;
	while (!span_accept(&json->rest, '"')) {
		if (!json->rest.length)
			fail_at(json->lines->place, "the string is never closed");
		if (span_accept(&json->rest, '\\')) {
			take_escape(json);
		} else {
			put_char(&json->decoded, *json->rest.at);
			span_skip(&json->rest, 1);
		}
	}
	json->value = text_span(&json->decoded);
}

void json_next(struct json *json)
{
	struct span *rest = &json->rest;
	for (*rest = span_trim(*rest); !rest->length || *rest->at == '#'; *rest = span_trim(*rest))
		if (!lines_next(json->lines, rest)) {
			json->token = JSON_END;
			json->value = *rest;
			return;
		}
	json->value = (struct span){rest->at, 1};
	json->token = span_accept(rest, '[')   ? JSON_OPEN
		      : span_accept(rest, ']') ? JSON_CLOSE
		      : span_accept(rest, ',') ? JSON_COMMA
		      : span_accept(rest, '"') ? JSON_STRING
					       : JSON_WORD;
	if (json->token == JSON_STRING)
		take_string(json);
	if (json->token != JSON_WORD)
		return;
	while (json->value.length < rest->length && !span_has(span_of("[],\" \t"), rest->at[json->value.length]))
		json->value.length++;
	span_skip(rest, json->value.length);
}
