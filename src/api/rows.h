/*
 * What the functions that return rows about two shapes share. Rows are made one at a time, as the
 * server asks for them, and all memory goes when it stops asking, starts again or fails.
 */
#ifndef FC_API_ROWS_H
#define FC_API_ROWS_H

#include "compare/call.h"

#define FC_MOST_COLUMNS 16

/* Stands for a column of the type that the shapes were passed in. */
#define FC_SHAPE_COLUMN ANYCOMPATIBLEOID

/* One such function. Its arguments are a, b and the options. */
typedef struct FcRowSource
{
	Oid types[FC_MOST_COLUMNS]; /* of its columns */

	/* Raises the errors of its other arguments, even for an empty shape. It may be NULL. */
	void (*check)(const FcCall *call);

	/*
	 * Returns the state for next, which must live in the work, as the shapes do. They are refined,
	 * and not empty: an empty shape gives no rows.
	 */
	void *(*begin)(FcWork *work, FcComparison *shapes);

	/* Fills in a row, whose nulls are false at first. Returns false when there are no more. */
	bool (*next)(void *state, Datum *values, bool *nulls);

	bool always_forgives; /* as if it were called with slivers => false */
} FcRowSource;

/* For begin, from the shapes that it is given: the call, and the type of an FC_SHAPE_COLUMN. */
extern const FcCall *fc_rows_call(const FcComparison *shapes);
extern Oid fc_rows_shape_type(const FcComparison *shapes);

/* The whole body of the SQL function. */
extern Datum fc_rows_return(FunctionCallInfo fcinfo, const FcRowSource *source);

#endif
