/*
 * Each step pairs a vertex with a point on the other ring's edge, at a fraction that is a double
 * and never falls. Between steps both walkers move straight, so no gap exceeds those at the steps.
 */
#include "core/greedy.h"

#include <math.h>

#include "core/estimate.h"
#include "core/exact.h"

/* Above the error of an exact interval's ends, with the rounding of a sum. */
#define ROOT_MARGIN 0x1p-47

typedef struct Walker
{
	FcEdge edge;
	int32_t next;      /* the vertex that ends the edge */
	int32_t remaining; /* vertices that it has yet to pass */
	double fraction;   /* it has come no further than this on the edge */
	double stop;       /* and may go this far on its last edge */
} Walker;

typedef struct Judge
{
	FcWork *work;
	int32_t dimensions;
	double eps;
	double accepted; /* squared gaps up to this need no closer look */
	double refused;  /* and those above this end the walk */
} Judge;

/* A walker's move to face a vertex of the other ring. */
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

FC_INLINE Move
move_to_face(const Walker *walker, FcVertex vertex, int32_t dimensions)
{
	double fraction = fc_estimate_foot(walker->edge, vertex, walker->fraction,
									   furthest_fraction(walker), dimensions);

	return (Move){fraction, fc_estimate_squared_gap(walker->edge, vertex, fraction, dimensions)};
}

FC_INLINE void
pass_vertex(Walker *walker, const FcRing *ring, int32_t step)
{
	walker->next += step;
	if (FC_UNLIKELY((uint32_t) walker->next >= (uint32_t) ring->count))
		walker->next -= step * ring->count;
	walker->edge.from.first = walker->edge.to.first;
	walker->edge.to.first = ring->coordinates + walker->next;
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
make_move(Judge *judge, Walker *walker, FcVertex vertex, Move move, bool measuring)
{
	if (move.squared_gap > judge->accepted)
	{
		if (move.squared_gap > judge->refused)
			return false;
		if (measuring)
			judge->accepted = move.squared_gap;
		else
			move.fraction = settle_tie(judge->work, walker->edge, vertex, judge->dimensions,
									   judge->eps, walker->fraction);
		if (move.fraction > furthest_fraction(walker))
			return false;
	}
	walker->fraction = move.fraction;
	return true;
}

/* Whether the next vertices are allowed, and so close that they are one corner of the shape. */
FC_INLINE bool
meet_at_corner(const Judge *judge, const Walker *a, const Walker *b, int32_t dimensions)
{
	double gap = fc_estimate_squared_distance(a->edge.to, b->edge.to, dimensions);
	double length_a = fc_estimate_product(a->edge, a->edge, dimensions);
	double length_b = fc_estimate_product(b->edge, b->edge, dimensions);

	if (gap <= judge->accepted)
		return 4 * gap <= FC_MIN(length_a, length_b);
	return gap == 0 && fc_vertices_equal(a->edge.to, b->edge.to, dimensions);
}

FC_INLINE Walker
begin_walker(const FcRing *ring, int32_t edge, bool reversed, int32_t remaining)
{
	int32_t ends[2] = {edge, fc_ring_wrap(ring, edge + 1)};

	return (Walker){{fc_ring_vertex(ring, ends[reversed]), fc_ring_vertex(ring, ends[!reversed])},
					ends[!reversed],
					remaining,
					0,
					1};
}

/* Puts walker b opposite vertex 0 of ring a, and has it stop no further than that. */
FC_INLINE bool
take_start(Judge *judge, const Walker *a, Walker *b, bool measuring, int32_t dimensions)
{
	Move move = move_to_face(b, a->edge.from, dimensions);
	bool is_tie = !measuring && move.squared_gap > judge->accepted;

	if (!make_move(judge, b, a->edge.from, move, measuring))
		return false;
	b->stop = is_tie ? FC_MAX(b->fraction - 2 * ROOT_MARGIN, 0) : b->fraction;
	return true;
}

FC_INLINE bool
take_step(Judge *judge, const FcGreedyStart *start, Walker *a, Walker *b, int32_t step_b,
		  bool measuring, int32_t dimensions)
{
	if (a->remaining > 0 && b->remaining > 0 && meet_at_corner(judge, a, b, dimensions))
	{
		pass_vertex(a, start->a, 1);
		pass_vertex(b, start->b, step_b);
		return true;
	}

	Move move_a = move_to_face(a, b->edge.to, dimensions);
	Move move_b = move_to_face(b, a->edge.to, dimensions);

	if (b->remaining == 0 || (a->remaining > 0 && move_b.squared_gap <= move_a.squared_gap))
	{
		if (!make_move(judge, b, a->edge.to, move_b, measuring))
			return false;
		pass_vertex(a, start->a, 1);
		return true;
	}
	if (!make_move(judge, a, b->edge.to, move_a, measuring))
		return false;
	pass_vertex(b, start->b, step_b);
	return true;
}

FC_INLINE FcGreedyEnd
walk(Judge judge, const FcGreedyStart *start, bool reversed, bool measuring, int32_t dimensions)
{
	Walker a = begin_walker(start->a, 0, false, start->a->count - 1);
	Walker b = begin_walker(start->b, start->edge_b, reversed, start->b->count);
	int32_t total = a.remaining + b.remaining;
	FcGreedyEnd end = {.vertex_a = 0, .vertex_b = b.next};

	end.closed = take_start(&judge, &a, &b, measuring, dimensions);
	for (uint32_t steps = 1; end.closed && a.remaining + b.remaining > 0; steps++)
	{
		double accepted = judge.accepted;
		int32_t next_a = a.next;
		int32_t next_b = b.next;

		end.closed = take_step(&judge, start, &a, &b, reversed ? -1 : 1, measuring, dimensions);
		if (!end.closed || (measuring && judge.accepted > accepted))
		{
			end.vertex_a = next_a;
			end.vertex_b = next_b;
		}
		if (steps % 256 == 0)
			fc_work_spend(judge.work, (int64_t) 256 * dimensions);
	}
	fc_work_spend(judge.work, (int64_t) 16 * dimensions);
	end.progress = total - a.remaining - b.remaining;
	end.widest = measuring ? sqrt(judge.accepted) : 0;
	return end;
}

bool
fc_greedy_seems_reversed(const FcGreedyStart *start)
{
	FcEdge across = {fc_ring_vertex(start->a, start->a->count - 1), fc_ring_vertex(start->a, 1)};

	return fc_estimate_product(across, fc_ring_edge(start->b, start->edge_b),
							   start->a->dimensions) < 0;
}

FcGreedyEnd
fc_greedy_walk(FcWork *work, const FcGreedyStart *start, bool reversed, double eps)
{
	/* Twice the error, to cover the rounding of these two squares as well. */
	double inside = eps - 2 * start->error;
	double outside = eps + 2 * start->error;
	Judge judge = {work, start->a->dimensions, eps, inside > start->error ? inside * inside : -1,
				   outside * outside};

	if (judge.dimensions == 2)
		return walk(judge, start, reversed, false, 2);
	if (judge.dimensions == 3)
		return walk(judge, start, reversed, false, 3);
	return walk(judge, start, reversed, false, judge.dimensions);
}

FcGreedyEnd
fc_greedy_measure(FcWork *work, const FcGreedyStart *start, bool reversed, double least,
				  double most)
{
	Judge judge = {work, start->a->dimensions, 0, least * least, most * most};

	if (judge.dimensions == 2)
		return walk(judge, start, reversed, true, 2);
	return walk(judge, start, reversed, true, judge.dimensions);
}
