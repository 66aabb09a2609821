/* Builds curves from vertices, checking their coordinates and finding their boxes on the way. */
#include "core/base/curve.h"

#define VERTICES_PER_CHUNK 1024

FC_INLINE double
read_unaligned(const char *vertex, int32_t axis)
{
	double value;

	memcpy(&value, vertex + (size_t) axis * sizeof(double), sizeof(double));
	return value;
}

/* Appends vertices to a curve that has one, and widens its box. False if a coordinate is NaN. */
FC_INLINE bool
append_vertices(FcCurve *curve, const char *vertex, int32_t count, size_t step, int32_t dimensions)
{
	double low[FC_MAX_DIMENSIONS];
	double high[FC_MAX_DIMENSIONS];
	double *out = curve->coordinates + curve->count;
	size_t pitch = curve->pitch;
	double checksum = 0;

	memcpy(low, curve->low, (size_t) dimensions * sizeof(double));
	memcpy(high, curve->high, (size_t) dimensions * sizeof(double));
	for (; count > 0; count--, vertex += step)
	{
		bool moved = false;
		double sum = 0;

#pragma GCC unroll 3
		for (int32_t axis = 0; axis < dimensions; axis++)
		{
			double value = read_unaligned(vertex, axis);

			moved |= islessgreater(value, read_unaligned(vertex - step, axis));
			out[(size_t) axis * pitch] = value;
			low[axis] = FC_MIN(low[axis], value);
			high[axis] = FC_MAX(high[axis], value);
			sum = axis == 0 ? value : sum + value;
		}
		checksum += sum;
		out += moved;
	}
	memcpy(curve->low, low, (size_t) dimensions * sizeof(double));
	memcpy(curve->high, high, (size_t) dimensions * sizeof(double));
	curve->count = (int32_t) (out - curve->coordinates);
	return !isnan(checksum);
}

FC_INLINE void
repeat_first_vertices(FcCurve *curve, int32_t dimensions)
{
	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		double *values = curve->coordinates + (size_t) axis * curve->pitch;

		if (curve->count >= FC_CURVE_OVERLAP)
			memcpy(values + curve->count, values, FC_CURVE_OVERLAP * sizeof(double));
		else
			for (int32_t i = 0; i < FC_CURVE_OVERLAP; i++)
				values[curve->count + i] = values[i];
	}
}

FC_INLINE bool
fill_curve(FcWork *work, FcCurve *curve, const char *vertices, int32_t count, size_t step,
		   int32_t dimensions)
{
	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		curve->low[axis] = curve->high[axis] = read_unaligned(vertices, axis);
		curve->coordinates[(size_t) axis * curve->pitch] = curve->low[axis];
		if (isnan(curve->low[axis]))
			return false;
	}
	for (int32_t done = 1; done < count; done += VERTICES_PER_CHUNK)
	{
		int32_t chunk = FC_MIN(count - done, VERTICES_PER_CHUNK);

		if (!append_vertices(curve, vertices + (size_t) done * step, chunk, step, dimensions))
			return false;
		fc_work_spend(work, (int64_t) chunk * dimensions);
	}
	for (int32_t axis = 0; axis < dimensions; axis++)
		if (curve->low[axis] < -FC_MAX_MAGNITUDE || curve->high[axis] > FC_MAX_MAGNITUDE)
			return false;
	if (!curve->is_open && curve->count > 1 &&
		fc_vertices_equal(fc_curve_vertex(curve, 0), fc_curve_vertex(curve, curve->count - 1),
						  dimensions))
		curve->count--;
	curve->edge_count = curve->count - (curve->is_open && curve->count > 1);
	repeat_first_vertices(curve, dimensions);
	return true;
}

bool
fc_curve_init(FcWork *work, FcCurve *curve, bool is_open, const void *vertices, int32_t count,
			  int32_t dimensions, int32_t stride)
{
	size_t step = (size_t) stride * sizeof(double);

	curve->count = 1;
	curve->is_open = is_open;
	curve->width = -1;
	curve->dimensions = dimensions;
	curve->pitch = (size_t) count + FC_CURVE_OVERLAP;
	curve->low = FC_NEW(work, double, (curve->pitch + 2) * (size_t) dimensions);
	curve->high = curve->low + dimensions;
	curve->coordinates = curve->high + dimensions;
	if (dimensions == 2)
		return fill_curve(work, curve, vertices, count, step, 2);
	if (dimensions == 3)
		return fill_curve(work, curve, vertices, count, step, 3);
	return fill_curve(work, curve, vertices, count, step, dimensions);
}

FcCurve
fc_curve_reversed(FcWork *work, const FcCurve *curve)
{
	FcCurve reversed = *curve;

	reversed.coordinates = FC_NEW(work, double, curve->pitch *(size_t) curve->dimensions);
	for (int32_t axis = 0; axis < curve->dimensions; axis++)
	{
		const double *from = fc_curve_axis(curve, axis) + curve->count - curve->is_open;
		double *to = reversed.coordinates + (size_t) axis * curve->pitch;

		for (int32_t done = 0; done < curve->count; done += VERTICES_PER_CHUNK)
		{
			int32_t end = FC_MIN(curve->count, done + VERTICES_PER_CHUNK);

			for (int32_t i = done; i < end; i++)
				to[i] = from[-i];
			fc_work_spend(work, end - done);
		}
	}
	repeat_first_vertices(&reversed, curve->dimensions);
	return reversed;
}

void
fc_curve_point(const FcCurve *curve, FcPlace place, double *point)
{
	for (int32_t axis = 0; axis < curve->dimensions; axis++)
	{
		double from = fc_curve_axis(curve, axis)[place.edge];
		double to = fc_curve_axis(curve, axis)[place.edge + 1];

		if (place.fraction <= 0.5)
			point[axis] = from + place.fraction * (to - from);
		else
			point[axis] = to - (1 - place.fraction) * (to - from);
	}
}
