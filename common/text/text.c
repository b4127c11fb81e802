#include "common/text/text.h"

#include <stdarg.h>
#include <stdio.h>

/* clang-format off */
#define TENS(n) (n), (n) + 0x1000000, (n) + 0x2000000, (n) + 0x3000000, (n) + 0x4000000, (n) + 0x5000000, \
	(n) + 0x6000000, (n) + 0x7000000, (n) + 0x8000000, (n) + 0x9000000
#define HUNDREDS(n) TENS(n), TENS((n) + 0x10000), TENS((n) + 0x20000), TENS((n) + 0x30000), TENS((n) + 0x40000), \
	TENS((n) + 0x50000), TENS((n) + 0x60000), TENS((n) + 0x70000), TENS((n) + 0x80000), TENS((n) + 0x90000)
#define THOUSANDS(n) HUNDREDS(n), HUNDREDS((n) + 0x100), HUNDREDS((n) + 0x200), HUNDREDS((n) + 0x300), \
	HUNDREDS((n) + 0x400), HUNDREDS((n) + 0x500), HUNDREDS((n) + 0x600), HUNDREDS((n) + 0x700), \
	HUNDREDS((n) + 0x800), HUNDREDS((n) + 0x900)

const uint32_t four_digits[10000] = {
	THOUSANDS(0), THOUSANDS(1), THOUSANDS(2), THOUSANDS(3), THOUSANDS(4),
	THOUSANDS(5), THOUSANDS(6), THOUSANDS(7), THOUSANDS(8), THOUSANDS(9)};
/* clang-format on */

void put_format(Text *text, const char *format, ...)
{
	for (size_t room = 256;;) {
		va_list arguments;
		va_start(arguments, format);
		const int length = vsnprintf(text_room(text, room), room, format, arguments);
		va_end(arguments);
		if (length < 0)
			return;
		if ((size_t)length < room) {
			text->count += (size_t)length;
			return;
		}
		room = (size_t)length + 1;
	}
}

char *emit_large_number(char *cursor, uint64_t number)
{
	cursor = emit_long_number(cursor, number / 100000000);
	store_word(cursor, eight_digits((uint32_t)(number % 100000000)) | EACH_BYTE('0'));
	return cursor + 8;
}
