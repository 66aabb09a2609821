/* The matching: the steps of an optimal walk along each pair of rings or lines, as rows. */
#include "api/rows.h"

#include "catalog/pg_type.h"
#include "utils/array.h"

#include "core/walk/walk.h"
#include "input/prepare.h"

/* How far the rows have come. */
typedef struct Matching
{
	FcWork *work;
	const FcComparison *shapes;
	FcCurvePair *pairs;
	int32 pair_count;
	int32 pair; /* the one that is being walked */
	FcMark before_walk;
	FcWalk *walk; /* NULL before the first pair */
	int32 steps_given;
} Matching;

static void *
begin_matching(FcWork *work, FcComparison *shapes)
{
	Matching *matching = FC_NEW(work, Matching, 1);

	*matching = (Matching){.work = work, .shapes = shapes, .pair = -1};
	matching->pair_count =
		fc_shapes_pair(work, &shapes->a.shape, &shapes->b.shape, shapes->options, &matching->pairs);
	matching->before_walk = fc_work_mark(work);
	return matching;
}

/* Moves on to the next two curves that are partners, if there are any. */
static bool
begin_next_walk(Matching *matching)
{
	while (++matching->pair < matching->pair_count)
	{
		const FcCurvePair *pair = &matching->pairs[matching->pair];

		if (fc_is_left_over(pair))
			continue;
		fc_work_release(matching->work, matching->before_walk);
		matching->walk = fc_walk_begin(matching->work, pair);
		matching->steps_given = 0;
		return true;
	}
	return false;
}

static Datum
point_array(const FcPrepared *prepared, const FcCurve *ring, FcPlace place)
{
	double point[FC_MAX_DIMENSIONS];
	Datum coordinates[FC_MAX_DIMENSIONS];
	int32 count = fc_prepared_point(prepared, ring, place, point);

	for (int32 axis = 0; axis < count; axis++)
		coordinates[axis] = Float8GetDatum(point[axis]);
	return PointerGetDatum(construct_array(coordinates, count, FLOAT8OID, sizeof(double),
										   FLOAT8PASSBYVAL, TYPALIGN_DOUBLE));
}

static bool
next_step(void *state, Datum *values, bool *nulls pg_attribute_unused())
{
	Matching *matching = state;
	FcStep step;

	while (matching->walk == NULL || !fc_walk_next(matching->walk, &step))
		if (!begin_next_walk(matching))
			return false;

	const FcCurvePair *pair = &matching->pairs[matching->pair];

	values[0] = Int32GetDatum(pair->part_a->number);
	values[1] = Int32GetDatum(pair->curve_a->number);
	values[2] = Int32GetDatum(pair->part_b->number);
	values[3] = Int32GetDatum(pair->curve_b->number);
	values[4] = Int32GetDatum(++matching->steps_given);
	values[5] = point_array(&matching->shapes->a, pair->curve_a, step.a);
	values[6] = point_array(&matching->shapes->b, pair->curve_b, step.b);
	values[7] = Float8GetDatum(step.gap);
	return true;
}

PG_FUNCTION_INFO_V1(frechet_closed_matching);
Datum
frechet_closed_matching(PG_FUNCTION_ARGS)
{
	static const FcRowSource steps = {.types = {INT4OID, INT4OID, INT4OID, INT4OID, INT4OID,
												FLOAT8ARRAYOID, FLOAT8ARRAYOID, FLOAT8OID},
									  .begin = begin_matching,
									  .next = next_step};

	return fc_rows_return(fcinfo, &steps);
}

FC_SAME_BODY(frechet_open_matching, frechet_closed_matching);
