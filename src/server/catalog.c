/* Looks up the extension's own objects in the system catalogs. */
#include "server/catalog.h"

#include "access/htup_details.h"
#include "catalog/pg_language.h"
#include "catalog/pg_proc.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/regproc.h"
#include "utils/syscache.h"

/* The library or the symbol of a function that is written in C, and "" for any other. */
static const char *
c_function_field(Oid function, AttrNumber field)
{
	HeapTuple row = SearchSysCache1(PROCOID, ObjectIdGetDatum(function));
	const char *result = "";
	bool is_null;

	if (!HeapTupleIsValid(row))
		return result;

	Datum value = SysCacheGetAttr(PROCOID, row, field, &is_null);

	if (!is_null && ((Form_pg_proc) GETSTRUCT(row))->prolang == ClanguageId)
		result = TextDatumGetCString(value);
	ReleaseSysCache(row);
	return result;
}

static bool
is_ours(Oid sibling, Oid function)
{
	return function == sibling || strcmp(c_function_field(function, Anum_pg_proc_probin),
										 c_function_field(sibling, Anum_pg_proc_probin)) == 0;
}

const char *
fc_catalog_symbol(Oid sibling, Oid function)
{
	return is_ours(sibling, function) ? c_function_field(function, Anum_pg_proc_prosrc) : "";
}

Oid
fc_catalog_function(Oid sibling, const char *name, const Oid *types, int count)
{
	Oid function = GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum(name),
								   PointerGetDatum(buildoidvector(types, count)),
								   ObjectIdGetDatum(get_func_namespace(sibling)));

	return is_ours(sibling, function) ? function : InvalidOid;
}

/* A type is known by the function that prints it. */
static bool
is_printed_by(Oid sibling, Oid type, const char *symbol)
{
	Oid output;
	bool is_varlena;

	if (!OidIsValid(type))
		return false;
	getTypeOutputInfo(type, &output, &is_varlena);
	return strcmp(fc_catalog_symbol(sibling, output), symbol) == 0;
}

bool
fc_catalog_is_ball(Oid sibling, Oid type)
{
	return is_printed_by(sibling, type, "frechet_closed_ball_out");
}

bool
fc_catalog_is_key(Oid sibling, Oid type)
{
	return is_printed_by(sibling, type, "frechet_closed_key_out");
}

static bool
is_as_expected(Oid declared, Oid expected)
{
	if (expected == FC_ANY_VARLENA)
		return get_typlen(declared) == -1;
	return expected == FC_ANY_TYPE || declared == expected;
}

/* The server passes only what can stand for the declared types, in an aggregate or a cast too. */
static bool
is_declared_with(FunctionCallInfo fcinfo, int first, const Oid *types, int count)
{
	Oid *declared;
	int declared_count;

	get_func_signature(fcinfo->flinfo->fn_oid, &declared, &declared_count);

	/* An input function is called with three arguments, however few it declares. */
	bool same = declared_count == first + count && PG_NARGS() >= declared_count;

	for (int i = 0; same && i < count; i++)
		same = is_as_expected(declared[first + i], types[i]);
	pfree(declared);
	return same;
}

void
fc_catalog_refuse(Oid function)
{
	ereport(
		ERROR, errcode(ERRCODE_INVALID_FUNCTION_DEFINITION),
		errmsg("function %s is not declared as frechet_closed expects", format_procedure(function)),
		errdetail("It must be STRICT, with the arguments of the extension's own function."));
}

void
fc_catalog_check_arguments(FunctionCallInfo fcinfo, int first, const Oid *types, int count)
{
	if (!fcinfo->flinfo->fn_strict || !is_declared_with(fcinfo, first, types, count))
		fc_catalog_refuse(fcinfo->flinfo->fn_oid);
}

List *
fc_arguments_of(const Node *call)
{
	if (call != NULL && IsA(call, FuncExpr))
		return ((const FuncExpr *) call)->args;
	if (call != NULL && IsA(call, OpExpr))
		return ((const OpExpr *) call)->args;
	return NIL;
}
