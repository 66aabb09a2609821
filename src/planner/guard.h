/*
 * Keeps the guards of an outer or anti join ahead of the call that they protect. A guard is a
 * condition that a scan tests before the call, as in
 *
 *     a LEFT JOIN b ON ST_Dimension(a.geom) = 2 AND frechet_closed_leq(a.geom, b.geom, 1)
 *
 * To search an index of b, the server moves the call down into that search, but leaves a condition
 * that does not mention b at the join, where it comes too late. So the search itself has to test
 * it. That loses no row, since no row of b joins a row of a that fails a condition of the join.
 */
#ifndef FC_PLANNER_GUARD_H
#define FC_PLANNER_GUARD_H

#include "postgres.h"

#include "nodes/pathnodes.h"

/*
 * Whether a copy of an expression, in an index condition, has the value that the expression has in
 * its own place.
 */
extern bool fc_can_be_copied(PlannerInfo *root, Node *expression);

/*
 * Lists the guards of a call that a search of the relation has to test, in the order of a scan.
 *
 * Sets *guarded if there is a further one that it cannot test: one that cannot be copied, or needs
 * a third table. The search should then find nothing for a value that the call would refuse.
 */
extern List *fc_guards_of(PlannerInfo *root, const RelOptInfo *relation, Node *call, bool *guarded);

/*
 * An expression for the value if all the guards hold, and otherwise for NULL, which finds nothing.
 */
extern Node *fc_guards_apply(List *guards, Node *value);

#endif
