/*
 * Follows curve a along a line b, from any place on b to any other. It is the one sweep, with the
 * columns of a, the rows of b, and the free points on the line of one vertex of a as its sources.
 *
 * To follow b backwards, a caller reverses either curve.
 */
#ifndef FC_STRETCHES_FOLLOW_H
#define FC_STRETCHES_FOLLOW_H

#include "core/passes/sweep.h"
#include "core/stretches/lines.h"

/* The reached sides on the line of one vertex of a, bottom up. On a ring their rows are of any lap.
 */
typedef struct FcFront
{
	FcReaches sides;
	int32_t vertex;
} FcFront;

/* Appends the free intervals of a vertex of a on the rows from first to before end, of any laps. */
extern void fc_follow_openings(const FcFreeSpace *space, int32_t vertex, int32_t first, int32_t end,
							   FcOpenings *openings);

/* Whether b stays within eps of the vertex from one of its openings to the next: they are one run.
 */
static inline bool
fc_openings_touch(const FcOpening *lower, const FcOpening *upper)
{
	return upper->edge == lower->edge + 1 && lower->interval.high == FC_EDGE_END;
}

/* The front whose sources are all of those openings, which lie within one lap. */
extern FcFront fc_front_of(FcWork *work, int32_t vertex, const FcOpening *openings, int32_t count);

/*
 * Moves a front that has sides on to a later vertex, and says whether any path gets there. If none
 * does, fc_follow_furthest leaves the last front that had any, and fc_follow leaves no use for it.
 *
 * Round a ring, rows stop counting the laps once a stretch is far too long to be cut.
 */
extern bool fc_follow(const FcFreeSpace *space, FcFront *front, int32_t end);
extern bool fc_follow_furthest(const FcFreeSpace *space, FcFront *front, int32_t end);

/* A position on a row as a fraction, to nearly the last bit. */
extern double fc_follow_fraction(const FcFreeSpace *space, int32_t row, FcPosition position);

/* ---- The best stretch ---- */

/* The places on a line from low to high. */
typedef struct FcRange
{
	double low;
	double high;
} FcRange;

#define FC_ANYWHERE ((FcRange){-INFINITY, INFINITY})

/* A search for one stretch of line b that follows all of an open curve a, both walked forwards. */
typedef struct FcQuest
{
	FcFreeSpace space;
	const FcCurve *backwards; /* curve a reversed */
	const FcLine *line;       /* measured */
	FcRange start;            /* where the stretch may start */
	FcRange end;
} FcQuest;

/*
 * Of the stretches from the sources, takes the one that ends nearest to the end of a, and then
 * starts nearest to its start. Each source's origin is a row at or below it, where the stretch may
 * start at the earliest. Returns the sum of the two gaps, or Infinity if there is no stretch.
 */
extern double fc_quest_best(const FcQuest *quest, FcFront sources, FcStretch *stretch);

/*
 * Moves the start of a stretch that follows a, as far as the stretch still does: nearest to the
 * start of a, or else as late as it can be. Returns its gap, or Infinity if it is left alone.
 */
extern double fc_quest_move_start(const FcQuest *quest, bool as_late, FcStretch *stretch);

#endif
