/* Decimal numbers as typed, with exact comparison and arithmetic. Times are these. */
#ifndef TEXT_DECIMAL_H
#define TEXT_DECIMAL_H

#include "common/text/text.h"

/* No digit lies further than this from the decimal point, which covers every double. */
enum { DECIMAL_REACH = 400 };

/* The value is units * 10^exponent. If it is `wide`, the digits do not fit, and only the text has
 * them. The text is borrowed, and NULL for a number made from an integer. */
struct decimal {
	const char *text;
	int64_t units;
	uint16_t length;
	int16_t exponent;
	bool wide;
};

/* False unless the whole span is a finite number within reach, such as -1.5, .5, 2. or 1e-3. */
bool decimal_parse(struct span text, struct decimal *number);

/* The same number, with its text copied into the arena. */
struct decimal decimal_keep(struct arena *arena, struct decimal number);

/* The same number, with its text in place of all that `text` held. */
struct decimal decimal_copy(Text *text, const struct decimal *number);

/* Only one that is not negative may be printed. */
static inline struct decimal decimal_of(int64_t integer)
{
	return (struct decimal){.units = integer};
}

/* The sign of (a - b) - (c - d). */
int decimal_compare_gaps(const struct decimal *a, const struct decimal *b, const struct decimal *c,
			 const struct decimal *d);

static inline int decimal_compare(const struct decimal *a, const struct decimal *b)
{
	static const struct decimal zero = {0};
	if (a->exponent == b->exponent && !a->wide && !b->wide)
		return ORDER(a->units, b->units);
	return decimal_compare_gaps(a, b, &zero, &zero);
}

/* A time with a copy of its text, which is for its owner to free. A zeroed one is not set. */
struct kept_time {
	struct decimal time;
	Text text;
	bool set;
};

static inline void time_keep(struct kept_time *kept, const struct decimal *time)
{
	kept->time = decimal_copy(&kept->text, time);
	kept->set = true;
}

/* As decimal_compare. Every time is later than one that is not set. */
static inline int time_order(const struct decimal *time, const struct kept_time *kept)
{
	return kept->set ? decimal_compare(time, &kept->time) : 1;
}

/* The sum of values[i] * weights[i], for at most four terms, with its text in the arena.
 * False if it is out of reach. */
bool decimal_combine(struct arena *arena, size_t count, const struct decimal *values, const struct decimal *weights,
		     struct decimal *sum);

/* a + b, or a - b if the sign is negative. Fails if that is out of reach. */
struct decimal decimal_add(struct arena *arena, const struct decimal *a, int sign, const struct decimal *b);

/* The greatest multiple of a positive `unit` that is at most the number. */
struct decimal decimal_floor(struct arena *arena, const struct decimal *number, const struct decimal *unit);

/* The shortest text that reads back as this finite value: as a float if `single`, and else as a double. */
struct decimal decimal_from_real(struct arena *arena, double value, bool single);

/* The nearest double, which may be infinite. */
double decimal_to_double(const struct decimal *number);

static inline struct span decimal_text(const struct decimal *number)
{
	return (struct span){number->text, number->length};
}

/* As typed. */
static inline char *emit_decimal(char *cursor, const struct decimal *number)
{
	return number->text ? emit_span(cursor, decimal_text(number))
			    : emit_long_number(cursor, (uint64_t)number->units);
}

void put_decimal(Text *text, const struct decimal *number);

/* As typed where JSON allows it, and otherwise the same digits in JSON's form. */
void put_decimal_json(Text *text, const struct decimal *number);

#endif
