/* The rounds of splitting, and the ways to an answer that leave some of them out. */
#include "geography/refine.h"

#include <float.h>
#include <math.h>

#include "core/base/extents.h"
#include "core/decide/decider.h"
#include "core/exact/exact.h"
#include "core/kernel/estimate.h"

/* ---- Shortcuts ---- */

/*
 * Quick ways to the distance of two geographies that split few of their edges. Each gives the very
 * answer of the fully split curves, or none.
 *
 * Two editions of a county have twenty vertices each, and five hundred once they are split. Yet
 * their distance is nearly always the gap from one vertex to the other curve, and only the chords
 * near that vertex decide its last digits. So the proof splits just those edges:
 *
 *   1. The gap from the vertex to those chords is a lower bound, L.
 *   2. The split curves are within L too if there is a walk that keeps each rough edge, one that
 * was left unsplit, within L less its sag.
 *
 * The core takes only one eps for a whole curve. So each vertex gets a fourth coordinate, which
 * lifts a rough edge of one curve, and lowers one of the other, by at least sqrt(2 L sag). A leash
 * of length L between two edges with sags s and t then spans, in the first three coordinates, at
 * most sqrt(L^2 - 2 L (s + t)) <= L - s - t. One ordinary decision on the lifted curves proves
 * step 2.
 */

/* The vertex that is furthest from the other curve's chords. Its gap is usually the distance. */
typedef struct FarVertex
{
	const FcCurve *own;
	const FcCurve *other;
	double point[3];
	double gap;
	double other_sag; /* how much splitting can change the gap */
	bool any_direction;
} FarVertex;

/* Far more than the rounding in the distance from a point to a chord, in metres. */
#define ROUNDING 1e-6

/* The share of the gap that a rough edge may sag. With more, the proof fails more often. */
#define ROUGH_SHARE (1 / 64.0)

/* Making and comparing one chord takes as long as measuring this many edges from a vertex. */
#define EDGES_PER_CHORD 16

/* Beyond so many extra vertices in a curve, the proof is given up. */
#define SPARE_VERTICES 128

/* A curve that is split in full near the far vertex, and only roughly elsewhere. */
typedef struct Sketch
{
	const FarVertex *far;
	double radius;       /* no rough edge's chords come this near to the vertex */
	double (*points)[4]; /* each with the sag of the edge before it, or 0 for a real chord */
	int32_t count;
	int32_t capacity;
} Sketch;

/* Whether curve b, from one of its vertices on and in steps of 1 or -1, lists the vertices of a. */
static bool
lists_same_vertices(const FcCurve *a, const FcCurve *b, int32_t start, int32_t step)
{
	for (int32_t i = 0; i < a->count; i++)
	{
		FcVertex vertex = fc_curve_vertex(b, fc_curve_wrap(b, start + b->count + step * i));

		if (!fc_vertices_equal(fc_curve_vertex(a, i), vertex, 3))
			return false;
	}
	return true;
}

static bool
curves_are_same(FcWork *work, const FcCurve *a, const FcCurve *b, bool any_direction)
{
	int32_t start = 0;

	if (a->count != b->count || fc_extents_bound(a, b) > 0)
		return false;
	fc_work_spend(work, a->count);
	if (a->is_open)
		return lists_same_vertices(a, b, 0, 1) ||
			   (any_direction && lists_same_vertices(a, b, b->count - 1, -1));
	while (start < b->count &&
		   !fc_vertices_equal(fc_curve_vertex(a, 0), fc_curve_vertex(b, start), 3))
		start++;
	return lists_same_vertices(a, b, start, 1) ||
		   (any_direction && lists_same_vertices(a, b, start, -1));
}

/* Whether the shapes have the same curves in the same order, so every split is at distance 0. */
static bool
chords_are_same(FcWork *work, const FcChords *a, const FcChords *b, FcOptions options)
{
	if (work->tuning.no_shortcuts || a->sag != b->sag || a->shape.part_count != b->shape.part_count)
		return false;
	for (int32_t i = 0; i < a->shape.part_count; i++)
	{
		const FcPart *part_a = &a->shape.parts[i];
		const FcPart *part_b = &b->shape.parts[i];

		if (part_a->curve_count != part_b->curve_count)
			return false;
		for (int32_t curve = 0; curve < part_a->curve_count; curve++)
			if (!curves_are_same(work, &part_a->curves[curve], &part_b->curves[curve],
								 options.any_direction))
				return false;
	}
	return true;
}

/* The squared distance from a point to a chord. */
static inline double
squared_gap(const double *point, const double *from, const double *to)
{
	double along[3] = {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
	double away[3] = {point[0] - from[0], point[1] - from[1], point[2] - from[2]};
	double length = along[0] * along[0] + along[1] * along[1] + along[2] * along[2];
	double shadow = along[0] * away[0] + along[1] * away[1] + along[2] * away[2];
	double fraction = shadow / (length + DBL_MIN);
	double gap = 0;

	fraction = FC_MAX(fraction, 0.0);
	fraction = FC_MIN(fraction, 1.0);
#pragma GCC unroll 3
	for (int32_t axis = 0; axis < 3; axis++)
		gap += (away[axis] - fraction * along[axis]) * (away[axis] - fraction * along[axis]);
	return gap;
}

/* Whether the point is within the gap of that edge of the curve, or of the next either way. */
static bool
is_near_edge(const double *point, const FcCurve *curve, double gap, int32_t *edge)
{
	int32_t edges = curve->edge_count;
	int32_t tried[] = {*edge + 1 < edges ? *edge + 1 : 0, *edge, (*edge > 0 ? *edge : edges) - 1};

	for (int32_t i = 0; i < 3; i++)
	{
		double from[3], to[3];

		*edge = tried[i];
		fc_chords_vertex(curve, *edge, from);
		fc_chords_vertex(curve, *edge + 1, to);
		if (squared_gap(point, from, to) <= gap * gap)
			return true;
	}
	return false;
}

/* Makes each vertex of one shape the far one that is further from the other than any before it. */
static void
keep_furthest(FcWork *work, const FcChords *own, const FcChords *other, FarVertex *far)
{
	FarVertex next = {.own = own->shape.parts->curves,
					  .other = other->shape.parts->curves,
					  .other_sag = other->sag,
					  .any_direction = far->any_direction};
	int32_t edge = 0;

	for (int32_t vertex = 0; vertex < next.own->count; vertex++)
	{
		fc_chords_vertex(next.own, vertex, next.point);
		fc_work_spend(work, FC_POINT_EFFORT);
		if (is_near_edge(next.point, next.other, far->gap, &edge))
			continue;

		FcNearest nearest =
			fc_estimate_nearest(work, next.other, fc_curve_vertex(next.own, vertex));

		edge = nearest.edge;
		next.gap = sqrt(nearest.squared_gap);
		if (next.gap > far->gap)
			*far = next;
	}
}

/* False unless each shape is one curve, and the search costs less than making so many chords. */
static bool
far_vertex_find(FcWork *work, const FcChords *a, const FcChords *b, FcOptions options,
				int64_t chord_count, FarVertex *far)
{
	if (work->tuning.no_shortcuts || !fc_has_one_curve(&a->shape, options.holes) ||
		!fc_has_one_curve(&b->shape, options.holes))
		return false;

	int64_t count_a = a->shape.parts->curves->count;
	int64_t count_b = b->shape.parts->curves->count;

	if (chord_count < 4 * (count_a + count_b) || EDGES_PER_CHORD * chord_count < count_a * count_b)
		return false;
	*far = (FarVertex){.gap = 0, .any_direction = options.any_direction};
	keep_furthest(work, a, b, far);
	keep_furthest(work, b, a, far);
	return far->own != NULL;
}

/* Appends an arc but for its start, halved as far as need be. False if there is no room for it. */
static bool
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than FC_MAX_HALVINGS */
sketch_arc(Sketch *sketch, const double *from, const double *to, int32_t halvings)
{
	double sag = halvings > 0 ? fc_arc_sag(fc_arc_chord_squared(from, to)) : 0;
	double clearance = sketch->radius + sag;
	double middle[3];

	if (halvings > 0 && (sag > ROUGH_SHARE * sketch->far->gap ||
						 squared_gap(sketch->far->point, from, to) <= clearance * clearance))
	{
		fc_arc_middle(from, to, middle);
		return sketch_arc(sketch, from, middle, halvings - 1) &&
			   sketch_arc(sketch, middle, to, halvings - 1);
	}
	if (sketch->count == sketch->capacity)
		return false;
	memcpy(sketch->points[sketch->count], to, sizeof(middle));
	sketch->points[sketch->count++][3] = sag;
	return true;
}

/* The last point of a closed ring's sketch is its first again. */
static bool
sketch_curve(FcWork *work, Sketch *sketch, const FcCurve *curve, int32_t halvings_left)
{
	sketch->capacity = 2 * curve->count + SPARE_VERTICES;
	sketch->points = fc_work_allocate(work, sizeof(*sketch->points) * (size_t) sketch->capacity);
	sketch->count = 1;
	fc_chords_vertex(curve, 0, sketch->points[0]);
	for (int32_t edge = 0; edge < curve->edge_count; edge++)
	{
		const double *from = sketch->points[sketch->count - 1];
		double to[3];

		fc_chords_vertex(curve, edge + 1, to);
		if (!sketch_arc(sketch, from, to,
						fc_arc_halvings(fc_arc_chord_squared(from, to)) - halvings_left))
			return false;
		fc_work_spend(work, FC_POINT_EFFORT);
	}
	sketch->points[0][3] = curve->is_open ? 0 : sketch->points[sketch->count - 1][3];
	return true;
}

/* The squared gap from the far vertex to the edge that ends at a point, if that is a real chord. */
static double
squared_gap_to_chord(const Sketch *sketch, int32_t end)
{
	if (sketch->points[end][3] > 0)
		return INFINITY;
	return squared_gap(sketch->far->point, sketch->points[end - 1], sketch->points[end]);
}

/* The distance from the far vertex to the nearest real chord, rounded up. */
static double
exact_gap(FcWork *work, const Sketch *sketch)
{
	double least = INFINITY;
	double gap = INFINITY;

	for (int32_t end = 1; end < sketch->count; end++)
		least = fmin(least, squared_gap_to_chord(sketch, end));
	least = sqrt(least) + ROUNDING;
	for (int32_t end = 1; end < sketch->count; end++)
		if (squared_gap_to_chord(sketch, end) < least * least)
		{
			FcEdge chord = {{sketch->points[end - 1], 1}, {sketch->points[end], 1}};

			gap = fmin(gap,
					   fc_exact_edge_distance(work, chord, (FcVertex){sketch->far->point, 1}, 3));
		}
	return gap;
}

/* Turns the sags into heights, with the given sign. A vertex is as high as either edge needs. */
static FcCurve
lift(FcWork *work, Sketch *sketch, bool is_open, double gap, double sign)
{
	double(*points)[4] = sketch->points;
	double after_last = is_open ? 0 : points[1][3];
	FcCurve curve;

	for (int32_t i = 0; i < sketch->count; i++)
	{
		double after = i + 1 < sketch->count ? points[i + 1][3] : after_last;

		points[i][3] = sign * sqrt(2 * gap * FC_MAX(points[i][3], after));
	}

	/* No point of the spheroid is refused. */
	(void) fc_curve_init(work, &curve, is_open, points, sketch->count, 4, 4);
	return curve;
}

/*
 * Finds the vertex's gap after fc_chords_split, and returns true if that is surely the distance.
 *
 * The chords at the vertex and at its nearest point must not be lifted, so their neighbours must be
 * real too. The other curve's radius takes in a chord to either side of that point.
 */
static bool
far_vertex_prove(FcWork *work, const FarVertex *far, int32_t halvings_left, double *distance)
{
	double most = far->gap + far->other_sag;
	double chord = FC_LONGEST_CHORD * (1 << halvings_left);
	Sketch own = {.far = far, .radius = 0};
	Sketch other = {.far = far, .radius = sqrt(most * most + chord * chord)};

	if (!sketch_curve(work, &own, far->own, halvings_left) ||
		!sketch_curve(work, &other, far->other, halvings_left))
		return false;
	*distance = exact_gap(work, &other);
	if (*distance > other.radius - ROUNDING)
		return false;

	FcCurve above = lift(work, &own, far->own->is_open, *distance, 1);
	FcCurve below = lift(work, &other, far->other->is_open, *distance, -1);

	return fc_curves_within(work, &above, &below, far->any_direction, *distance);
}

/* ---- Rounds ---- */

/* The first round has chords of up to 128 km, and each further one a sixteenth of the sag. */
#define FIRST_HALVINGS_LEFT 8
#define HALVINGS_PER_ROUND 2

/* What is known of a pair's rounds before they are made. A round goes by the halvings it leaves. */
typedef struct Rounds
{
	const FcChordPair *pair;
	FcCensus a;
	FcCensus b;
	int64_t most_chords;
} Rounds;

static bool
within(FcWork *work, const FcChordPair *curves, double eps)
{
	return fc_shapes_within(work, &curves->a.shape, &curves->b.shape, curves->options, eps);
}

/*
 * Later rounds move each curve by at most its sag, so by the triangle inequality they change the
 * distance by at most this. Widths stay as they are, so that holds where slivers are forgiven too.
 */
static double
total_sag(const FcChordPair *curves)
{
	return curves->a.sag + curves->b.sag;
}

/* The round that would leave every edge as it was read. */
static int32_t
unsplit_round(const FcChordPair *pair)
{
	return FC_MAX(pair->a.halvings, pair->b.halvings);
}

static int32_t
first_round(const FcChordPair *pair)
{
	return FC_MIN(unsplit_round(pair), FIRST_HALVINGS_LEFT);
}

static int32_t
next_round(int32_t round)
{
	return FC_MAX(round - HALVINGS_PER_ROUND, 0);
}

static int64_t
chords_in(const Rounds *rounds, int32_t round)
{
	return fc_census_chords(&rounds->a, round) + fc_census_chords(&rounds->b, round);
}

/* Bounds on the total sag of a round. */
static double
least_sag_in(const Rounds *rounds, int32_t round)
{
	return fc_census_least_sag(&rounds->a, round) + fc_census_least_sag(&rounds->b, round);
}

static double
most_sag_in(const Rounds *rounds, int32_t round)
{
	return fc_census_most_sag(&rounds->a, round) + fc_census_most_sag(&rounds->b, round);
}

/* A round is surely not the last if its own distance, or a finer one's, is at most this. */
static double
too_near_for(const Rounds *rounds, int32_t round)
{
	return least_sag_in(rounds, round) / FC_SAG_SHARE - most_sag_in(rounds, round);
}

static Rounds
plan_rounds(FcWork *work, const FcChordPair *pair, int64_t budget)
{
	Rounds rounds = {pair, fc_census_take(work, &pair->a.shape),
					 fc_census_take(work, &pair->b.shape), 0};
	int64_t edges = chords_in(&rounds, FC_MAX_HALVINGS);

	rounds.most_chords = budget * FC_MAX(edges, 1000) / 1000;
	return rounds;
}

/* Makes the curves of a round, unless they are over the budget. */
static bool
split(FcWork *work, const Rounds *rounds, int32_t round, FcChordPair *curves)
{
	const FcChordPair *pair = rounds->pair;

	if (chords_in(rounds, round) > rounds->most_chords)
		return false;
	*curves = (FcChordPair){fc_chords_split(work, &pair->a, round),
							fc_chords_split(work, &pair->b, round), pair->options};
	return true;
}

/*
 * Whether the sag is so small a share of the distance that splitting stops here.
 *
 * Forgiving slivers must never give more than not forgiving them, which it could by going on to a
 * finer round where the other stops. So it stops there too, unless it is below by more than the
 * sag.
 */
static bool
is_last(FcWork *work, const FcChordPair *curves)
{
	double threshold = total_sag(curves) / FC_SAG_SHARE;
	FcChordPair strict = *curves;

	if (threshold == 0)
		return true;
	if (curves->options.forgive_slivers && within(work, curves, threshold - total_sag(curves)))
		return false;
	strict.options.forgive_slivers = false;
	return !within(work, &strict, threshold);
}

/* Goes through the rounds, and leaves the curves of the last one in the work. */
static bool
make_last_round(FcWork *work, const Rounds *rounds, FcChordPair *curves)
{
	FcMark mark = fc_work_mark(work);

	for (int32_t round = first_round(rounds->pair); split(work, rounds, round, curves);
		 round = next_round(round))
	{
		if (is_last(work, curves))
			return true;
		fc_work_release(work, mark);
	}
	return false;
}

bool
fc_chords_refine(FcWork *work, FcChordPair *pair, int64_t budget)
{
	if (unsplit_round(pair) == 0)
		return true;

	FcChordPair unsplit = *pair;
	Rounds rounds = plan_rounds(work, &unsplit, budget);

	return make_last_round(work, &rounds, pair);
}

/* The first round that may be the last, if the last one has this distance. */
static int32_t
round_for(const Rounds *rounds, double distance)
{
	int32_t round = first_round(rounds->pair);

	while (round > 0 && distance <= too_near_for(rounds, round))
		round = next_round(round);
	return round;
}

/* For shapes of one ring: guesses the last round, and tries to prove its distance unsplit. */
static bool
prove_distance(FcWork *work, const Rounds *rounds, double *distance)
{
	const FcChordPair *pair = rounds->pair;
	FarVertex far;

	if (!far_vertex_find(work, &pair->a, &pair->b, pair->options, chords_in(rounds, 0), &far))
		return false;

	int32_t round = round_for(rounds, far.gap);

	return far_vertex_prove(work, &far, round, distance) && round_for(rounds, *distance) == round &&
		   *distance > most_sag_in(rounds, round) / FC_SAG_SHARE;
}

bool
fc_chords_distance(FcWork *work, const FcChordPair *pair, int64_t budget, double *distance)
{
	FcChordPair curves = *pair;

	if (unsplit_round(pair) > 0)
	{
		*distance = 0;
		if (chords_are_same(work, &pair->a, &pair->b, pair->options))
			return true;

		Rounds rounds = plan_rounds(work, pair, budget);

		if (prove_distance(work, &rounds, distance))
			return true;
		if (!make_last_round(work, &rounds, &curves))
			return false;
	}
	*distance = fc_shapes_distance(work, &curves.a.shape, &curves.b.shape, curves.options);
	return true;
}

/* Whether one round tells the predicate. The margin's second term covers rounding eps +- margin. */
static bool
settles(FcWork *work, const FcChordPair *curves, double eps, bool *answer)
{
	double margin = total_sag(curves) + eps * 0x1p-50;

	if (!work->tuning.no_shortcuts && total_sag(curves) > 0)
	{
		*answer = eps > margin && within(work, curves, eps - margin);
		if (*answer || !within(work, curves, eps + margin))
			return true;
	}
	if (!is_last(work, curves))
		return false;
	*answer = within(work, curves, eps);
	return true;
}

bool
fc_chords_within(FcWork *work, const FcChordPair *pair, int64_t budget, double eps, bool *answer)
{
	int32_t round = first_round(pair);

	*answer = true;
	if (isinf(eps) || chords_are_same(work, &pair->a, &pair->b, pair->options))
		return true;
	if (round == unsplit_round(pair))
	{
		if (settles(work, pair, eps, answer))
			return true;
		round = next_round(round);
	}

	FcMark mark = fc_work_mark(work);
	Rounds rounds = plan_rounds(work, pair, budget);

	for (FcChordPair curves; split(work, &rounds, round, &curves); round = next_round(round))
	{
		if (settles(work, &curves, eps, answer))
			return true;
		fc_work_release(work, mark);
	}
	return false;
}
