#include "postgres.h"

#include <math.h>

#include "draw/map.h"
#include "draw/svg.h"

#define CLOSE_UP_LEASHES 4
#define FEWEST_CLOSE_UP_LEASHES 1.5
#define WIDE_CLOSE_UP 0.25
#define NARROWEST_CLOSE_UP 1e-9
#define CLOSE_UP_WITHOUT_LEASH 0.125
#define LEASH_END_RADIUS 1.6

typedef struct Map
{
	FcWork *work;
	StringInfo out;
	const FcScene *scene;
	const FcView *view;
	const FcPanel *panel;
} Map;

/* Returns false as soon as the output is longer than the limit. */
static bool
trace_ring(const Map *map, FcPen *pen, const FcRing *ring, int limit)
{
	fc_pen_start(pen, fc_view_locate(map->view, ring, (FcPlace){0, 0}));
	for (int32_t edge = 1; edge < ring->count && map->out->len <= limit; edge++)
	{
		fc_work_spend(map->work, ring->dimensions);
		fc_pen_move(pen, fc_view_locate(map->view, ring, (FcPlace){edge, 0}));
	}
	fc_work_spend(map->work, ring->dimensions);
	fc_pen_end(pen, fc_view_locate(map->view, ring, (FcPlace){ring->count - 1, 1}));
	return map->out->len <= limit;
}

static bool
trace_shape(const Map *map, FcPen *pen, const FcShape *shape, const FcRing *omitted)
{
	int limit = map->out->len + fc_panel_byte_limit(map->panel);

	for (int32_t p = 0; p < shape->part_count; p++)
	{
		const FcPart *part = &shape->parts[p];

		for (int32_t r = 0; r < fc_scene_ring_count(map->scene, part); r++)
			if (&part->rings[r] != omitted && !trace_ring(map, pen, &part->rings[r], limit))
				return false;
	}
	return true;
}

/* Draws as finely as the panel's byte limit allows. */
static void
draw_shape(const Map *map, FcInk ink, const FcShape *shape, const FcRing *omitted)
{
	int start = map->out->len;

	for (int coarseness = 0;; coarseness++)
	{
		FcPen pen = fc_pen_make(map->out, map->panel, coarseness);
		bool fits;

		fc_svg_begin_path(map->out, ink);
		fits = trace_shape(map, &pen, shape, omitted);
		fc_svg_end_path(map->out);
		if (!fits || pen.strokes == 0)
			fc_svg_erase(map->out, start);
		if (fits)
			return;
	}
}

static void
draw_ring(const Map *map, FcInk ink, FcRing ring)
{
	FcPart part = {.rings = &ring, .ring_count = 1};
	FcShape shape = {.parts = &part, .part_count = 1};

	draw_shape(map, ink, &shape, NULL);
}

static void
locate_step(const FcScene *scene, const FcView *view, int32_t step, FcSpot ends[2])
{
	ends[0] = fc_view_locate(view, scene->worst->ring_a, scene->walk.steps[step].a);
	ends[1] = fc_view_locate(view, scene->worst->ring_b, scene->walk.steps[step].b);
}

static void
draw_leash(const Map *map)
{
	FcSpot ends[2];

	locate_step(map->scene, map->view, map->scene->walk.longest, ends);
	for (int i = 0; i < 2; i++)
	{
		ends[i] = fc_panel_locate(map->panel, ends[i]);
		fc_svg_circle(map->out, FC_INK_LEASH, ends[i], LEASH_END_RADIUS);
	}
	fc_svg_line(map->out, FC_INK_LEASH, ends[0], ends[1]);
}

void
fc_map_draw(FcWork *work, StringInfo out, const FcScene *scene, const FcView *view,
			const FcPanel *panel)
{
	Map map = {work, out, scene, view, panel};

	if (scene->worst == NULL)
	{
		draw_shape(&map, FC_INK_A, scene->a, NULL);
		draw_shape(&map, FC_INK_B, scene->b, NULL);
		return;
	}
	draw_shape(&map, FC_INK_REST_OF_A, scene->a, scene->worst->ring_a);
	draw_shape(&map, FC_INK_REST_OF_B, scene->b, scene->worst->ring_b);
	draw_ring(&map, FC_INK_A, *scene->worst->ring_a);
	draw_ring(&map, FC_INK_B, *scene->worst->ring_b);
	draw_leash(&map);
}

static double
separation(FcSpot p, FcSpot q)
{
	return fmax(fabs(p.x - q.x), fabs(p.y - q.y));
}

/* A long leash gets less of its surroundings, or the close-up would be no closer than the map. */
static double
span_around(double leash)
{
	double widest = fmax(WIDE_CLOSE_UP, FEWEST_CLOSE_UP_LEASHES * leash);

	return fmin(widest, fmax(CLOSE_UP_LEASHES * leash, NARROWEST_CLOSE_UP));
}

void
fc_map_close_in(const FcScene *scene, const FcView *view, FcPanel *panel)
{
	FcSpot ends[2];
	double leash;

	locate_step(scene, view, scene->walk.longest, ends);
	leash = separation(ends[0], ends[1]);
	panel->centre = (FcSpot){(ends[0].x + ends[1].x) / 2, (ends[0].y + ends[1].y) / 2};
	panel->span = leash == 0 ? CLOSE_UP_WITHOUT_LEASH : span_around(leash);
}

/* A ring that stays within a pixel has no direction to show. */
static void
draw_start(const Map *map, FcInk ink, int walker)
{
	FcSpot start[2];
	FcSpot later[2];

	locate_step(map->scene, map->view, 0, start);
	for (int32_t step = 1; step < map->scene->walk.step_count; step++)
	{
		fc_work_spend(map->work, map->view->dimensions);
		locate_step(map->scene, map->view, step, later);
		if (separation(start[walker], later[walker]) * map->panel->pixels > 1)
		{
			fc_svg_arrowhead(map->out, ink, fc_panel_locate(map->panel, start[walker]),
							 fc_panel_locate(map->panel, later[walker]));
			return;
		}
	}
}

void
fc_map_draw_starts(FcWork *work, StringInfo out, const FcScene *scene, const FcView *view,
				   const FcPanel *panel)
{
	Map map = {work, out, scene, view, panel};

	/* A graph always runs from left to right. */
	if (view->projection == FC_PROJECTION_GRAPH)
		return;
	draw_start(&map, FC_INK_A, 0);
	draw_start(&map, FC_INK_B, 1);
}
