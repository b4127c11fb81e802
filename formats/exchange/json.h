/* The tokens of JSON that is made of arrays, numbers and strings. */
#ifndef EXCHANGE_JSON_H
#define EXCHANGE_JSON_H

#include "common/text/lines.h"

enum json_token { JSON_END, JSON_OPEN, JSON_CLOSE, JSON_COMMA, JSON_STRING, JSON_WORD };

struct json {
	struct lines *lines; /* in the raw style */
	struct span rest;
	enum json_token token;
	struct span value; /* a string's decoded text, or a number or other bare word */
	Text decoded;	   /* for the owner to free */
};

/* Moves to the next token. */
void json_next(struct json *json);

#endif
