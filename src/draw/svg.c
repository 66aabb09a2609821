/* Writes SVG elements, each in an ink that has a colour for light pages and one for dark. */
#include "draw/svg.h"

#include <math.h>

/* ---- The pen ---- */

#define FINEST_GRAIN 0.5

/* Past this level a wider grain would bend the lines, so strokes are left out instead. */
#define LAST_GRAIN_LEVEL 3

/* Lines are cut this many pixels outside the panel, so that one along its border stays whole. */
#define OVERHANG 0.01

/* Path data is rounded to tenths of a pixel. */
#define STEPS_PER_PIXEL 10.0

FcPanel
fc_panel_whole(StringInfo out, FcSpot corner, double pixels)
{
	return (FcPanel){
		.out = out, .corner = corner, .pixels = pixels, .centre = {0.5, 0.5}, .span = 1};
}

FcSpot
fc_panel_locate(const FcPanel *panel, FcSpot spot)
{
	return (FcSpot){
		panel->corner.x + panel->pixels * (0.5 + (spot.x - panel->centre.x) / panel->span),
		panel->corner.y + panel->pixels * (0.5 - (spot.y - panel->centre.y) / panel->span)};
}

int
fc_panel_byte_limit(const FcPanel *panel)
{
	return (int) (panel->pixels * panel->pixels / 2);
}

FcPen
fc_pen_make(const FcPanel *panel, int coarseness)
{
	int grain_level = Min(coarseness, LAST_GRAIN_LEVEL);

	return (FcPen){.panel = *panel,
				   .grain = ldexp(FINEST_GRAIN, grain_level),
				   .stride = (int64) 1 << (coarseness - grain_level)};
}

/* Narrows [*enter, *leave] to the t at which from + t * change is in the panel, on one axis. */
static bool
clip_axis(double from, double change, double pixels, double *enter, double *leave)
{
	double to_low = -OVERHANG - from;
	double to_high = pixels + OVERHANG - from;

	if (change == 0)
		return to_low <= 0 && to_high >= 0;
	*enter = fmax(*enter, fmin(to_low / change, to_high / change));
	*leave = fmin(*leave, fmax(to_low / change, to_high / change));
	return *enter <= *leave;
}

/* Goes on from the last stroke if this one starts where that ended. */
static void
write_stroke(FcPen *pen, FcSpot from, FcSpot to)
{
	long start[2] = {lround(from.x * STEPS_PER_PIXEL), lround(from.y * STEPS_PER_PIXEL)};
	long end[2] = {lround(to.x * STEPS_PER_PIXEL), lround(to.y * STEPS_PER_PIXEL)};

	if (pen->down && start[0] == pen->written[0] && start[1] == pen->written[1])
		appendStringInfoChar(pen->panel.out, ' ');
	else
		appendStringInfo(pen->panel.out, "M%g,%gl", (double) start[0] / STEPS_PER_PIXEL,
						 (double) start[1] / STEPS_PER_PIXEL);
	appendStringInfo(pen->panel.out, "%g,%g", (double) (end[0] - start[0]) / STEPS_PER_PIXEL,
					 (double) (end[1] - start[1]) / STEPS_PER_PIXEL);
	pen->written[0] = end[0];
	pen->written[1] = end[1];
	pen->down = true;
}

/* Moves the pen, and writes the part of the stroke that is in the panel. */
static void
stroke_to(FcPen *pen, FcSpot to)
{
	const FcPanel *panel = &pen->panel;
	FcSpot from = pen->at;
	FcSpot change = {to.x - from.x, to.y - from.y};
	double enter = 0;
	double leave = 1;

	pen->at = to;
	if (clip_axis(from.x - panel->corner.x, change.x, panel->pixels, &enter, &leave) &&
		clip_axis(from.y - panel->corner.y, change.y, panel->pixels, &enter, &leave) &&
		pen->strokes++ % pen->stride == 0)
		write_stroke(pen, (FcSpot){from.x + enter * change.x, from.y + enter * change.y},
					 (FcSpot){to.x - (1 - leave) * change.x, to.y - (1 - leave) * change.y});
}

void
fc_pen_start(FcPen *pen, FcSpot spot)
{
	pen->at = fc_panel_locate(&pen->panel, spot);
	pen->down = false;
}

void
fc_pen_move(FcPen *pen, FcSpot spot)
{
	FcSpot to = fc_panel_locate(&pen->panel, spot);

	if (fabs(to.x - pen->at.x) >= pen->grain || fabs(to.y - pen->at.y) >= pen->grain)
		stroke_to(pen, to);
}

void
fc_pen_end(FcPen *pen, FcSpot spot)
{
	stroke_to(pen, fc_panel_locate(&pen->panel, spot));
}

/* ---- Elements ---- */

#define ARROWHEAD_PIXELS 5.0

typedef struct Ink
{
	const char *name;
	const char *property; /* that takes the colour */
	const char *light;
	const char *dark;
	const char *attributes;
} Ink;

/*
 * The blue and the orange stay apart under every common colour blindness, and nothing is told by
 * hue alone. Light colours are attributes, for programs that read no style sheet.
 */
static const Ink inks[] = {
	[FC_INK_PAGE] = {"page", "fill", "#ffffff", "#0f141a", ""},
	[FC_INK_PANEL] = {"panel", "fill", "#f1f3f6", "#1b222b", ""},
	[FC_INK_HEADING] = {"heading", "fill", "#1c232b", "#eef2f6",
						" font-size='18' font-weight='bold'"},
	[FC_INK_TEXT] = {"text", "fill", "#4b5663", "#aab5c1", ""},
	[FC_INK_WINDOW] = {"window", "stroke", "#6b7684", "#97a3b0", " stroke-dasharray='2 3'"},
	[FC_INK_A] = {"a", "stroke", "#5fa8e6", "#2f7fc9", " stroke-width='4'"},
	[FC_INK_B] = {"b", "stroke", "#b84a00", "#ffc14d", " stroke-width='1.4'"},
	[FC_INK_REST_OF_A] = {"rest-of-a", "stroke", "#b3d3ee", "#2b4f70", " stroke-width='2'"},
	[FC_INK_REST_OF_B] = {"rest-of-b", "stroke", "#d39468", "#a8843f", " stroke-width='0.8'"},
	[FC_INK_LEFT_OVER] = {"left-over", "stroke", "#e59ad8", "#a8489a", " stroke-width='10'"},
	[FC_INK_LEASH] = {"leash", "stroke", "#1c232b", "#ffffff", " stroke-width='2'"},
	[FC_INK_FREE] = {"free", "fill", "#8fd3bf", "#23806a", " fill-rule='evenodd'"},
	[FC_INK_THIN_FREE] = {"thin-free", "stroke", "#8fd3bf", "#23806a", " stroke-width='4'"},
	[FC_INK_WALK] = {"walk", "stroke", "#1c232b", "#ffffff", " stroke-width='1.3'"},
	[FC_INK_TIGHTEST] = {"tightest", "stroke", "#1c232b", "#ffffff", " stroke-width='1.3'"},
	[FC_INK_BLOCKED] = {"blocked", "stroke", "#c2262e", "#ff8078", " stroke-width='3'"},
	[FC_INK_SAME_A] = {"same-a", "stroke", "#c9cfd7", "#3c4652", " stroke-width='3'"},
	[FC_INK_SAME_B] = {"same-b", "stroke", "#6b7684", "#97a3b0", " stroke-width='0.7'"},
	[FC_INK_CHANGED_B] = {"changed-b", "stroke", "#b84a00", "#ffc14d", " stroke-width='2'"},
	[FC_INK_ONLY_A] = {"only-a", "stroke", "#1f66ad", "#7dbbf2",
					   " stroke-width='3.5' stroke-dasharray='0.1 6'"},
	[FC_INK_ONLY_B] = {"only-b", "stroke", "#b84a00", "#ffc14d",
					   " stroke-width='1.4' stroke-dasharray='4 4'"},
};

static void
open_element(StringInfo out, const char *element, FcInk ink)
{
	appendStringInfo(out, "<%s class='fc-%s' %s='%s'%s", element, inks[ink].name,
					 inks[ink].property, inks[ink].light, inks[ink].attributes);
}

void
fc_svg_begin(StringInfo out, int width, int height, const char *title)
{
	appendStringInfo(out,
					 "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' "
					 "viewBox='0 0 %d %d' role='img' fill='none' stroke-linecap='round' "
					 "stroke-linejoin='round' font-family='Helvetica, Arial, sans-serif' "
					 "font-size='13'>\n<title>%s</title>\n",
					 width, height, width, height, title);
	appendStringInfoString(out, "<style>@media (prefers-color-scheme: dark) {");
	for (size_t i = 0; i < lengthof(inks); i++)
		appendStringInfo(out, ".fc-%s{%s:%s}", inks[i].name, inks[i].property, inks[i].dark);
	appendStringInfoString(out, "}</style>\n");
	fc_svg_box(out, FC_INK_PAGE, (FcSpot){0, 0}, width, height);
}

void
fc_svg_end(StringInfo out)
{
	appendStringInfoString(out, "</svg>");
}

void
fc_svg_text(StringInfo out, FcInk ink, FcSpot start, const char *text)
{
	open_element(out, "text", ink);
	appendStringInfo(out, " x='%.1f' y='%.1f'>%s</text>\n", start.x, start.y, text);
}

void
fc_svg_box(StringInfo out, FcInk ink, FcSpot corner, double width, double height)
{
	open_element(out, "rect", ink);
	appendStringInfo(out, " x='%.1f' y='%.1f' width='%.1f' height='%.1f'/>\n", corner.x, corner.y,
					 width, height);
}

void
fc_svg_circle(StringInfo out, FcInk ink, FcSpot centre, double radius)
{
	open_element(out, "circle", ink);
	appendStringInfo(out, " cx='%.1f' cy='%.1f' r='%.1f'/>\n", centre.x, centre.y, radius);
}

void
fc_svg_line(StringInfo out, FcInk ink, FcSpot from, FcSpot to)
{
	open_element(out, "line", ink);
	appendStringInfo(out, " x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f'/>\n", from.x, from.y, to.x,
					 to.y);
}

void
fc_svg_arrowhead(StringInfo out, FcInk ink, FcSpot at, FcSpot towards)
{
	FcSpot way = {towards.x - at.x, towards.y - at.y};
	double scale = ARROWHEAD_PIXELS / sqrt(way.x * way.x + way.y * way.y);
	double x = way.x * scale;
	double y = way.y * scale;

	open_element(out, "polyline", ink);
	appendStringInfo(out, " points='%.1f,%.1f %.1f,%.1f %.1f,%.1f'/>\n", at.x - x - y, at.y - y + x,
					 at.x, at.y, at.x - x + y, at.y - y - x);
}

void
fc_svg_begin_path(StringInfo out, FcInk ink)
{
	open_element(out, "path", ink);
	appendStringInfoString(out, " d='");
}

void
fc_svg_end_path(StringInfo out)
{
	appendStringInfoString(out, "'/>\n");
}

void
fc_svg_layer(const FcPanel *panel, FcInk ink, FcTrace trace, const void *subject)
{
	StringInfo out = panel->out;
	int start = out->len;
	bool fits = false;

	for (int coarseness = 0; !fits; coarseness++)
	{
		FcPen pen = fc_pen_make(panel, coarseness);

		fc_svg_begin_path(out, ink);

		int limit = out->len + fc_panel_byte_limit(panel);

		trace(subject, &pen, limit);
		fits = out->len <= limit;
		fc_svg_end_path(out);
		if (!fits || pen.strokes == 0)
			fc_svg_erase(out, start);
	}
}

void
fc_svg_erase(StringInfo out, int length)
{
	out->len = length;
	out->data[length] = '\0';
}
