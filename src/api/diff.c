/* frechet_diff, frechet_overlap and frechet_diff_svg. */
#include "api/rows.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/float.h"

#include "api/stretch.h"
#include "core/stretches/diff.h"
#include "draw/difference.h"
#include "server/scope.h"

/* A default cannot depend on another argument, so SQL passes this number, which nobody means. */
#define MIN_LENGTH_LEFT_OUT (-1e-300)
#define EPS_IN_MIN_LENGTH 4

/* The checked arguments, but for the shapes. */
static FcDiffQuestion
question_of(const FcCall *call)
{
	double eps = fc_eps_of(call);
	double min_length = DatumGetFloat8(fc_call_get(call, FC_PARAMETER_MIN_LENGTH));

	if (min_length == MIN_LENGTH_LEFT_OUT)
		min_length = EPS_IN_MIN_LENGTH * eps;
	if (!(min_length >= 0))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("argument \"min_length\" must be zero or more, not %s",
					   float8out_internal(min_length)),
				errhint("Use 0 to keep stretches of any length, or leave it out for %d times eps.",
						EPS_IN_MIN_LENGTH));
	return (FcDiffQuestion){
		.options = fc_line_options_of(call), .eps = eps, .min_length = min_length};
}

static FcDiffQuestion
about(FcDiffQuestion question, const FcComparison *shapes)
{
	question.a = shapes->a.lines;
	question.b = shapes->b.lines;
	return question;
}

PG_FUNCTION_INFO_V1(frechet_overlap);
Datum
frechet_overlap(PG_FUNCTION_ARGS)
{
	const FcCall *call = fc_call_of(fcinfo);
	FcDiffQuestion question = question_of(call);
	FcComparison shapes;
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);
	double overlap = 0;

	fcinfo->isnull = !fc_call_begin(work, call, &shapes);
	if (!fcinfo->isnull)
	{
		question = about(question, &shapes);
		overlap = fc_overlap(work, &question);
	}
	fc_scope_end(&scope);
	PG_RETURN_FLOAT8(overlap);
}

/* The rows that have yet to be given. */
typedef struct Listing
{
	const FcComparison *shapes;
	FcStretchWriter writer;
	double eps;
	FcDiffRows rows;
	int32 next;
} Listing;

enum
{
	STATUS,
	PLACE_A,
	PLACE_B = PLACE_A + 4,
	REVERSED = PLACE_B + 4,
	LENGTH_A,
	LENGTH_B,
	DISTANCE,
	GEOM_A,
	GEOM_B
};

static void
check_diff_call(const FcCall *call)
{
	question_of(call);
}

static void *
begin_listing(FcWork *work, FcComparison *shapes)
{
	FcDiffQuestion question = about(question_of(fc_rows_call(shapes)), shapes);
	Listing *listing = FC_NEW(work, Listing, 1);

	*listing = (Listing){.shapes = shapes,
						 .writer = fc_stretch_writer(work, fc_rows_shape_type(shapes), true),
						 .eps = question.eps,
						 .rows = fc_diff(work, &question)};
	return listing;
}

static bool
next_row(void *state, Datum *values, bool *nulls)
{
	Listing *listing = state;

	if (listing->next == listing->rows.count)
		return false;

	const FcDiffRow *row = &listing->rows.items[listing->next++];

	values[STATUS] = CStringGetTextDatum(fc_status_name(row->status));
	fc_stretch_columns(row->a, &values[PLACE_A], &nulls[PLACE_A]);
	fc_stretch_columns(row->b, &values[PLACE_B], &nulls[PLACE_B]);
	values[REVERSED] = BoolGetDatum(row->reversed);
	values[LENGTH_A] = Float8GetDatum(fc_stretch_length(row->a));
	values[LENGTH_B] = Float8GetDatum(fc_stretch_length(row->b));
	nulls[LENGTH_A] = row->a.line == NULL;
	nulls[LENGTH_B] = row->b.line == NULL;
	nulls[REVERSED] = nulls[DISTANCE] = nulls[LENGTH_A] || nulls[LENGTH_B];
	if (!nulls[DISTANCE])
		values[DISTANCE] =
			Float8GetDatum(fc_diff_distance(listing->writer.work, row, listing->eps));
	fc_stretch_write(&listing->writer, &listing->shapes->a, row->a, &values[GEOM_A],
					 &nulls[GEOM_A]);
	fc_stretch_write(&listing->writer, &listing->shapes->b, row->b, &values[GEOM_B],
					 &nulls[GEOM_B]);
	return true;
}

PG_FUNCTION_INFO_V1(frechet_diff);
Datum
frechet_diff(PG_FUNCTION_ARGS)
{
	static const FcRowSource rows = {.types = {TEXTOID, INT4OID, INT4OID, FLOAT8OID, FLOAT8OID,
											   INT4OID, INT4OID, FLOAT8OID, FLOAT8OID, BOOLOID,
											   FLOAT8OID, FLOAT8OID, FLOAT8OID, FC_SHAPE_COLUMN,
											   FC_SHAPE_COLUMN},
									 .check = check_diff_call,
									 .begin = begin_listing,
									 .next = next_row};

	return fc_rows_return(fcinfo, &rows);
}

PG_FUNCTION_INFO_V1(frechet_diff_svg);
Datum
frechet_diff_svg(PG_FUNCTION_ARGS)
{
	const FcCall *call = fc_call_of(fcinfo);
	FcDiffQuestion question = question_of(call);
	FcComparison shapes;
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);
	StringInfoData svg;

	initStringInfo(&svg);
	appendStringInfoSpaces(&svg, VARHDRSZ);
	fcinfo->isnull = !fc_call_begin(work, call, &shapes);
	if (!fcinfo->isnull)
	{
		question = about(question, &shapes);
		fc_difference_draw(&svg, work, &question, shapes.a.is_geography);
	}
	fc_scope_end(&scope);
	SET_VARSIZE(svg.data, svg.len);
	PG_RETURN_POINTER(svg.data);
}
