#include "filters/zzpoints/wide_table.h"

#include "filters/zzpoints/wide_header.h"

/* Gives the table a role for each coordinate, and then one for the time. */
static void set_roles(struct table_reader *table, const struct wide_layout *wide)
{
	struct column_layout *layout = &table->layout;
	for (size_t i = 0; i < wide->columns.count; i++)
		APPEND(layout->roles,
		       (struct role){.name = span_of("x"), .kind = ROLE_NUMBER, .column = (size_t)wide->columns.at[i]});
	if (wide->time != SIZE_MAX)
		APPEND(layout->roles, (struct role){.name = span_of("t"), .kind = ROLE_TIME, .column = wide->time});
	layout->width = wide->width;
	layout->header_width = table->replayed ? wide->width : 0;
}

void wide_table_read(struct input *input, const struct byte_reader *source)
{
	struct table_reader table;
	struct wide_layout wide = {.dims = input->options->wide};
	rows_open(&table, input, source);
	wide_header_read(&wide, &table);
	set_roles(&table, &wide);
	table_survey_numbers(&table);
	const struct role *axes = table.layout.roles.at, *time = layout_role(&table.layout, "t");
	table_allow_short_rows(&table, time, wide.width);
	input_set_timed(input, time);
	input->frame.kind = (struct frame_kind){wide.dims, false, wide.geographic};
	input->frame.distinct = !time;
	rows_skip(&table, input, time);
	while (rows_next(&table, input, time)) {
		rows_check_width(&table, wide.width, wide.width);
		rows_read_time(&table, input, time);
		for (size_t i = 0; i < names_count(&wide.ids); i++)
			if (input_keeps(input, names_at(&wide.ids, i)) &&
			    rows_read_position(&table, input, axes + i * wide.dims, wide.dims))
				frame_end_point(&input->frame, names_at(&wide.ids, i));
		input_pass(input);
	}
	table_close(&table);
	names_free(&wide.ids);
	free(wide.columns.at);
}
