/* The best way to move one shape onto another, and the distance of two forms. */
#include "postgres.h"

#include "access/htup_details.h"
#include "funcapi.h"
#include "utils/float.h"

#include "compare/call.h"
#include "core/fit/fit.h"
#include "core/fit/form.h"
#include "input/notation.h"
#include "input/prepare.h"
#include "server/scope.h"

/* distance, dx, dy, angle, mirrored */
#define COLUMNS 5

/* Letter case and white space round the word do not matter. */
static FcMotionKind
read_motion(Datum datum)
{
	static const char *const words[] = {
		[FC_MOTION_SHIFT] = "shift", [FC_MOTION_TURN] = "turn", [FC_MOTION_MIRROR] = "mirror"};
	FcBytes bytes = fc_bytes_fetch(datum);
	FcSpan word = fc_span_trim((FcSpan){bytes.start, bytes.size});

	for (size_t kind = 0; kind < lengthof(words); kind++)
		if (fc_option_is(word, words[kind]))
			return (FcMotionKind) kind;
	ereport(
		ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		errmsg("argument \"motion\" has the unknown value \"%.*s\"", (int) bytes.size, bytes.start),
		errhint("Use 'shift', 'turn' or 'mirror'."));
}

/* The comparisons are written so that NaN fails them. */
static void
check_limits(double within, double tolerance)
{
	if (!(within >= 0))
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("argument \"within\" must be zero or more, not %s", float8out_internal(within)),
			errhint("Use within => 'Infinity' for no limit."));
	if (!(tolerance > 0))
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("argument \"tolerance\" must be more than zero, not %s",
				   float8out_internal(tolerance)),
			errhint("It is a share of the distance: tolerance => 0.01 finds the best fit to 1%%."));
}

/* Refuses what can be seen not to be in the plane before the shapes are read. */
static void
check_planar(const FcCall *call)
{
	fc_plane_check_type(&call->a);
	fc_plane_check_type(&call->b);
	if (call->options.reading.use_z)
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				errmsg("use_z is true, but shapes are moved only in the plane"),
				errhint("Leave out use_z, to fit x and y alone."));
}

/* Raises the error for a search that ended with no answer. */
static void
check_outcome(FcFitOutcome outcome, double tolerance)
{
	if (outcome == FC_FIT_TOO_FINE)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("argument \"tolerance\" is %s, which is too fine to reach for these shapes",
					   float8out_internal(tolerance)),
				errdetail("Too many motions fit almost equally well to prove that none is better."),
				errhint("Use a larger one, such as tolerance => %g, or simplify the shapes.",
						Max(tolerance * 10, 0.01)));
	if (outcome == FC_FIT_TOO_LARGE)
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
				errmsg("moving argument \"b\" gives a coordinate whose magnitude is over %g",
					   FC_MAX_MAGNITUDE),
				errhint("Scale both shapes down by one factor."));
}

/* The row for a fit, or one of NULLs if there is none. */
static Datum
row_of(FunctionCallInfo fcinfo, const FcFit *fit)
{
	TupleDesc columns;
	bool nulls[COLUMNS];
	Datum values[COLUMNS] = {Float8GetDatum(fit->distance), Float8GetDatum(fit->motion.shift.x),
							 Float8GetDatum(fit->motion.shift.y), Float8GetDatum(fit->motion.angle),
							 BoolGetDatum(fit->motion.mirrored)};

	if (get_call_result_type(fcinfo, NULL, &columns) != TYPEFUNC_COMPOSITE ||
		columns->natts != COLUMNS)
		elog(ERROR, "the function is declared with other columns than it returns");
	memset(nulls, fit->outcome == FC_FIT_NONE, sizeof(nulls));
	return HeapTupleGetDatum(heap_form_tuple(BlessTupleDesc(columns), values, nulls));
}

PG_FUNCTION_INFO_V1(frechet_closed_fit);
Datum
frechet_closed_fit(PG_FUNCTION_ARGS)
{
	const FcCall *call = fc_call_of(fcinfo);
	FcMotionKind kind = read_motion(fc_call_get(call, FC_PARAMETER_MOTION));
	double within = DatumGetFloat8(fc_call_get(call, FC_PARAMETER_WITHIN));
	double tolerance = DatumGetFloat8(fc_call_get(call, FC_PARAMETER_TOLERANCE));
	FcFit fit = {.outcome = FC_FIT_NONE};
	FcScope scope;
	FcComparison shapes;

	check_limits(within, tolerance);
	check_planar(call);

	FcWork *work = fc_scope_begin(&scope);

	if (fc_call_read(work, call, &shapes))
	{
		fc_plane_check_dimensions(&shapes.a);
		fit = fc_shapes_fit(work, &shapes.a.shape, &shapes.b.shape, shapes.options, kind, within,
							tolerance);
	}
	fc_scope_end(&scope);
	check_outcome(fit.outcome, tolerance);
	PG_RETURN_DATUM(row_of(fcinfo, &fit));
}

FC_SAME_BODY(frechet_open_fit, frechet_closed_fit);

PG_FUNCTION_INFO_V1(frechet_form_distance);
Datum
frechet_form_distance(PG_FUNCTION_ARGS)
{
	const FcCall *call = fc_call_of(fcinfo);
	double distance = 0;
	FcScope scope;
	FcComparison shapes;

	check_planar(call);

	FcWork *work = fc_scope_begin(&scope);

	fcinfo->isnull = !fc_call_read(work, call, &shapes);
	if (!fcinfo->isnull)
	{
		fc_plane_check_dimensions(&shapes.a);
		distance = fc_form_distance(work, &shapes.a.shape, &shapes.b.shape);
	}
	fc_scope_end(&scope);
	PG_RETURN_FLOAT8(distance);
}
