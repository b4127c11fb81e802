#include "filters/zigzag/scales.h"

#include "common/time/dates.h"
#include "filters/zigzag/process.h"

#define SCALES "radius balls window threshold knn at-most at-least"

enum { SPREAD_STEPS = 10 }; /* tenths are exact in decimals */

static struct decimal value_of(const struct given *option, struct span text)
{
	struct decimal value;
	if (!decimal_parse(text, &value) &&
	    (strcmp(option->name, "window") != 0 || !duration_parse(&option_arena, text, &value)))
		fail_usage("--%s needs a list such as 1,1.5,2 or a range such as 1:2, not '%.120s'", option->name,
			   option->value);
	return value;
}

static void add_value(struct scales *scales, struct span text)
{
	const struct decimal value = value_of(scales->option, text);
	const char *const kept = keep_format("%.*s", (int)text.length, text.at);
	for (size_t i = 0; i < scales->values.count; i++) {
		const struct decimal other = value_of(scales->option, span_of(scales->values.at[i]));
		if (!decimal_compare(&value, &other))
			fail_usage("--%s has the value %.120s twice", scales->option->name, kept);
	}
	APPEND(scales->values, kept);
}

/* The unit of a length of time, as in 20m; or an empty one. */
static struct span take_unit(struct span *length)
{
	const char *const end = length->at + length->length;
	while (length->length && is_letter(length->at[length->length - 1]))
		length->length--;
	return span_between(length->at + length->length, end);
}

/* Lengths of time keep their unit if both ends have the same, and are otherwise seconds. */
static void add_spread(struct scales *scales, struct span from, struct span to)
{
	struct decimal ends[] = {value_of(scales->option, from), value_of(scales->option, to)}, value;
	struct span unit = take_unit(&from);
	const bool counts = strcmp(scales->option->name, "knn") == 0;
	if (decimal_compare(&ends[0], &ends[1]) > 0 || counts)
		fail_usage("--%s needs %s, not '%.120s'", scales->option->name,
			   counts ? "a list such as 5,10,15" : "a range FROM:TO that rises", scales->option->value);
	if (span_equal(unit, take_unit(&to))) {
		decimal_parse(from, &ends[0]);
		decimal_parse(to, &ends[1]);
	} else {
		unit = span_of("s");
	}
	for (int64_t step = 0; step <= (decimal_compare(&ends[0], &ends[1]) ? SPREAD_STEPS : 0); step++) {
		const struct decimal weights[] = {{.units = SPREAD_STEPS - step, .exponent = -1},
						  {.units = step, .exponent = -1}};
		if (!decimal_combine(&option_arena, 2, ends, weights, &value))
			fail_usage("the range of --%s has too many digits", scales->option->name);
		add_value(scales, span_of(keep_format("%.*s%s", (int)value.length, value.text, SHOWN(unit))));
	}
}

struct scales scales_list(const struct request *request)
{
	struct scales scales = {0};
	for (size_t i = 0; i < request->options.count; i++) {
		struct given *option = &request->options.at[i];
		if (span_among(span_of(option->name), SCALES) < 0 || !strpbrk(option->value, ",:"))
			continue;
		if (request->action != ACTION_SCAN)
			fail_usage(
				"--%s takes one value here, with a point for its decimals; zigzag scan takes several",
				option->name);
		if (scales.option)
			fail_usage("both --%s and --%s have several values, and a scan varies one", scales.option->name,
				   option->name);
		scales.option = option;
	}
	for (struct span names = span_of(SCALES); request->action == ACTION_SCAN && !scales.option && names.length;)
		scales.option = request_find(request, SHOWN(span_cut(&names, ' ')));
	if (!scales.option)
		return scales;
	if (request_find(request, scales.option->name) != scales.option)
		fail_usage("--%s is given twice: list its values with commas", scales.option->name);
	struct span rest = span_of(scales.option->value);
	if (span_has(rest, ':')) {
		const struct span from = span_cut(&rest, ':');
		add_spread(&scales, from, rest);
		return scales;
	}
	for (bool more = true; more;) {
		more = span_has(rest, ',');
		add_value(&scales, span_cut(&rest, ','));
	}
	return scales;
}

static const char *options_for(const struct front *front)
{
	return front->program == FOR_RIPS		? "--radius (or --balls or --knn)"
	       : front->program != FOR_GRAPH		? "--threshold (or --between)"
	       : request_find(front->request, "matrix") ? "--at-least (or --at-most or --knn)"
							: "--window (or --frames, if each time lists a whole graph)";
}

void refuse_without_scale(const struct front *front, struct span overview)
{
	const struct span first = span_cut(&overview, '\n'), range = span_cut(&overview, '\n');
	const Takers others = front->others;
	const bool table = content_is_table(&front->inputs.content);
	const char *const read = first.length > 2 ? keep_format("%.*s, but ", (int)first.length - 2, first.at + 2) : "";
	const char *const scan = range.length ? keep_format("; to choose it, try zigzag scan %s", SHOWN(range)) : "";
	fail_usage("%.200s: %sthere is no scale: give %s%s%s%s%s%s%s", front->inputs.content.file, read,
		   options_for(front), scan,
		   others & FOR_RIPS && !front->inputs.content.has_edges ? "; for points give --radius" : "",
		   others & FOR_GRAPH && table && !front->inputs.content.has_points &&
				   !front->inputs.content.has_degrees
			   ? "; for contacts give --window"
			   : "",
		   others & FOR_GRAPH && !table && front->program == FOR_CUBE ? "; for matrices give --matrix" : "",
		   others & FOR_CUBE ? "; for pictures give --threshold" : "",
		   others & FOR_LEVEL && front->program == FOR_CUBE && front->inputs.content.format != FORMAT_FILM
			   ? "; for level sets give --levels"
			   : "");
}
