#include "common/command/file_order.h"

#include "common/base/report.h"
#include "common/base/sort.h"

static bool is_letter_or_digit(char c)
{
	return is_digit(c) || is_letter(c) || (unsigned char)c > 127;
}

/* As most locales collate: without regard to case, and on some systems to punctuation. */
static int compare_letters(const char *a, const char *b, bool with_punctuation)
{
	for (;; a++, b++) {
		while (*a && !with_punctuation && !is_letter_or_digit(*a))
			a++;
		while (*b && !with_punctuation && !is_letter_or_digit(*b))
			b++;
		if (!*a || lower_case(*a) != lower_case(*b))
			return is_letter_or_digit(*a) != is_letter_or_digit(*b)
				       ? ORDER(is_letter_or_digit(*a), is_letter_or_digit(*b))
				       : ORDER((unsigned char)lower_case(*a), (unsigned char)lower_case(*b));
	}
}

static bool in_shell_order(struct operands files)
{
	bool by_bytes = true, by_letters = true, by_punctuation = true;
	for (size_t i = 1; i < files.count; i++) {
		by_bytes &= strcmp(files.at[i - 1], files.at[i]) < 0;
		by_letters &= compare_letters(files.at[i - 1], files.at[i], false) <= 0;
		by_punctuation &= compare_letters(files.at[i - 1], files.at[i], true) <= 0;
	}
	return by_bytes || by_letters || by_punctuation;
}

struct naming {
	char *const *names;
	bool fractions; /* 0.25 is one number, and not two */
};

static struct span take_number(const char **name, bool fractions)
{
	const char *start = *name;
	*name += strspn(*name, "0123456789");
	if (fractions && **name == '.' && is_digit((*name)[1]))
		*name += 1 + strspn(*name + 1, "0123456789");
	return span_between(start, *name);
}

static int by_numbers(const void *context, uint32_t first, uint32_t second)
{
	const struct naming *naming = context;
	const char *a = naming->names[first], *b = naming->names[second];
	while (*a && *b) {
		struct decimal left, right;
		if (!is_digit(*a) || !is_digit(*b)) {
			if (*a++ != *b++) /* names of different series stay as they are */
				return ORDER(first, second);
		} else if (decimal_parse(take_number(&a, naming->fractions), &left) &&
			   decimal_parse(take_number(&b, naming->fractions), &right) &&
			   decimal_compare(&left, &right)) {
			return decimal_compare(&left, &right);
		}
	}
	return ORDER(first, second);
}

/* The first place at which the order is not the one given, or the count. */
static size_t first_moved(const uint32_t *order, size_t count)
{
	size_t place = 0;
	while (place < count && order[place] == place)
		place++;
	return place;
}

uint32_t *natural_order(struct operands files, bool as_given)
{
	if (files.count < 2)
		note_no_effect("as-given", "there is only one file");
	if (as_given || files.count < 2 || !in_shell_order(files))
		return NULL;
	uint32_t *order = sorted_order(files.count, by_numbers, &(struct naming){files.at, true});
	uint32_t *as_integers = sorted_order(files.count, by_numbers, &(struct naming){files.at, false});
	const size_t moved = first_moved(order, files.count);
	if (moved < files.count)
		report_note((struct place){0},
			    "reading the files in the order of their numbers, with %s before %s; --as-given keeps the "
			    "order given",
			    files.at[order[moved]], files.at[moved]);
	else if (first_moved(as_integers, files.count) < files.count)
		report_note((struct place){0},
			    "taking the numbers in names such as %s as decimal fractions; list the files in order, "
			    "with --as-given, if they are not",
			    files.at[first_moved(as_integers, files.count)]);
	free(as_integers);
	return order;
}

struct operands files_in_natural_order(struct operands files, bool as_given)
{
	uint32_t *order = natural_order(files, as_given);
	if (!order)
		return files;
	char **sorted = arena_take_items(&option_arena, files.count + 1, sizeof *sorted);
	for (size_t i = 0; i < files.count; i++)
		sorted[i] = files.at[order[i]];
	sorted[files.count] = NULL;
	free(order);
	return (struct operands){sorted, files.count};
}

struct span file_stem(const char *path)
{
	const char *const slash = strrchr(path, '/'), *const name = slash && slash[1] ? slash + 1 : path;
	const char *const dot = strrchr(name, '.');
	return dot && dot > name ? span_between(name, dot) : span_of(name);
}

static void parse_first_frame(const struct option *option, const char *value)
{
	*(uint64_t *)option->target = option_count(option, value, 0, UINT64_C(1000000000000000));
}

struct option first_frame_option(uint64_t *first)
{
	return (struct option){"first-frame", "N", "count frames that have no times from N (default 0)",
			       parse_first_frame, first};
}
