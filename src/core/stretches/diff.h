/*
 * The difference of two shapes: which stretches are the same, which have changed, and which only
 * one of them has. docs/diff.md has the rules that the rows keep.
 */
#ifndef FC_STRETCHES_DIFF_H
#define FC_STRETCHES_DIFF_H

#include "core/stretches/lines.h"

typedef enum FcStatus
{
	FC_SAME,
	FC_CHANGED,
	FC_ONLY_A,
	FC_ONLY_B
} FcStatus;

typedef struct FcDiffRow
{
	FcStatus status;
	FcStretch a; /* has no line for FC_ONLY_B, and so on */
	FcStretch b;
	bool reversed;
} FcDiffRow;

typedef FC_LIST_OF(FcDiffRow) FcDiffRows;

/* Both shapes get their lengths, and b its index, in the work where they are needed. */
typedef struct FcDiffQuestion
{
	FcLines *a;
	FcLines *b;
	FcLineOptions options;
	double eps;        /* not negative */
	double min_length; /* likewise */
} FcDiffQuestion;

/* The rows last as long as the memory of the work's host. No stretch of theirs is too long. */
extern FcDiffRows fc_diff(FcWork *work, const FcDiffQuestion *question);

/* The share of the length of a that those rows give as the same. */
extern double fc_overlap(FcWork *work, const FcDiffQuestion *question);

/* The open distance of a row's two stretches. For FC_SAME it is eps if rounding makes it more. */
extern double fc_diff_distance(FcWork *work, const FcDiffRow *row, double eps);

/* As SQL spells it. */
extern const char *fc_status_name(FcStatus status);

#endif
