/* Recognises our calls, and builds index conditions as calls of the functions in window.c. */
#include "planner/condition.h"

#include "access/stratnum.h"
#include "catalog/dependency.h"
#include "catalog/pg_operator.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "compare/signature.h"
#include "index/opclass.h"
#include "input/type.h"
#include "server/catalog.h"

/* ---- Clauses ---- */

static bool
has_type(const Node *expression, Oid type)
{
	return getBaseType(exprType(expression)) == type;
}

static bool
is_true(const Node *expression)
{
	const Const *value = (const Const *) expression;

	return IsA(expression, Const) && !value->constisnull && DatumGetBool(value->constvalue);
}

/*
 * Reads a call of a predicate. Its option slivers need not be constant, and widths depend on use_z.
 */
static bool
take_predicate(FcClause *clause, const char *symbol, List *arguments)
{
	FcSignature signature;
	Node *given[FC_PARAMETER_COUNT] = {NULL};

	if (!fc_signature_find(symbol, list_length(arguments), &signature) || !signature.is_predicate)
		return false;
	for (int i = 0; i < signature.count; i++)
	{
		FcParameter parameter = signature.parameters[i];
		Oid type = fc_parameter_type(parameter);

		given[parameter] = list_nth(arguments, i);
		if (!has_type(given[parameter],
					  type == FC_ANY_TYPE ? getBaseType(exprType(clause->shape)) : type))
			return false;
	}
	clause->open = signature.reading.open;
	clause->partial = signature.reading.lines;
	clause->eps = given[FC_PARAMETER_EPS];
	if (clause->partial)
		clause->use_z = given[FC_PARAMETER_USE_Z];
	if (clause->open)
	{
		clause->direction = given[FC_PARAMETER_DIRECTION];
		clause->use_z = given[FC_PARAMETER_USE_Z];
	}
	if (given[FC_PARAMETER_SLIVERS] != NULL && !is_true(given[FC_PARAMETER_SLIVERS]))
	{
		clause->slivers = given[FC_PARAMETER_SLIVERS];
		clause->use_z = given[FC_PARAMETER_USE_Z];
	}
	return true;
}

/* If the centre is made on the spot, by that function from a shape and eps, takes those two. */
static bool
look_inside(FcClause *clause, const char *maker)
{
	const FuncExpr *call = (const FuncExpr *) clause->centre;

	if (!IsA(call, FuncExpr) || list_length(call->args) < 2 ||
		strcmp(fc_catalog_symbol(clause->sibling, call->funcid), maker) != 0 ||
		!has_type(linitial(call->args), getBaseType(exprType(clause->shape))) ||
		!has_type(lsecond(call->args), FLOAT8OID))
		return false;
	clause->centre = linitial(call->args);
	clause->eps = lsecond(call->args);
	return true;
}

/* Reads a call of the function behind <~~, ~~>, &~~ or &&~. */
static bool
take_operator(FcClause *clause, const char *symbol)
{
	if (strcmp(symbol, "frechet_closed_in_window") == 0)
	{
		if (!look_inside(clause, "frechet_closed_key_window"))
			clause->open = look_inside(clause, "frechet_open_key_window");
		return true;
	}
	if (strcmp(symbol, "frechet_closed_in_ball") != 0 &&
		strcmp(symbol, "frechet_closed_ball_holds") != 0 &&
		strcmp(symbol, "frechet_closed_near_ball") != 0)
		return false;
	if (!fc_clause_has_ball(clause))
		return false;
	look_inside(clause, "frechet_closed_ball");
	return true;
}

bool
fc_clause_init(FcClause *clause, Oid sibling, Oid function, List *arguments, int searched)
{
	if (list_length(arguments) < 2 || searched < 0 || searched > 1)
		return false;
	*clause = (FcClause){.shape = list_nth(arguments, searched),
						 .centre = list_nth(arguments, 1 - searched),
						 .searches_a = searched == 0,
						 .sibling = sibling};
	if (fc_type_resolve(exprType(clause->shape)).kind == FC_KIND_OTHER)
		return false;

	const char *symbol = fc_catalog_symbol(sibling, function);

	return list_length(arguments) == 2 ? take_operator(clause, symbol)
									   : take_predicate(clause, symbol, arguments);
}

bool
fc_clause_has_ball(const FcClause *clause)
{
	return clause->eps == NULL && fc_catalog_is_ball(clause->sibling, exprType(clause->centre));
}

/* ---- Conditions ---- */

/* Where PostGIS keeps a column's SRID in its type modifier. */
#define TYPMOD_SRID_SHIFT 8
#define TYPMOD_SRID_MASK 0xFFFFF

/* A call of our function of that name and those declared types, or NULL if it is missing. */
static Node *
own_call(const FcClause *clause, const char *name, const Oid *types, List *arguments)
{
	Oid function = fc_catalog_function(clause->sibling, name, types, list_length(arguments));

	if (!OidIsValid(function))
		return NULL;

	Oid result = get_func_rettype(function);

	if (result == ANYELEMENTOID)
		result = getBaseType(exprType(clause->shape));
	return (Node *) makeFuncExpr(function, result, arguments, InvalidOid, InvalidOid,
								 COERCE_EXPLICIT_CALL);
}

static OpExpr *
make_condition(const FcClause *clause, Oid operator_oid, Node *right)
{
	if (!OidIsValid(operator_oid) || right == NULL)
		return NULL;
	return (OpExpr *) make_opclause(operator_oid, BOOLOID, false, (Expr *) clause->shape,
									(Expr *) right, InvalidOid, InvalidOid);
}

/* Whether the clause compares closed shapes with all their rings, as a ball does. */
static bool
is_plain(const FcClause *clause)
{
	return !clause->open && clause->slivers == NULL;
}

/* Appends the last four arguments of a window: open, slivers, use_z and guarded. */
static List *
with_options(List *arguments, const FcClause *clause, bool guarded)
{
	Node *slivers = clause->slivers != NULL ? clause->slivers : makeBoolConst(true, false);
	Node *use_z = clause->use_z != NULL ? clause->use_z : makeBoolConst(false, false);

	return list_concat(arguments, list_make4(makeBoolConst(clause->open, false), slivers, use_z,
											 makeBoolConst(guarded, false)));
}

/*
 * The condition with the family's operator of that strategy, if it takes the right operand's type.
 */
static OpExpr *
by_strategy(const FcClause *clause, Oid family, int16 strategy, Node *right)
{
	if (right == NULL)
		return NULL;

	Oid type = getBaseType(exprType(right));

	return make_condition(clause, get_opfamily_member(family, ANYCOMPATIBLEOID, type, strategy),
						  right);
}

static Node *
ring_window(const FcClause *clause, bool guarded)
{
	const Oid types[] = {ANYELEMENTOID, FLOAT8OID, BOOLOID, BOOLOID, BOOLOID, BOOLOID};

	return own_call(clause, "frechet_closed_key_window", types,
					with_options(list_make2(clause->centre, clause->eps), clause, guarded));
}

static Node *
line_window(const FcClause *clause, bool guarded)
{
	const Oid types[] = {ANYELEMENTOID, FLOAT8OID, TEXTOID, BOOLOID, BOOLOID};

	return own_call(clause, "frechet_open_key_window", types,
					list_make5(clause->centre, clause->eps, clause->direction, clause->use_z,
							   makeBoolConst(guarded, false)));
}

static Node *
ball_around(const FcClause *clause)
{
	const Oid types[] = {ANYCOMPATIBLEOID, FLOAT8OID};

	return own_call(clause, "frechet_closed_ball", types, list_make2(clause->centre, clause->eps));
}

static OpExpr *
on_line_key(const FcClause *clause, Oid family, bool guarded)
{
	return clause->direction == NULL
			   ? NULL
			   : by_strategy(clause, family, FC_STRATEGY_LINE_WINDOW, line_window(clause, guarded));
}

/*
 * The key of a ring bounds lines too, so it serves for those that it can hold. The classes of
 * version 0.1.0 have no operator for a window, and are searched with a ball. No key bounds a
 * stretch.
 */
static OpExpr *
on_ring_key(const FcClause *clause, Oid family, bool guarded)
{
	if (clause->partial)
		return NULL;
	if (clause->eps == NULL)
		return by_strategy(clause, family, FC_STRATEGY_NEAR_BALL, clause->centre);

	OpExpr *condition =
		by_strategy(clause, family, FC_STRATEGY_RING_WINDOW, ring_window(clause, guarded));

	if (condition == NULL && is_plain(clause))
		return by_strategy(clause, family, FC_STRATEGY_NEAR_BALL, ball_around(clause));
	return condition;
}

FcIndexRank
fc_condition_rank(const FcClause *clause, Oid family)
{
	if (on_line_key(clause, family, false) != NULL)
		return FC_INDEX_LINE_KEYS;
	return on_ring_key(clause, family, false) != NULL ? FC_INDEX_RING_KEYS : FC_INDEX_OTHER;
}

OpExpr *
fc_condition_on_key(const FcClause *clause, Oid family, bool guarded)
{
	OpExpr *condition = on_line_key(clause, family, guarded);

	return condition != NULL ? condition : on_ring_key(clause, family, guarded);
}

/* The type of the searched shape if it is geometry or geography, or else InvalidOid. */
static Oid
postgis_type(const FcClause *clause)
{
	FcType type = fc_type_resolve(exprType(clause->shape));

	return type.kind == FC_KIND_GEOMETRY || type.kind == FC_KIND_GEOGRAPHY ? type.oid : InvalidOid;
}

/* The SRID that a column's type declares, or 0, as a constant. */
static Const *
declared_srid(Node *column)
{
	while (IsA(column, RelabelType))
		column = (Node *) ((RelabelType *) column)->arg;

	int32 typmod = exprTypmod(column);

	getBaseTypeAndTypmod(exprType(column), &typmod);

	int32 srid = typmod < 0 ? 0 : (typmod >> TYPMOD_SRID_SHIFT) & TYPMOD_SRID_MASK;

	return makeConst(INT4OID, -1, InvalidOid, sizeof(int32), Int32GetDatum(srid), false, true);
}

/* The NULL is there to give the result its type. */
static Node *
box_window_of_ball(const FcClause *clause)
{
	const Oid types[] = {getBaseType(exprType(clause->centre)), ANYELEMENTOID, INT4OID};
	Const *sample = makeNullConst(postgis_type(clause), -1, InvalidOid);

	return own_call(clause, "frechet_closed_window", types,
					list_make3(clause->centre, sample, declared_srid(clause->shape)));
}

static Node *
partial_window(const FcClause *clause, bool guarded)
{
	const Oid types[] = {ANYELEMENTOID, FLOAT8OID, INT4OID, BOOLOID, BOOLOID, BOOLOID};
	List *arguments = list_make5(clause->centre, clause->eps, declared_srid(clause->shape),
								 makeBoolConst(clause->searches_a, false), clause->use_z);

	return own_call(clause, "frechet_partial_window", types,
					lappend(arguments, makeBoolConst(guarded, false)));
}

/* The form without options reads better in a plan, and is the only one of version 0.1.0. */
static Node *
box_window(const FcClause *clause, bool guarded)
{
	if (clause->eps == NULL)
		return box_window_of_ball(clause);
	if (clause->partial)
		return partial_window(clause, guarded);

	const Oid types[] = {ANYELEMENTOID, FLOAT8OID, INT4OID, BOOLOID, BOOLOID, BOOLOID, BOOLOID};
	List *arguments = list_make3(clause->centre, clause->eps, declared_srid(clause->shape));
	Node *window = NULL;

	if (guarded || !is_plain(clause))
		window = own_call(clause, "frechet_closed_window", types,
						  with_options(list_copy(arguments), clause, guarded));
	if (window == NULL && is_plain(clause))
		window = own_call(clause, "frechet_closed_window", types, arguments);
	return window;
}

/* Whether this is PostGIS's test for overlapping boxes. A B-tree has = at its strategy number. */
static bool
is_overlap(Oid operator_oid, Oid type)
{
	if (!OidIsValid(operator_oid) || getExtensionOfObject(OperatorRelationId, operator_oid) !=
										 getExtensionOfObject(TypeRelationId, type))
		return false;

	const char *name = get_opname(operator_oid);

	return strcmp(name, "&&") == 0 || strcmp(name, "&&&") == 0;
}

OpExpr *
fc_condition_on_box(const FcClause *clause, Oid family, bool guarded)
{
	Oid type = postgis_type(clause);
	Oid found = get_opfamily_member(family, type, type, RTOverlapStrategyNumber);

	return is_overlap(found, type) ? make_condition(clause, found, box_window(clause, guarded))
								   : NULL;
}

OpExpr *
fc_condition_overlaps(const FcClause *clause)
{
	Oid type = postgis_type(clause);

	if (!OidIsValid(type))
		return NULL;

	Oid schema = get_func_namespace(get_typmodin(type));
	Oid found =
		GetSysCacheOid4(OPERNAMENSP, Anum_pg_operator_oid, CStringGetDatum("&&"),
						ObjectIdGetDatum(type), ObjectIdGetDatum(type), ObjectIdGetDatum(schema));

	return is_overlap(found, type) ? make_condition(clause, found, box_window(clause, false))
								   : NULL;
}
