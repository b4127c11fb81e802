#include "common/time/order_probe.h"

#include <fcntl.h>
#include <unistd.h>

enum { LOOKS = 32, LOOK_SIZE = 2048 };

/* Its first line may lack its start, and its last its end. */
static bool part_is_in_order(const struct order_probe *probe, struct span part, struct late_rows *late)
{
	const char *start = NULL;
	struct decimal time;
	for (const char *at = part.at; at < part.at + part.length; at++) {
		if (*at != '\n' && *at != '\r')
			continue;
		if (start && probe->find_time(probe->context, span_between(start, at), &time) &&
		    !late_admit(late, &time))
			return false;
		start = at + 1;
	}
	return true;
}

/* The looks are spread evenly from its start to its end, and cover a small file whole. */
static bool file_is_in_order(const struct order_probe *probe, int descriptor, struct late_rows *late)
{
	const int64_t size = bytes_file_size(&(struct byte_reader){.descriptor = descriptor});
	const int64_t looks = size > (int64_t)LOOKS * LOOK_SIZE ? LOOKS : size > 0;
	const size_t look_size = looks == LOOKS ? LOOK_SIZE : (size_t)MAX(size, 0);
	Text part = {0};
	bool ordered = true;
	for (int64_t i = 0; ordered && i < looks; i++) {
		char *room = text_room(&part, look_size);
		const ssize_t got = pread(descriptor, room, look_size, (off_t)((size - LOOK_SIZE) / (LOOKS - 1) * i));
		ordered = got <= 0 || part_is_in_order(probe, (struct span){room, (size_t)got}, late);
	}
	free(part.at);
	return ordered;
}

bool looks_in_order(const struct order_probe *probe, const struct byte_reader *source, const char *next)
{
	struct late_rows late = {.allowed = probe->allowed};
	bool ordered = file_is_in_order(probe, source->descriptor, &late);
	const int descriptor = file_kind_of(next) == FILE_FILLED ? open(next, O_RDONLY) : -1;
	if (descriptor >= 0) {
		ordered = ordered && file_is_in_order(probe, descriptor, &late);
		close(descriptor);
	}
	late_free(&late);
	return ordered;
}
