/*
 * Shows a path between two lines where it had better go.
 *
 * A path is found one step at a time, and may use all of the distance everywhere. So where that is
 * large, for a detour or a bad fix, one walker can be drawn round a bend and stay ahead long after
 * the lines agree again. The guide takes the path a span of columns at a time, and finds for each
 * the cells whose leashes have the least sum.
 *
 * That is only advice, in doubles: it does not ask whether a walker would have to go back along an
 * edge. route.c follows it as nearly as the exact free space allows.
 */
#ifndef FC_WALK_GUIDE_H
#define FC_WALK_GUIDE_H

#include "core/passes/free_space.h"

typedef struct FcGuide
{
	const FcFreeSpace *space;
	int32_t *rows;      /* in which the path crosses the line of each vertex of the columns */
	int32_t column;     /* the first of the next span */
	int64_t cells_left; /* that may be filled */
} FcGuide;

/* For a path from corner to corner. */
extern FcGuide fc_guide_begin(const FcFreeSpace *space, int32_t *rows);

/*
 * Replaces the rows between the lines of two vertices by its advice, and says which two. False if
 * it has no more. Unless they are the first and the last, the path rises in the column after each
 * of them, so it does not matter at what height it crosses them.
 */
extern bool fc_guide_next(FcGuide *guide, int32_t *from, int32_t *to);

#endif
