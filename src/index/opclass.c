/* Compares what a GiST method expects with what its index declares. */
#include "index/opclass.h"

#include "access/genam.h"
#include "catalog/pg_type.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"

#include "server/catalog.h"

/* One use of a method by an index. A method that takes no operator has zero for the last two. */
typedef struct Use
{
	Oid index;
	Oid method;
	uint32 strategy;
	Oid query_type;
} Use;

/* Methods run for every entry, so the last uses that passed are not looked up again. */
static Use passed[8];

static inline bool
has_passed(const Use *use)
{
	for (size_t i = 0; i < lengthof(passed); i++)
		if (passed[i].index == use->index && passed[i].method == use->method &&
			passed[i].strategy == use->strategy && passed[i].query_type == use->query_type)
			return true;
	return false;
}

static void
remember(const Use *use)
{
	memmove(passed + 1, passed, sizeof(passed) - sizeof(Use));
	passed[0] = *use;
}

static void
refuse(Relation index, Oid method, const char *cause)
{
	ereport(
		ERROR, errcode(ERRCODE_INVALID_OBJECT_DEFINITION),
		errmsg("function %s cannot serve index \"%s\"", get_func_name(method),
			   RelationGetRelationName(index)),
		errdetail_internal("%s", cause),
		errhint("Use one of the extension's own classes, whose names begin with gist_frechet."));
}

static void
check_columns(Relation index, Oid method, uint16 number, Oid type)
{
	for (int column = 0; column < IndexRelationGetNumberOfKeyAttributes(index); column++)
	{
		if (index_getprocid(index, (AttrNumber) (column + 1), number) != method)
			continue;
		if (!fc_catalog_is_key(method, TupleDescAttr(RelationGetDescr(index), column)->atttypid))
			refuse(index, method, "Its operator class does not store frechet_closed_key.");
		if (OidIsValid(type) && index->rd_opcintype[column] != type)
			refuse(index, method, "Its operator class is for another type.");
	}
}

void
fc_opclass_check_column(FunctionCallInfo fcinfo, const GISTENTRY *entry, uint16 number, Oid type)
{
	/* GiST names no index with some entries that it has made itself. */
	if (entry->rel == NULL)
		return;

	Use use = {RelationGetRelid(entry->rel), fcinfo->flinfo->fn_oid, 0, InvalidOid};

	if (has_passed(&use))
		return;
	check_columns(entry->rel, use.method, number, type);
	remember(&use);
}

Oid
fc_opclass_query_type(Oid method)
{
	Oid *types;
	int count;

	get_func_signature(method, &types, &count);
	return count > 1 ? types[1] : InvalidOid;
}

/* Whether the right operand of the operator is what the method reads under that strategy number. */
static bool
takes_operator(const Use *use, uint16 number)
{
	if (number == GIST_DISTANCE_PROC)
		return use->strategy == FC_STRATEGY_DISTANCE && use->query_type == ANYCOMPATIBLEOID;
	if (fc_strategy_has_window(use->strategy))
		return fc_catalog_is_key(use->method, use->query_type);
	return (use->strategy == FC_STRATEGY_IN_BALL || use->strategy == FC_STRATEGY_NEAR_BALL) &&
		   fc_catalog_is_ball(use->method, use->query_type);
}

void
fc_opclass_check_search(FunctionCallInfo fcinfo, uint16 number)
{
	Relation index = ((GISTENTRY *) PG_GETARG_POINTER(0))->rel;
	Use use = {RelationGetRelid(index), fcinfo->flinfo->fn_oid, PG_GETARG_UINT16(2),
			   PG_GETARG_OID(3)};

	if (has_passed(&use))
		return;
	check_columns(index, use.method, number,
				  number == GIST_DISTANCE_PROC ? fc_opclass_query_type(use.method) : InvalidOid);
	if (!takes_operator(&use, number))
		refuse(index, use.method, "Its operator class gives it an operator that it does not know.");
	remember(&use);
}
