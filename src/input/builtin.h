/* Reads PostgreSQL's own types. */
#ifndef FC_INPUT_BUILTIN_H
#define FC_INPUT_BUILTIN_H

#include "input/reader.h"

/* ---- Arrays ---- */

/* The reader of arrays of numbers and of points. */

/* Fills in a shape that fc_prepare has begun. */
extern void fc_array_read(FcWork *work, const FcArgument *argument, FcReading reading,
						  FcPrepared *prepared);

/* ---- Polygons and paths ---- */

/* The reader of PostgreSQL's own polygon and path. */

/* Fills in a shape that fc_prepare has begun. */
extern void fc_native_read(FcWork *work, const FcArgument *argument, FcReading reading,
						   FcPrepared *prepared);

#endif
