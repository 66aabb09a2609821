/* The ball type's input and output functions. */
#include "postgres.h"

#include "common/shortest_dec.h"
#include "libpq/pqformat.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"

#include "input/ball_value.h"
#include "input/query.h"
#include "input/scope.h"

#define EXCERPT_BYTES 60

/* The parsers leave it to the readers to judge coordinates, as they do those of any value. */
static Datum
store_checked(FcWork *work, const FcBall *ball)
{
	FcStoredBall *stored = fc_ball_store(ball);
	FcValue centre = fc_ball_centre(stored);
	FcInput input;

	fc_eps_check(ball->eps);
	fc_value_read(work, &centre, false, &input);
	return PointerGetDatum(stored);
}

static void
refuse_text(const char *literal, const char *problem)
{
	int length = (int) strnlen(literal, EXCERPT_BYTES + MAX_MULTIBYTE_CHAR_LEN);
	int shown = pg_mbcliplen(literal, length, EXCERPT_BYTES);

	ereport(ERROR, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION),
			errmsg("invalid input syntax for type frechet_closed_ball: \"%.*s%s\"", shown, literal,
				   shown < length ? "..." : ""),
			errdetail_internal("%s", problem),
			errhint("Call frechet_closed_ball(shape, eps), or write "
					"'<area (((0 0,1 0,1 1))), 0.1>'."));
}

PG_FUNCTION_INFO_V1(frechet_closed_ball_in);
Datum
frechet_closed_ball_in(PG_FUNCTION_ARGS)
{
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);
	FcBall ball;
	const char *problem = fc_ball_parse_text(work, PG_GETARG_CSTRING(0), &ball);

	if (problem != NULL)
		refuse_text(PG_GETARG_CSTRING(0), problem);

	Datum result = store_checked(work, &ball);

	fc_scope_end(&scope);
	return result;
}

PG_FUNCTION_INFO_V1(frechet_closed_ball_recv);
Datum
frechet_closed_ball_recv(PG_FUNCTION_ARGS)
{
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

	Datum result = store_checked(work, &ball);

	fc_scope_end(&scope);
	return result;
}

/* The fewest digits that read back as the same double, whatever extra_float_digits says. */
static void
print_number(StringInfo out, const char *before, double number)
{
	char digits[DOUBLE_SHORTEST_DECIMAL_LEN];

	double_to_shortest_decimal_buf(number, digits);
	appendStringInfoString(out, before);
	appendStringInfoString(out, digits);
}

static void
print_ring(StringInfo out, const FcBallRing *ring, int32 dimensions)
{
	for (int32 vertex = 0; vertex < ring->count; vertex++)
	{
		CHECK_FOR_INTERRUPTS();
		print_number(out, vertex == 0 ? "(" : ",", fc_ball_coordinate(ring, vertex, 0));
		for (int32 axis = 1; axis < dimensions; axis++)
			print_number(out, " ", fc_ball_coordinate(ring, vertex, axis));
	}
	appendStringInfoChar(out, ')');
}

static void
print_ball(StringInfo out, const FcBall *ball)
{
	appendStringInfoChar(out, '<');
	if (ball->space != FC_BALL_PLAIN)
		appendStringInfo(out, "%s %d ", ball->space == FC_BALL_GEOMETRY ? "geometry" : "geography",
						 ball->srid);
	appendStringInfoString(out, ball->is_area ? "area (" : "curve (");
	for (int32 i = 0; i < ball->ring_count; i++)
	{
		appendStringInfoString(out, i == 0 ? "(" : ball->rings[i].is_hole ? "," : "),(");
		print_ring(out, &ball->rings[i], ball->dimensions);
	}
	print_number(out, ball->ring_count > 0 ? ")), " : "), ", ball->eps);
	appendStringInfoChar(out, '>');
}

static void
send_ring(StringInfo out, const FcBallRing *ring, int32 dimensions)
{
	pq_sendint8(out, ring->is_hole);
	pq_sendint32(out, ring->count);
	for (int32 vertex = 0; vertex < ring->count; vertex++)
	{
		CHECK_FOR_INTERRUPTS();
		for (int32 axis = 0; axis < dimensions; axis++)
			pq_sendfloat8(out, fc_ball_coordinate(ring, vertex, axis));
	}
}

static void
send_ball(StringInfo out, const FcBall *ball)
{
	pq_sendint8(out, FC_BALL_VERSION);
	pq_sendint8(out, ball->space);
	pq_sendint8(out, ball->is_area);
	pq_sendint8(out, ball->dimensions);
	pq_sendint32(out, ball->srid);
	pq_sendfloat8(out, ball->eps);
	pq_sendint32(out, ball->ring_count);
	for (int32 i = 0; i < ball->ring_count; i++)
		send_ring(out, &ball->rings[i], ball->dimensions);
}

static void
write_ball(StringInfo out, Datum datum, void (*write)(StringInfo out, const FcBall *ball))
{
	FcScope scope;
	FcBall ball = fc_ball_load(fc_scope_begin(&scope), fc_ball_from_datum(datum));

	write(out, &ball);
	fc_scope_end(&scope);
}

PG_FUNCTION_INFO_V1(frechet_closed_ball_out);
Datum
frechet_closed_ball_out(PG_FUNCTION_ARGS)
{
	StringInfoData out;

	initStringInfo(&out);
	write_ball(&out, PG_GETARG_DATUM(0), print_ball);
	PG_RETURN_CSTRING(out.data);
}

PG_FUNCTION_INFO_V1(frechet_closed_ball_send);
Datum
frechet_closed_ball_send(PG_FUNCTION_ARGS)
{
	StringInfoData out;

	pq_begintypsend(&out);
	write_ball(&out, PG_GETARG_DATUM(0), send_ball);
	PG_RETURN_BYTEA_P(pq_endtypsend(&out));
}
