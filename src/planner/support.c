/* The planner support function, by which a plain call uses an index or goes to a shard. */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "fmgr.h"
#include "nodes/makefuncs.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"

#include "index/catalog.h"
#include "planner/condition.h"
#include "planner/fold.h"
#include "planner/guard.h"
#include "planner/selectivity.h"
#include "planner/unit.h"
#include "server/signature.h"

/* Whether the clause can search this index, and it is of one of our classes. */
static bool
has_our_class(IndexOptInfo *index, const FcClause *clause)
{
	return (index->indpred == NIL || index->predOK) &&
		   match_index_to_operand(clause->shape, 0, index) &&
		   fc_condition_on_key(clause, index->opfamily[0], false) != NULL;
}

/*
 * Whether a PostGIS index should give way to one of ours, whose key holds the box and more. The
 * planner cannot see that, because PostGIS's statistics give a point-sized window almost no rows
 * even where all the boxes are the same.
 */
static bool
has_better_index(const IndexOptInfo *index, const FcClause *clause)
{
	ListCell *cell;

	if (index->nkeycolumns > 1 || index->indpred != NIL)
		return false;
	foreach (cell, index->rel->indexlist)
		if (has_our_class(lfirst(cell), clause))
			return true;
	return false;
}

/* Whether an argument stays the same during one search of the index. An absent one does. */
static bool
is_fixed(const SupportRequestIndexCondition *request, Node *argument)
{
	return is_pseudo_constant_for_index(request->root, argument, request->index) &&
		   fc_can_be_copied(request->root, argument);
}

/* Takes the request's call apart, and returns whether a search can be made from its arguments. */
static bool
take_clause(FcClause *clause, const SupportRequestIndexCondition *request, Oid sibling)
{
	List *arguments = fc_arguments_of(request->node);

	if (!fc_clause_init(clause, sibling, request->funcid, arguments, request->indexarg))
		return false;
	/* A search that forgives slivers finds the matches with them too. */
	if (!is_fixed(request, clause->slivers))
		clause->slivers = makeBoolConst(false, false);
	return is_fixed(request, clause->centre) && is_fixed(request, clause->eps) &&
		   is_fixed(request, clause->use_z);
}

/* The condition only finds candidates: the call itself stays, as a filter. */
static List *
index_conditions(SupportRequestIndexCondition *request, Oid sibling)
{
	FcClause clause;
	bool guarded;

	if (!take_clause(&clause, request, sibling))
		return NIL;

	List *guards = fc_guards_of(request->root, request->index->rel, request->node, &guarded);
	OpExpr *condition = fc_condition_on_key(&clause, request->opfamily, guarded);

	if (condition == NULL && !has_better_index(request->index, &clause))
		condition = fc_condition_on_box(&clause, request->opfamily, guarded);
	if (condition == NULL)
		return NIL;
	fc_fold_window(request->root, condition);
	lsecond(condition->args) = fc_guards_apply(guards, lsecond(condition->args));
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
