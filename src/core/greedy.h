/*
 * The cheapest "yes": one walk round both rings that always takes the next vertex, of either ring,
 * that is nearer to the other ring's current edge. A walk that closes within eps is a proof. One
 * that gets stuck proves nothing, but shows where to look.
 */
#ifndef FC_CORE_GREEDY_H
#define FC_CORE_GREEDY_H

#include "core/ring.h"

/* The walk starts at vertex 0 of ring a, and at the nearest point to it on an edge of ring b. */
typedef struct FcGreedyStart
{
	const FcRing *a;
	const FcRing *b;
	int32_t edge_b;
	double error; /* fc_estimate_error of the rings */
} FcGreedyStart;

typedef struct FcGreedyEnd
{
	bool closed;
	int32_t progress; /* vertices passed */
	int32_t vertex_a; /* the next vertices where it got stuck, or else where its gap was widest */
	int32_t vertex_b;
	double widest; /* that gap, up to the error; set by fc_greedy_measure */
} FcGreedyEnd;

/* Whether ring b seems to run against ring a where the walk starts. */
extern bool fc_greedy_seems_reversed(const FcGreedyStart *start);

/* Closes only if every gap is at most eps, exactly. */
extern FcGreedyEnd fc_greedy_walk(FcWork *work, const FcGreedyStart *start, bool reversed,
								  double eps);

/* Finds the walk's widest gap, taken as no less than least, unless it comes to one above most. */
extern FcGreedyEnd fc_greedy_measure(FcWork *work, const FcGreedyStart *start, bool reversed,
									 double least, double most);

#endif
