/* zzgraph: the zigzag of a network's flag complex, from contacts, intervals or snapshots. */
#include "common/base/sort.h"
#include "common/time/dates.h"
#include "common/time/timeline.h"
#include "formats/streams/flag_zigzag.h"
#include "formats/table/reader.h"

struct network {
	struct names names;
	struct timeline timeline;
	KeyedList spells; /* an edge, its start and its end; times are indices of the timeline, or NEVER */
	struct skipped {
		size_t count;
		struct place first;
	} loops, instants;
};

static void skip_row(struct skipped *skipped, struct place place)
{
	if (!skipped->count++)
		skipped->first = place;
}

static uint32_t read_end(struct network *network, struct sheet *sheet, const struct role *role, uint32_t start)
{
	if (span_is(sheet_field(sheet, role), "inf"))
		return NEVER;
	const struct decimal end = sheet_number(sheet, role);
	const int order = decimal_compare(&end, &network->timeline.times.at[start]);
	if (order < 0)
		sheet_refuse(sheet, role, "is an end before its start");
	return order ? timeline_add(&network->timeline, end) : start;
}

static void read_table(struct network *network, const char *path, const struct layout *layout)
{
	struct source source;
	struct sheet sheet;
	source_open(&source, path);
	sheet_open(&sheet, &source, layout);
	const struct role *u = layout_role(&sheet.layout, "u"), *v = layout_role(&sheet.layout, "v");
	const struct role *end = layout_role(&sheet.layout, "end"),
			  *start = layout_role(&sheet.layout, end ? "start" : "t");
	while (sheet_next(&sheet)) {
		const uint32_t from = timeline_add(&network->timeline, sheet_number(&sheet, start));
		const uint32_t to = end ? read_end(network, &sheet, end, from) : NEVER;
		const Vertex a = names_add(&network->names, sheet_name(&sheet, u)),
			     b = names_add(&network->names, sheet_name(&sheet, v));
		if (a == b || from == to)
			skip_row(a == b ? &network->loops : &network->instants, sheet.place);
		else
			PUSH(network->spells, (struct keyed){pack(a, b), from, to});
	}
	sheet_close(&sheet);
}

static void sort_times(struct network *network)
{
	uint32_t *ranks = timeline_sort(&network->timeline);
	for (size_t i = 0; i < network->spells.count; i++) {
		struct keyed *spell = &network->spells.at[i];
		spell->index = ranks[spell->index];
		spell->value = spell->value == NEVER ? NEVER : ranks[spell->value];
	}
	free(ranks);
}

static void end_after_window(struct network *network, const struct decimal *window)
{
	static const struct decimal ones[] = {{.units = 1}, {.units = 1}};
	struct timeline *timeline = &network->timeline;
	timeline->typed = timeline->times.count;
	for (size_t i = 0; i < timeline->typed; i++) {
		struct decimal end;
		if (!decimal_combine(&timeline->texts, 2, (const struct decimal[]){timeline->times.at[i], *window},
				     ones, &end))
			fail("the window after time %.*s has too many digits",
			     SHOWN(decimal_text(&timeline->times.at[i])));
		PUSH(timeline->times, end);
	}
	for (size_t i = 0; i < network->spells.count; i++)
		network->spells.at[i].value = narrow_index(timeline->typed + network->spells.at[i].index, "times");
	sort_times(network);
}

static void end_at_next_frame(struct network *network)
{
	for (size_t i = 0; i < network->spells.count; i++)
		network->spells.at[i].value = network->spells.at[i].index + 1;
}

static void exchange_keys(KeyedList *list)
{
	for (size_t i = 0; i < list->count; i++) {
		const struct keyed item = list->at[i];
		list->at[i] = (struct keyed){pack(item.index, item.value), high_half(item.key), low_half(item.key)};
	}
}

/* Merges each edge's spells where they overlap or touch. Returns the moments at which an edge comes
 * or goes: twice the time, plus one if it goes, and the edge's two vertices. */
static KeyedList list_events(struct network *network)
{
	KeyedList *spells = &network->spells, events = {0};
	uint32_t *numbers = names_sort(&network->names);
	for (size_t i = 0; i < spells->count; i++)
		spells->at[i].key =
			edge_between(numbers[high_half(spells->at[i].key)], numbers[low_half(spells->at[i].key)]);
	free(numbers);
	exchange_keys(spells);
	sort_keyed(spells->at, spells->count);
	exchange_keys(spells);
	sort_keyed(spells->at, spells->count);
	for (size_t i = 0; i < spells->count;) {
		struct keyed spell = spells->at[i];
		for (; i < spells->count && spells->at[i].key == spell.key && spells->at[i].index <= spell.value; i++)
			spell.value = MAX(spell.value, spells->at[i].value);
		PUSH(events, (struct keyed){2 * (uint64_t)spell.index, high_half(spell.key), low_half(spell.key)});
		if (spell.value < network->timeline.times.count)
			PUSH(events,
			     (struct keyed){2 * (uint64_t)spell.value + 1, high_half(spell.key), low_half(spell.key)});
	}
	free(spells->at);
	sort_keyed(events.at, events.count);
	return events;
}

/* At one time edges come before they go, so a vertex that only changes partners stays. */
static void add_event(struct change *change, const struct keyed *event, uint32_t *degrees)
{
	const Vertex ends[] = {event->index, event->value};
	const bool goes = event->key % 2;
	Words *edges = goes ? &change->removed : &change->added;
	Indices *vertices = goes ? &change->gone : &change->born;
	PUSH(*edges, edge_between(ends[0], ends[1]));
	for (size_t i = 0; i < 2; i++)
		if (goes ? !--degrees[ends[i]] : !degrees[ends[i]]++)
			PUSH(*vertices, ends[i]);
}

static void write_moves(struct flag *flag, struct network *network, bool keep_vertices)
{
	const KeyedList events = list_events(network);
	uint32_t *degrees = NEW(uint32_t, names_count(&network->names));
	for (Vertex vertex = 0; keep_vertices && vertex < names_count(&network->names); vertex++) {
		degrees[vertex] = 1;
		PUSH(flag->change.born, vertex);
	}
	for (size_t time = 0, i = 0; time < network->timeline.times.count; time++) {
		for (; i < events.count && events.at[i].key / 2 == time; i++)
			add_event(&flag->change, &events.at[i], degrees);
		flag_move(flag, &network->timeline.times.at[time]);
	}
	free(degrees);
	free(events.at);
}

static void check_mode(const struct layout *layout, const struct decimal *window, bool frames)
{
	const bool timed = layout_role(layout, "t"),
		   spells = layout_role(layout, "start") && layout_role(layout, "end");
	if (!layout_role(layout, "u") || !layout_role(layout, "v") || timed == spells ||
	    layout->roles.count != 3U + spells)
		fail_usage("--columns needs the roles t,u,v or u,v,start,end");
	if (timed && (window->text != NULL) == frames)
		fail_usage("rows with one time need either --window or --frames");
	if (spells && (window->text || frames))
		fail_usage("rows with a start and an end take neither --window nor --frames");
	if (window->text && !decimal_compare(window, &(struct decimal){0}))
		fail_usage("--window must be longer than 0");
}

int main(int argc, char **argv)
{
	struct joins joins = DEFAULT_JOINS;
	struct decimal window = {0};
	const char *columns = NULL;
	bool frames = false, keep_vertices = false, no_fill = false;
	const struct option options[] = {
		{"columns", "ROLES", "t,u,v (default) or u,v,start,end; " COLUMNS_HELP, parse_string, &columns},
		{"window", "W", "a contact at t keeps its edge on [t, t+W); W may be 20m, 2h, ...", parse_duration,
		 &window},
		{"frames", NULL, "each t lists a whole graph, and the last one stays", parse_flag, &frames},
		{"keep-vertices", NULL, "keep every vertex alive, with or without an edge", parse_flag, &keep_vertices},
		{"no-fill", NULL, "build the bare graph, with no triangles", parse_flag, &no_fill},
		MAX_DIM_OPTION(&joins.max_dim),
		JOIN_OPTIONS(&joins),
		{0},
	};
	const struct command command = {
		.name = "zzgraph",
		.operands = "[FILE]...",
		.summary = "Write the zigzag of a changing network, from contacts, intervals or snapshots.",
		.example = "zzgraph --columns t,u,v --window 20m contacts.csv | zz2cone | conereduce | zzbars",
		.most = ANY_NUMBER,
		.options = options,
	};
	const struct operands files = parse_command_line(&command, argc, argv);
	const struct layout layout = layout_parse(columns, "t,u,v", "t,u,v,start,end");
	struct network network = {0};
	struct flag flag;

	check_mode(&layout, &window, frames);
	for (size_t i = 0; i == 0 || i < files.count; i++)
		read_table(&network, files.at[i], &layout);
	if (network.loops.count)
		report_note(network.loops.first, "skipping a loop, a row that joins a vertex to itself (%zu in all)",
			    network.loops.count);
	if (network.instants.count)
		report_note(network.instants.first, "skipping a row that ends when it starts (%zu in all)",
			    network.instants.count);
	sort_times(&network);
	if (window.text)
		end_after_window(&network, &window);
	if (frames)
		end_at_next_frame(&network);
	flag_start(&flag, &network.names.strings, &joins, !no_fill);
	write_moves(&flag, &network, keep_vertices);

	free(layout.roles.at);
	names_free(&network.names);
	timeline_free(&network.timeline);
	return flag_finish(&flag);
}
