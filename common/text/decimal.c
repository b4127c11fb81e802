#include "common/text/decimal.h"

#include "common/base/report.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/* Four such values add up without overflow. */
#define UNITS_LIMIT (INT64_C(1) << 61)

enum { TEXT_LIMIT = 2 * DECIMAL_REACH + 8, MOST_TERMS = 4, ORIGIN = 2 * DECIMAL_REACH + 32 };

/* A number's text in its parts. */
struct number_parts {
	bool negative;
	struct span whole, fraction, suffix;
	int exponent;
};

/* A long number: digit[ORIGIN + i] counts 10^i, for i in [low, high). */
struct digits {
	int low, high;
	int32_t digit[2 * ORIGIN];
};

static struct span take_run(struct span *rest)
{
	struct span run = {rest->at, 0};
	while (run.length < rest->length && is_digit(rest->at[run.length]))
		run.length++;
	span_skip(rest, run.length);
	return run;
}

static bool take_sign(struct span *rest)
{
	return !span_accept(rest, '+') && span_accept(rest, '-');
}

static bool split_number(struct span rest, struct number_parts *parts)
{
	parts->negative = take_sign(&rest);
	parts->whole = take_run(&rest);
	span_accept(&rest, '.');
	parts->fraction = take_run(&rest);
	parts->suffix = rest;
	parts->exponent = 0;
	if (span_accept(&rest, 'e') || span_accept(&rest, 'E')) {
		const bool negative = take_sign(&rest);
		uint64_t size = 0;
		if (!span_to_count(take_run(&rest), TEXT_LIMIT, &size))
			return false;
		parts->exponent = negative ? -(int)size : (int)size;
	}
	return !rest.length && (parts->whole.length || parts->fraction.length);
}

static bool append_digits(int64_t *units, struct span run)
{
	for (size_t i = 0; i < run.length; i++) {
		if (*units >= UNITS_LIMIT / 10 - 1)
			return false;
		*units = *units * 10 + (run.at[i] - '0');
	}
	return true;
}

bool decimal_parse(struct span text, struct decimal *number)
{
	struct number_parts parts;
	if (text.length > TEXT_LIMIT || !split_number(text, &parts))
		return false;
	const int low = parts.exponent - (int)parts.fraction.length;
	if (low < -DECIMAL_REACH || parts.exponent + (int)parts.whole.length > DECIMAL_REACH)
		return false;
	*number = (struct decimal){.text = text.at, .length = (uint16_t)text.length, .exponent = (int16_t)low};
	number->wide = !append_digits(&number->units, parts.whole) || !append_digits(&number->units, parts.fraction);
	if (parts.negative)
		number->units = -number->units;
	return true;
}

struct decimal decimal_keep(struct arena *arena, struct decimal number)
{
	if (number.text)
		number.text = span_keep(arena, decimal_text(&number)).at;
	return number;
}

struct decimal decimal_copy(Text *text, const struct decimal *number)
{
	struct decimal copy = *number;
	if (number->text) {
		text->count = 0;
		put_span(text, decimal_text(number));
		copy.text = text->at;
	}
	return copy;
}

/* The signed digits of a number, from the one that counts 10^exponent upward. */
static int spread(const struct decimal *number, int8_t *digits)
{
	struct number_parts parts;
	int count = 0;
	if (number->wide && split_number(decimal_text(number), &parts)) {
		const int sign = parts.negative ? -1 : 1;
		for (size_t i = parts.fraction.length; i--;)
			digits[count++] = (int8_t)(sign * (parts.fraction.at[i] - '0'));
		for (size_t i = parts.whole.length; i--;)
			digits[count++] = (int8_t)(sign * (parts.whole.at[i] - '0'));
		return count;
	}
	for (int64_t units = number->units; units; units /= 10)
		digits[count++] = (int8_t)(units % 10);
	return count;
}

static void add_product(struct digits *sum, const struct decimal *a, const struct decimal *b)
{
	int8_t left[TEXT_LIMIT], right[TEXT_LIMIT];
	const int left_count = spread(a, left), right_count = spread(b, right), low = a->exponent + b->exponent;
	while (sum->low > low)
		sum->digit[ORIGIN + --sum->low] = 0;
	while (sum->high <= low + left_count + right_count)
		sum->digit[ORIGIN + sum->high++] = 0;
	for (int i = 0; i < left_count; i++)
		for (int j = 0; j < right_count; j++)
			/* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): the loops above zero this range */
			sum->digit[ORIGIN + low + i + j] += left[i] * right[j];
}

/* Brings each digit into [0, 9]; returns the carry out of the top, which is -1 for a negative sum. */
static int32_t carry_through(struct digits *sum)
{
	int32_t carry = 0;
	for (int i = sum->low; i < sum->high; i++) {
		const int32_t value = sum->digit[ORIGIN + i] + carry, digit = (value % 10 + 10) % 10;
		sum->digit[ORIGIN + i] = digit;
		carry = (value - digit) / 10;
	}
	return carry;
}

/* Leaves the magnitude of the weighted sum in `sum`, without leading zeros, and returns its sign. */
static int long_sum(size_t count, const struct decimal *values, const struct decimal *weights, struct digits *sum)
{
	sum->low = 0;
	sum->high = 1;
	sum->digit[ORIGIN] = 0;
	for (size_t i = 0; i < count; i++)
		add_product(sum, &values[i], &weights[i]);
	const bool negative = carry_through(sum) < 0;
	if (negative) {
		for (int i = sum->low; i < sum->high; i++)
			sum->digit[ORIGIN + i] = -sum->digit[ORIGIN + i];
		carry_through(sum);
	}
	while (sum->high > sum->low && !sum->digit[ORIGIN + sum->high - 1])
		sum->high--;
	return negative ? -1 : sum->high > sum->low;
}

/* The number in units of 10^exponent, if it fits. */
static bool rescale(const struct decimal *number, int exponent, int64_t *units)
{
	*units = number->units;
	for (int i = exponent; i < number->exponent && *units; i++) {
		if (*units >= UNITS_LIMIT / 10 || *units <= -UNITS_LIMIT / 10)
			return false;
		*units *= 10;
	}
	return !number->wide;
}

int decimal_compare_gaps(const struct decimal *a, const struct decimal *b, const struct decimal *c,
			 const struct decimal *d)
{
	static const struct decimal signs[MOST_TERMS] = {{.units = 1}, {.units = -1}, {.units = -1}, {.units = 1}};
	const int left = MIN(a->exponent, b->exponent), right = MIN(c->exponent, d->exponent), low = MIN(left, right);
	int64_t units[MOST_TERMS];
	if (rescale(a, low, &units[0]) && rescale(b, low, &units[1]) && rescale(c, low, &units[2]) &&
	    rescale(d, low, &units[3]))
		return ORDER(units[0] - units[1], units[2] - units[3]);
	struct digits sum;
	return long_sum(MOST_TERMS, (const struct decimal[]){*a, *b, *c, *d}, signs, &sum);
}

bool decimal_combine(struct arena *arena, size_t count, const struct decimal *values, const struct decimal *weights,
		     struct decimal *sum)
{
	struct digits digits;
	char text[2 * ORIGIN + 2];
	size_t length = 0;
	if (long_sum(count, values, weights, &digits) < 0)
		text[length++] = '-';
	while (digits.low < 0 && !digits.digit[ORIGIN + digits.low])
		digits.low++;
	for (int i = MAX(digits.high, 1) - 1; i >= digits.low; i--) {
		if (i == -1)
			text[length++] = '.';
		text[length++] = (char)('0' + digits.digit[ORIGIN + i]);
	}
	return decimal_parse(span_keep(arena, (struct span){text, length}), sum);
}

/* a + factor * b. */
static struct decimal add_multiple(struct arena *arena, const struct decimal *a, struct decimal factor,
				   const struct decimal *b)
{
	struct decimal sum;
	if (!decimal_combine(arena, 2, (const struct decimal[]){*a, *b},
			     (const struct decimal[]){decimal_of(1), factor}, &sum))
		fail("a time near %s has more than the limit of %d digits on one side of its point",
		     SHOWN(decimal_text(a)), DECIMAL_REACH);
	return sum;
}

struct decimal decimal_add(struct arena *arena, const struct decimal *a, int sign, const struct decimal *b)
{
	return add_multiple(arena, a, decimal_of(sign), b);
}

/* Long division, with each run of digits guessed in floating point and the remainder kept exactly. */
struct decimal decimal_floor(struct arena *arena, const struct decimal *number, const struct decimal *unit)
{
	struct decimal rest = *number;
	while (decimal_compare(&rest, &(struct decimal){0}) < 0 || decimal_compare(&rest, unit) >= 0) {
		const double quotient = decimal_to_double(&rest) / decimal_to_double(unit);
		if (!(fabs(quotient) < 1e300))
			fail("the time %s holds too many multiples of %s", SHOWN(decimal_text(number)),
			     SHOWN(decimal_text(unit)));
		const int exponent = fabs(quotient) < 1e12 ? 0 : (int)log10(fabs(quotient)) - 12;
		int64_t units = (int64_t)floor(quotient / pow(10, exponent));
		if (!units)
			units = decimal_compare(&rest, unit) >= 0 ? 1 : -1;
		rest = add_multiple(arena, &rest, (struct decimal){.units = -units, .exponent = (int16_t)exponent},
				    unit);
	}
	return decimal_add(arena, number, -1, &rest);
}

double decimal_to_double(const struct decimal *number)
{
	static const double powers[] = {1e0,  1e1,  1e2,  1e3,	1e4,  1e5,  1e6,  1e7,	1e8, 1e9,
					1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};
	const int places = -number->exponent;
	/* One division of two exact doubles rounds correctly. */
	if (places >= 0 && places < (int)COUNT_OF(powers) &&
	    (!number->text || (!number->wide && imaxabs(number->units) < INT64_C(1) << 53)))
		return (double)number->units / powers[places];
	char text[TEXT_LIMIT + 1] = {0};
	if (number->text)
		memcpy(text, number->text, number->length);
	else
		snprintf(text, sizeof text, "%llde%d", (long long)number->units, number->exponent);
	return strtod(text, NULL);
}

struct decimal decimal_from_real(struct arena *arena, double value, bool single)
{
	char text[40];
	struct decimal number = {0};
	for (int digits = single ? 6 : 15; digits <= 17; digits++) {
		snprintf(text, sizeof text, "%.*g", digits, value + 0.0);
		if (single ? strtof(text, NULL) == (float)value : strtod(text, NULL) == value)
			break;
	}
	decimal_parse(span_keep(arena, span_of(text)), &number);
	return number;
}

void put_decimal(Text *text, const struct decimal *number)
{
	text_commit(text, emit_decimal(text_room(text, (size_t)LONG_NUMBER_ROOM + number->length), number));
}

void put_decimal_json(Text *text, const struct decimal *number)
{
	struct number_parts parts;
	if (!number->text || !split_number(decimal_text(number), &parts)) {
		put_decimal(text, number);
		return;
	}
	while (span_accept(&parts.whole, '0'))
		continue;
	put_string(text, parts.negative ? "-" : "");
	put_span(text, parts.whole.length ? parts.whole : span_of("0"));
	put_string(text, parts.fraction.length ? "." : "");
	put_span(text, parts.fraction);
	put_span(text, parts.suffix);
}
