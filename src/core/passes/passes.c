/* The two passes and the final test, each a use of the one sweep. passes.h explains them. */
#include "core/passes/passes.h"

/* ---- 1. The backward pass ---- */

/*
 * The backward pass: down the rows, and right to left in each. It finds, for every point reached
 * from the top, the rightmost top point that reaches it.
 *
 * Turning the diagram round would make that the leftmost source, which a sweep does not give. So
 * the diagram is mirrored in its falling diagonal: the top becomes the left side, and its rightmost
 * point the lowest, which is the one that a sweep prefers.
 *
 *              top: one origin                          top: pieces
 *             +------====-----+                        +---===|==-----+
 *      left:  |   <--         #  right:        left:   |      ^       #  right:
 *      pieces #    |          #  pieces   =>   one     #      |       #  one
 *             #    v          |                origin  #   -->        |  origin
 *             +---====--------+                        +-----==|===---+
 *              bottom: one origin                       bottom: pieces
 *
 * Row j is column 2n - 1 - j of the mirror, and column i is its row 2m - 1 - i.
 */

/* The free intervals of the top, in the columns that are not ruled out. */
static FcOpenings
list_top(const FcFreeSpace *mirror, int32_t vertex, const bool *ruled_out)
{
	FcOpenings top = fc_space_openings(mirror, vertex);
	int32_t count = top.count;

	if (ruled_out == NULL)
		return top;
	top.count = 0;
	for (int32_t i = 0; i < count; i++)
	{
		top.items[top.count] = top.items[i];
		top.count += !ruled_out[mirror->rows->count - 1 - top.items[i].edge];
		fc_work_spend(mirror->work, 1);
	}
	return top;
}

/* The sources are the free points of the top side from m to 2m: rows 0 to m - 1 of the mirror. */
static FcSweep
begin_at_top(const FcFreeSpace *mirror, FcOpenings top)
{
	/* A closed path ends m columns from where it starts, so none goes further than that. */
	int32_t end_row = top.items[top.count - 1].edge + mirror->rows->count + 1;
	FcSweep sweep = fc_sweep_begin(*mirror, 0, end_row);

	fc_sweep_enter_openings(&sweep, top);
	return sweep;
}

/*
 * Reads the result off the last front, which is the bottom of the diagram. Each reached side there
 * knows r, the rightmost top point that its paths get to, and is kept if that is a whole lap
 * further on: u + m <= r(u).
 *
 * It is enough to compare columns. If r is in the column of u + m, it is the right end of that
 * column's free interval, and u + m lies in that interval because u is free.
 */
static FcOpenings
collect_starts(const FcSweep *sweep, FcOpenings top)
{
	const FcFreeSpace *mirror = &sweep->space;
	int32_t m = mirror->rows->count;
	FcOpenings starts = {0};
	const FcOpening *above = top.items + top.count - 1;
	FcReaches reached = {0};

	FC_RESERVE(mirror->work, &starts, top.count);
	fc_sweep_list_front(sweep, &reached);
	for (int32_t i = reached.count - 1; i >= 0; i--)
	{
		FcReach bottom = reached.items[i];

		/* Rows of the mirror count from the right, so a larger one is further left. */
		fc_work_spend(mirror->work, 1);
		if (bottom.origin.edge > bottom.row - m)
			continue;
		while (above->edge > bottom.row - m)
			above--;
		if (above->edge != bottom.row - m)
			continue;
		starts.items[starts.count++] =
			(FcOpening){2 * m - 1 - bottom.row,
						{fc_position_reversed(above->interval.high, mirror->columns),
						 fc_position_reversed(bottom.low, mirror->columns)}};
	}
	return starts;
}

FcOpenings
fc_backward_pass(const FcFreeSpace *space, int32_t cut, const bool *ruled_out,
				 FcObstacles *obstacles, FcCorner *blocked)
{
	FcCurve reversed_rows = fc_curve_reversed(space->work, space->rows);
	FcCurve reversed_columns = fc_curve_reversed(space->work, space->columns);
	FcFreeSpace mirror = {space->work, &reversed_rows, &reversed_columns, space->eps,
						  space->on_grid};
	int32_t n = space->rows->count;
	FcOpenings top = list_top(&mirror, n - cut, ruled_out);

	space->work->counters.passes++;
	if (top.count == 0)
		return top;

	FcSweep sweep = begin_at_top(&mirror, top);

	sweep.obstacles = obstacles;
	fc_sweep_towards(&sweep, n - cut, 2 * n - cut, 0);
	if (sweep.front.count == 0)
	{
		FcCorner mirrored = fc_sweep_furthest(&sweep);

		*blocked = (FcCorner){fc_curve_wrap(space->columns, space->columns->count - mirrored.b),
							  fc_curve_wrap(space->rows, n - mirrored.a)};
	}
	if (obstacles != NULL)
	{
		fc_obstacles_turn_back(obstacles, &reversed_rows, space->rows);
		fc_obstacles_turn_back(obstacles, &reversed_columns, space->columns);
	}
	return collect_starts(&sweep, top);
}

/* ---- 2. The forward pass, and 3. the final test ---- */

/*
 * The forward pass: left to right, and up each column. It finds, for every point that is reached
 * from the cut, the rightmost point of the cut that reaches it.
 *
 *             r1    r2
 *          +--======|====--+       top of column i + m: pieces, each with its origin
 *          :               :
 *          +--=========----+       bottom of column i: sources
 *
 * A column's top is tested as soon as it is swept, so only one column's pieces are ever held.
 */

/*
 * The final test, for the sources of one column. The sweep has just left the same column a lap
 * further on, so its pieces say where the paths to each u + m begin. A source u passes if that is
 * at or right of u.
 *
 * All points of a piece have one origin, so its first point is the one to try. The pieces are
 * listed from right to left, so their origins fall, and none is of use after one that lies in an
 * earlier column.
 */
static bool
final_test(const FcSweep *sweep, FcOpening sources, FcCutPoint *found)
{
	const FcFreeSpace *space = &sweep->space;

	for (int32_t i = sweep->first_piece; i < sweep->pieces.count; i++)
	{
		FcPiece piece = sweep->pieces.items[i];

		fc_work_spend(space->work, 1);
		if (piece.origin.edge < sources.edge)
			break;

		/* An origin in this very column is one of these sources, and so not right of their end. */
		FcPosition last =
			piece.origin.edge > sources.edge ? sources.interval.high : piece.origin.position;

		if (fc_space_ordered(space, FC_HORIZONTAL, sources.edge, piece.low, last))
		{
			*found = (FcCutPoint){fc_curve_wrap(space->columns, sources.edge), piece.low};
			return true;
		}
		if (sweep->obstacles != NULL)
			fc_obstacles_note_order(sweep->obstacles, space->columns, sources.edge, space->rows,
									piece.low, last);
	}
	return false;
}

bool
fc_forward_pass(const FcFreeSpace *space, int32_t cut, FcOpenings sources, FcObstacles *obstacles,
				FcCutPoint *found, FcCorner *blocked)
{
	FcSweep sweep = fc_sweep_begin(*space, cut, cut + space->rows->count);
	const FcOpening *to_enter = sources.items;
	const FcOpening *to_test = sources.items;
	const FcOpening *end = sources.items + sources.count;

	space->work->counters.passes++;
	sweep.obstacles = obstacles;
	for (int32_t column = 0; to_test != end && (sweep.front.count > 0 || to_enter != end); column++)
	{
		int32_t next = to_test->edge + space->columns->count;

		next = to_enter != end ? to_enter->edge : next;
		if (column < next && !fc_sweep_towards(&sweep, column, next, cut) && to_enter == end)
			break;
		column = next;

		bool has_sources = to_enter != end && to_enter->edge == column;

		fc_sweep_column(&sweep, column, has_sources ? &(to_enter++)->interval : NULL);
		if (column == to_test->edge + space->columns->count &&
			final_test(&sweep, *to_test++, found))
			return true;
	}
	if (sweep.furthest.b > 0)
		*blocked = fc_sweep_furthest(&sweep);
	return false;
}

/* ---- The decision ---- */

FcOutcome
fc_passes_decide_among(const FcFreeSpace *space, int32_t cut, bool *ruled_out,
					   FcObstacles *obstacles)
{
	FcMark mark = fc_work_mark(space->work);
	FcOutcome outcome = {.blocked = {0, cut}};
	FcCorner ignored;

	if (obstacles != NULL)
		fc_obstacles_note_line(space->work, obstacles, space->columns, space->rows, cut);

	FcOpenings starts = fc_backward_pass(space, cut, ruled_out, obstacles, &outcome.blocked);

	outcome.within = starts.count > 0 &&
					 fc_forward_pass(space, cut, starts, obstacles, &outcome.start, &ignored);
	if (outcome.within && ruled_out != NULL)
	{
		memset(ruled_out, true, (size_t) space->columns->count);
		for (int32_t i = 0; i < starts.count; i++)
			ruled_out[starts.items[i].edge] = false;
		fc_work_spend(space->work, starts.count);
	}
	fc_work_release(space->work, mark);
	return outcome;
}

/* Lines need no cut: one sweep goes from the first corner of the diagram to the last. */
static FcOutcome
decide_lines(const FcFreeSpace *space, FcObstacles *obstacles)
{
	FcMark mark = fc_work_mark(space->work);
	FcSweep sweep = fc_sweep_begin(*space, 0, space->rows->edge_count);
	int32_t m = space->columns->edge_count;

	space->work->counters.passes++;
	sweep.obstacles = obstacles;
	fc_sweep_enter(&sweep, (FcReach){.low = FC_EDGE_START, .row = 0});

	/* The last corner is free, so it is reached if any of the side below it is. */
	bool within = fc_sweep_towards(&sweep, 0, m, sweep.end_row - 1);

	fc_work_release(space->work, mark);
	return (FcOutcome){.within = within, .blocked = fc_sweep_furthest(&sweep)};
}

FcOutcome
fc_passes_decide(const FcFreeSpace *space, int32_t cut, FcObstacles *obstacles)
{
	return space->rows->is_open ? decide_lines(space, obstacles)
								: fc_passes_decide_among(space, cut, NULL, obstacles);
}

/* On a ring, a walk that begins in one lap of the rows ends within the next. */
bool
fc_passes_cross(const FcFreeSpace *space, int32_t first, int32_t end, FcObstacles *obstacles)
{
	FcMark mark = fc_work_mark(space->work);
	bool is_open = space->rows->is_open;
	FcSweep sweep = fc_sweep_begin(*space, 0, (is_open ? 1 : 2) * space->rows->edge_count);
	FcOpenings sources = fc_space_openings(space, first);

	space->work->counters.passes++;
	sweep.obstacles = obstacles;
	if (is_open && first == 0)
		sources.count = FC_MIN(sources.count, 1);
	for (int32_t i = 0; i < sources.count; i++)
		fc_sweep_enter(
			&sweep, (FcReach){.low = sources.items[i].interval.low, .row = sources.items[i].edge});

	bool crosses = fc_sweep_towards(
		&sweep, first, end, is_open && end == space->columns->edge_count ? sweep.end_row - 1 : 0);

	fc_work_release(space->work, mark);
	return crosses;
}

/* ---- A cut of few runs ---- */

/*
 * With more runs than this on the cut, one backward pass costs less than a forward pass for each.
 */
#define MOST_RUNS 4

/* Whether a run ends with this source. */
static bool
ends_run(FcOpening source)
{
	return source.interval.high != FC_EDGE_END;
}

/* The free intervals of the cut, once round, from the beginning of a run on. */
static FcOpenings
list_sources(const FcFreeSpace *space, int32_t cut)
{
	FcFreeSpace transposed = fc_space_transposed(*space);
	FcOpenings sources = fc_space_openings(&transposed, cut);
	int32_t first = 0;

	if (sources.count == 0 || ends_run(sources.items[sources.count - 1]))
		return sources;
	while (first < sources.count && !ends_run(sources.items[first++]))
		fc_work_spend(space->work, 2);
	FC_RESERVE(space->work, &sources, first);
	for (int32_t i = 0; i < first; i++)
		sources.items[sources.count + i] =
			(FcOpening){sources.items[i].edge + space->columns->count, sources.items[i].interval};
	return (FcOpenings){.items = sources.items + first, .count = sources.count};
}

/*
 * Writes the runs, the longest first, as that is the likeliest. Returns -1 if there are too many.
 */
static int
split_into_runs(FcWork *work, FcOpenings sources, FcOpenings *runs, int most)
{
	int count = 0;

	for (int32_t first = 0, end = 1; end <= sources.count; end++)
	{
		fc_work_spend(work, 1);
		if (end < sources.count && !ends_run(sources.items[end - 1]))
			continue;
		if (count == most)
			return -1;

		int place = count++;

		for (; place > 0 && runs[place - 1].count < end - first; place--)
			runs[place] = runs[place - 1];
		runs[place] = (FcOpenings){.items = sources.items + first, .count = end - first};
		first = end;
	}
	return count;
}

bool
fc_runs_decide(const FcFreeSpace *space, int32_t cut, FcObstacles *obstacles, FcOutcome *outcome)
{
	FcMark mark = fc_work_mark(space->work);
	FcOpenings runs[MOST_RUNS];
	int count = split_into_runs(space->work, list_sources(space, cut), runs, MOST_RUNS);
	FcMark after_sources = fc_work_mark(space->work);
	FcCorner ignored;

	*outcome = (FcOutcome){.blocked = {0, cut}};
	if (obstacles != NULL && count >= 0)
		fc_obstacles_note_line(space->work, obstacles, space->columns, space->rows, cut);
	for (int i = 0; i < count && !outcome->within; i++)
	{
		outcome->within = fc_forward_pass(space, cut, runs[i], obstacles, &outcome->start,
										  i == 0 ? &outcome->blocked : &ignored);
		fc_work_release(space->work, after_sources);
	}
	fc_work_release(space->work, mark);
	return count >= 0;
}

/* ---- Laps ---- */

/* Most runs are bays or islands, in which a lap ends at once. */
#define MOST_RUNS_FOR_LAPS 24

/* The second lap nearly always ends where it began. */
#define MOST_LAPS 3

/* Sweeps a lap from a point of a run. Returns false if it does not come back to it, or above it. */
static bool
sweep_lap(FcSweep *sweep, int32_t vertex, FcReach *point)
{
	int32_t n = sweep->space.rows->count;
	FcReaches front = {0};

	sweep->space.work->counters.passes++;
	sweep->front.count = 0;
	fc_sweep_enter(sweep, *point);
	if (!fc_sweep_towards(sweep, vertex, vertex + sweep->space.columns->count, point->row + n))
		return false;
	fc_sweep_list_front(sweep, &front);
	while (front.items->row < point->row + n)
		front.items++;
	*point = (FcReach){.low = front.items->low, .row = front.items->row - n};
	return true;
}

/* Returns false if the laps of a run neither end nor close. */
static bool
decide_run(FcSweep *sweep, int32_t vertex, FcOpenings run, bool *closes)
{
	FcReach point = {.low = run.items[0].interval.low, .row = run.items[0].edge};

	for (int lap = 0; lap < MOST_LAPS; lap++)
	{
		FcReach start = point;

		if (!sweep_lap(sweep, vertex, &point))
			return true;
		*closes = point.row == start.row &&
				  fc_space_ordered(&sweep->space, FC_VERTICAL, start.row, point.low, start.low);
		if (*closes)
			return true;
	}
	return false;
}

bool
fc_laps_decide(const FcFreeSpace *space, int32_t vertex, FcObstacles *obstacles, FcOutcome *outcome)
{
	FcMark mark = fc_work_mark(space->work);
	FcFreeSpace transposed = fc_space_transposed(*space);
	FcOpenings runs[MOST_RUNS_FOR_LAPS];
	int count =
		split_into_runs(space->work, list_sources(&transposed, vertex), runs, MOST_RUNS_FOR_LAPS);
	FcMark after_sources = fc_work_mark(space->work);
	bool is_decided = count == 0 || (count > 0 && ends_run(runs[0].items[runs[0].count - 1]));

	*outcome = (FcOutcome){.blocked = {vertex, 0}};
	if (obstacles != NULL && is_decided)
		fc_obstacles_note_line(space->work, obstacles, space->rows, space->columns, vertex);
	for (int i = 0; i < count && is_decided && !outcome->within; i++)
	{
		FcSweep sweep = fc_sweep_begin(*space, runs[i].items[0].edge,
									   runs[i].items[0].edge + runs[i].count + space->rows->count);

		sweep.obstacles = obstacles;
		is_decided = decide_run(&sweep, vertex, runs[i], &outcome->within);
		if (i == 0 && sweep.furthest.b > 0)
			outcome->blocked = fc_sweep_furthest(&sweep);
		fc_work_release(space->work, after_sources);
	}
	fc_work_release(space->work, mark);
	return is_decided;
}
