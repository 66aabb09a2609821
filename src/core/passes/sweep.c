/*
 * Sweeps across many columns, by leaps where it can.
 *
 * A leap moves a front of one origin across all the stacks that have a whole box (boxes.h). It
 * surveys them, and then lands: it sweeps only the wanted boxes by columns. Where the band is too
 * narrow for whole boxes, the sweep goes by columns for a while and then tries again.
 */
#include "core/passes/sweep.h"

#include "core/passes/boxes.h"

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

/* ---- Fronts of one origin ---- */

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

/* ---- Landing ---- */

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
	fc_sweep_column_above(part, column, bottom);
	swap_fronts(&part->front, &leaps->most);
	part->front.count = 0;
	fc_sweep_column_above(part, column, bottom);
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
			fc_sweep_column_above(part, column, bottom);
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

/* ---- Surveying, and when to leap ---- */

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

/*
 * Surveys the way from a column in boxes of at least so many strips, and returns the wanted stacks.
 * All is zero if the first stack has no whole box.
 */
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
	return sweep->front.count > 0 && fc_front_highest_row(&sweep->front) >= row;
}
