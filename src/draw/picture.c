/* Lays out the page: where the captions, the four panels and the legend go. */
#include "draw/picture.h"

#include <float.h>
#include <math.h>

#include "draw/diagram.h"
#include "draw/map.h"
#include "draw/svg.h"

/* ---- Captions ---- */

/* The picture's words and figures, as SVG text in ASCII, so that any server encoding holds it. */

#define FIGURE_DIGITS 6
#define SEPARATOR " &#160;&#183;&#160; "

static const char *
unit(const FcScene *scene)
{
	return scene->shapes->a.is_geography ? " m" : "";
}

/* The fewest digits at which two different numbers do not look equal. */
static int
digits_to_tell_apart(double x, double y)
{
	int digits = FIGURE_DIGITS;

	while (x != y && digits < DBL_DECIMAL_DIG &&
		   strcmp(psprintf("%.*g", digits, x), psprintf("%.*g", digits, y)) == 0)
		digits++;
	return digits;
}

static char *
caption_verdict(const FcScene *scene)
{
	double distance = scene->is_infinite ? INFINITY : scene->distance;
	bool within = distance <= scene->eps;
	int digits = digits_to_tell_apart(distance, scene->eps);

	return psprintf("%s: distance %.*g%s %s eps %.*g%s", within ? "Match" : "No match", digits,
					distance, scene->is_infinite ? "" : unit(scene), within ? "&#8804;" : "&gt;",
					digits, scene->eps, unit(scene));
}

/* Adds "3 parts" or the like to a list that begins at an offset of the text, unless it is 0. */
static void
append_count(StringInfo text, int list, int count, const char *one, const char *many)
{
	if (count > 0)
		appendStringInfo(text, "%s%d %s", text->len > list ? ", " : "", count,
						 count == 1 ? one : many);
}

/* Counts the rings of shape a or b: all, or those that are left over at the cost of their width. */
static void
append_curves(StringInfo text, const FcScene *scene, bool of_b, bool only_left_over)
{
	int list = text->len;
	int parts = 0;
	int holes = 0;
	int vertices = 0;

	for (const FcCurvePair *pair = scene->pairs; pair < scene->pairs + scene->pair_count; pair++)
	{
		const FcCurve *curve = of_b ? pair->curve_b : pair->curve_a;

		if (curve == NULL || (only_left_over && (!fc_is_left_over(pair) || isnan(pair->distance))))
			continue;
		if (curve == (of_b ? pair->part_b : pair->part_a)->curves)
			parts++;
		else
			holes++;
		vertices += curve->count;
	}
	if (fc_scene_has_lines(scene))
		append_count(text, list, parts, "line", "lines");
	else
		append_count(text, list, parts, "part", "parts");
	append_count(text, list, holes, "hole", "holes");

	/* Geography's long edges have been split, so its count would not be the user's. */
	if (!only_left_over && !scene->shapes->a.is_geography)
		append_count(text, list, vertices, "vertex", "vertices");
	if (text->len == list)
		appendStringInfoString(text, "nothing");
}

static char *
curve_name(const FcCurvePair *pair, bool of_b)
{
	const FcCurve *curve = of_b ? pair->curve_b : pair->curve_a;
	int32 part = (of_b ? pair->part_b : pair->part_a)->number;

	if (curve->is_open)
		return psprintf("line %d of %s", part, of_b ? "b" : "a");
	return psprintf("part %d ring %d of %s", part, curve->number, of_b ? "b" : "a");
}

/* What each shape is made of, and which curves are the worst pair. */
static char *
caption_contents(const FcScene *scene)
{
	StringInfoData text;

	initStringInfo(&text);
	appendStringInfoString(&text, "a: ");
	append_curves(&text, scene, false, false);
	appendStringInfoString(&text, SEPARATOR "b: ");
	append_curves(&text, scene, true, false);
	if (scene->walk != NULL && scene->pair_count > 1)
		appendStringInfo(&text, SEPARATOR "worst pair: %s, %s", curve_name(scene->worst, false),
						 curve_name(scene->worst, true));
	if (scene->walk != NULL && scene->worst->reversed)
		appendStringInfoString(&text, SEPARATOR "b is walked backwards");
	return text.data;
}

/* What each shape has left over, and which of those curves is the widest. There must be one. */
static char *
caption_left_over(const FcScene *scene)
{
	const FcCurvePair *widest = scene->widest;
	bool are_lines = fc_scene_has_lines(scene);
	StringInfoData text;

	initStringInfo(&text);
	appendStringInfoString(&text, "Left over in a: ");
	append_curves(&text, scene, false, true);
	appendStringInfoString(&text, SEPARATOR "in b: ");
	append_curves(&text, scene, true, true);
	appendStringInfo(&text, SEPARATOR "%s: %s, %.*g%s %s", are_lines ? "longest" : "widest",
					 curve_name(widest, widest->curve_a == NULL), FIGURE_DIGITS, widest->distance,
					 unit(scene), are_lines ? "long" : "wide");
	if (!scene->is_infinite && fc_scene_hinges_on_left_over(scene))
		appendStringInfoString(&text, ", which sets the distance");
	return text.data;
}

/* What the distance is where slivers are forgiven. */
static char *
caption_forgiven(const FcScene *scene)
{
	return psprintf("The distance is then %.*g%s.",
					digits_to_tell_apart(scene->distance, scene->eps), scene->distance,
					unit(scene));
}

/* The title of the free space, with the distance of its curves where the heading has another. */
static char *
caption_diagram(const FcScene *scene)
{
	if (!fc_scene_hinges_on_left_over(scene))
		return pstrdup(fc_scene_has_lines(scene) ? "Free space, from end to end of each line"
												 : "Free space, once round each ring");
	return psprintf("Free space of the worst pair, which is %.*g%s apart",
					digits_to_tell_apart(scene->worst->distance, scene->eps),
					scene->worst->distance, unit(scene));
}

/* A length to so many digits, or in whole units where that saves a map's size an exponent. */
static char *
rounded(double length, int digits)
{
	if (length >= 999 && length < 1e9)
		return psprintf("%.0f", length);
	return psprintf("%.*g", digits, length);
}

/* How the shapes were laid flat, and their scale. */
static char *
caption_view(const FcScene *scene, const FcView *view)
{
	double height = fc_view_height(view);

	if (view->projection == FC_PROJECTION_GRAPH)
		return psprintf("Values in stored order, %s from bottom to top", rounded(height, 3));
	if (view->projection == FC_PROJECTION_AXES && view->dimensions > 2)
		return psprintf("Coordinates %d and %d of %d, %s across", view->axes[0] + 1,
						view->axes[1] + 1, view->dimensions, rounded(height, 3));
	if (scene->shapes->a.is_geography && height >= 1000)
		return psprintf("Shapes, %.*f km across", height < 1e5 ? 1 : 0, height / 1000);
	return psprintf("Shapes, %s%s across", rounded(height, 4), unit(scene));
}

/* ---- The page ---- */

/* The layout, in pixels. */
#define MARGIN 24.0
#define LARGE 360.0
#define SMALL 164.0
#define TOP 100.0
#define BOTTOM (TOP + LARGE)
#define DIAGRAM_LEFT (MARGIN + LARGE + 40)
#define CLOSE_UP_LEFT (DIAGRAM_LEFT + LARGE + MARGIN)
#define LEGEND_MIDDLE (BOTTOM + 48)
#define WIDTH (CLOSE_UP_LEFT + SMALL + MARGIN)
#define HEIGHT (LEGEND_MIDDLE + MARGIN)
#define AXIS_OFFSET 8.0
#define SMALLEST_WINDOW 28.0
#define SAMPLE_WIDTH 20.0
#define LINE 20.0

/* Draws an empty panel under its title. */
static FcPanel
open_panel(StringInfo out, FcSpot corner, double pixels, const char *title)
{
	fc_svg_text(out, FC_INK_TEXT, (FcSpot){corner.x, corner.y - 8}, title);
	fc_svg_box(out, FC_INK_PANEL, corner, pixels, pixels);
	return fc_panel_whole(out, corner, pixels);
}

/* Outlines in a panel what its close-up shows, large enough to be found. */
static void
draw_window(const FcPanel *panel, const FcPanel *close_up)
{
	double half = fmax(close_up->span, SMALLEST_WINDOW / panel->pixels) / 2;
	FcSpot low = {close_up->centre.x - half, close_up->centre.y - half};
	FcSpot high = {close_up->centre.x + half, close_up->centre.y + half};
	FcPen pen = fc_pen_make(panel, 0);

	fc_svg_begin_path(panel->out, FC_INK_WINDOW);
	fc_pen_start(&pen, low);
	fc_pen_move(&pen, (FcSpot){high.x, low.y});
	fc_pen_move(&pen, high);
	fc_pen_move(&pen, (FcSpot){low.x, high.y});
	fc_pen_end(&pen, low);
	fc_svg_end_path(panel->out);
}

static void
draw_maps(StringInfo out, const FcScene *scene)
{
	FcView view = fc_view_fit(scene);
	FcPanel whole = open_panel(out, (FcSpot){MARGIN, TOP}, LARGE, caption_view(scene, &view));
	const char *left_over =
		fc_scene_has_lines(scene) ? "Close-up: longest left over" : "Close-up: widest left over";
	FcPanel close_up =
		open_panel(out, (FcSpot){CLOSE_UP_LEFT, TOP}, SMALL,
				   fc_scene_hinges_on_left_over(scene) ? left_over : "Close-up: longest leash");

	fc_map_draw(scene, &view, &whole, &close_up);
	draw_window(&whole, &close_up);
}

static void
draw_axis(StringInfo out, FcInk ink, FcSpot from, FcSpot to)
{
	fc_svg_line(out, ink, from, to);
	fc_svg_arrowhead(out, ink, to, (FcSpot){2 * to.x - from.x, 2 * to.y - from.y});
}

static void
draw_axes(StringInfo out)
{
	double x = DIAGRAM_LEFT - AXIS_OFFSET;
	double y = BOTTOM + AXIS_OFFSET;

	draw_axis(out, FC_INK_A, (FcSpot){DIAGRAM_LEFT, y}, (FcSpot){DIAGRAM_LEFT + LARGE, y});
	draw_axis(out, FC_INK_B, (FcSpot){x, BOTTOM}, (FcSpot){x, TOP});
	fc_svg_text(out, FC_INK_TEXT, (FcSpot){DIAGRAM_LEFT + LARGE / 2 - 4, y + 16}, "a");
	fc_svg_text(out, FC_INK_TEXT, (FcSpot){x - 14, TOP + LARGE / 2 + 4}, "b");
}

static void
draw_diagrams(StringInfo out, const FcScene *scene)
{
	FcPanel whole = open_panel(out, (FcSpot){DIAGRAM_LEFT, TOP}, LARGE, caption_diagram(scene));

	draw_axes(out);

	FcPanel close_up =
		open_panel(out, (FcSpot){CLOSE_UP_LEFT, BOTTOM - SMALL}, SMALL,
				   fc_scene_hinges_on_left_over(scene) ? "Close-up: tightest spot"
													   : "Close-up: free space there");

	fc_diagram_draw(scene, &whole, &close_up);
	draw_window(&whole, &close_up);
}

/* Stands in the place of the diagram. */
static void
explain_infinity(StringInfo out, const FcScene *scene)
{
	const char *for_rings[] = {"The rings cannot be paired",
							   "The shapes differ in their number of parts, or of holes in a part.",
							   "The marked rings are left over, with no partner.",
							   NULL,
							   "With the option slivers =&gt; false, such a ring costs only its",
							   "width, which is twice its area over its perimeter.",
							   caption_forgiven(scene)};
	const char *for_lines[lengthof(for_rings)] = {
		"The lines cannot be paired",
		"The shapes differ in their number of lines.",
		"The marked lines are left over, with no partner.",
		NULL,
		"ST_LineMerge joins lines that meet end to end.",
		"frechet_diff_svg compares shapes however they are cut."};
	const char **rows = fc_scene_has_lines(scene) ? for_lines : for_rings;
	FcSpot start = {DIAGRAM_LEFT, TOP + LARGE / 2 - 3 * LINE};

	fc_svg_text(out, FC_INK_HEADING, start, rows[0]);
	for (size_t i = 1; i < lengthof(for_rings); i++)
		if (rows[i] != NULL)
			fc_svg_text(out, FC_INK_TEXT, (FcSpot){start.x, start.y + 4 + LINE * (double) i},
						rows[i]);
}

/* One entry of the legend: a sample of the ink, and what it means. */
static void
draw_key(StringInfo out, FcInk ink, double left, const char *meaning)
{
	if (ink == FC_INK_FREE)
		fc_svg_box(out, ink, (FcSpot){left, LEGEND_MIDDLE - 6}, SAMPLE_WIDTH, 12);
	else if (ink == FC_INK_TIGHTEST || ink == FC_INK_BLOCKED)
		fc_svg_circle(out, ink, (FcSpot){left + SAMPLE_WIDTH - 7, LEGEND_MIDDLE}, 6);
	else
		fc_svg_line(out, ink, (FcSpot){left, LEGEND_MIDDLE},
					(FcSpot){left + SAMPLE_WIDTH, LEGEND_MIDDLE});
	fc_svg_text(out, FC_INK_TEXT, (FcSpot){left + SAMPLE_WIDTH + 9, LEGEND_MIDDLE + 4.5}, meaning);
}

static void
draw_legend(StringInfo out, const FcScene *scene)
{
	draw_key(out, FC_INK_A, MARGIN, "a");
	draw_key(out, FC_INK_B, MARGIN + 60, "b");
	if (scene->widest != NULL)
		draw_key(out, FC_INK_LEFT_OVER, MARGIN + (scene->walk != NULL ? 250 : 125), "left over");
	if (scene->walk == NULL)
		return;
	draw_key(out, FC_INK_LEASH, MARGIN + 120, "longest leash");
	draw_key(out, FC_INK_FREE, DIAGRAM_LEFT, "within eps");
	if (scene->worst->distance <= scene->eps)
	{
		draw_key(out, FC_INK_WALK, DIAGRAM_LEFT + 115, "optimal walk");
		draw_key(out, FC_INK_TIGHTEST, DIAGRAM_LEFT + 230, "tightest spot");
	}
	else
		draw_key(out, FC_INK_BLOCKED, DIAGRAM_LEFT + 115,
				 "blocked here, for a walk that goes only up and right");
}

/* The lines above the panels. They move up to make room for the one on rings that are left over. */
static void
draw_captions(StringInfo out, const FcScene *scene, const char *verdict)
{
	double y = scene->widest != NULL ? 28 : 36;

	fc_svg_text(out, FC_INK_HEADING, (FcSpot){MARGIN, y}, verdict);
	fc_svg_text(out, FC_INK_TEXT, (FcSpot){MARGIN, y + 22}, caption_contents(scene));
	if (scene->widest != NULL)
		fc_svg_text(out, FC_INK_TEXT, (FcSpot){MARGIN, y + 40}, caption_left_over(scene));
}

void
fc_picture_draw(StringInfo out, const FcScene *scene)
{
	const char *verdict = caption_verdict(scene);

	fc_svg_begin(out, (int) WIDTH, (int) HEIGHT, verdict);
	draw_captions(out, scene, verdict);
	draw_maps(out, scene);
	if (scene->is_infinite)
		explain_infinity(out, scene);
	else
		draw_diagrams(out, scene);
	draw_legend(out, scene);
	fc_svg_end(out);
}
