/* Estimates the share of the rows that pass one of our predicates or operators. */
#ifndef FC_PLANNER_SELECTIVITY_H
#define FC_PLANNER_SELECTIVITY_H

#include "postgres.h"

#include "nodes/pathnodes.h"

/*
 * For a call of the function, which gets a default estimate if it is not ours. The sibling is as in
 * server/catalog.h, and the relation is the planner's varRelid. The join is NULL for a restriction.
 */
extern Selectivity fc_selectivity(PlannerInfo *root, Oid sibling, Oid function, List *arguments,
								  int relation, const SpecialJoinInfo *join);

#endif
