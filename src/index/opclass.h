/*
 * Checks that one of our GiST methods serves an operator class that suits it. A superuser can name
 * the methods in any class, where they would take other values for shapes, balls and keys.
 */
#ifndef FC_INDEX_OPCLASS_H
#define FC_INDEX_OPCLASS_H

#include "postgres.h"

#include "fmgr.h"

#include "access/gist.h"

/*
 * The strategy numbers of the operators in our classes. The window of each kind of key has its own,
 * by which the planner tells what a class can be searched with.
 */
#define FC_STRATEGY_IN_BALL 1     /* <~~ */
#define FC_STRATEGY_NEAR_BALL 2   /* &~~ */
#define FC_STRATEGY_DISTANCE 3    /* <~~>, or another distance to order by */
#define FC_STRATEGY_RING_WINDOW 4 /* &&~ */
#define FC_STRATEGY_LINE_WINDOW 5 /* &&~ */

static inline bool
fc_strategy_has_window(uint32 strategy)
{
	return strategy == FC_STRATEGY_RING_WINDOW || strategy == FC_STRATEGY_LINE_WINDOW;
}

/*
 * Raises an error unless each column of the entry's index that has this method, under this support
 * number, stores our keys, and is of the given type. InvalidOid stands for any type.
 */
extern void fc_opclass_check_column(FunctionCallInfo fcinfo, const GISTENTRY *entry, uint16 number,
									Oid type);

/* The same for the method consistent or distance, whose operator must be the right one too. */
extern void fc_opclass_check_search(FunctionCallInfo fcinfo, uint16 number);

/* The type that a distance method declares for its query: both sides of <~~> have the column's. */
extern Oid fc_opclass_query_type(Oid method);

#endif
