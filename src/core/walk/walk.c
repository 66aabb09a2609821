/*
 * Turns a route into steps: one for each turn, at which a vertex of one curve faces a point on an
 * edge of the other. The turns that one walker takes in a row face the same edge, and
 * core/walk/walk.h says which points of it.
 */
#include "core/walk/walk.h"

#include "core/base/curve.h"
#include "core/exact/exact.h"
#include "core/kernel/estimate.h"
#include "core/walk/route.h"

/* ---- Facing ---- */

/*
 * Where one walker stands on its edge while the other passes some vertices in a row. It never goes
 * back and stays within the distance. Otherwise it is as near to each vertex as may be, so that a
 * long leash marks a real difference between the curves.
 *
 * Chooses the points of an edge that some vertices face. A vertex's foot is the point nearest to
 * it. If the feet come in order, they are the answer. If not, each vertex faces the point midway
 * between the furthest foot up to it and the nearest from it on, kept above the free intervals'
 * starts up to it and below their ends from it on. All three of those rise from vertex to vertex,
 * and so does their median.
 *
 * A whole curve may face one edge, so what lies ahead is worked out for a batch of vertices at a
 * time.
 */

typedef struct Walker
{
	const FcCurve *curve;
	int32_t edge;  /* that it is on, as the curve is stored */
	bool reversed; /* it walks each edge from its end to its start */
} Walker;

typedef struct Facing Facing;

#define BATCH 64

/* Fractions of the edge. The last two are the smallest for a vertex and all that follow it. */
typedef struct Bounds
{
	double foot;
	double low;
	double least_foot;
	double least_high;
} Bounds;

struct Facing
{
	FcWork *work;
	double eps;
	double sure_eps; /* an estimated distance below this is below eps */

	Walker passing;
	int32_t count;
	FcEdge edge; /* the way that it is walked */
	bool in_order;
	Bounds batch[BATCH];
	Bounds *batch_starts; /* those of the first vertex of each batch */

	int32_t passed;
	double largest_foot; /* of the vertices passed */
	double largest_low;
};

static FcVertex
vertex_ahead(Walker walker, int32_t index)
{
	int32_t ahead = walker.reversed ? walker.curve->count - index : 1 + index;

	return fc_curve_vertex(walker.curve, fc_curve_wrap(walker.curve, walker.edge + ahead));
}

/* The foot on an edge that is so short that its square underflows. */
static double
foot_on_tiny_edge(FcEdge edge, FcVertex vertex, int32_t dimensions)
{
	double way[FC_MAX_DIMENSIONS];
	double along = 0;

	for (int32_t axis = 0; axis < dimensions; axis++)
		way[axis] = fc_vertex_at(edge.to, axis) - fc_vertex_at(edge.from, axis);

	double length = fc_length(way, dimensions);

	if (length == 0 || fc_vertices_equal(vertex, edge.to, dimensions))
		return 1;
	for (int32_t axis = 0; axis < dimensions; axis++)
		along +=
			(fc_vertex_at(vertex, axis) - fc_vertex_at(edge.from, axis)) * (way[axis] / length);
	return fmax(0, fmin(along / length, 1));
}

static double
foot_of(const Facing *facing, int32_t index)
{
	FcVertex vertex = vertex_ahead(facing->passing, index);
	int32_t dimensions = facing->passing.curve->dimensions;

	fc_work_spend(facing->work, 4 * (int64_t) dimensions);
	if (fc_estimate_product(facing->edge, facing->edge, dimensions) <= FC_SAFE_SQUARE)
		return foot_on_tiny_edge(facing->edge, vertex, dimensions);
	return fc_estimate_foot(facing->edge, vertex, 0, 1, dimensions);
}

static bool
feet_are_in_order(const Facing *facing)
{
	double last = 0;

	for (int32_t i = 0; i < facing->count; i++)
	{
		double foot = foot_of(facing, i);

		if (foot < last)
			return false;
		last = foot;
	}
	return true;
}

static FcExactInterval
free_interval(const Facing *facing, FcVertex vertex)
{
	int32_t dimensions = facing->passing.curve->dimensions;
	double to_start = fc_estimate_squared_distance(facing->edge.from, vertex, dimensions);
	double to_end = fc_estimate_squared_distance(facing->edge.to, vertex, dimensions);

	if (sqrt(FC_MAX(to_start, to_end)) < facing->sure_eps)
		return (FcExactInterval){.is_free = true, .low = 0, .high = 1};
	return fc_exact_interval(facing->work, facing->edge, vertex, dimensions, facing->eps);
}

/* Works out the bounds of a batch, after those of the next. */
static void
load_batch(Facing *facing, int32_t batch)
{
	int32_t first = batch * BATCH;
	Bounds after = {.least_foot = 1, .least_high = 1};

	if (first + BATCH < facing->count)
		after = facing->batch_starts[batch + 1];
	for (int32_t i = FC_MIN(first + BATCH, facing->count) - 1; i >= first; i--)
	{
		FcExactInterval free = free_interval(facing, vertex_ahead(facing->passing, i));
		double foot = foot_of(facing, i);

		after = (Bounds){foot, free.low, FC_MIN(foot, after.least_foot),
						 FC_MIN(free.high, after.least_high)};
		facing->batch[i - first] = after;
	}
	facing->batch_starts[batch] = after;
}

/* The point that the next vertex faces, where the feet are out of order. */
static double
next_between_feet(Facing *facing)
{
	if (facing->passed > 0 && facing->passed % BATCH == 0)
		load_batch(facing, facing->passed / BATCH);

	Bounds bounds = facing->batch[facing->passed % BATCH];

	facing->largest_foot = FC_MAX(facing->largest_foot, bounds.foot);
	facing->largest_low = FC_MAX(facing->largest_low, bounds.low);
	return fmin(fmax((facing->largest_foot + bounds.least_foot) / 2, facing->largest_low),
				bounds.least_high);
}

/* Measures from the nearer end of the edge, so that both ends come out exactly. */
static double
gap_between(FcEdge edge, FcVertex vertex, double fraction, int32_t dimensions)
{
	double gaps[FC_MAX_DIMENSIONS];

	if (fraction > 0.5)
	{
		edge = (FcEdge){edge.to, edge.from};
		fraction = 1 - fraction;
	}
	for (int32_t axis = 0; axis < dimensions; axis++)
	{
		double origin = fc_vertex_at(edge.from, axis);

		gaps[axis] = (fc_vertex_at(vertex, axis) - origin) -
					 fraction * (fc_vertex_at(edge.to, axis) - origin);
	}
	return fc_length(gaps, dimensions);
}

static Facing *
facing_create(FcWork *work, const FcCurvePair *pair)
{
	Facing *facing = FC_NEW(work, Facing, 1);

	facing->work = work;
	facing->eps = pair->distance;
	facing->sure_eps = pair->distance - 2 * fc_estimate_error(pair->curve_a, pair->curve_b);
	facing->batch_starts =
		FC_NEW(work, Bounds, FC_MAX(pair->curve_a->count, pair->curve_b->count) / BATCH + 1);
	return facing;
}

/* One walker is about to pass count vertices, which the other can face in that order. */
static void
facing_begin(Facing *facing, Walker passing, int32_t count, Walker staying)
{
	FcEdge edge = fc_curve_edge(staying.curve, staying.edge);

	facing->passing = passing;
	facing->count = count;
	facing->edge = staying.reversed ? (FcEdge){edge.to, edge.from} : edge;
	facing->passed = 0;
	facing->largest_foot = facing->largest_low = 0;
	facing->in_order = count == 1 || feet_are_in_order(facing);
	if (!facing->in_order)
		for (int32_t batch = (count - 1) / BATCH; batch >= 0; batch--)
			load_batch(facing, batch);
}

/* For the next of them, the fraction of its edge that the other has walked, and the gap. */
static double
facing_next(Facing *facing, double *gap)
{
	double fraction =
		facing->in_order ? foot_of(facing, facing->passed) : next_between_feet(facing);
	double measured = gap_between(facing->edge, vertex_ahead(facing->passing, facing->passed++),
								  fraction, facing->passing.curve->dimensions);

	/* The true gap is within eps, so any excess is rounding. */
	*gap = FC_MIN(measured, facing->eps);
	return fraction;
}

/* ---- Steps ---- */

struct FcWalk
{
	FcWork *work;
	const FcCurvePair *pair;
	const uint8_t *turns;
	int32_t turn_count;
	int32_t first_turn; /* on rings, that of vertex 0 of curve a */
	int32_t first_edge_b;

	Walker walkers[2];
	int32_t turn; /* the next one */
	int32_t steps_left;
	Facing *facing;
	FcStep last_given;
	int32_t steps_given;
};

static int32_t
turn_after(const FcWalk *walk, int32_t turn)
{
	return turn + 1 < walk->turn_count ? turn + 1 : 0;
}

static int32_t
turn_before(const FcWalk *walk, int32_t turn)
{
	return (turn > 0 ? turn : walk->turn_count) - 1;
}

/* Moves a walker past its next vertex. */
static void
take_turn(FcWalk *walk)
{
	Walker *walker = &walk->walkers[walk->turns[walk->turn]];

	walker->edge = fc_curve_wrap(walker->curve,
								 walker->edge + (walker->reversed ? walker->curve->count - 1 : 1));
	walk->turn = turn_after(walk, walk->turn);
	fc_work_spend(walk->work, 1);
}

/* Whether a turn faces another edge than the one before it. */
static bool
begins_a_row(const FcWalk *walk, int32_t turn)
{
	return (turn == 0 && walk->pair->curve_a->is_open) ||
		   walk->turns[turn] != walk->turns[turn_before(walk, turn)];
}

/*
 * How many turns in a row the next one's walker takes. On rings both have one, so there is an end.
 */
static int32_t
turns_in_a_row(const FcWalk *walk)
{
	int32_t count = 1;

	for (int32_t turn = turn_after(walk, walk->turn); !begins_a_row(walk, turn);
		 turn = turn_after(walk, turn))
	{
		count++;
		fc_work_spend(walk->work, 1);
	}
	return count;
}

/* One name for each point: a vertex is the start of the edge that it begins, if there is one. */
static FcPlace
stored_place(Walker walker, double fraction)
{
	FcPlace place = {walker.edge, walker.reversed ? 1 - fraction : fraction};
	int32_t next = fc_curve_wrap(walker.curve, place.edge + 1);

	return place.fraction == 1 && next < walker.curve->edge_count ? (FcPlace){next, 0} : place;
}

/* Takes the next turn, and says where the walkers are at it. */
static FcStep
make_step(FcWalk *walk)
{
	int who = walk->turns[walk->turn];
	double fractions[2];
	double gap;

	if (begins_a_row(walk, walk->turn))
		facing_begin(walk->facing, walk->walkers[who], turns_in_a_row(walk), walk->walkers[!who]);
	fractions[who] = 1;
	fractions[!who] = facing_next(walk->facing, &gap);

	FcStep step = {stored_place(walk->walkers[0], fractions[0]),
				   stored_place(walk->walkers[1], fractions[1]), gap};

	take_turn(walk);
	return step;
}

/* The step at which the walkers on two lines start, or for a fraction of 1 finish. */
static FcStep
step_at_ends(const FcWalk *walk, double fraction)
{
	FcStep step = {stored_place(walk->walkers[0], fraction),
				   stored_place(walk->walkers[1], fraction), 0};
	int32_t dimensions = walk->pair->curve_a->dimensions;
	double leash[FC_MAX_DIMENSIONS];
	double other[FC_MAX_DIMENSIONS];

	fc_curve_point(walk->pair->curve_a, step.a, leash);
	fc_curve_point(walk->pair->curve_b, step.b, other);
	for (int32_t axis = 0; axis < dimensions; axis++)
		leash[axis] -= other[axis];
	step.gap = fmin(fc_length(leash, dimensions), walk->pair->distance);
	return step;
}

/* The next step, whether or not it repeats the last. */
static FcStep
take_step(FcWalk *walk)
{
	bool is_first = walk->steps_given == 0;

	walk->steps_left--;
	if (walk->pair->curve_a->is_open && (is_first || walk->steps_left == 0))
		return step_at_ends(walk, is_first ? 0 : 1);
	return make_step(walk);
}

const FcCurvePair *
fc_walk_worst_pair(const FcCurvePair *pairs, int32_t count)
{
	const FcCurvePair *worst = NULL;

	for (const FcCurvePair *pair = pairs; count > 0; pair++, count--)
		if (!fc_is_left_over(pair) && (worst == NULL || pair->distance > worst->distance))
			worst = pair;
	return worst;
}

FcWalk *
fc_walk_begin(FcWork *work, const FcCurvePair *pair)
{
	FcRoute route = fc_route_find(work, pair);
	FcWalk *walk = FC_NEW(work, FcWalk, 1);

	*walk = (FcWalk){.work = work,
					 .pair = pair,
					 .turns = route.turns,
					 .turn_count = route.turn_count,
					 .walkers = {{pair->curve_a, route.edges[0], false},
								 {pair->curve_b, route.edges[1], pair->reversed}},
					 .facing = facing_create(work, pair)};
	while (!pair->curve_a->is_open &&
		   (walk->turns[walk->turn] != 0 || walk->walkers[0].edge != pair->curve_a->count - 1))
		take_turn(walk);
	walk->first_turn = walk->turn;
	walk->first_edge_b = walk->walkers[1].edge;
	fc_walk_rewind(walk);
	return walk;
}

/*
 * The point that a ring's vertex 0 faces depends on the turns in a row before it, so takes those.
 */
static void
approach_first_turn(FcWalk *walk)
{
	walk->walkers[0].edge = walk->pair->curve_a->count - 1;
	for (; !begins_a_row(walk, walk->turn); walk->walkers[0].edge--)
	{
		walk->turn = turn_before(walk, walk->turn);
		fc_work_spend(walk->work, 1);
	}
	while (walk->turn != walk->first_turn)
		make_step(walk);
}

/* Besides the turns, lines have a step at each end, and rings take their first turn again. */
void
fc_walk_rewind(FcWalk *walk)
{
	bool is_open = walk->pair->curve_a->is_open;

	walk->turn = walk->first_turn;
	walk->walkers[0].edge = 0;
	walk->walkers[1].edge = walk->first_edge_b;
	if (!is_open)
		approach_first_turn(walk);
	walk->steps_left = walk->turn_count + (is_open ? 2 : 1);
	walk->steps_given = 0;
}

/* Two vertices that face each other are one step. But every walk has a first and a last. */
bool
fc_walk_next(FcWalk *walk, FcStep *step)
{
	while (walk->steps_left > 0)
	{
		*step = take_step(walk);
		if (walk->steps_given == 0 || !fc_steps_coincide(*step, walk->last_given) ||
			(walk->steps_given == 1 && walk->steps_left == 0))
		{
			walk->last_given = *step;
			walk->steps_given++;
			return true;
		}
	}
	return false;
}

FcStep
fc_walk_longest(FcWalk *walk)
{
	FcStep longest = {.gap = -1};
	FcStep step;

	for (fc_walk_rewind(walk); fc_walk_next(walk, &step);)
		if (step.gap > longest.gap)
			longest = step;
	return longest;
}
