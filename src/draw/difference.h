/* The picture of a difference: both shapes by the status of each stretch, and the largest changes.
 */
#ifndef FC_DRAW_DIFFERENCE_H
#define FC_DRAW_DIFFERENCE_H

#include "postgres.h"

#include "lib/stringinfo.h"

#include "core/stretches/diff.h"

/* Appends a whole SVG document. */
extern void fc_difference_draw(StringInfo out, FcWork *work, const FcDiffQuestion *question,
							   bool is_geography);

#endif
