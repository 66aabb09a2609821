/*
 * The one sweep: from these sources, what is reached? Both passes, the decision for lines, a detour
 * and the search for a walk all ask that. A caller enters the sources, sweeps across some columns,
 * and reads its goal off the front or the top.
 *
 * Sources lie on the left and bottom sides of the swept region. Of those that reach a point by a
 * monotone path, its origin is the last in the order down the left side and then along the bottom
 * (r in the paper). Of sources on the cut, that is the rightmost. Paths from two sources cross
 * unless they keep that order, so:
 *
 *   - on a vertical side the reached part is one interval, up to the free end, with one origin;
 *   - on a horizontal side it is one interval, up to the free end, in pieces whose origins rise
 *     from left to right.
 */
#ifndef FC_PASSES_SWEEP_H
#define FC_PASSES_SWEEP_H

#include "core/passes/cell_rule.h"
#include "core/passes/obstacles.h"

/* A reached vertical side. */
typedef struct FcReach
{
	FcPosition low; /* where the reached part begins */
	FcOrigin origin;
	int32_t row;
} FcReach;

typedef FC_LIST_OF(FcReach) FcReaches;
typedef FC_LIST_OF(FcStrip) FcStrips;

typedef struct FcLeaps FcLeaps;

typedef struct FcSweep
{
	FcFreeSpace space;
	int32_t first_row;
	int32_t end_row;
	FcStrips front;             /* the reached right sides of the last column, bottom up */
	FcStrips spare;             /* the front before that */
	FC_LIST_OF(FcPiece) pieces; /* the paper's deque Q: from first_piece on, right to left */
	int32_t first_piece;
	const double *blocks;   /* made once fronts prove tall: see core/kernel/blocks.h */
	int64_t tall_rows;      /* the rows of the tall fronts so far */
	FcCorner furthest;      /* the highest that a front has come before it died out */
	FcObstacles *obstacles; /* are told where paths are blocked, unless NULL */
	FcLeaps *leaps;         /* the memory for going by boxes, once that is tried */
	bool
		may_miss; /* the caller wants some path, not all: the front may lack what is dear to find */
	bool has_missed; /* and perhaps it does */
} FcSweep;

/* A sweep of the rows from first_row to end_row - 1, with nothing reached yet. */
static inline FcSweep
fc_sweep_begin(FcFreeSpace space, int32_t first_row, int32_t end_row)
{
	return (FcSweep){.space = space, .first_row = first_row, .end_row = end_row};
}

/* Adds a side to the front, above those that it has. */
extern void fc_sweep_enter(FcSweep *sweep, FcReach reach);

/* Adds each free interval to the front as a source, whose origin is its row. */
extern void fc_sweep_enter_openings(FcSweep *sweep, FcOpenings openings);

/* Appends the sides of the front, bottom up. */
extern void fc_sweep_list_front(const FcSweep *sweep, FcReaches *list);

/* The row of the highest side of a front that has any. */
extern int32_t fc_front_highest_row(const FcStrips *front);

/*
 * Moves the front across a column, and leaves in the pieces what is reached of the column's top. If
 * sources is not NULL, each point in that free part of the column's bottom is a source.
 */
extern void fc_sweep_column(FcSweep *sweep, int32_t index, const FcInterval *sources);

/* The same without sources, where one piece says what is reached of the column's bottom. */
extern void fc_sweep_column_above(FcSweep *sweep, int32_t index, FcPiece bottom);

/*
 * Moves the front across the columns from first to before end, or until nothing is reached. Returns
 * the column before which it stops. This is the fast way: it goes by boxes where it can (leaps.c).
 */
extern int32_t fc_sweep_across(FcSweep *sweep, int32_t first, int32_t end);

/*
 * The same for a caller that asks only what is reached after the last column, from a row up. That
 * can be much less work. Returns whether anything is. The front may lack lower sides, the pieces
 * mean nothing, and the place where paths die out is only roughly right. If the sweep may miss,
 * only a "yes" is certain once it has missed.
 */
extern bool fc_sweep_towards(FcSweep *sweep, int32_t first, int32_t end, int32_t row);

/* Whether any of the top of the last column is reached. */
static inline bool
fc_sweep_reaches_top(const FcSweep *sweep)
{
	return sweep->pieces.count > sweep->first_piece;
}

/* Where the paths that came highest were blocked, if any were: the next vertex of each curve. */
static inline FcCorner
fc_sweep_furthest(const FcSweep *sweep)
{
	return (FcCorner){fc_curve_wrap(sweep->space.columns, sweep->furthest.a),
					  fc_curve_wrap(sweep->space.rows, sweep->furthest.b)};
}

#endif
