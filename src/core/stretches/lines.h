/*
 * A shape as the functions on stretches see it: a list of lines, some of which are rings.
 *
 * A place on a line is given by how far along it is: the length from the first vertex. On a ring
 * that goes on below 0 and beyond the ring's length, and so do the numbers of its edges. A stretch
 * is the piece between two such places.
 */
#ifndef FC_STRETCHES_LINES_H
#define FC_STRETCHES_LINES_H

#include "core/shapes/part.h"

/* ---- One line ---- */

typedef struct FcLine
{
	const FcCurve *curve; /* closed for a ring; its number is that of the ring in its part */
	int32_t part;         /* the part's number */
	bool is_hole;
	bool bounds_area;    /* so its winding means nothing */
	const double *along; /* for each vertex, and for a ring's first again; NULL until measured */
	const FcCurve *backwards; /* the curve reversed; NULL until that is made */
} FcLine;

/* It runs against its line if to is below from. */
typedef struct FcStretch
{
	const FcLine *line;
	double from;
	double to;
} FcStretch;

/* A stretch as an open curve of its own. */
typedef struct FcCut
{
	FcCurve curve;
	FcStretch stretch;
	int32_t
		second; /* the vertex of the line that is the curve's vertex 1, unless that is its last */
} FcCut;

static inline bool
fc_line_is_ring(const FcLine *line)
{
	return !line->curve->is_open;
}

static inline double
fc_line_length(const FcLine *line)
{
	return line->along[line->curve->edge_count];
}

/* The lap that an edge is in, from 0. That of an open line's last vertex is 1. */
static inline int32_t
fc_lap_of(const FcCurve *curve, int32_t edge)
{
	int32_t edges = curve->edge_count;

	if ((uint32_t) edge < (uint32_t) edges)
		return 0;
	/* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): every curve has an edge */
	return edge >= 0 ? edge / edges : (edge + 1) / edges - 1;
}

/* An edge of any lap. */
static inline FcEdge
fc_lap_edge(const FcCurve *curve, int32_t edge)
{
	return fc_curve_edge(curve, edge - fc_lap_of(curve, edge) * curve->edge_count);
}

/* The nearest place that the line has. */
static inline double
fc_line_clamp(const FcLine *line, double along)
{
	return fc_line_is_ring(line) ? along : FC_MAX(0, FC_MIN(along, fc_line_length(line)));
}

static inline double
fc_stretch_length(FcStretch stretch)
{
	return fabs(stretch.to - stretch.from);
}

/* From a place in edges to one in length, and back. What rounding has moved off a vertex is on it.
 */
extern double fc_line_along(const FcLine *line, FcPlace place);
extern FcPlace fc_line_place(const FcLine *line, double along);

extern void fc_line_point(const FcLine *line, double along, double *point);

/* The same stretch, moved by whole laps so that it sets out into the first. */
extern FcStretch fc_stretch_in_first_lap(FcStretch stretch, bool reversed);

/* Whether a stretch goes round so often that no curve can hold it. */
extern bool fc_stretch_is_too_long(FcStretch stretch);

/* The stretch must not be too long. */
extern FcCut fc_stretch_cut(FcWork *work, FcStretch stretch);

/* How far along its line a place of the cut is. */
extern double fc_cut_along(const FcCut *cut, FcPlace place);

/* A ring as the line that goes round it once. A line is itself. */
extern FcCurve fc_curve_opened(FcWork *work, const FcCurve *curve);

/* How far rounding can move a point that is computed on a stretch, with room to spare. */
extern double fc_stretch_rounding(FcStretch stretch);

/* ---- All lines of a shape ---- */

typedef struct FcEdgeTree FcEdgeTree;

/* The lengths and the tree are made when they are first needed, and then only read. */
typedef struct FcLines
{
	FcLine *items;
	int32_t count;
	const FcEdgeTree *tree;
} FcLines;

/* Edges of one line, from first to before end. */
typedef struct FcEdgeRange
{
	const FcLine *line;
	int32_t first;
	int32_t end;
} FcEdgeRange;

typedef FC_LIST_OF(FcEdgeRange) FcEdgeRanges;

/* How two shapes' lines are compared. */
typedef struct FcLineOptions
{
	bool reverses_lines; /* a stretch may be walked backwards */
	bool reverses_areas; /* the same, where a ring of an area takes part */
	bool holes;
} FcLineOptions;

/*
 * The shape must have a part. A ring of one vertex is made an open line, as it has no laps. No line
 * bounds an area, until the caller says so.
 */
extern FcLines *fc_lines_of(FcWork *work, const FcShape *shape);

/* Each does nothing the second time. Its memory must last as long as the lines do. */
extern void fc_lines_measure(FcWork *work, FcLines *lines);
extern void fc_lines_index(FcWork *work, FcLines *lines);
extern void fc_line_reverse(FcWork *work, FcLine *line);

/*
 * Replaces the list by ranges that hold all edges within a radius of the probe, which may be an
 * edge of no length. The ranges of one line are together, and in order. It needs the index.
 */
extern void fc_lines_near(FcWork *work, const FcLines *lines, FcEdge probe, double radius,
						  FcEdgeRanges *near);

/* How many ranges, from that one on, are of one line. */
static inline int32_t
fc_ranges_of_line(const FcEdgeRanges *ranges, int32_t first)
{
	int32_t end = first + 1;

	while (end < ranges->count && ranges->items[end].line == ranges->items[first].line)
		end++;
	return end - first;
}

/* A stable sort that can be interrupted, for the lists of this folder. */
extern void fc_sort(FcWork *work, void *items, int32_t count, size_t size,
					bool (*comes_first)(const void *a, const void *b));

static inline bool
fc_line_is_compared(const FcLine *line, FcLineOptions options)
{
	return options.holes || !line->is_hole;
}

static inline bool
fc_lines_may_reverse(const FcLine *a, const FcLine *b, FcLineOptions options)
{
	return a->bounds_area || b->bounds_area ? options.reverses_areas : options.reverses_lines;
}

#endif
