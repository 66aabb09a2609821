/* Drives a source of rows by the server's value-per-call protocol. */
#include "api/rows.h"

#include "access/htup_details.h"
#include "funcapi.h"

#include "server/scope.h"

/* What lasts from one row to the next. */
typedef struct Stream
{
	FcComparison shapes; /* comes first, so that it leads to the rest */
	FcCall call;
	Oid shape_type;
	void *state; /* NULL if a shape is empty */
	FcScope scope;
} Stream;

/* Returns the declared columns, after making sure that they are those that the source fills in. */
static TupleDesc
declared_columns(FunctionCallInfo fcinfo, const FcRowSource *source, Oid shape_type)
{
	TupleDesc columns;
	bool same = get_call_result_type(fcinfo, NULL, &columns) == TYPEFUNC_COMPOSITE &&
				columns->natts <= FC_MOST_COLUMNS;

	for (int i = 0; same && i < FC_MOST_COLUMNS; i++)
		same = (source->types[i] == FC_SHAPE_COLUMN ? shape_type : source->types[i]) ==
			   (i < columns->natts ? TupleDescAttr(columns, i)->atttypid : InvalidOid);
	if (!same)
		ereport(ERROR, errcode(ERRCODE_INVALID_FUNCTION_DEFINITION),
				errmsg("the function is declared with other columns than it returns"));
	return columns;
}

static void
begin_stream(FunctionCallInfo fcinfo, const FcRowSource *source)
{
	FuncCallContext *rows = SRF_FIRSTCALL_INIT();
	Oid shape_type = get_fn_expr_argtype(fcinfo->flinfo, 0);
	TupleDesc columns = declared_columns(fcinfo, source, shape_type);
	MemoryContext caller = MemoryContextSwitchTo(rows->multi_call_memory_ctx);
	Stream *stream = palloc(sizeof(Stream));
	FcWork *work = fc_scope_begin(&stream->scope);

	rows->tuple_desc = BlessTupleDesc(CreateTupleDescCopy(columns));
	rows->user_fctx = stream;
	MemoryContextSwitchTo(caller);

	stream->call = *fc_call_of_set(fcinfo);
	stream->shape_type = shape_type;
	if (source->always_forgives)
		stream->call.options.slivers = false;
	if (source->check != NULL)
		source->check(&stream->call);
	stream->state = fc_call_read(work, &stream->call, &stream->shapes)
						? source->begin(work, &stream->shapes)
						: NULL;
	fc_rounding_end(&stream->scope.rounding);
}

const FcCall *
fc_rows_call(const FcComparison *shapes)
{
	return &((const Stream *) shapes)->call;
}

Oid
fc_rows_shape_type(const FcComparison *shapes)
{
	return ((const Stream *) shapes)->shape_type;
}

Datum
fc_rows_return(FunctionCallInfo fcinfo, const FcRowSource *source)
{
	Datum values[FC_MOST_COLUMNS];
	bool nulls[FC_MOST_COLUMNS] = {false};

	if (SRF_IS_FIRSTCALL())
		begin_stream(fcinfo, source);

	FuncCallContext *rows = SRF_PERCALL_SETUP();
	Stream *stream = rows->user_fctx;

	/* Between two rows the processor rounds as the rest of the server has set it. */
	fc_rounding_begin(&stream->scope.rounding);
	if (stream->state == NULL || !source->next(stream->state, values, nulls))
	{
		fc_scope_end(&stream->scope);
		SRF_RETURN_DONE(rows);
	}
	fc_rounding_end(&stream->scope.rounding);
	SRF_RETURN_NEXT(rows, HeapTupleGetDatum(heap_form_tuple(rows->tuple_desc, values, nulls)));
}
