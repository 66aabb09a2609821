/* The GiST methods that search the tree, and the operators &~~ and &&~, which ask the same. */
#include "postgres.h"

#include <limits.h>
#include <math.h>

#include "ball/value.h"
#include "compare/cache.h"
#include "index/key.h"
#include "index/line_key.h"
#include "index/opclass.h"
#include "index/ring_key.h"
#include "server/catalog.h"
#include "server/scope.h"

/* ---- The key of a query ---- */

/*
 * The key of what an index search looks for. Each function owns the fn_extra of its caller, and its
 * result is good until its next call.
 *
 * Makes the key of a search's query once for each scan of the index.
 *
 * GiST hands the query to a method anew with every entry, while it holds the lock on that entry's
 * page. A rescan may put another query at the same address, and comparing a huge one byte by byte
 * for every entry would take far longer than the search. But a rescan also renews the method's
 * FmgrInfo, all but fn_extra. So a mark that is left there lasts for exactly one scan.
 *
 * The lock holds off interrupts, so a cancel waits until the key is made.
 */

/* For fn_stats, where it means that calls are not counted, as those by an index never are. */
#define SCAN_MARK UCHAR_MAX

#define GIST_METHOD_ARGUMENTS 5

/* What a function keeps in fn_extra. */
typedef struct ScanQuery
{
	FcCache *cache;
	const FcKeyKind *kind;
	FcType type;     /* of a shape */
	bool sees_scans; /* its FmgrInfo is the one that a rescan renews */
	Datum datum;     /* that the key was made from */
	FcShapeKey own;  /* for a ball, its key is the window */
} ScanQuery;

/* False for a function with SET or SECURITY DEFINER, whose wrapper gives it a lasting FmgrInfo. */
static bool
is_called_directly(const FmgrInfo *function)
{
	FmgrInfo outermost;

	fmgr_info(function->fn_oid, &outermost);
	return outermost.fn_addr == function->fn_addr;
}

static ScanQuery *
create_query(const FmgrInfo *function, const FcKeyKind *kind, bool of_ball)
{
	ScanQuery *query = MemoryContextAllocZero(function->fn_mcxt, sizeof(ScanQuery));

	query->kind = kind;
	query->cache = fc_cache_create_for(function, 1);
	query->sees_scans = function->fn_nargs == GIST_METHOD_ARGUMENTS && is_called_directly(function);
	if (!of_ball)
		query->type = fc_type_resolve(fc_opclass_query_type(function->fn_oid));
	return query;
}

/* Beside a geography a geometry is measured in metres, of which its key says nothing. */
static void
window_of_ball(FcKey *window, FcWork *work, const FcPrepared *centre, double eps)
{
	if (fc_prepared_is_empty(centre))
		fc_key_of_nothing(window, &fc_ring_key);
	else
		fc_ring_window(window, work, &centre->shape,
					   fc_key_frame_of(centre->dimensions, centre->srid),
					   centre->is_geography ? INFINITY : eps);
}

/* Makes the key of a query that has been read. A cached query keeps its key. */
static void
make_key(ScanQuery *query, FcWork *work, const FcPrepared *prepared, const FcStoredBall *ball)
{
	FcShapeKey *cached = fc_cache_key_room(query->cache, sizeof(FcShapeKey));

	if (cached != NULL && fc_key_kind(&cached->key) == query->kind)
		fc_shape_key_copy(&query->own, cached);
	else if (ball != NULL)
		window_of_ball(&query->own.key, work, prepared, ball->eps);
	else
		fc_shape_key_make(&query->own, query->kind, work, prepared);
	if (cached != NULL)
		fc_shape_key_copy(cached, &query->own);
}

/* The ball stands for its centre in the cache, as it does for the operators. */
static void
read_ball(ScanQuery *query, FcWork *work, Datum datum)
{
	const FcStoredBall *ball = fc_ball_start(datum);
	FcArgument value = fc_ball_centre(ball);
	FcPrepared prepared;

	value.datum = datum;
	fc_cache_read_converted(query->cache, work, &value, fc_ball_unwrap, (FcReading){0}, &prepared);
	make_key(query, work, &prepared, ball);
}

/* A bad shape is left for the operator to refuse, which it does only if a row gets that far. */
static void
read_shape(ScanQuery *query, FcWork *work, Datum datum)
{
	FcArgument value = {.datum = datum, .type = query->type, .name = "b"};
	FcPrepared prepared;

	if (fc_cache_try_read(query->cache, work, &value, query->kind->reading, &prepared))
		make_key(query, work, &prepared, NULL);
	else
		fc_key_of_anything(&query->own.key, query->kind);
}

/* Makes or finds the key: on the first call of a scan, and on every call of an operator. */
static pg_noinline const FcShapeKey *
renew(FmgrInfo *function, const FcKeyKind *kind, Datum datum, bool of_ball)
{
	if (function->fn_extra == NULL)
		function->fn_extra = create_query(function, kind, of_ball);

	ScanQuery *query = function->fn_extra;
	FcScope scope;
	FcWork *work = fc_scope_begin(&scope);

	query->datum = (Datum) 0;
	(of_ball ? read_ball : read_shape)(query, work, datum);
	fc_scope_end(&scope);
	query->datum = datum;
	if (query->sees_scans)
		function->fn_stats = SCAN_MARK;
	return &query->own;
}

/* The key from the last call if the scan is still the same, or else a new one. */
static inline const FcShapeKey *
key_of(FmgrInfo *function, const FcKeyKind *kind, Datum datum, bool of_ball)
{
	const ScanQuery *query = function->fn_extra;

	if (function->fn_stats == SCAN_MARK && query != NULL && query->datum == datum)
		return &query->own;
	return renew(function, kind, datum, of_ball);
}

/* For the right side of <~~ and &~~. */
static const FcKey *
query_window(FmgrInfo *function, Datum ball)
{
	return &key_of(function, &fc_ring_key, ball, true)->key;
}

/* For the right side of an ordering operator, in a class's distance method. */
static const FcShapeKey *
query_key(FmgrInfo *function, const FcKeyKind *kind, Datum shape)
{
	return key_of(function, kind, shape, false);
}

/* ---- Methods and operators ---- */

PG_FUNCTION_INFO_V1(frechet_closed_gist_consistent);
Datum
frechet_closed_gist_consistent(PG_FUNCTION_ARGS)
{
	fc_opclass_check_search(fcinfo, GIST_CONSISTENT_PROC);

	const FcKey *key = fc_key_from_datum(((GISTENTRY *) PG_GETARG_POINTER(0))->key);
	uint16 strategy = PG_GETARG_UINT16(2);
	const FcKey *window = fc_strategy_has_window(strategy)
							  ? fc_key_from_datum(PG_GETARG_DATUM(1))
							  : query_window(fcinfo->flinfo, PG_GETARG_DATUM(1));
	bool *recheck = (bool *) PG_GETARG_POINTER(4);

	/* Only a query that names &&~ itself can bring a window of another kind. */
	*recheck = strategy == FC_STRATEGY_IN_BALL || fc_key_kind(key) != fc_key_kind(window);
	PG_RETURN_BOOL(fc_key_meets(key, window));
}

/*
 * The server computes the true distance of a row before it tests the query's conditions. Where that
 * would raise an error, the row comes first and unchecked: if it passes them, the query's own call
 * of the operator raises the error, as in a scan.
 */
PG_FUNCTION_INFO_V1(frechet_closed_gist_distance);
Datum
frechet_closed_gist_distance(PG_FUNCTION_ARGS)
{
	fc_opclass_check_search(fcinfo, GIST_DISTANCE_PROC);

	const FcKey *key = fc_key_from_datum(((GISTENTRY *) PG_GETARG_POINTER(0))->key);
	const FcShapeKey *own = query_key(fcinfo->flinfo, fc_key_kind(key), PG_GETARG_DATUM(1));
	bool *recheck = (bool *) PG_GETARG_POINTER(4);

	*recheck = fc_key_is_comparable(key, own);
	PG_RETURN_FLOAT8(*recheck ? fc_key_lower_bound(key, own) : 0);
}

/* Whether the index would find the call's first argument in the window. */
static bool
is_in_window(FunctionCallInfo fcinfo, const FcKey *window)
{
	FcArgument shape = {.datum = PG_GETARG_DATUM(0),
						.type = fc_type_resolve(get_fn_expr_argtype(fcinfo->flinfo, 0)),
						.name = "a"};
	FcShapeKey own;

	/* Like a window of another kind in an index, this one says nothing about the shape. */
	if ((shape.type.kind == FC_KIND_GEOGRAPHY) != (fc_key_kind(window) == &fc_geography_line_key))
		return true;
	fc_shape_key_of_value(&own, fc_key_kind(window), &shape);
	return fc_key_meets(&own.key, window);
}

PG_FUNCTION_INFO_V1(frechet_closed_near_ball);
Datum
frechet_closed_near_ball(PG_FUNCTION_ARGS)
{
	if (fcinfo->flinfo->fn_extra == NULL)
		fc_catalog_check_arguments(fcinfo, 1, (Oid[]){FC_ANY_VARLENA}, 1);
	PG_RETURN_BOOL(is_in_window(fcinfo, query_window(fcinfo->flinfo, PG_GETARG_DATUM(1))));
}

PG_FUNCTION_INFO_V1(frechet_closed_in_window);
Datum
frechet_closed_in_window(PG_FUNCTION_ARGS)
{
	/* There is nothing to keep between rows, so fn_extra only marks that the check has passed. */
	if (fcinfo->flinfo->fn_extra == NULL)
	{
		fc_catalog_check_arguments(fcinfo, 1, (Oid[]){FC_ANY_VARLENA}, 1);
		fcinfo->flinfo->fn_extra = fcinfo->flinfo;
	}
	PG_RETURN_BOOL(is_in_window(fcinfo, fc_key_from_datum(PG_GETARG_DATUM(1))));
}
