/* The sweep, with its boxes and its kernel, against the plain cell rule on every reached cell. */
#include <math.h>

#include "core/exact/exact.h"
#include "core/passes/sweep.h"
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
 * A coast on the integer grid: it follows a wavy loop of about that radius, with bays of its own,
 * and with a jitter and spikes for some.
 */
static Curve
grid_coast(Host *host, int count, int dimensions, double radius)
{
	Curve curve = new_curve(host, count, dimensions);
	int jitter = 1 + random_below(3);
	int spikes = random_below(3) == 0 ? 60 : INT32_MAX;
	double bays = 0.4 * random_fraction();

	for (int axis = 0; axis < dimensions; axis++)
	{
		int waves = 2 + random_below(9);
		double phase = 7 * random_fraction();

		for (int i = 0; i < count; i++)
		{
			double angle = 2 * M_PI * i / count;
			double spike = random_below(spikes) == 0 ? random_fraction() - 0.5 : 0;

			curve_vertex(curve, i)[axis] =
				random_below(jitter) + round(radius * (cos(angle + 1.5 * axis) +
													   bays * sin(waves * angle + phase) + spike));
		}
	}
	return curve;
}

/* A diagram with a wide band. Its eps is whole, which makes ties, before all is scaled. */
static FcFreeSpace
wide_diagram(Host *host, int columns, int rows)
{
	static const double scales[] = {1, 1, 1, 0.1, 0.1, 1e-158, 1e90};
	double scale = scales[random_below(COUNT_OF(scales))];
	int dimensions = random_below(3) > 0 ? 2 : 1 + random_below(4);
	int radius = 20 + random_below(150);
	FcCurve *curves = FC_NEW(&host->work, FcCurve, 2);
	double eps = scale * round(radius * (0.2 + 0.7 * random_fraction()));

	for (int i = 0; i < 2; i++)
	{
		Curve curve = grid_coast(host, i == 0 ? columns : rows, dimensions, radius);

		for (int k = 0; k < curve.count * dimensions; k++)
			curve.values[k] *= scale;
		fc_curve_init(&host->work, &curves[i], random_below(2), curve.values, curve.count,
					  dimensions, dimensions);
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
		int32_t length = 1 + random_below(space.columns->count);
		int32_t end = FC_MIN(first + length, space.columns->edge_count);
		int32_t highest = -1;

		while (column < end && plain_column(&plain, column++))
			continue;
		for (int32_t i = 0; i < rows; i++)
			highest = plain.sides[i].low < FC_BLOCKED ? i : highest;
		if (random_below(4) == 0)
		{
			int32_t row = first_row + random_below(FC_MIN(highest + 10, rows));

			return (fc_sweep_towards(&sweep, first, end, row) == (first_row + highest >= row) ||
					fail("wrong about row %d", row)) &&
				   has_plain_front(&sweep, &plain, row);
		}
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
	int columns = 100 + random_below(500);

	return agrees_in(host, wide_diagram(host, columns, 200 + random_below(1000)));
}

/* Rows of many vertices to a step of the grid, which make a front tall enough for larger boxes. */
static bool
agrees_on_tall_fronts(Host *host)
{
	int columns = 150 + random_below(200);

	return agrees_in(host, wide_diagram(host, columns, 15000 + random_below(15000)));
}

PROPERTIES({"sweep: boxes give what the cell rule does", agrees_on_wide_bands, 300},
		   {"sweep: so do the larger boxes of tall fronts", agrees_on_tall_fronts, 8})
