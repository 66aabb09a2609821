/*
 * The keys of open lines: one kind for the x-y plane, and one for geography, in space. Their
 * numbers say how far the lines extend, and where they start and finish.
 *
 * Two lines that are within eps start within eps of each other, and finish so too. If one is walked
 * backwards that is not so, but it still holds on each axis for the lower of a line's two ends, and
 * for the higher. So a key has both pairs, and a search in any direction looks only at the second.
 *
 * Shapes with a finite distance have equally many lines, paired one to one. So where there are
 * several, the key has the mean of their ends, which moves no further than the furthest of them.
 */
#ifndef FC_INDEX_LINE_KEY_H
#define FC_INDEX_LINE_KEY_H

#include "index/key.h"

extern const FcKeyKind fc_line_key;
extern const FcKeyKind fc_geography_line_key;

/* A window of either kind holds the key of every shape that is within eps of the given one. */
extern void fc_line_window(FcKey *window, FcWork *work, const FcPrepared *prepared, uint32 frame,
						   double eps, bool any_direction);

#endif
