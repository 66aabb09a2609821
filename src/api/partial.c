/* frechet_partial_leq, frechet_partial_distance and frechet_partial_matches. */
#include "api/rows.h"

#include "catalog/pg_type.h"

#include "api/stretch.h"
#include "core/stretches/partial.h"
#include "input/lines.h"
#include "server/scope.h"

/* An area has no first vertex that means anything. */
static void
check_is_no_area(const FcPrepared *a)
{
	if (!a->is_area)
		return;
	ereport(
		ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		errmsg("argument \"a\" %s an area, not a line", a->lines->count > 1 ? "has" : "is"),
		errdetail("It is looked for within \"b\" from its first vertex to its last."),
		errhint(
			"To find the stretches that an outline shares with \"b\", call frechet_diff(a, b, eps)."));
}

/* False if either shape is empty. */
static bool
read_shapes(FcWork *work, const FcCall *call, FcComparison *shapes)
{
	if (!fc_call_begin(work, call, shapes))
		return false;
	check_is_no_area(&shapes->a);
	return true;
}

PG_FUNCTION_INFO_V1(frechet_partial_leq);
Datum
frechet_partial_leq(PG_FUNCTION_ARGS)
{
	const FcCall *call = fc_call_of(fcinfo);
	double eps = fc_eps_of(call);
	FcComparison shapes;
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);
	bool within =
		read_shapes(work, call, &shapes) &&
		fc_partial_within(work, shapes.a.lines, shapes.b.lines, fc_line_options_of(call), eps);

	fc_scope_end(&scope);
	PG_RETURN_BOOL(within);
}

PG_FUNCTION_INFO_V1(frechet_partial_distance);
Datum
frechet_partial_distance(PG_FUNCTION_ARGS)
{
	const FcCall *call = fc_call_of(fcinfo);
	FcComparison shapes;
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);
	double distance = 0;

	fcinfo->isnull = !read_shapes(work, call, &shapes);
	if (!fcinfo->isnull)
		distance =
			fc_partial_distance(work, shapes.a.lines, shapes.b.lines, fc_line_options_of(call));
	fc_scope_end(&scope);
	PG_RETURN_FLOAT8(distance);
}

/* The matches that have yet to be given. */
typedef struct Matching
{
	const FcComparison *shapes;
	FcStretchWriter writer;
	double eps;
	FcMatches matches;
	int32 next;
} Matching;

static void
check_is_one_line(const FcPrepared *a)
{
	if (a->lines->count == 1)
		return;
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("argument \"a\" has %d lines, but matches are found for one", a->lines->count),
			errhint("Join them with %s, or take one at a time with %s.",
					fc_hint_prepared(a, "ST_LineMerge($)"),
					fc_hint_prepared(a, "(ST_Dump($)).geom")));
}

static void
check_matches_call(const FcCall *call)
{
	fc_eps_of(call);
}

static void *
begin_matching(FcWork *work, FcComparison *shapes)
{
	Matching *matching = FC_NEW(work, Matching, 1);

	check_is_no_area(&shapes->a);
	check_is_one_line(&shapes->a);
	*matching = (Matching){.shapes = shapes,
						   .writer = fc_stretch_writer(work, fc_rows_shape_type(shapes), false),
						   .eps = fc_eps_of(fc_rows_call(shapes))};
	matching->matches = fc_partial_matches(work, shapes->a.lines->items, shapes->b.lines,
										   fc_line_options_of(fc_rows_call(shapes)), matching->eps);
	return matching;
}

static bool
next_match(void *state, Datum *values, bool *nulls)
{
	Matching *matching = state;

	if (matching->next == matching->matches.count)
		return false;

	const FcComparison *shapes = matching->shapes;
	FcMatch match = matching->matches.items[matching->next++];

	if (fc_stretch_is_too_long(match.stretch))
		fc_stretch_size_check(&shapes->b, PG_INT64_MAX);
	fc_stretch_columns(match.stretch, values, nulls);
	values[4] = BoolGetDatum(match.reversed);
	values[5] = Float8GetDatum(fc_match_distance(matching->writer.work, shapes->a.lines->items,
												 match.stretch, matching->eps));
	fc_stretch_write(&matching->writer, &shapes->b, match.stretch, &values[6], &nulls[6]);
	return true;
}

PG_FUNCTION_INFO_V1(frechet_partial_matches);
Datum
frechet_partial_matches(PG_FUNCTION_ARGS)
{
	static const FcRowSource matches = {
		.types = {INT4OID, INT4OID, FLOAT8OID, FLOAT8OID, BOOLOID, FLOAT8OID, FC_SHAPE_COLUMN},
		.check = check_matches_call,
		.begin = begin_matching,
		.next = next_match};

	return fc_rows_return(fcinfo, &matches);
}
