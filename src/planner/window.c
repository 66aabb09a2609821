/*
 * The SQL functions that make the window of an index search: what every match must overlap.
 *
 * They raise no error for a shape or an eps that the predicate would refuse, since a condition of
 * the query may keep the predicate from ever seeing it. Such a search finds everything, so that the
 * predicate decides, as in a scan; or nothing, if it is guarded in the sense of support.c.
 */
#include "postgres.h"

#include <float.h>
#include <math.h>

#include "utils/builtins.h"

#include "ball/value.h"
#include "compare/cache.h"
#include "compare/options.h"
#include "geography/split.h"
#include "index/line_key.h"
#include "index/ring_key.h"
#include "input/geometry.h"
#include "input/reader.h"
#include "postgis/stored.h"
#include "postgis/writer.h"
#include "server/catalog.h"
#include "server/scope.h"

/* ---- Windows for PostGIS's indexes ---- */

/*
 * What to look for in one of PostGIS's own indexes.
 *
 * Finds a small box that overlaps the box of every match.
 *
 * Let the given shells span [low, high] on an axis. A match extends down to low + eps and up to
 * high - eps. So it overlaps any interval that starts at or below high - eps and ends at or above
 * low + eps, and where the shape is wider than 2 eps a single point is such an interval.
 *
 *            low               high
 *     given   |-----------------|
 *     match     |-------------|        at its narrowest
 *     window           |
 *
 * A search for a point reads the fewest pages. It also holds for a box that is larger than the
 * partners need, as one is that covers a pole, a hole outside its shell, or an islet left over.
 */

/* PostGIS's boxes for geography are around parts of a unit sphere, which stands for this one. */
#define SPHERE_RADIUS 6371008.77

/* Widens a box to hold the vertices of a ring, which on that sphere are the spheroid's normals. */
static void
cover_normals(FcWork *work, FcBox *box, const FcCurve *ring)
{
	for (int32 i = 0; i < ring->count; i++)
	{
		double normal[3] = {fc_curve_axis(ring, 0)[i], fc_curve_axis(ring, 1)[i],
							fc_curve_axis(ring, 2)[i] * FC_STRETCH * FC_STRETCH};
		double scale =
			1 / sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);

		for (int axis = 0; axis < 3; axis++)
		{
			box->low[axis] = Min(box->low[axis], normal[axis] * scale);
			box->high[axis] = Max(box->high[axis], normal[axis] * scale);
		}
		fc_work_spend(work, 16);
	}
}

/* The box of a geography's shells on that sphere. */
static FcBox
box_on_sphere(FcWork *work, const FcShape *shape)
{
	FcBox box = {3, {INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

	for (int32 part = 0; part < shape->part_count; part++)
		cover_normals(work, &box, shape->parts[part].curves);
	return box;
}

/*
 * The window of the picture above. If just one part needs a partner, that may be at either end, so
 * low and high change places. Rounding keeps order and a match's coordinates are doubles, so the
 * sums need no margin.
 */
static FcBox
window_in(FcBox box, double radius, bool any_part)
{
	for (int axis = 0; axis < box.axes; axis++)
	{
		double low = any_part ? box.high[axis] : box.low[axis];
		double high = any_part ? box.low[axis] : box.high[axis];

		box.low[axis] = Min((low + high) / 2, high - radius);
		box.high[axis] = Max((low + high) / 2, low + radius);
	}
	return box;
}

/* A value with that box: its diagonal, or for a geography a placeholder, since no line has one. */
static Datum
line_with_box(FcBox box, int32 srid)
{
	bool is_geography = box.axes == 3;
	double ends[2][2] = {{0, 0}, {0, 0}};
	StringInfoData out;

	for (int axis = 0; axis < 2 && !is_geography; axis++)
	{
		ends[0][axis] = box.low[axis];
		ends[1][axis] = box.high[axis];
	}
	initStringInfo(&out);
	fc_write_header(&out, srid, is_geography, &box);
	fc_write_words(&out, FC_STORED_LINESTRING, lengthof(ends));
	appendBinaryStringInfoNT(&out, (const char *) ends, sizeof(ends));
	SET_VARSIZE(out.data, out.len);
	return PointerGetDatum(out.data);
}

/* A geometry or geography whose box overlaps every box. */
static Datum
box_window_of_anything(bool is_geography, int32 srid)
{
	const FcBox sphere = {3, {-1, -1, -1}, {1, 1, 1}};
	const FcBox plane = {2, {-FLT_MAX, -FLT_MAX}, {FLT_MAX, FLT_MAX}};

	return line_with_box(is_geography ? sphere : plane, srid);
}

/*
 * A geometry or geography whose box overlaps that of every shape in which each part of the given
 * one has a partner within eps; or, for any_part, in which any one part has.
 */
static Datum
box_window_of_shape(FcWork *work, const FcPrepared *prepared, double eps, bool any_part)
{
	if (isinf(eps))
		return box_window_of_anything(prepared->is_geography, prepared->srid);

	FcBox box = prepared->is_geography ? box_on_sphere(work, &prepared->shape)
									   : fc_box_of_shells(&prepared->shape);
	double radius = prepared->is_geography ? Min(fc_geography_radius(eps) / SPHERE_RADIUS, 2) : eps;

	return line_with_box(window_in(box, radius, any_part), prepared->srid);
}

/* ---- The functions ---- */

/* What a search looks for. All false, for the options, is the plain call. */
typedef struct Search
{
	FcArgument centre;
	double eps;
	FcReading reading;
	bool forgive_slivers;
	bool any_direction; /* only the key of lines can tell */
	bool is_host;       /* the centre is the shape within which a partial match looks for lines */
	bool guarded;
} Search;

/* open, slivers, use_z and guarded */
#define OPTIONS 4

/* Checks that the arguments are b, eps, an SRID if it is wanted, and all the options or none. */
static void
check_signature(FunctionCallInfo fcinfo, bool has_srid)
{
	const Oid with_srid[] = {FLOAT8OID, INT4OID, BOOLOID, BOOLOID, BOOLOID, BOOLOID};
	const Oid without[] = {FLOAT8OID, BOOLOID, BOOLOID, BOOLOID, BOOLOID};
	int required = 1 + has_srid;

	fc_catalog_check_arguments(fcinfo, 1, has_srid ? with_srid : without,
							   PG_NARGS() > 1 + required ? required + OPTIONS : required);
}

/* Reads those arguments, for a centre of the given type. */
static Search
search_of(FunctionCallInfo fcinfo, FcType type, bool has_srid)
{
	if (fcinfo->flinfo->fn_extra == NULL)
		check_signature(fcinfo, has_srid);

	int first_option = 2 + has_srid;
	Search search = {.centre = {.datum = PG_GETARG_DATUM(0), .type = type, .name = "b"},
					 .eps = PG_GETARG_FLOAT8(1)};

	if (PG_NARGS() == first_option + OPTIONS)
	{
		search.reading.open = PG_GETARG_BOOL(first_option);
		search.forgive_slivers = !PG_GETARG_BOOL(first_option + 1);
		search.reading.use_z = PG_GETARG_BOOL(first_option + 2);
		search.guarded = PG_GETARG_BOOL(first_option + 3);
	}
	return search;
}

/* Returns false if the predicate would refuse the centre or eps. */
static bool
read_centre(FmgrInfo *function, FcWork *work, const Search *search, FcPrepared *prepared)
{
	if (function->fn_extra == NULL)
		function->fn_extra = fc_cache_create_for(function, 0);
	if (!(search->eps >= 0) ||
		!fc_cache_try_read(function->fn_extra, work, &search->centre, search->reading, prepared))
		return false;

	/* A partial match looks for lines, and not for areas. */
	return !(search->reading.lines && !search->is_host && prepared->is_area);
}

/*
 * Narrows the shape to the parts that have a partner in every match: where slivers are forgiven,
 * those wider than eps, or the only one. If there is none, it returns false and leaves the shape
 * whole, and all that is known is that some part has a partner.
 */
static bool
keep_paired_parts(FcWork *work, const Search *search, FcPrepared *prepared)
{
	FcShape all = prepared->shape;

	if (!search->forgive_slivers || all.part_count == 1)
		return true;

	FcShape wide = {FC_NEW(work, FcPart, all.part_count), 0};

	fc_prepared_set_widths(work, prepared);
	for (int32 part = 0; part < all.part_count; part++)
		if (all.parts[part].curves[0].width > search->eps)
			wide.parts[wide.part_count++] = all.parts[part];
	if (wide.part_count > 0)
		prepared->shape = wide;
	return wide.part_count > 0;
}

/*
 * The type of a window for PostGIS. A domain is refused, since a window would not pass its checks.
 */
static FcType
box_window_type(FunctionCallInfo fcinfo)
{
	Oid oid = get_fn_expr_rettype(fcinfo->flinfo);
	FcType type = fc_type_resolve(oid);

	if (type.oid != oid || (type.kind != FC_KIND_GEOMETRY && type.kind != FC_KIND_GEOGRAPHY))
		ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
				errmsg("a window cannot have type %s", format_type_be(oid)),
				errhint("Cast the argument to geometry or geography."));
	return type;
}

/* Whether a shape has a distance from those of a column, as far as its type and SRID tell. */
static bool
suits_column(const FcPrepared *prepared, FcReading reading, FcKind kind, int32 srid)
{
	bool same_space = kind == FC_KIND_GEOGRAPHY
						  ? prepared->is_geography
						  : !prepared->is_geography && prepared->dimensions == 2 + reading.use_z;

	return same_space && (srid == 0 || srid == prepared->srid);
}

/* Makes each hole a part of its own, since a line may follow one, even outside its shell. */
static FcShape
with_holes_as_parts(FcWork *work, FcShape shape)
{
	FC_LIST_OF(FcPart) parts = {0};

	for (const FcPart *part = shape.parts; part < shape.parts + shape.part_count; part++)
	{
		FC_RESERVE(work, &parts, part->curve_count);
		for (int32 i = 0; i < part->curve_count; i++)
			parts.items[parts.count++] = (FcPart){.curves = &part->curves[i], .curve_count = 1};
		fc_work_spend(work, part->curve_count);
	}
	return (FcShape){parts.items, parts.count};
}

/* The result of frechet_closed_window, whose third argument is the SRID of the column, or 0. */
static Datum
box_window(FunctionCallInfo fcinfo, const Search *search, FcKind kind)
{
	int32 srid = PG_GETARG_INT32(2);
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);
	FcPrepared prepared;
	bool is_read = read_centre(fcinfo->flinfo, work, search, &prepared);
	Datum window = (Datum) 0;

	if (is_read && fc_prepared_is_empty(&prepared))
		fcinfo->isnull = true;
	else if (is_read && suits_column(&prepared, search->reading, kind, srid))
	{
		bool any_part = search->is_host || !keep_paired_parts(work, search, &prepared);

		if (search->is_host)
			prepared.shape = with_holes_as_parts(work, prepared.shape);
		window = box_window_of_shape(work, &prepared, search->eps, any_part);
	}
	else
	{
		fcinfo->isnull = search->guarded;
		window = box_window_of_anything(kind == FC_KIND_GEOGRAPHY, 0);
	}
	fc_scope_end(&scope);
	return window;
}

PG_FUNCTION_INFO_V1(frechet_closed_window);
Datum
frechet_closed_window(PG_FUNCTION_ARGS)
{
	Search search = search_of(fcinfo, box_window_type(fcinfo), true);

	return box_window(fcinfo, &search, search.centre.type.kind);
}

/*
 * The arguments are the shape, eps, the SRID, is_b, use_z and guarded. A shape that holds all of a
 * line extends as far as a whole match of that line would. A line within a shape may lie at any end
 * of it, as may the partner of any one part.
 */
PG_FUNCTION_INFO_V1(frechet_partial_window);
Datum
frechet_partial_window(PG_FUNCTION_ARGS)
{
	if (fcinfo->flinfo->fn_extra == NULL)
		fc_catalog_check_arguments(fcinfo, 1,
								   (Oid[]){FLOAT8OID, INT4OID, BOOLOID, BOOLOID, BOOLOID}, 5);

	Search search = {
		.centre = {.datum = PG_GETARG_DATUM(0), .type = box_window_type(fcinfo), .name = "b"},
		.eps = PG_GETARG_FLOAT8(1),
		.is_host = PG_GETARG_BOOL(3),
		.reading = {.lines = true, .use_z = PG_GETARG_BOOL(4)},
		.guarded = PG_GETARG_BOOL(5)};

	return box_window(fcinfo, &search, search.centre.type.kind);
}

/* The second argument is a NULL that gives the result its type, so this cannot be strict. */
PG_FUNCTION_INFO_V1(frechet_closed_ball_window);
Datum
frechet_closed_ball_window(PG_FUNCTION_ARGS)
{
	if (fcinfo->flinfo->fn_extra == NULL &&
		(PG_NARGS() != 3 ||
		 !fc_catalog_is_ball(fcinfo->flinfo->fn_oid, get_fn_expr_argtype(fcinfo->flinfo, 0))))
		elog(ERROR, "the window of a ball is not declared as frechet_closed expects");
	if (PG_ARGISNULL(0) || PG_ARGISNULL(2))
		PG_RETURN_NULL();

	FcType type = box_window_type(fcinfo);
	const FcStoredBall *ball = fc_ball_from_datum(PG_GETARG_DATUM(0));
	Search search = {.centre = fc_ball_centre(ball), .eps = ball->eps};

	if (type.kind == FC_KIND_GEOGRAPHY && search.centre.type.kind == FC_KIND_GEOMETRY)
		search.centre.type = type;
	return box_window(fcinfo, &search, type.kind);
}

/* The type of the shape that a window for our classes of rings, or of lines, is made from. */
static FcType
key_window_type(FunctionCallInfo fcinfo, bool of_lines)
{
	FcType type = fc_type_resolve(get_fn_expr_argtype(fcinfo->flinfo, 0));

	if (type.kind != FC_KIND_ARRAY && type.kind != FC_KIND_GEOMETRY &&
		type.kind != (of_lines ? FC_KIND_GEOGRAPHY : FC_KIND_POLYGON))
		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("argument \"b\" has type %s, which has no index key", format_type_be(type.oid)),
			errhint("Cast the argument to float8[], %s or geometry.",
					of_lines ? "geography" : "polygon"));
	return type;
}

static void
fill_ring_window(FcKey *window, FcWork *work, const Search *search, FcPrepared *prepared,
				 uint32 frame)
{
	bool any_part = !keep_paired_parts(work, search, prepared);

	fc_ring_window(window, work, &prepared->shape, frame, search->eps);
	if (any_part)
		fc_ring_window_allow_other_parts(window);
	else if (search->forgive_slivers)
		fc_ring_window_allow_more_parts(window);
}

/* The window of a shape with parts. Only an array is indexed with more than two coordinates. */
static void
fill_key_window(FcKey *window, FcWork *work, const Search *search, FcPrepared *prepared,
				const FcKeyKind *kind)
{
	int32 dimensions = search->centre.type.kind == FC_KIND_ARRAY ? prepared->dimensions : 2;
	uint32 frame =
		fc_key_frame_of(dimensions, prepared->srid) | (search->guarded ? FC_FRAME_ONLY : 0);

	if (kind == &fc_ring_key)
		fill_ring_window(window, work, search, prepared, frame);
	else
		fc_line_window(window, work, prepared, frame, search->eps, search->any_direction);
}

/* The result of a function that makes the window for a kind of key. */
static Datum
key_window(FunctionCallInfo fcinfo, const Search *search, const FcKeyKind *kind)
{
	FcKey *window = palloc(sizeof(FcKey));
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);
	FcPrepared prepared;

	if (!read_centre(fcinfo->flinfo, work, search, &prepared))
	{
		fcinfo->isnull = search->guarded;
		fc_key_of_anything(window, kind);
	}
	else if (fc_prepared_is_empty(&prepared))
		fc_key_of_nothing(window, kind);
	else
		fill_key_window(window, work, search, &prepared, kind);
	fc_scope_end(&scope);
	return PointerGetDatum(window);
}

PG_FUNCTION_INFO_V1(frechet_closed_key_window);
Datum
frechet_closed_key_window(PG_FUNCTION_ARGS)
{
	Search search = search_of(fcinfo, key_window_type(fcinfo, false), false);

	return key_window(fcinfo, &search, &fc_ring_key);
}

/* Whether a direction keeps lines forwards. An unknown one is left for the predicate to refuse. */
static bool
is_forwards(Datum direction)
{
	FcBytes bytes = fc_bytes_fetch(direction);
	FcSpan word = fc_span_trim((FcSpan){bytes.start, bytes.size});

	return fc_option_is(word, "same") || fc_option_is(word, "auto");
}

/* The arguments are b, eps, direction, use_z and guarded. */
PG_FUNCTION_INFO_V1(frechet_open_key_window);
Datum
frechet_open_key_window(PG_FUNCTION_ARGS)
{
	if (fcinfo->flinfo->fn_extra == NULL)
		fc_catalog_check_arguments(fcinfo, 1, (Oid[]){FLOAT8OID, TEXTOID, BOOLOID, BOOLOID}, 4);

	FcType type = key_window_type(fcinfo, true);
	Search search = {.centre = {.datum = PG_GETARG_DATUM(0), .type = type, .name = "b"},
					 .eps = PG_GETARG_FLOAT8(1),
					 .any_direction = !is_forwards(PG_GETARG_DATUM(2)),
					 .reading = {.open = true, .use_z = PG_GETARG_BOOL(3)},
					 .guarded = PG_GETARG_BOOL(4)};

	return key_window(fcinfo, &search,
					  type.kind == FC_KIND_GEOGRAPHY ? &fc_geography_line_key : &fc_line_key);
}
