/* The ball in SQL: making one, the operators <~~ and ~~>, and its input and output. */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "common/shortest_dec.h"
#include "libpq/pqformat.h"

#include "ball/ball.h"
#include "ball/value.h"
#include "compare/call.h"
#include "input/literal.h"
#include "server/catalog.h"
#include "server/scope.h"

/* ---- Making and testing ---- */

/* The type of the shape that a ball is made around, which is looked up once. */
static FcType
centre_type(FunctionCallInfo fcinfo)
{
	FmgrInfo *function = fcinfo->flinfo;

	if (function->fn_extra == NULL)
	{
		fc_catalog_check_arguments(fcinfo, 1, (Oid[]){FLOAT8OID}, 1);

		FcType type = fc_type_resolve(get_fn_expr_argtype(function, 0));

		function->fn_extra =
			memcpy(MemoryContextAlloc(function->fn_mcxt, sizeof(type)), &type, sizeof(type));
	}
	return *(FcType *) function->fn_extra;
}

PG_FUNCTION_INFO_V1(frechet_closed_ball);
Datum
frechet_closed_ball(PG_FUNCTION_ARGS)
{
	FcType type = centre_type(fcinfo);
	FcArgument centre = {.datum = PG_GETARG_DATUM(0), .type = type, .name = "b"};
	FcScope scope;
	FcStoredBall *stored = fc_ball_around(fc_scope_begin(&scope), &centre, PG_GETARG_FLOAT8(1));

	fc_scope_end(&scope);
	PG_RETURN_POINTER(stored);
}

/* What is done once for each place where an operator stands in a query. */
static FcCall *
create_call(FunctionCallInfo fcinfo, int shape_argument, int ball_argument)
{
	Oid types[2];

	types[shape_argument] = FC_ANY_TYPE;
	types[ball_argument] = FC_ANY_VARLENA;
	fc_catalog_check_arguments(fcinfo, 0, types, lengthof(types));

	FcCall *call = fc_call_create(fcinfo->flinfo, shape_argument, ball_argument);

	call->a.type = fc_type_resolve(get_fn_expr_argtype(fcinfo->flinfo, shape_argument));
	call->unwrap = fc_ball_unwrap;
	return call;
}

/* The body of both operators. A centre is cached by its ball, which then is not detoasted. */
static bool
is_in_ball(FunctionCallInfo fcinfo, int shape_argument, int ball_argument)
{
	if (fcinfo->flinfo->fn_extra == NULL)
		fcinfo->flinfo->fn_extra = create_call(fcinfo, shape_argument, ball_argument);

	FcCall *call = fcinfo->flinfo->fn_extra;
	const FcStoredBall *ball = fc_ball_start(PG_GETARG_DATUM(ball_argument));

	call->a.datum = PG_GETARG_DATUM(shape_argument);
	call->b = fc_ball_centre(ball);
	call->wrapper = PG_GETARG_DATUM(ball_argument);
	return fc_call_within(call, ball->eps);
}

PG_FUNCTION_INFO_V1(frechet_closed_in_ball);
Datum
frechet_closed_in_ball(PG_FUNCTION_ARGS)
{
	PG_RETURN_BOOL(is_in_ball(fcinfo, 0, 1));
}

PG_FUNCTION_INFO_V1(frechet_closed_ball_holds);
Datum
frechet_closed_ball_holds(PG_FUNCTION_ARGS)
{
	PG_RETURN_BOOL(is_in_ball(fcinfo, 1, 0));
}

/* ---- Input and output ---- */

/* Checks the declaration of a function that has one argument, on its first call. */
static void
check_argument(FunctionCallInfo fcinfo, Oid type)
{
	FmgrInfo *function = fcinfo->flinfo;

	if (function->fn_extra != NULL)
		return;
	fc_catalog_check_arguments(fcinfo, 0, &type, 1);
	function->fn_extra = function; /* anything but NULL */
}

static void
refuse_text(const char *literal, const char *problem)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION),
			errmsg("invalid input syntax for type frechet_closed_ball: \"%s\"",
				   fc_literal_excerpt(literal)),
			errdetail_internal("%s", problem),
			errhint("Call frechet_closed_ball(shape, eps), or write "
					"'<area (((0 0,1 0,1 1))), 0.1>'."));
}

PG_FUNCTION_INFO_V1(frechet_closed_ball_in);
Datum
frechet_closed_ball_in(PG_FUNCTION_ARGS)
{
	check_argument(fcinfo, CSTRINGOID);

	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);
	FcBall ball;
	const char *problem = fc_ball_parse_text(work, PG_GETARG_CSTRING(0), &ball);

	if (problem != NULL)
		refuse_text(PG_GETARG_CSTRING(0), problem);

	FcStoredBall *stored = fc_ball_store(work, &ball);

	fc_scope_end(&scope);
	PG_RETURN_POINTER(stored);
}

PG_FUNCTION_INFO_V1(frechet_closed_ball_recv);
Datum
frechet_closed_ball_recv(PG_FUNCTION_ARGS)
{
	check_argument(fcinfo, INTERNALOID);

	StringInfo message = (StringInfo) PG_GETARG_POINTER(0);
	int size = message->len - message->cursor;
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);
	FcBall ball;
	const char *problem = fc_ball_parse_binary(work, pq_getmsgbytes(message, size), size, &ball);

	if (problem != NULL)
		ereport(ERROR, errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
				errmsg("invalid binary value for type frechet_closed_ball"),
				errdetail_internal("%s", problem));

	FcStoredBall *stored = fc_ball_store(work, &ball);

	fc_scope_end(&scope);
	PG_RETURN_POINTER(stored);
}

static void
put_bytes(void *out, const char *bytes, size_t size)
{
	appendBinaryStringInfo(out, bytes, (int) size);
}

/* The fewest digits that read back as the same double, whatever extra_float_digits says. */
static void
put_number(void *out, double number)
{
	char digits[DOUBLE_SHORTEST_DECIMAL_LEN];

	appendBinaryStringInfo(out, digits, double_to_shortest_decimal_bufn(number, digits));
}

/* Appends a stored ball in its text or its binary form. */
static void
write_ball(StringInfo out, Datum datum, void (*write)(const FcBallWriter *, const FcBall *))
{
	FcScope scope;
	FcBallWriter writer = {fc_scope_begin(&scope), out, put_bytes, put_number};
	FcBall ball = fc_ball_load(writer.work, fc_ball_from_datum(datum));

	write(&writer, &ball);
	fc_scope_end(&scope);
}

PG_FUNCTION_INFO_V1(frechet_closed_ball_out);
Datum
frechet_closed_ball_out(PG_FUNCTION_ARGS)
{
	StringInfoData out;

	check_argument(fcinfo, FC_ANY_VARLENA);
	initStringInfo(&out);
	write_ball(&out, PG_GETARG_DATUM(0), fc_ball_write_text);
	PG_RETURN_CSTRING(out.data);
}

PG_FUNCTION_INFO_V1(frechet_closed_ball_send);
Datum
frechet_closed_ball_send(PG_FUNCTION_ARGS)
{
	StringInfoData out;

	check_argument(fcinfo, FC_ANY_VARLENA);
	pq_begintypsend(&out);
	write_ball(&out, PG_GETARG_DATUM(0), fc_ball_write_binary);
	PG_RETURN_BYTEA_P(pq_endtypsend(&out));
}
