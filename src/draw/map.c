/*
 * Draws the shapes in layers, one for each ink, each as finely as its share of the bytes allows.
 */
#include "draw/map.h"

#include <float.h>
#include <math.h>

#include "draw/svg.h"

/* ---- The view ---- */

#define EARTH_RADIUS 6371008.8

/* The share of the unit square's width that the shapes fill. */
#define FILL 0.88

/* The size and twice the middle of the box round all curves, along one axis. */
static void
measure_axis(FcWork *work, const FcCurve *const *curves, int32 count, int32 axis, double *size,
			 double *middle)
{
	double low = INFINITY;
	double high = -INFINITY;

	for (int32 i = 0; i < count; i++)
	{
		fc_work_spend(work, 2);
		low = fmin(low, curves[i]->low[axis]);
		high = fmax(high, curves[i]->high[axis]);
	}
	*size = high - low;
	*middle = low + high;
}

static int32
widest_axis(const double *sizes, int32 dimensions, int32 excluded)
{
	int32 widest = excluded == 0 ? 1 : 0;

	for (int32 axis = 0; axis < dimensions; axis++)
		if (axis != excluded && sizes[axis] > sizes[widest])
			widest = axis;
	return widest;
}

static void
choose_axes(FcView *view, const double *sizes)
{
	int32 first = widest_axis(sizes, view->dimensions, -1);
	int32 second = widest_axis(sizes, view->dimensions, first);

	view->projection = FC_PROJECTION_AXES;
	view->axes[0] = Min(first, second);
	view->axes[1] = Max(first, second);
}

static double
dot(const double *u, const double *v)
{
	return u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
}

/* Looks down on the middle of the shapes' box, with north up. */
static void
choose_viewpoint(FcView *view, const double *middle)
{
	double lon = atan2(middle[1], middle[0]);
	double lat = atan2(middle[2], hypot(middle[0], middle[1]));

	*view = (FcView){.projection = FC_PROJECTION_GLOBE,
					 .dimensions = 3,
					 .east = {-sin(lon), cos(lon), 0},
					 .north = {-sin(lat) * cos(lon), -sin(lat) * sin(lon), cos(lat)},
					 .up = {cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)}};
}

/* Lambert's azimuthal equal-area projection, in metres. */
static FcSpot
project_globe(const FcView *view, const double *point)
{
	double radius = sqrt(dot(point, point));
	double nearness = fmax(1 + dot(point, view->up) / radius, DBL_EPSILON);
	double scale = sqrt(2 / nearness) * EARTH_RADIUS / radius;

	return (FcSpot){dot(point, view->east) * scale, dot(point, view->north) * scale};
}

static FcSpot
project(const FcView *view, const FcCurve *curve, FcPlace place)
{
	double point[FC_MAX_DIMENSIONS];

	fc_curve_point(curve, place, point);
	if (view->projection == FC_PROJECTION_GLOBE)
		return project_globe(view, point);
	if (view->projection == FC_PROJECTION_GRAPH)
		return (FcSpot){(place.edge + place.fraction) / curve->edge_count, point[0]};
	return (FcSpot){point[view->axes[0]], point[view->axes[1]]};
}

/* Widens a box to hold the projected curve. */
static void
enclose(FcWork *work, const FcView *view, const FcCurve *curve, FcSpot *low, FcSpot *high)
{
	for (int32 edge = 0; edge < curve->count; edge++)
	{
		FcSpot spot = project(view, curve, (FcPlace){edge, 0});

		fc_work_spend(work, curve->dimensions);
		*low = (FcSpot){fmin(low->x, spot.x), fmin(low->y, spot.y)};
		*high = (FcSpot){fmax(high->x, spot.x), fmax(high->y, spot.y)};
	}
}

FcView
fc_view_of_curves(FcWork *work, const FcCurve *const *curves, int32 count, bool is_geography)
{
	FcView view = {.projection = FC_PROJECTION_GRAPH, .dimensions = curves[0]->dimensions};
	double sizes[FC_MAX_DIMENSIONS] = {0};
	double middle[FC_MAX_DIMENSIONS] = {0};

	for (int32 axis = 0; axis < view.dimensions; axis++)
		measure_axis(work, curves, count, axis, &sizes[axis], &middle[axis]);
	if (is_geography)
		choose_viewpoint(&view, middle);
	else if (view.dimensions > 1)
		choose_axes(&view, sizes);
	view.low = (FcSpot){INFINITY, INFINITY};
	view.high = (FcSpot){-INFINITY, -INFINITY};
	for (int32 i = 0; i < count; i++)
		enclose(work, &view, curves[i], &view.low, &view.high);
	return view;
}

FcView
fc_view_fit(const FcScene *scene)
{
	FcMark mark = fc_work_mark(scene->work);
	const FcCurve **curves = FC_NEW(scene->work, const FcCurve *, 2 * scene->pair_count);
	int32 count = 0;

	for (const FcCurvePair *pair = scene->pairs; pair < scene->pairs + scene->pair_count; pair++)
	{
		if (pair->curve_a != NULL)
			curves[count++] = pair->curve_a;
		if (pair->curve_b != NULL)
			curves[count++] = pair->curve_b;
	}

	FcView view = fc_view_of_curves(scene->work, curves, count, scene->shapes->a.is_geography);

	fc_work_release(scene->work, mark);
	return view;
}

/* The length that is scaled to FILL. A graph is as wide as the map whatever its values are. */
static double
longer_size(const FcView *view)
{
	double height = view->high.y - view->low.y;

	if (view->projection == FC_PROJECTION_GRAPH)
		return height;
	return fmax(view->high.x - view->low.x, height);
}

/* Scales one coordinate. It divides first, since the size may be the smallest double there is. */
static double
fit(double value, double low, double high, double size)
{
	if (size == 0)
		return 0.5;
	return 0.5 + FILL * ((value - low) / size - (high - low) / size / 2);
}

static FcSpot
to_unit_square(const FcView *view, FcSpot spot)
{
	double y = fit(spot.y, view->low.y, view->high.y, longer_size(view));

	if (view->projection == FC_PROJECTION_GRAPH)
		return (FcSpot){fit(spot.x, 0, 1, 1), y};
	return (FcSpot){fit(spot.x, view->low.x, view->high.x, longer_size(view)), y};
}

FcSpot
fc_view_locate(const FcView *view, const FcCurve *curve, FcPlace place)
{
	return to_unit_square(view, project(view, curve, place));
}

void
fc_view_enclose(FcWork *work, const FcView *view, const FcCurve *curve, FcSpot corners[2])
{
	FcSpot low = {INFINITY, INFINITY};
	FcSpot high = {-INFINITY, -INFINITY};

	enclose(work, view, curve, &low, &high);
	corners[0] = to_unit_square(view, low);
	corners[1] = to_unit_square(view, high);
}

double
fc_view_height(const FcView *view)
{
	return longer_size(view) / FILL;
}

/* ---- The map ---- */

/* The width of a close-up: in lengths of its subject, or as a share of the whole map. */
#define CLOSE_UP_LENGTHS 4
#define FEWEST_CLOSE_UP_LENGTHS 1.5
#define WIDE_CLOSE_UP 0.25
#define NARROWEST_CLOSE_UP 1e-9
#define CLOSE_UP_OF_A_POINT 0.125

#define LEASH_END_RADIUS 1.6

/* The curve of a pair that is drawn in an ink, or NULL. Without a walk, no pair stands out. */
static const FcCurve *
curve_in_ink(const FcScene *scene, const FcCurvePair *pair, FcInk ink)
{
	bool is_strong = scene->is_infinite || pair == scene->worst || fc_is_left_over(pair);

	if (ink == FC_INK_LEFT_OVER)
		return fc_is_left_over(pair) ? fc_left_over_curve(pair) : NULL;
	if (is_strong != (ink == FC_INK_A || ink == FC_INK_B))
		return NULL;
	return ink == FC_INK_A || ink == FC_INK_REST_OF_A ? pair->curve_a : pair->curve_b;
}

/* Stops as soon as the output is longer than the limit. */
static void
trace_curve(FcWork *work, FcPen *pen, const FcView *view, const FcCurve *curve, int limit)
{
	fc_pen_start(pen, fc_view_locate(view, curve, (FcPlace){0, 0}));
	for (int32 edge = 1; edge < curve->edge_count && pen->panel.out->len <= limit; edge++)
	{
		fc_work_spend(work, curve->dimensions);
		fc_pen_move(pen, fc_view_locate(view, curve, (FcPlace){edge, 0}));
	}
	fc_work_spend(work, curve->dimensions);
	fc_pen_end(pen, fc_view_locate(view, curve, (FcPlace){curve->edge_count - 1, 1}));
}

/* The curves of a scene that are drawn in one ink. */
typedef struct Layer
{
	const FcScene *scene;
	const FcView *view;
	FcInk ink;
} Layer;

static void
trace_layer(const void *subject, FcPen *pen, int limit)
{
	const Layer *layer = subject;
	const FcScene *scene = layer->scene;

	for (int32 i = 0; i < scene->pair_count && pen->panel.out->len <= limit; i++)
	{
		const FcCurve *curve = curve_in_ink(scene, &scene->pairs[i], layer->ink);

		if (curve != NULL)
			trace_curve(scene->work, pen, layer->view, curve, limit);
	}
}

static void
locate_walkers(const FcScene *scene, const FcView *view, FcStep step, FcSpot walkers[2])
{
	walkers[0] = fc_view_locate(view, scene->worst->curve_a, step.a);
	walkers[1] = fc_view_locate(view, scene->worst->curve_b, step.b);
}

static void
draw_leash(const FcScene *scene, const FcView *view, const FcPanel *panel)
{
	FcSpot ends[2];

	locate_walkers(scene, view, scene->longest, ends);
	for (int i = 0; i < 2; i++)
	{
		ends[i] = fc_panel_locate(panel, ends[i]);
		fc_svg_circle(panel->out, FC_INK_LEASH, ends[i], LEASH_END_RADIUS);
	}
	fc_svg_line(panel->out, FC_INK_LEASH, ends[0], ends[1]);
}

static void
draw_shapes(const FcScene *scene, const FcView *view, const FcPanel *panel)
{
	static const FcInk from_the_back[] = {FC_INK_LEFT_OVER, FC_INK_REST_OF_A, FC_INK_REST_OF_B,
										  FC_INK_A, FC_INK_B};

	for (size_t i = 0; i < lengthof(from_the_back); i++)
		fc_svg_layer(panel, from_the_back[i], trace_layer, &(Layer){scene, view, from_the_back[i]});
}

static double
separation(FcSpot p, FcSpot q)
{
	return fmax(fabs(p.x - q.x), fabs(p.y - q.y));
}

/* Marks where a walker starts, and which way it goes. A curve within a pixel has no way to show. */
static void
draw_start(const FcScene *scene, const FcView *view, const FcPanel *panel, int walker)
{
	FcSpot start[2];
	FcSpot later[2];
	FcStep step;

	locate_walkers(scene, view, scene->first, start);
	for (fc_walk_rewind(scene->walk); fc_walk_next(scene->walk, &step);)
	{
		locate_walkers(scene, view, step, later);
		if (separation(start[walker], later[walker]) * panel->pixels > 1)
		{
			fc_svg_arrowhead(panel->out, walker == 0 ? FC_INK_A : FC_INK_B,
							 fc_panel_locate(panel, start[walker]),
							 fc_panel_locate(panel, later[walker]));
			return;
		}
	}
}

/* A long subject gets less of its surroundings, or the close-up would be no closer than the map. */
static void
aim_between(FcPanel *panel, const FcSpot corners[2])
{
	double length = separation(corners[0], corners[1]);
	double widest = fmax(WIDE_CLOSE_UP, FEWEST_CLOSE_UP_LENGTHS * length);

	panel->centre = (FcSpot){(corners[0].x + corners[1].x) / 2, (corners[0].y + corners[1].y) / 2};
	panel->span = length == 0 ? CLOSE_UP_OF_A_POINT
							  : fmin(widest, fmax(CLOSE_UP_LENGTHS * length, NARROWEST_CLOSE_UP));
}

void
fc_map_draw(const FcScene *scene, const FcView *view, const FcPanel *whole, FcPanel *close_up)
{
	bool shows_leash = !fc_scene_hinges_on_left_over(scene);
	FcSpot subject[2];

	draw_shapes(scene, view, whole);
	if (scene->walk != NULL)
		draw_leash(scene, view, whole);

	/* A graph always runs from left to right. */
	for (int walker = 0; walker < 2; walker++)
		if (scene->walk != NULL && view->projection != FC_PROJECTION_GRAPH)
			draw_start(scene, view, whole, walker);
	if (shows_leash)
		locate_walkers(scene, view, scene->longest, subject);
	else
		fc_view_enclose(scene->work, view, fc_left_over_curve(scene->widest), subject);
	aim_between(close_up, subject);
	draw_shapes(scene, view, close_up);
	if (shows_leash)
		draw_leash(scene, view, close_up);
}
