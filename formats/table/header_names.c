#include "formats/table/header_names.h"

#include "formats/table/looks.h"

enum { NAME_SIZE = 32, UNRANKED = 9 };

/* For each role its names, by falling claim: a track's number beats the id of one detection. */
static const struct {
	const char *role, *names[4];
} usual[] = {
	{"t",
	 {"t", "time", "timestamp datetime ts unixtime epoch seconds times basedatetime",
	  "frame frames frameid framenumber timestep step date day when snapshot layer positiont"}},
	{"u",
	 {"u", "source src from sender sourceid fromid fromnodeid sourcenode",
	  "node1 nodea id1 i ego who origin person1 vertex1 user1", ""}},
	{"v",
	 {"v", "target dst dest to receiver recipient targetid toid tonodeid targetnode",
	  "node2 nodeb id2 j alter whom destination person2 vertex2 user2", ""}},
	{"start", {"start", "begin onset starttime timestart tstart startdate since", "", ""}},
	{"end", {"end", "stop finish terminus endtime timeend tend enddate until", "", ""}},
	{"w", {"w", "weight", "strength similarity correlation distance", "value count rating"}},
	{"id",
	 {"track trackid particle trajectory trajectoryid trajid vehicleid vehicle mmsi individual "
	  "individuallocalidentifier",
	  "id", "agent agentid object objectid player playerid pedid atom animal", "point name label"}},
	{"x", {"x", "positionx posx xpos xcoord centroidx centerx", "", ""}},
	{"y", {"y", "positiony posy ypos ycoord centroidy centery", "", ""}},
	{"z", {"z", "positionz posz zpos zcoord centroidz centerz", "", ""}},
};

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

/* From 0 for the best claim to UNRANKED. */
static int claim(struct span field, struct span role)
{
	char letters[NAME_SIZE];
	const struct span name = plain_name(field, letters);
	for (size_t i = 0; i < COUNT_OF(usual); i++)
		for (int rank = 0; span_is(role, usual[i].role) && rank < 4; rank++)
			if (span_among(name, usual[i].names[rank]) >= 0)
				return rank;
	return UNRANKED;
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
	APPEND(matching->layout->roles, (struct role){name, name, role_kind_of(name), column});
	matching->layout->width = MAX(matching->layout->width, column + 1);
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
	const size_t others = layout->roles.count;
	const bool named = find_role(matching, span_of("x"), SIZE_MAX);
	if (named && find_role(matching, span_of("y"), SIZE_MAX))
		find_role(matching, span_of("z"), SIZE_MAX);
	for (size_t i = 0; i < fields->count; i++) {
		char letters[NAME_SIZE];
		const struct span name = plain_name(fields->at[i], letters);
		if (matching->taken[i] || holds_text(matching, i) || is_row_number(fields->at[i]) ||
		    claim(fields->at[i], span_of("t")) != UNRANKED || claim(fields->at[i], span_of("id")) != UNRANKED)
			continue;
		if (!named && span_is(name, "box") && (!matching->data || i >= matching->data->fields.count))
			continue; /* under it is an empty frame */
		if (!named || (is_coordinate(name) && (!others || (name.length > 1 && *name.at == 'x'))))
			give_role(matching, span_of("x"), i);
		matching->result.guessed |= !named && others && matching->taken[i] && !is_coordinate(name);
	}
	/* Distances are summed in the order of the columns. */
	for (size_t i = others + 1; !others && i < layout->roles.count; i++)
		for (size_t j = i; j && layout->roles.at[j - 1].column > layout->roles.at[j].column; j--)
			SWAP(struct role, layout->roles.at[j - 1], layout->roles.at[j]);
	return layout->roles.count > others;
}

/* A periodic box has a number for each coordinate, with colons between them. */
static bool find_box(struct matching *matching)
{
	struct column_layout *layout = matching->layout;
	const struct row *data = matching->data;
	size_t coordinates = 0;
	for (size_t i = 0; i < layout->roles.count; i++)
		coordinates += layout->roles.at[i].kind == ROLE_NUMBER;
	for (size_t i = 0; data && i < matching->header->fields.count; i++) {
		if (matching->taken[i] || !span_is(matching->header->fields.at[i], "box"))
			continue;
		if (i >= data->fields.count || span_has(data->fields.at[i], ':') ||
		    (coordinates == 1 && !holds_text(matching, i))) {
			give_role(matching, span_of("box"), i);
			layout->roles.at[layout->roles.count - 1].kind = ROLE_NAME;
			return true;
		}
	}
	return false;
}

static bool find_named(struct matching *matching, struct span name, size_t place)
{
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
	matching->layout->roles.count = matching->layout->width = 0;
	matching->layout->open = false;
	memset(matching->taken, 0, matching->header->fields.count);
	for (size_t place = 0; roles.length; place++) {
		struct span name = span_cut(&roles, ',');
		const bool optional = name.at[name.length - 1] == '?';
		name.length -= optional;
		if (!find_named(matching, name, optional ? SIZE_MAX : place) && !optional) {
			matching->result.missing++;
			unnamed = name;
		}
	}
	if (matching->result.missing == 1 && matching->layout->roles.count >= 2 && !span_is(unnamed, "x"))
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
