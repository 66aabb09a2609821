/* Drives the sweep along a line or round a ring, and picks the ends of a stretch from its fronts.
 */
#include "core/stretches/follow.h"

#include "core/exact/exact.h"
#include "core/kernel/estimate.h"

/*
 * A ring is a cylinder, which is swept a few columns at a time. No path needs more than a lap of it
 * in one column, since the line that it would cross twice is free in between. And of a front, only
 * the lowest lap matters: a higher path, moved one lap down, crosses the lowest one.
 */
#define RING_COLUMNS 16

/* A front of up to so many sides gains nothing by boxes. */
#define LOW_FRONT 32

/* From this row on, a front's laps are not counted. */
#define HIGHEST_ROW (8 * FC_MAX_VERTICES)

void
fc_follow_openings(const FcFreeSpace *space, int32_t vertex, int32_t first, int32_t end,
				   FcOpenings *openings)
{
	int32_t column = vertex + space->columns->count - 1;
	FcSides sides;

	for (int32_t strip = first; strip < end; strip += FC_STRIP_CELLS)
	{
		int32_t row = strip - fc_lap_of(space->rows, strip) * space->rows->edge_count;

		FC_RESERVE(space->work, openings, FC_STRIP_CELLS);
		fc_space_sides(space, column, row, &sides);
		for (int32_t cell = 0; cell < FC_MIN(FC_STRIP_CELLS, end - strip); cell++)
		{
			FcOpening *opening = &openings->items[openings->count];

			opening->edge = strip + cell;
			openings->count += fc_space_side(space, FC_VERTICAL, column, row + cell, &sides, cell,
											 &opening->interval);
		}
	}
}

FcFront
fc_front_of(FcWork *work, int32_t vertex, const FcOpening *openings, int32_t count)
{
	FcFront front = {.vertex = vertex};

	FC_RESERVE(work, &front.sides, count + FC_STRIP_CELLS);
	for (int32_t i = 0; i < count; i++)
		front.sides.items[i] = (FcReach){.low = openings[i].interval.low,
										 .origin.edge = openings->edge,
										 .row = openings[i].edge};
	front.sides.count = count;
	fc_work_spend(work, count);
	return front;
}

/* Gives a front the sides that a sweep has listed, and the sweep's memory back if they fit. */
static void
take_sides(const FcFreeSpace *space, FcFront *front, FcReaches sides, int32_t shift, FcMark mark)
{
	int32_t laps_end = sides.items->row + space->rows->edge_count;
	bool fits;

	while (sides.items[sides.count - 1].row > laps_end)
		sides.count--;
	fits = sides.count <= front->sides.capacity;
	front->sides.count = 0;
	if (!fits)
		FC_RESERVE(space->work, &front->sides, 2 * sides.count);
	for (int32_t i = 0; i < sides.count; i++)
	{
		front->sides.items[i] = sides.items[i];
		front->sides.items[i].row += shift;
	}
	front->sides.count = sides.count;
	fc_work_spend(space->work, sides.count);
	if (fits)
		fc_work_release(space->work, mark);
}

/* Crosses single columns, and stops before one that no path gets through. Returns that one, or end.
 */
static int32_t
cross_while_reached(FcSweep *sweep, int32_t column, int32_t end)
{
	for (; column < end; column++)
	{
		fc_sweep_column(sweep, column, NULL);
		if (sweep->front.count == 0)
		{
			sweep->front = sweep->spare;
			break;
		}
	}
	return column;
}

/*
 * Moves the front to a vertex by one sweep. If no path gets there, it returns an earlier vertex,
 * beyond which none gets. The front is then at that vertex if it has gone by columns, and else is
 * left alone.
 */
static int32_t
sweep_to(const FcFreeSpace *space, FcFront *front, int32_t end, bool by_columns)
{
	const FcReach *first = front->sides.items;
	int32_t edges = space->rows->edge_count;
	int32_t shift = fc_lap_of(space->rows, first->row) * edges;
	int32_t laps = space->rows->is_open ? 1 : 2 + end - front->vertex;
	FcMark mark = fc_work_mark(space->work);
	FcSweep sweep = fc_sweep_begin(*space, first->row - shift, laps * edges);
	FcReaches sides = {0};

	for (int32_t i = 0; i < front->sides.count; i++)
		fc_sweep_enter(&sweep, (FcReach){first[i].low, first[i].origin, first[i].row - shift});

	int32_t stop = by_columns ? cross_while_reached(&sweep, front->vertex, end)
							  : fc_sweep_across(&sweep, front->vertex, end);

	fc_sweep_list_front(&sweep, &sides);
	if (sides.count == 0)
	{
		fc_work_release(space->work, mark);
		return stop - 1;
	}
	take_sides(space, front, sides, FC_MIN(shift, HIGHEST_ROW / edges * edges), mark);
	return front->vertex = stop;
}

bool
fc_follow(const FcFreeSpace *space, FcFront *front, int32_t end)
{
	space->work->counters.passes++;
	while (front->vertex < end)
	{
		int32_t next = space->rows->is_open ? end : FC_MIN(front->vertex + RING_COLUMNS, end);

		if (sweep_to(space, front, next, false) < next)
			return false;
	}
	return true;
}

/* A tall front goes by boxes, and then again if it dies, so each sweep is a small part of the way.
 */
bool
fc_follow_furthest(const FcFreeSpace *space, FcFront *front, int32_t end)
{
	int32_t first = front->vertex;
	int32_t limit = end;

	space->work->counters.passes++;
	while (front->vertex < limit)
	{
		bool is_low = front->sides.count <= LOW_FRONT;
		int32_t columns = is_low ? LOW_FRONT : front->sides.count + (front->vertex - first) / 4;
		int32_t next =
			FC_MIN(front->vertex + (space->rows->is_open ? columns : RING_COLUMNS), limit);
		int32_t stop = sweep_to(space, front, next, is_low);

		if (stop < next)
			limit = stop;
	}
	return front->vertex == end;
}

double
fc_follow_fraction(const FcFreeSpace *space, int32_t row, FcPosition position)
{
	if (fc_position_kind(position) == 0)
		return fc_position_fraction(position);

	FcVertex vertex = fc_curve_vertex(space->columns,
									  fc_curve_wrap(space->columns, fc_position_vertex(position)));
	FcExactInterval free = fc_exact_interval(space->work, fc_lap_edge(space->rows, row), vertex,
											 space->rows->dimensions, space->eps);
	double fraction = fc_position_kind(position) == FC_ENTERS ? free.low : free.high;

	return FC_MAX(0, FC_MIN(fraction, 1));
}

/* ---- The best stretch ---- */

/* A reached point of a front, as a place on line b. */
typedef struct Pick
{
	double along;
	double squared_gap; /* from the front's vertex; Infinity if there is no such point */
	int32_t origin;
} Pick;

/* The rows of a front are those of a line, or of a cut from it if that is not NULL. */
typedef struct Rows
{
	const FcLine *line;
	const FcCut *cut;
} Rows;

static double
row_along(Rows rows, int32_t row, double fraction)
{
	FcPlace place = {row, fraction};

	return rows.cut != NULL ? fc_cut_along(rows.cut, place) : fc_line_along(rows.line, place);
}

/* The reached point of a side, within a range, that is nearest to the vertex or else the first. */
static Pick
pick_on_side(const FcFreeSpace *space, FcVertex vertex, Rows rows, FcReach side, FcRange range,
			 bool first)
{
	int32_t dimensions = space->rows->dimensions;
	FcEdge edge = fc_lap_edge(space->rows, side.row);
	double from = row_along(rows, side.row, 0);
	double to = row_along(rows, side.row, 1);
	double low = fc_position_fraction(side.low);
	double fraction = first ? 0 : fc_estimate_foot(edge, vertex, 0, 1, dimensions);

	if (fraction < low + 2 * FC_FRACTION_ERROR)
		low = fc_follow_fraction(space, side.row, side.low);
	fraction = FC_MAX(fraction, low);

	double along = row_along(rows, side.row, fraction);
	Pick pick = {FC_MAX(range.low, FC_MIN(along, range.high)), INFINITY, side.origin.edge};

	if (pick.along != along)
	{
		fraction = (pick.along - from) / (to - from);
		if (!(fraction >= low && fraction <= 1) ||
			fc_estimate_squared_gap(edge, vertex, fraction, dimensions) > space->eps * space->eps)
			return pick;
	}
	pick.squared_gap = fc_estimate_squared_gap(edge, vertex, fraction, dimensions);
	return pick;
}

/* The same for a whole front. Of points that are equally near, it takes the first. */
static Pick
pick_on_front(const FcFreeSpace *space, const FcFront *front, Rows rows, FcRange range, bool first)
{
	FcVertex vertex = fc_curve_vertex(space->columns, front->vertex);
	Pick best = {.squared_gap = INFINITY};

	for (int32_t i = 0; i < front->sides.count && !(first && best.squared_gap < INFINITY); i++)
	{
		FcReach side = front->sides.items[i];

		fc_work_spend(space->work, 8 * (int64_t) space->rows->dimensions);
		if (fc_estimate_squared_edge_distance(fc_lap_edge(space->rows, side.row), vertex,
											  space->rows->dimensions) >= best.squared_gap)
			continue;

		Pick pick = pick_on_side(space, vertex, rows, side, range, first);

		if (pick.squared_gap < best.squared_gap)
			best = pick;
	}
	return best;
}

/* The stretch's end is a rounded point, so the sweep back from it allows for that. */
double
fc_quest_move_start(const FcQuest *quest, bool as_late, FcStretch *stretch)
{
	FcWork *work = quest->space.work;
	FcStretch back = {quest->line, stretch->to, FC_MAX(stretch->from, quest->start.low)};

	if (back.to > back.from || fc_stretch_is_too_long(back))
		return INFINITY;

	FcMark mark = fc_work_mark(work);
	FcCut cut = fc_stretch_cut(work, back);
	FcFreeSpace space = {
		.work = work,
		.columns = quest->backwards,
		.rows = &cut.curve,
		.eps = FC_MIN(quest->space.eps + fc_stretch_rounding(back), FC_BEYOND_ANY_DISTANCE)};
	FcOpenings corner = {0};
	Pick start = {.squared_gap = INFINITY};

	fc_follow_openings(&space, 0, 0, 1, &corner);
	if (corner.count > 0 && corner.items->interval.low == FC_EDGE_START)
	{
		FcFront front = fc_front_of(work, 0, corner.items, 1);

		if (fc_follow(&space, &front, space.columns->edge_count))
			start = pick_on_front(&space, &front, (Rows){quest->line, &cut}, quest->start, as_late);
	}
	fc_work_release(work, mark);
	if (start.squared_gap < INFINITY)
		stretch->from = FC_MIN(start.along, stretch->to);
	return sqrt(start.squared_gap);
}

double
fc_quest_best(const FcQuest *quest, FcFront sources, FcStretch *stretch)
{
	const FcFreeSpace *space = &quest->space;

	if (sources.sides.count == 0 || !fc_follow(space, &sources, space->columns->edge_count))
		return INFINITY;

	Pick end = pick_on_front(space, &sources, (Rows){quest->line, NULL}, quest->end, false);

	if (end.squared_gap == INFINITY)
		return INFINITY;
	*stretch =
		(FcStretch){quest->line, fc_line_along(quest->line, (FcPlace){end.origin, 0}), end.along};
	return sqrt(end.squared_gap) + fc_quest_move_start(quest, false, stretch);
}
