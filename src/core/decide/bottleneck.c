/*
 * Weighs the sides in floats, and finds the bottleneck by dynamic programming, lap after lap.
 *
 * If no weight is off by more than some error, then neither is the bottleneck's. So the true
 * bottleneck is among the sides whose float weight is within twice that error of the one found, and
 * the least of their exact weights is a lower bound of the distance.
 */
#include "core/decide/bottleneck.h"

#include "core/exact/exact.h"
#include "core/kernel/estimate.h"

/* Two laps nearly always settle it, and the bound holds after any number. */
#define MOST_LAPS 4

static float *
filled(FcWork *work, int32_t count, float value)
{
	float *floats = FC_NEW(work, float, count);

	for (int32_t i = 0; i < count; i++)
		floats[i] = value;
	return floats;
}

/*
 * The table that the kernel takes for a curve's edges, in order or backwards, repeated to the given
 * length. It is moved and scaled so that floats can hold it.
 */
static const float *
table_of_edges(FcWork *work, const FcCurve *curve, bool backwards, size_t length,
			   const double *centre, double scale)
{
	size_t axes = (size_t) curve->dimensions;
	int32_t edges = curve->edge_count;
	float *table = FC_NEW(work, float, (2 * axes + 1) * length);

	for (int32_t k = 0, done = 0; k < (int32_t) length;
		 k++, done = done + 1 == edges ? 0 : done + 1)
	{
		int32_t edge = backwards ? edges - 1 - done : done;
		float squared_length = 0x1p-60F;

		for (size_t axis = 0; axis < axes; axis++)
		{
			const double *ends = fc_curve_axis(curve, (int32_t) axis) + edge;
			float back = (float) ((ends[0] - ends[1]) * scale);

			table[axis * length + k] = (float) ((ends[1] - centre[axis]) * scale);
			table[(axes + axis) * length + k] = back;
			squared_length += back * back;
		}
		table[2 * axes * length + k] = 1 / squared_length;
	}
	return table;
}

/* The columns that only fill the last vector hand on what enters them from the left, unchanged. */
static FcWeights
weigh(FcWork *work, const FcCurve *a, const FcCurve *b, const double *centre, double scale)
{
	int32_t m = a->edge_count;
	int32_t n = b->edge_count;
	int32_t width = (m + FC_MOST_FLOATS - 1) / FC_MOST_FLOATS * FC_MOST_FLOATS;
	FcWeights weights = {m, width, n, FC_NEW(work, float, width *n), FC_NEW(work, float, width *n)};

	fc_kernel(work)->weigh_sides(&weights, table_of_edges(work, a, false, width, centre, scale),
								 table_of_edges(work, b, true, width + n, centre, scale),
								 a->dimensions);
	fc_work_spend(work, (int64_t) m * n * a->dimensions / 4);
	for (int32_t first = 0; first < width * n; first += width)
		for (int32_t i = first + m; i < first + width; i++)
		{
			weights.right[i] = 0;
			weights.top[i] = INFINITY;
		}
	return weights;
}

/*
 * From the weight of the best path to each of so many rows on the left, that to each on the right.
 */
static const float *
cross_diagram(FcWork *work, const FcWeights *weights, const float *starts, int32_t count,
			  int32_t height)
{
	float *heaviest =
		filled(work, height + 2 * weights->width + 1, INFINITY) + height + weights->width;

	for (int32_t row = 0; row < count; row++)
		heaviest[-row] = starts[row];
	fc_kernel(work)->relax_sides(weights, height, heaviest, filled(work, weights->width, INFINITY));
	fc_work_spend(work, (int64_t) height * weights->columns / 8);
	return heaviest;
}

/*
 * A closed path ends n rows above its start. So each row's end is its next start, until the rows
 * with the lightest paths are the same twice running: then a path leads on from those for ever.
 */
static float
bottleneck_of_rings(FcWork *work, const FcWeights *weights)
{
	int32_t n = weights->rows;
	float *starts = filled(work, n, 0);
	float lightest = 0;
	bool settled = false;

	for (int lap = 0; lap < MOST_LAPS && !settled; lap++)
	{
		const float *ends = cross_diagram(work, weights, starts, n, 2 * n) - n;
		float before = lightest;

		settled = true;
		lightest = INFINITY;
		for (int32_t row = 0; row < n; row++)
		{
			settled &= starts[row] > before || ends[-row] <= before;
			starts[row] = FC_MAX(starts[row], ends[-row]);
			lightest = FC_MIN(lightest, starts[row]);
		}
	}
	return lightest;
}

static float
bottleneck_of_lines(FcWork *work, const FcWeights *weights)
{
	const float start = 0;

	return cross_diagram(work, weights, &start, 1, weights->rows)[1 - weights->rows];
}

/*
 * Whether any of a vector's worth of weights is between two bounds. The compiler can vectorise it.
 */
static inline bool
any_between(const float *weights, float low, float high)
{
	int any = 0;

	for (int i = 0; i < FC_MOST_FLOATS; i++)
		any |= (weights[i] >= low) & (weights[i] <= high);
	return any;
}

/* Lowers least to the exact weight of a side, if that is less. */
static void
consider_side(FcWork *work, const FcCurve *edges, int32_t edge, const FcCurve *vertices,
			  int32_t vertex, double *least)
{
	FcEdge segment = fc_curve_edge(edges, edge);
	FcVertex point = fc_curve_vertex(vertices, vertex);
	double estimate = sqrt(fc_estimate_squared_edge_distance(segment, point, edges->dimensions));

	if (*least == 0 || estimate > *least + 2 * fc_estimate_error(edges, vertices))
		return;
	if (isinf(*least) ||
		fc_exact_interval(work, segment, point, edges->dimensions, nextafter(*least, 0)).is_free)
		*least = fc_exact_edge_distance(work, segment, point, edges->dimensions);
}

/*
 * Lowers least to the exact weight of the lightest side whose float weight is between two bounds.
 */
static double
lightest_between(FcWork *work, const FcWeights *weights, const FcCurve *a, const FcCurve *b,
				 float low, float high, double least)
{
	for (int32_t first = 0; first < weights->rows * weights->width; first += FC_MOST_FLOATS)
	{
		if (!any_between(weights->right + first, low, high) &&
			!any_between(weights->top + first, low, high))
			continue;
		fc_work_spend(work, (int64_t) FC_MOST_FLOATS * a->dimensions);
		for (int32_t cell = first;
			 cell < first + FC_MOST_FLOATS && cell % weights->width < weights->columns; cell++)
		{
			int32_t column = cell % weights->width;
			int32_t row = (cell / weights->width + (weights->rows - 1) * column) % weights->rows;

			if (weights->right[cell] >= low && weights->right[cell] <= high)
				consider_side(work, b, row, a, column + 1, &least);
			if (weights->top[cell] >= low && weights->top[cell] <= high)
				consider_side(work, a, column, b, row + 1, &least);
		}
	}
	return least;
}

/* Writes the centre of the box round both curves, and returns a little more than its diagonal. */
static double
measure_box(const FcCurve *a, const FcCurve *b, double *centre)
{
	double span = fc_extents_span(a, b) + 0x1p-1000;
	double squared = 0x1p-20;

	for (int32_t axis = 0; axis < a->dimensions; axis++)
	{
		double low = FC_MIN(a->low[axis], b->low[axis]);
		double high = FC_MAX(a->high[axis], b->high[axis]);

		centre[axis] = low + (high - low) / 2;
		squared += ((high - low) / span) * ((high - low) / span);
	}
	return span * sqrt(squared);
}

/* The square of the bottleneck as floats give it. Writes the weights, and the length that is 1. */
static float
find_in_floats(FcWork *work, const FcCurve *a, const FcCurve *b, FcWeights *weights, double *unit)
{
	double centre[FC_MAX_DIMENSIONS] = {0};

	*unit = measure_box(a, b, centre);
	*weights = weigh(work, a, b, centre, 1 / *unit);
	return a->is_open ? bottleneck_of_lines(work, weights) : bottleneck_of_rings(work, weights);
}

/*
 * With the diagonal as the unit, u = 2^-24 and k axes, rounding to floats moves a point and an edge
 * by 3u in all, finding the foot by (2k + 3)u, and the gap and its square by (k/2 + 4)u. The centre
 * may be off by the spacing of the doubles there, which at worst doubles the first of those.
 */
static float
doubt_of(const FcCurve *a)
{
	return 2 * (float) (3 * a->dimensions + 10) * 0x1p-24F;
}

double
fc_bottleneck_bound(FcWork *work, const FcCurve *a, const FcCurve *b)
{
	FcMark mark = fc_work_mark(work);
	FcWeights weights;
	double unit;
	float found = find_in_floats(work, a, b, &weights, &unit);

	fc_work_release(work, mark);
	return FC_MAX(sqrtf(found) - doubt_of(a), 0) * unit;
}

FcBottleneck
fc_bottleneck_find(FcWork *work, const FcCurve *a, const FcCurve *b)
{
	FcMark mark = fc_work_mark(work);
	FcWeights weights;
	double unit;
	float found = find_in_floats(work, a, b, &weights, &unit);
	float doubt = doubt_of(a);
	float low = FC_MAX(sqrtf(found) - doubt, 0);
	float high = sqrtf(found) + doubt;
	FcBottleneck bottleneck;

	bottleneck.guess = lightest_between(work, &weights, a, b, found, found, INFINITY);
	bottleneck.bound =
		lightest_between(work, &weights, a, b, low * low, high * high, bottleneck.guess);
	fc_work_release(work, mark);
	return bottleneck;
}
