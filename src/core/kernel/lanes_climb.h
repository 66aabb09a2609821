/*
 * The kernel's way up a column, where all paths that count have one origin, as they do almost
 * everywhere. There are no pieces to keep apart then, and the rule of core/passes/cell_rule.h needs
 * no branch:
 *
 *     top:    all that is free if the left side is reached, else what is not left of the bottom
 *     right:  all that is free if the bottom is reached, else what is not below the left side
 *
 * A strip with a second origin, an unsure interval or a near tie is left to that rule.
 */
#ifndef FC_KERNEL_LANES_CLIMB_H
#define FC_KERNEL_LANES_CLIMB_H

#include "core/kernel/blocks.h"
#include "core/kernel/lanes_intervals.h"

/*
 * Each stage goes through a batch of strips before the next begins, so that their delays overlap.
 */
#define LARGEST_BATCH 8

/* After so many free strips in a row, it pays to look for free blocks. */
#define STRIPS_BEFORE_BLOCKS 2

static const FcStrip nothing_reached = {.low = {FC_BLOCKED, FC_BLOCKED, FC_BLOCKED, FC_BLOCKED,
												FC_BLOCKED, FC_BLOCKED, FC_BLOCKED, FC_BLOCKED}};

LANE_FUNCTION Words
nearly_tied(Words a, Words b)
{
	return WHERE((Bits) a - (Bits) b + 2 * FC_POSITION_ERROR <= 4 * FC_POSITION_ERROR) &
		   WHERE(a != b);
}

/* Writes what is reached of each cell's bottom, and returns that of the last cell's top. */
LANE_FUNCTION FcPosition
reach_tops(const FcSides *sides, const FcPosition *lefts, FcPosition bottom, FcPosition *bottoms)
{
#pragma GCC unroll 8
	for (int32_t cell = 0; cell < FC_STRIP_CELLS; cell++)
	{
		FcPosition from = bottom & -(FcPosition) (lefts[cell] >= FC_BLOCKED);
		uint64_t room = (uint64_t) sides->top_high[cell] - (uint64_t) from;

		bottoms[cell] = bottom;
		bottom = FC_MAX(from, sides->top_low[cell]) | ((FcPosition) (room >> 1) & FC_BLOCKED);
	}
	return bottom;
}

LANE_FUNCTION bool
has_origin(const FcStrip *strip, FcOrigin origin)
{
	return strip->one_origin && fc_origins_equal(strip->origins[0], origin);
}

/*
 * Where a cell would give its top or right side another origin than the climb's. A path from the
 * left with an earlier origin does no harm where the whole bottom is reached. Straight above
 * sources the origin is the last source that still gets through, so it changes where a top ends
 * before it.
 */
LANE_FUNCTION Words
changes_origin(const FcClimb *climb, const FcStrip *left_strip, Words left, Words bottom,
			   Intervals top)
{
	Words changes = {0};

	if (!has_origin(left_strip, climb->origin))
		changes = WHERE(left < FC_BLOCKED) & WHERE(bottom != FC_EDGE_START);
	if (climb->origin.edge == climb->source_edge)
		changes |=
			WHERE(bottom < FC_BLOCKED) & WHERE(top.low < FC_BLOCKED) &
			WHERE(top.high < FC_MIN(climb->origin.position + 4 * FC_POSITION_ERROR, FC_EDGE_END));
	return changes;
}

/*
 * Adds so many strips to the next front, with the climb's origin. Their lows are written already.
 */
LANE_FUNCTION void
finish_strips(FcClimb *climb, int32_t strips, bool any_reached)
{
	climb->right->first_row = climb->row;
	fc_climb_rise(climb, strips);
	climb->right->end_row = climb->row;
	climb->right->one_origin = true;
	climb->right->origins[0] = climb->origin;
	climb->right += any_reached;
}

/*
 * Finds what is reached of a strip's right sides, and leaves it. False if it needs a closer look.
 */
LANE_FUNCTION bool
reach_rights(FcClimb *climb, const FcSides *sides, const FcStrip *left_strip,
			 const FcPosition *bottoms)
{
	Words in_doubt = {0};
	Words reached = {0};

	for (int32_t cell = 0; cell < FC_STRIP_CELLS; cell += LANES)
	{
		Words left = load_words(left_strip->low + cell);
		Words bottom = load_words(bottoms + cell);
		Intervals top = {load_words(sides->top_low + cell), load_words(sides->top_high + cell)};
		Intervals right = {load_words(sides->right_low + cell),
						   load_words(sides->right_high + cell)};
		Words by_left = WHERE(left < FC_BLOCKED);
		Words by_bottom = WHERE(bottom < FC_BLOCKED);

		Words from = ~by_bottom & left;
		Words low = choose(WHERE(from > right.low), from, right.low) |
					(WHERE(from > right.high) & FC_BLOCKED);

		/* Only a cell that is entered one way compares positions: with the opposite side's. */
		Words entry = choose(by_left, left, bottom);
		Words tied = nearly_tied(entry, choose(by_left, right.low, top.low)) |
					 nearly_tied(entry, choose(by_left, right.high, top.high));
		Words unsure = WHERE(top.low == FC_UNSURE) | WHERE(right.low == FC_UNSURE);

		in_doubt |= ((by_left ^ by_bottom) & tied) | ((by_left | by_bottom) & unsure);
		in_doubt |= changes_origin(climb, left_strip, left, bottom, top);
		reached |= WHERE(low < FC_BLOCKED);
		store_words(climb->right->low + cell, low);
	}
	if (LANES_ANY(in_doubt))
		return false;
	finish_strips(climb, 1, LANES_ANY(reached));
	return true;
}

/* Whether every corner of the strip but the bottom left is free for certain, and so all of it. */
LANE_FUNCTION bool
is_all_free(Lanes lanes, int32_t first_row)
{
	double inside = lanes.eps * lanes.eps * (1 - fc_rounding_factor(lanes.dimensions)) - 0x1p-980;
	Words beyond = {0};

	for (int32_t cell = 0; cell < FC_STRIP_CELLS; cell += LANES)
	{
		Vertices bottom = row_vertices(lanes, first_row + cell);
		Vertices top = row_vertices(lanes, first_row + cell + 1);
		Products across = products(lanes.left, lanes.right, top, lanes.dimensions);
		Products up = products(bottom, top, lanes.right, lanes.dimensions);

		beyond |= WHERE(across.to_start >= inside) | WHERE(across.to_end >= inside) |
				  WHERE(up.to_start >= inside);
	}
	return !LANES_ANY(beyond);
}

/*
 * Crosses the wholly free strips that come next, and returns the steps that it took. A path from a
 * bottom left corner gets everywhere in them, and no origin is later than its own.
 */
LANE_FUNCTION int32_t
skip_free_strips(Lanes lanes, const FcColumn *column, FcClimb *climb, int32_t most_steps)
{
	int32_t most_strips = (climb->end_row - climb->row) / FC_STRIP_CELLS;
	int32_t row = fc_curve_wrap(column->rows, climb->row);
	int32_t strips = 0;
	int32_t steps = 0;
	int32_t next_look = STRIPS_BEFORE_BLOCKS;

	while (steps < most_steps && strips < most_strips && is_all_free(lanes, row))
	{
		int32_t more = 1;

		if (++steps == next_look && column->blocks != NULL)
		{
			more += fc_blocks_count_free(column->blocks, column->rows,
										 fc_curve_wrap(column->rows, row + FC_STRIP_CELLS),
										 (FcEdge){lanes.left.first, lanes.right.first}) /
					FC_STRIP_CELLS;

			/* A tangled curve has no free blocks, however free its strips are. */
			next_look = more > 1 ? steps + 1 : 4 * steps;
		}
		strips += more;
		row = fc_curve_wrap(column->rows, row + more * FC_STRIP_CELLS);
	}
	if (steps == 0)
		return 0;
	for (int32_t cell = 0; cell < FC_STRIP_CELLS; cell += LANES)
		store_words(climb->right->low + cell, all_lanes(FC_EDGE_START));
	finish_strips(climb, FC_MIN(strips, most_strips), true);
	return steps;
}

LANE_FUNCTION bool
seems_all_free(const FcStrip *left)
{
	Words cut = {0};

	for (int32_t cell = 0; cell < FC_STRIP_CELLS; cell += LANES)
		cut |= WHERE(load_words(left->low + cell) != FC_EDGE_START);
	return !LANES_ANY(cut);
}

/* How many strips of the front follow one another from the climb's row on, with its origin. */
LANE_FUNCTION int32_t
size_of_batch(const FcClimb *climb, int32_t most_strips)
{
	const FcStrip *left = climb->left + 1;
	int32_t count = 1;

	for (; count < most_strips && left != climb->left_end; count++, left++)
		if (left->first_row != climb->row + count * FC_STRIP_CELLS ||
			!has_origin(left, climb->origin) || seems_all_free(left))
			break;
	return count;
}

/*
 * Makes the cells of a strip that lie above the sweep's last row hand on their bottom, and no more.
 */
LANE_FUNCTION void
ignore_cells_from(FcSides *sides, int32_t first_cell)
{
	for (int32_t cell = 0; cell < FC_STRIP_CELLS; cell += LANES)
	{
		Words ignored = WHERE(lane_numbers(cell) >= first_cell);

		store_words(sides->top_low + cell, ~ignored & load_words(sides->top_low + cell));
		store_words(sides->top_high + cell,
					choose(ignored, all_lanes(FC_EDGE_END), load_words(sides->top_high + cell)));
		store_words(sides->right_low + cell,
					choose(ignored, all_lanes(FC_BLOCKED), load_words(sides->right_low + cell)));
	}
}

/* Crosses strips whose left sides are given. Returns how many: fewer if one is in doubt. */
LANE_FUNCTION int32_t
climb_batch(Lanes lanes, const FcCurve *rows, FcClimb *climb, const FcStrip *lefts, int32_t count)
{
	FcPosition bottoms[LARGEST_BATCH + 1][FC_STRIP_CELLS];
	FcSides sides[LARGEST_BATCH];
	FcPosition top = climb->bottom;
	int32_t cells_in_last = climb->end_row - climb->row - (count - 1) * FC_STRIP_CELLS;
	int32_t done = 0;

	for (int32_t i = 0; i < count; i++)
		fill_sides(lanes, fc_curve_wrap(rows, climb->row + i * FC_STRIP_CELLS), &sides[i]);
	if (cells_in_last < FC_STRIP_CELLS)
		ignore_cells_from(&sides[count - 1], cells_in_last);
	for (int32_t i = 0; i < count; i++)
		top = reach_tops(&sides[i], lefts[i].low, top, bottoms[i]);
	bottoms[count][0] = top;
	while (done < count && reach_rights(climb, &sides[done], &lefts[done], bottoms[done]))
		done++;
	climb->bottom = bottoms[done][0];
	return done;
}

/* Crosses the next few strips, or none if the first is not easy. Returns the steps that it took. */
LANE_FUNCTION int32_t
climb_some(Lanes lanes, const FcColumn *column, FcClimb *climb, int32_t most_steps)
{
	int32_t steps =
		climb->bottom == FC_EDGE_START ? skip_free_strips(lanes, column, climb, most_steps) : 0;
	bool beside_front = fc_climb_is_beside_front(climb);

	if (steps > 0 || climb->only_free)
		return steps;
	if (climb->bottom >= FC_BLOCKED)
		climb->origin = climb->left->origins[0];

	const FcStrip *lefts = beside_front ? climb->left : &nothing_reached;

	/* Beside another origin the kernel gets through only at the rim of a free run. */
	if (beside_front && !has_origin(lefts, climb->origin) &&
		(climb->bottom != FC_EDGE_START || lefts->low[0] != FC_EDGE_START ||
		 lefts->low[1] != FC_EDGE_START))
		return 0;
	return climb_batch(lanes, column->rows, climb, lefts,
					   beside_front ? size_of_batch(climb, FC_MIN(most_steps, LARGEST_BATCH)) : 1);
}

LANE_FUNCTION int32_t
climb_strips(Lanes lanes, const FcColumn *column, FcClimb *climb, int32_t most_steps)
{
	FcClimb local = *climb;
	int32_t steps = 0;

	for (int32_t taken = 1; taken > 0 && steps < most_steps && fc_climb_goes_on(&local);
		 steps += taken)
		taken = climb_some(lanes, column, &local, most_steps - steps);
	*climb = local;
	return steps;
}

static KERNEL_TARGET int32_t
climb_column(const FcColumn *column, FcClimb *climb, int32_t most_steps)
{
	return SPECIALIZED(climb_strips, column, column, climb, most_steps);
}

#endif
