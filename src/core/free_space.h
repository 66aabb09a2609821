/*
 * The free-space diagram of two rings (D_eps in the paper): the pairs of a point on each that are
 * within eps. Column i is edge i of one ring, and row j is edge j of the other. Both repeat without
 * end, so the paper's doubled diagram is a range of columns, and a cut is a choice of first row.
 *
 * The free part of a cell is convex, so the free intervals on its four sides say all about it.
 * Nothing is stored: they are computed for runs of cells as a pass comes to them.
 */
#ifndef FC_CORE_FREE_SPACE_H
#define FC_CORE_FREE_SPACE_H

#include "core/kernel.h"
#include "core/obstacles.h"

typedef struct FcFreeSpace
{
	FcWork *work;
	const FcRing *columns;
	const FcRing *rows;
	const FcRing *reversed_columns;
	const FcRing *reversed_rows;
	double eps;
	FcObstacles *obstacles; /* or NULL */
} FcFreeSpace;

/* A horizontal side of a cell lies on its column's edge, and a vertical one on its row's. */
typedef enum FcSide
{
	FC_HORIZONTAL,
	FC_VERTICAL
} FcSide;

/* An interval on the line of one vertex, and the edge that it lies on. */
typedef struct FcOpening
{
	int32_t edge;
	FcInterval interval;
} FcOpening;

typedef struct FcOpenings
{
	FcOpening *items;
	int32_t count;
} FcOpenings;

/* Fills the batch from a row up, with about as many cells as wanted. Returns how many. */
extern int32_t fc_space_fill(const FcFreeSpace *space, int32_t column, int32_t row, int32_t wanted,
							 FcBatch *batch);

/* The free interval of a vertex on an edge, without the filter. */
extern FcInterval fc_space_exact_interval(const FcFreeSpace *space, FcSide side, int32_t edge,
										  int32_t vertex);

extern bool fc_space_exactly_ordered(const FcFreeSpace *space, FcSide side, int32_t edge,
									 FcPosition first, FcPosition second);

/* Tells the obstacle sample that first and second, vertices, cannot be met in that order. */
extern void fc_space_note_obstacle(const FcFreeSpace *space, FcSide side, int32_t edge,
								   int32_t first, int32_t second);

/* All free intervals on the right side of a column, once round the rows, in order. */
extern FcOpenings fc_space_openings(const FcFreeSpace *space, int32_t column);

/* The diagram with columns and rows exchanged. */
static inline FcFreeSpace
fc_space_transposed(FcFreeSpace space)
{
	return (FcFreeSpace){
		space.work, space.rows,     space.columns, space.reversed_rows, space.reversed_columns,
		space.eps,  space.obstacles};
}

/* The diagram of both rings reversed: turned by half a circle. */
static inline FcFreeSpace
fc_space_turned(FcFreeSpace space)
{
	return (FcFreeSpace){
		space.work, space.reversed_columns, space.reversed_rows, space.columns, space.rows,
		space.eps,  space.obstacles};
}

/* Whether first <= second, exactly, for two positions on one edge. */
FC_INLINE bool
fc_space_ordered(const FcFreeSpace *space, FcSide side, int32_t edge, FcPosition first,
				 FcPosition second)
{
	FcPosition lead = second - first;
	uint64_t doubt = space->work->tuning.force_exact ? 2 * FC_EDGE_END : 2 * FC_POSITION_ERROR;

	if (FC_UNLIKELY(((uint64_t) lead + doubt <= 2 * doubt) & (lead != 0)))
		return fc_space_exactly_ordered(space, side, edge, first, second);
	return lead >= 0;
}

/* The same, where a failure blocks a path: from is the lowest point reached, and to a free end. */
FC_INLINE bool
fc_space_passable(const FcFreeSpace *space, FcSide side, int32_t edge, FcPosition from,
				  FcPosition to)
{
	bool passable = fc_space_ordered(space, side, edge, from, to);

	if (FC_UNLIKELY(space->obstacles != NULL) && !passable && fc_position_side(from) != 0 &&
		fc_position_side(to) != 0)
		fc_space_note_obstacle(space, side, edge, fc_position_vertex(from), fc_position_vertex(to));
	return passable;
}

/* A side of one cell of a batch, settled exactly if need be. False if no part of it is free. */
FC_INLINE bool
fc_space_side(const FcFreeSpace *space, FcSide side, int32_t column, int32_t row,
			  const FcBatch *batch, int32_t cell, FcInterval *interval)
{
	int32_t edge = side == FC_HORIZONTAL ? column : row;
	int32_t vertex = (side == FC_HORIZONTAL ? row : column) + 1;

	*interval = side == FC_HORIZONTAL
					? (FcInterval){batch->top_low[cell], batch->top_high[cell]}
					: (FcInterval){batch->right_low[cell], batch->right_high[cell]};
	if (FC_UNLIKELY(interval->low == FC_UNSURE))
		*interval = fc_space_exact_interval(space, side, edge, vertex);
	if (FC_UNLIKELY(space->obstacles != NULL) && interval->low == FC_BLOCKED)
		fc_space_note_obstacle(space, side, edge, vertex, vertex);
	return interval->low != FC_BLOCKED;
}

#endif
