/* The sweep, with its boxes and its kernel, against the plain cell rule on every reached cell. */
#include <math.h>

#include "core/decide/decider.h"
#include "core/decide/distance.h"
#include "core/decide/leash.h"
#include "core/exact/exact.h"
#include "core/passes/passes.h"
#include "samples.h"

/* ---- The plain rule ---- */

/* What is reached on the line of a vertex: a piece for each row from the first. */
typedef struct Plain
{
	FcFreeSpace space;
	int32_t first_row;
	int32_t rows;
	FcPiece *sides;
	FcPiece *room; /* for the pieces of a column */
	bool reaches_top;
} Plain;

/* Returns whether any right side is reached. */
static bool
plain_column(Plain *plain, int32_t column)
{
	const FcFreeSpace *space = &plain->space;
	FcDeque pieces = {space, column, -1, plain->room, plain->room};
	int32_t strip = -FC_STRIP_CELLS;
	bool any = false;
	FcSides sides;

	for (int32_t i = 0; i < plain->rows; i++)
	{
		int32_t row = plain->first_row + i;
		FcPiece left = plain->sides[i];
		FcInterval right, top;

		if (left.low >= FC_BLOCKED && fc_deque_is_empty(&pieces))
			continue;
		if (i >= strip + FC_STRIP_CELLS)
			fc_space_sides(space, column, plain->first_row + (strip = i), &sides);
		fc_space_side(space, FC_VERTICAL, column, row, &sides, i - strip, &right);
		fc_space_side(space, FC_HORIZONTAL, column, row, &sides, i - strip, &top);
		plain->sides[i] = fc_rule_right(&pieces, row, left, right);
		fc_rule_top(&pieces, left, top);
		any |= plain->sides[i].low < FC_BLOCKED;
	}
	plain->reaches_top = !fc_deque_is_empty(&pieces);
	return any;
}

/* Whether the sweep's front is the plain one from a row up, in its places and its origins. */
static bool
has_plain_front(const FcSweep *sweep, const Plain *plain, int32_t lowest)
{
	FcReaches front = {0};
	int32_t next = 0;

	fc_sweep_list_front(sweep, &front);
	while (next < front.count && front.items[next].row < lowest)
		next++;
	for (int32_t row = lowest; row < plain->first_row + plain->rows; row++)
	{
		FcPiece side = plain->sides[row - plain->first_row];
		bool is_listed = next < front.count && front.items[next].row == row;

		if (is_listed != (side.low < FC_BLOCKED))
			return fail("row %d is %s", row, is_listed ? "not reached" : "missing");
		if (!is_listed)
			continue;

		FcReach reach = front.items[next++];

		if (!fc_space_ordered(&plain->space, FC_VERTICAL, row, reach.low, side.low) ||
			!fc_space_ordered(&plain->space, FC_VERTICAL, row, side.low, reach.low) ||
			!fc_origins_equal(reach.origin, side.origin))
			return fail("row %d is reached from elsewhere", row);
	}
	return next == front.count || fail("row %d is outside", front.items[next].row);
}

/* ---- Samples ---- */

/*
 * A coast on the integer grid: it follows a share of a loop of about that radius, with bays of its
 * own, and with a jitter and spikes for some.
 */
static Curve
grid_coast(Host *host, int count, int dimensions, double radius, double laps)
{
	Curve curve = new_curve(host, count, dimensions);
	int jitter = 1 + random_below(3);
	int spikes = random_below(3) == 0 ? 60 : INT32_MAX;
	double bays = 0.8 * random_fraction();

	for (int axis = 0; axis < dimensions; axis++)
	{
		int waves = 2 + random_below(9);
		double phase = 7 * random_fraction();

		for (int i = 0; i < count; i++)
		{
			double angle = 2 * M_PI * i / count;
			double spike = random_below(spikes) == 0 ? random_fraction() - 0.5 : 0;

			curve_vertex(curve, i)[axis] =
				random_below(jitter) +
				round(radius * (cos(laps * angle + 1.5 * axis) +
								bays * sin(angle / 2) * sin(waves * angle + phase) + spike));
		}
	}
	return curve;
}

/* A diagram with a wide band. Its eps is whole, which makes ties, before all is scaled. Where the
 * columns go only a little way round, the rims are flat and cast long shadows. */
static FcFreeSpace
wide_diagram(Host *host, int columns, int rows, double laps, bool columns_open, bool rows_open)
{
	static const double scales[] = {1, 1, 1, 0.1, 0.1, 1e-163, 1e90};
	double scale = scales[random_below(COUNT_OF(scales))];
	int dimensions = random_below(3) > 0 ? 2 : 1 + random_below(4);
	int radius = 20 + random_below(150);
	FcCurve *curves = FC_NEW(&host->work, FcCurve, 2);
	double eps = scale * round(radius * (0.2 + 0.7 * random_fraction()));

	for (int i = 0; i < 2; i++)
	{
		Curve curve =
			grid_coast(host, i == 0 ? columns : rows, dimensions, radius, i == 0 ? laps : 1);

		for (int k = 0; k < curve.count * dimensions; k++)
			curve.values[k] *= scale;
		fc_curve_init(&host->work, &curves[i], i == 0 ? columns_open : rows_open, curve.values,
					  curve.count, dimensions, dimensions);
	}
	host->work.tuning.portable_kernel = random_below(4) == 0;
	return (FcFreeSpace){&host->work, &curves[0], &curves[1], eps,
						 fc_curves_on_grid(&host->work, &curves[0], &curves[1], eps)};
}

/* Enters some of the free sides on a line into both, with one origin or with one for each. */
static void
enter_sources(FcSweep *sweep, Plain *plain, int32_t column)
{
	int rarity = 1 + random_below(2) * random_below(40);
	bool has_origins = random_below(2);

	for (int32_t i = 0; i < plain->rows; i++)
	{
		int32_t row = plain->first_row + i;
		FcInterval free;

		plain->sides[i].low = FC_BLOCKED;
		if (random_below(rarity) > 0 ||
			!fc_space_interval(&plain->space, FC_VERTICAL, column, row, &free))
			continue;
		plain->sides[i] =
			(FcPiece){random_below(8) > 0 ? free.low : free.high, {.edge = has_origins ? row : 0}};
		fc_sweep_enter(sweep, (FcReach){plain->sides[i].low, plain->sides[i].origin, row});
	}
}

/* ---- The properties ---- */

/* A sweep that may miss says so if it has, and its "yes" is still true. */
static bool
agrees_towards(FcSweep *sweep, const Plain *plain, int32_t first, int32_t end, int32_t highest)
{
	int32_t rows = FC_MIN(highest - plain->first_row + 10, plain->rows);
	int32_t row = plain->first_row + random_below(2) * random_below(rows);

	sweep->may_miss = random_below(2);

	bool arrives = fc_sweep_towards(sweep, first, end, row);

	if (sweep->may_miss && sweep->has_missed)
		return !arrives || highest >= row || fail("row %d is not reached", row);
	return (arrives == (highest >= row) || fail("wrong about row %d", row)) &&
		   has_plain_front(sweep, plain, row);
}

/* Sweeps a random region in a few parts, and the last of them towards a row or across all. */
static bool
agrees_in(Host *host, FcFreeSpace space)
{
	int32_t laps = space.rows->is_open ? 1 : 1 + random_below(2);
	int32_t first_row = random_below(space.rows->count / 16 + 1);
	int32_t rows = (laps * space.rows->edge_count - first_row) * (100 - random_below(10)) / 100;
	int32_t column = random_below(space.columns->count / 16 + 1);
	FcSweep sweep = fc_sweep_begin(space, first_row, first_row + rows);
	Plain plain = {.space = space, .first_row = first_row, .rows = rows};

	plain.sides = FC_NEW(&host->work, FcPiece, rows);
	plain.room = FC_NEW(&host->work, FcPiece, rows + 1);
	enter_sources(&sweep, &plain, column);
	while (sweep.front.count > 0 && column < space.columns->edge_count)
	{
		int32_t first = column;
		int32_t length = 1 + random_below(random_below(2) ? 80 : 2 * space.columns->count);
		int32_t end = FC_MIN(first + length, space.columns->edge_count);
		int32_t highest = -1;

		while (column < end && plain_column(&plain, column++))
			continue;
		for (int32_t i = 0; i < rows; i++)
			highest = plain.sides[i].low < FC_BLOCKED ? i : highest;
		if (random_below(end - first > 150 ? 2 : 8) == 0)
			return agrees_towards(&sweep, &plain, first, end, first_row + highest);
		if (fc_sweep_across(&sweep, first, end) != column)
			return fail("it does not stop before column %d", column);
		if (fc_sweep_reaches_top(&sweep) != plain.reaches_top)
			return fail("wrong about the top of column %d", column - 1);
		if (!has_plain_front(&sweep, &plain, first_row))
			return fail("before column %d", column);
	}
	return true;
}

static bool
agrees_on_wide_bands(Host *host)
{
	int columns = 100 + random_below(400);
	int rows = 100 + random_below(random_below(4) == 0 ? 1000 : 300);
	int kind = random_below(4);
	double laps = random_below(3) == 0 ? 1 : 0.3 * random_fraction();

	return agrees_in(host, wide_diagram(host, columns, rows, laps, kind & 1, kind & 2));
}

/*
 * Lines at their distance, where a passage only just lets a path through. No single leash gives
 * that distance, but the order of two does. At a tiny scale all would be left to integers.
 */
static FcFreeSpace
narrow_passage(Host *host, int fewest)
{
	for (;;)
	{
		int columns = fewest + random_below(400);
		FcFreeSpace space = wide_diagram(host, columns, fewest + random_below(600), 1, true, true);
		FcObstacle longest = {.squared_value =
								  pow(fc_ends_estimate(space.columns, space.rows, false), 2)};

		if (space.eps < 1e-9)
			continue;
		fc_hausdorff_lengthen(&host->work, space.columns, space.rows, &longest);
		space.eps = fc_curves_distance(&host->work, space.columns, space.rows, false).value;
		space.on_grid = fc_curves_on_grid(&host->work, space.columns, space.rows, space.eps);
		if (space.eps > 1.01 * sqrt(longest.squared_value))
			return space;
	}
}

static bool
agrees_in_narrow_passages(Host *host)
{
	return agrees_in(host, narrow_passage(host, 200));
}

/* Rows of many vertices to a step of the grid, which make a front tall enough for larger boxes. */
static bool
agrees_on_tall_fronts(Host *host)
{
	int columns = 100 + random_below(100);

	return agrees_in(host, wide_diagram(host, columns, 15000 + random_below(15000), 1, true, true));
}

/* Whether the plain rule leads from the first corner of two lines to the last. */
static bool
plain_lines_within(Host *host, FcFreeSpace space, double eps)
{
	Plain plain = {.space = space, .rows = space.rows->edge_count};
	int32_t column = 0;
	FcInterval first, last;

	plain.space.eps = eps;
	plain.space.on_grid = false;
	plain.sides = FC_NEW(&host->work, FcPiece, plain.rows);
	plain.room = FC_NEW(&host->work, FcPiece, plain.rows + 1);
	for (int32_t i = 0; i < plain.rows; i++)
		plain.sides[i] = (FcPiece){.low = i == 0 ? FC_EDGE_START : FC_BLOCKED};
	while (column < space.columns->edge_count && plain_column(&plain, column))
		column++;
	return fc_space_interval(&plain.space, FC_VERTICAL, 0, 0, &first) &&
		   first.low == FC_EDGE_START && plain.sides[plain.rows - 1].low < FC_BLOCKED &&
		   fc_space_interval(&plain.space, FC_VERTICAL, column, plain.rows - 1, &last) &&
		   last.high == FC_EDGE_END;
}

/* Whether the predicate has the answers that a distance asks for, near it and far from it. */
static bool
predicate_agrees(FcFreeSpace space, double distance)
{
	double others[] = {0.9 * distance, 0.99 * distance, nextafter(distance, 0),
					   distance,       1.01 * distance, 1.1 * distance,
					   2 * distance};

	for (int i = 0; i < COUNT_OF(others); i++)
		if (fc_curves_within(space.work, space.columns, space.rows, false, others[i]) !=
			(distance <= others[i]))
			return fail("wrong at %.17g, for %.17g", others[i], distance);
	return true;
}

/* The lines are long enough for the large boxes. */
static bool
lines_have_the_plain_distance(Host *host)
{
	FcFreeSpace space = narrow_passage(host, 600);
	double distance = space.eps;

	return ((plain_lines_within(host, space, distance) &&
			 !plain_lines_within(host, space, nextafter(distance, 0))) ||
			fail("the plain rule denies the distance %.17g", distance)) &&
		   predicate_agrees(space, distance);
}

/* Both passes confirm a distance, any window lets its path through, and any laps agree or give up.
 */
static bool
passes_confirm(FcFreeSpace space, double distance)
{
	space.on_grid = false;
	for (int below = 0; below <= (distance > 0); below++)
	{
		int32_t first = random_below(space.columns->count);
		FcOutcome by_laps;

		space.eps = below ? nextafter(distance, 0) : distance;
		if (fc_passes_decide(&space, 0, NULL).within == below)
			return fail("the passes deny the distance %.17g", distance);
		if (!below &&
			!fc_passes_cross(&space, first, first + 1 + random_below(space.columns->count), NULL))
			return fail("no path crosses a window at the distance %.17g", distance);
		if (fc_laps_decide(&space, first, NULL, &by_laps) && by_laps.within == below)
			return fail("the laps deny the distance %.17g", distance);
	}
	return true;
}

static bool
rings_have_the_distance_of_the_passes(Host *host)
{
	FcFreeSpace space = {0};

	while (space.eps < 1e-9)
	{
		int columns = 600 + random_below(400);

		space = wide_diagram(host, columns, 600 + random_below(600), 1, false, false);
	}

	double distance = fc_curves_distance(&host->work, space.columns, space.rows, false).value;

	return passes_confirm(space, distance) && predicate_agrees(space, distance);
}

static bool
laps_agree_on_small_grids(Host *host)
{
	FcCurve a = ring_of(host, grid_curve(host, 12, 1, 30));
	FcCurve b = ring_of(host, grid_curve(host, 16, 1, 30));

	return passes_confirm((FcFreeSpace){.work = &host->work, .columns = &a, .rows = &b},
						  fc_curves_distance(&host->work, &a, &b, false).value);
}

/* So many laps of a track with noise, or a walk along it that stops for most of its vertices. */
static FcCurve
tangle(Host *host, int count, int laps, bool is_open)
{
	Curve curve = new_curve(host, count, 2);
	FcCurve result;

	for (int i = 0; i < count; i++)
	{
		double moved = laps > 0 ? (double) laps * i / count
								: (FC_MIN(i, 30) + FC_MAX(i + 30 - count, 0)) / 60.0;

		curve_vertex(curve, i)[0] = 30 * cos(2 * M_PI * moved) + 5 * random_fraction();
		curve_vertex(curve, i)[1] = 20 * sin(2 * M_PI * moved) + 5 * random_fraction();
	}
	fc_curve_init(&host->work, &result, is_open, curve.values, count, 2, 2);
	return result;
}

/* These make the search use its windows, and the starts that a "yes" has kept. */
static bool
tangles_have_their_distance(Host *host)
{
	int laps = random_below(2) * (6 + random_below(6));
	bool are_open = laps == 0 && random_below(2);
	FcCurve a = tangle(host, 520 + random_below(60), laps, are_open);
	FcCurve b = tangle(host, 520 + random_below(60), laps + (laps > 0), are_open);
	double distance = fc_curves_distance(&host->work, &a, &b, false).value;

	host->work.tuning.no_shortcuts = true;
	return (fc_curves_within(&host->work, &a, &b, false, distance) &&
			!fc_curves_within(&host->work, &b, &a, false, nextafter(distance, 0))) ||
		   fail("the passes deny the distance %.17g", distance);
}

/* The plain rule visits about a million cells of these. */
static bool
unlike_lines_cost_few_cells(Host *host)
{
	FcCurve lines[2];
	const int count = 2000;

	for (int i = 0; i < 2; i++)
	{
		Curve loop = loop_curve(host, count, 2, 0.01);

		fc_curve_init(&host->work, &lines[i], true, loop.values, count, 2, 2);
	}

	double distance = fc_curves_distance(&host->work, &lines[0], &lines[1], false).value;
	FcFreeSpace space = {&host->work, &lines[0], &lines[1], 1.1 * distance + 0.5, false};
	uint64_t before = host->work.counters.cells;

	return (fc_passes_decide(&space, 0, NULL).within &&
			host->work.counters.cells - before < (uint64_t) 10 * count) ||
		   fail("%d cells", (int) (host->work.counters.cells - before));
}

PROPERTIES({"sweep: boxes give what the cell rule does", agrees_on_wide_bands, 400},
		   {"sweep: boxes give that in narrow passages too", agrees_in_narrow_passages, 200},
		   {"sweep: so do the larger boxes of tall fronts", agrees_on_tall_fronts, 5},
		   {"sweep: long lines have the distance of the cell rule", lines_have_the_plain_distance,
			25},
		   {"sweep: long rings have that of both passes", rings_have_the_distance_of_the_passes,
			15},
		   {"sweep: laps agree with both passes", laps_agree_on_small_grids, 500},
		   {"sweep: tangles have their distance", tangles_have_their_distance, 10},
		   {"sweep: a wide band costs less than its rim", unlike_lines_cost_few_cells, 3})
