/*
 * Finds a route. A decision says only that there is one, so this takes the cheapest of three ways:
 *
 *   1. the trail of the greedy walk, if that closes, with a bridge over each of its detours;
 *   2. one bridge all the way, from the place where the greedy walk starts;
 *   3. for rings, the same from a point that the two passes find, which cannot fail.
 *
 * A bridge joins two vertical sides. A sweep from the first shows all that can be reached from it.
 * So a path back from the second that keeps to reached sides may choose freely, and takes the
 * shortest leashes. On lines, further bridges then rebuild whatever guide.h can improve.
 *
 * As in a decision, the curve with fewer vertices gives the columns until the route is written out.
 * The line of its vertex v is the left side of column v, and a path is the row in which it crosses
 * each such line.
 */
#include "core/walk/route.h"

#include <math.h>

#include "core/decide/decider.h"
#include "core/kernel/estimate.h"
#include "core/passes/passes.h"
#include "core/passes/sweep.h"
#include "core/walk/guide.h"

/* ---- Fronts in reverse ---- */

/*
 * The fronts of one sweep, given back from the last to the first, in little memory.
 *
 * Gives back the fronts of a sweep in reverse order. All of them together can take O(mn) memory, so
 * only some are kept, as checkpoints on a stack, and the rest are swept again from the checkpoint
 * before them. Ordinary curves have a few runs in a front, and no column is swept more than twice.
 * At worst the checkpoints lie at halving distances, and there are about log m of them.
 */

/* Reached vertical sides, one above another. All but the lowest are reached from their start. */
typedef struct Run
{
	FcPosition low; /* where the reached part of the lowest begins */
	int32_t first_row;
	int32_t end_row;
} Run;

typedef struct Fronts Fronts;

/* The room for kept runs: this many, and one more for so many vertices of the swept region. */
#define LEAST_ROOM 512
#define VERTICES_PER_RUN 4

typedef struct Checkpoint
{
	int32_t vertex;
	int32_t first_run;
} Checkpoint;

struct Fronts
{
	FcSweep sweep;
	int32_t room;
	FC_LIST_OF(Checkpoint) checkpoints;
	FC_LIST_OF(Run) runs; /* theirs, one front after another */
};

static Checkpoint
last_checkpoint(const Fronts *fronts)
{
	return fronts->checkpoints.items[fronts->checkpoints.count - 1];
}

/* Adds reached sides to the last checkpoint, above those that it has. */
static void
append_sides(Fronts *fronts, Run sides)
{
	Run *end = fronts->runs.items + fronts->runs.count;

	if (sides.low == FC_EDGE_START && fronts->runs.count > last_checkpoint(fronts).first_run &&
		end[-1].end_row == sides.first_row)
	{
		end[-1].end_row = sides.end_row;
		return;
	}
	FC_RESERVE(fronts->sweep.space.work, &fronts->runs, 1);
	fronts->runs.items[fronts->runs.count++] = sides;
}

/* Adds the sweep's front to the last checkpoint. */
static void
append_runs(Fronts *fronts)
{
	for (int32_t i = 0; i < fronts->sweep.front.count; i++)
	{
		const FcStrip *strip = &fronts->sweep.front.items[i];
		int32_t row = strip->first_row;
		bool whole = true;

		for (int32_t cell = 0; cell < FC_STRIP_CELLS; cell++)
			whole &= strip->low[cell] == FC_EDGE_START;
		if (whole)
			append_sides(fronts, (Run){FC_EDGE_START, row, strip->end_row});
		for (int32_t cell = 0; !whole && cell < FC_STRIP_CELLS; cell++)
			if (strip->low[cell] < FC_BLOCKED)
				append_sides(fronts, (Run){strip->low[cell], row + cell, row + cell + 1});
		fc_work_spend(fronts->sweep.space.work, FC_STRIP_CELLS);
	}
}

static void
push_checkpoint(Fronts *fronts, int32_t vertex)
{
	FC_RESERVE(fronts->sweep.space.work, &fronts->checkpoints, 1);
	fronts->checkpoints.items[fronts->checkpoints.count++] =
		(Checkpoint){vertex, fronts->runs.count};
	append_runs(fronts);
}

/* Puts the sweep back at the last checkpoint, and has it leave out the rows above last_row. */
static void
restore_checkpoint(Fronts *fronts, int32_t last_row)
{
	fronts->sweep.front.count = 0;
	fronts->sweep.end_row = last_row + 1;
	for (int32_t i = last_checkpoint(fronts).first_run; i < fronts->runs.count; i++)
	{
		Run run = fronts->runs.items[i];

		for (int32_t row = run.first_row; row < run.end_row && row <= last_row; row++)
			fc_sweep_enter(
				&fronts->sweep,
				(FcReach){.low = row == run.first_row ? run.low : FC_EDGE_START, .row = row});
	}
}

/*
 * Every column gets a checkpoint if that many fronts like the last would fit. Otherwise they are
 * spaced to fill at most half of the room that is left, and the rest serves the columns between
 * two. Going back to one has a cost, so they are as far apart as that rest allows with ease.
 */
static int32_t
columns_to_next_checkpoint(const Fronts *fronts, int32_t columns_left)
{
	int32_t runs = FC_MAX(fronts->runs.count - last_checkpoint(fronts).first_run, 1);
	int64_t needed = (int64_t) columns_left * runs;
	int64_t room = FC_MAX(fronts->room - fronts->runs.count, 1);
	int64_t spacing = FC_MAX(2 * needed / room, room / runs / 4);

	return needed <= room ? 1 : (int32_t) FC_MIN(spacing, (columns_left + 1) / 2);
}

/*
 * For a sweep from one point on the line of a vertex of the columns, over so many columns, and over
 * the rows from the point's own to last_row.
 */
static Fronts *
fronts_begin(const FcFreeSpace *space, int32_t vertex, FcReach start, int32_t columns,
			 int32_t last_row)
{
	Fronts *fronts = FC_NEW(space->work, Fronts, 1);

	*fronts = (Fronts){.sweep = fc_sweep_begin(*space, start.row, last_row + 1),
					   .room = LEAST_ROOM + (columns + last_row - start.row) / VERTICES_PER_RUN};
	FC_RESERVE(space->work, &fronts->runs, fronts->room + fronts->room / 4);
	fc_sweep_enter(&fronts->sweep, start);
	push_checkpoint(fronts, vertex);
	return fronts;
}

/*
 * What is reached on the line of a vertex, bottom up, in the rows up to last_row and perhaps in
 * more. Neither may rise from call to call. Returns the number of runs.
 */
static int32_t
fronts_at(Fronts *fronts, int32_t vertex, int32_t last_row, const Run **runs)
{
	for (; last_checkpoint(fronts).vertex > vertex; fronts->checkpoints.count--)
		fronts->runs.count = last_checkpoint(fronts).first_run;

	int32_t column = last_checkpoint(fronts).vertex;

	if (column < vertex)
		restore_checkpoint(fronts, last_row);
	while (column < vertex)
	{
		int32_t end = column + columns_to_next_checkpoint(fronts, vertex - column);

		fc_sweep_across(&fronts->sweep, column, end);
		column = end;
		push_checkpoint(fronts, column);
	}
	*runs = fronts->runs.items + last_checkpoint(fronts).first_run;
	return fronts->runs.count - last_checkpoint(fronts).first_run;
}

/* ---- The route ---- */

/* The path crosses the line of vertex first + k in rows[k], for each k from 0 to m. */
typedef struct Path
{
	int32_t first;
	int32_t *rows;
	bool is_advice; /* the rows that a bridge is to set hold where it should try to go */
} Path;

/* A row that is none, for a search that fails. */
#define NO_ROW (-1)

/*
 * One walker may wait before a small step back for ever, since passing it always takes a slightly
 * longer leash than waiting once more. So each time that the squared leash has grown so many times,
 * the squared leashes on the way to a shorter one count for only a share of what they are.
 */
#define GROWTH_WHILE_WAITING 2
#define SHARE_AFTER_WAITING 0.25

static double
squared_leash(const FcCurve *vertices, int32_t vertex, const FcCurve *edges, int32_t edge)
{
	return fc_estimate_squared_edge_distance(
		fc_curve_edge(edges, fc_curve_wrap(edges, edge)),
		fc_curve_vertex(vertices, fc_curve_wrap(vertices, vertex)), edges->dimensions);
}

static FcPosition
earlier(const FcFreeSpace *space, FcOrientation side, int32_t edge, FcPosition a, FcPosition b)
{
	return fc_space_ordered(space, side, edge, a, b) ? a : b;
}

/* Where the reached part of a row's side begins, or FC_BLOCKED. Drops the runs above the row. */
static FcPosition
reached_from(const Run *runs, int32_t *count, int32_t row)
{
	while (*count > 0 && runs[*count - 1].first_row > row)
		(*count)--;
	if (*count == 0 || runs[*count - 1].end_row <= row)
		return FC_BLOCKED;
	return runs[*count - 1].first_row == row ? runs[*count - 1].low : FC_EDGE_START;
}

/* What a bridge goes by in one column. */
typedef struct Preference
{
	int32_t advice; /* the row to keep near, or NO_ROW to keep the leashes short */
	double share;   /* for which the squared leashes on the way to a row count */
} Preference;

/* The cost of entering a column in a row. */
static double
cost_of_entry(const FcFreeSpace *space, Preference preference, int32_t column, int32_t row)
{
	return preference.advice != NO_ROW ? fabs((double) row - preference.advice)
									   : squared_leash(space->columns, column, space->rows, row);
}

/* The least that it costs to enter it below that row. */
static double
cost_below(const FcFreeSpace *space, Preference preference, int32_t column, int32_t row)
{
	return preference.advice != NO_ROW
			   ? preference.advice - (row - 1)
			   : preference.share * squared_leash(space->rows, row, space->columns, column);
}

/*
 * Goes back through a column from a reached point on its right side, and returns the row in which
 * to enter it: of the reached left sides that lead to the point, the one for which the highest cost
 * on the way is least.
 */
static int32_t
choose_entry(const FcFreeSpace *space, Fronts *fronts, int32_t column, FcReach exit,
			 Preference preference)
{
	const Run *runs;
	int32_t run_count = fronts_at(fronts, column, exit.row, &runs);
	FcPosition across = FC_EDGE_END;
	int32_t best = NO_ROW;
	double best_highest = INFINITY;
	double best_cost = INFINITY;
	double highest = 0;
	FcInterval free;

	for (int32_t row = exit.row;; row--)
	{
		FcPosition low = reached_from(runs, &run_count, row);

		if (low != FC_BLOCKED &&
			(row < exit.row || fc_space_ordered(space, FC_VERTICAL, row, low, exit.low)))
		{
			double cost = cost_of_entry(space, preference, column, row);

			if (FC_MAX(highest, cost) < best_highest || (cost <= highest && cost < best_cost))
			{
				best = row;
				best_highest = FC_MAX(highest, cost);
				best_cost = cost;
			}
		}
		highest = fmax(highest, cost_below(space, preference, column, row));
		if (row <= runs[0].first_row || highest > best_highest ||
			!fc_space_interval(space, FC_HORIZONTAL, row, column, &free) ||
			!fc_space_ordered(space, FC_HORIZONTAL, column, free.low, across))
			return best;
		across = earlier(space, FC_HORIZONTAL, column, across, free.high);
	}
}

/* The last point on a column's left side from which a path leads to a point on its right side. */
static FcReach
step_back(const FcFreeSpace *space, Fronts *fronts, int32_t column, FcReach exit,
		  Preference preference)
{
	int32_t row = choose_entry(space, fronts, column, exit, preference);
	FcInterval free;

	fc_space_interval(space, FC_VERTICAL, column, row, &free);
	if (row == exit.row)
		free.high = earlier(space, FC_VERTICAL, row, free.high, exit.low);
	return (FcReach){.low = free.high, .row = row};
}

/* The highest point of a vertical side that has a free one. */
static FcPosition
highest_free(const FcFreeSpace *space, int32_t vertex, int32_t row)
{
	FcInterval free;

	fc_space_interval(space, FC_VERTICAL, vertex, row, &free);
	return free.high;
}

/*
 * Joins a point on the path's side number "from" to its side number "to", and sets the rows
 * between, from "to" back as far as "stop". Returns a point on side "stop" that the bridge goes
 * through, whose row is NO_ROW if there is no bridge.
 */
static FcReach
bridge(const FcFreeSpace *space, Path path, FcPosition start, int32_t from, int32_t stop,
	   int32_t to)
{
	FcMark mark = fc_work_mark(space->work);
	FcReach point = {.row = path.rows[to]};
	Fronts *fronts =
		fronts_begin(space, path.first + from, (FcReach){.low = start, .row = path.rows[from]},
					 to - from, point.row);
	double shortest = INFINITY;
	const Run *runs;
	int32_t run_count = fronts_at(fronts, path.first + to, point.row, &runs);

	point.low = reached_from(runs, &run_count, point.row);
	if (point.low == FC_BLOCKED)
		point.row = NO_ROW;
	else if (path.is_advice)
		point.low = highest_free(space, path.first + to, point.row);
	for (int32_t k = to - 1; k >= stop && point.row != NO_ROW; k--)
	{
		double leash = squared_leash(space->columns, path.first + k + 1, space->rows, point.row);
		bool has_waited = leash > GROWTH_WHILE_WAITING * shortest;

		shortest = has_waited ? leash : FC_MIN(shortest, leash);
		point = step_back(space, fronts, path.first + k, point,
						  (Preference){path.is_advice ? path.rows[k] : NO_ROW,
									   has_waited ? SHARE_AFTER_WAITING : 1});
		path.rows[k] = point.row;
	}
	fc_work_release(space->work, mark);
	return point;
}

/*
 * Bridges each stretch of the path that is off the trail. Whatever comes before a stretch can rise
 * to the highest free point of its first side, so the bridge starts there. Lines start together.
 */
static bool
bridge_gaps(const FcFreeSpace *space, Path path)
{
	for (int32_t from = 0, to = 1; from < space->columns->edge_count; from = to++)
	{
		FcInterval free;

		while (path.rows[to] == FC_OFF_TRAIL)
			to++;
		fc_work_spend(space->work, to - from);
		if (to > from + 1 &&
			!(fc_space_interval(space, FC_VERTICAL, from, path.rows[from], &free) &&
			  bridge(space, path, space->rows->is_open && from == 0 ? FC_EDGE_START : free.high,
					 from, from, to)
					  .row != NO_ROW))
			return false;
	}
	return true;
}

/* The edge of curve b, as it is stored, that gives a row; and the row of such an edge. */
static int32_t
stored_edge(const FcDecider *decider, int32_t row)
{
	int32_t edge = fc_curve_wrap(decider->curves.b, row);

	return decider->reversed ? decider->curves.b->edge_count - 1 - edge : edge;
}

/*
 * The greedy walk passes two vertices that are close in one step, and its trail then has the
 * column's vertex just above the corner of the cell. Says whether it had better be just below. A
 * path through a free corner may do either.
 */
static bool
is_better_below(const FcDecider *decider, double eps, int32_t vertex, int32_t row)
{
	const FcCurve *a = decider->curves.a;
	const FcCurve *b = decider->curves.b;
	int32_t corner = stored_edge(decider, row) + decider->reversed;
	double gap = fc_estimate_squared_distance(fc_curve_vertex(a, vertex),
											  fc_curve_vertex(b, corner), a->dimensions);

	return sqrt(gap) < eps - 2 * decider->curves.error &&
		   squared_leash(a, vertex, b, stored_edge(decider, row - 1)) +
				   squared_leash(b, corner, a, vertex) <
			   squared_leash(a, vertex, b, stored_edge(decider, row)) +
				   squared_leash(b, corner, a, vertex - 1);
}

/* Sets the rows from the path's first on. Returns whether the trail has no gap. */
static bool
copy_trail(const FcDecider *decider, const FcGreedyWalk *walk, Path path)
{
	bool whole = true;

	for (int32_t k = 1; k < decider->curves.a->edge_count; k++)
	{
		int32_t row = path.rows[0] + walk->trail[k];

		fc_work_spend(decider->work, 16 * (int64_t) decider->curves.a->dimensions);
		if (walk->trail[k] == FC_OFF_TRAIL)
		{
			row = FC_OFF_TRAIL;
			whole = false;
		}
		else if (path.rows[k - 1] != FC_OFF_TRAIL && row > path.rows[k - 1] &&
				 is_better_below(decider, walk->eps, k, row))
			row--;
		path.rows[k] = row;
	}
	return whole;
}

/* The first two ways. Returns false if the greedy walk starts at no point of a closed path. */
static bool
find_by_shortcuts(FcDecider *decider, double eps, Path path)
{
	int32_t m = decider->curves.a->edge_count;
	FcGreedyWalk walk;

	path.rows[0] = decider->curves.a->is_open ? 0 : stored_edge(decider, decider->curves.edge_b);
	path.rows[m] = path.rows[0] + fc_greedy_vertices_of_b(decider->curves.b);
	if (fc_decide_by_walks(decider, eps, &walk) == FC_YES)
	{
		if (copy_trail(decider, &walk, path))
			return true;
	}
	else if (m == 1)
		return decider->curves.a->is_open;
	else
		for (int32_t k = 1; k < m; k++)
			path.rows[k] = FC_OFF_TRAIL;

	FcFreeSpace space = fc_decider_space(decider, eps, decider->reversed);

	return bridge_gaps(&space, path);
}

/* The second way for lines, which cannot fail: their ends are known. */
static void
find_between_ends(FcDecider *decider, double eps, Path path)
{
	FcFreeSpace space = fc_decider_space(decider, eps, decider->reversed);
	int32_t m = space.columns->edge_count;

	path.rows[0] = 0;
	path.rows[m] = space.rows->edge_count - 1;
	if (m > 1)
		bridge(&space, path, FC_EDGE_START, 0, 1, m);
}

/*
 * Tightens a path between lines. Where a bridge ends, the path rises or is finished, so the bridge
 * may end as high as it likes; and the path that it replaces shows that there is one.
 */
static void
follow_guide(FcDecider *decider, double eps, Path path)
{
	FcFreeSpace space = fc_decider_space(decider, eps, decider->reversed);
	FcGuide guide = fc_guide_begin(&space, path.rows);

	path.is_advice = true;
	for (int32_t from, to; fc_guide_next(&guide, &from, &to);)
		bridge(&space, path,
			   from == 0 ? FC_EDGE_START : highest_free(&space, from, path.rows[from]), from,
			   from + 1, to);
}

/*
 * The third way. The passes put their point at the very edge of the free space, where the leash is
 * long for no reason. So a first bridge serves only to find a better start, half way round.
 */
static void
find_by_passes(FcDecider *decider, double eps, Path *path)
{
	FcFreeSpace space = fc_decider_space(decider, eps, decider->reversed);
	FcFreeSpace transposed = fc_space_transposed(space);
	int32_t m = space.columns->count;
	FcCutPoint found = fc_passes_decide(&transposed, 0, NULL).start;

	path->rows[0] = found.column;
	path->rows[m] = found.column + space.rows->count;

	FcReach start = bridge(&space, *path, found.position, 0, m / 2, m);

	path->first = m / 2;
	path->rows[0] = fc_curve_wrap(space.rows, start.row);
	path->rows[m] = path->rows[0] + space.rows->count;
	bridge(&space, *path, start.low, 0, 0, m);
}

/*
 * Writes a path as a route on the curves as they are stored. Where it is curve a that the path
 * walks backwards, the route is the path in reverse. A line's first vertex is where its walker
 * starts, so passing that is no turn.
 */
static void
write_route(const FcDecider *decider, Path path, bool swapped, FcRoute *route)
{
	const FcCurve *columns = decider->curves.a;
	int32_t m = columns->edge_count;
	int32_t first = columns->is_open;
	bool backwards = swapped && decider->reversed;

	route->turn_count = m - first + path.rows[m] - path.rows[0];
	route->edges[swapped] = columns->is_open && !backwards ? 0 : (path.first + m - 1) % m;
	route->edges[!swapped] = stored_edge(decider, path.rows[backwards ? m : 0]);
	memset(route->turns, !swapped, (size_t) route->turn_count);
	for (int32_t k = first; k < m; k++)
	{
		int32_t turn = k - first + path.rows[k] - path.rows[0];

		route->turns[backwards ? route->turn_count - 1 - turn : turn] = swapped;
		fc_work_spend(decider->work, 1);
	}
}

FcRoute
fc_route_find(FcWork *work, const FcCurvePair *pair)
{
	FcRoute route = {.turns = FC_NEW(work, uint8_t, pair->curve_a->count + pair->curve_b->count)};
	FcMark mark = fc_work_mark(work);
	FcDecider decider;

	fc_decider_init(&decider, work, pair->curve_a, pair->curve_b,
					pair->reversed ? FC_BACKWARDS : FC_FORWARDS);

	Path path = {.rows = FC_NEW(work, int32_t, decider.curves.a->count + 1)};

	bool is_found = !work->tuning.no_shortcuts && find_by_shortcuts(&decider, pair->distance, path);

	if (!is_found && pair->curve_a->is_open)
		find_between_ends(&decider, pair->distance, path);
	else if (!is_found)
		find_by_passes(&decider, pair->distance, &path);
	if (pair->curve_a->is_open)
		follow_guide(&decider, pair->distance, path);
	write_route(&decider, path, decider.curves.a != pair->curve_a, &route);
	fc_work_release(work, mark);
	return route;
}
