#include "postgres.h"

#include <float.h>
#include <math.h>

#include "draw/view.h"

#define EARTH_RADIUS 6371008.8

/* The share of the unit square's side that the shapes fill. */
#define FILL 0.88

typedef void (*RingVisitor)(FcWork *work, const FcRing *ring, void *state);

typedef struct Survey
{
	double low[FC_MAX_DIMENSIONS];
	double high[FC_MAX_DIMENSIONS];
} Survey;

static void
visit_rings(FcWork *work, const FcScene *scene, RingVisitor visit, void *state)
{
	const FcShape *shapes[] = {scene->a, scene->b};

	for (size_t s = 0; s < lengthof(shapes); s++)
		for (int32_t p = 0; p < shapes[s]->part_count; p++)
		{
			const FcPart *part = &shapes[s]->parts[p];

			for (int32_t r = 0; r < fc_scene_ring_count(scene, part); r++)
				visit(work, &part->rings[r], state);
		}
}

static void
survey_ring(FcWork *work, const FcRing *ring, void *state)
{
	Survey *survey = state;

	fc_work_spend(work, ring->dimensions);
	for (int32_t axis = 0; axis < ring->dimensions; axis++)
	{
		survey->low[axis] = fmin(survey->low[axis], ring->low[axis]);
		survey->high[axis] = fmax(survey->high[axis], ring->high[axis]);
	}
}

static int32_t
widest_axis(const Survey *survey, int32_t dimensions, int32_t excluded)
{
	int32_t widest = excluded == 0 ? 1 : 0;

	for (int32_t axis = 0; axis < dimensions; axis++)
		if (axis != excluded &&
			survey->high[axis] - survey->low[axis] > survey->high[widest] - survey->low[widest])
			widest = axis;
	return widest;
}

static void
choose_axes(FcView *view, const Survey *survey)
{
	int32_t first = widest_axis(survey, view->dimensions, -1);
	int32_t second = widest_axis(survey, view->dimensions, first);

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
choose_viewpoint(FcView *view, const Survey *survey)
{
	double x = survey->low[0] + survey->high[0];
	double y = survey->low[1] + survey->high[1];
	double lon = atan2(y, x);
	double lat = atan2(survey->low[2] + survey->high[2], hypot(x, y));

	*view = (FcView){.projection = FC_PROJECTION_GLOBE,
					 .dimensions = 3,
					 .east = {-sin(lon), cos(lon), 0},
					 .north = {-sin(lat) * cos(lon), -sin(lat) * sin(lon), cos(lat)},
					 .up = {cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)}};
}

static FcSpot
project_globe(const FcView *view, const double *point)
{
	double radius = sqrt(dot(point, point));
	double nearness = fmax(1 + dot(point, view->up) / radius, DBL_EPSILON);
	double scale = sqrt(2 / nearness) * EARTH_RADIUS / radius;

	return (FcSpot){dot(point, view->east) * scale, dot(point, view->north) * scale};
}

static FcSpot
project(const FcView *view, const FcRing *ring, FcPlace place)
{
	double point[FC_MAX_DIMENSIONS];

	fc_ring_point(ring, place, point);
	if (view->projection == FC_PROJECTION_GLOBE)
		return project_globe(view, point);
	if (view->projection == FC_PROJECTION_GRAPH)
		return (FcSpot){(place.edge + place.fraction) / ring->count, point[0]};
	return (FcSpot){point[view->axes[0]], point[view->axes[1]]};
}

static void
enclose_ring(FcWork *work, const FcRing *ring, void *state)
{
	FcView *view = state;

	for (int32_t edge = 0; edge < ring->count; edge++)
	{
		FcSpot spot = project(view, ring, (FcPlace){edge, 0});

		fc_work_spend(work, ring->dimensions);
		view->low = (FcSpot){fmin(view->low.x, spot.x), fmin(view->low.y, spot.y)};
		view->high = (FcSpot){fmax(view->high.x, spot.x), fmax(view->high.y, spot.y)};
	}
}

FcView
fc_view_fit(FcWork *work, const FcScene *scene)
{
	FcView view = {.projection = FC_PROJECTION_GRAPH,
				   .dimensions = scene->a->parts[0].rings[0].dimensions};
	Survey survey;

	for (int32_t axis = 0; axis < FC_MAX_DIMENSIONS; axis++)
	{
		survey.low[axis] = INFINITY;
		survey.high[axis] = -INFINITY;
	}
	visit_rings(work, scene, survey_ring, &survey);
	if (scene->geocentric)
		choose_viewpoint(&view, &survey);
	else if (view.dimensions > 1)
		choose_axes(&view, &survey);
	view.low = (FcSpot){INFINITY, INFINITY};
	view.high = (FcSpot){-INFINITY, -INFINITY};
	visit_rings(work, scene, enclose_ring, &view);
	return view;
}

static double
extent(const FcView *view)
{
	double height = view->high.y - view->low.y;

	if (view->projection == FC_PROJECTION_GRAPH)
		return height;
	return fmax(view->high.x - view->low.x, height);
}

/* Divides before it halves or scales, since the extent may be the smallest double there is. */
static double
fit(double value, double low, double high, double size)
{
	if (size == 0)
		return 0.5;
	return 0.5 + FILL * ((value - low) / size - (high - low) / size / 2);
}

FcSpot
fc_view_locate(const FcView *view, const FcRing *ring, FcPlace place)
{
	FcSpot spot = project(view, ring, place);
	double y = fit(spot.y, view->low.y, view->high.y, extent(view));

	if (view->projection == FC_PROJECTION_GRAPH)
		return (FcSpot){fit(spot.x, 0, 1, 1), y};
	return (FcSpot){fit(spot.x, view->low.x, view->high.x, extent(view)), y};
}

double
fc_view_height(const FcView *view)
{
	return extent(view) / FILL;
}
