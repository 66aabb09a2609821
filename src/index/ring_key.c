/*
 * Measures extents and clearances, and bounds the distance by them.
 *
 * Rounding: let M be a shape's largest extent in magnitude, which bounds its x and y. An extent
 * computed in doubles is within 2^-50 M + 2^-1073 of the true one. It is then stored through
 * store_extents(), which never decreases, moves no two values apart by clamping, and rounds by at
 * most 2^-24 of the value + 2^-150.
 */
#include "index/ring_key.h"

#include <float.h>
#include <math.h>

#include "catalog/pg_type.h"

/* Extent i is the largest projection on the direction at i/16 of a turn from the x axis. */
#define EXTENTS 16

/* Cosines of 1/16, 2/16 and 3/16 of a turn, cut short so that no direction is longer than 1. */
#define COS_1 0.923879532
#define COS_2 0.707106781
#define COS_3 0.382683432

static const double DIRECTION_X[EXTENTS] = {1,  COS_1,  COS_2,  COS_3,  0, -COS_3, -COS_2, -COS_1,
											-1, -COS_1, -COS_2, -COS_3, 0, COS_3,  COS_2,  COS_1};
static const double DIRECTION_Y[EXTENTS] = {0, COS_3,  COS_2,  COS_1,  1,  COS_1,  COS_2,  COS_3,
											0, -COS_3, -COS_2, -COS_1, -1, -COS_1, -COS_2, -COS_3};

#define AXES (EXTENTS / 2)
#define LANDMARKS 4

/* The share of the box's width and height by which the landmarks stand inside its corners. */
#define LANDMARK_INSET 0.3

#define VERTICES_PER_CHECK 4096

#define EDGE_EFFORT 32

/*
 * Keeps round numbers, about which normalised shapes cluster, away from the cuts of the sort order.
 */
#define SKEW 0.739F

/* The points of the x-y plane from which clearances are measured. */
typedef struct Landmarks
{
	double x[LANDMARKS];
	double y[LANDMARKS];
} Landmarks;

/* The least and greatest projection on each of eight axes, which make the 16 extents. */
typedef struct Spans
{
	double low[AXES];
	double high[AXES];
} Spans;

/* Widens the spans to hold a run of vertices. */
static Spans
cover_vertices(Spans spans, const FcCurve *ring, int32 first, int32 end)
{
	const double *x = fc_curve_axis(ring, 0);

	for (int32 i = first; i < end; i++)
	{
		double height = ring->dimensions > 1 ? fc_curve_axis(ring, 1)[i] : 0;

		for (int axis = 0; axis < AXES; axis++)
		{
			double along = DIRECTION_X[axis] * x[i] + DIRECTION_Y[axis] * height;

			spans.low[axis] = Min(spans.low[axis], along);
			spans.high[axis] = Max(spans.high[axis], along);
		}
	}
	return spans;
}

/* The same for a whole ring, with pauses for a cancel request. */
static Spans
cover_ring(FcWork *work, Spans spans, const FcCurve *ring)
{
	for (int32 first = 0; first < ring->count; first += VERTICES_PER_CHECK)
	{
		int32 end = Min(ring->count, first + VERTICES_PER_CHECK);

		spans = cover_vertices(spans, ring, first, end);
		fc_work_spend(work, (int64) (end - first) * AXES);
	}
	return spans;
}

/* Finds the extents of all the shells together, and returns M. */
static double
measure_extents(FcWork *work, const FcShape *shape, double *extents)
{
	Spans spans;
	double magnitude = 0;

	for (int axis = 0; axis < AXES; axis++)
	{
		spans.low[axis] = INFINITY;
		spans.high[axis] = -INFINITY;
	}
	for (int32 part = 0; part < shape->part_count; part++)
		spans = cover_ring(work, spans, &shape->parts[part].curves[0]);
	for (int axis = 0; axis < AXES; axis++)
	{
		extents[axis] = spans.high[axis];
		extents[axis + AXES] = -spans.low[axis];
		magnitude = Max(magnitude, Max(extents[axis], extents[axis + AXES]));
	}
	return magnitude;
}

/* Shifts the extents, and rounds them to what a key can hold. */
static void
store_extents(float *stored, const double *extents, double shift)
{
	for (int i = 0; i < EXTENTS; i++)
		stored[i] = fc_key_number(extents[i] + shift);
}

/*
 * A shape within eps has an M of at most this one's plus eps, so the computed extents differ by
 * less than the radius. Storing keeps their order.
 */
void
fc_ring_window(FcKey *window, FcWork *work, const FcShape *shape, uint32 frame, double eps)
{
	double extents[EXTENTS];
	double magnitude = measure_extents(work, shape, extents);
	double radius = eps + (magnitude + eps) * 0x1p-47 + DBL_MIN;

	fc_key_begin_window(window, &fc_ring_key, frame);
	store_extents(window->numbers, extents, -radius);
	store_extents(window->numbers + EXTENTS, extents, radius);
}

/* Further parts can only add to an extent. */
void
fc_ring_window_allow_more_parts(FcKey *window)
{
	for (int i = 0; i < EXTENTS; i++)
		window->numbers[EXTENTS + i] = (float) FC_KEY_LARGEST;
}

/* The one partner may lie at the far end of the given shape, which the opposite extent marks. */
void
fc_ring_window_allow_other_parts(FcKey *window)
{
	for (int i = 0; i < EXTENTS; i++)
		window->numbers[i] = -window->numbers[EXTENTS + (i + AXES) % EXTENTS];
	fc_ring_window_allow_more_parts(window);
}

/* The four points of the clearances. They follow from the stored box, so need no storing. */
static inline Landmarks
landmarks_of(const FcKey *key)
{
	double right = key->numbers[0];
	double top = key->numbers[EXTENTS / 4];
	double left = -key->numbers[EXTENTS / 2];
	double bottom = -key->numbers[3 * EXTENTS / 4];
	double dx = (right - left) * LANDMARK_INSET;
	double dy = (top - bottom) * LANDMARK_INSET;

	return (Landmarks){{left + dx, right - dx, left + dx, right - dx},
					   {bottom + dy, bottom + dy, top - dy, top - dy}};
}

/* Lowers each squared clearance to that of this edge, if the edge comes nearer. */
static void
approach_edge(const FcCurve *ring, int32_t edge, const Landmarks *landmarks, double *squares)
{
	const double *xs = fc_curve_axis(ring, 0) + edge;
	double from_y = ring->dimensions > 1 ? fc_curve_axis(ring, 1)[edge] : 0;
	double dx = xs[1] - xs[0];
	double dy = ring->dimensions > 1 ? fc_curve_axis(ring, 1)[edge + 1] - from_y : 0;
	double length_squared = FC_MAX(dx * dx + dy * dy, DBL_MIN);

	for (int i = 0; i < LANDMARKS; i++)
	{
		double x = landmarks->x[i] - xs[0];
		double y = landmarks->y[i] - from_y;
		double along = FC_MAX(0, FC_MIN(x * dx + y * dy, length_squared)) / length_squared;

		x -= along * dx;
		y -= along * dy;
		squares[i] = FC_MIN(squares[i], x * x + y * y);
	}
}

/* With no coordinate over M in magnitude, each distance is within 2^-46 M + 2^-500 of the truth. */
static void
measure_clearances(FcWork *work, const FcShape *shape, const Landmarks *landmarks,
				   double *clearances)
{
	double squares[LANDMARKS] = {INFINITY, INFINITY, INFINITY, INFINITY};

	for (int32_t part = 0; part < shape->part_count; part++)
		for (int32_t edge = 0; edge < shape->parts[part].curves->count; edge++)
		{
			approach_edge(shape->parts[part].curves, edge, landmarks, squares);
			fc_work_spend(work, EDGE_EFFORT);
		}
	for (int i = 0; i < LANDMARKS; i++)
		clearances[i] = sqrt(squares[i]);
}

/*
 * Each of two stored extents is rounded by 2^-24 of at most M + the distance. The slack covers the
 * share of M, and lower_bound() that of the distance.
 */
static void
measure(FcWork *work, const FcPrepared *prepared, FcShapeKey *own)
{
	double extents[EXTENTS];
	double clearances[LANDMARKS];

	own->slack = measure_extents(work, &prepared->shape, extents) * 0x1.01p-23 + FLT_MIN;
	store_extents(own->key.numbers, extents, 0);

	Landmarks landmarks = landmarks_of(&own->key);

	measure_clearances(work, &prepared->shape, &landmarks, clearances);
	for (int i = 0; i < LANDMARKS; i++)
		own->key.numbers[EXTENTS + i] = fc_key_number(clearances[i]);
}

/*
 * The lower bound of the distance that the clearances of two shapes give.
 *
 * Moving a landmark changes a clearance by no more than the move. A clearance is under 3 times its
 * shape's M, so it is rounded by at most 3 times as much as an extent.
 */
static double
clearance_gap(const FcKey *a, const FcKey *b)
{
	Landmarks landmarks_a = landmarks_of(a);
	Landmarks landmarks_b = landmarks_of(b);
	double gap = 0;

	for (int i = 0; i < LANDMARKS; i++)
	{
		double moved =
			fabs(landmarks_a.x[i] - landmarks_b.x[i]) + fabs(landmarks_a.y[i] - landmarks_b.y[i]);

		gap = Max(gap, fabs((double) a->numbers[EXTENTS + i] - b->numbers[EXTENTS + i]) - moved);
	}
	return gap;
}

static double
lower_bound(const FcKey *key, const FcShapeKey *own)
{
	double gap = fc_key_gap(key, &own->key);
	double dent = fc_key_is_of_shape(key, &fc_ring_key) ? clearance_gap(key, &own->key) : 0;
	double bound = Max(gap - own->slack, dent - 4 * own->slack);

	return Max(0, bound * (1 - 0x1p-21));
}

/*
 * A shape's centre and its extents from there, so scattered shapes are sorted by where they are,
 * and stacked ones by their form. A curve's hull holds the centre of its box, so only rounding
 * makes an extent from that centre negative.
 */
static int
find_features(const FcKey *key, float *features)
{
	float x = (key->numbers[0] - key->numbers[EXTENTS / 2]) / 2;
	float y = (key->numbers[EXTENTS / 4] - key->numbers[3 * EXTENTS / 4]) / 2;

	features[0] = x * SKEW;
	features[1] = y * SKEW;
	for (int i = 0; i < EXTENTS; i++)
	{
		float from_centre =
			key->numbers[i] - (float) DIRECTION_X[i] * x - (float) DIRECTION_Y[i] * y;

		features[2 + i] = Max(0, from_centre * SKEW);
	}
	return 2 + EXTENTS;
}

FC_DEFINE_KEY_KIND(fc_ring_key, .version = 1, .ranged = EXTENTS, .details = LANDMARKS,
				   .measure = measure, .lower_bound = lower_bound, .find_features = find_features);

PG_FUNCTION_INFO_V1(frechet_closed_gist_compress_array);
Datum
frechet_closed_gist_compress_array(PG_FUNCTION_ARGS)
{
	return fc_key_compress(fcinfo, &fc_ring_key, FLOAT8ARRAYOID);
}

PG_FUNCTION_INFO_V1(frechet_closed_gist_compress_polygon);
Datum
frechet_closed_gist_compress_polygon(PG_FUNCTION_ARGS)
{
	return fc_key_compress(fcinfo, &fc_ring_key, POLYGONOID);
}

PG_FUNCTION_INFO_V1(frechet_closed_gist_compress_geometry);
Datum
frechet_closed_gist_compress_geometry(PG_FUNCTION_ARGS)
{
	return fc_key_compress(fcinfo, &fc_ring_key, fc_type_of_postgis(FC_KIND_GEOMETRY));
}
