/* Takes the arguments of a call through the stored boxes and the cache to their comparison. */
#include "compare/call.h"

#include "lib/ilist.h"
#include "utils/builtins.h"

#include "compare/stored_box.h"
#include "input/literal.h"
#include "server/scope.h"

/* The call of a set-returning function, which is found by its FmgrInfo. */
typedef struct SetCall
{
	dlist_node link;
	const FmgrInfo *function;
	FcCall *call;
	MemoryContextCallback on_end;
} SetCall;

static dlist_head set_calls = DLIST_STATIC_INIT(set_calls);

FcCall *
fc_call_create(const FmgrInfo *function, int argument_a, int argument_b)
{
	FcCall *call = MemoryContextAlloc(function->fn_mcxt, sizeof(FcCall));

	*call = (FcCall){.a = {.name = "a"},
					 .b = {.name = "b"},
					 .options = FC_DEFAULT_OPTIONS,
					 .cache_a = fc_cache_create_for(function, argument_a),
					 .cache_b = fc_cache_create_for(function, argument_b)};
	return call;
}

/* What is done once for each place in a query: checks the function, and finds the shapes' types. */
static FcCall *
create_checked(FunctionCallInfo fcinfo)
{
	FcSignature signature = fc_signature_of(fcinfo);
	FcCall *call = fc_call_create(fcinfo->flinfo, 0, 1);

	call->signature = signature;
	call->a.namesake = call->b.namesake = signature.namesake;
	call->a.type = fc_type_of_argument(fcinfo->flinfo, 0);
	call->b.type = fc_type_of_argument(fcinfo->flinfo, 1);
	return call;
}

/* What is done for each row. */
static inline const FcCall *
take_arguments(FcCall *call, FunctionCallInfo fcinfo)
{
	call->a.datum = PG_GETARG_DATUM(0);
	call->b.datum = PG_GETARG_DATUM(1);
	call->arguments = fcinfo->args;
	call->options = fc_options_read(&call->signature, fcinfo->args);
	return call;
}

const FcCall *
fc_call_of(FunctionCallInfo fcinfo)
{
	if (fcinfo->flinfo->fn_extra == NULL)
		fcinfo->flinfo->fn_extra = create_checked(fcinfo);
	return take_arguments(fcinfo->flinfo->fn_extra, fcinfo);
}

static void
forget_set_call(void *set_call)
{
	dlist_delete(&((SetCall *) set_call)->link);
}

const FcCall *
fc_call_of_set(FunctionCallInfo fcinfo)
{
	dlist_iter iterator;

	dlist_foreach(iterator, &set_calls)
	{
		SetCall *known = dlist_container(SetCall, link, iterator.cur);

		if (known->function == fcinfo->flinfo)
			return take_arguments(known->call, fcinfo);
	}

	FcCall *call = create_checked(fcinfo);
	SetCall *added = MemoryContextAlloc(fcinfo->flinfo->fn_mcxt, sizeof(SetCall));

	*added = (SetCall){.function = fcinfo->flinfo,
					   .call = call,
					   .on_end = {.func = forget_set_call, .arg = added}};
	MemoryContextRegisterResetCallback(fcinfo->flinfo->fn_mcxt, &added->on_end);
	dlist_push_head(&set_calls, &added->link);
	return take_arguments(call, fcinfo);
}

/* Makes a geography of a text or the like. An array, a polygon or a path is refused. */
static FcArgument
parse_as_geography(const FcArgument *argument)
{
	FcArgument result = fc_literal_parse(argument, true);

	if (result.type.kind != FC_KIND_GEOGRAPHY)
		ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
				errmsg("argument \"%s\" is a geography, but argument \"%s\" has type %s",
					   strcmp(argument->name, "a") == 0 ? "b" : "a", argument->name,
					   format_type_be(result.type.oid)),
				errhint("Make both geography to measure in metres, or neither."));
	result.type.oid = fc_type_of_postgis(FC_KIND_GEOGRAPHY);
	return result;
}

/* Reads one argument in the way that the other's type asks for. */
static void
read_beside(FcCache *cache, FcWork *work, FcArgument argument, FcConversion conversion,
			const FcType *other, FcReading reading, FcPrepared *prepared)
{
	if (other->kind == FC_KIND_GEOGRAPHY && argument.type.kind != FC_KIND_GEOGRAPHY)
	{
		/* The two types store their coordinates alike. */
		if (argument.type.kind == FC_KIND_GEOMETRY)
			argument.type = *other;
		else
			conversion = parse_as_geography;
	}
	fc_cache_read_converted(cache, work, &argument, conversion, reading, prepared);
}

bool
fc_call_begin(FcWork *work, const FcCall *call, FcComparison *comparison)
{
	FcReading reading = call->options.reading;

	/* Most calls have two values of one kind, which are read as they are, without a copy. */
	if (call->unwrap == NULL && call->a.type.kind == call->b.type.kind)
	{
		fc_cache_read(call->cache_a, work, &call->a, reading, &comparison->a);
		fc_cache_read(call->cache_b, work, &call->b, reading, &comparison->b);
	}
	else
	{
		FcArgument b = call->b;

		if (call->unwrap != NULL)
			b.datum = call->wrapper;
		read_beside(call->cache_a, work, call->a, NULL, &b.type, reading, &comparison->a);
		read_beside(call->cache_b, work, b, call->unwrap, &call->a.type, reading, &comparison->b);
	}
	return fc_comparison_begin(comparison, &call->options);
}

bool
fc_call_read(FcWork *work, const FcCall *call, FcComparison *comparison)
{
	if (!fc_call_begin(work, call, comparison))
		return false;

	/* Other calls run between the rows of a set-returning function. */
	fc_cache_pin(call->cache_a, work);
	fc_cache_pin(call->cache_b, work);
	fc_comparison_refine(work, comparison);
	return true;
}

bool
fc_call_within(const FcCall *call, double eps)
{
	FcScope scope;
	FcComparison comparison;

	fc_eps_check(eps);
	if (fc_use_shortcuts && fc_stored_boxes_exceed(&call->a, &call->b, &call->options, eps))
		return false;

	FcWork *work = fc_scope_begin(&scope);
	bool within =
		fc_call_begin(work, call, &comparison) && fc_comparison_within(work, &comparison, eps);

	fc_scope_end(&scope);
	return within;
}

bool
fc_call_distance(const FcCall *call, double *distance)
{
	FcScope scope;
	FcComparison comparison;
	FcWork *work = fc_scope_begin(&scope);
	bool exists = fc_call_begin(work, call, &comparison);

	if (exists)
		*distance = fc_comparison_distance(work, &comparison);
	fc_scope_end(&scope);
	return exists;
}
