/* Cuts a path into spans, and finds the cheapest cells through each by dynamic programming. */
#include "core/walk/guide.h"

#include <math.h>

#include "core/kernel/estimate.h"

/* A span takes a bit for each cell of its rectangle, which holds two lines of 2,000 vertices. */
#define MOST_CELLS (1 << 22)

/* How many cells all spans together may fill, which keeps the time linear. */
#define LEAST_BUDGET (8 * (int64_t) MOST_CELLS)
#define BUDGET_PER_VERTEX 64

/*
 * Advice has no leash that is more than so many times the path's longest in the span. So where the
 * lines agree, only a narrow band of cells is filled.
 */
#define LEEWAY 2

/* The columns from one vertex to another. */
typedef struct Span
{
	int32_t from;
	int32_t to;
} Span;

static inline double
leash(const FcCurve *vertices, int32_t vertex, const FcCurve *edges, int32_t edge)
{
	return sqrt(fc_estimate_squared_edge_distance(
		fc_curve_edge(edges, edge), fc_curve_vertex(vertices, vertex), edges->dimensions));
}

/* ---- Spans ---- */

FcGuide
fc_guide_begin(const FcFreeSpace *space, int32_t *rows)
{
	return (FcGuide){space, rows, 0,
					 LEAST_BUDGET + (int64_t) BUDGET_PER_VERTEX * space->rows->count};
}

static int64_t
cells_of(const FcGuide *guide, Span span)
{
	return (int64_t) (span.to - span.from) * (guide->rows[span.to] - guide->rows[span.from] + 1);
}

/* Whether a span may begin or end on the line of a vertex: see fc_guide_next. */
static bool
is_joint(const FcGuide *guide, int32_t vertex)
{
	fc_work_spend(guide->space->work, 1);
	return vertex == 0 || vertex == guide->space->columns->edge_count ||
		   guide->rows[vertex + 1] > guide->rows[vertex];
}

/*
 * The longest span that fits, which may be empty. Each begins half way through the one before, so
 * what was held by that one's end is free in this one.
 */
static Span
next_span(FcGuide *guide)
{
	int32_t end = guide->space->columns->edge_count;

	while (!is_joint(guide, guide->column))
		guide->column++;

	Span span = {guide->column, guide->column};
	int32_t to = span.from + 1;

	for (; to <= end && cells_of(guide, (Span){span.from, to}) <= MOST_CELLS; to++)
		if (is_joint(guide, to))
			span.to = to;
	guide->column = span.to == end ? end : (span.from + to + 1) / 2;
	return span;
}

/* On the sides by which the path enters the span's columns, and rises in them. */
static double
longest_leash_in(const FcGuide *guide, Span span)
{
	const FcFreeSpace *space = guide->space;
	double longest = 0;

	for (int32_t column = span.from; column < span.to; column++)
		for (int32_t row = guide->rows[column]; row <= guide->rows[column + 1]; row++)
		{
			longest = fmax(longest, row == guide->rows[column]
										? leash(space->columns, column, space->rows, row)
										: leash(space->rows, row, space->columns, column));
			fc_work_spend(space->work, 8 * (int64_t) space->rows->dimensions);
		}
	return longest;
}

/* ---- The cheapest cells ---- */

/* The least sums of leashes that lead to the cells of a span. Rows count from its lowest. */
typedef struct Table
{
	const FcFreeSpace *space;
	double limit;   /* a side with a longer leash is blocked */
	int64_t filled; /* cells so far */
	int32_t first_row;
	int32_t height;
	double *sums; /* in the last column, for the rows from low to high; all others are blocked */
	int32_t low;
	int32_t high;
	uint8_t *rises; /* a bit for each cell, column after column: its best way in is from below */
} Table;

static inline double
sum_across(const Table *table, double sum, const FcCurve *vertices, int32_t vertex,
		   const FcCurve *edges, int32_t edge)
{
	double length = sum < INFINITY ? leash(vertices, vertex, edges, edge) : INFINITY;

	return length <= table->limit ? sum + length : INFINITY;
}

/* Takes the sums on to a column, whose bits begin at the given one. */
static void
fill_column(Table *table, int32_t column, int64_t first_bit)
{
	const FcCurve *columns = table->space->columns;
	const FcCurve *rows = table->space->rows;
	int32_t last_high = table->high;
	double below = INFINITY;

	for (int32_t i = table->low; i < table->height && (i <= last_high || below < INFINITY); i++)
	{
		int32_t row = table->first_row + i;
		double from_below = sum_across(table, below, rows, row, columns, column);
		double from_left = sum_across(table, i <= last_high ? table->sums[i] : INFINITY, columns,
									  column, rows, row);

		table->rises[(first_bit + i) / 8] |= (from_below < from_left) << (first_bit + i) % 8;
		table->sums[i] = below = FC_MIN(from_below, from_left);
		if (below < INFINITY)
			table->high = i;
		else if (i == table->low)
			table->low++;
		table->filled++;
		fc_work_spend(table->space->work, 16 * (int64_t) rows->dimensions);
	}
}

/*
 * Returns whether the advice differs from the path. The limit allows for rounding, so the path's
 * own cells have a finite sum, and the way back from the last cell leads to the first.
 */
static bool
advise(FcGuide *guide, Span span)
{
	const FcFreeSpace *space = guide->space;
	FcMark mark = fc_work_mark(space->work);
	size_t bytes = (size_t) cells_of(guide, span) / 8 + 1;
	Table table = {.space = space,
				   .limit = fmin(LEEWAY * longest_leash_in(guide, span),
								 space->eps + 2 * fc_estimate_error(space->columns, space->rows)),
				   .first_row = guide->rows[span.from],
				   .height = guide->rows[span.to] - guide->rows[span.from] + 1,
				   .rises = memset(FC_NEW(space->work, uint8_t, bytes), 0, bytes)};
	bool differs = false;

	table.sums = FC_NEW(space->work, double, table.height);
	table.sums[0] = 0;
	for (int32_t column = span.from; column < span.to; column++)
		fill_column(&table, column, (int64_t) (column - span.from) * table.height);
	for (int32_t column = span.to - 1, i = table.height - 1; column > span.from; column--)
	{
		int64_t first_bit = (int64_t) (column - span.from) * table.height;

		while (table.rises[(first_bit + i) / 8] >> (first_bit + i) % 8 & 1)
			i--;
		differs |= guide->rows[column] != table.first_row + i;
		guide->rows[column] = table.first_row + i;
	}
	guide->cells_left -= table.filled;
	fc_work_release(space->work, mark);
	return differs;
}

bool
fc_guide_next(FcGuide *guide, int32_t *from, int32_t *to)
{
	while (guide->column < guide->space->columns->edge_count && guide->cells_left > 0)
	{
		Span span = next_span(guide);

		*from = span.from;
		*to = span.to;
		if (span.to - span.from > 1 && advise(guide, span))
			return true;
	}
	return false;
}
