#include "filters/zztighten/chapter_output.h"

#include "formats/streams/apex_writer.h"
#include "formats/streams/chapter_records.h"

static void put_times(Text *text, const struct clock *clock, const struct prism *prism, Indices *steps)
{
	steps->count = 0;
	PUSH(*steps, prism->bar.birth);
	PUSH(*steps, prism->bar.death);
	for (size_t i = 0; i < prism->horizontal.count; i++) {
		PUSH(*steps, prism->horizontal.at[i].from);
		PUSH(*steps, prism->horizontal.at[i].to);
	}
	for (size_t i = 0; i < prism->vertical.count; i++)
		PUSH(*steps, prism->vertical.at[i].from);
	sort_numbers(steps->at, steps->count);
	for (size_t i = 0; i < steps->count && steps->at[i] != NEVER; i++)
		if (!i || steps->at[i] != steps->at[i - 1])
			put_time_record(text, steps->at[i], &clock_tick(clock, steps->at[i])->time);
}

void put_chapter(Text *text, const struct cone *cone, struct prism *prism, Indices *steps)
{
	if (cone->clock.ticks.count)
		put_times(text, &cone->clock, prism, steps);
	put_prism(text, cone, prism, &(Words){0});
	put_string(text, "e\n");
}

void put_last_step(Text *text, const struct clock *clock, const struct decimal *until)
{
	const struct moment end = clock->steps ? clock_moment(clock, clock->steps) : (struct moment){0};
	put_end_records(text, &end, until);
}
