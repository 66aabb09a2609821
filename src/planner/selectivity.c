/*
 * Row estimates. A search for similar shapes is much like one for equal keys: a shape has a few
 * partners, however large the table. Only a known eps that is large beside the shape changes that.
 */
#include "planner/selectivity.h"

#include <float.h>
#include <math.h>

#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"

#include "ball/value.h"
#include "planner/condition.h"

#define PARTNERS 2.0

/* The share of shapes that match where a match is to be expected, as between two editions. */
#define MOST 0.95

/* The table or join that an argument comes from, or NULL if it is constant during the scan. */
static const RelOptInfo *
source_of(PlannerInfo *root, Node *argument, int relation)
{
	VariableStatData variable;

	examine_variable(root, argument, relation, &variable);
	ReleaseVariableStats(variable);
	return variable.rel;
}

/* Its rows before any condition, or 0 for no source. */
static double
size_of(const RelOptInfo *source)
{
	return source == NULL ? 0 : Max(1, Max(source->tuples, source->rows));
}

/* The value of an expression, if there is one, the planner can tell it and it is not NULL. */
static Const *
known_value(PlannerInfo *root, Node *expression)
{
	Node *value = estimate_expression_value(root, expression);

	return value != NULL && IsA(value, Const) && !((Const *) value)->constisnull ? (Const *) value
																				 : NULL;
}

/* The clause's eps, or NaN if it is not known. */
static double
known_eps(PlannerInfo *root, const FcClause *clause)
{
	bool has_ball = fc_clause_has_ball(clause);
	const Const *value = known_value(root, has_ball ? clause->centre : clause->eps);

	if (value == NULL)
		return NAN;
	return has_ball ? fc_ball_start(value->constvalue)->eps : DatumGetFloat8(value->constvalue);
}

/* The share of the rows that PostGIS's statistics put in the window, or 0 if they cannot tell. */
static Selectivity
share_in_window(PlannerInfo *root, const FcClause *clause, int relation)
{
	OpExpr *overlaps = fc_condition_overlaps(clause);

	if (overlaps == NULL)
		return 0;

	Const *window = known_value(root, lsecond(overlaps->args));

	if (window == NULL)
		return 0;
	return restriction_selectivity(root, overlaps->opno, list_make2(clause->shape, window),
								   InvalidOid, relation);
}

/* The least share of their pairs that any of these conditions keeps, if it equates two sources. */
static Selectivity
share_equated_by(PlannerInfo *root, List *conditions, Relids both, const SpecialJoinInfo *join)
{
	Selectivity least = 1;
	ListCell *cell;

	foreach (cell, conditions)
	{
		const RestrictInfo *condition = lfirst(cell);

		if (condition->mergeopfamilies == NIL || !bms_equal(condition->clause_relids, both))
			continue;

		Selectivity share = clause_selectivity(root, (Node *) condition->clause, 0, JOIN_INNER,
											   (SpecialJoinInfo *) join);

		least = Min(least, share);
	}
	return least;
}

/* The share of the pairs of two sources that is left by an equality, as in a.id = b.id, or 1. */
static Selectivity
share_equated(PlannerInfo *root, const RelOptInfo *left, const RelOptInfo *right,
			  const SpecialJoinInfo *join)
{
	Relids both = bms_union(left->relids, right->relids);
	Selectivity least = share_equated_by(root, left->joininfo, both, join);
	ListCell *cell;

	/* The planner keeps the equalities of inner joins apart. */
	foreach (cell, root->eq_classes)
	{
		const EquivalenceClass *equals = lfirst(cell);
		Selectivity share =
			equals->ec_has_const ? 1 : share_equated_by(root, equals->ec_sources, both, join);

		least = Min(least, share);
	}
	return least;
}

/* Whether the source is what EXISTS or NOT EXISTS looks into. */
static bool
is_looked_into(const RelOptInfo *source, const SpecialJoinInfo *join)
{
	return source != NULL && join != NULL &&
		   (join->jointype == JOIN_SEMI || join->jointype == JOIN_ANTI) &&
		   bms_is_subset(source->relids, join->syn_righthand);
}

Selectivity
fc_selectivity(PlannerInfo *root, Oid sibling, Oid function, List *arguments, int relation,
			   const SpecialJoinInfo *join)
{
	if (list_length(arguments) < 2)
		return DEFAULT_EQ_SEL;

	const RelOptInfo *left = source_of(root, linitial(arguments), relation);
	const RelOptInfo *right = source_of(root, lsecond(arguments), relation);
	int larger = size_of(right) > size_of(left);
	FcClause clause;

	if ((left == NULL && right == NULL) ||
		(!fc_clause_init(&clause, sibling, function, arguments, larger) &&
		 !fc_clause_init(&clause, sibling, function, arguments, 1 - larger)))
		return DEFAULT_EQ_SEL;

	double eps = known_eps(root, &clause);

	if (eps == INFINITY)
		return 1;
	if (left == right)
		return MOST;

	Selectivity few = Min(1, PARTNERS / Max(size_of(left), size_of(right)));
	Selectivity in_window = eps >= 0 ? share_in_window(root, &clause, relation) : 0;
	Selectivity pairs = Max(few, in_window);

	/* These joins ask for the share of the outer rows that have any partner. */
	if (is_looked_into(left, join) != is_looked_into(right, join))
		return Min(MOST, pairs * (is_looked_into(left, join) ? left : right)->rows);

	/*
	 * The planner multiplies by an equality's share, but partners tend to be among the equal rows.
	 */
	if (left != NULL && right != NULL && join != NULL && relation == 0 &&
		join->jointype != JOIN_SEMI && join->jointype != JOIN_ANTI)
		return Max(pairs, Min(MOST, few / Max(share_equated(root, left, right, join), DBL_MIN)));
	return pairs;
}

/* Both estimators start with the planner's state, an operator and its arguments. */
static Selectivity
of_operator(FunctionCallInfo fcinfo, int relation, const SpecialJoinInfo *join)
{
	return fc_selectivity((PlannerInfo *) PG_GETARG_POINTER(0), fcinfo->flinfo->fn_oid,
						  get_opcode(PG_GETARG_OID(1)), (List *) PG_GETARG_POINTER(2), relation,
						  join);
}

PG_FUNCTION_INFO_V1(frechet_closed_sel);
Datum
frechet_closed_sel(PG_FUNCTION_ARGS)
{
	PG_RETURN_FLOAT8(of_operator(fcinfo, PG_GETARG_INT32(3), NULL));
}

PG_FUNCTION_INFO_V1(frechet_closed_joinsel);
Datum
frechet_closed_joinsel(PG_FUNCTION_ARGS)
{
	PG_RETURN_FLOAT8(of_operator(fcinfo, 0, (SpecialJoinInfo *) PG_GETARG_POINTER(4)));
}
