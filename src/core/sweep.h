/*
 * Carries reachability across the free space, a column at a time. Both passes are sweeps.
 *
 * Sources lie on the left and bottom sides of the swept region. Of those that reach a point by a
 * monotone path, its origin is the last in the order down the left side and then along the bottom
 * (r in the paper). Paths from two sources cross unless they keep that order, so:
 *
 *   - on a vertical side the reached part is one interval, up to the free end, with one origin;
 *   - on a horizontal side it is one interval, up to the free end, in pieces whose origins rise.
 */
#ifndef FC_CORE_SWEEP_H
#define FC_CORE_SWEEP_H

#include "core/free_space.h"

/* A reached vertical side, or a piece of a reached horizontal one. */
typedef struct FcReach
{
	FcPosition low; /* where it begins */
	FcPosition origin_position;
	int32_t origin_edge;
	int32_t row; /* of a vertical side */
} FcReach;

typedef struct FcReaches
{
	FcReach *items;
	int32_t count;
	int32_t capacity;
} FcReaches;

typedef struct FcSweep
{
	FcFreeSpace space;
	int32_t first_row;
	int32_t end_row;
	FcReaches front; /* the reached right sides of the last column, bottom up */
	FcReaches spare;
	FcReaches pieces; /* the paper's deque Q: from first_piece on, right to left */
	int32_t first_piece;
} FcSweep;

static inline FcSweep
fc_sweep_begin(FcFreeSpace space, int32_t first_row, int32_t end_row)
{
	return (FcSweep){.space = space, .first_row = first_row, .end_row = end_row};
}

static inline void
fc_reaches_reserve(FcWork *work, FcReaches *list, int32_t extra)
{
	list->items =
		fc_work_reserve(work, list->items, sizeof(FcReach), list->count, extra, &list->capacity);
}

static inline void
fc_reaches_add(FcWork *work, FcReaches *list, FcReach reach)
{
	fc_reaches_reserve(work, list, 1);
	list->items[list->count++] = reach;
	fc_work_spend(work, 1);
}

/*
 * Moves the front across a column, and leaves in the pieces what is reached of the column's top. If
 * sources is not NULL, that interval of the column's bottom begins at its free end and holds
 * sources.
 */
extern void fc_sweep_column(FcSweep *sweep, int32_t column, const FcInterval *sources);

#endif
