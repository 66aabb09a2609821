/* The predicate and the distance. */
#include "postgres.h"

#include "compare/call.h"

PG_FUNCTION_INFO_V1(frechet_closed_leq);
Datum
frechet_closed_leq(PG_FUNCTION_ARGS)
{
	const FcCall *call = fc_call_of(fcinfo);

	PG_RETURN_BOOL(fc_call_within(call, DatumGetFloat8(fc_call_get(call, FC_PARAMETER_EPS))));
}

/* With only a and b, this is the operator <~~> too. */
PG_FUNCTION_INFO_V1(frechet_closed_distance);
Datum
frechet_closed_distance(PG_FUNCTION_ARGS)
{
	double distance;

	if (!fc_call_distance(fc_call_of(fcinfo), &distance))
		PG_RETURN_NULL();
	PG_RETURN_FLOAT8(distance);
}

FC_SAME_BODY(frechet_open_leq, frechet_closed_leq);
FC_SAME_BODY(frechet_open_distance, frechet_closed_distance);
