#include "common/text/spellings.h"

#include "common/text/unicode.h"

/* Each new name is compared with all those of the other form, so these bound the time as well as the memory. */
enum { MOST_COMPOSED = 1 << 14, MOST_DECOMPOSED = 1 << 10 };

/* Accents, the voicing marks of kana, and the vowels and endings of a Hangul syllable. */
static bool combines(uint32_t code)
{
	return (code >= 0x300 && code < 0x370) || code == 0x3099 || code == 0x309a || (code >= 0x1160 && code < 0x1200);
}

/* Takes a character with the marks that follow it, and counts those. */
static struct span take_letter(struct span *name, size_t *marks)
{
	const char *const start = name->at;
	uint32_t code = 0;
	span_skip(name, MAX(utf8_character(*name, &code), 1U));
	*marks = 0;
	for (size_t length = 0; name->length && (length = utf8_character(*name, &code)) && combines(code); ++*marks)
		span_skip(name, length);
	return span_between(start, name->at);
}

/* Without Unicode's tables: each letter with marks stands where the other name has one that is not ASCII. */
static bool may_be_same(struct span decomposed, struct span composed)
{
	while (decomposed.length && composed.length) {
		size_t marks = 0, none = 0;
		const struct span letter = take_letter(&decomposed, &marks), other = take_letter(&composed, &none);
		if (marks ? other.length == 1 : !span_equal(letter, other))
			return false;
	}
	return !decomposed.length && !composed.length;
}

void spellings_watch(struct spellings *spellings, struct span name, struct place place)
{
	unsigned char bits = 0;
	size_t marks = 0;
	for (size_t i = 0; i < name.length; i++)
		bits |= (unsigned char)name.at[i];
	if (bits < 0x80 || spellings->noted)
		return;
	for (struct span rest = name; rest.length && !marks;)
		take_letter(&rest, &marks);
	struct names *own = marks ? &spellings->decomposed : &spellings->composed;
	const struct names *others = marks ? &spellings->composed : &spellings->decomposed;
	const size_t count = names_count(own);
	if (count == (marks ? MOST_DECOMPOSED : MOST_COMPOSED) || names_add(own, name) < count)
		return;
	for (size_t i = 0; !spellings->noted && i < names_count(others); i++)
		spellings->noted =
			marks ? may_be_same(name, names_at(others, i)) : may_be_same(names_at(others, i), name);
	if (spellings->noted)
		report_note(
			place,
			"the name '%s' seems to have two spellings, with accented letters and with combining marks, "
			"which stay two names; uconv -x any-nfc makes them one",
			SHOWN(name));
}

void spellings_free(struct spellings *spellings)
{
	names_free(&spellings->composed);
	names_free(&spellings->decomposed);
}
