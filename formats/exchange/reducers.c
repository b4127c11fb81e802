#include "formats/exchange/reducers.h"

#include "formats/exchange/dipha.h"
#include "formats/exchange/imported_chains.h"
#include "formats/exchange/matrix_market.h"
#include "formats/exchange/phat.h"

static const struct reducer_format formats[] = {
	{"phat", "PHAT", phat_write_text, phat_read_text},
	{"phat-binary", "PHAT", phat_write_binary, phat_read_binary},
	{"dipha", "DIPHA", dipha_write_matrix, dipha_read_diagram},
	{"mtx", NULL, market_write_matrix, imported_read_chains},
};

static void parse_format(const struct option *option, const char *value)
{
	for (size_t i = 0; i < COUNT_OF(formats); i++)
		if (span_is(span_of(value), formats[i].name)) {
			*(const struct reducer_format **)option->target = &formats[i];
			return;
		}
	option_refuse(option, value, option->argument);
}

struct option reducer_format_option(const struct reducer_format **format)
{
	Text names = {0};
	for (size_t i = 0; i < COUNT_OF(formats); i++)
		put_format(&names, "%s%c", formats[i].name, i + 1 < COUNT_OF(formats) ? '|' : '\0');
	const char *choices = span_keep(&option_arena, text_span(&names)).at;
	free(names.at);
	return (struct option){"format", choices, "the other program's format", parse_format, format};
}

Field reducer_field(const struct reducer_format *format, Field asked)
{
	if (!format)
		fail_usage("--format is needed");
	if (format->binary_program && asked > 2)
		fail_usage("%s works over Z/2 only, not Z/%u; --format mtx has signs", format->binary_program, asked);
	return format->binary_program ? 2 : asked;
}
