#include "postgres.h"

#include <math.h>

#include "draw/caption.h"
#include "draw/diagram.h"
#include "draw/map.h"
#include "draw/picture.h"
#include "draw/svg.h"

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

static void
draw_panel(StringInfo out, const FcPanel *panel, const char *title)
{
	fc_svg_text(out, FC_INK_TEXT, (FcSpot){panel->corner.x, panel->corner.y - 8}, title);
	fc_svg_box(out, FC_INK_PANEL, panel->corner, panel->pixels, panel->pixels);
}

/* Outlines in a panel what its close-up shows, large enough to be found. */
static void
draw_window(StringInfo out, const FcPanel *panel, const FcPanel *close_up)
{
	double half = fmax(close_up->span, SMALLEST_WINDOW / panel->pixels) / 2;
	FcSpot low = {close_up->centre.x - half, close_up->centre.y - half};
	FcSpot high = {close_up->centre.x + half, close_up->centre.y + half};
	FcPen pen = fc_pen_make(out, panel, 0);

	fc_svg_begin_path(out, FC_INK_WINDOW);
	fc_pen_start(&pen, low);
	fc_pen_move(&pen, (FcSpot){high.x, low.y});
	fc_pen_move(&pen, high);
	fc_pen_move(&pen, (FcSpot){low.x, high.y});
	fc_pen_end(&pen, low);
	fc_svg_end_path(out);
}

static void
draw_maps(FcWork *work, StringInfo out, const FcScene *scene)
{
	FcView view = fc_view_fit(work, scene);
	FcPanel whole = fc_panel_whole((FcSpot){MARGIN, TOP}, LARGE);
	FcPanel close_up = fc_panel_whole((FcSpot){CLOSE_UP_LEFT, TOP}, SMALL);

	draw_panel(out, &whole, fc_caption_view(scene, &view));
	fc_map_draw(work, out, scene, &view, &whole);
	if (scene->worst == NULL)
		return;
	fc_map_draw_starts(work, out, scene, &view, &whole);
	fc_map_close_in(scene, &view, &close_up);
	draw_window(out, &whole, &close_up);
	draw_panel(out, &close_up, "Close-up: longest leash");
	fc_map_draw(work, out, scene, &view, &close_up);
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
draw_diagrams(FcWork *work, StringInfo out, const FcScene *scene, double eps)
{
	FcTracks tracks = fc_tracks_make(work, scene->worst, &scene->walk);
	FcPanel whole = fc_panel_whole((FcSpot){DIAGRAM_LEFT, TOP}, LARGE);
	FcPanel close_up = fc_panel_whole((FcSpot){CLOSE_UP_LEFT, BOTTOM - SMALL}, SMALL);

	draw_panel(out, &whole, "Free space, once round each ring");
	draw_axes(out);
	fc_diagram_draw(work, out, scene, &tracks, eps, &whole);
	fc_diagram_close_in(scene, &tracks, &close_up);
	draw_window(out, &whole, &close_up);
	draw_panel(out, &close_up, "Close-up: free space there");
	fc_diagram_draw(work, out, scene, &tracks, eps, &close_up);
}

static void
explain_no_pairing(StringInfo out)
{
	FcSpot start = {DIAGRAM_LEFT, TOP + LARGE / 2};

	fc_svg_text(out, FC_INK_HEADING, start, "The rings cannot be paired");
	fc_svg_text(out, FC_INK_TEXT, (FcSpot){start.x, start.y + 22},
				"The shapes differ in their number of parts, or of holes in a part.");
}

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
	fc_svg_text(out, FC_INK_TEXT, (FcSpot){left + SAMPLE_WIDTH + 7, LEGEND_MIDDLE + 4.5}, meaning);
}

static void
draw_legend(StringInfo out, const FcScene *scene, double eps)
{
	draw_key(out, FC_INK_A, MARGIN, "a");
	draw_key(out, FC_INK_B, MARGIN + 60, "b");
	if (scene->worst == NULL)
		return;
	draw_key(out, FC_INK_LEASH, MARGIN + 120, "longest leash");
	draw_key(out, FC_INK_FREE, DIAGRAM_LEFT, "within eps");
	if (scene->distance <= eps)
	{
		draw_key(out, FC_INK_WALK, DIAGRAM_LEFT + 115, "optimal walk");
		draw_key(out, FC_INK_TIGHTEST, DIAGRAM_LEFT + 230, "tightest spot");
	}
	else
		draw_key(out, FC_INK_BLOCKED, DIAGRAM_LEFT + 115,
				 "blocked here, for a walk that goes only up and right");
}

void
fc_picture_draw(FcWork *work, StringInfo out, const FcScene *scene, double eps)
{
	const char *verdict = fc_caption_verdict(scene, eps);

	fc_svg_begin(out, (int) WIDTH, (int) HEIGHT, verdict);
	fc_svg_text(out, FC_INK_HEADING, (FcSpot){MARGIN, 36}, verdict);
	fc_svg_text(out, FC_INK_TEXT, (FcSpot){MARGIN, 58}, fc_caption_contents(scene));
	draw_maps(work, out, scene);
	if (scene->worst != NULL)
		draw_diagrams(work, out, scene, eps);
	else
		explain_no_pairing(out);
	draw_legend(out, scene, eps);
	fc_svg_end(out);
}
