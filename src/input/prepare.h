/* From one SQL value, of any type, to one shape that is ready to be compared. */
#ifndef FC_INPUT_PREPARE_H
#define FC_INPUT_PREPARE_H

#include "input/reader.h"

/* ---- Reading ---- */

/* Checks every coordinate in use, those of holes too. The result points only into the work. */
extern void fc_prepare(FcWork *work, const FcArgument *argument, FcReading reading,
					   FcPrepared *prepared);

/* The same, but returns false where that would refuse the value. Other errors are still raised. */
extern bool fc_try_prepare(FcWork *work, const FcArgument *argument, FcReading reading,
						   FcPrepared *prepared);

/* Writes a place on one of the shape's rings as the user would, and says how many numbers it is. */
extern int32 fc_prepared_point(const FcPrepared *prepared, const FcCurve *ring, FcPlace place,
							   double *point);

/* ---- The plane ---- */

/*
 * The functions that fit and move shapes work in the plane. These checks refuse everything else.
 */

/* Raises the error for a geography. Call it before the argument is read. */
extern void fc_plane_check_type(const FcArgument *argument);

/* Raises the error for an array that was read with other than two coordinates. */
extern void fc_plane_check_dimensions(const FcPrepared *prepared);

#endif
