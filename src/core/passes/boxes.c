/* Measures the balls, and spreads the marks through a stack by arithmetic on its words. */
#include "core/passes/boxes.h"

#include "core/kernel/estimate.h"

#define ALL_BOXES UINT64_MAX
#define TOP_BOX (FC_WORD_BOXES - 1)

/* A survey may keep so many words, and one more for so many of its columns. */
#define LEAST_ROOM 1024
#define COLUMNS_PER_WORD 4

/* The balls of a word take about as long as so many cells, for each edge on the side of a box. */
#define CELLS_PER_BALLS 8

/* ---- Balls ---- */

/*
 * Writes the centre of a ball round some edges, and then its radius, so many doubles apart. The
 * centre is a point of the curve's bounding box, so fc_estimate_error holds for distances from it.
 */
FC_INLINE void
measure_ball(const FcCurve *curve, int32_t first, int32_t edges, double *ball, size_t pitch,
			 int32_t dimensions)
{
	double centre[FC_MAX_DIMENSIONS];
	double furthest = 0;
	int32_t vertex = first % curve->count;
	FcVertex from = fc_curve_vertex(curve, vertex);
	FcVertex to = fc_curve_vertex(curve, fc_curve_wrap(curve, vertex + edges));

	for (int32_t axis = 0; axis < dimensions; axis++)
		ball[axis * pitch] = centre[axis] = (fc_vertex_at(from, axis) + fc_vertex_at(to, axis)) / 2;
	for (int32_t left = edges + 1; left > 0; vertex = 0)
	{
		int32_t end = FC_MIN(vertex + left, curve->count);

		for (left -= end - vertex; vertex < end; vertex++)
		{
			double squared = fc_estimate_squared_distance(fc_curve_vertex(curve, vertex),
														  (FcVertex){centre, 1}, dimensions);

			furthest = FC_MAX(furthest, squared);
		}
	}
	ball[dimensions * pitch] = sqrt(furthest);
}

static void
find_ball(FcWork *work, const FcCurve *curve, int32_t first, int32_t end, double *ball,
		  size_t pitch)
{
	if (curve->dimensions == 2)
		measure_ball(curve, first, end - first, ball, pitch, 2);
	else
		measure_ball(curve, first, end - first, ball, pitch, curve->dimensions);
	fc_work_spend(work, (int64_t) (end - first + 1) * curve->dimensions);
}

/* The balls of the rows of a word. Those of a box beyond the last row mean nothing. */
static const double *
balls_of_word(FcSurvey *survey, int32_t word)
{
	FcWork *work = survey->space.work;
	int32_t doubles = (survey->space.rows->dimensions + 1) * FC_WORD_BOXES;

	for (; survey->balls.count <= word * doubles; survey->balls.count += doubles)
	{
		int32_t first = survey->balls.count / doubles * FC_WORD_BOXES;

		FC_RESERVE(work, &survey->balls, doubles);

		double *balls = survey->balls.items + survey->balls.count;

		memset(balls, 0, sizeof(double) * (size_t) doubles);
		for (int32_t i = 0; i < FC_WORD_BOXES && fc_survey_row(survey, first + i) < survey->end_row;
			 i++)
			find_ball(work, survey->space.rows, fc_survey_row(survey, first + i),
					  fc_survey_row(survey, first + i + 1), balls + i, FC_WORD_BOXES);
		work->counters.cells += (uint64_t) CELLS_PER_BALLS * (uint64_t) survey->size;
	}
	return survey->balls.items + (size_t) word * (size_t) doubles;
}

/* ---- Words ---- */

/* The bits of a word for the boxes from one on. */
static inline uint64_t
boxes_from(int32_t word, int32_t box)
{
	int32_t below = box - word * FC_WORD_BOXES;

	if (below <= 0)
		return ALL_BOXES;
	return below < FC_WORD_BOXES ? ALL_BOXES << below : 0;
}

/* The allowed boxes that others join to an allowed seed below them. A carry runs through those. */
static inline uint64_t
spread_up(uint64_t seeds, uint64_t allowed)
{
	seeds &= allowed;
	return (((allowed + seeds) ^ allowed) | seeds) & allowed;
}

/* The same for a seed above them. */
static inline uint64_t
spread_down(uint64_t seeds, uint64_t allowed)
{
	seeds &= allowed;
	for (int step = 1; step < FC_WORD_BOXES; step *= 2)
	{
		seeds |= allowed & seeds >> step;
		allowed &= allowed >> step;
	}
	return seeds;
}

static inline uint64_t
marks_of(const FcSurvey *survey, FcStack stack, int32_t word, FcBoxMark mark)
{
	if (word < stack.first_word || word >= stack.end_word)
		return 0;
	return survey->words.items[stack.offset + word].marks[mark];
}

FcBoxRun
fc_survey_run(const FcSurvey *survey, int32_t stack, FcBoxMark mark, int32_t box)
{
	FcStack own = survey->stacks.items[stack];
	int32_t word = FC_MAX(box / FC_WORD_BOXES, own.first_word);
	uint64_t bits = marks_of(survey, own, word, mark) & boxes_from(word, box);

	while (bits == 0 && word < own.end_word)
		bits = marks_of(survey, own, ++word, mark);
	if (bits == 0)
		return (FcBoxRun){INT32_MAX, INT32_MAX};

	int32_t first = word * FC_WORD_BOXES + __builtin_ctzll(bits);

	for (bits = ~bits & boxes_from(word, first); bits == 0;)
		bits = ~marks_of(survey, own, ++word, mark);
	return (FcBoxRun){first, word * FC_WORD_BOXES + __builtin_ctzll(bits)};
}

/* ---- Forwards: whole and doubtful boxes ---- */

void
fc_survey_begin(FcSurvey *survey)
{
	survey->stacks.count = survey->words.count = survey->balls.count = 0;
	FC_RESERVE(survey->space.work, &survey->stacks, 1);
	survey->stacks.items[survey->stacks.count++] = (FcStack){0, 0, 0};
}

/* In stack 0, "whole" says only that the bottom corner of the box to the right is reached. */
void
fc_survey_enter(FcSurvey *survey, int32_t first, int32_t end, bool from_start)
{
	int32_t first_box = first / survey->size;
	int32_t first_corner = (first + survey->size - 1) / survey->size;
	int32_t end_box = (end + survey->size - 1) / survey->size;

	for (int32_t word = first_box / FC_WORD_BOXES; word * FC_WORD_BOXES < end_box; word++)
	{
		while (survey->words.count <= word)
		{
			FC_RESERVE(survey->space.work, &survey->words, 1);
			survey->words.items[survey->words.count++] = (FcBoxWord){{0}};
		}

		uint64_t *marks = survey->words.items[word].marks;

		marks[FC_DOUBTFUL] |= boxes_from(word, first_box) & ~boxes_from(word, end_box);
		if (from_start)
			marks[FC_WHOLE] |= boxes_from(word, first_corner) & ~boxes_from(word, end_box);
	}
	survey->stacks.items[0].end_word = survey->words.count;
}

/*
 * Adds the next stack, and returns whether it has a whole box.
 *
 * Two points of a box's balls are as far apart as the centres, give or take both radii. Each of
 * those three is off by less than the error. A fourth error and the share of eps in the margin
 * cover the rounding of the sums and of their squares.
 */
static bool
add_stack(FcSurvey *survey, double margin)
{
	const FcFreeSpace *space = &survey->space;
	int32_t dimensions = space->rows->dimensions;
	int32_t number = survey->stacks.count;
	int32_t boxes = (survey->end_row - survey->first_row + survey->size - 1) / survey->size;
	FcStack left = survey->stacks.items[number - 1];
	FcStack stack = {left.first_word, left.first_word, survey->words.count - left.first_word};
	uint64_t corner_below = 0, open_below = 0, any_whole = 0;
	double ball[FC_MAX_DIMENSIONS + 1];
	int32_t word = left.first_word;

	find_ball(space->work, space->columns, fc_survey_column(survey, number - 1),
			  fc_survey_column(survey, number), ball, 1);
	for (; (word < left.end_word || open_below != 0) && word * FC_WORD_BOXES < boxes; word++)
	{
		uint64_t beside = marks_of(survey, left, word, FC_WHOLE);
		uint64_t entered = beside | marks_of(survey, left, word, FC_DOUBTFUL) | open_below;
		uint64_t raised = number > 1 ? beside : 0;
		uint64_t in_region = ~boxes_from(word, boxes);
		FcBoxKinds kinds = {0, 0};

		if (entered != 0)
			kinds = fc_kernel(space->work)
						->sort_boxes(ball, balls_of_word(survey, word),
									 space->eps - margin - ball[dimensions],
									 space->eps + margin + ball[dimensions], dimensions);

		uint64_t free = kinds.free & in_region;
		uint64_t whole = spread_up(beside | raised << 1 | corner_below, free);
		uint64_t open = spread_up(entered, kinds.open & in_region);

		FC_RESERVE(space->work, &survey->words, 1);
		survey->words.items[survey->words.count++] = (FcBoxWord){{free, whole, open & ~whole, 0}};
		corner_below = (whole | raised) >> TOP_BOX;
		open_below = open >> TOP_BOX;
		any_whole |= whole;
		if (open != 0)
			stack.end_word = word + 1;
		else if (stack.first_word == word)
			stack.first_word = stack.end_word = word + 1;
		fc_work_spend(space->work, (int64_t) FC_WORD_BOXES * dimensions);
	}
	space->work->counters.cells += (uint64_t) (word - left.first_word) * FC_STRIP_CELLS;
	FC_RESERVE(space->work, &survey->stacks, 1);
	survey->stacks.items[survey->stacks.count++] = stack;
	return any_whole != 0;
}

FcSurveyed
fc_survey_ahead(FcSurvey *survey, bool looks_ahead)
{
	const FcFreeSpace *space = &survey->space;
	double margin = 4 * fc_estimate_error(space->columns, space->rows) + space->eps * 0x1p-48;
	int32_t room = LEAST_ROOM + (survey->end_column - survey->first_column) / COLUMNS_PER_WORD;
	FcSurveyed surveyed = {0, false};

	while (fc_survey_column(survey, survey->stacks.count - 1) < survey->end_column &&
		   survey->words.count < room && !surveyed.is_closed)
	{
		if (add_stack(survey, margin))
			surveyed.whole++;
		else if (!looks_ahead || surveyed.whole == 0)
			break;

		FcStack last = survey->stacks.items[survey->stacks.count - 1];

		surveyed.is_closed = last.first_word == last.end_word;
	}
	return surveyed;
}

/* ---- Backwards: wanted boxes ---- */

int32_t
fc_survey_want(FcSurvey *survey, int32_t stack, int32_t row)
{
	int32_t lowest = (row - survey->first_row) / survey->size;

	for (int32_t number = stack; number > 0; number--)
	{
		FcStack own = survey->stacks.items[number];
		uint64_t above = 0, any_wanted = 0;

		for (int32_t word = own.end_word - 1; word >= own.first_word; word--)
		{
			uint64_t *marks = survey->words.items[own.offset + word].marks;
			uint64_t beside = number == stack ? boxes_from(word, lowest)
											  : marks_of(survey, survey->stacks.items[number + 1],
														 word, FC_WANTED);

			marks[FC_WANTED] = spread_down(beside | above << TOP_BOX, marks[FC_DOUBTFUL]);
			above = marks[FC_WANTED] & 1;
			any_wanted |= marks[FC_WANTED];
			fc_work_spend(survey->space.work, FC_STRIP_CELLS);
		}
		if (any_wanted == 0)
			return number;
	}
	return 0;
}
