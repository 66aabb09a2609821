/* frechet_closed_pairing: which rings are partners and which are left over, as rows. */
#include "api/rows.h"

#include <math.h>

#include "catalog/pg_type.h"

/* The pairs that have yet to be given. */
typedef struct Pairing
{
	FcCurvePair *next;
	FcCurvePair *end;
} Pairing;

static void *
begin_pairing(FcWork *work, FcComparison *shapes)
{
	Pairing *pairing = FC_NEW(work, Pairing, 1);
	int32 count =
		fc_shapes_pair(work, &shapes->a.shape, &shapes->b.shape, shapes->options, &pairing->next);

	fc_comparison_refine_pairs(work, shapes, pairing->next, count);
	pairing->end = pairing->next + count;
	return pairing;
}

/* Fills in two columns with the numbers of a ring, or with NULL if there is none. */
static void
set_numbers(const FcPart *part, const FcCurve *ring, Datum *values, bool *nulls)
{
	nulls[0] = nulls[1] = ring == NULL;
	values[0] = Int32GetDatum(ring == NULL ? 0 : part->number);
	values[1] = Int32GetDatum(ring == NULL ? 0 : ring->number);
}

static bool
next_pair(void *state, Datum *values, bool *nulls)
{
	Pairing *pairing = state;

	if (pairing->next == pairing->end)
		return false;

	const FcCurvePair *pair = pairing->next++;

	set_numbers(pair->part_a, pair->curve_a, values, nulls);
	set_numbers(pair->part_b, pair->curve_b, values + 2, nulls + 2);
	values[4] = Float8GetDatum(pair->distance);
	nulls[4] = isnan(pair->distance);
	return true;
}

PG_FUNCTION_INFO_V1(frechet_closed_pairing);
Datum
frechet_closed_pairing(PG_FUNCTION_ARGS)
{
	static const FcRowSource pairs = {.types = {INT4OID, INT4OID, INT4OID, INT4OID, FLOAT8OID},
									  .begin = begin_pairing,
									  .next = next_pair,
									  .always_forgives = true};

	return fc_rows_return(fcinfo, &pairs);
}
