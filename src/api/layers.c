/*
 * frechet_layers_near, the spatial join of frechet_compare_layers, whose other steps are in SQL. It
 * takes two lists of places in an array of shapes, and gives the pairs whose boxes meet once each
 * is widened by the reach.
 */
#include "postgres.h"

#include <math.h>

#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "geography/split.h"
#include "input/geometry.h"
#include "input/prepare.h"
#include "server/catalog.h"
#include "server/scope.h"

#define AXES 3

/* A list that is no longer than this is not halved. */
#define FEW 8

typedef struct Extent
{
	double low[AXES];
	double high[AXES];
} Extent;

static const Extent nowhere = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

typedef struct Feature
{
	Extent outer; /* holds all that is within reach of the shape */
	Extent core;  /* of the shells that are no slivers, and so must have a partner */
	int32 place;
} Feature;

typedef struct Features
{
	Feature *items;
	int32 count;
} Features;

typedef struct Pair
{
	int32 places[2];
} Pair;

typedef struct BoxJoin
{
	FcWork *work;
	FcType type;
	FcReading reading;
	double reach;
	bool alike; /* only pairs whose distance, slivers forgiven, may be at most the reach */
	FC_LIST_OF(Pair) pairs;
	int32 given;
	FcScope scope;
} BoxJoin;

/* ---- Extents ---- */

static void
extent_cover(Extent *extent, const Extent *other)
{
	for (int axis = 0; axis < AXES; axis++)
	{
		extent->low[axis] = Min(extent->low[axis], other->low[axis]);
		extent->high[axis] = Max(extent->high[axis], other->high[axis]);
	}
}

static bool
extents_meet(const Extent *a, const Extent *b)
{
	for (int axis = 0; axis < AXES; axis++)
		if (a->low[axis] > b->high[axis] || b->low[axis] > a->high[axis])
			return false;
	return true;
}

static bool
extent_holds(const Extent *whole, const Extent *piece)
{
	for (int axis = 0; axis < AXES; axis++)
		if (piece->low[axis] < whole->low[axis] || piece->high[axis] > whole->high[axis])
			return false;
	return true;
}

/* ---- Reading ---- */

/* An array whose members are at hand. */
typedef struct Members
{
	Datum *values;
	bool *nulls; /* may be NULL */
	int count;
} Members;

/* The array that PL/pgSQL holds is read where it lies, since a flat copy is limited to 1 GB. */
static Members
members_of(FunctionCallInfo fcinfo, int argument)
{
	AnyArrayType *given = PG_GETARG_ANY_ARRAY_P(argument);
	ExpandedArrayHeader *array = VARATT_IS_EXPANDED_HEADER(given)
									 ? (ExpandedArrayHeader *) given
									 : DatumGetExpandedArray(PointerGetDatum(given));

	deconstruct_expanded_array(array);
	return (Members){array->dvalues, array->dnulls, array->nelems};
}

/* Places count from 1. */
static bool
has_member(Members members, int32 place)
{
	return place >= 1 && place <= members.count && !(members.nulls && members.nulls[place - 1]);
}

/* Rounding keeps order, and the other shape's coordinates are doubles: the sums need no margin. */
static Feature
measure_feature(const BoxJoin *join, const FcPrepared *prepared, int32 place)
{
	const FcShape *shape = &prepared->shape;
	Feature feature = {nowhere, nowhere, place};
	double margin =
		prepared->is_geography ? fc_geography_radius(join->reach) + prepared->sag : join->reach;

	if (join->alike && shape->part_count > 1)
		fc_prepared_set_widths(join->work, prepared);
	for (const FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
	{
		Extent shell = {{0}, {0}};

		memcpy(shell.low, part->curves->low, sizeof(double) * prepared->dimensions);
		memcpy(shell.high, part->curves->high, sizeof(double) * prepared->dimensions);
		extent_cover(&feature.outer, &shell);

		/* Twice, since a closed line is read as an open one here, and its width rounds otherwise.
		 */
		if (shape->part_count == 1 || part->curves->width > 2 * join->reach)
			extent_cover(&feature.core, &shell);
	}
	for (int axis = 0; axis < AXES; axis++)
	{
		feature.outer.low[axis] -= margin;
		feature.outer.high[axis] += margin;
	}
	return feature;
}

static void
name_feature(void *id)
{
	if (*(Datum *) id != 0)
		errcontext("the feature with id \"%s\"", TextDatumGetCString(*(Datum *) id));
}

/* Measures the shapes at the places that an argument lists. An error in one names its id. */
static Features
read_features(const BoxJoin *join, Members shapes, Members ids, Members places)
{
	Features features = {FC_NEW(join->work, Feature, places.count), 0};
	Datum id = 0;
	ErrorContextCallback context = {error_context_stack, name_feature, &id};

	error_context_stack = &context;
	for (int32 i = 0; i < places.count; i++)
	{
		int32 place = has_member(places, i + 1) ? DatumGetInt32(places.values[i]) : 0;

		fc_work_spend(join->work, 1);
		if (!has_member(shapes, place))
			continue;

		FcMark mark = fc_work_mark(join->work);
		FcArgument argument = {
			.datum = shapes.values[place - 1], .type = join->type, .name = "geom"};
		FcPrepared prepared;

		id = has_member(ids, place) ? ids.values[place - 1] : 0;
		fc_prepare(join->work, &argument, join->reading, &prepared);
		if (!fc_prepared_is_empty(&prepared))
			features.items[features.count++] = measure_feature(join, &prepared, place);
		fc_work_release(join->work, mark);
	}
	error_context_stack = context.previous;
	return features;
}

/* ---- The join ---- */

static void
swap_features(Feature *a, Feature *b)
{
	Feature kept = *a;

	*a = *b;
	*b = kept;
}

/* Those of the features that meet the extent of the others. They are moved to the front. */
static Features
keep_near(FcWork *work, Features features, Features others)
{
	Extent extent = nowhere;
	int32 kept = 0;

	for (int32 i = 0; i < others.count; i++)
		extent_cover(&extent, &others.items[i].outer);
	for (int32 i = 0; i < features.count; i++)
		if (extents_meet(&features.items[i].outer, &extent))
			swap_features(&features.items[kept++], &features.items[i]);
	fc_work_spend(work, AXES * ((int64) features.count + others.count));
	return (Features){features.items, kept};
}

/* Parts the features by their low corners, across the axis on which those spread most. */
static int32
halve(Features features)
{
	Extent corners = nowhere;
	int widest = 0;
	int32 below = 0;

	for (int32 i = 0; i < features.count; i++)
		for (int axis = 0; axis < AXES; axis++)
		{
			corners.low[axis] = Min(corners.low[axis], features.items[i].outer.low[axis]);
			corners.high[axis] = Max(corners.high[axis], features.items[i].outer.low[axis]);
		}
	for (int axis = 1; axis < AXES; axis++)
		if (corners.high[axis] - corners.low[axis] > corners.high[widest] - corners.low[widest])
			widest = axis;
	for (int32 i = 0; i < features.count; i++)
		if (features.items[i].outer.low[widest] < (corners.low[widest] + corners.high[widest]) / 2)
			swap_features(&features.items[below++], &features.items[i]);
	return below == 0 || below == features.count ? features.count / 2 : below;
}

static void
try_pair(BoxJoin *join, const Feature *a, const Feature *b)
{
	if (!extents_meet(&a->outer, &b->outer) ||
		(join->alike && !(extent_holds(&a->outer, &b->core) && extent_holds(&b->outer, &a->core))))
		return;
	if (join->pairs.count >= PG_INT32_MAX / 4)
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("too many features lie near each other"),
				errhint("Use a smaller eps or max_shift."));
	FC_RESERVE(join->work, &join->pairs, 1);
	join->pairs.items[join->pairs.count++] = (Pair){{a->place, b->place}};
}

/*
 * Halves the longer list, and joins each half to what lies near it. A large shape is carried down
 * beside the small ones that it touches, so it costs no more than they do.
 */
static void
join_features(BoxJoin *join, Features a, Features b) /* NOLINT(misc-no-recursion) */
{
	check_stack_depth();
	a = keep_near(join->work, a, b);
	b = keep_near(join->work, b, a);
	if (a.count == 0 || b.count == 0)
		return;
	if (Max(a.count, b.count) <= FEW)
	{
		for (int32 i = 0; i < a.count * b.count; i++)
			try_pair(join, &a.items[i / b.count], &b.items[i % b.count]);
		return;
	}

	Features *longer = a.count > b.count ? &a : &b;
	Features whole = *longer;
	int32 half = halve(whole);

	*longer = (Features){whole.items, half};
	join_features(join, a, b);
	*longer = (Features){whole.items + half, whole.count - half};
	join_features(join, a, b);
}

/* ---- The function ---- */

/* The arguments are shapes, ids, these, those, are_areas, reach and alike. */
static void
begin_join(FunctionCallInfo fcinfo)
{
	const Oid types[] = {TEXTARRAYOID, INT4ARRAYOID, INT4ARRAYOID, BOOLOID, FLOAT8OID, BOOLOID};
	FuncCallContext *rows = SRF_FIRSTCALL_INIT();
	FcType type = fc_type_resolve(get_element_type(get_fn_expr_argtype(fcinfo->flinfo, 0)));
	TupleDesc columns;

	fc_catalog_check_arguments(fcinfo, 1, types, lengthof(types));
	if (get_call_result_type(fcinfo, NULL, &columns) != TYPEFUNC_COMPOSITE || columns->natts != 2 ||
		TupleDescAttr(columns, 0)->atttypid != INT4OID ||
		TupleDescAttr(columns, 1)->atttypid != INT4OID)
		fc_catalog_refuse(fcinfo->flinfo->fn_oid);
	if (type.kind != FC_KIND_GEOMETRY && type.kind != FC_KIND_GEOGRAPHY)
		ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
				errmsg("argument \"shapes\" must be an array of geometry or geography"));

	MemoryContext caller = MemoryContextSwitchTo(rows->multi_call_memory_ctx);
	BoxJoin *join = palloc0(sizeof(BoxJoin));

	join->work = fc_scope_begin(&join->scope);
	join->type = type;
	join->reading.open = !PG_GETARG_BOOL(4);
	join->reach = PG_GETARG_FLOAT8(5);
	join->alike = PG_GETARG_BOOL(6);
	rows->tuple_desc = BlessTupleDesc(CreateTupleDescCopy(columns));
	rows->user_fctx = join;
	MemoryContextSwitchTo(caller);

	Members shapes = members_of(fcinfo, 0);
	Members ids = members_of(fcinfo, 1);
	Features these = read_features(join, shapes, ids, members_of(fcinfo, 2));
	Features those = read_features(join, shapes, ids, members_of(fcinfo, 3));

	join_features(join, these, those);
	fc_rounding_end(&join->scope.rounding);
}

PG_FUNCTION_INFO_V1(frechet_layers_near);
Datum
frechet_layers_near(PG_FUNCTION_ARGS)
{
	if (SRF_IS_FIRSTCALL())
		begin_join(fcinfo);

	FuncCallContext *rows = SRF_PERCALL_SETUP();
	BoxJoin *join = rows->user_fctx;

	if (join->given == join->pairs.count)
	{
		fc_rounding_begin(&join->scope.rounding);
		fc_scope_end(&join->scope);
		SRF_RETURN_DONE(rows);
	}

	Pair pair = join->pairs.items[join->given++];
	Datum values[] = {Int32GetDatum(pair.places[0]), Int32GetDatum(pair.places[1])};
	bool nulls[] = {false, false};

	SRF_RETURN_NEXT(rows, HeapTupleGetDatum(heap_form_tuple(rows->tuple_desc, values, nulls)));
}
