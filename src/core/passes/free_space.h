/*
 * The free-space diagram of two curves (D_eps in the paper): the pairs of a point on each that are
 * within eps. Column i is edge i of curve a, and row j is edge j of curve b. Both repeat without
 * end, so the paper's doubled diagram is a range of columns, and a cut is a choice of first row.
 *
 * The free part of a cell is convex, so the free intervals on its four sides say all about it.
 * Nothing is stored: they are computed for strips of cells as a pass comes to them.
 */
#ifndef FC_PASSES_FREE_SPACE_H
#define FC_PASSES_FREE_SPACE_H

#include "core/kernel/kernel.h"

typedef struct FcFreeSpace
{
	FcWork *work;
	const FcCurve *columns;
	const FcCurve *rows;
	double eps;
	bool on_grid; /* see core/exact/exact.h */
} FcFreeSpace;

/* A horizontal side of a cell lies on its column's edge, and a vertical one on its row's. */
typedef enum FcOrientation
{
	FC_HORIZONTAL,
	FC_VERTICAL
} FcOrientation;

/* A corner of cells: a vertex of each curve. */
typedef struct FcCorner
{
	int32_t a;
	int32_t b;
} FcCorner;

/* An interval on the line of one vertex, and the edge that it lies on. */
typedef struct FcOpening
{
	int32_t edge;
	FcInterval interval;
} FcOpening;

typedef FC_LIST_OF(FcOpening) FcOpenings;

/* The sides of the strip that begins at a row. */
extern void fc_space_sides(const FcFreeSpace *space, int32_t column, int32_t row, FcSides *sides);

/* The free interval of a vertex on an edge, in exact arithmetic. */
extern FcInterval fc_space_exact_interval(const FcFreeSpace *space, FcOrientation side,
										  int32_t edge, int32_t vertex);

/* The slow path of fc_space_ordered. */
extern bool fc_space_exactly_ordered(const FcFreeSpace *space, FcOrientation side, int32_t edge,
									 FcPosition first, FcPosition second);

/* All free intervals on the vertical line of a vertex of curve a, once round the rows, in order. */
extern FcOpenings fc_space_openings(const FcFreeSpace *space, int32_t vertex);

static inline FcColumn
fc_space_column(const FcFreeSpace *space, int32_t column)
{
	return (FcColumn){space->columns, space->rows,
					  space->eps,     fc_curve_wrap(space->columns, column),
					  space->on_grid, NULL};
}

/* The diagram with columns and rows exchanged. */
static inline FcFreeSpace
fc_space_transposed(FcFreeSpace space)
{
	FcFreeSpace result = space;

	result.columns = space.rows;
	result.rows = space.columns;
	return result;
}

/* Whether first <= second, exactly, for two positions on one edge. */
FC_INLINE bool
fc_space_ordered(const FcFreeSpace *space, FcOrientation side, int32_t edge, FcPosition first,
				 FcPosition second)
{
	FcPosition lead = second - first;
	uint64_t doubt = space->work->tuning.force_exact ? FC_EDGE_END : 2 * FC_POSITION_ERROR;

	if (FC_UNLIKELY(((uint64_t) lead + doubt <= 2 * doubt) & (lead != 0)))
		return fc_space_exactly_ordered(space, side, edge, first, second);
	return lead >= 0;
}

/* A side of one cell of a strip, settled exactly if need be. False if no part of it is free. */
FC_INLINE bool
fc_space_side(const FcFreeSpace *space, FcOrientation side, int32_t column, int32_t row,
			  const FcSides *sides, int32_t cell, FcInterval *interval)
{
	int32_t edge = side == FC_HORIZONTAL ? column : row;
	int32_t vertex = (side == FC_HORIZONTAL ? row : column) + 1;

	*interval = side == FC_HORIZONTAL
					? (FcInterval){sides->top_low[cell], sides->top_high[cell]}
					: (FcInterval){sides->right_low[cell], sides->right_high[cell]};
	if (FC_UNLIKELY(interval->low == FC_UNSURE))
		*interval = fc_space_exact_interval(space, side, edge, vertex);
	return interval->low != FC_BLOCKED;
}

/*
 * The free part of the line of a vertex, on an edge of the other curve. False if there is none. A
 * strip holds each cell's right side and top, so this asks for the cell before the line, a lap on
 * so that its number is never -1.
 */
static inline bool
fc_space_interval(const FcFreeSpace *space, FcOrientation side, int32_t vertex, int32_t edge,
				  FcInterval *free)
{
	int32_t column = side == FC_VERTICAL ? vertex + space->columns->count - 1 : edge;
	int32_t row = side == FC_VERTICAL ? edge : vertex + space->rows->count - 1;
	FcSides sides;

	fc_space_sides(space, column, row, &sides);
	return fc_space_side(space, side, column, row, &sides, 0, free);
}

#endif
