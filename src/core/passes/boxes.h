/*
 * A survey of the diagram by boxes, which tells a sweep the few cells that it must look at.
 *
 * WORDS
 *
 *     box       A rectangle of cells: some consecutive edges of each curve.
 *     stack     The boxes of the same columns, one above another. Each has a bit in a word.
 *     ball      A centre and a radius that hold the edges of one curve in a box. The two balls of a
 *               box may show that it is free all over, or else that it is blocked all over.
 *     whole     A free box whose bottom left corner is reached, and so all of it. Then so are the
 *               free boxes above it and to its right.
 *     doubtful  Any other box that is not blocked, and has a whole or doubtful one below it or to
 *               its left. No path gets to a box that is neither whole nor doubtful.
 *     wanted    A doubtful box from which doubtful boxes lead up and right to the sides that the
 *               sweep is asked for.
 *
 *                  . . . . d d . . W W        # whole
 *                  . . d d # d d W # #        d doubtful
 *                  . d # # # # # # # #        W wanted
 *           front  d # # # # # # # # W  goal
 *                  # # d d # d W W W W
 *                  d d . . d . . . . .
 *
 * A path to the goal may as well begin in the last whole box that it is in, and from there it keeps
 * to wanted ones. So the rest of the band, with nearly all of its rim, needs no look inside.
 */
#ifndef FC_PASSES_BOXES_H
#define FC_PASSES_BOXES_H

#include "core/passes/free_space.h"

typedef enum FcBoxMark
{
	FC_FREE,
	FC_WHOLE,
	FC_DOUBTFUL,
	FC_WANTED,
	FC_NEAR,    /* wanted, and near to where the sweep lands: see fc_survey_near */
	FC_GRANTED, /* whole, or wanted and not near */
	FC_BOX_MARKS
} FcBoxMark;

typedef struct FcBoxWord
{
	uint64_t marks[FC_BOX_MARKS];
} FcBoxWord;

/* The words of a stack that have a whole or doubtful box, and any between those. */
typedef struct FcStack
{
	int32_t first_word;
	int32_t end_word;
	int32_t offset; /* from the number of a word to its place in the survey's list */
} FcStack;

/* Stack 0 stands for the front, and stack s for the columns before fc_survey_column(s). */
typedef struct FcSurvey
{
	FcFreeSpace space;
	int32_t first_column;
	int32_t end_column;
	int32_t first_row;
	int32_t end_row;
	int32_t width;  /* of a box, in columns; the last may be narrower */
	int32_t height; /* likewise in rows: whole strips */
	int32_t boxes;  /* from the first row to the end */
	FC_LIST_OF(FcStack) stacks;
	FC_LIST_OF(FcBoxWord) words;
	FC_LIST_OF(double *) balls; /* of the rows of each word, */
	int32_t words_measured;     /* as far up as the survey has come */
	double *column_balls;       /* room for those of a few stacks */
	FC_LIST_OF(int32_t) depths; /* room for fc_survey_near */
} FcSurvey;

/* Boxes of one stack, from first to before end. */
typedef struct FcBoxRun
{
	int32_t first;
	int32_t end;
} FcBoxRun;

/* Some stacks, from first to last, and how many of their boxes with some mark are not free. */
typedef struct FcStackRange
{
	int32_t first;
	int32_t last;
	int64_t cost;
} FcStackRange;

/* Begins a survey of the region that is set in it, in the memory of the one before. */
extern void fc_survey_begin(FcSurvey *survey);

/*
 * Tells a stack that its boxes are entered from the left in those rows, which count from the
 * survey's first, and whether in all of them from the start. Stack 0 takes them bottom up.
 */
extern void fc_survey_enter(FcSurvey *survey, int32_t first, int32_t end, bool from_start);

/*
 * Adds stacks up to the last column, for as long as they have whole boxes, or else doubtful ones if
 * it is to look ahead. It stops early to keep its memory linear. Returns the number of the last,
 * which is 0 if not even the first has a whole box.
 */
extern int32_t fc_survey_ahead(FcSurvey *survey, bool looks_ahead);

/*
 * Marks the boxes that are wanted for the right sides of the last stack from a row up. Returns the
 * stacks in which paths may come into those: the last is the last in which they come from a whole
 * box or the front, or the last of all if that has whole boxes from the row up. It is 0 for none.
 */
extern FcStackRange fc_survey_want(FcSurvey *survey, int32_t row);

/*
 * Marks as near the wanted boxes from which others lead to the end of a range, with no more than
 * so many steps to the right out of a box that is not free. Returns the stacks that have any.
 */
extern FcStackRange fc_survey_near(FcSurvey *survey, FcStackRange wanted, int32_t steps);

/* The first run of boxes with a mark, from a box on. If there is none it is empty, at INT32_MAX. */
extern FcBoxRun fc_survey_run(const FcSurvey *survey, int32_t stack, FcBoxMark mark, int32_t box);

/* The column after a stack. */
static inline int32_t
fc_survey_column(const FcSurvey *survey, int32_t stack)
{
	return FC_MIN(survey->first_column + stack * survey->width, survey->end_column);
}

/* The first row of a box. */
static inline int32_t
fc_survey_row(const FcSurvey *survey, int32_t box)
{
	return FC_MIN(survey->first_row + box * survey->height, survey->end_row);
}

#endif
