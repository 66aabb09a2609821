/*
 * Takes the steps of the greedy walk.
 *
 * Each step pairs a vertex with a point on the other curve's edge, at a fraction that is a double
 * and never falls. Between steps both walkers move straight, so no gap exceeds those at the steps.
 */
#include "core/decide/greedy.h"

#include <math.h>

#include "core/exact/exact.h"
#include "core/kernel/estimate.h"
#include "core/passes/sweep.h"

/* ---- The walk ---- */

/* Above the error of an exact interval's ends, with the rounding of a sum. */
#define ROOT_MARGIN 0x1p-47

#define STEPS_PER_REPORT 128

/* One of the two walkers. */
typedef struct Walker
{
	FcEdge edge;
	int32_t next;      /* the vertex that ends the edge */
	int32_t remaining; /* vertices that it has yet to pass */
	double fraction;   /* it has come no further than this on the edge */
	double stop;       /* and may go this far on its last edge */
} Walker;

/* Which gaps the walk may have. Those between the two bounds are near ties. */
typedef struct Tolerance
{
	FcWork *work;
	int32_t dimensions;
	double eps;
	double accepted; /* squared gaps up to this need no closer look */
	double refused;  /* and those above this end the walk */
} Tolerance;

/* A walker's move to face a vertex of the other curve. */
typedef struct Move
{
	double fraction;
	double squared_gap;
} Move;

FC_INLINE double
furthest_fraction(const Walker *walker)
{
	return walker->remaining == 0 ? walker->stop : 1;
}

/* The move to the nearest point that is not behind the walker. */
FC_INLINE Move
move_to_face(const Walker *walker, FcVertex vertex, int32_t dimensions)
{
	double fraction = fc_estimate_foot(walker->edge, vertex, walker->fraction,
									   furthest_fraction(walker), dimensions);

	return (Move){fraction, fc_estimate_squared_gap(walker->edge, vertex, fraction, dimensions)};
}

FC_INLINE void
pass_vertex(Walker *walker, const FcCurve *curve, int32_t step)
{
	walker->next += step;
	if (FC_UNLIKELY((uint32_t) walker->next >= (uint32_t) curve->count))
		walker->next -= step * curve->count;
	walker->edge.from.first = walker->edge.to.first;
	walker->edge.to.first = curve->coordinates + walker->next;
	walker->remaining--;
	walker->fraction = 0;
}

/*
 * Settles a near tie by moving to the first free point that is not behind. Returns a fraction just
 * above that point, or infinity if it is not certain that there is one.
 */
static double
settle_tie(FcWork *work, FcEdge edge, FcVertex vertex, int32_t dimensions, double eps,
		   double behind)
{
	FcExactInterval free = fc_exact_interval(work, edge, vertex, dimensions, eps);
	double low = free.low_is_root ? FC_MIN(free.low + ROOT_MARGIN, 1) : free.low;
	double high = free.high_is_root ? FC_MAX(free.high - ROOT_MARGIN, 0) : free.high;

	return free.is_free && behind <= high ? FC_MAX(behind, low) : INFINITY;
}

/* Makes the move if its gap is allowed. A measuring walk widens what it allows instead. */
FC_INLINE bool
make_move(Tolerance *tolerance, Walker *walker, FcVertex vertex, Move move, bool measuring)
{
	if (move.squared_gap > tolerance->accepted)
	{
		if (move.squared_gap > tolerance->refused)
			return false;
		if (measuring)
			tolerance->accepted = move.squared_gap;
		else
			move.fraction = settle_tie(tolerance->work, walker->edge, vertex, tolerance->dimensions,
									   tolerance->eps, walker->fraction);
		if (move.fraction > furthest_fraction(walker))
			return false;
	}
	walker->fraction = move.fraction;
	return true;
}

/* Whether the next vertices are allowed, and so close that they are one corner of the shape. */
FC_INLINE bool
meet_at_corner(const Tolerance *tolerance, const Walker *a, const Walker *b, int32_t dimensions)
{
	double gap = fc_estimate_squared_distance(a->edge.to, b->edge.to, dimensions);
	double length_a = fc_estimate_product(a->edge, a->edge, dimensions);
	double length_b = fc_estimate_product(b->edge, b->edge, dimensions);

	if (gap <= tolerance->accepted)
		return 4 * gap <= FC_MIN(length_a, length_b);
	return gap == 0 && fc_vertices_equal(a->edge.to, b->edge.to, dimensions);
}

/* A walker that has passed so many of its vertices since it began on that edge. */
FC_INLINE Walker
place_walker(const FcCurve *curve, int32_t first_edge, bool reversed, int32_t passed, int32_t all)
{
	int32_t edge = fc_curve_wrap(curve, first_edge + (reversed ? curve->count - passed : passed));
	int32_t ends[2] = {edge, fc_curve_wrap(curve, edge + 1)};

	return (Walker){
		{fc_curve_vertex(curve, ends[reversed]), fc_curve_vertex(curve, ends[!reversed])},
		ends[!reversed],
		all - passed,
		0,
		1};
}

FC_INLINE Walker
walker_a(const FcGreedyStart *start, int32_t passed)
{
	return place_walker(start->a, 0, false, passed, start->a->edge_count - 1);
}

FC_INLINE Walker
walker_b(const FcGreedyStart *start, bool reversed, int32_t passed)
{
	const FcCurve *b = start->b;
	int32_t first_edge = !b->is_open ? start->edge_b : reversed ? b->edge_count - 1 : 0;

	return place_walker(b, first_edge, reversed, passed, fc_greedy_vertices_of_b(b));
}

/* Puts walker b opposite vertex 0 of curve a, and has it stop no further than that. */
FC_INLINE bool
take_start(Tolerance *tolerance, const FcCurve *a, Walker *b, bool measuring)
{
	if (a->is_open)
		return true;

	Move move = move_to_face(b, fc_curve_vertex(a, 0), tolerance->dimensions);
	bool is_tie = !measuring && move.squared_gap > tolerance->accepted;

	if (!make_move(tolerance, b, fc_curve_vertex(a, 0), move, measuring))
		return false;
	b->stop = is_tie ? FC_MAX(b->fraction - 2 * ROOT_MARGIN, 0) : b->fraction;
	return true;
}

/* Passes the next vertex of one curve, or of both. False if the walk is stuck. */
FC_INLINE bool
take_step(Tolerance *tolerance, const FcCurve *curve_a, const FcCurve *curve_b, Walker *a,
		  Walker *b, int32_t step_b, bool measuring, int32_t dimensions)
{
	if (a->remaining > 0 && b->remaining > 0 && meet_at_corner(tolerance, a, b, dimensions))
	{
		pass_vertex(a, curve_a, 1);
		pass_vertex(b, curve_b, step_b);
		return true;
	}

	Move move_a = move_to_face(a, b->edge.to, dimensions);
	Move move_b = move_to_face(b, a->edge.to, dimensions);

	if (b->remaining == 0 || (a->remaining > 0 && move_b.squared_gap <= move_a.squared_gap))
	{
		if (!make_move(tolerance, b, a->edge.to, move_b, measuring))
			return false;
		pass_vertex(a, curve_a, 1);
		return true;
	}
	if (!make_move(tolerance, a, b->edge.to, move_a, measuring))
		return false;
	pass_vertex(b, curve_b, step_b);
	return true;
}

FC_INLINE void
count_step(const Tolerance *tolerance, uint32_t steps)
{
	if (steps % STEPS_PER_REPORT == 0)
		fc_work_spend(tolerance->work, (int64_t) STEPS_PER_REPORT * tolerance->dimensions);
}

/* The loop of fc_greedy_go_on, compiled once for each usual number of dimensions. */
FC_INLINE void
walk_on(Tolerance tolerance, FcGreedyWalk *walk, int32_t dimensions)
{
	FcCurve curve_a = *walk->start->a;
	FcCurve curve_b = *walk->start->b;
	Walker a = walker_a(walk->start, walk->passed_a);
	Walker b = walker_b(walk->start, walk->reversed, walk->passed_b);
	int32_t step_b = walk->reversed ? -1 : 1;
	int32_t all_a = curve_a.edge_count - 1;
	int32_t all_b = fc_greedy_vertices_of_b(&curve_b);
	int32_t *trail_end = walk->trail + all_a;
	bool moving = true;

	a.fraction = walk->fraction_a;
	b.fraction = walk->fraction_b;
	b.stop = walk->stop;
	for (uint32_t steps = 0; moving && a.remaining + b.remaining > 0; steps++)
	{
		int32_t remaining = a.remaining;

		moving = take_step(&tolerance, &curve_a, &curve_b, &a, &b, step_b, false, dimensions);
		if (a.remaining != remaining)
			trail_end[-a.remaining] = all_b - b.remaining;
		count_step(&tolerance, steps);
	}
	walk->closed = moving;
	walk->passed_a = all_a - a.remaining;
	walk->passed_b = all_b - b.remaining;
	walk->fraction_a = a.fraction;
	walk->fraction_b = b.fraction;
	walk->ahead = (FcCorner){a.next, b.next};
}

/* The same for fc_greedy_measure. */
FC_INLINE double
measure(Tolerance tolerance, const FcGreedyStart *start, bool reversed, FcCorner *widest,
		int32_t dimensions)
{
	Walker a = walker_a(start, 0);
	Walker b = walker_b(start, reversed, 0);
	FcCorner at_widest = {0, b.next};
	bool moving = take_start(&tolerance, start->a, &b, true);

	for (uint32_t steps = 0; moving && a.remaining + b.remaining > 0; steps++)
	{
		double accepted = tolerance.accepted;
		FcCorner ahead = {a.next, b.next};

		moving =
			take_step(&tolerance, start->a, start->b, &a, &b, reversed ? -1 : 1, true, dimensions);
		if (tolerance.accepted > accepted)
			at_widest = ahead;
		count_step(&tolerance, steps);
	}
	*widest = at_widest;
	return moving ? sqrt(tolerance.accepted) : INFINITY;
}

bool
fc_greedy_seems_reversed(const FcGreedyStart *start)
{
	FcEdge across = {fc_curve_vertex(start->a, start->a->count - 1), fc_curve_vertex(start->a, 1)};

	return fc_estimate_product(across, fc_curve_edge(start->b, start->edge_b),
							   start->a->dimensions) < 0;
}

static inline Tolerance
tolerance_of(FcWork *work, const FcGreedyStart *start, double eps)
{
	/* Twice the error, to cover the rounding of these two squares as well. */
	double inside = eps - 2 * start->error;
	double outside = eps + 2 * start->error;

	return (Tolerance){work, start->a->dimensions, eps,
					   inside > start->error ? inside * inside : -1, outside * outside};
}

void
fc_greedy_go_on(FcWork *work, FcGreedyWalk *walk)
{
	Tolerance tolerance = tolerance_of(work, walk->start, walk->eps);

	if (tolerance.dimensions == 2)
		walk_on(tolerance, walk, 2);
	else if (tolerance.dimensions == 3)
		walk_on(tolerance, walk, 3);
	else
		walk_on(tolerance, walk, tolerance.dimensions);
}

void
fc_greedy_begin(FcWork *work, FcGreedyWalk *walk, const FcGreedyStart *start, bool reversed,
				double eps, int32_t *trail)
{
	Walker b = walker_b(start, reversed, 0);

	*walk = (FcGreedyWalk){
		.start = start, .reversed = reversed, .eps = eps, .trail = trail, .ahead = {0, b.next}};

	Tolerance tolerance = tolerance_of(work, walk->start, walk->eps);

	walk->begun = take_start(&tolerance, start->a, &b, false);
	walk->stop = b.stop;
	walk->fraction_b = b.fraction;
	trail[0] = 0;
}

double
fc_greedy_measure(FcWork *work, const FcGreedyStart *start, bool reversed, double least,
				  double most, FcCorner *widest)
{
	Tolerance tolerance = {work, start->a->dimensions, 0, least * least, most * most};

	if (tolerance.dimensions == 2)
		return measure(tolerance, start, reversed, widest, 2);
	return measure(tolerance, start, reversed, widest, tolerance.dimensions);
}

/* ---- Strides ---- */

#define LONGEST_STRIDE 32

/* A walker that stands only on vertices. */
typedef struct Strider
{
	FcVertex at;
	int64_t step;      /* 1 or -1 */
	int32_t ahead;     /* steps to the end of the curve's memory */
	int32_t remaining; /* and to the end of the walk */
} Strider;

static inline Strider
place_strider(const FcCurve *curve, int32_t vertex, bool reversed)
{
	return (Strider){fc_curve_vertex(curve, vertex), reversed ? -1 : 1,
					 reversed ? vertex : curve->edge_count - vertex, curve->edge_count};
}

/* The most steps that a stride can have. A ring's last vertex in memory is its first again. */
FC_INLINE int32_t
room_for_stride(Strider *strider, const FcCurve *curve, int32_t longest)
{
	if (strider->ahead == 0 && strider->remaining > 0)
	{
		strider->at.first -= strider->step * curve->count;
		strider->ahead = strider->remaining;
	}
	return FC_MIN(longest, strider->ahead);
}

FC_INLINE double
gap_after(const Strider *a, const Strider *b, int32_t steps_a, int32_t steps_b, int32_t dimensions)
{
	return fc_estimate_squared_distance((FcVertex){a->at.first + steps_a, a->at.pitch},
										(FcVertex){b->at.first + steps_b * b->step, b->at.pitch},
										dimensions);
}

FC_INLINE void
advance(Strider *strider, int32_t steps)
{
	strider->at.first += steps * strider->step;
	strider->ahead -= steps;
	strider->remaining -= steps;
}

/* Takes so many steps, with one walker or both, if the gap is accepted after each. */
FC_INLINE bool
take_stride(double accepted, Strider *a, Strider *b, bool moves_a, bool moves_b, int32_t steps,
			int32_t dimensions)
{
	for (int32_t step = steps; step > 0; step--)
		if (gap_after(a, b, moves_a * step, moves_b * step, dimensions) > accepted)
			return false;
	advance(a, moves_a * steps);
	advance(b, moves_b * steps);
	return true;
}

/* Of the three strides it tries the one that ends nearest, and if that fails, shorter ones. */
FC_INLINE bool
stride_on(Tolerance tolerance, const FcGreedyStart *start, Strider a, Strider b, int32_t dimensions)
{
	for (int32_t longest = LONGEST_STRIDE; a.remaining + b.remaining > 0;)
	{
		int32_t steps_a = room_for_stride(&a, start->a, longest);
		int32_t steps_b = room_for_stride(&b, start->b, longest);
		int32_t steps = FC_MIN(steps_a, steps_b);
		double gap_a = steps_a > 0 ? gap_after(&a, &b, steps_a, 0, dimensions) : INFINITY;
		double gap_b = steps_b > 0 ? gap_after(&a, &b, 0, steps_b, dimensions) : INFINITY;
		bool is_taken;

		if (steps > 0 && gap_after(&a, &b, steps, steps, dimensions) <= FC_MIN(gap_a, gap_b))
			is_taken = take_stride(tolerance.accepted, &a, &b, true, true, steps, dimensions);
		else if (gap_a <= gap_b)
			is_taken = take_stride(tolerance.accepted, &a, &b, true, false, steps_a, dimensions);
		else
			is_taken = take_stride(tolerance.accepted, &a, &b, false, true, steps_b, dimensions);
		if (!is_taken && longest == 1)
			return false;
		fc_work_spend(tolerance.work, (int64_t) longest * dimensions);
		longest = is_taken ? FC_MIN(2 * longest, LONGEST_STRIDE) : longest / 2;
	}
	return true;
}

/* Rings end where they began, so the last step checks the first gap too. */
bool
fc_strides_close(FcWork *work, const FcGreedyStart *start, bool reversed, double eps)
{
	Tolerance tolerance = tolerance_of(work, start, eps);
	Strider a = place_strider(start->a, 0, false);
	Strider b = place_strider(
		start->b, start->b->is_open && reversed ? start->b->count - 1 : start->edge_b, reversed);

	if (tolerance.dimensions == 2)
		return stride_on(tolerance, start, a, b, 2);
	return stride_on(tolerance, start, a, b, tolerance.dimensions);
}

/* ---- Detours ---- */

/* A detour of more columns than this, and than half of all, had better go all the way. */
#define LONG_DETOUR 32

/* How far back a detour begins, both in vertices and in multiples of eps. */
#define RUN_UP 2

/* A second try begins further back, if that keeps it within this share of the columns. */
#define SECOND_RUN_UP 8
#define SHARE_FOR_SECOND_TRY 32

/* A vertex of curve a that the trail knows, far enough back to leave room for another way. */
static int32_t
vertex_to_go_back_to(const FcFreeSpace *space, const FcGreedyWalk *walk, int32_t run_up)
{
	const FcCurve *a = space->columns;
	FcVertex stuck = fc_curve_vertex(a, walk->passed_a);
	double radius = run_up * space->eps;
	int32_t vertex = FC_MAX(walk->passed_a - run_up, 0);

	while (vertex > 0 && (walk->trail[vertex] == FC_OFF_TRAIL ||
						  fc_estimate_squared_distance(fc_curve_vertex(a, vertex), stuck,
													   a->dimensions) < radius * radius))
	{
		vertex--;
		fc_work_spend(space->work, a->dimensions);
	}
	return vertex;
}

/*
 * Begins a sweep where the walk passed a vertex. The walk crossed that side at a point that is no
 * position of the diagram. From there it can rise to the side's highest free point, which is one.
 * Lines start together.
 */
static FcSweep
begin_on_trail(const FcFreeSpace *space, const FcGreedyWalk *walk, int32_t vertex)
{
	int32_t row = fc_greedy_first_row(walk) + walk->trail[vertex];
	FcSweep sweep = fc_sweep_begin(
		*space, row, fc_greedy_first_row(walk) + fc_greedy_vertices_of_b(space->rows) + 1);
	FcInterval free;

	if (vertex == 0 && space->columns->is_open)
		fc_sweep_enter(&sweep, (FcReach){.low = FC_EDGE_START, .row = row});
	else if (fc_space_interval(space, FC_VERTICAL, vertex, row, &free))
		fc_sweep_enter(&sweep, (FcReach){.low = free.high, .row = row});
	return sweep;
}

/* A fraction that is not below the position. */
static double
fraction_above(FcPosition position)
{
	double fraction = fc_position_fraction(position);

	return fc_position_kind(position) == 0 ? fraction : FC_MIN(fraction + FC_FRACTION_ERROR, 1);
}

/* Whether a vertex of curve a is the end of an open line. */
static bool
is_end(const FcFreeSpace *space, int32_t vertex)
{
	return vertex == space->columns->edge_count;
}

/* Whether the walk could close from a reached side. Two lines end together only in the last row. */
static bool
can_close_from(const FcSweep *sweep, const FcGreedyWalk *walk, int32_t vertex, FcReach side)
{
	if (side.row + 1 < sweep->end_row)
		return !is_end(&sweep->space, vertex);
	return fraction_above(side.low) <= walk->stop;
}

/* Of the reached sides from which the walk could still close, the nearest. Its row may be -1. */
static FcReach
nearest_in_front(const FcSweep *sweep, const FcGreedyWalk *walk, int32_t vertex)
{
	const FcFreeSpace *space = &sweep->space;
	FcReach nearest = {.row = -1};
	double shortest = INFINITY;
	FcReaches front = {0};

	fc_sweep_list_front(sweep, &front);
	for (int32_t i = 0; i < front.count; i++)
	{
		FcReach side = front.items[i];
		double leash = fc_estimate_squared_edge_distance(
			fc_curve_edge(space->rows, fc_curve_wrap(space->rows, side.row)),
			fc_curve_vertex(space->columns, vertex), space->rows->dimensions);

		if (leash < shortest && can_close_from(sweep, walk, vertex, side))
		{
			nearest = side;
			shortest = leash;
		}
		fc_work_spend(space->work, space->rows->dimensions);
	}
	return nearest;
}

/* Sweeps between two vertices of curve a. If it dies, that is what now lies ahead of the walk. */
static FcReach
sweep_between(const FcFreeSpace *space, FcGreedyWalk *walk, int32_t from, int32_t to)
{
	FcMark mark = fc_work_mark(space->work);
	FcSweep sweep = begin_on_trail(space, walk, from);

	walk->ahead.a = fc_sweep_across(&sweep, from, to);

	FcReach exit = nearest_in_front(&sweep, walk, to);

	fc_work_release(space->work, mark);
	return exit;
}

/* Resumes the walk from the side at which the detour comes out. At a line's end it has arrived. */
static void
rejoin(const FcFreeSpace *space, FcGreedyWalk *walk, int32_t from, int32_t to, FcReach exit)
{
	for (int32_t vertex = from + 1; vertex < to; vertex++)
		walk->trail[vertex] = FC_OFF_TRAIL;
	walk->closed = is_end(space, to);
	if (walk->closed)
		return;
	walk->passed_a = to;
	walk->passed_b = walk->trail[to] = exit.row - fc_greedy_first_row(walk);
	walk->fraction_a = 0;
	walk->fraction_b = fraction_above(exit.low);
	fc_greedy_go_on(space->work, walk);
}

/* A detour goes as far ahead as it went back, so all of them together sweep a column O(1) times. */
FcDetour
fc_detour(const FcFreeSpace *space, FcGreedyWalk *walk, int32_t longest)
{
	int32_t last = space->columns->count - 1;
	int32_t from = vertex_to_go_back_to(space, walk, RUN_UP);
	int32_t to = FC_MIN(2 * walk->passed_a - from + 2, last);

	if (walk->passed_a == last || to - from > longest)
		return FC_NO_DETOUR;
	if (to - from > FC_MAX(LONG_DETOUR, last / 2))
		return FC_TOO_WIDE;

	FcReach exit = sweep_between(space, walk, from, to);

	/* Among a million vertices some place needs this, and would else cost both passes in full. */
	if (exit.row < 0 && from > 0 && to - from < last / SHARE_FOR_SECOND_TRY)
	{
		from = vertex_to_go_back_to(space, walk, SECOND_RUN_UP);
		to = FC_MIN(2 * walk->passed_a - from + 2, last);
		if (to - from <= last / SHARE_FOR_SECOND_TRY)
			exit = sweep_between(space, walk, from, to);
	}
	if (exit.row < 0)
		return FC_NO_DETOUR;
	rejoin(space, walk, from, to, exit);
	return FC_WALKED_ON;
}

/* A path that gets to the side of a ring on which it began can rise to its start. */
bool
fc_detour_all_the_way(const FcFreeSpace *space, FcGreedyWalk *walk)
{
	FcMark mark = fc_work_mark(space->work);
	FcSweep sweep = begin_on_trail(space, walk, 0);

	sweep.may_miss = true;
	walk->closed = fc_sweep_towards(&sweep, 0, space->columns->edge_count, sweep.end_row - 1);
	if (!walk->closed && sweep.has_missed && space->columns->is_open)
	{
		sweep = begin_on_trail(space, walk, 0);
		walk->closed = fc_sweep_towards(&sweep, 0, space->columns->edge_count, sweep.end_row - 1);
	}
	if (sweep.furthest.b > 0)
	{
		walk->ahead = fc_sweep_furthest(&sweep);
		if (walk->reversed)
			walk->ahead.b = fc_curve_wrap(space->rows, space->rows->count - space->rows->is_open -
														   walk->ahead.b);
	}
	for (int32_t vertex = 1; walk->closed && vertex < space->columns->count; vertex++)
		walk->trail[vertex] = FC_OFF_TRAIL;
	fc_work_spend(space->work, space->columns->count / 8);
	fc_work_release(space->work, mark);
	return walk->closed;
}
