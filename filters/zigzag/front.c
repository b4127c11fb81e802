#include "filters/zigzag/front.h"

#include "formats/content/expect.h"

static Takers fronts_reading(const struct content *content)
{
	const enum format format = content->format;
	return content_is_table(content)	 ? FOR_GRAPH | FOR_RIPS | FOR_IMPORT
	       : format == FORMAT_NPY		 ? FOR_CUBE | FOR_RIPS | FOR_GRAPH | FOR_LEVEL
	       : format_in(format, MESH_FORMATS) ? FOR_LEVEL | FOR_RIPS
	       : format_in(format, ATOM_FORMATS) ? FOR_RIPS
	       : format == FORMAT_ZIGZAG	 ? FOR_STEPS
	       : format == FORMAT_STEPS		 ? FOR_STEPS | FOR_IMPORT
	       : format == FORMAT_JSON		 ? FOR_IMPORT
	       : format_in(format, FORMAT(NETPBM) | FORMAT(IMAGE) | FORMAT(FILM)) ? FOR_CUBE | FOR_LEVEL
										  : 0;
}

/* The likeliest of those that read it, where the options leave a choice. */
static Takers likeliest_front(const struct front *front)
{
	const struct content *content = &front->inputs.content;
	const struct npy_shape *shape = &content->shape;
	const bool thin =
		shape->rank == 1 || (shape->rank > 1 && shape->rank < 4 && shape->sizes[shape->rank - 1] <= 3);
	const bool network =
		request_find(front->request, "window") && !(content->has_points && request_find(front->request, "knn"));
	if (content->import && !network)
		return FOR_IMPORT;
	if (content_is_table(content) && content->has_intervals && !request_find(front->request, "knn"))
		return FOR_GRAPH;
	if (content_is_table(content) && (network || content->has_points || content->has_degrees))
		return network ? FOR_GRAPH : FOR_RIPS;
	if (content_is_table(content))
		return !content->has_edges && (content->has_fractions || request_find(front->request, "knn"))
			       ? FOR_RIPS
			       : FOR_GRAPH;
	if (content->format == FORMAT_NPY)
		return thin || request_find(front->request, "knn collapse") ? FOR_RIPS : FOR_CUBE;
	return format_in(content->format, MESH_FORMATS) ? FOR_LEVEL
	       : content->format == FORMAT_STEPS	? FOR_STEPS
							: FOR_CUBE;
}

static Takers fronts_allowed(const struct request *request)
{
	Takers fronts = FRONT_ENDS;
	for (size_t i = 0; i < request->options.count; i++) {
		const struct given *option = &request->options.at[i], *other = request->options.at;
		if (fronts &= fronts_taking(option))
			continue;
		for (Takers left = fronts_taking(option); left &= fronts_taking(other);)
			other++;
		fail_usage("--%s and --%s are for different kinds of data", other->name, option->name);
	}
	return fronts;
}

static _Noreturn void refuse_option(const struct request *request, const struct content *content)
{
	const struct given *option = request->options.at;
	for (Takers left = fronts_reading(content); left &= fronts_taking(option);)
		option++;
	fail_usage("--%s does not apply to %.1024s, which is %s", option->name, content->file,
		   format_name(content_is_table(content) ? FORMAT_TABLE : content->format));
}

static bool needs_zzpoints(const struct front *front)
{
	const struct request *request = front->request;
	bool needed = front->inputs.content.has_degrees;
	for (size_t i = 0; i < request->options.count; i++)
		needed |= (request->options.at[i].takers & (FOR_POINTS | FOR_RIPS)) == FOR_POINTS;
	return needed;
}

static bool reads_rows(const struct front *front)
{
	return content_is_table(&front->inputs.content) && !front->has_zzpoints &&
	       !request_find(front->request, "matrix");
}

void front_choose(struct front *front, const struct request *request)
{
	const struct content *content = &front->inputs.content;
	const struct given *import = request_use(request, "import");
	const Takers allowed = fronts_allowed(request);
	front->request = request;
	request_use(request, "plain levels");
	inputs_look(&front->inputs, request, allowed);
	if (!fronts_reading(content))
		refuse_format((struct place){content->file, 1}, content->format, "raw data");
	const Takers possible = allowed & fronts_reading(content);
	if (!possible)
		refuse_option(request, content);
	front->program = possible & likeliest_front(front) ? likeliest_front(front) : 1U << lowest_bit(possible);
	front->others = possible & ~front->program;
	front->import = import ? import->value : content->import;
	front->has_zzpoints = front->program == FOR_RIPS && needs_zzpoints(front);
	front->sorts_rows = reads_rows(front) && !request_is_live(request);
	if (front->program == FOR_IMPORT && !front->import)
		fail_usage("give --import the format of %.1024s", content->file);
	if (front->program & (FOR_IMPORT | FOR_STEPS) && front->inputs.files.count > 1)
		fail_usage("too many operands: a list of steps or simplices is one file");
}

bool front_lacks_scale(const struct front *front)
{
	const struct request *request = front->request;
	const struct content *content = &front->inputs.content;
	if (front->program == FOR_GRAPH && request_find(request, "matrix"))
		return !request_find(request, "at-most at-least knn");
	if (front->program == FOR_GRAPH)
		return !request_find(request, "window frames") && !content->has_intervals;
	if (front->program == FOR_LEVEL) /* several files are frames */
		return !request_find(request, "threshold between") &&
		       front->inputs.files.count > (request_find(request, "values") ? 2U : 1U);
	if (front->program == FOR_RIPS)
		return !request_find(request, "radius balls knn oscillating");
	return front->program == FOR_CUBE && !request_find(request, "threshold between") && !content->is_bitmap &&
	       content->format != FORMAT_NPY;
}

bool front_may_lack_threshold(const struct front *front)
{
	return !request_find(front->request, "threshold between") &&
	       ((front->program == FOR_CUBE && front->inputs.content.format == FORMAT_NPY) ||
		request_find(front->request, "values"));
}

bool front_streams(const struct front *front)
{
	return front->program != FOR_IMPORT || !front->sorts_rows;
}

bool front_reads_once(const struct front *front)
{
	for (size_t i = 0; i < front->inputs.files.count; i++)
		if (front->inputs.files.at[i].once)
			return true;
	return false;
}

bool front_has_pipe(const struct front *front)
{
	for (size_t i = 0; i < front->inputs.files.count; i++)
		if (input_is_piped(&front->inputs.files.at[i]))
			return true;
	return false;
}

bool front_writes_cone(const struct front *front)
{
	return front->program & (FOR_CUBE | FOR_STEPS) ||
	       (front->program == FOR_IMPORT && span_is(span_of(front->import), "gudhi"));
}

/* Collapses and regions change the bars of zero length. */
static bool keeps_every_cell(const struct front *front)
{
	return request_find(front->request, "plain all space");
}

bool front_may_collapse(const struct front *front)
{
	return front->program & (FOR_GRAPH | FOR_RIPS) &&
	       (request_find(front->request, "collapse") ||
		(!keeps_every_cell(front) && !request_find(front->request, "balls no-fill")));
}

bool front_reads_volumes(const struct front *front)
{
	const size_t axes = front->inputs.content.shape.rank;
	return front->program == FOR_LEVEL ? axes == 3 : axes == 4 || request_find(front->request, "volume");
}

bool front_uses_regions(const struct front *front)
{
	return request_find(front->request, "regions regions-table") ||
	       (front->program == FOR_CUBE && !keeps_every_cell(front) && !front_reads_volumes(front) &&
		!request_find(front->request, "wrap"));
}
