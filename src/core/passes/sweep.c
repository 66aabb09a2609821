/* Takes each column's strips in turn: easy ones by the kernel, and the rest by the cell rule. */
#include "core/passes/sweep.h"

#include "core/kernel/blocks.h"
#include "core/kernel/estimate.h"
#include "core/passes/boxes.h"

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

/* The row of the highest side of a front that has any. */
static int32_t
highest_row(const FcStrips *front)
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
	if (sweep->front.count == 0 && front.count > 0 && highest_row(&front) >= sweep->furthest.b)
		sweep->furthest = (FcCorner){index + 1, highest_row(&front) + 1};
}

void
fc_sweep_column(FcSweep *sweep, int32_t index, const FcInterval *sources)
{
	if (sources == NULL)
		cross_column(sweep, index, (FcPiece){.low = FC_BLOCKED}, -1);
	else
		cross_column(sweep, index, (FcPiece){sources->low, {sources->high, index}}, index);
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

static inline void
swap_fronts(FcStrips *a, FcStrips *b)
{
	FcStrips kept = *a;

	*a = *b;
	*b = kept;
}

static int32_t
height_of(const FcStrips *front)
{
	return front->items[front->count - 1].end_row - front->items[0].first_row;
}

static bool
has_one_origin(const FcStrips *front)
{
	for (int32_t i = 0; i < front->count; i++)
		if (!front->items[i].one_origin ||
			!fc_origins_equal(front->items[i].origins[0], front->items[0].origins[0]))
			return false;
	return true;
}

/* Adds a strip of one origin, or its part within some rows, which begin and end with strips. */
static void
append_strip(FcWork *work, FcStrips *front, const FcStrip *strip, int32_t first, int32_t end)
{
	FC_RESERVE(work, front, 1);

	FcStrip *copy = &front->items[front->count++];

	memcpy(copy, strip, offsetof(FcStrip, origins) + sizeof(FcOrigin));
	copy->first_row = FC_MAX(strip->first_row, first);
	copy->end_row = FC_MIN(strip->end_row, end);
	fc_work_spend(work, FC_STRIP_CELLS);
}

/* Whether two fronts of one origin are written alike. If so, they are the same. */
static bool
are_alike(const FcStrips *a, const FcStrips *b)
{
	for (int32_t i = 0, j = 0; i < a->count && j < b->count;)
	{
		const FcStrip *x = &a->items[i], *y = &b->items[j];
		int32_t compared = FC_MAX(i > 0 ? x[-1].end_row : 0, j > 0 ? y[-1].end_row : 0);

		if (FC_MAX(x->first_row, compared) != FC_MAX(y->first_row, compared))
			return false;
		for (int32_t cell = 0; cell < FC_STRIP_CELLS; cell++)
			if (FC_MIN(x->low[cell], FC_BLOCKED) != FC_MIN(y->low[cell], FC_BLOCKED))
				return false;
		i += x->end_row <= y->end_row;
		j += y->end_row <= x->end_row;
		if (i == a->count || j == b->count)
			return i == a->count && j == b->count;
	}
	return a->count == b->count;
}

/* ---- Across many columns, by boxes ---- */

/*
 * A leap moves a front of one origin across all the stacks that have a whole box (boxes.h), and
 * sweeps only the wanted boxes by columns. Where the band is too narrow for whole boxes, the sweep
 * goes by columns for a while and then tries again.
 */

/* A leap is tried from a front of so many rows, with so many columns to go. */
#define LOWEST_FOR_LEAPS 24
#define FEWEST_FOR_LEAPS 32

/* The columns between one try and the next. After a short leap they are more than before. */
#define SHORTEST_WAIT 4

/* Surveying a stack takes about as long as so many cells. */
#define CELLS_PER_STACK 4

/* Far from the distance, boxes of so many strips settle a sweep of so many columns or more. */
#define STRIPS_IN_LARGE_BOXES 4
#define FEWEST_FOR_LARGE_BOXES 512

/* Boxes are half as wide as high where there are so many rows for each column. */
#define ROWS_FOR_NARROW_BOXES 4

/* Boxes are as small as they can be with no more than so many beside the front. */
#define MOST_BOXES_BESIDE 512

/* The steps within which boxes are near at first, and by what factor those grow. */
#define FEWEST_STEPS 4
#define GROWTH_OF_STEPS 3

struct FcLeaps
{
	FcSurvey survey;
	FcOrigin origin;
	FcSweep part;   /* of one run of boxes */
	FcStrips next;  /* the front after a stack, as far up as it is known */
	FcStrips most;  /* all the free sides after a part */
	FcStrips upper; /* a front that has at least what is reached */
};

/* Adds the right sides of some boxes to a front, as reached from their start. */
static void
append_whole(const FcLeaps *leaps, FcStrips *front, FcBoxRun boxes)
{
	int32_t first = fc_survey_row(&leaps->survey, boxes.first);
	int32_t end = fc_survey_row(&leaps->survey, boxes.end);
	int32_t odd = (end - first) % FC_STRIP_CELLS;
	FcStrip strip;

	_Static_assert(FC_EDGE_START == 0, "a strip of zeros is reached from its start");
	memset(strip.low, 0, sizeof(strip.low));
	strip.first_row = first;
	strip.end_row = INT32_MAX;
	strip.one_origin = true;
	strip.origins[0] = leaps->origin;
	if (end - odd > first)
		append_strip(leaps->survey.space.work, front, &strip, first, end - odd);
	if (odd == 0)
		return;
	for (int32_t cell = odd; cell < FC_STRIP_CELLS; cell++)
		strip.low[cell] = FC_BLOCKED;
	append_strip(leaps->survey.space.work, front, &strip, end - odd, end - odd + FC_STRIP_CELLS);
}

/* The strips of a front that a stack has yet to deal with. */
typedef struct Rest
{
	const FcStrip *strip;
	const FcStrip *end;
} Rest;

/* Drops the strips below a row, and says whether its side is reached from the start. */
static bool
reaches_corner(Rest *rest, int32_t row)
{
	while (rest->strip != rest->end && rest->strip->end_row <= row)
		rest->strip++;
	return rest->strip != rest->end && rest->strip->first_row <= row &&
		   rest->strip->low[0] == FC_EDGE_START;
}

/*
 * Crosses only the last column of the part, above whole boxes. Returns whether paths from its
 * bottom reach all that any from its left could, so that the columns before it add nothing.
 */
static bool
is_reached_from_below(FcLeaps *leaps, int32_t column, FcBoxRun boxes)
{
	FcSweep *part = &leaps->part;
	FcPiece bottom = {FC_EDGE_START, leaps->origin};
	FcObstacles *obstacles = part->obstacles;

	part->obstacles = NULL;
	part->front.count = 0;
	append_whole(leaps, &part->front, boxes);
	cross_column(part, column, bottom, -1);
	swap_fronts(&part->front, &leaps->most);
	part->front.count = 0;
	cross_column(part, column, bottom, -1);
	part->obstacles = obstacles;
	return are_alike(&part->front, &leaps->most);
}

/* Sweeps a run of boxes by columns. Its bottom is reached all along, or not at all. */
static void
cross_boxes(FcLeaps *leaps, int32_t stack, FcBoxRun boxes, Rest left, bool is_above_whole)
{
	const FcSurvey *survey = &leaps->survey;
	FcWork *work = survey->space.work;
	FcSweep *part = &leaps->part;
	FcPiece bottom = {is_above_whole ? FC_EDGE_START : FC_BLOCKED, leaps->origin};
	FcBoxRun free = fc_survey_run(survey, stack, FC_FREE, boxes.first);
	int32_t column = fc_survey_column(survey, stack - 1);
	int32_t end = fc_survey_column(survey, stack);

	/* In free boxes, the columns after the first change nothing. */
	if (free.first == boxes.first && free.end >= boxes.end)
		end = column + 1;
	part->first_row = fc_survey_row(survey, boxes.first);
	part->end_row = fc_survey_row(survey, boxes.end);
	if (!is_above_whole || end - column <= 2 || !is_reached_from_below(leaps, end - 1, boxes))
	{
		part->front.count = 0;
		for (; left.strip != left.end && left.strip->first_row < part->end_row; left.strip++)
			append_strip(work, &part->front, left.strip, part->first_row,
						 survey->first_row + boxes.end * survey->height);
		for (; column < end && (is_above_whole || part->front.count > 0); column++)
			cross_column(part, column, bottom, -1);
	}
	for (int32_t i = 0; i < part->front.count; i++)
		append_strip(work, &leaps->next, &part->front.items[i], 0, INT32_MAX);
}

/* The first of some boxes that the front shows to be whole, and the free ones above it. */
static FcBoxRun
find_whole(const FcSurvey *survey, int32_t stack, FcBoxRun boxes, Rest left)
{
	FcBoxRun free = fc_survey_run(survey, stack, FC_FREE, boxes.first);

	for (; free.first < boxes.end; free = fc_survey_run(survey, stack, FC_FREE, free.end))
		for (free.end = FC_MIN(free.end, boxes.end); free.first < free.end; free.first++)
			if (reaches_corner(&left, fc_survey_row(survey, free.first)))
				return free;
	return (FcBoxRun){boxes.end, boxes.end};
}

/* Which boxes are taken as reached all over, and which are swept. */
typedef struct Plan
{
	FcBoxMark taken;
	FcBoxMark swept;
} Plan;

/* Moves a front across a stack. It may leave out what is taken as reached there. */
static void
cross_stack(FcLeaps *leaps, int32_t stack, Plan plan, bool lists_taken, FcStrips *front)
{
	const FcSurvey *survey = &leaps->survey;
	Rest left = {front->items, front->items + front->count};

	leaps->next.count = 0;
	for (int32_t box = 0, end_of_whole = -1;;)
	{
		FcBoxRun whole = fc_survey_run(survey, stack, plan.taken, box);
		FcBoxRun swept = fc_survey_run(survey, stack, plan.swept, box);
		bool is_swept = swept.first < whole.first;

		if (swept.first == whole.first)
			break;
		if (is_swept)
		{
			reaches_corner(&left, fc_survey_row(survey, swept.first));
			whole = find_whole(survey, stack, swept, left);
			if (whole.first > swept.first)
				cross_boxes(leaps, stack, (FcBoxRun){swept.first, whole.first}, left,
							swept.first == end_of_whole);
		}
		if (is_swept || lists_taken)
			append_whole(leaps, &leaps->next, whole);
		box = end_of_whole = whole.end;
	}
	swap_fronts(front, &leaps->next);
}

/* Makes the front after a range of stacks, from the sweep's own if the range begins there. */
static void
cross_stacks(FcSweep *sweep, FcStackRange range, Plan plan, FcStrips *front)
{
	FcLeaps *leaps = sweep->leaps;
	const FcSurvey *survey = &leaps->survey;

	front->count = 0;
	FC_RESERVE(survey->space.work, front, 0);
	leaps->part.obstacles = plan.taken == FC_WHOLE ? sweep->obstacles : NULL;
	for (int32_t i = 0; range.first == 1 && i < sweep->front.count; i++)
		append_strip(survey->space.work, front, &sweep->front.items[i], 0, INT32_MAX);

	/* The stack before has nothing to sweep. Whole boxes before the survey's end lead nowhere. */
	for (int32_t stack = FC_MAX(range.first - 1, 1); stack <= range.last; stack++)
		cross_stack(leaps, stack, plan, stack < range.last || stack == survey->stacks.count - 1,
					front);
}

/*
 * Moves the front to the end of the wanted stacks.
 *
 * A rim is often wanted far back, though paths along it gain nothing. The true front lies between
 * two that come from sweeping only the near boxes: one with the other wanted ones left out, and one
 * with those granted. So if these two are the same, it is that one.
 */
static void
land(FcSweep *sweep, FcStackRange wanted)
{
	FcLeaps *leaps = sweep->leaps;
	bool agree = false;

	for (int32_t steps = FEWEST_STEPS; !agree && 4 * steps < wanted.last - wanted.first;
		 steps *= GROWTH_OF_STEPS)
	{
		FcStackRange near = fc_survey_near(&leaps->survey, wanted, steps);

		if ((sweep->may_miss ? 2 : 4) * near.cost > wanted.cost)
			break;
		cross_stacks(sweep, near, (Plan){FC_WHOLE, FC_NEAR}, &sweep->spare);
		if (!sweep->may_miss)
			cross_stacks(sweep, near, (Plan){FC_GRANTED, FC_NEAR}, &leaps->upper);
		sweep->has_missed |= sweep->may_miss;
		agree = sweep->may_miss || are_alike(&leaps->upper, &sweep->spare);
	}
	if (!agree)
		cross_stacks(sweep, wanted, (Plan){FC_WHOLE, FC_WANTED}, &sweep->spare);
	swap_fronts(&sweep->front, &sweep->spare);
}

static FcSurvey *
begin_survey(FcSweep *sweep, int32_t first, int32_t end, int32_t strips)
{
	if (sweep->leaps == NULL)
	{
		sweep->leaps = FC_NEW(sweep->space.work, FcLeaps, 1);
		*sweep->leaps = (FcLeaps){.survey.space = sweep->space, .part.space = sweep->space};
	}

	FcSurvey *survey = &sweep->leaps->survey;

	sweep->leaps->origin = sweep->front.items[0].origins[0];
	survey->first_column = first;
	survey->end_column = end;
	survey->first_row = sweep->front.items[0].first_row;
	survey->end_row = sweep->end_row;
	survey->height =
		FC_STRIP_CELLS * (strips + height_of(&sweep->front) / FC_STRIP_CELLS / MOST_BOXES_BESIDE);
	survey->width = survey->height;

	/* A curve of far fewer vertices has longer edges, and so larger balls. */
	if (end - first <= (survey->end_row - survey->first_row) / ROWS_FOR_NARROW_BOXES)
		survey->width /= 2;
	fc_survey_begin(survey);
	for (int32_t i = 0; i < sweep->front.count; i++)
	{
		const FcStrip *strip = &sweep->front.items[i];

		fc_survey_enter(survey, strip->first_row - survey->first_row,
						strip->end_row - survey->first_row, strip->low[0] == FC_EDGE_START);
	}
	return survey;
}

/* What a sweep across many columns is asked for. */
typedef struct Goal
{
	int32_t column;   /* the front before this one */
	int32_t row;      /* from this row up */
	bool looks_ahead; /* it may drop the paths that the boxes show not to get there */
	bool tries_large_boxes;
} Goal;

/* Remembers about where the paths end, if the boxes show that none gets to the goal. */
static void
note_dead_end(FcSweep *sweep, int32_t last)
{
	const FcSurvey *survey = &sweep->leaps->survey;
	int32_t row = fc_survey_row(survey, survey->stacks.items[last - 1].first_word * FC_WORD_BOXES);

	for (FcBoxRun boxes = fc_survey_run(survey, last - 1, FC_DOUBTFUL, 0); boxes.first < boxes.end;
		 boxes = fc_survey_run(survey, last - 1, FC_DOUBTFUL, boxes.end))
		row = fc_survey_row(survey, boxes.end);
	if (row > sweep->furthest.b)
		sweep->furthest = (FcCorner){fc_survey_column(survey, last - 1), row};
	sweep->front.count = 0;
}

/* Surveys the way from a column, in boxes of at least so many strips. Nothing is wanted if it
 * cannot. */
static FcStackRange
survey_from(FcSweep *sweep, int32_t column, Goal goal, int32_t strips)
{
	FcSurvey *survey = begin_survey(sweep, column, goal.column, strips);
	int32_t last = fc_survey_ahead(survey, goal.looks_ahead);

	if (last == 0)
		return (FcStackRange){0, 0, 0};

	FcStackRange wanted = fc_survey_want(
		survey, fc_survey_column(survey, last) == goal.column ? goal.row : sweep->first_row);

	if (wanted.last == 0)
		note_dead_end(sweep, last);
	return wanted;
}

/*
 * Leaps from a column as far as it can, and returns the column before which the front then is.
 * Large boxes get one try, which counts if they leave no cell to look at.
 */
static int32_t
leap(FcSweep *sweep, int32_t column, Goal *goal)
{
	FcStackRange wanted = {0, 0, 0};

	if (goal->tries_large_boxes && goal->column - column >= FEWEST_FOR_LARGE_BOXES)
	{
		wanted = survey_from(sweep, column, *goal, STRIPS_IN_LARGE_BOXES);
		goal->tries_large_boxes = wanted.first == 0;
	}
	if (sweep->front.count > 0 && (wanted.last == 0 || wanted.cost > 0))
		wanted = survey_from(sweep, column, *goal, 1);
	if (wanted.last > 0)
		land(sweep, wanted);
	return fc_survey_column(&sweep->leaps->survey, wanted.last);
}

static bool
may_leap(const FcSweep *sweep)
{
	return height_of(&sweep->front) >= LOWEST_FOR_LEAPS && has_one_origin(&sweep->front) &&
		   !sweep->space.work->tuning.force_exact;
}

/* The stacks that a leap surveys and does not cross are paid for by columns before the next try. */
static int32_t
advance(FcSweep *sweep, int32_t column, Goal goal)
{
	const uint64_t *cells = &sweep->space.work->counters.cells;
	uint64_t cells_before_try = 0;
	int32_t next_try = column + 1;
	int32_t wait = SHORTEST_WAIT;

	while (column < goal.column && sweep->front.count > 0)
	{
		if (column < next_try || goal.column - column < FEWEST_FOR_LEAPS ||
			*cells < cells_before_try || !may_leap(sweep))
		{
			fc_sweep_column(sweep, column++, NULL);
			continue;
		}

		int32_t from = column;

		column = leap(sweep, column, &goal);

		const FcSurvey *survey = &sweep->leaps->survey;
		int32_t wasted = survey->stacks.count - (column - from) / survey->width;

		wait = column - from >= FEWEST_FOR_LEAPS ? SHORTEST_WAIT : wait + wait / 2;
		next_try = column + wait;
		cells_before_try = *cells + (uint64_t) CELLS_PER_STACK * (uint64_t) FC_MAX(wasted, 0);
	}
	return column;
}

int32_t
fc_sweep_across(FcSweep *sweep, int32_t first, int32_t end)
{
	/* A leap leaves no pieces, so the last column is crossed by itself. */
	int32_t column = advance(sweep, first, (Goal){end - 1, sweep->first_row, false, false});

	if (column < end && sweep->front.count > 0)
		fc_sweep_column(sweep, column++, NULL);
	return column;
}

bool
fc_sweep_towards(FcSweep *sweep, int32_t first, int32_t end, int32_t row)
{
	advance(sweep, first, (Goal){end, row, true, row + 1 >= sweep->end_row});
	return sweep->front.count > 0 && highest_row(&sweep->front) >= row;
}
