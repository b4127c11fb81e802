#include "formats/table/header_names.h"

#include "formats/table/looks.h"

enum { NAME_SIZE = 32, RANKS = 5, UNRANKED = 9 };

const char *const degree_words[2] = {"lat latitude decimallatitude", "lon long lng longitude decimallongitude"};

/* For each role its names, by falling claim: a track's number beats the id of one detection. */
static const struct {
	const char *role, *names[RANKS];
} usual[] = {
	{"t",
	 {"t", "time", "timestamp datetime ts unixtime epoch seconds times basedatetime",
	  "frame frames frameid framenumber timestep step date day when snapshot layer positiont",
	  "frameidx frameindex"}},
	{"u",
	 {"u", "source src from sender sourceid fromid fromnodeid sourcenode",
	  "node1 nodea id1 i ego who origin person1 vertex1 user1"}},
	{"v",
	 {"v", "target dst dest to receiver recipient targetid toid tonodeid targetnode",
	  "node2 nodeb id2 j alter whom destination person2 vertex2 user2"}},
	{"start", {"start", "begin onset starttime timestart tstart startdate since"}},
	{"end", {"end", "stop finish terminus endtime timeend tend enddate until"}},
	{"w", {"w", "weight", "strength similarity correlation distance", "value count rating"}},
	{"id",
	 {"track trackid particle trajectory trajectoryid trajid vehicleid vehicle mmsi individual "
	  "individuallocalidentifier",
	  "id", "agent agentid object objectid player playerid pedid atom animal", "point name label"}},
	{"x", {"x", "positionx posx xpos xcoord centroidx centerx"}},
	{"y", {"y", "positiony posy ypos ycoord centroidy centery"}},
	{"z", {"z", "positionz posz zpos zcoord centroidz centerz"}},
};

/* These roles are sought only under an option, so their names alone do not make a row a header. */
static const char type_names[] = "type element species";
const char score_names[] = "likelihood score confidence conf";

/* In lower case, without punctuation or a unit: "Time [s]" is time, and "x/m" is x. */
static struct span plain_name(struct span field, char *name)
{
	size_t length = 0;
	for (size_t i = 0; i < field.length && length < NAME_SIZE && !span_has(span_of("([/"), field.at[i]); i++)
		if (is_digit(field.at[i]) || looks_like_word((struct span){field.at + i, 1}))
			if (field.at[i] != '_')
				name[length++] = lower_case(field.at[i]);
	return (struct span){name, length};
}

/* 0 if the name is one of the words, and 1 if it holds one, as gps_lat and startLat do. */
static int claim_by_words(struct span name, const char *words)
{
	if (span_among(name, words) >= 0)
		return 0;
	for (size_t start = 0, end = 0; start < name.length; start = end + (end == start)) {
		for (end = start; end < name.length && is_letter(name.at[end]) &&
				  !(end > start && name.at[end] < 'a' && name.at[end - 1] >= 'a');)
			end++;
		if (end > start && span_among((struct span){name.at + start, end - start}, words) >= 0)
			return 1;
	}
	return UNRANKED;
}

/* From 0 for the best claim to UNRANKED. */
static int claim(struct span field, struct span role)
{
	char letters[NAME_SIZE];
	const int degree = span_among(role, "lat lon");
	if (degree >= 0 || span_is(role, "score"))
		return claim_by_words(field, degree >= 0 ? degree_words[degree] : score_names);
	if (span_is(role, "type"))
		return span_among(field, type_names) >= 0 ? 0 : UNRANKED;
	const struct span name = plain_name(field, letters);
	for (size_t i = 0; i < COUNT_OF(usual); i++)
		for (int rank = 0; span_is(role, usual[i].role) && rank < RANKS && usual[i].names[rank]; rank++)
			if (span_among(name, usual[i].names[rank]) >= 0)
				return rank;
	return UNRANKED;
}

bool names_role(struct span field, const char *role)
{
	return claim(field, span_of(role)) != UNRANKED;
}

bool names_track(struct span field)
{
	return claim(field, span_of("id")) == 0;
}

const char *unit_of_times(struct span field)
{
	static const struct {
		const char *unit, *words, *whole_names;
	} units[] = {
		{"milliseconds", "ms msec millis milliseconds", ""},
		{"microseconds", "usec microseconds", ""},
		{"minutes", "min minutes", ""},
		{"hours", "h hr hour hours", ""},
		{"days", "days", "day"},
		{"years", "years", "year"},
		{"frames", "frame frames", ""},
		{"steps", "", "step timestep snapshot layer"},
	};
	for (size_t i = 0; i < COUNT_OF(units); i++)
		if (claim_by_words(field, units[i].words) != UNRANKED || span_among(field, units[i].whole_names) >= 0)
			return units[i].unit;
	return NULL;
}

static bool is_usual_name(struct span field)
{
	for (size_t i = 0; i < COUNT_OF(usual); i++)
		if (claim(field, span_of(usual[i].role)) != UNRANKED)
			return true;
	return false;
}

bool is_role_name(struct span field)
{
	return is_usual_name(field) || span_is(field, "box");
}

struct matching {
	struct column_layout *layout;
	const struct row *header, *data;
	bool *taken; /* for each column */
	struct header_match result;
};

static bool holds_text(const struct matching *matching, size_t column)
{
	const struct row *data = matching->data;
	return data && column < data->fields.count && data->fields.at[column].length &&
	       !holds_value(data->fields.at[column]) && !looks_missing(data->fields.at[column]);
}

static void give_role(struct matching *matching, struct span name, size_t column)
{
	layout_add_role(matching->layout, name, column);
	matching->taken[column] = true;
}

/* Of two columns with an equal claim, one in the role's default place keeps it. */
static bool find_role(struct matching *matching, struct span name, size_t place)
{
	const Spans *fields = &matching->header->fields;
	size_t best = SIZE_MAX, duplicate = 0;
	int least = UNRANKED * 4;
	for (size_t i = 0; i < fields->count; i++) {
		const int rank = matching->taken[i] ? UNRANKED : claim(fields->at[i], name);
		const int cost = rank + (role_kind_of(name) != ROLE_NAME && holds_text(matching, i) ? UNRANKED : 0);
		if (rank == UNRANKED || cost > least)
			continue;
		duplicate =
			cost == least && (best != place || span_same_letters(fields->at[i], fields->at[best])) ? i : 0;
		best = cost == least ? best : i;
		least = cost;
	}
	if (best == SIZE_MAX)
		return false;
	if (duplicate) {
		matching->result.twice[0] = best;
		matching->result.twice[1] = duplicate;
	}
	give_role(matching, name, best);
	return true;
}

static bool is_row_number(struct span field)
{
	char letters[NAME_SIZE];
	return !field.length || span_among(plain_name(field, letters), "index unnamed0") >= 0;
}

/* With x named: y, z, and the columns named as coordinates are, such as x4; in a table with times or
 * ids, single letters mean other things. Without x: every column of numbers that is left. */
static bool find_coordinates(struct matching *matching)
{
	struct column_layout *layout = matching->layout;
	const Spans *fields = &matching->header->fields;
	const size_t first = layout->roles.count;
	const bool others = layout_role(layout, "t") || layout_role(layout, "id");
	const bool named = find_role(matching, span_of("x"), SIZE_MAX);
	if (named && find_role(matching, span_of("y"), SIZE_MAX))
		find_role(matching, span_of("z"), SIZE_MAX);
	for (size_t i = 0; i < fields->count; i++) {
		char letters[NAME_SIZE];
		const struct span name = plain_name(fields->at[i], letters);
		if (matching->taken[i] || holds_text(matching, i) || is_row_number(fields->at[i]) ||
		    claim(fields->at[i], span_of("t")) != UNRANKED || claim(fields->at[i], span_of("id")) != UNRANKED)
			continue;
		if (span_is(name, "box") &&
		    (others || fields->count == 2 || !matching->data || i >= matching->data->fields.count))
			continue; /* but among many measures it may be one more */
		if (!named || (is_coordinate(name) && (!others || (name.length > 1 && *name.at == 'x'))))
			give_role(matching, span_of("x"), i);
		matching->result.guessed |= !named && others && matching->taken[i] && !is_coordinate(name);
	}
	/* Distances are summed in the order of the columns. */
	for (size_t i = first + 1; !others && i < layout->roles.count; i++)
		for (size_t j = i; j > first && layout->roles.at[j - 1].column > layout->roles.at[j].column; j--)
			SWAP(struct role, layout->roles.at[j - 1], layout->roles.at[j]);
	layout->leftovers = !named;
	return layout->roles.count > first;
}

/* A periodic box has a number for each coordinate, with colons between them. */
static bool find_box(struct matching *matching)
{
	struct column_layout *layout = matching->layout;
	const struct row *data = matching->data;
	size_t coordinates = 0;
	for (size_t i = 0; i < layout->roles.count; i++)
		coordinates += role_is_coordinate(&layout->roles.at[i]);
	for (size_t i = 0; data && i < matching->header->fields.count; i++) {
		if (matching->taken[i] || !span_is(matching->header->fields.at[i], "box"))
			continue;
		if (i >= data->fields.count || span_has(data->fields.at[i], ':') ||
		    (coordinates == 1 && !holds_text(matching, i))) {
			give_role(matching, span_of("box"), i);
			return true;
		}
	}
	return false;
}

static bool find_named(struct matching *matching, struct span name, size_t place)
{
	if (layout_role(matching->layout, SHOWN(name)))
		return true;
	if (span_is(name, "x"))
		return find_coordinates(matching);
	return span_is(name, "box") ? find_box(matching) : find_role(matching, name, place);
}

/* One role that is not named goes to the one column that is left. */
static void give_last_column(struct matching *matching, struct span name)
{
	size_t left = 0, column = 0;
	for (size_t i = 0; i < matching->header->fields.count; i++)
		if (!matching->taken[i] && !is_row_number(matching->header->fields.at[i])) {
			left++;
			column = i;
		}
	if (left != 1 || is_usual_name(matching->header->fields.at[column]))
		return;
	give_role(matching, name, column);
	matching->result.missing = 0;
	matching->result.guessed = true;
}

static void match_set(struct matching *matching, struct span roles)
{
	struct span unnamed = {0};
	matching->result = (struct header_match){0};
	struct column_layout *layout = matching->layout;
	layout->roles.count = layout->fixed;
	layout->width = 0;
	layout->open = layout->leftovers = false;
	memset(matching->taken, 0, matching->header->fields.count);
	for (size_t i = 0; i < layout->fixed; i++) {
		matching->taken[layout->roles.at[i].column] = true;
		layout->width = MAX(layout->width, layout->roles.at[i].column + 1);
	}
	for (size_t place = 0; roles.length; place++) {
		struct span name = span_cut(&roles, ',');
		const bool optional = name.at[name.length - 1] == '?';
		name.length -= optional;
		if (!find_named(matching, name, optional || span_among(name, "lat lon") >= 0 ? SIZE_MAX : place) &&
		    !optional) {
			matching->result.missing++;
			unnamed = name;
		}
	}
	if (matching->result.missing == 1 && layout->roles.count >= 2 && span_among(unnamed, "x lat lon") < 0)
		give_last_column(matching, unnamed);
}

struct header_match header_roles(struct column_layout *layout, const struct row *header, const struct row *data)
{
	struct matching matching = {layout, header, data, NEW(bool, header->fields.count), {0}};
	struct span sets = span_of(layout->role_sets);
	const struct span first = span_cut(&sets, ' ');
	match_set(&matching, first);
	while (matching.result.missing && sets.length) {
		match_set(&matching, span_cut(&sets, ' '));
		if (matching.result.missing && !sets.length)
			match_set(&matching, first);
	}
	free(matching.taken);
	return matching.result;
}
