/*
 * Fits of rings and of lines, against trying the motions of a fine grid, and their bounds, against
 * measuring every edge. Then the distance of forms, against the fit, and the bounds of its index.
 */
#include <math.h>

#include "core/fit/fit.h"
#include "core/fit/form.h"
#include "core/fit/layout.h"
#include "core/fit/order.h"
#include "core/fit/profile.h"
#include "core/fit/sounding.h"
#include "core/fit/witness.h"
#include "core/kernel/estimate.h"
#include "samples.h"

#define GRID 24

static double
random_between(double low, double high)
{
	return low + (high - low) * random_fraction();
}

static FcMotion
random_motion(FcMotionKind kind, double distance)
{
	return fc_motion_make(
		(FcVector){random_between(-distance, distance), random_between(-distance, distance)},
		kind == FC_MOTION_SHIFT ? 0 : random_between(-M_PI, M_PI),
		kind == FC_MOTION_MIRROR && random_below(2));
}

static FcShape
moved_by(Host *host, const FcShape *shape, FcMotion motion)
{
	FcShape moved;

	fc_shape_move(&host->work, shape, &motion, &moved);
	return moved;
}

/*
 * Each ring has random vertices in a square of that size, so it has no symmetry and may cross
 * itself.
 */
static FcShape
scribbled_shape(Host *host, int parts, int rings, int fewest_vertices, double size)
{
	FcShape shape = {FC_NEW(&host->work, FcPart, parts), parts};

	for (int i = 0; i < parts; i++)
	{
		shape.parts[i] = (FcPart){FC_NEW(&host->work, FcCurve, rings), rings, i + 1};
		for (int j = 0; j < rings; j++)
		{
			Curve curve = new_curve(host, fewest_vertices + random_below(7), 2);

			for (int k = 0; k < 2 * curve.count; k++)
				curve.values[k] = size * random_fraction();
			shape.parts[i].curves[j] = ring_of(host, curve);
		}
	}
	return shape;
}

/* Makes a line of each shell, and drops the holes. Some lines end where they began. */
static void
open_up(Host *host, FcShape *shape)
{
	for (FcPart *part = shape->parts; part < shape->parts + shape->part_count; part++)
	{
		int count = part->curves->count + (random_below(4) == 0);
		FcVector *vertices = FC_NEW(&host->work, FcVector, count);

		for (int i = 0; i < count; i++)
			vertices[i] = fc_curve_vector(part->curves, i);
		fc_curve_init(&host->work, part->curves, true, vertices, count, 2, 2);
		part->curve_count = 1;
	}
}

/* One trial in three is of lines. The second shape may be NULL. */
static void
sometimes_open_up(Host *host, FcShape *a, FcShape *b)
{
	if (random_below(3) > 0)
		return;
	open_up(host, a);
	if (b != NULL)
		open_up(host, b);
}

static bool
moved_copy_comes_back(Host *host)
{
	const double sizes[] = {1, 30, 1e-200, 1e90};
	double size = sizes[random_below(COUNT_OF(sizes))];
	double far = size * (random_below(2) ? 1 : 2e5);
	FcMotionKind kind = random_below(3);
	FcShape b = scribbled_shape(host, 1 + random_below(3), 1 + random_below(3), 3, size);

	sometimes_open_up(host, &b, NULL);

	FcMotion motion = random_motion(kind, far);
	FcShape a = moved_by(host, &b, motion);
	FcOptions options = {.any_direction = random_below(2), .holes = random_below(2)};
	FcFit there = fc_shapes_fit(&host->work, &a, &b, options, kind, INFINITY, 0.01);
	FcFit back = fc_shapes_fit(&host->work, &b, &a, options, kind, size / 100, 0.01);
	double undoing = motion.mirrored ? motion.angle : -motion.angle;

	if (there.outcome != FC_FIT_FOUND || back.outcome != FC_FIT_FOUND)
		return fail("no fit");
	if (there.distance > far * 0x1p-45 || back.distance > far * 0x1p-45)
		return fail("%g and %g are left at %g", there.distance, back.distance, far);
	return (fabs(there.motion.angle - motion.angle) < 1e-6 &&
			fabs(back.motion.angle - undoing) < 1e-6 && there.motion.mirrored == motion.mirrored &&
			back.motion.mirrored == motion.mirrored &&
			fc_vector_length(fc_vector_times(fc_vector_minus(there.motion.shift, motion.shift),
											 1 / size)) < 1e-6) ||
		   fail("the angle %g came back as %g and %g", motion.angle, there.motion.angle,
				back.motion.angle);
}

/* Such rings are often symmetric, or cover themselves in another order, so the guesses fail. */
static bool
copy_on_a_grid_comes_back(Host *host)
{
	FcMotionKind kind = random_below(3);
	FcShape b = shape_of(host, grid_curve(host, 1 + random_below(10), 2, 2 + random_below(2)));
	double far = random_below(2) ? 3 : 5e6;

	sometimes_open_up(host, &b, NULL);

	FcShape a = moved_by(host, &b, random_motion(kind, far));
	FcFit fit =
		fc_shapes_fit(&host->work, &a, &b, (FcOptions){.holes = true}, kind, INFINITY, 0.01);

	return (fit.outcome == FC_FIT_FOUND && fit.distance <= far * 0x1p-43) ||
		   fail("outcome %d, with %g left at %g", fit.outcome, fit.distance, far);
}

/* Tiny, huge and far-off shapes. */
static bool
extreme_shapes_get_an_answer(Host *host)
{
	Pair pair = any_pair(host, 8);

	while (pair.a.dimensions != 2)
		pair = any_pair(host, 8);

	FcShape a = shape_of(host, pair.a);
	FcShape b = shape_of(host, pair.b);
	FcOptions options = {.any_direction = pair.any_direction};
	FcMotionKind kind = random_below(3);

	sometimes_open_up(host, &a, &b);

	FcFit fit = fc_shapes_fit(&host->work, &a, &b, options, kind, INFINITY, 0.05);

	if (fit.outcome == FC_FIT_TOO_LARGE)
		return fc_bounds_span(fc_shape_bounds(&host->work, &b, true)) >
				   FC_MAX_MAGNITUDE * 0x1p-60 ||
			   fail_on(pair);

	FcShape moved = moved_by(host, &b, fit.motion);

	return (fit.outcome == FC_FIT_FOUND &&
			fit.distance == fc_shapes_distance(&host->work, &a, &moved, options) &&
			(kind != FC_MOTION_SHIFT ||
			 fit.distance <= fc_shapes_distance(&host->work, &a, &b, options))) ||
		   fail_on(pair);
}

/* The motion that turns b about its centre and puts that on the centre of a. */
static FcMotion
about_centres(Host *host, const FcShape *a, const FcShape *b, double angle, bool mirrored)
{
	FcMotion turn = fc_motion_make((FcVector){0, 0}, angle, mirrored);

	turn.shift = fc_vector_minus(fc_shape_centre(&host->work, a, NULL),
								 fc_motion_apply(&turn, fc_shape_centre(&host->work, b, NULL)));
	return turn;
}

/*
 * Whether a motion of a grid round the fit's is within eps. A width of 1 covers all that could be.
 */
static bool
grid_gets_within(Host *host, const FcShape *a, const FcShape *b, FcOptions options,
				 FcMotionKind kind, FcFit fit, double width, double eps)
{
	bool within = false;

	for (int i = 0; i < GRID * GRID && !within; i++)
	{
		FcMark mark = fc_work_mark(&host->work);
		FcMotion motion = fit.motion;
		int row = i / GRID;

		motion.shift.x += 4 * fit.distance * width * ((i % GRID + 0.5) / GRID - 0.5);
		motion.shift.y += 4 * fit.distance * width * ((row + 0.5) / GRID - 0.5);
		if (kind != FC_MOTION_SHIFT)
			motion = about_centres(
				host, a, b, motion.angle + 2 * M_PI * width * ((i + 0.5) / (GRID * GRID) - 0.5),
				kind == FC_MOTION_MIRROR && i % 2 == 1);

		FcShape moved = moved_by(host, b, motion);

		within = fc_shapes_within(&host->work, a, &moved, options, eps);
		fc_work_release(&host->work, mark);
	}
	return within;
}

/* Two noisy loops, which witnesses settle, or two scribbles, which need the predicate. */
static void
random_shapes(Host *host, FcMotionKind kind, FcShape *a, FcShape *b)
{
	int parts = 1 + (random_below(4) == 0);
	int rings = 1 + (random_below(4) == 0);
	bool loops = random_below(3) == 0;
	FcShape *both[2] = {a, b};

	for (int i = 0; i < 2; i++)
	{
		FcShape shape = loops ? shape_of(host, loop_curve(host, 5 + random_below(20), 2, 0.2))
							  : scribbled_shape(host, parts, rings, 1, 1);

		*both[i] = moved_by(host, &shape, random_motion(kind, random_below(4) == 0 ? 5e6 : 1));
	}
	sometimes_open_up(host, a, b);
}

static bool
no_motion_is_better(Host *host)
{
	FcMotionKind kind = random_below(3);
	FcOptions options = {.any_direction = random_below(2), .holes = random_below(4) > 0};
	double tolerance = random_below(2) ? 0.01 : 0.002;
	FcShape a;
	FcShape b;

	random_shapes(host, kind, &a, &b);

	FcFit fit = fc_shapes_fit(&host->work, &a, &b, options, kind, INFINITY, tolerance);

	if (fit.outcome != FC_FIT_FOUND)
		return fail("no fit");

	FcShape moved = moved_by(host, &b, fit.motion);
	FcMotion centred = about_centres(host, &a, &b, fit.motion.angle, fit.motion.mirrored);
	double goal = fit.distance / (1 + tolerance) - 1e-7;

	if (fit.distance != fc_shapes_distance(&host->work, &a, &moved, options))
		return fail("%.17g is not the distance of the moved shape", fit.distance);
	if (kind != FC_MOTION_SHIFT &&
		fc_vector_length(fc_vector_minus(centred.shift, fit.motion.shift)) > 0)
		return fail("the centres are not on each other");
	if (goal > 0 && (grid_gets_within(host, &a, &b, options, kind, fit, 1, goal) ||
					 grid_gets_within(host, &a, &b, options, kind, fit, 0.1, goal)))
		return fail("a motion of the grid beats %g", fit.distance);
	if (goal <= 0)
		return true;

	/* A limit above the minimum by more than the tolerance hides nothing, and one below it all. */
	double limit = fit.distance * (1 + tolerance) + 1e-6;
	FcFit above = fc_shapes_fit(&host->work, &a, &b, options, kind, limit, tolerance);
	FcFit below = fc_shapes_fit(&host->work, &a, &b, options, kind, goal, tolerance);

	return (above.outcome == FC_FIT_FOUND && above.distance <= limit && above.distance >= goal &&
			below.outcome == FC_FIT_NONE) ||
		   fail("limits round %g give %g and %g", fit.distance, above.distance, below.distance);
}

/* The distance from a point to the nearest edge of a ring, by the kernel's scan of them all. */
static double
gap_to(Host *host, const FcCurve *ring, FcVector point)
{
	double values[2] = {point.x, point.y};

	return sqrt(fc_estimate_nearest(&host->work, ring, (FcVertex){values, 1}).squared_gap);
}

static double
widest_gap(Host *host, const FcCurve *own, const FcCurve *other)
{
	double widest = 0;

	for (int i = 0; i < own->count; i++)
		widest = fmax(widest, gap_to(host, other, fc_curve_vector(own, i)));
	return widest;
}

static double
hausdorff_under(Host *host, const FcShape *a, const FcShape *b, const FcLayout *layout,
				FcMotion motion)
{
	const FcCurve *ring_b = moved_by(host, b, fc_layout_user_motion(layout, &motion)).parts->curves;

	return layout->scale * fmax(widest_gap(host, a->parts->curves, ring_b),
								widest_gap(host, ring_b, a->parts->curves));
}

/* What rounding may do. Two single points have so small a layout that it is much of that. */
static double
slack_of(const FcLayout *layout)
{
	return fmax(1e-12, 4 * layout->rounding);
}

static bool
witnesses_hold_all_over_a_range(Host *host)
{
	FcMotionKind kind = random_below(3);
	FcShape a = shape_of(host, loop_curve(host, 1 + random_below(70), 2, random_fraction()));
	FcShape b = scribbled_shape(host, 1, 1, 1 + random_below(30), 2);
	FcLayout layout = fc_layout_make(&host->work, &a, &b, true, kind != FC_MOTION_SHIFT);
	FcWitnesses witnesses = {.work = &host->work, .outlines = layout.outlines};
	FcMotion motion = random_motion(kind, kind == FC_MOTION_SHIFT ? 0.1 : 0);
	double widest = fc_witnesses_measure(&witnesses, &motion, INFINITY);
	double size = ldexp(random_fraction(), -random_below(6));
	FcLeeway leeway = {{0, 0}, size};

	if (fabs(widest - hausdorff_under(host, &a, &b, &layout, motion)) > slack_of(&layout))
		return fail("%g is not the Hausdorff distance", widest);
	if (kind == FC_MOTION_SHIFT)
		leeway = (FcLeeway){{size / 10, size * random_fraction() / 10}, 0};
	for (int i = 0; i < 20; i++)
	{
		FcMotion other =
			fc_motion_make((FcVector){motion.shift.x + leeway.shift.x * random_between(-1, 1),
									  motion.shift.y + leeway.shift.y * random_between(-1, 1)},
						   motion.angle + leeway.angle * random_between(-1, 1), motion.mirrored);
		double value = hausdorff_under(host, &a, &b, &layout, other);

		if (fc_witnesses_exceed(&witnesses, &motion, leeway, value + slack_of(&layout)))
			return fail("the witness rules out %g, which the cell has", value);
	}
	return widest == 0 ||
		   fc_witnesses_exceed(&witnesses, &motion, (FcLeeway){{widest / 4, widest / 4}, 0},
							   widest / 2) ||
		   fail("the witness is of no use");
}

static double
distance_under(Host *host, const FcShape *a, const FcShape *b, const FcLayout *layout,
			   FcMotion motion, bool any_direction)
{
	FcShape moved = moved_by(host, b, fc_layout_user_motion(layout, &motion));

	return layout->scale *
		   fc_shapes_distance(&host->work, a, &moved,
							  (FcOptions){.any_direction = any_direction, .holes = true});
}

/* Stops are learnt just below the distance under some motions, and asked just above it. */
static bool
stops_rule_out_only_what_is_too_far(Host *host)
{
	FcShape a = shape_of(host, loop_curve(host, 1 + random_below(60), 2, random_fraction()));
	FcShape b = shape_of(
		host, restarted(host, loop_curve(host, 1 + random_below(60), 2, 0.3), 0, random_below(2)));

	if (random_below(3) == 0)
	{
		a = scribbled_shape(host, 2, 2, 1, 1);
		b = scribbled_shape(host, 2, 2, 1, 1);
	}
	sometimes_open_up(host, &a, &b);

	FcLayout layout = fc_layout_make(&host->work, &a, &b, true, true);
	FcOrder order = {
		.work = &host->work, .outlines = layout.outlines, .any_direction = random_below(2)};

	for (int i = 0; i < 4; i++)
	{
		FcMotion motion = random_motion(FC_MOTION_MIRROR, i % 2 == 0 ? 0.02 : 0);
		double distance = distance_under(host, &a, &b, &layout, motion, order.any_direction);
		FcLeeway leeway = {{0, 0}, i % 2 * random_fraction()};
		FcMotion middle =
			fc_motion_make(motion.shift, motion.angle + leeway.angle, motion.mirrored);

		fc_order_learn(&order, &middle, distance * random_between(0.7, 1));
		if (fc_order_exceeds(&order, &middle, leeway, distance + slack_of(&layout)))
			return fail("the distance %g is ruled out", distance);
	}
	return true;
}

/* A sounding is asked about motions near its own, and about their mirror images. */
static bool
soundings_rule_out_only_what_is_too_far(Host *host)
{
	FcShape a = shape_of(host, loop_curve(host, 1 + random_below(40), 2, random_fraction()));
	FcShape b = shape_of(
		host, restarted(host, loop_curve(host, 1 + random_below(40), 2, 0.3), 0, random_below(2)));
	bool any_direction = random_below(2);

	sometimes_open_up(host, &a, &b);

	FcMotionKind kind = random_below(3);
	double far = kind == FC_MOTION_SHIFT ? 0.02 : 0;
	FcLayout layout = fc_layout_make(&host->work, &a, &b, true, kind != FC_MOTION_SHIFT);
	FcSoundings soundings = fc_soundings_begin(&host->work, &layout, &a, any_direction);
	FcMotion motion = random_motion(kind, far);
	FcShape moved = moved_by(host, &b, fc_layout_user_motion(&layout, &motion));
	double bound =
		fc_soundings_take(&soundings, &motion, moved.parts->curves, FC_BOTH_DIRECTIONS, INFINITY);

	for (int i = 0; i < 4; i++)
	{
		FcMotion aside = random_motion(kind, far);
		FcMotion near =
			fc_motion_make(aside.shift, motion.angle + aside.angle / 16, aside.mirrored);
		double distance = distance_under(host, &a, &b, &layout, near, any_direction);

		if (fc_soundings_exceed(&soundings, &near, distance + slack_of(&layout)))
			return fail("the distance %g is ruled out by %g", distance, bound);
	}
	return bound == 0 || fc_soundings_exceed(&soundings, &motion, bound / 2) ||
		   fail("the sounding is of no use");
}

/* The sieve is asked about a range, at the distance under an angle in it or at its end. */
static bool
sieve_rules_out_only_what_is_too_far(Host *host)
{
	const int counts[] = {1, 3, 17, 40, 63, 64, 65, 128, 140};
	double noise = random_below(2) ? 0.3 : 0.02;
	FcShape a = shape_of(host, loop_curve(host, 1 + random_below(60), 2, noise));
	FcShape b = shape_of(host, restarted(host, loop_curve(host, counts[random_below(9)], 2, noise),
										 0, random_below(2)));
	bool any_direction = random_below(2);
	FcLayout layout = fc_layout_make(&host->work, &a, &b, true, true);
	FcSieve sieve = fc_sieve_begin(&host->work, &layout, any_direction);
	FcMotion motion = random_motion(FC_MOTION_MIRROR, 0);
	double distance = distance_under(host, &a, &b, &layout, motion, any_direction);
	double eps = distance + slack_of(&layout);

	for (int i = 0; i < 8; i++)
	{
		double leeway = ldexp(1, -i);
		double aside = leeway * (i % 2 ? random_between(-1, 1) : 1);
		FcMotion middle = fc_motion_make(motion.shift, motion.angle + aside, motion.mirrored);

		if (!fc_sieve_sift(&sieve, &middle, leeway, eps, 0).in_range)
			return fail("the distance %g is ruled out, %g aside", distance, aside);
	}
	if (!fc_sieve_sift(&sieve, &motion, 0, eps, eps).in_middle)
		return fail("the distance %g is ruled out in the middle", distance);

	/* It sees all that a sounding does. */
	FcSoundings soundings = fc_soundings_begin(&host->work, &layout, &a, any_direction);
	FcShape moved = moved_by(host, &b, fc_layout_user_motion(&layout, &motion));
	double below =
		fc_soundings_take(&soundings, &motion, moved.parts->curves, FC_BOTH_DIRECTIONS, INFINITY) -
		1e-4;

	return below < 0 ||
		   (!fc_sieve_sift(&sieve, &motion, 0, below, 0).in_range &&
			!fc_sieve_sift(&sieve, &motion, 0, eps, below).in_middle) ||
		   fail("%g is let through, for a distance of %g", below, distance);
}

/* One ring steps back along the other, so a whole valley of shifts fails by its order alone. */
static bool
valley_needs_few_decisions(Host *host)
{
	double back = random_between(5, 30);
	Curve there_and_back = {5, 2, (double[]){0, 0, 50 + back, 0, 50 - back, 0, 100, 0, 50, 100}};
	Curve straight = {3, 2, (double[]){0, 0, 100, 0, 50, 100}};
	FcMotion turn = random_motion(FC_MOTION_TURN, 0);
	FcShape shapes[2] = {shape_of(host, there_and_back), shape_of(host, straight)};
	FcShape a = moved_by(host, &shapes[0], turn);
	FcShape b = moved_by(host, &shapes[1], turn);
	FcFit fit = fc_shapes_fit(&host->work, &a, &b, (FcOptions){.holes = true}, FC_MOTION_SHIFT,
							  INFINITY, 0.01);

	return (fit.distance > back - 1e-9 && fit.distance < back * 1.01 + 1e-9 &&
			host->work.counters.decisions < 300) ||
		   fail("%g for %g, after %llu decisions", fit.distance, back,
				(unsigned long long) host->work.counters.decisions);
}

static FcShape
regular_polygon(Host *host, int count, double radius)
{
	Curve curve = new_curve(host, count, 2);
	double phase = random_fraction();

	for (int i = 0; i < count; i++)
	{
		curve_vertex(curve, i)[0] = radius * cos(phase + 2 * M_PI * i / count);
		curve_vertex(curve, i)[1] = radius * sin(phase + 2 * M_PI * i / count);
	}
	return shape_of(host, curve);
}

/*
 * Every angle is about as good as any other, so the predicate alone would need millions of ranges.
 */
static bool
circles_need_few_decisions(Host *host)
{
	const double radii[] = {1, 1, 1.001, 2};
	int count = 4 + random_below(200);
	FcShape a = regular_polygon(host, count, 1);
	FcShape b =
		regular_polygon(host, count + random_below(3), radii[random_below(COUNT_OF(radii))]);
	FcFit fit = fc_shapes_fit(&host->work, &a, &b, (FcOptions){.holes = true}, random_below(3),
							  INFINITY, 0.01);

	return (fit.outcome == FC_FIT_FOUND && host->work.counters.decisions < 1000 &&
			host->bytes < 8 << 20) ||
		   fail("%llu decisions and %zu bytes", (unsigned long long) host->work.counters.decisions,
				host->bytes);
}

/* A ring of so many like sectors, which winds either way. */
static FcCurve
rosette(Host *host, int sectors)
{
	int size = 1 + random_below(4);
	Curve curve = new_curve(host, sectors * size, 2);
	double angle = (random_below(2) ? 2 : -2) * M_PI / sectors;

	for (int i = 0; i < size; i++)
	{
		FcVector vertex = {random_between(0.3, 1), random_between(-1, 1)};

		for (int sector = 0; sector < sectors; sector++)
		{
			FcMotion turn = fc_motion_make((FcVector){0, 0}, sector * angle, false);
			FcVector turned = fc_motion_apply(&turn, vertex);

			memcpy(curve_vertex(curve, sector * size + i), &turned, sizeof(turned));
		}
	}
	return ring_of(host, curve);
}

/* The hole has less symmetry than the shell, or none. */
static bool
symmetry_hides_no_angle(Host *host)
{
	FcOptions options = {.any_direction = random_below(2), .holes = random_below(2)};
	FcMotionKind kind = random_below(2) ? FC_MOTION_TURN : FC_MOTION_MIRROR;
	FcShape shapes[2];
	int sectors[2];

	for (int i = 0; i < 2; i++)
	{
		int of_hole = 1 + random_below(3);
		int of_shell = of_hole * (2 + random_below(2));
		FcShape shape = scribbled_shape(host, 1, 2, 1, 1);

		shape.parts->curves[0] = rosette(host, of_shell);
		shape.parts->curves[1] = rosette(host, of_hole);
		shapes[i] = moved_by(host, &shape, random_motion(kind, random_below(2) ? 1 : 5e6));
		sectors[i] = options.holes ? of_hole : of_shell;
	}
	sometimes_open_up(host, shapes, shapes + 1);
	if (shapes->parts->curves->is_open)
		sectors[0] = sectors[1] = 1;

	int64_t symmetry =
		fc_layout_make(&host->work, shapes, shapes + 1, options.holes, true).symmetry;
	FcFit fit = fc_shapes_fit(&host->work, shapes, shapes + 1, options, kind, INFINITY, 0.01);
	double goal = fit.distance / 1.01 - 1e-7;

	if (symmetry % sectors[0] != 0 || symmetry % sectors[1] != 0)
		return fail("%d and %d sectors count as %d", sectors[0], sectors[1], (int) symmetry);
	return (fit.outcome == FC_FIT_FOUND &&
			!grid_gets_within(host, shapes, shapes + 1, options, kind, fit, 1, fmax(goal, 0))) ||
		   fail("a motion of the grid beats %g", fit.distance);
}

/* Every shift along their length, up to a limit, leaves half the difference in width. */
static bool
rectangles_fit_at_any_tolerance(Host *host)
{
	double width = random_between(2, 9);
	FcMotion turn = random_motion(FC_MOTION_TURN, 0);
	FcShape wide = shape_of(host, (Curve){4, 2, (double[]){0, 0, 50, 0, 50, width, 0, width}});
	FcShape narrow = shape_of(host, (Curve){2, 2, (double[]){0, 0, 51, 0}});
	FcShape a = moved_by(host, &wide, turn);
	FcShape b = moved_by(host, &narrow, turn);
	FcFit fit = fc_shapes_fit(&host->work, &a, &b, (FcOptions){.holes = true}, FC_MOTION_SHIFT,
							  INFINITY, 1e-10);

	return (fit.outcome == FC_FIT_FOUND && fabs(fit.distance - width / 2) < 1e-9) ||
		   fail("outcome %d, with %.12g for %.12g", fit.outcome, fit.distance, width / 2);
}

static bool
kernels_give_the_same_bits(Host *host)
{
	FcMotionKind kind = random_below(3);
	FcShape a = shape_of(host, loop_curve(host, 1 + random_below(90), 2, random_fraction()));
	FcShape b = shape_of(host, loop_curve(host, 1 + random_below(90), 2, random_fraction()));
	FcProfile profiles[2];
	FcFit fits[2];

	for (int i = 0; i < 2; i++)
	{
		host->work.tuning.portable_kernel = i;
		fits[i] = fc_shapes_fit(&host->work, &a, &b, (FcOptions){.any_direction = true}, kind,
								INFINITY, 0.01);
		fc_profile_make(&host->work, &a, &profiles[i]);
	}
	return (fits[0].distance == fits[1].distance && fits[0].motion.angle == fits[1].motion.angle &&
			fits[0].motion.shift.x == fits[1].motion.shift.x &&
			memcmp(profiles[0].readings, profiles[1].readings, sizeof(profiles->readings)) == 0) ||
		   fail("%a and %a", fits[0].distance, fits[1].distance);
}

/* ---- Forms ---- */

/* The shape with each coordinate moved by up to the noise, and then scaled. */
static FcShape
disturbed(Host *host, const FcShape *shape, double noise, double scale)
{
	FcShape copy = moved_by(host, shape, random_motion(FC_MOTION_MIRROR, 1));
	bool reversed = random_below(2);

	for (FcPart *part = copy.parts; part < copy.parts + copy.part_count; part++)
	{
		Curve curve = new_curve(host, part->curves->count, 2);

		for (int i = 0; i < 2 * curve.count; i++)
			curve.values[i] =
				scale * (fc_curve_axis(part->curves, i % 2)[i / 2] + random_between(-noise, noise));
		*part->curves = ring_of(host, restarted(host, curve, 0, reversed));
	}
	return copy;
}

/* Loops, rings on a grid, or scribbles in parts. Most pairs are alike, to try bounds hard. */
static void
random_forms(Host *host, FcShape *a, FcShape *b)
{
	const double scales[] = {1, 30, 1e-200, 1e90};
	const double noises[] = {0, 0, 0.003, 0.03, 0.3};
	int sort = random_below(4);

	for (FcShape *shape = a; shape != NULL; shape = shape == a ? b : NULL)
		*shape = sort == 0 ? shape_of(host, loop_curve(host, 1 + random_below(40), 2, 0.5))
				 : sort == 1
					 ? shape_of(host, grid_curve(host, 1 + random_below(8), 2, 3))
					 : scribbled_shape(host, 1 + random_below(sort), 1 + random_below(2), 1, 1);
	if (random_below(5) > 0)
		*b = disturbed(host, a, noises[random_below(COUNT_OF(noises))],
					   scales[random_below(COUNT_OF(scales))]);
}

static bool
no_turn_beats_the_distance_of_forms(Host *host)
{
	FcShape a;
	FcShape b;

	random_forms(host, &a, &b);

	double distance = fc_form_distance(&host->work, &a, &b);
	double goal = distance / (1 + FC_FORM_TOLERANCE) - 1e-9;
	FcShape forms[2];

	if (distance != fc_form_distance(&host->work, &b, &a))
		return fail("%a depends on the order of the shapes", distance);
	if (a.part_count != b.part_count)
		return isinf(distance) || fail("%g for parts that cannot be paired", distance);
	return (fc_form_make(&host->work, &a, forms) && fc_form_make(&host->work, &b, forms + 1) &&
			(goal < 0 ||
			 !grid_gets_within(host, forms, forms + 1, (FcOptions){.any_direction = true},
							   FC_MOTION_MIRROR, (FcFit){0}, 1, goal))) ||
		   fail("a motion of the grid beats %g", distance);
}

/* The ranges are those of a page that holds the other shape alone. */
static bool
no_bound_exceeds_the_distance_of_forms(Host *host)
{
	FcShape a;
	FcShape b;
	FcProfile profile;
	FcTemplate template;

	random_forms(host, &a, &b);
	fc_profile_make(&host->work, &a, &profile);
	fc_template_make(&host->work, &b, &template);

	double distance = fc_form_distance(&host->work, &a, &b);
	double of_page = fc_template_bound_ranges(&template, profile.invariants, profile.invariants);
	double of_row = fc_template_bound(&template, profile.invariants, profile.readings);

	return (of_page <= of_row && of_row <= distance && isinf(of_page) == isinf(distance)) ||
		   fail("the bounds %g and %g, for %g", of_page, of_row, distance);
}

/* A circle with two bumps, which are so many 64ths of a turn apart. */
static FcShape
bumpy_circle(Host *host, int apart)
{
	Curve curve = new_curve(host, 64, 2);

	for (int i = 0; i < curve.count; i++)
	{
		double radius = i % apart < 6 && i < 2 * apart ? 1.4 : 1;

		curve_vertex(curve, i)[0] = radius * cos(2 * M_PI * i / curve.count);
		curve_vertex(curve, i)[1] = radius * sin(2 * M_PI * i / curve.count);
	}

	FcShape shape = shape_of(host, curve);

	return disturbed(host, &shape, 0, 1);
}

/* The two have much the same invariants, so only the order of the readings tells them apart. */
static bool
bound_of_a_row_is_near_the_distance(Host *host)
{
	FcShape a = bumpy_circle(host, 32);
	FcShape b = bumpy_circle(host, 22 + random_below(3));
	FcProfile profile;
	FcTemplate template;

	fc_profile_make(&host->work, &a, &profile);
	fc_template_make(&host->work, &b, &template);

	double distance = fc_form_distance(&host->work, &a, &b);
	double of_page = fc_template_bound_ranges(&template, profile.invariants, profile.invariants);
	double of_row = fc_template_bound(&template, profile.invariants, profile.readings);

	return (of_row > 0.7 * distance && of_row > 1.5 * of_page) ||
		   fail("the bounds %g and %g, for %g", of_page, of_row, distance);
}

/* A saw whose teeth, shallow or deep, are too many for a template and are thinned away. */
static bool
thinned_template_allows_its_shape(Host *host)
{
	Curve curve = new_curve(host, 34000, 2);
	double depth = ldexp(0.9, -random_below(5));
	FcProfile profile;
	FcTemplate template;

	for (int i = 0; i < curve.count; i++)
	{
		double radius = 1 - depth * (i % 2);

		curve_vertex(curve, i)[0] = radius * cos(2 * M_PI * i / curve.count);
		curve_vertex(curve, i)[1] = radius * sin(2 * M_PI * i / curve.count);
	}

	FcShape saw = shape_of(host, curve);

	fc_profile_make(&host->work, &saw, &profile);
	fc_template_make(&host->work, &saw, &template);

	double bound = fc_template_bound(&template, profile.invariants, profile.readings);

	return bound == 0 || fail("the bound %g, for teeth of %g", bound, depth);
}

PROPERTIES(
	{"fits: a moved copy comes back at 0, by the inverse motion", moved_copy_comes_back, 300},
	{"fits: a copy on a grid comes back at 0", copy_on_a_grid_comes_back, 100},
	{"fits: extreme shapes get an answer", extreme_shapes_get_an_answer, 50},
	{"fits: no motion of a grid is better", no_motion_is_better, 120},
	{"fits: witnesses hold all over a range", witnesses_hold_all_over_a_range, 300},
	{"fits: stops rule out only what is too far", stops_rule_out_only_what_is_too_far, 300},
	{"fits: soundings rule out only what is too far", soundings_rule_out_only_what_is_too_far, 200},
	{"fits: the sieve rules out only what is too far", sieve_rules_out_only_what_is_too_far, 300},
	{"fits: a flat valley needs few decisions", valley_needs_few_decisions, 10},
	{"fits: circles need few decisions", circles_need_few_decisions, 20},
	{"fits: symmetry hides no angle", symmetry_hides_no_angle, 60},
	{"fits: rectangles fit at any tolerance", rectangles_fit_at_any_tolerance, 20},
	{"fits: every kernel gives the same bits", kernels_give_the_same_bits, 30},
	{"fits: no turn beats the distance of forms", no_turn_beats_the_distance_of_forms, 40},
	{"fits: no bound exceeds the distance of forms", no_bound_exceeds_the_distance_of_forms, 400},
	{"fits: a thinned template allows its own shape", thinned_template_allows_its_shape, 6},
	{"fits: the bound of a row is near the distance", bound_of_a_row_is_near_the_distance, 10})
