#include "postgres.h"

#include <math.h>

#include "draw/contour.h"
#include "draw/diagram.h"
#include "draw/svg.h"

#define PIXELS_PER_NODE 2
#define MARK_RADIUS 9
#define CLOSE_UP_LEASHES 6
#define NARROWEST_CLOSE_UP 1e-9
#define WIDEST_CLOSE_UP 0.25

/* A stroke for each run of thin nodes in a row. */
static void
trace_thin_space(FcWork *work, FcPen *pen, const FcField *field)
{
	for (int row = 0; row < field->size; row++)
		for (int column = 0; column < field->size; column++)
		{
			int first = column;

			while (column < field->size && fc_field_is_thin(work, field, (FcNode){column, row}))
				column++;
			if (column == first)
				continue;
			fc_pen_start(pen, fc_field_spot(field, first, row));
			fc_pen_end(pen, fc_field_spot(field, column - 1, row));
		}
}

/* Draws on the finest grid that the panel's byte limit allows. */
static void
draw_free_space(FcWork *work, StringInfo out, const FcTracks *tracks, double eps,
				const FcPanel *panel)
{
	int start = out->len;
	int intervals = (int) panel->pixels / PIXELS_PER_NODE;

	do
	{
		FcMark mark = fc_work_mark(work);
		FcField field = fc_field_sample(work, tracks, eps, panel, intervals + 1);
		FcPen pen = fc_pen_make(out, panel, 0);

		fc_svg_erase(out, start);
		fc_svg_begin_path(out, FC_INK_FREE);
		fc_contour_trace(work, &pen, &field);
		fc_svg_end_path(out);
		fc_svg_begin_path(out, FC_INK_THIN_FREE);
		trace_thin_space(work, &pen, &field);
		fc_svg_end_path(out);
		fc_work_release(work, mark);
		intervals = intervals * 2 / 3;
	} while (out->len - start > fc_panel_byte_limit(panel));
}

static FcSpot
locate_step(const FcTracks *tracks, int32_t step, int lap)
{
	return (FcSpot){lap + tracks->a.laps[step], lap + tracks->b.laps[step]};
}

/*
 * The walk only rises, so the pen's grain bounds its bytes. A close-up may look past the diagram's
 * corner, into the lap before or after.
 */
static void
draw_walk(FcWork *work, StringInfo out, const FcTracks *tracks, const FcPanel *panel)
{
	FcPen pen = fc_pen_make(out, panel, 1);
	int32_t last = tracks->a.step_count - 1;
	int first_lap = panel->centre.x < panel->span / 2 ? -1 : 0;
	int last_lap = panel->centre.x > 1 - panel->span / 2 ? 1 : 0;

	fc_svg_begin_path(out, FC_INK_WALK);
	fc_pen_start(&pen, locate_step(tracks, 0, first_lap));
	for (int lap = first_lap; lap <= last_lap; lap++)
		for (int32_t step = 0; step < last; step++)
		{
			fc_work_spend(work, 2);
			fc_pen_move(&pen, locate_step(tracks, step, lap));
		}
	fc_pen_end(&pen, locate_step(tracks, last, last_lap));
	fc_svg_end_path(out);
}

void
fc_diagram_draw(FcWork *work, StringInfo out, const FcScene *scene, const FcTracks *tracks,
				double eps, const FcPanel *panel)
{
	bool passable = scene->distance <= eps;

	draw_free_space(work, out, tracks, eps, panel);
	if (passable)
		draw_walk(work, out, tracks, panel);
	fc_svg_circle(out, passable ? FC_INK_TIGHTEST : FC_INK_BLOCKED,
				  fc_panel_locate(panel, locate_step(tracks, scene->walk.longest, 0)), MARK_RADIUS);
}

void
fc_diagram_close_in(const FcScene *scene, const FcTracks *tracks, FcPanel *panel)
{
	double stretch = CLOSE_UP_LEASHES * scene->distance;
	double length = fmax(tracks->a.length, tracks->b.length);

	panel->centre = locate_step(tracks, scene->walk.longest, 0);
	panel->span = WIDEST_CLOSE_UP;
	if (stretch > 0 && stretch < WIDEST_CLOSE_UP * length)
		panel->span = fmax(stretch / length, NARROWEST_CLOSE_UP);
}
