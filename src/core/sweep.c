/*
 * The rule for one cell. Its free part is convex, so a path may join any two free points of it that
 * lie the right way round.
 *
 *                  a       b
 *             +----#########----+      top: free from a to b
 *             #                 |
 *      left   #                 #      right: all that is free, if the bottom is reached;
 *      reach  #                 #      else what is free and not below the left reach
 *             |                 |
 *             +-------======----+      bottom: reached from c on, in pieces
 *                     c
 *
 * A top point takes the origin of the last piece that begins at or before it, and left of c that of
 * the left side. So the pieces are cut to [a, b], and at most one is added: the paper's nine rules.
 * A piece needs no end, since it runs to the next one, and the last to b.
 */
#include "core/sweep.h"

/* The state of a column's sweep, apart from FcSweep so that the compiler keeps it in registers. */
typedef struct Column
{
	const FcFreeSpace *space;
	int32_t index;
	FcReach *rightmost; /* the pieces lie from here to just before past_leftmost */
	FcReach *past_leftmost;
	FcReach *next_out;
	bool on_sources; /* the rightmost piece is straight above sources, each point its own origin */
} Column;

FC_INLINE bool
bottom_is_reached(const Column *column)
{
	return column->rightmost != column->past_leftmost;
}

FC_INLINE void
reach_right(Column *column, int32_t row, const FcReach *left, FcInterval free)
{
	const FcReach *from = column->rightmost;

	if (!bottom_is_reached(column))
	{
		if (!fc_space_passable(column->space, FC_VERTICAL, row, left->low, free.high))
			return;
		if (fc_space_ordered(column->space, FC_VERTICAL, row, free.low, left->low))
			free.low = left->low;
		from = left;
	}
	*column->next_out++ = (FcReach){free.low, from->origin_position, from->origin_edge, row};
}

FC_INLINE void
cut_pieces_right_of(Column *column, FcPosition end)
{
	while (bottom_is_reached(column) &&
		   !fc_space_passable(column->space, FC_HORIZONTAL, column->index, column->rightmost->low,
							  end))
	{
		column->rightmost++;
		column->on_sources = false;
	}
	if (column->on_sources && fc_space_ordered(column->space, FC_HORIZONTAL, column->index, end,
											   column->rightmost->origin_position))
		column->rightmost->origin_position = end;
}

/* Returns whether any piece began at or before the start, and so begins there now. */
FC_INLINE bool
cut_pieces_left_of(Column *column, FcPosition start)
{
	FcReach *cut = column->past_leftmost;

	while (cut != column->rightmost &&
		   fc_space_ordered(column->space, FC_HORIZONTAL, column->index, cut[-1].low, start))
		cut--;
	if (cut == column->past_leftmost)
		return false;
	cut->low = start;
	column->past_leftmost = cut + 1;
	return true;
}

FC_INLINE void
reach_top(Column *column, const FcReach *left, FcInterval free)
{
	cut_pieces_right_of(column, free.high);
	if (!cut_pieces_left_of(column, free.low) && left != NULL)
		*column->past_leftmost++ = (FcReach){free.low, left->origin_position, left->origin_edge, 0};
}

/* The left side or the bottom is reached. */
FC_INLINE void
cross_cell(Column *column, int32_t row, const FcReach *left, const FcBatch *batch, int32_t cell)
{
	FcInterval free;

	if (fc_space_side(column->space, FC_VERTICAL, column->index, row, batch, cell, &free))
		reach_right(column, row, left, free);
	if (fc_space_side(column->space, FC_HORIZONTAL, column->index, row, batch, cell, &free))
		reach_top(column, left, free);
	else
	{
		column->rightmost = column->past_leftmost;
		column->on_sources = false;
	}
}

/* How many cells from this row up are likely to be reached: those beside the front, and one more.
 */
static inline int32_t
likely_run(int32_t row, const FcReach *left, const FcReach *left_end)
{
	int32_t end = row + 1;

	for (; left != left_end && left->row < end + FC_RING_OVERLAP && end < row + FC_BATCH_CELLS;
		 left++)
		end = left->row + 2;
	return end - row;
}

static void
begin_column(FcSweep *sweep, int32_t index, const FcInterval *sources)
{
	sweep->spare.count = 0;
	sweep->pieces.count = 0;
	sweep->first_piece = 0;
	if (sources != NULL)
		fc_reaches_add(sweep->space.work, &sweep->pieces,
					   (FcReach){sources->low, sources->high, index, 0});
}

void
fc_sweep_column(FcSweep *sweep, int32_t index, const FcInterval *sources)
{
	FcWork *work = sweep->space.work;
	FcReaches front = sweep->front;
	int32_t next_left = 0;
	int32_t row = sweep->first_row;
	uint64_t cells = 0;
	Column column = {.space = &sweep->space, .index = index, .on_sources = sources != NULL};
	FcBatch batch;

	begin_column(sweep, index, sources);
	while (row < sweep->end_row &&
		   (sweep->first_piece < sweep->pieces.count || next_left < front.count))
	{
		if (sweep->first_piece == sweep->pieces.count)
		{
			row = front.items[next_left].row;
			sweep->first_piece = sweep->pieces.count = 0;
		}

		int32_t first = row;
		int32_t wanted = next_left < front.count
							 ? likely_run(row, front.items + next_left, front.items + front.count)
							 : 1;
		int32_t filled = fc_space_fill(&sweep->space, index, first, wanted, &batch);
		int32_t end = FC_MIN(first + filled, sweep->end_row);

		fc_reaches_reserve(work, &sweep->spare, filled);
		fc_reaches_reserve(work, &sweep->pieces, filled);
		column.rightmost = sweep->pieces.items + sweep->first_piece;
		column.past_leftmost = sweep->pieces.items + sweep->pieces.count;
		column.next_out = sweep->spare.items + sweep->spare.count;
		while (row < end)
		{
			bool beside_front = next_left < front.count && front.items[next_left].row == row;

			cross_cell(&column, row, beside_front ? &front.items[next_left] : NULL, &batch,
					   row - first);
			next_left += beside_front;
			cells++;
			if (bottom_is_reached(&column))
				row++;
			else
				row = next_left < front.count ? front.items[next_left].row : sweep->end_row;
		}
		sweep->first_piece = (int32_t) (column.rightmost - sweep->pieces.items);
		sweep->pieces.count = (int32_t) (column.past_leftmost - sweep->pieces.items);
		sweep->spare.count = (int32_t) (column.next_out - sweep->spare.items);
	}
	work->counters.cells += cells;
	sweep->front = sweep->spare;
	sweep->spare = front;
}
