/* Takes each column's strips in turn: easy ones by the kernel, and the rest by the cell rule. */
#include "core/passes/column.h"

#include "core/kernel/blocks.h"
#include "core/kernel/estimate.h"

/* ---- Across one column ---- */

/* The most that the kernel does between two checks for interrupts. */
#define STEPS_AT_ONCE 64

/* A front of more rows than this may hold runs that are worth skipping by blocks. */
#define TALL_FRONT 96

/* Measuring the blocks costs about as much as sweeping the curve's rows so many times. */
#define COST_OF_BLOCKS 8

/* Tells the obstacles of each side of a cell that a path comes to but cannot pass. */
static void
note_obstacles(FcObstacles *obstacles, const FcDeque *bottom, int32_t row, FcPiece left,
			   FcInterval right, FcInterval top)
{
	const FcFreeSpace *space = bottom->space;

	if (right.low == FC_BLOCKED)
		fc_obstacles_note_vertex(obstacles, space->rows, row, space->columns, bottom->column + 1);
	else if (fc_deque_is_empty(bottom))
		fc_obstacles_note_order(obstacles, space->rows, row, space->columns, left.low, right.high);
	if (top.low == FC_BLOCKED)
		fc_obstacles_note_vertex(obstacles, space->columns, bottom->column, space->rows, row + 1);
	else
		for (const FcPiece *piece = bottom->rightmost; piece != bottom->past_leftmost; piece++)
			if (!fc_obstacles_note_order(obstacles, space->columns, bottom->column, space->rows,
										 piece->low, top.high))
				break;
}

/* Applies the rule to one cell of a strip, and returns what is reached of its right side. */
FC_INLINE FcPiece
cross_cell(FcDeque *pieces, int32_t row, FcPiece left, const FcSides *sides, int32_t cell,
		   FcObstacles *obstacles)
{
	FcInterval right_free, top_free;

	if (left.low >= FC_BLOCKED && fc_deque_is_empty(pieces))
		return left;
	fc_space_side(pieces->space, FC_VERTICAL, pieces->column, row, sides, cell, &right_free);
	fc_space_side(pieces->space, FC_HORIZONTAL, pieces->column, row, sides, cell, &top_free);
	if (obstacles != NULL)
	{
		FcDeque bottom = *pieces;

		note_obstacles(obstacles, &bottom, row, left, right_free, top_free);
	}

	FcPiece right = fc_rule_right(pieces, row, left, right_free);

	fc_rule_top(pieces, left, top_free);
	return right;
}

/* Lets the kernel know if all of a strip has one origin. It must have a reached side. */
static void
note_if_one_origin(FcStrip *strip)
{
	int32_t first = 0;

	while (strip->low[first] >= FC_BLOCKED)
		first++;
	strip->one_origin = true;
	strip->origins[0] = strip->origins[first];
	for (int32_t cell = first + 1; cell < FC_STRIP_CELLS; cell++)
		strip->one_origin &= (strip->low[cell] >= FC_BLOCKED) |
							 fc_origins_equal(strip->origins[cell], strip->origins[0]);
}

FC_INLINE void
cross_strip(FcDeque *pieces, FcClimb *climb, FcObstacles *obstacles)
{
	bool beside_front = fc_climb_is_beside_front(climb);
	FcStrip *strip = climb->right;
	bool any_reached = false;
	FcSides sides;

	fc_space_sides(pieces->space, pieces->column, climb->row, &sides);
	for (int32_t cell = 0; cell < FC_STRIP_CELLS; cell++)
	{
		FcPiece side = {.low = FC_BLOCKED};

		if (beside_front)
			side = (FcPiece){climb->left->low[cell], fc_strip_origin(climb->left, cell)};
		if (climb->row + cell < climb->end_row)
			side = cross_cell(pieces, climb->row + cell, side, &sides, cell, obstacles);
		strip->low[cell] = side.low;
		strip->origins[cell] = side.origin;
		any_reached |= side.low < FC_BLOCKED;
	}
	strip->first_row = climb->row;
	fc_climb_rise(climb, 1);
	strip->end_row = climb->row;
	if (any_reached)
		note_if_one_origin(climb->right++);
}

/* Crosses the climb's next strip cell by cell, and updates the sweep's pieces. */
static __attribute__((noinline)) void
climb_by_cells(FcSweep *sweep, int32_t column, FcClimb *climb)
{
	FC_RESERVE(sweep->space.work, &sweep->pieces, FC_STRIP_CELLS);

	FcPiece *first = sweep->pieces.items;
	FcDeque pieces = {&sweep->space, column, climb->source_edge, first + sweep->first_piece,
					  first + sweep->pieces.count};

	/* Most sweeps note no obstacles, and get a loop without the code for that. */
	if (sweep->obstacles == NULL)
		cross_strip(&pieces, climb, NULL);
	else
		cross_strip(&pieces, climb, sweep->obstacles);
	sweep->first_piece = (int32_t) (pieces.rightmost - first);
	sweep->pieces.count = (int32_t) (pieces.past_leftmost - first);
	climb->bottom = FC_BLOCKED;
	if (!fc_deque_is_empty(&pieces))
	{
		climb->bottom = pieces.past_leftmost[-1].low;
		climb->origin = pieces.rightmost->origin;
	}
	sweep->space.work->counters.cells += FC_STRIP_CELLS;
}

/* Makes the climb's bottom the only piece, if it is reached. */
static inline void
restart_pieces(FcSweep *sweep, const FcClimb *climb)
{
	sweep->pieces.items[0] = (FcPiece){climb->bottom, climb->origin};
	sweep->pieces.count = climb->bottom < FC_BLOCKED;
	sweep->first_piece = 0;
}

/* Lets the kernel cross easy strips, with the same result. False if it stops at another kind. */
static inline bool
climb_by_kernel(FcSweep *sweep, int32_t index, FcClimb *climb, int32_t most_steps)
{
	const FcFreeSpace *space = &sweep->space;
	FcColumn column = fc_space_column(space, index);
	bool several_pieces = sweep->pieces.count - sweep->first_piece > 1;

	/* A wholly free strip hands on any pieces as they are, and has no obstacle to tell of. */
	climb->only_free = several_pieces || sweep->obstacles != NULL;
	if ((climb->only_free && climb->bottom != FC_EDGE_START) || space->work->tuning.force_exact)
		return false;
	column.blocks = sweep->blocks;

	int32_t steps = fc_kernel(space->work)->climb(&column, climb, most_steps);

	if (!several_pieces)
		restart_pieces(sweep, climb);
	space->work->counters.cells += (uint64_t) steps * FC_STRIP_CELLS;
	fc_work_spend(space->work, (int64_t) steps * FC_STRIP_CELLS * space->rows->dimensions);
	return steps == most_steps;
}

/* Measures the blocks once the tall fronts so far have cost as much as that does. */
static inline void
consider_blocks(FcSweep *sweep)
{
	const FcFreeSpace *space = &sweep->space;

	if (sweep->blocks != NULL || sweep->front.count == 0)
		return;

	int32_t height =
		sweep->front.items[sweep->front.count - 1].end_row - sweep->front.items[0].first_row;

	sweep->tall_rows += FC_MAX(height - TALL_FRONT, 0);
	if (sweep->tall_rows > (int64_t) COST_OF_BLOCKS * space->rows->count)
		sweep->blocks = fc_blocks_measure(space->work, space->rows, space->eps,
										  fc_estimate_error(space->columns, space->rows));
}

static inline FcClimb
begin_column(FcSweep *sweep, FcPiece bottom, int32_t source_edge)
{
	FcClimb climb = {.row = sweep->first_row,
					 .end_row = sweep->end_row,
					 .bottom = bottom.low,
					 .origin = bottom.origin,
					 .source_edge = source_edge};

	sweep->spare.count = sweep->pieces.count = 0;
	FC_RESERVE(sweep->space.work, &sweep->front, 0);
	FC_RESERVE(sweep->space.work, &sweep->pieces, FC_STRIP_CELLS + 1);
	climb.left = sweep->front.items;
	climb.left_end = sweep->front.items + sweep->front.count;
	restart_pieces(sweep, &climb);
	return climb;
}

int32_t
fc_front_highest_row(const FcStrips *front)
{
	const FcStrip *highest = &front->items[front->count - 1];
	int32_t row = highest->end_row - 1;

	for (int32_t cell = FC_STRIP_CELLS - 1; highest->low[cell] >= FC_BLOCKED; cell--)
		row--;
	return row;
}

/* The source edge is the column if its bottom is sources, and else -1. */
static void
cross_column(FcSweep *sweep, int32_t index, FcPiece bottom, int32_t source_edge)
{
	FcClimb climb = begin_column(sweep, bottom, source_edge);
	FcStrips front = sweep->front;

	consider_blocks(sweep);
	while (fc_climb_goes_on(&climb))
	{
		int32_t steps = FC_MIN((climb.end_row - climb.row) / FC_STRIP_CELLS + 2, STEPS_AT_ONCE);

		FC_RESERVE(sweep->space.work, &sweep->spare, steps);
		climb.right = sweep->spare.items + sweep->spare.count;
		if (!climb_by_kernel(sweep, index, &climb, steps) && fc_climb_goes_on(&climb))
			climb_by_cells(sweep, index, &climb);
		sweep->spare.count = (int32_t) (climb.right - sweep->spare.items);
	}
	sweep->front = sweep->spare;
	sweep->spare = front;
	if (sweep->front.count == 0 && front.count > 0 &&
		fc_front_highest_row(&front) >= sweep->furthest.b)
		sweep->furthest = (FcCorner){index + 1, fc_front_highest_row(&front) + 1};
}

void
fc_sweep_column(FcSweep *sweep, int32_t index, const FcInterval *sources)
{
	if (sources == NULL)
		cross_column(sweep, index, (FcPiece){.low = FC_BLOCKED}, -1);
	else
		cross_column(sweep, index, (FcPiece){sources->low, {sources->high, index}}, index);
}

void
fc_sweep_column_above(FcSweep *sweep, int32_t index, FcPiece bottom)
{
	cross_column(sweep, index, bottom, -1);
}

/* ---- The front ---- */

void
fc_sweep_enter(FcSweep *sweep, FcReach reach)
{
	FcStrips *front = &sweep->front;
	int32_t cell = (reach.row - sweep->first_row) % FC_STRIP_CELLS;

	if (front->count == 0 || front->items[front->count - 1].first_row != reach.row - cell)
	{
		FcStrip empty = {.first_row = reach.row - cell,
						 .end_row = reach.row - cell + FC_STRIP_CELLS,
						 .one_origin = true};

		for (int32_t i = 0; i < FC_STRIP_CELLS; i++)
		{
			empty.low[i] = FC_BLOCKED;
			empty.origins[i] = reach.origin;
		}
		FC_RESERVE(sweep->space.work, front, 1);
		front->items[front->count++] = empty;
	}

	FcStrip *strip = &front->items[front->count - 1];

	strip->one_origin &= fc_origins_equal(reach.origin, strip->origins[0]);
	strip->low[cell] = reach.low;
	strip->origins[cell] = reach.origin;
	fc_work_spend(sweep->space.work, 4);
}

void
fc_sweep_enter_openings(FcSweep *sweep, FcOpenings openings)
{
	for (int32_t i = 0; i < openings.count; i++)
		fc_sweep_enter(sweep, (FcReach){.low = openings.items[i].interval.low,
										.origin.edge = openings.items[i].edge,
										.row = openings.items[i].edge});
}

void
fc_sweep_list_front(const FcSweep *sweep, FcReaches *list)
{
	for (int32_t i = 0; i < sweep->front.count; i++)
	{
		const FcStrip *strip = &sweep->front.items[i];

		FC_RESERVE(sweep->space.work, list, strip->end_row - strip->first_row);
		for (int32_t row = strip->first_row; row < strip->end_row; row++)
		{
			int32_t cell = (row - strip->first_row) % FC_STRIP_CELLS;

			list->items[list->count] =
				(FcReach){strip->low[cell], fc_strip_origin(strip, cell), row};
			list->count += strip->low[cell] < FC_BLOCKED;
			fc_work_spend(sweep->space.work, 1);
		}
	}
}
