/* The planner support function, by which a plain call uses an index or goes to a shard. */
#include "postgres.h"

#include "catalog/pg_collation.h"
#include "catalog/pg_type.h"
#include "fmgr.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/pathnodes.h"
#include "nodes/supportnodes.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "utils/builtins.h"

#include "planner/condition.h"
#include "planner/selectivity.h"
#include "planner/unit.h"
#include "server/catalog.h"

/* ---- Guards ---- */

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

/* Whether any subquery that has been planned so far, however deep, calls a volatile function. */
static bool
has_volatile_subquery(const PlannerInfo *root)
{
	ListCell *cell;

	foreach (cell, root->glob->subroots)
		if (lfirst(cell) != NULL &&
			contain_volatile_functions((Node *) lfirst_node(PlannerInfo, cell)->parse))
			return true;
	return false;
}

/* Whether the query may be run again with other values from the queries around it. */
static bool
has_outer_values(const PlannerInfo *root)
{
	for (const PlannerInfo *outer = root->parent_root; outer != NULL; outer = outer->parent_root)
		if (outer->plan_params != NIL || outer->hasRecursion)
			return true;
	return false;
}

/*
 * Two copies of a subquery share one plan. That is harmless if each runs it anew. But a hashed one
 * keeps its rows until a value from outside changes, which only the first copy to run gets to see.
 * And the server's test for volatile functions does not look into subqueries.
 */
static bool
has_unsafe_subquery(Node *node, void *root)
{
	if (node == NULL)
		return false;
	if (IsA(node, SubPlan) && ((((SubPlan *) node)->useHashTable && has_outer_values(root)) ||
							   has_volatile_subquery(root)))
		return true;
	return expression_tree_walker(node, has_unsafe_subquery, root);
}

/*
 * Whether a copy of an expression, in an index condition, has the value that the expression has in
 * its own place.
 */
static bool
can_be_copied(PlannerInfo *root, Node *expression)
{
	return !contain_volatile_functions(expression) && !has_unsafe_subquery(expression, root);
}

/* Whether a condition is this very call, or has it under its ANDs and ORs. */
static bool
holds_call(Node *condition, void *call)
{
	if (IsA(condition, RestrictInfo))
	{
		const RestrictInfo *info = (const RestrictInfo *) condition;

		condition = (Node *) (info->orclause != NULL ? info->orclause : info->clause);
	}
	return condition == call ||
		   (IsA(condition, BoolExpr) && expression_tree_walker(condition, holds_call, call));
}

/* The condition of an outer or anti join that holds the call, or NULL. */
static RestrictInfo *
outer_join_condition(const RelOptInfo *relation, Node *call)
{
	ListCell *cell;

	foreach (cell, relation->joininfo)
	{
		RestrictInfo *condition = lfirst(cell);

		if (!condition->is_pushed_down && holds_call((Node *) condition, call))
			return condition;
	}
	return NULL;
}

static Cost
cost_of(PlannerInfo *root, RestrictInfo *condition)
{
	QualCost cost;

	cost_qual_eval_node(&cost, (Node *) condition, root);
	return cost.per_tuple;
}

/* The conditions of the same join as the given one, in a scan's order: cheapest, then first. */
static List *
conditions_in_order(PlannerInfo *root, const RelOptInfo *relation, const RestrictInfo *own)
{
	List *sorted = NIL;
	ListCell *cell;

	foreach (cell, relation->joininfo)
	{
		RestrictInfo *condition = lfirst(cell);
		int place = list_length(sorted);

		if (condition->is_pushed_down ||
			!bms_equal(condition->required_relids, own->required_relids))
			continue;
		while (place > 0 && cost_of(root, list_nth(sorted, place - 1)) > cost_of(root, condition))
			place--;
		sorted = list_insert_nth(sorted, place, condition);
	}
	return sorted;
}

/*
 * Lists the guards of a call that a search of the relation has to test, in the order of a scan.
 *
 * Sets *guarded if there is a further one that it cannot test: one that cannot be copied, or needs
 * a third table. The search should then find nothing for a value that the call would refuse.
 */
static List *
guards_of(PlannerInfo *root, const RelOptInfo *relation, Node *call, bool *guarded)
{
	const RestrictInfo *own = outer_join_condition(relation, call);
	List *guards = NIL;
	ListCell *cell;

	*guarded = false;
	if (own == NULL)
		return NIL;

	Relids at_hand = pull_varnos(root, call);

	foreach (cell, conditions_in_order(root, relation, own))
	{
		const RestrictInfo *condition = lfirst(cell);
		bool is_at_hand = bms_is_subset(condition->clause_relids, at_hand);

		if (condition == own)
			break;
		/* This one moves down with the call, and stays ahead of it. */
		if (is_at_hand && bms_overlap(condition->clause_relids, relation->relids))
			continue;
		if (is_at_hand && can_be_copied(root, (Node *) condition->clause))
			guards = lappend(guards, condition->clause);
		else
			*guarded = true;
	}
	return guards;
}

/*
 * An expression for the value if all the guards hold, and otherwise for NULL, which finds nothing.
 *
 * Each guard gets a CASE of its own, since AND would go on past one that is NULL.
 */
static Node *
guards_apply(List *guards, Node *value)
{
	for (int i = list_length(guards) - 1; i >= 0; i--)
	{
		CaseWhen *when = makeNode(CaseWhen);
		CaseExpr *choice = makeNode(CaseExpr);

		when->expr = copyObjectImpl(list_nth(guards, i));
		when->result = (Expr *) value;
		when->location = -1;
		choice->casetype = exprType(value);
		choice->args = list_make1(when);
		choice->defresult = (Expr *) makeNullConst(choice->casetype, -1, InvalidOid);
		choice->location = -1;
		value = (Node *) choice;
	}
	return value;
}

/* ---- The support function ---- */

/* Whether the clause can search this index, and it ranks above some other. */
static bool
ranks_above(IndexOptInfo *index, const FcClause *clause, FcIndexRank other)
{
	return (index->indpred == NIL || index->predOK) &&
		   match_index_to_operand(clause->shape, 0, index) &&
		   fc_condition_rank(clause, index->opfamily[0]) > other;
}

/*
 * Whether an index should give way to one whose key holds more, as PostGIS's does to ours. The
 * planner cannot see that, because PostGIS's statistics give a point-sized window almost no rows
 * even where all the boxes are the same.
 */
static bool
has_better_index(const IndexOptInfo *index, const FcClause *clause)
{
	ListCell *cell;

	if (index->nkeycolumns > 1 || index->indpred != NIL)
		return false;

	FcIndexRank rank = fc_condition_rank(clause, index->opfamily[0]);

	foreach (cell, index->rel->indexlist)
		if (ranks_above(lfirst(cell), clause, rank))
			return true;
	return false;
}

/* Whether an argument stays the same during one search of the index. An absent one does. */
static bool
is_fixed(const SupportRequestIndexCondition *request, Node *argument)
{
	return is_pseudo_constant_for_index(request->root, argument, request->index) &&
		   can_be_copied(request->root, argument);
}

/* Takes the request's call apart, and returns whether a search can be made from its arguments. */
static bool
take_clause(FcClause *clause, const SupportRequestIndexCondition *request, Oid sibling)
{
	List *arguments = fc_arguments_of(request->node);

	if (!fc_clause_init(clause, sibling, request->funcid, arguments, request->indexarg))
		return false;
	/* Where an option varies, the search that allows the most finds the matches of the others. */
	if (!is_fixed(request, clause->slivers))
		clause->slivers = makeBoolConst(false, false);
	if (!is_fixed(request, clause->direction))
		clause->direction = (Node *) makeConst(TEXTOID, -1, DEFAULT_COLLATION_OID, -1,
											   CStringGetTextDatum("any"), false, false);
	if ((clause->open || clause->partial) && !is_fixed(request, clause->use_z))
		clause->use_z = makeBoolConst(false, false);
	return is_fixed(request, clause->centre) && is_fixed(request, clause->eps) &&
		   is_fixed(request, clause->use_z);
}

/* The condition only finds candidates: the call itself stays, as a filter. */
static List *
index_conditions(SupportRequestIndexCondition *request, Oid sibling)
{
	FcClause clause;
	bool guarded;

	if (!take_clause(&clause, request, sibling) || has_better_index(request->index, &clause))
		return NIL;

	List *guards = guards_of(request->root, request->index->rel, request->node, &guarded);
	OpExpr *condition = fc_condition_on_key(&clause, request->opfamily, guarded);

	if (condition == NULL)
		condition = fc_condition_on_box(&clause, request->opfamily, guarded);
	if (condition == NULL)
		return NIL;
	lsecond(condition->args) = guards_apply(guards, lsecond(condition->args));
	request->lossy = true;
	return list_make1(condition);
}

/*
 * The same call as a plain function call without a collation, and with the geography that it was
 * given. NULL where that gains nothing.
 *
 * Naming a direction gives a call a collation, for which postgres_fdw would keep it at home. And
 * <~~ or ~~>, left as an operator, would go straight to an index of our class, ahead of any guard.
 */
static FuncExpr *
simplified(const SupportRequestSimplify *request, Oid sibling)
{
	const FuncExpr *call = request->fcall;
	bool is_operator = call->funcresulttype == BOOLOID && list_length(call->args) == 2;
	Const *geography = fc_geography_behind_wkb(request->root, call->args);

	if ((!is_operator && !OidIsValid(call->inputcollid) && geography == NULL) ||
		strcmp(fc_catalog_symbol(sibling, call->funcid), "") == 0)
		return NULL;

	FuncExpr *plain = makeFuncExpr(call->funcid, call->funcresulttype, list_copy(call->args),
								   call->funccollid, InvalidOid, COERCE_EXPLICIT_CALL);

	plain->funcretset = call->funcretset;
	if (geography != NULL)
		lsecond(plain->args) = geography;
	return plain;
}

/* Returns the request, with its answer filled in. */
static SupportRequestSelectivity *
estimated(SupportRequestSelectivity *request, Oid sibling)
{
	request->selectivity =
		fc_selectivity(request->root, sibling, request->funcid, request->args, request->varRelid,
					   request->is_join ? request->sjinfo : NULL);
	return request;
}

PG_FUNCTION_INFO_V1(frechet_closed_support);
Datum
frechet_closed_support(PG_FUNCTION_ARGS)
{
	Node *request = (Node *) PG_GETARG_POINTER(0);
	Oid sibling = fcinfo->flinfo->fn_oid;

	if (IsA(request, SupportRequestSimplify))
		PG_RETURN_POINTER(simplified((SupportRequestSimplify *) request, sibling));
	if (IsA(request, SupportRequestIndexCondition))
		PG_RETURN_POINTER(index_conditions((SupportRequestIndexCondition *) request, sibling));
	if (IsA(request, SupportRequestSelectivity))
		PG_RETURN_POINTER(estimated((SupportRequestSelectivity *) request, sibling));
	PG_RETURN_POINTER(NULL);
}
