/*
 * A polygonal curve, laid out for the vector kernel. It is a ring if it is closed, and a line if it
 * is open. It never changes once built.
 *
 * To close two lines by their chords never increases their distance. So a lower bound for whole
 * rings holds for lines as it is, and may go round them. Whatever decides, walks, moves or draws
 * must keep to edge_count.
 */
#ifndef FC_BASE_CURVE_H
#define FC_BASE_CURVE_H

#include <math.h>
#include <string.h>

#include "core/base/work.h"

#define FC_MAX_DIMENSIONS 64
#define FC_MAX_VERTICES 10000000
#define FC_MAX_MAGNITUDE 1e100

/*
 * How far past its last vertex a curve repeats its first ones, so that a vector load may overrun.
 */
#define FC_CURVE_OVERLAP 8

/* Vertices where a caller has them, one after another. They need not be aligned. */
typedef struct FcVertices
{
	const char *start;
	int32_t count;
	int32_t dimensions;
	int32_t stride; /* doubles from one vertex to the next */
	int32_t part;   /* with the next, their numbers in SQL, from 1; 0 where the type has only one */
	int32_t ring;
} FcVertices;

typedef struct FcCurve
{
	int32_t count;      /* of vertices; neighbours differ */
	int32_t edge_count; /* one fewer for a line, but a single vertex has one, of no length */
	int32_t dimensions;
	int32_t number; /* the caller's label, which the core does not read */
	bool is_open;
	double width;        /* see core/shapes/width.h; negative until it is measured */
	size_t pitch;        /* doubles from one axis to the next */
	double *coordinates; /* axis after axis */
	double *low;         /* the bounding box, a value for each axis */
	double *high;
} FcCurve;

/* A vertex where it lies in its curve's memory. */
typedef struct FcVertex
{
	const double *first;
	size_t pitch;
} FcVertex;

typedef struct FcEdge
{
	FcVertex from;
	FcVertex to;
} FcEdge;

/* A point of a curve: the fraction, from 0 to 1, of the way along an edge. */
typedef struct FcPlace
{
	int32_t edge;
	double fraction;
} FcPlace;

/*
 * Copies count >= 1 vertices that lie stride doubles apart and need not be aligned, dropping
 * repeats and a ring's closing vertex. Returns false, leaving the curve unusable, if a coordinate
 * is NaN or over FC_MAX_MAGNITUDE.
 */
extern bool fc_curve_init(FcWork *work, FcCurve *curve, bool is_open, const void *vertices,
						  int32_t count, int32_t dimensions, int32_t stride);

/*
 * The same curve walked backwards. Its vertex i is vertex (count - i) % count of a ring, and vertex
 * count - 1 - i of a line.
 */
extern FcCurve fc_curve_reversed(FcWork *work, const FcCurve *curve);

/* Writes the coordinates of a place. The ends of an edge come out exactly. */
extern void fc_curve_point(const FcCurve *curve, FcPlace place, double *point);

/* Vertex and axis count from 0. */
static inline double
fc_vertices_coordinate(const FcVertices *vertices, int32_t vertex, int32_t axis)
{
	double coordinate;

	memcpy(&coordinate,
		   vertices->start + sizeof(double) * ((size_t) vertex * vertices->stride + axis),
		   sizeof(double));
	return coordinate;
}

/* One coordinate of every vertex. Index count is vertex 0 again. */
static inline const double *
fc_curve_axis(const FcCurve *curve, int32_t axis)
{
	return curve->coordinates + (size_t) axis * curve->pitch;
}

static inline FcVertex
fc_curve_vertex(const FcCurve *curve, int32_t index)
{
	return (FcVertex){curve->coordinates + index, curve->pitch};
}

static inline FcEdge
fc_curve_edge(const FcCurve *curve, int32_t index)
{
	return (FcEdge){fc_curve_vertex(curve, index), fc_curve_vertex(curve, index + 1)};
}

/* The index below count that stands for one a few laps further on. */
static inline int32_t
fc_curve_wrap(const FcCurve *curve, int32_t index)
{
	while (index >= curve->count)
		index -= curve->count;
	return index;
}

FC_INLINE double
fc_vertex_at(FcVertex vertex, int32_t axis)
{
	return vertex.first[(size_t) axis * vertex.pitch];
}

FC_INLINE bool
fc_vertices_equal(FcVertex a, FcVertex b, int32_t dimensions)
{
	for (int32_t axis = 0; axis < dimensions; axis++)
		if (fc_vertex_at(a, axis) != fc_vertex_at(b, axis))
			return false;
	return true;
}

/* The length of a vector, right up to rounding even where its squares would underflow. */

/* A sum of squares above this has lost nothing that matters to underflow. */
#define FC_SAFE_SQUARE 0x1p-900

static inline double
fc_scaled_square(const double *vector, int32_t dimensions, double scale)
{
	double sum = 0;

	for (int32_t axis = 0; axis < dimensions; axis++)
		sum += (vector[axis] * scale) * (vector[axis] * scale);
	return sum;
}

static inline double
fc_length(const double *vector, int32_t dimensions)
{
	double square = fc_scaled_square(vector, dimensions, 1);

	if (square > FC_SAFE_SQUARE)
		return sqrt(square);
	return sqrt(fc_scaled_square(vector, dimensions, 0x1p700)) * 0x1p-700;
}

#endif
