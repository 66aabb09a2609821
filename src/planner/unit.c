/* Looks for the origin of a constant in the query, which still holds the call as it was written. */
#include "planner/unit.h"

#include "catalog/pg_type.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "parser/parse_coerce.h"
#include "utils/datum.h"

#include "input/type.h"

typedef struct Origins
{
	PlannerInfo *root;
	const Const *wkb;
	Const *geography; /* that gives those bytes */
	bool is_written;  /* some WKB of the query has them too */
} Origins;

/* The value of an expression that the planner makes a constant of, or NULL. */
static Const *
folded(PlannerInfo *root, Node *expression)
{
	Node *value = contain_var_clause(expression) ? NULL : eval_const_expressions(root, expression);

	return value != NULL && IsA(value, Const) && !((Const *) value)->constisnull ? (Const *) value
																				 : NULL;
}

/* Whether a constant of either type gives the bytes that are looked for. */
static bool
gives_wkb(const Origins *origins, Const *value)
{
	Node *cast = coerce_to_target_type(NULL, (Node *) value, value->consttype, BYTEAOID, -1,
									   COERCION_IMPLICIT, COERCE_IMPLICIT_CAST, -1);
	const Const *wkb = cast == NULL ? NULL : folded(origins->root, cast);

	return wkb != NULL && datum_image_eq(wkb->constvalue, origins->wkb->constvalue, false, -1);
}

/* The kind of a node that can be a constant shape, apart from the cast that is to be undone. */
static FcKind
kind_of(const Node *node)
{
	bool is_value = IsA(node, Const) || IsA(node, Param) || IsA(node, FuncExpr) ||
					IsA(node, CoerceViaIO) || IsA(node, CaseExpr) || IsA(node, CoalesceExpr);

	return is_value && !fc_is_cast_of_geography(node) ? fc_type_resolve(exprType(node)).kind
													  : FC_KIND_OTHER;
}

/* NOLINTBEGIN(misc-no-recursion): the server's walkers check the depth of the stack. */
static bool
find_origins(Node *node, void *context)
{
	Origins *origins = context;

	if (node == NULL)
		return false;
	if (IsA(node, Query))
		return query_tree_walker((Query *) node, find_origins, origins, 0);

	FcKind kind = kind_of(node);
	Const *value =
		kind == FC_KIND_GEOGRAPHY || kind == FC_KIND_WKB ? folded(origins->root, node) : NULL;

	if (value == NULL)
		return expression_tree_walker(node, find_origins, origins);
	if (!gives_wkb(origins, value))
		return false;
	if (kind == FC_KIND_WKB)
		origins->is_written = true;
	else
		origins->geography = value;
	return false;
}
/* NOLINTEND(misc-no-recursion) */

Const *
fc_geography_behind_wkb(PlannerInfo *root, List *arguments)
{
	if (root == NULL || root->parse == NULL || list_length(arguments) < 2)
		return NULL;

	Origins origins = {.root = root, .wkb = lsecond(arguments)};

	if (!IsA(origins.wkb, Const) || origins.wkb->consttype != BYTEAOID || origins.wkb->constisnull)
		return NULL;
	find_origins((Node *) root->parse, &origins);
	if (origins.geography != NULL && origins.is_written)
		fc_refuse_unknown_unit();
	return origins.geography;
}
