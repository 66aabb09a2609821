/* The numbers of the example that src/core/passes/passes.h works through. */
#include <math.h>

#include "core/passes/passes.h"
#include "samples.h"

static double values_a[] = {0, 8};
static double values_b[] = {3, 8, 0, 5};

static bool
is_at(int32_t column, FcPosition position, double u)
{
	return fabs(column + fc_position_fraction(position) - u) <= FC_FRACTION_ERROR ||
		   fail("%g in place of %g", column + fc_position_fraction(position), u);
}

static bool
spans(FcOpening opening, double from, double to)
{
	return is_at(opening.edge, opening.interval.low, from) &&
		   is_at(opening.edge, opening.interval.high, to);
}

/* Sweeps from the starts to the top of column 2, which must be one piece. */
static bool
top_is_one_piece(const FcFreeSpace *space, FcOpening starts, double first, double origin)
{
	FcSweep sweep = fc_sweep_begin(*space, 0, space->rows->count);

	for (int32_t column = 0; column <= 2; column++)
		fc_sweep_column(&sweep, column, column == 0 ? &starts.interval : NULL);

	FcPiece piece = sweep.pieces.items[sweep.first_piece];

	return sweep.pieces.count - sweep.first_piece == 1 && is_at(2, piece.low, first) &&
		   is_at(piece.origin.edge, piece.origin.position, origin);
}

static bool
has_the_numbers(Host *host)
{
	Pair pair = {.a = {2, 1, values_a}, .b = {4, 1, values_b}};
	FcCurve a = ring_of(host, pair.a);
	FcCurve b = ring_of(host, pair.b);
	FcFreeSpace space = {.work = &host->work, .columns = &a, .rows = &b, .eps = 2};
	FcFreeSpace transposed = fc_space_transposed(space);
	FcOpenings cut = fc_space_openings(&transposed, 0);
	FcCorner blocked;
	FcOpenings kept = fc_backward_pass(&space, 0, NULL, NULL, &blocked);
	FcOutcome outcome = fc_passes_decide(&space, 0, NULL);

	if (cut.count != 2 || !spans(cut.items[0], 0.125, 0.625) || !spans(cut.items[1], 1.375, 1.875))
		return fail("on the cut");
	if (kept.count != 1 || !spans(kept.items[0], 0.125, 0.625))
		return fail("in the backward pass");
	if (!top_is_one_piece(&space, kept.items[0], 2.375, 0.625))
		return fail("in the forward pass");
	if (!outcome.within || !is_at(outcome.start.column, outcome.start.position, 0.375))
		return fail("in the final test");
	space.eps = 1;
	outcome = fc_passes_decide(&space, 0, NULL);
	if (!outcome.within || !is_at(outcome.start.column, outcome.start.position, 0.5))
		return fail("at eps = 1");
	space.eps = nextafter(1, 0);
	return fc_backward_pass(&space, 0, NULL, NULL, &blocked).count == 0 &&
		   pair_distance(host, pair) == 1;
}

PROPERTIES({"the example of the passes has the numbers that it says", has_the_numbers, 1})
