/* Finds the guards of a call among the conditions of its join. */
#include "planner/guard.h"

#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"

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

bool
fc_can_be_copied(PlannerInfo *root, Node *expression)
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

List *
fc_guards_of(PlannerInfo *root, const RelOptInfo *relation, Node *call, bool *guarded)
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
		if (is_at_hand && fc_can_be_copied(root, (Node *) condition->clause))
			guards = lappend(guards, condition->clause);
		else
			*guarded = true;
	}
	return guards;
}

/* Each guard gets a CASE of its own, since AND would go on past one that is NULL. */
Node *
fc_guards_apply(List *guards, Node *value)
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
