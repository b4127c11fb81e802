#include "common/text/text.h"

#include <stdarg.h>
#include <stdio.h>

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
