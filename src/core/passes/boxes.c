/* Measures the balls, and spreads the marks through a stack by arithmetic on its words. */
#include "core/passes/boxes.h"

#include "core/kernel/estimate.h"

#define ALL_BOXES UINT64_MAX
#define TOP_BOX (FC_WORD_BOXES - 1)

/* A survey may keep so many words, and one more for so many of its columns. */
#define LEAST_ROOM 1024
#define COLUMNS_PER_WORD 4

/* The balls of so many edges take about as long as a cell. */
#define EDGES_PER_CELL 8

/* The balls of the columns are measured for so many stacks at once. */
#define STACKS_AT_ONCE 8

/* A vector that lies across two of these is slower to load. */
#define CACHE_LINE 64

/* ---- Balls ---- */

/* Writes the balls of at most a word of boxes, for the edges from first to before end. */
static void
find_balls(const FcSurvey *survey, const FcCurve *curve, int32_t first, int32_t end, int32_t size,
		   double *balls)
{
	FcWork *work = survey->space.work;

	fc_kernel(work)->measure_balls(curve, first, end, size, balls);
	fc_work_spend(work, (int64_t) (end - first) * curve->dimensions);
	work->counters.cells += (uint64_t) (end - first) / EDGES_PER_CELL;
}

/* Measures the balls of the rows of the next word. Those beyond the last row mean nothing. */
static void
add_balls(FcSurvey *survey)
{
	FcWork *work = survey->space.work;
	size_t bytes = sizeof(double) * FC_WORD_BOXES * (size_t) (survey->space.rows->dimensions + 1);
	int32_t first = survey->words_measured * FC_WORD_BOXES;

	if (survey->words_measured == survey->balls.count)
	{
		char *memory = fc_work_allocate(work, bytes + CACHE_LINE);

		memory += -(uintptr_t) memory % CACHE_LINE;
		FC_RESERVE(work, &survey->balls, 1);
		survey->balls.items[survey->balls.count++] = memset(memory, 0, bytes);
	}
	find_balls(survey, survey->space.rows, fc_survey_row(survey, first),
			   fc_survey_row(survey, first + FC_WORD_BOXES), survey->height,
			   survey->balls.items[survey->words_measured++]);
}

static inline const double *
balls_of_word(FcSurvey *survey, int32_t word)
{
	while (FC_UNLIKELY(survey->words_measured <= word))
		add_balls(survey);
	return survey->balls.items[word];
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
	int32_t doubles = (survey->space.rows->dimensions + 1) * FC_WORD_BOXES;

	survey->boxes = (survey->end_row - survey->first_row + survey->height - 1) / survey->height;
	survey->stacks.count = survey->words.count = survey->words_measured = 0;
	if (survey->column_balls == NULL)
		survey->column_balls = FC_NEW(survey->space.work, double, doubles);
	FC_RESERVE(survey->space.work, &survey->stacks, 1);
	survey->stacks.items[survey->stacks.count++] = (FcStack){0, 0, 0};
}

/* In stack 0, "whole" says only that the bottom corner of the box to the right is reached. */
void
fc_survey_enter(FcSurvey *survey, int32_t first, int32_t end, bool from_start)
{
	int32_t first_box = first / survey->height;
	int32_t first_corner = (first + survey->height - 1) / survey->height;
	int32_t end_box = (end + survey->height - 1) / survey->height;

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
add_stack(FcSurvey *survey, const double *ball, double margin)
{
	const FcFreeSpace *space = &survey->space;
	int32_t dimensions = space->rows->dimensions;
	int32_t number = survey->stacks.count;
	int32_t boxes = survey->boxes;
	FcStack left = survey->stacks.items[number - 1];
	FcStack stack = {left.first_word, left.first_word, survey->words.count - left.first_word};
	uint64_t corner_below = 0, open_below = 0, any_whole = 0;
	double radius = ball[(size_t) dimensions * FC_WORD_BOXES];
	int32_t word = left.first_word;

	for (; (word < left.end_word || open_below != 0) && word * FC_WORD_BOXES < boxes; word++)
	{
		uint64_t beside = marks_of(survey, left, word, FC_WHOLE);
		uint64_t entered = beside | marks_of(survey, left, word, FC_DOUBTFUL) | open_below;
		uint64_t raised = number > 1 ? beside : 0;
		uint64_t in_region = ~boxes_from(word, boxes);
		FcBoxKinds kinds = {0, ALL_BOXES};

		if (entered != 0)
			kinds =
				fc_kernel(space->work)
					->sort_boxes(ball, balls_of_word(survey, word), space->eps - margin - radius,
								 space->eps + margin + radius, dimensions);

		uint64_t free = kinds.free & in_region;
		uint64_t whole = spread_up(beside | raised << 1 | corner_below, free);
		uint64_t open = spread_up(entered, ~kinds.blocked & in_region);

		FC_RESERVE(space->work, &survey->words, 1);
		survey->words.items[survey->words.count++] = (FcBoxWord){{free, whole, open & ~whole}};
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

int32_t
fc_survey_ahead(FcSurvey *survey, bool looks_ahead)
{
	const FcFreeSpace *space = &survey->space;
	double margin = 4 * fc_estimate_error(space->columns, space->rows) + space->eps * 0x1p-48;
	int32_t room = LEAST_ROOM + (survey->end_column - survey->first_column) / COLUMNS_PER_WORD;
	int32_t last = 0;

	while (fc_survey_column(survey, last) < survey->end_column &&
		   (last == 0 || survey->words.count < room))
	{
		if (last % STACKS_AT_ONCE == 0)
			find_balls(survey, space->columns, fc_survey_column(survey, last),
					   fc_survey_column(survey, last + STACKS_AT_ONCE), survey->width,
					   survey->column_balls);
		if (!add_stack(survey, survey->column_balls + last % STACKS_AT_ONCE, margin) &&
			(!looks_ahead || last == 0))
		{
			survey->stacks.count--;
			break;
		}
		last++;
		if (survey->stacks.items[last].first_word == survey->stacks.items[last].end_word)
			break;
	}
	return last;
}

/* ---- Backwards: wanted and near boxes ---- */

static inline uint64_t *
marks_at(FcSurvey *survey, FcStack stack, int32_t word)
{
	return survey->words.items[stack.offset + word].marks;
}

/* The boxes of a word that a path may come into from a whole one, or from the front. */
static inline uint64_t
boxes_fed(const FcSurvey *survey, int32_t number, int32_t word)
{
	FcStack own = survey->stacks.items[number];

	return marks_of(survey, survey->stacks.items[number - 1], word,
					number > 1 ? FC_WHOLE : FC_DOUBTFUL) |
		   marks_of(survey, own, word, FC_WHOLE) << 1 |
		   marks_of(survey, own, word - 1, FC_WHOLE) >> TOP_BOX;
}

FcStackRange
fc_survey_want(FcSurvey *survey, int32_t row)
{
	int32_t lowest = (row - survey->first_row) / survey->height;
	int32_t last = survey->stacks.count - 1;
	FcStackRange range = {last + 1, 0, 0};

	if (fc_survey_run(survey, last, FC_WHOLE, FC_MAX(lowest, 0)).first < INT32_MAX)
		range.last = last;
	for (int32_t number = last; number > 0 && range.first == number + 1; number--)
	{
		FcStack own = survey->stacks.items[number];
		uint64_t above = 0;

		for (int32_t word = own.end_word - 1; word >= own.first_word; word--)
		{
			uint64_t *marks = marks_at(survey, own, word);
			uint64_t beside = number == last ? boxes_from(word, lowest)
											 : marks_of(survey, survey->stacks.items[number + 1],
														word, FC_WANTED);

			marks[FC_WANTED] = spread_down(beside | above << TOP_BOX, marks[FC_DOUBTFUL]);
			above = marks[FC_WANTED] & 1;
			fc_work_spend(survey->space.work, FC_STRIP_CELLS);
			if (marks[FC_WANTED] == 0)
				continue;
			range.first = number;
			if (range.last == 0 && (marks[FC_WANTED] & boxes_fed(survey, number, word)) != 0)
				range.last = number;
			if (range.last > 0)
				range.cost += __builtin_popcountll(marks[FC_WANTED] & ~marks[FC_FREE]);
		}
	}
	return range;
}

/*
 * Marks the near boxes of a stack, and returns how many are not free, or -1 if there are none. The
 * depths hold the steps that each near box of the stack after it takes, and then those of its own.
 */
static int32_t
mark_near(FcSurvey *survey, int32_t number, bool is_last, int32_t steps)
{
	FcStack own = survey->stacks.items[number];
	int32_t *depths = survey->depths.items;
	int32_t cost = 0, above = -1;

	for (int32_t word = own.end_word - 1; word >= own.first_word; word--)
	{
		uint64_t *marks = marks_at(survey, own, word);
		uint64_t beside =
			is_last ? ALL_BOXES : marks_of(survey, survey->stacks.items[number + 1], word, FC_NEAR);

		marks[FC_NEAR] = 0;
		for (uint64_t rest = marks[FC_WANTED]; rest != 0;)
		{
			int32_t place = TOP_BOX - __builtin_clzll(rest);
			int32_t box = word * FC_WORD_BOXES + place;
			uint64_t bit = UINT64_C(1) << place;
			int32_t step = (marks[FC_FREE] & bit) == 0;
			int32_t depth = above == box + 1 ? depths[above] : INT32_MAX;

			rest ^= bit;
			if ((beside & bit) != 0)
				depth = is_last ? 0 : FC_MIN(depth, depths[box] + step);
			if (depth > steps)
				continue;
			depths[above = box] = depth;
			marks[FC_NEAR] |= bit;
			cost += step;
		}
		marks[FC_GRANTED] = marks[FC_WHOLE] | (marks[FC_WANTED] & ~marks[FC_NEAR]);
		fc_work_spend(survey->space.work, FC_WORD_BOXES);
	}
	return above < 0 ? -1 : cost;
}

FcStackRange
fc_survey_near(FcSurvey *survey, FcStackRange wanted, int32_t steps)
{
	FcStackRange near = {wanted.last + 1, wanted.last, 0};

	FC_RESERVE(survey->space.work, &survey->depths, survey->words_measured * FC_WORD_BOXES);
	for (; near.first > 1; near.first--)
	{
		int32_t cost = mark_near(survey, near.first - 1, near.first > near.last, steps);

		if (cost < 0)
			break;
		near.cost += cost;
	}
	return near;
}
