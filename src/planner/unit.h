/*
 * Keeps a geography that follows WKB in metres, in every plan.
 *
 * PostGIS casts both ways between bytea and geography, so PostgreSQL gives both shapes the type of
 * the first. A call sees that cast, and undoes it (input/type.h). But where the geography is a
 * constant, or a parameter that is planned as one, the planner has already put the WKB in its
 * place.
 */
#ifndef FC_PLANNER_UNIT_H
#define FC_PLANNER_UNIT_H

#include "postgres.h"

#include "nodes/pathnodes.h"

/*
 * The geography of the query that a call's second argument was made from, or NULL if there is none.
 * Raises an error if the query has the same shape both as a geography and as WKB.
 */
extern Const *fc_geography_behind_wkb(PlannerInfo *root, List *arguments);

#endif
