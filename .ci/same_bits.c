/*
 * Prints, in hexadecimal, what the core computes for pairs of rings, so that .ci/arm can compare
 * two CPUs. Each line of input has, between tabs: "closed" or "open", two arrays or simple polygons
 * as text, the direction, and perhaps the right distance. A wrong distance makes the exit status 1.
 */
#include <stdio.h>
#include <stdlib.h>

#include "core/fit/fit.h"
#include "core/fit/form.h"
#include "core/shapes/width.h"
#include "geography/refine.h"
#include "geography/surface_width.h"

#include "../test/core/harness.h"

/* A form has a fixed tolerance, at which it is slow under emulation. */
#define FORM_EVERY 5

#define FIT_TOLERANCE 0.05

static FcShape
shape_of(FcWork *work, const double *coordinates, int32_t count, int32_t dimensions, bool is_open)
{
	FcCurve *ring = fc_work_allocate(work, sizeof(FcCurve));
	FcPart *part = fc_work_allocate(work, sizeof(FcPart));

	if (!fc_curve_init(work, ring, is_open, coordinates, count, dimensions, dimensions))
		abort();
	*part = (FcPart){.curves = ring, .curve_count = 1};
	return (FcShape){part, 1};
}

/*
 * Takes the numbers of a text in order. Only an array of rows can have other than two to a vertex.
 */
static FcShape
parse_shape(FcWork *work, const char *text, bool is_open)
{
	double *numbers = fc_work_allocate(work, sizeof(double) * strlen(text));
	int32_t count = 0;
	int32_t dimensions = text[1] == '{' ? 0 : 2;
	char *end;

	for (; (text = strpbrk(text, "-0123456789")) != NULL; text = end)
	{
		numbers[count++] = strtod(text, &end);
		if (dimensions == 0 && *end == '}')
			dimensions = count;
	}
	if (dimensions == 0)
		abort();
	return shape_of(work, numbers, count / dimensions, dimensions, is_open);
}

static bool
is_distance(FcWork *work, const FcShape *a, const FcShape *b, FcOptions options, double listed)
{
	return fc_shapes_distance(work, a, b, options) == listed &&
		   fc_shapes_within(work, a, b, options, listed) &&
		   (listed == 0 || !fc_shapes_within(work, a, b, options, nextafter(listed, 0)));
}

static void
print_fits(FcWork *work, const FcShape *a, const FcShape *b, FcOptions options)
{
	for (FcMotionKind kind = FC_MOTION_SHIFT; kind <= FC_MOTION_MIRROR; kind++)
	{
		FcFit fit = fc_shapes_fit(work, a, b, options, kind, INFINITY, FIT_TOLERANCE);

		printf("fit %d", (int) fit.outcome);
		if (fit.outcome == FC_FIT_FOUND)
			printf(" %a %a %a %a %d", fit.distance, fit.motion.shift.x, fit.motion.shift.y,
				   fit.motion.angle, fit.motion.mirrored);
		printf("\n");
	}
}

/* Shrinks a ring, puts it at a place on the Earth that the line number chooses, and prints it. */
static FcChords
print_on_earth(FcWork *work, const FcCurve *ring, int line)
{
	double(*points)[3] = fc_work_allocate(work, sizeof(*points) * ring->count);

	for (int32_t i = 0; i < ring->count; i++)
	{
		double degrees[2] = {line * 37 % 359 - 179 + fmod(fc_curve_axis(ring, 0)[i], 256) / 256,
							 line * 13 % 179 - 89 + fmod(fc_curve_axis(ring, 1)[i], 256) / 256};

		fc_spheroid_from_degrees(degrees, points[i]);
		printf("point %a %a %a\n", points[i][0], points[i][1], points[i][2]);
	}

	FcShape shape = shape_of(work, *points, ring->count, 3, ring->is_open);

	if (!ring->is_open)
		printf("metres wide %a\n", fc_surface_width(work, shape.parts->curves));
	return fc_chords_of(work, &shape);
}

static void
print_as_geography(FcWork *work, const FcCurve *a, const FcCurve *b, FcOptions options, int line)
{
	FcChordPair pair = {.options = options};
	double distance;

	pair.a = print_on_earth(work, a, line);
	pair.b = print_on_earth(work, b, line);
	if (!fc_chords_distance(work, &pair, FC_MAX_VERTICES, &distance))
		abort();
	printf("metres apart %a\n", distance);
}

/* Returns false if the listed distance is not ours. */
static bool
print_case(FcWork *work, char *text, int line)
{
	bool is_open = strcmp(strsep(&text, "\t"), "open") == 0;
	FcShape a = parse_shape(work, strsep(&text, "\t"), is_open);
	FcShape b = parse_shape(work, strsep(&text, "\t"), is_open);
	FcOptions options = {.any_direction = strncmp(strsep(&text, "\t"), "any", 3) == 0};

	printf("line %d: distance %a\n", line, fc_shapes_distance(work, &a, &b, options));
	if (!is_open)
		printf("widths %a %a\n", fc_ring_measure_width(work, a.parts->curves),
			   fc_ring_measure_width(work, b.parts->curves));
	if (a.parts->curves->dimensions == 2)
	{
		print_fits(work, &a, &b, options);
		if (!is_open && line % FORM_EVERY == 0)
			printf("form %a\n", fc_form_distance(work, &a, &b));
		print_as_geography(work, a.parts->curves, b.parts->curves, options, line);
	}
	return text == NULL || is_distance(work, &a, &b, options, strtod(text, NULL));
}

int
main(void)
{
	char *text = NULL;
	size_t room = 0;
	int status = 0;

	for (int line = 1; getline(&text, &room, stdin) > 0; line++)
	{
		Host host;

		host_open(&host, (FcTuning){0});
		if (!print_case(&host.work, text, line))
		{
			(void) fprintf(stderr, "line %d: the distance is wrong\n", line);
			status = 1;
		}
		host_close(&host);
	}
	free(text);
	return status;
}
