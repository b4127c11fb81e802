#include "filters/zzplot/svg.h"

#include "common/text/label.h"
#include "common/text/unicode.h"

enum { TITLE_WIDTH = 96 /* characters */, TITLE_PITCH = 18 };

/* The colours are from Okabe and Ito's palette for the colour-blind. */
static const char style[] =
	"text{font:12px "
	"sans-serif;fill:#222}.head{font-size:14px;font-weight:bold}.note{fill:#555}.small{font-size:10px}"
	".cc{color:#0072b2}.co{color:#e69f00}.oc{color:#009e73}.oo{color:#cc79a7}"
	".life,.closed,.open,.cycle,.curve{stroke:currentColor}.closed,.arrow,.vertex{fill:currentColor}.open{fill:#"
	"fff}"
	".cycle,.curve{fill:none;stroke-width:2;stroke-linejoin:round;stroke-linecap:round}.curve{stroke-width:1.4}"
	".cells{fill:currentColor;fill-opacity:.2;stroke:currentColor;stroke-width:.7}"
	".frame{fill:none;stroke:#999}.grid{fill:none;stroke:#e6e6e6}.guide{stroke:#777;stroke-dasharray:4 3}"
	".moment{stroke:#222}.cloud{stroke:#a6a6a6;stroke-linecap:round}.wire{fill:none;stroke:#888;stroke-opacity:.3}"
	".name{font-size:10px;paint-order:stroke;stroke:#fff;stroke-width:2.5}";

/* Up to the last blank that fits, if there is one. */
static struct span take_title_line(struct span *rest)
{
	const char *start = rest->at, *end = rest->at + rest->length, *cut = NULL;
	for (uint32_t count = 0, code = 0; rest->length && count < TITLE_WIDTH; count++) {
		const size_t length = utf8_character(*rest, &code);
		cut = *rest->at == ' ' ? rest->at + 1 : cut;
		span_skip(rest, MAX(length, 1));
	}
	if (rest->length && cut)
		*rest = span_between(cut, end);
	return span_between(start, rest->at);
}

/* Above the picture, which moves down. Returns by how much. */
static double put_title(Text *text, struct span title)
{
	double y = 8;
	while (title.length) {
		put_format(text, "<text class=\"head\" x=\"%d\" y=\"%.0f\">", MARGIN, y += TITLE_PITCH);
		put_xml_text(text, take_title_line(&title));
		put_string(text, "</text>\n");
	}
	put_format(text, "<g transform=\"translate(0 %.0f)\">\n", y);
	return y;
}

void svg_finish(double width, double height, const char *label, const char *title)
{
	Text body = output, heading = {0};
	output = (Text){0};
	if (title)
		height += put_title(&heading, span_of(title));
	SVG("<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%.0f\" "
	    "height=\"%.0f\" viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"%s\">\n<style>%s</style>\n"
	    "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
	    width, height, width, height, label, style);
	put_span(&output, text_span(&heading));
	output_take(&body);
	free(body.at);
	free(heading.at);
	SVG("%s</svg>\n", title ? "</g>\n" : "");
}

void svg_text(double x, double y, const char *class_name, const char *anchor, const char *text)
{
	SVG("<text class=\"%s\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", class_name, x, y, anchor, text);
}

static void put_end(double x, double y, double radius, bool open)
{
	SVG("<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>", open ? "open" : "closed", x, y, radius);
}

static void put_life(unsigned type, bool endless, double x0, double x1, double y, double radius)
{
	const struct bar bar = {.type = (uint8_t)type};
	SVG("<line class=\"life\" x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke-width=\"%.1f\"/>", x0, y, x1,
	    y, MAX(radius * 0.7, 1.3));
	put_end(x0, y, radius, bar_born_open(&bar));
	if (endless)
		SVG("<path class=\"arrow\" d=\"M%.1f %.1fl8 %.1fl-8 %.1fz\"/>", x1 - 2, y - radius - 1, radius + 1,
		    radius + 1);
	else
		put_end(x1, y, radius, bar_dies_open(&bar));
}

void svg_describe(const struct results *results, const struct result *bar)
{
	SVG("bar %llu: dimension %d, %s, from ", (unsigned long long)bar->name, bar->dim, bar_type_name(bar->type));
	put_span(&output, result_time(results, bar->birth));
	put_string(&output, " to ");
	put_span(&output, result_time(results, bar->death));
}

void svg_bar(const struct results *results, const struct result *bar, double x0, double x1, double y, double radius)
{
	SVG("<g class=\"bar %s\"><title>", bar_type_name(bar->type));
	svg_describe(results, bar);
	SVG("</title>");
	put_life(bar->type, bar->death == NEVER, x0, x1, y, radius);
	SVG("</g>\n");
}

/* A disc whose left half stands for the birth and right half for the death, filled if closed. */
void svg_define_symbols(void)
{
	SVG("<defs>");
	for (unsigned type = 0; type < BAR_TYPES; type++) {
		SVG("<g id=\"%s\" class=\"%s\">", bar_type_name(type), bar_type_name(type));
		put_end(0, 0, 3.6, type != BAR_CC);
		if (type == BAR_CO || type == BAR_OC)
			SVG("<path class=\"arrow\" d=\"M0 -3.6a3.6 3.6 0 0 %d 0 7.2z\"/>", type == BAR_OC);
		SVG("</g>");
	}
	SVG("</defs>\n");
}

void svg_symbol(double x, double y, unsigned type)
{
	SVG("<use xlink:href=\"#%s\" x=\"%.1f\" y=\"%.1f\"/>", bar_type_name(type), x, y);
}

double svg_legend(double y, bool symbols)
{
	static const char *const meanings[] = {"cc: closed, closed", "co: closed, open", "oc: open, closed",
					       "oo: open, open", "never dies"};
	for (unsigned type = 0; type <= BAR_TYPES; type++) {
		const double x = MARGIN + 4 + 174.0 * type;
		SVG("<g class=\"legend %s\">", bar_type_name(type % BAR_TYPES));
		if (!symbols)
			put_life(type % BAR_TYPES, type == BAR_TYPES, x, x + 26, y, 3.5);
		else if (type < BAR_TYPES)
			svg_symbol(x + 26, y, type);
		else
			SVG("<line class=\"guide\" x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"/>", x, y, x + 30, y);
		svg_text(x + 38, y + 4, "key", "start", meanings[type]);
		SVG("</g>\n");
	}
	return y + 16;
}
