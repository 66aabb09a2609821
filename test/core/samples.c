/* Makes random rings, and asks the core about them. */
#include "samples.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Curve
new_curve(Host *host, int count, int dimensions)
{
	return (Curve){count, dimensions, FC_NEW(&host->work, double, count *dimensions)};
}

Curve
restarted(Host *host, Curve curve, int first, bool reversed)
{
	Curve copy = new_curve(host, curve.count, curve.dimensions);

	for (int i = 0; i < curve.count; i++)
		memcpy(curve_vertex(copy, i), curve_vertex(curve, first + (reversed ? curve.count - i : i)),
			   sizeof(double) * (size_t) curve.dimensions);
	return copy;
}

Curve
grid_curve(Host *host, int count, int dimensions, int size)
{
	Curve curve = new_curve(host, count, dimensions);

	for (int i = 0; i < count * dimensions; i++)
		curve.values[i] = random_below(size);
	return curve;
}

static Curve
scribble(Host *host, int count, int dimensions)
{
	Curve curve = new_curve(host, count, dimensions);

	for (int i = 0; i < count * dimensions; i++)
		curve.values[i] = random_fraction();
	return curve;
}

Curve
loop_curve(Host *host, int count, int dimensions, double noise)
{
	Curve curve = new_curve(host, count, dimensions);
	double phase = random_fraction();

	for (int i = 0; i < count; i++)
		for (int axis = 0; axis < dimensions; axis++)
			curve_vertex(curve, i)[axis] =
				cos(2 * M_PI * (phase + (double) i / count) + 1.5 * axis) +
				noise * random_fraction();
	return curve;
}

/* Steps of at most one along each axis, as in an outline traced from pixels. */
static Curve
grid_walk(Host *host, int count, int dimensions)
{
	Curve curve = grid_curve(host, count, dimensions, 3);

	for (int i = dimensions; i < count * dimensions; i++)
		curve.values[i] += curve.values[i - dimensions] - 1;
	return curve;
}

/* A restarted copy in which a few coordinates have moved by the step, or by one double. */
static Curve
edited(Host *host, Curve curve, double step)
{
	Curve copy = restarted(host, curve, random_below(curve.count), random_below(4) == 0);

	for (int edits = random_below(4); edits > 0; edits--)
	{
		double *value = &copy.values[random_below(curve.count * curve.dimensions)];

		*value = random_below(4) == 0 ? nextafter(*value, 9) : *value + step;
	}
	return copy;
}

static int
random_dimensions(void)
{
	static const int choices[] = {1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 4, 7};

	return random_below(100) == 0 ? FC_MAX_DIMENSIONS : choices[random_below(COUNT_OF(choices))];
}

Pair
grid_pair(Host *host, int most_vertices)
{
	int dimensions = 1 + random_below(3);
	int size = 2 + random_below(5);
	Pair pair = {.any_direction = random_below(3) == 0};

	pair.a = grid_curve(host, 1 + random_below(most_vertices), dimensions, size);
	pair.b = grid_curve(host, 1 + random_below(most_vertices), dimensions, size);
	return pair;
}

static Curve
wandering(Host *host, Curve track, int count, double stray)
{
	Curve curve = new_curve(host, count, track.dimensions);
	double start = track.count * (1 + random_fraction());
	int lap = track.count * (random_below(4) == 0 ? 2 + random_below(2) : 1);

	for (int i = 0; i < count; i++)
	{
		double place = start + lap * (i + stray * (random_fraction() - 0.5)) / count;
		int edge = (int) floor(place) + 100 * track.count;
		const double *from = curve_vertex(track, edge);
		const double *to = curve_vertex(track, edge + 1);

		for (int axis = 0; axis < track.dimensions; axis++)
			curve_vertex(curve, i)[axis] =
				from[axis] + (place - floor(place)) * (to[axis] - from[axis]);
	}
	return curve;
}

Pair
wandering_pair(Host *host, int most_vertices)
{
	int corners = 2 + random_below(most_vertices / 3);
	Curve track = loop_curve(host, corners, 1 + (random_below(4) > 0), 1.0 / corners);
	Pair pair = {.a = track, .any_direction = random_below(8) == 0};

	pair.b = wandering(host, track, most_vertices - random_below(most_vertices / 2), 6);
	if (random_below(2))
		pair.a = wandering(host, track, 2 + random_below(most_vertices - 1), random_below(6));
	return pair;
}

Pair
ordinary_pair(Host *host, int most_vertices)
{
	int dimensions = random_dimensions();
	int counts[2];
	int kind = random_below(7);
	double noise = ldexp(1, -random_below(8));
	Curve curves[2];

	if (random_below(4) == 0)
		return wandering_pair(host, most_vertices);
	if (kind == 0)
		return grid_pair(host, most_vertices);
	for (int side = 0; side < 2; side++)
	{
		counts[side] = 1 + random_below(most_vertices);
		if (kind <= 2)
			curves[side] = scribble(host, counts[side], dimensions);
		else if (kind <= 4)
			curves[side] = loop_curve(host, counts[side], dimensions, noise);
		else
			curves[side] = grid_walk(host, counts[side], dimensions);
	}
	if (kind % 2 == 0)
		curves[1] = edited(host, curves[0], kind == 6 ? 1 : noise);
	return (Pair){curves[0], curves[1], random_below(3) == 0};
}

static void
transform(Curve curve, double scale, double offset, bool ragged)
{
	for (int i = 0; i < curve.count * curve.dimensions; i++)
	{
		curve.values[i] = curve.values[i] * scale + offset;
		if (ragged && random_below(4) == 0)
			curve.values[i] = ldexp(random_fraction() - 0.5, 332 - random_below(1400));
	}
}

Pair
any_pair(Host *host, int most_vertices)
{
	static const double scales[] = {1,      0.1,    0.1,    1e-9,   1e-120, 1e-150,
									1e-155, 1e-162, 1e-300, 1e-322, 1e40,   1e96};
	Pair pair = ordinary_pair(host, most_vertices);

	if (random_below(2) == 0)
		return pair;

	double scale = scales[random_below(COUNT_OF(scales))];
	double offset = random_below(3) == 0 ? fmin(scale * pow(10, random_below(16)), 1e99) : 0;
	bool ragged = random_below(12) == 0 && pair.a.dimensions < 4;

	transform(pair.a, scale, offset, ragged);
	transform(pair.b, scale, offset, ragged);
	return pair;
}

FcCurve
ring_of(Host *host, Curve curve)
{
	FcCurve ring;

	if (!fc_curve_init(&host->work, &ring, false, curve.values, curve.count, curve.dimensions,
					   curve.dimensions))
		abort();
	return ring;
}

FcShape
shape_of(Host *host, Curve curve)
{
	FcPart *part = FC_NEW(&host->work, FcPart, 1);

	*part = (FcPart){.curves = FC_NEW(&host->work, FcCurve, 1), .curve_count = 1};
	part->curves[0] = ring_of(host, curve);
	return (FcShape){part, 1};
}

double
pair_distance(Host *host, Pair pair)
{
	FcShape a = shape_of(host, pair.a);
	FcShape b = shape_of(host, pair.b);

	return fc_shapes_distance(&host->work, &a, &b,
							  (FcOptions){.any_direction = pair.any_direction, .holes = true});
}

bool
pair_within(Host *host, Pair pair, double eps)
{
	FcShape a = shape_of(host, pair.a);
	FcShape b = shape_of(host, pair.b);

	return fc_shapes_within(&host->work, &a, &b,
							(FcOptions){.any_direction = pair.any_direction, .holes = true}, eps);
}

static void
print_curve(Curve curve)
{
	printf("# '{");
	for (int i = 0; i < curve.count; i++)
		for (int axis = 0; axis < curve.dimensions; axis++)
			printf("%s%.17g%s", axis > 0 ? "," : (i > 0 ? ",{" : "{"), curve_vertex(curve, i)[axis],
				   axis + 1 == curve.dimensions ? "}" : "");
	printf("}'::float8[],\n");
}

bool
fail_on(Pair pair)
{
	print_curve(pair.a);
	print_curve(pair.b);
	return fail("direction => '%s'", pair.any_direction ? "any" : "same");
}
