/* The state of a sweep (sweep.h), and its way across one column. */
#ifndef FC_PASSES_COLUMN_H
#define FC_PASSES_COLUMN_H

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
